package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/study"
)

// Level is a bar that shows how much of its range an input uses.
type Level struct {
	widget.BaseWidget
	component study.Component
	share     float64
	text      string
}

// NewLevel returns an empty bar in a component's colour.
func NewLevel(c study.Component) *Level {
	l := &Level{component: c, text: "—"}
	l.ExtendBaseWidget(l)
	return l
}

// Set shows a share from 0 to 1, and a text over it.
func (l *Level) Set(share float64, text string) {
	if share != l.share || text != l.text {
		l.share = share
		l.text = text
		l.Refresh()
	}
}

// CreateRenderer is for fyne.Widget.
func (l *Level) CreateRenderer() fyne.WidgetRenderer { return Painted(l, l.paint) }

func (l *Level) paint(p *Painter, size fyne.Size) fyne.Size {
	// An input this near the end of its range is clipping, or is about to.
	const overloaded = 0.99
	colour := p.Colour(l.component)
	if l.share > overloaded {
		colour = p.Alert()
	}

	p.Card(0, 0, size.Width, size.Height, p.Paper(), p.Rule())
	length := (size.Width - 2*inset) * float32(l.share)
	p.Rect(inset, inset, length, size.Height-2*inset, p.Tint(colour, 0.55))

	font := Font{Bold: true, Align: fyne.TextAlignTrailing}
	p.Text(l.text, size.Width-10, (size.Height-font.Height())/2, font)
	return fyne.NewSize(120, 24)
}
