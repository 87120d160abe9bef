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

	r.FillColor = fill
	r.StrokeColor = nil
	r.StrokeWidth = 0
	r.CornerRadius = 0
	p.Add(r, x, y, width, height)
	return r
}

// inset keeps what a card holds inside its rounded border.
const inset = 3

// Card draws a rounded panel with a border.
func (p *Painter) Card(x, y, width, height float32, fill, border color.Color) {
	r := p.Rect(x, y, width, height, fill)
	r.StrokeColor = border
	r.StrokeWidth = 1
	r.CornerRadius = 6
}

// Text writes one line in notation, from the top of the line, and returns its width.
func (p *Painter) Text(text string, x, y float32, f Font) float32 {
	const ascent = 1.02 // from the top of a line to its baseline, in type sizes
	width := f.Width(text)
	x -= f.alignedAt(width)
	if f.Ink == nil {
		f.Ink = p.Ink()
	}

	for _, span := range notation.Spans(text) {
		t := p.nextText()
		t.Text = span.Text
		t.Color = f.Ink
		t.TextSize = f.sizeOf(span)
		t.TextStyle = fyne.TextStyle{Bold: f.Bold}

		size, ownBaseline := f.measure(span)
		baseline := y + f.size()*(ascent-float32(span.Script.Rise()))
		p.Add(t, x, baseline-ownBaseline, size.Width, size.Height)
		x += size.Width
	}
	return width
}

// nextText returns a text object that this drawing has not used yet.
func (p *Painter) nextText() *canvas.Text {
	if p.usedTexts == len(p.texts) {
		p.texts = append(p.texts, new(canvas.Text))
	}
	t := p.texts[p.usedTexts]
	p.usedTexts++
	return t
}

// Paragraph writes wrapped text and returns its height.
func (p *Painter) Paragraph(text string, x, y, width float32, f Font) (height float32) {
	for _, line := range f.Wrap(text, width) {
		p.Text(line, x+f.alignedAt(width), y+height, f)
		height += f.Height()
	}
	return height
}

// PaintFunc draws a widget at a size, and returns the minimum size it needs
// at that width.
type PaintFunc func(p *Painter, size fyne.Size) fyne.Size

// Painted returns the renderer of a widget that draws with a Painter.
func Painted(w fyne.Widget, paint PaintFunc) fyne.WidgetRenderer {
	r := &paintRenderer{widget: w, paint: paint}
	r.Layout(w.Size())
	return r
}

type paintRenderer struct {
	Painter
	widget  fyne.Widget
	paint   PaintFunc
	minSize fyne.Size
}

func (r *paintRenderer) Layout(size fyne.Size) {
	// A widget that has not been placed yet wraps its text at a likely width.
	const likelyWidth = 600
	if size.Width < 1 {
		size.Width = likelyWidth
	}

	r.Style = theme.Style()
	r.objects = nil
	r.usedTexts = 0
	r.usedRects = 0
	r.minSize = r.paint(&r.Painter, size)
}

func (r *paintRenderer) Refresh() {
	r.Layout(r.widget.Size())
	canvas.Refresh(r.widget)
}

func (r *paintRenderer) MinSize() fyne.Size           { return r.minSize }
func (r *paintRenderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *paintRenderer) Destroy()                     {}
