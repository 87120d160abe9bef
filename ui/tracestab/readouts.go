package tracestab

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/ui/widgets"
)

// readouts shows a large number for each lane: its mean between the cursors,
// or else its live value, or else that of the last cut in view.
type readouts struct {
	widget.BaseWidget
	tab *Tab
}

func newReadouts(t *Tab) *readouts {
	r := &readouts{tab: t}
	r.ExtendBaseWidget(r)
	return r
}

func (r *readouts) CreateRenderer() fyne.WidgetRenderer { return widgets.Painted(r, r.paint) }

// steady writes a value with decimals that do not change as it moves.
func steady(v float64, lane trace.Lane) string {
	switch {
	case lane.Unit == "N" || math.Abs(v) >= 1000:
		return i18n.Fixed(v, 0)
	case lane.Unit == "N·m":
		return i18n.Fixed(v, 1)
	}
	return i18n.Fixed(v, 3)
}

// values returns a number and a remark for each lane; NaN where there is none.
func (r *readouts) values(lanes []trace.Lane) (values []float64, remarks []string) {
	t := r.tab
	values, remarks = slices.Repeat([]float64{math.NaN()}, len(lanes)), make([]string, len(lanes))
	switch stats := t.selection.stats; {
	case t.selection.span.Len() > 0:
		for i, s := range stats[:min(len(stats), len(lanes))] {
			if s.N > 0 {
				values[i], remarks[i] = s.Mean, i18n.Digits(s.Min, 3)+" … "+i18n.Digits(s.Max, 3)+",  s = "+i18n.Digits(s.Deviation(), 2)
			}
		}
	case t.Rig != nil && len(t.status.Readings) > 0 && t.Rig.Info.Instrument == t.view.recording.Instrument && len(t.status.Readings) == len(t.view.recording.Channels):
		values = t.view.trace.View.At(t.status.Readings, t.status.Zero)
	default:
		if cut, name := t.view.lastCut(); cut != nil {
			values = t.view.trace.View.OfCut(*cut)
			for i := range remarks {
				remarks[i] = name
			}
		}
	}
	return values, remarks
}

func (r *readouts) paint(p *widgets.Painter, size fyne.Size) fyne.Size {
	t, lanes := r.tab, r.tab.view.trace.View.Lanes
	if len(lanes) == 0 || t.Study == nil {
		return fyne.Size{}
	}
	values, remarks := r.values(lanes)
	var overloaded []study.Component
	if t.Rig != nil {
		overloaded = t.status.Overloaded(t.Data(), t.Rig.Info)
	}
	height := (size.Height + 4) / float32(len(lanes))
	for i, lane := range lanes {
		if height < 24 {
			break
		}
		y, ink, fill := height*float32(i), p.Colour(lane.Component), p.Paper()
		if slices.Contains(overloaded, lane.Component) {
			fill = p.Tint(p.Alert(), 0.35)
		}
		p.Card(0, y, size.Width, height-4, fill, p.Rule())
		name := widgets.Font{Size: min(20, height/2.2), Bold: true, Ink: ink}
		p.Text(name.Fit(lane.Symbol(), 90), 10, y+4, name)
		if height > 56 {
			p.Text(study.UnitName(lane.Unit), 10, y+32, widgets.Font{Ink: p.Muted()})
		}
		text, room := "—", height-8
		if !math.IsNaN(values[i]) {
			text = steady(values[i], lane)
		}
		if remarks[i] != "" && height > 56 {
			room -= 16
			p.Text(remarks[i], size.Width-10, y+height-24, widgets.Font{Size: 12, Ink: p.Muted(), Align: fyne.TextAlignTrailing})
		}
		font := widgets.Font{Size: min(54, room/1.25), Bold: true, Ink: ink, Align: fyne.TextAlignTrailing}
		font.Size *= min(1, (size.Width-70)/font.Width(text))
		p.Text(text, size.Width-10, y+2+(room-font.Height())/2, font)
	}
	return fyne.NewSize(200, 100)
}
