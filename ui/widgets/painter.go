// Package widgets holds the widgets that the tabs share. It is part of the
// CutLab program, not a library.
package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"cutlab/app/figure"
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

// Height returns the distance between lines.
func (f Font) Height() float32 { return 1.36 * f.size() }

func (f Font) measure(span notation.Span) (fyne.Size, float32) {
	return fyne.CurrentApp().Driver().RenderedTextSize(span.Text, f.size()*float32(span.Script.Size()), fyne.TextStyle{Bold: f.Bold}, nil)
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

// Painter lets a widget draw itself from scratch each time, while the canvas
// objects underneath are reused.
type Painter struct {
	figure.Style
	objects    []fyne.CanvasObject
	texts      []*canvas.Text
	rectangles []*canvas.Rectangle
	usedTexts  int
	usedRects  int
}

// Add places an object of the widget's own.
func (p *Painter) Add(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
	p.objects = append(p.objects, o)
}

// Rect fills a rectangle, and returns it for a border or round corners.
func (p *Painter) Rect(x, y, width, height float32, fill color.Color) *canvas.Rectangle {
	if p.usedRects == len(p.rectangles) {
		p.rectangles = append(p.rectangles, new(canvas.Rectangle))
	}
	r := p.rectangles[p.usedRects]
	p.usedRects++
	r.FillColor, r.StrokeColor, r.StrokeWidth, r.CornerRadius = fill, nil, 0, 0
	p.Add(r, x, y, width, height)
	return r
}

// Card draws a rounded panel with a border.
func (p *Painter) Card(x, y, width, height float32, fill, border color.Color) {
	r := p.Rect(x, y, width, height, fill)
	r.StrokeColor, r.StrokeWidth, r.CornerRadius = border, 1, 6
}

// Text writes one line in notation, from the top of the line, and returns its width.
func (p *Painter) Text(text string, x, y float32, f Font) float32 {
	width := f.Width(text)
	x -= width * float32(f.Align) / 2
	if f.Ink == nil {
		f.Ink = p.Ink()
	}
	for _, span := range notation.Spans(text) {
		if p.usedTexts == len(p.texts) {
			p.texts = append(p.texts, new(canvas.Text))
		}
		t := p.texts[p.usedTexts]
		p.usedTexts++
		t.Text, t.Color, t.TextSize, t.TextStyle = span.Text, f.Ink, f.size()*float32(span.Script.Size()), fyne.TextStyle{Bold: f.Bold}
		size, baseline := f.measure(span)
		p.Add(t, x, y+f.size()*(1.02-float32(span.Script.Rise()))-baseline, size.Width, size.Height)
		x += size.Width
	}
	return width
}

// Paragraph writes wrapped text and returns its height.
func (p *Painter) Paragraph(text string, x, y, width float32, f Font) (height float32) {
	for _, line := range f.Wrap(text, width) {
		p.Text(line, x+width*float32(f.Align)/2, y+height, f)
		height += f.Height()
	}
	return height
}

// PaintFunc draws a widget at a size, and returns the least size it needs
// at that width.
type PaintFunc func(p *Painter, size fyne.Size) fyne.Size

// Painted returns the renderer of a widget that draws with a Painter.
func Painted(w fyne.Widget, paint PaintFunc) fyne.WidgetRenderer {
	r := &painted{widget: w, paint: paint}
	r.Layout(w.Size())
	return r
}

type painted struct {
	Painter
	widget fyne.Widget
	paint  PaintFunc
	least  fyne.Size
}

func (r *painted) Layout(size fyne.Size) {
	if size.Width < 1 { // not placed yet
		size.Width = 600
	}
	r.Style, r.objects, r.usedTexts, r.usedRects = theme.Style(), nil, 0, 0
	r.least = r.paint(&r.Painter, size)
}

func (r *painted) Refresh() {
	r.Layout(r.widget.Size())
	canvas.Refresh(r.widget)
}

func (r *painted) MinSize() fyne.Size           { return r.least }
func (r *painted) Objects() []fyne.CanvasObject { return r.objects }
func (r *painted) Destroy()                     {}
