package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Text is a label that wraps, and knows subscripts and exponents.
type Text struct {
	widget.BaseWidget
	Font    Font
	Text    string
	Muted   bool
	OneLine bool // asks for the width of its text, and does not wrap
}

// NewText returns wrapping text.
func NewText(text string, font Font) *Text {
	t := &Text{Text: text, Font: font}
	t.ExtendBaseWidget(t)
	return t
}

// NewHint returns small, muted, wrapping text.
func NewHint(text string) *Text {
	t := NewText(text, Font{Size: 13})
	t.Muted = true
	return t
}

// NewCaption returns one line of text for a toolbar or a form.
func NewCaption(text string, font Font) *Text {
	t := NewText(text, font)
	t.OneLine = true
	return t
}

// SetText changes the text.
func (t *Text) SetText(text string) {
	if t.Text != text {
		t.Text = text
		t.Refresh()
	}
}

// CreateRenderer is for fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer { return Painted(t, t.paint) }

func (t *Text) paint(p *Painter, size fyne.Size) fyne.Size {
	const (
		side, top        = 4, 2 // margins
		minWrappingWidth = 40
	)
	font := t.Font
	if t.Muted {
		font.Ink = p.Muted()
	}

	width := size.Width - 2*side
	lines := []string{t.Text}
	minWidth := float32(minWrappingWidth)
	if t.OneLine {
		minWidth = font.Width(t.Text) + 2*side
	} else {
		lines = font.Wrap(t.Text, width)
	}

	height := font.Height() * float32(len(lines))
	x := side + font.alignedAt(width)
	y := max(top, (size.Height-height)/2)
	for i, line := range lines {
		p.Text(line, x, y+font.Height()*float32(i), font)
	}
	return fyne.NewSize(minWidth, height+2*top)
}
