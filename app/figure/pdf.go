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

	"codeberg.org/go-pdf/fpdf"
	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// WritePDF writes each figure as a page of vectors and searchable text.
// gonum/plot's own PDF canvas garbles Cyrillic and Greek.
func WritePDF(w io.Writer, title string, size vg.Point, style Style, pages ...Figure) error {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: float64(size.X), Ht: float64(size.Y)}})
	doc.SetAutoPageBreak(false, 0)
	doc.SetTitle(printable(title), true)
	doc.SetCreator("CutLab", true)
	doc.SetLineJoinStyle("round")
	// fpdf writes into the bytes it is given.
	doc.AddUTF8FontFromBytes("text", "", append([]byte(nil), FontFile(false)...))
	doc.AddUTF8FontFromBytes("text", "B", append([]byte(nil), FontFile(true)...))
	for _, page := range pages {
		doc.AddPage()
		page.Draw(draw.NewCanvas(&pdfCanvas{doc: doc, height: float64(size.Y), pen: pdfPen{colour: color.Black, width: 1}}, size.X, size.Y), style)
	}
	return doc.Output(w)
}

// printable replaces what fpdf cannot encode.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xFFFF || r < ' ' {
			return '\uFFFD'
		}
		return r
	}, s)
}

// pdfCanvas is a vg.Canvas over fpdf, whose y runs downwards.
type pdfCanvas struct {
	doc    *fpdf.Fpdf
	height float64
	pen    pdfPen
	saved  []pdfPen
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
	if c.pen.colour = colour; colour == nil {
		c.pen.colour = color.Black
	}
}

func (c *pdfCanvas) Rotate(rad float64)    { c.doc.TransformRotate(rad*180/math.Pi, 0, c.height) }
func (c *pdfCanvas) Translate(by vg.Point) { c.doc.TransformTranslate(float64(by.X), -float64(by.Y)) }
func (c *pdfCanvas) Scale(x, y float64)    { c.doc.TransformScale(100*x, 100*y, 0, c.height) }

func (c *pdfCanvas) Push() {
	c.saved = append(c.saved, c.pen)
	c.doc.TransformBegin()
}

func (c *pdfCanvas) Pop() {
	c.pen, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1]
	c.doc.TransformEnd()
}

// ink sets the pen's colour with one of fpdf's setters, for the length of paint.
func (c *pdfCanvas) ink(set func(r, g, b int), paint func()) {
	n, _ := color.NRGBAModel.Convert(c.pen.colour).(color.NRGBA)
	if set(int(n.R), int(n.G), int(n.B)); n.A < 0xFF {
		c.doc.SetAlpha(float64(n.A)/0xFF, "Normal")
		defer c.doc.SetAlpha(1, "Normal")
	}
	paint()
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	if c.pen.width > 0 {
		c.doc.SetLineWidth(float64(c.pen.width))
		c.doc.SetDashPattern(c.pen.dashes, 0)
		c.ink(c.doc.SetDrawColor, func() { c.trace(path, "D") })
	}
}

func (c *pdfCanvas) Fill(path vg.Path) { c.ink(c.doc.SetFillColor, func() { c.trace(path, "F") }) }

func (c *pdfCanvas) trace(path vg.Path, paint string) {
	for _, part := range path {
		x, y := float64(part.Pos.X), c.height-float64(part.Pos.Y)
		switch part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(x, y)
		case vg.ArcComp:
			for i := range 17 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/16)
				c.doc.LineTo(x+float64(part.Radius)*cos, y-float64(part.Radius)*sin)
			}
		case vg.CloseComp:
			c.doc.ClosePath()
		default:
			c.doc.LineTo(x, y)
		}
	}
	c.doc.DrawPath(paint)
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	weight := ""
	if face.Font.Weight == xfont.WeightBold {
		weight = "B"
	}
	c.doc.SetFont("text", weight, float64(face.Font.Size))
	c.ink(func(r, g, b int) {
		c.doc.SetFillColor(r, g, b)
		c.doc.SetTextColor(r, g, b)
	}, func() { c.doc.Text(float64(at.X), c.height-float64(at.Y), printable(text)) })
}

func (c *pdfCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, img); err != nil {
		c.doc.SetError(err)
	}
	name, options := fmt.Sprint(c.doc.PageNo(), r), fpdf.ImageOptions{ImageType: "PNG"}
	c.doc.RegisterImageOptionsReader(name, options, &encoded)
	c.doc.ImageOptions(name, float64(r.Min.X), c.height-float64(r.Max.Y), float64(r.Size().X), float64(r.Size().Y), false, options, 0, "")
}
