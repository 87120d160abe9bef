package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"

	"cutlab/app/notation"
	"cutlab/ui/theme"
)

// Font is how a Painter writes. The zero value is ordinary text.
type Font struct {
	Size  float32
	Bold  bool
	Ink   color.Color
	Align fyne.TextAlign
}

func (f Font) size() float32 {
	if f.Size == 0 {
		return theme.TextSize
	}
	return f.Size
}

// lineSpacing is the distance between lines, in type sizes.
const lineSpacing = 1.36

// Height returns the distance between lines.
func (f Font) Height() float32 { return lineSpacing * f.size() }

// sizeOf returns the type size of a span, which is smaller in a subscript or an exponent.
func (f Font) sizeOf(span notation.Span) float32 { return f.size() * float32(span.Script.Size()) }

func (f Font) measure(span notation.Span) (size fyne.Size, baseline float32) {
	driver := fyne.CurrentApp().Driver()
	return driver.RenderedTextSize(span.Text, f.sizeOf(span), fyne.TextStyle{Bold: f.Bold}, nil)
}

// alignedAt returns the point of a width on which text is aligned: its start, middle or end.
func (f Font) alignedAt(width float32) float32 {
	switch f.Align {
	case fyne.TextAlignCenter:
		return width / 2
	case fyne.TextAlignTrailing:
		return width
	}
	return 0
}

// Width returns the width of a line in notation.
func (f Font) Width(text string) (width float32) {
	for _, span := range notation.Spans(text) {
		size, _ := f.measure(span)
		width += size.Width
	}
	return width
}

// Wrap breaks text into lines of a width.
func (f Font) Wrap(text string, width float32) []string {
	return notation.Wrap(text, float64(width), func(line string) float64 { return float64(f.Width(line)) })
}

// Fit shortens a line to a width.
func (f Font) Fit(text string, width float32) string {
	if f.Width(text) <= width {
		return text
	}
	return f.Wrap(text, width-f.size())[0] + "…"
}
