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

// The layout of the readouts.
const (
	readoutsWidth = 230
	readoutGap    = 4
	leastReadout  = 24 // a lower one cannot hold its number
	fullReadout   = 56 // a higher one has room for its unit and a remark
)

// readouts shows a large number for each lane: its mean between the cursors,
// or else its live value, or else that of the last cut in view.
type readouts struct {
	widget.BaseWidget
	tab *Tab
}

// readout is what is shown for one lane.
type readout struct {
	value  float64 // NaN if there is none
	remark string
}

func newReadouts(t *Tab) *readouts {
	r := &readouts{tab: t}
	r.ExtendBaseWidget(r)
	return r
}

// CreateRenderer is for fyne.Widget.
func (r *readouts) CreateRenderer() fyne.WidgetRenderer { return widgets.Painted(r, r.paint) }

// fixedDecimals writes a value with decimals that do not change as it moves.
func fixedDecimals(v float64, lane trace.Lane) string {
	switch {
	case math.IsNaN(v):
		return "—"
	case lane.Unit == "N" || math.Abs(v) >= 1000:
		return i18n.Fixed(v, 0)
	case lane.Unit == "N·m":
		return i18n.Fixed(v, 1)
	}
	return i18n.Fixed(v, 3)
}

// current returns a readout for each lane.
func (r *readouts) current() []readout {
	t := r.tab
	view := t.view.trace.View
	all := slices.Repeat([]readout{{value: math.NaN()}}, len(view.Lanes))
	switch {
	case t.selection.span.Len() > 0:
		for i, s := range t.selection.stats {
			if i < len(all) && s.N > 0 {
				extremes := i18n.Digits(s.Min, 3) + " … " + i18n.Digits(s.Max, 3)
				all[i] = readout{s.Mean, extremes + ",  s = " + i18n.Digits(s.Deviation(), 2)}
			}
		}
	case r.rigSuitsView():
		for i, value := range view.At(t.status.Readings, t.status.Zero) {
			all[i].value = value
		}
	default:
		if cut := r.cutInView(); cut != nil {
			for i, value := range view.OfCut(cut.Cut) {
				all[i] = readout{value, cut.name}
			}
		}
	}
	return all
}

// cutInView returns the event that was clicked in the list, if it is in view, or else the last cut in view, or nil.
func (r *readouts) cutInView() *markedCut {
	view := r.tab.view
	for _, event := range view.aside {
		if event.Cut.ID == r.tab.aside.picked && view.shows(event.Cut.Window.Whole) {
			return &markedCut{Cut: event.Cut, name: i18n.T("not a cut")}
		}
	}
	return view.lastCut()
}

// rigSuitsView reports whether the rig's live readings are those of the lanes in view.
func (r *readouts) rigSuitsView() bool {
	t := r.tab
	recording := t.view.recording
	return t.Rig != nil &&
		t.Rig.Info.Instrument == recording.Instrument &&
		t.Data().StartingNow(t.Rig.Info).Calibration == recording.Calibration &&
		len(t.status.Readings) == len(recording.Channels)
}

func (r *readouts) paint(p *widgets.Painter, size fyne.Size) fyne.Size {
	least := fyne.NewSize(200, 100)
	lanes := r.tab.view.trace.View.Lanes
	if len(lanes) == 0 || r.tab.Study == nil {
		return fyne.Size{}
	}
	height := (size.Height + readoutGap) / float32(len(lanes))
	if height < leastReadout {
		return least
	}
	overloaded := r.tab.overloaded()
	for i, shown := range r.current() {
		y := height * float32(i)
		fill := p.Paper()
		if slices.Contains(overloaded, lanes[i].Component) {
			fill = p.Tint(p.Alert(), 0.35)
		}
		p.Card(0, y, size.Width, height-readoutGap, fill, p.Rule())
		shown.paint(p, lanes[i], y, fyne.NewSize(size.Width, height))
	}
	return least
}

func (r readout) paint(p *widgets.Painter, lane trace.Lane, y float32, size fyne.Size) {
	const margin = 10
	ink := p.Colour(lane.Component)
	name := widgets.Font{Size: min(20, size.Height/2.2), Bold: true, Ink: ink}
	p.Text(name.Fit(lane.Symbol(), 90), margin, y+4, name)

	room := size.Height - 2*readoutGap
	if size.Height > fullReadout {
		p.Text(study.UnitName(lane.Unit), margin, y+32, widgets.Font{Ink: p.Muted()})
	}
	if size.Height > fullReadout && r.remark != "" {
		small := widgets.Font{Size: 12, Ink: p.Muted(), Align: fyne.TextAlignTrailing}
		p.Text(r.remark, size.Width-margin, y+size.Height-24, small)
		room -= small.Height()
	}

	text := fixedDecimals(r.value, lane)
	font := widgets.Font{Size: min(54, room/1.25), Bold: true, Ink: ink, Align: fyne.TextAlignTrailing}
	font.Size *= min(1, (size.Width-70)/font.Width(text))
	p.Text(text, size.Width-margin, y+2+(room-font.Height())/2, font)
}
