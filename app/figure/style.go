// Package figure builds each graph and diagram once, for the screen, the
// report and files alike. It is part of the CutLab program, not a library.
package figure

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/notation"
	"cutlab/app/study"
)

// Figure is anything that can be drawn into a rectangle.
type Figure interface {
	Draw(c draw.Canvas, s Style)
}

// Style is the look of a figure.
type Style struct {
	Size vg.Length // of ordinary text; lines and marks scale with it
	Dark bool
}

func (s Style) pick(light, dark uint32) color.RGBA {
	if s.Dark {
		light = dark
	}
	return color.RGBA{R: uint8(light >> 16), G: uint8(light >> 8), B: uint8(light), A: 0xFF}
}

// Paper returns the colour of the background.
func (s Style) Paper() color.RGBA { return s.pick(0xFFFFFF, 0x1E2329) }

// Ink returns the colour of text and axes.
func (s Style) Ink() color.RGBA { return s.pick(0x1C2530, 0xE6EAEE) }

// Muted returns the colour of secondary text.
func (s Style) Muted() color.RGBA { return s.pick(0x5B6672, 0xA3ADB8) }

// Rule returns the colour of main grid lines and borders.
func (s Style) Rule() color.RGBA { return s.pick(0xC5CCD3, 0x47505A) }

// Faint returns the colour of minor grid lines and shading.
func (s Style) Faint() color.RGBA { return s.pick(0xE9EDF0, 0x2D343C) }

// Alert returns the colour of warnings.
func (s Style) Alert() color.RGBA { return s.pick(0xB3261E, 0xFF8A80) }

// Colour returns a component's colour, from Okabe and Ito's colour-blind-safe set.
func (s Style) Colour(c study.Component) color.RGBA {
	switch c {
	case study.Pz:
		return s.pick(0x0072B2, 0x56B4E9)
	case study.Py:
		return s.pick(0xD55E00, 0xE69F00)
	case study.Px:
		return s.pick(0x009E73, 0x2BC79C)
	case study.M:
		return s.pick(0xB8568D, 0xDD8FBA)
	}
	return s.Muted()
}

// shade returns the i-th colour of Paul Tol's colour-blind-safe "muted" set.
func (s Style) shade(i int) color.RGBA {
	light := []uint32{0x332288, 0xCC6677, 0x117733, 0x999933, 0xAA4499, 0x44AA99, 0x882255, 0x5599CC}
	dark := []uint32{0x9F93F0, 0xEE99AA, 0x66CC88, 0xDDCC77, 0xDD88CC, 0x77DDCC, 0xDD6699, 0x88CCEE}
	return s.pick(light[i%len(light)], dark[i%len(dark)])
}

// Tint returns a colour thinned with the paper to a share of its strength.
func (s Style) Tint(c color.RGBA, share float64) color.RGBA {
	p := s.Paper()
	mix := func(a, b uint8) uint8 { return uint8(float64(a)*share + float64(b)*(1-share)) }
	return color.RGBA{R: mix(c.R, p.R), G: mix(c.G, p.G), B: mix(c.B, p.B), A: 0xFF}
}

// FontFile returns the program's typeface, DejaVu Sans Condensed. It covers
// Cyrillic and Greek, and tells γ from y.
func FontFile(bold bool) []byte {
	if bold {
		return dejavusanscondensedbold.TTF
	}
	return dejavusanscondensed.TTF
}

// unkerned hides a font's kerning tables. The PDF writer does not kern, and
// x/image kerns by too much at small sizes, so only without it do the screen,
// the page and the measured widths agree.
func unkerned(file []byte) []byte {
	const directory = 512 // bytes; the table directory comes first
	head := strings.NewReplacer("kern", "kerx", "GPOS", "GPOX").Replace(string(file[:directory]))
	return append([]byte(head), file[directory:]...)
}

var fonts = sync.OnceValue(func() *font.Cache {
	var faces font.Collection
	for _, bold := range []bool{false, true} {
		face, err := opentype.Parse(unkerned(FontFile(bold)))
		if err != nil {
			panic("the built-in font is broken: " + err.Error())
		}
		faces = append(faces, font.Face{Font: Text(0, bold, nil).Font, Face: face})
	}
	return font.NewCache(faces)
})

// Text returns a style for text in notation, anchored at the left of its baseline.
func Text(size vg.Length, bold bool, ink color.Color) text.Style {
	s := text.Style{Color: ink, Font: font.Font{Typeface: "DejaVu Sans Condensed", Size: size}, Handler: scripts{}}
	if bold {
		s.Font.Weight = xfont.WeightBold
	}
	return s
}

func centred(s text.Style) text.Style {
	s.XAlign, s.YAlign = text.XCenter, text.YCenter
	return s
}

// scripts is the gonum/plot text handler that draws subscripts and exponents.
type scripts struct{}

func (scripts) Cache() *font.Cache { return fonts() }

func (scripts) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: 1.2 * f.Size, Height: 1.2 * f.Size}
}

func (scripts) Lines(s string) []string { return strings.Split(s, "\n") }

func (h scripts) Box(s string, f font.Font) (width, height, depth vg.Length) {
	for _, span := range notation.Spans(s) {
		face := fonts().Lookup(f, f.Size*vg.Length(span.Script.Size()))
		width += face.Width(span.Text)
	}
	return width, h.Extents(f).Ascent, h.Extents(f).Descent
}

func (h scripts) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	size, lines := style.Font.Size, h.Lines(s)
	c.SetColor(style.Color)
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	// The block runs from the last baseline to the top of the first line's capitals.
	at.Y += vg.Length(style.YAlign) * (1.2*size*vg.Length(len(lines)-1) + 0.74*size)
	if style.YAlign == text.YTop {
		at.Y -= size / 4 // clear of the tick above
	}
	for _, line := range slices.Backward(lines) {
		width, _, _ := h.Box(line, style.Font)
		x := at.X + vg.Length(style.XAlign)*width
		for _, span := range notation.Spans(line) {
			face := fonts().Lookup(style.Font, size*vg.Length(span.Script.Size()))
			c.FillString(face, vg.Point{X: x, Y: at.Y + size*vg.Length(span.Script.Rise())}, span.Text)
			x += face.Width(span.Text)
		}
		at.Y += 1.2 * size
	}
}

// Wrap breaks text in a style into lines of a width.
func Wrap(s string, style text.Style, width vg.Length) []string {
	return notation.Wrap(s, float64(width), func(line string) float64 { return float64(style.Width(line)) })
}

// Box fills a rectangle and draws its border; either colour may be nil.
func Box(c draw.Canvas, r vg.Rectangle, fill, border color.Color) {
	if fill != nil {
		c.SetColor(fill)
		c.Fill(r.Path())
	}
	if border != nil {
		c.SetLineStyle(draw.LineStyle{Color: border, Width: 0.5})
		c.Stroke(r.Path())
	}
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
