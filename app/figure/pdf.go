package figure

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"strings"
	"unicode"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// About is what a file says of itself.
type About struct{ Title, Author string }

// WritePDF writes each figure as a page of vectors and searchable text.
// gonum/plot's own PDF canvas garbles Cyrillic and Greek.
func WritePDF(w io.Writer, about About, size vg.Point, style Style, pages ...Figure) error {
	pageSize := fpdf.SizeType{Wd: float64(size.X), Ht: float64(size.Y)}
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: pageSize})
	doc.SetAutoPageBreak(false, 0)
	doc.SetTitle(printable(about.Title), true)
	if about.Author != "" {
		doc.SetAuthor(printable(about.Author), true)
	}
	doc.SetCreator("CutLab", true)
	doc.SetLineJoinStyle("round")

	embedded := map[string]bool{}
	for _, page := range pages {
		doc.AddPage()
		canvas := &pdfCanvas{doc: doc, embedded: embedded, height: pageSize.Ht}
		canvas.pen = pdfPen{colour: color.Black, width: 1}
		page.Draw(draw.NewCanvas(canvas, size.X, size.Y), style)
	}
	return doc.Output(w)
}

// printable replaces what fpdf cannot encode: control characters, and those of more than 16 bits.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > math.MaxUint16 {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// pdfCanvas is a vg.Canvas over fpdf, whose y runs downwards.
type pdfCanvas struct {
	doc      *fpdf.Fpdf
	embedded map[string]bool // the fonts that the file holds so far
	height   float64
	pen      pdfPen
	saved    []pdfPen
}

type pdfPen struct {
	colour color.Color
	width  vg.Length
	dashes []float64
}

func (c *pdfCanvas) SetLineWidth(w vg.Length) { c.pen.width = w }

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.pen.dashes = nil
	for _, d := range pattern {
		c.pen.dashes = append(c.pen.dashes, float64(d))
	}
}

func (c *pdfCanvas) SetColor(colour color.Color) {
	if colour == nil {
		colour = color.Black
	}
	c.pen.colour = colour
}

func (c *pdfCanvas) Rotate(rad float64)    { c.doc.TransformRotate(rad*180/math.Pi, 0, c.height) }
func (c *pdfCanvas) Translate(by vg.Point) { c.doc.TransformTranslate(float64(by.X), -float64(by.Y)) }
func (c *pdfCanvas) Scale(x, y float64)    { c.doc.TransformScale(100*x, 100*y, 0, c.height) }

func (c *pdfCanvas) Push() {
	c.saved = append(c.saved, c.pen)
	c.doc.TransformBegin()
}

func (c *pdfCanvas) Pop() {
	last := len(c.saved) - 1
	c.pen = c.saved[last]
	c.saved = c.saved[:last]
	c.doc.TransformEnd()
}

// withColour gives the pen's colour to one of fpdf's setters, and its opacity to paint alone.
func (c *pdfCanvas) withColour(set func(r, g, b int), paint func()) {
	const opaque = 0xFF
	colour, _ := color.NRGBAModel.Convert(c.pen.colour).(color.NRGBA)
	set(int(colour.R), int(colour.G), int(colour.B))
	if colour.A < opaque {
		c.doc.SetAlpha(float64(colour.A)/opaque, "Normal")
		defer c.doc.SetAlpha(1, "Normal")
	}
	paint()
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	if c.pen.width <= 0 {
		return
	}
	c.doc.SetLineWidth(float64(c.pen.width))
	c.doc.SetDashPattern(c.pen.dashes, 0)
	c.withColour(c.doc.SetDrawColor, func() {
		c.addPath(path)
		c.doc.DrawPath("D")
	})
}

func (c *pdfCanvas) Fill(path vg.Path) {
	c.withColour(c.doc.SetFillColor, func() {
		c.addPath(path)
		c.doc.DrawPath("F")
	})
}

func (c *pdfCanvas) addPath(path vg.Path) {
	const piecesOfArc = 16 // the only arcs are small dots
	for _, part := range path {
		x := float64(part.Pos.X)
		y := c.height - float64(part.Pos.Y)
		switch part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(x, y)
		case vg.ArcComp:
			for i := range piecesOfArc + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/piecesOfArc)
				c.doc.LineTo(x+float64(part.Radius)*cos, y-float64(part.Radius)*sin)
			}
		case vg.CloseComp:
			c.doc.ClosePath()
		default:
			c.doc.LineTo(x, y)
		}
	}
}

// setFont chooses a font, and embeds it when it is first used.
func (c *pdfCanvas) setFont(f font.Font) {
	for i, file := range fontFiles {
		if file.font.Typeface != f.Typeface || file.font.Weight != f.Weight || file.font.Style != f.Style {
			continue
		}

		name := fmt.Sprint("text", i)
		if !c.embedded[name] {
			c.doc.AddUTF8FontFromBytes(name, "", bytes.Clone(file.content)) // fpdf writes into the bytes
			c.embedded[name] = true
		}
		c.doc.SetFont(name, "", float64(f.Size))
	}
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.setFont(face.Font)

	setTextColour := func(r, g, b int) {
		c.doc.SetFillColor(r, g, b)
		c.doc.SetTextColor(r, g, b)
	}
	c.withColour(setTextColour, func() {
		c.doc.Text(float64(at.X), c.height-float64(at.Y), printable(text))
	})
}

func (c *pdfCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, img); err != nil {
		c.doc.SetError(err)
	}

	name := fmt.Sprint(c.doc.PageNo(), r) // no two pictures share a place
	options := fpdf.ImageOptions{ImageType: "PNG"}
	c.doc.RegisterImageOptionsReader(name, options, &encoded)

	left := float64(r.Min.X)
	top := c.height - float64(r.Max.Y)
	c.doc.ImageOptions(name, left, top, float64(r.Size().X), float64(r.Size().Y), false, options, 0, "")
}
