package tracestab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// nextRun shows the next run's settings, to be read from two metres away, and
// marks those that must be changed on the machine.
type nextRun struct {
	widget.BaseWidget
	desk *session.Session
}

func newNextRun(d *session.Session) *nextRun {
	n := &nextRun{desk: d}
	n.ExtendBaseWidget(n)
	return n
}

func (n *nextRun) CreateRenderer() fyne.WidgetRenderer { return widgets.Painted(n, n.paint) }

func (n *nextRun) paint(p *widgets.Painter, size fyne.Size) fyne.Size {
	const head, gap = 210, 6
	least := fyne.NewSize(500, 96)
	p.Card(0, 0, size.Width, size.Height, p.Paper(), p.Rule())
	if n.desk.Study == nil {
		return least
	}
	at, run := n.desk.Guide.Next()
	done, wanted := n.desk.Data().Plan.Progress()
	bar := float32(head - 28)
	if run == nil {
		bar = size.Width - 28
	}
	p.Rect(14, size.Height-16, bar, 6, p.Faint())
	p.Rect(14, size.Height-16, bar*float32(done)/float32(max(1, wanted)), 6, theme.Good(p.Style))
	if run == nil {
		p.Text(i18n.T("Cuts made: %d of %d", done, wanted), 14, 22, widgets.Font{Size: 30, Bold: true})
		return least
	}
	p.Text(i18n.T("Run %d", at.Number), 14, 6, widgets.Font{Size: 30, Bold: true})
	p.Text(i18n.T("cut %d of %d", run.Done()+1, max(at.Series.Repeats, run.Done()+1)), 14, 47, widgets.Font{Size: 21})
	x, width, changes := float32(head), (size.Width-head)/float32(max(1, len(run.Levels)))-gap, n.desk.Guide.Changes()
	for _, f := range study.Order(run.Levels) {
		level, fill := run.Levels[f], p.Faint()
		if slices.Contains(changes, f) {
			fill = p.Tint(theme.Caution(p.Style), 0.45)
		}
		p.Card(x, gap, width, size.Height-2*gap, fill, p.Rule())
		if p.Text(f.Label(), x+10, gap+3, widgets.Font{Size: 17}); slices.Contains(changes, f) {
			p.Text(i18n.T("set"), x+width-8, gap+5, widgets.Font{Bold: true, Align: fyne.TextAlignTrailing})
		}
		value, font := i18n.Short(level), widgets.Font{Size: 48, Bold: true, Align: fyne.TextAlignCenter}
		font.Size *= min(1, (width-12)/font.Width(value))
		p.Text(value, x+width/2, gap+22, font)
		x += width + gap
	}
	return least
}
