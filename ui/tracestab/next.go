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

// The layout of the next run's card.
const (
	headWidth  = 210 // of the run's number and the progress bar
	headMargin = 14
	tileGap    = 6
)

// nextRun shows the next run's settings, to be read from two metres away, and
// marks those that must be changed on the machine.
type nextRun struct {
	widget.BaseWidget
	session *session.Session
}

func newNextRun(s *session.Session) *nextRun {
	n := &nextRun{session: s}
	n.ExtendBaseWidget(n)
	return n
}

// CreateRenderer is for fyne.Widget.
func (n *nextRun) CreateRenderer() fyne.WidgetRenderer { return widgets.Painted(n, n.paint) }

func (n *nextRun) paint(p *widgets.Painter, size fyne.Size) fyne.Size {
	least := fyne.NewSize(500, 96)
	p.Card(0, 0, size.Width, size.Height, p.Paper(), p.Rule())
	if n.session.Study == nil {
		return least
	}
	at, run := n.session.Guide.Next()
	tally := n.session.Data().Tally()
	done, wanted := tally.Progress()
	progress := func(width float32) {
		bar := width - 2*headMargin
		p.Rect(headMargin, size.Height-16, bar, 6, p.Faint())
		p.Rect(headMargin, size.Height-16, bar*float32(done)/float32(max(1, wanted)), 6, theme.Good(p.Style))
	}
	large := widgets.Font{Size: 30, Bold: true}
	if run == nil {
		progress(size.Width)
		p.Text(i18n.T("Cuts made: %d of %d", done, wanted), headMargin, 22, large)
		return least
	}

	progress(headWidth)
	cut := tally.Done(run) + 1
	p.Text(i18n.T("Run %d", at.Number), headMargin, 6, large)
	p.Text(i18n.T("cut %d of %d", cut, max(at.Series.Repeats, cut)), headMargin, 47, widgets.Font{Size: 21})
	n.paintLevels(p, size, run.Levels)
	return least
}

// paintLevels draws a tile for each of a run's settings.
func (n *nextRun) paintLevels(p *widgets.Painter, size fyne.Size, levels study.Levels) {
	guide := n.session.Guide
	changes := guide.Changes()
	x := float32(headWidth)
	width := (size.Width-headWidth)/float32(max(1, len(levels))) - tileGap
	for _, f := range study.Order(levels) {
		changed := slices.Contains(changes, f)
		fill := p.Faint()
		if changed {
			fill = p.Tint(theme.Caution(p.Style), 0.45)
		}
		p.Card(x, tileGap, width, size.Height-2*tileGap, fill, p.Rule())
		labelWidth := p.Text(f.Label(), x+10, tileGap+3, widgets.Font{Size: 17})

		hint := i18n.T("set")
		if f.Angle() && guide.ToolDue() {
			hint = i18n.T("new tool")
		}
		hintFont := widgets.Font{Bold: true, Align: fyne.TextAlignTrailing}
		if changed && labelWidth+hintFont.Width(hint)+22 < width {
			p.Text(hint, x+width-8, tileGap+5, hintFont)
		}

		value := i18n.Short(levels[f])
		font := widgets.Font{Size: 48, Bold: true, Align: fyne.TextAlignCenter}
		font.Size *= min(1, (width-12)/font.Width(value))
		p.Text(value, x+width/2, tileGap+22, font)
		x += width + tileGap
	}
}
