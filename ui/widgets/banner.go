package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/figure"
	"cutlab/ui/theme"
)

// Severity is the kind of a Banner's message, and decides its colour.
type Severity int

// The severities.
const (
	Info Severity = iota
	Success
	Warning
	Failure
)

func (s Severity) colour(style figure.Style) color.RGBA {
	switch s {
	case Success:
		return theme.Good(style)
	case Warning:
		return theme.Caution(style)
	case Failure:
		return style.Alert()
	}
	return theme.Accent(style)
}

// Banner is a message on a coloured background, perhaps with a button. With no
// message it is hidden.
type Banner struct {
	widget.BaseWidget
	Text     string
	TextSize float32
	severity Severity
	button   *widget.Button
}

// NewBanner returns a hidden banner.
func NewBanner() *Banner {
	b := &Banner{button: widget.NewButton("", nil)}
	b.ExtendBaseWidget(b)
	b.BaseWidget.Hide()
	return b
}

// Hide clears the message and hides the banner.
func (b *Banner) Hide() { b.ShowMessage(Info, "") }

// ShowMessage shows a message. An empty one hides the banner.
func (b *Banner) ShowMessage(severity Severity, text string) {
	b.ShowWithButton(severity, text, "", nil)
}

// ShowError shows an error, or hides the banner if there is none.
func (b *Banner) ShowError(err error) {
	if err == nil {
		b.Hide()
		return
	}
	b.ShowMessage(Failure, err.Error())
}

// ShowWithButton shows a message, and beside it a button that calls do.
func (b *Banner) ShowWithButton(severity Severity, text, label string, do func()) {
	b.button.OnTapped = do
	if b.severity == severity && b.Text == text && b.button.Text == label {
		return
	}

	b.severity = severity
	b.Text = text
	b.button.SetText(label)
	if text == "" {
		b.BaseWidget.Hide()
	} else {
		b.Show()
	}
	b.Refresh()
}

// CreateRenderer is for fyne.Widget.
func (b *Banner) CreateRenderer() fyne.WidgetRenderer { return Painted(b, b.paint) }

func (b *Banner) paint(p *Painter, size fyne.Size) fyne.Size {
	const (
		left, right  = 10, 12 // margins of the text
		top          = 5
		buttonMargin = 4
		minTextWidth = 120
	)
	colour := b.severity.colour(p.Style)
	p.Card(0, 0, size.Width, size.Height, p.Tint(colour, 0.15), p.Tint(colour, 0.6))

	var button fyne.Size
	if b.button.Text != "" {
		button = b.button.MinSize()
		x := size.Width - button.Width - buttonMargin
		y := (size.Height - button.Height) / 2
		p.Add(b.button, x, y, button.Width, button.Height)
	}

	font := Font{Size: b.TextSize}
	width := size.Width - button.Width - left - right
	height := font.Height() * float32(len(font.Wrap(b.Text, width)))
	p.Paragraph(b.Text, left, max(top, (size.Height-height)/2), width, font)

	return fyne.NewSize(minTextWidth+button.Width, max(height+2*top, button.Height+6))
}
