package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/ui/theme"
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
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	return Painted(t, func(p *Painter, size fyne.Size) fyne.Size {
		const pad = 4
		f, lines, least := t.Font, []string{t.Text}, float32(40)
		if t.Muted {
			f.Ink = p.Muted()
		}
		if t.OneLine {
			least = f.Width(t.Text) + 2*pad
		} else {
			lines = f.Wrap(t.Text, size.Width-2*pad)
		}
		height := f.Height() * float32(len(lines))
		for i, line := range lines {
			p.Text(line, pad+(size.Width-2*pad)*float32(f.Align)/2, max(2, (size.Height-height)/2)+f.Height()*float32(i), f)
		}
		return fyne.NewSize(least, height+4)
	})
}

// Mood is the colour of a Banner.
type Mood int

// The moods.
const (
	Plain Mood = iota
	Good
	Caution
	Bad
)

// Banner is a message on a coloured ground, perhaps with a button. With no
// message it is hidden.
type Banner struct {
	widget.BaseWidget
	Text     string
	TextSize float32
	mood     Mood
	button   *widget.Button
}

// NewBanner returns a hidden banner.
func NewBanner() *Banner {
	b := &Banner{button: widget.NewButton("", nil)}
	b.ExtendBaseWidget(b)
	b.Hide()
	return b
}

// Say shows a message.
func (b *Banner) Say(mood Mood, text string) { b.Offer(mood, text, "", nil) }

// Fail shows an error, or hides the banner if there is none. It reports whether there was one.
func (b *Banner) Fail(err error) bool {
	if err == nil {
		b.Say(Plain, "")
		return false
	}
	b.Say(Bad, err.Error())
	return true
}

// Offer shows a message with a button.
func (b *Banner) Offer(mood Mood, text, action string, do func()) {
	if b.button.OnTapped = do; b.mood == mood && b.Text == text && b.button.Text == action {
		return
	}
	b.mood, b.Text = mood, text
	if b.button.SetText(action); text == "" {
		b.Hide()
	} else {
		b.Show()
	}
	b.Refresh()
}

// CreateRenderer is for fyne.Widget.
func (b *Banner) CreateRenderer() fyne.WidgetRenderer {
	return Painted(b, func(p *Painter, size fyne.Size) fyne.Size {
		colour := []color.RGBA{theme.Accent(p.Style), theme.Good(p.Style), theme.Caution(p.Style), p.Alert()}[b.mood]
		p.Card(0, 0, size.Width, size.Height, p.Tint(colour, 0.15), p.Tint(colour, 0.6))
		var button fyne.Size
		if b.button.Text != "" {
			button = b.button.MinSize()
			p.Add(b.button, size.Width-button.Width-4, (size.Height-button.Height)/2, button.Width, button.Height)
		}
		f, width := Font{Size: b.TextSize}, size.Width-button.Width-22
		height := f.Height() * float32(len(f.Wrap(b.Text, width)))
		p.Paragraph(b.Text, 10, max(5, (size.Height-height)/2), width, f)
		return fyne.NewSize(120+button.Width, max(height+10, button.Height+6))
	})
}
