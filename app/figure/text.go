package figure

import (
	"image/color"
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

	"cutlab/app/notation"
)

// The typeface's measures, in type sizes.
const (
	lineHeight    = 1.2
	capitalHeight = 0.74
)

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
	for _, file := range fontFiles {
		face, err := opentype.Parse(unkerned(file.content))
		if err != nil {
			panic("the built-in font is broken: " + err.Error())
		}
		faces = append(faces, font.Face{Font: file.font, Face: face})
	}
	return font.NewCache(faces)
})

// Text returns a style for text in notation, anchored at the left of its baseline.
func Text(size vg.Length, bold bool, ink color.Color) text.Style {
	s := text.Style{
		Color:   ink,
		Font:    font.Font{Typeface: sansTypeface, Size: size},
		Handler: notationHandler{},
	}
	if bold {
		s.Font.Weight = xfont.WeightBold
	}
	return s
}

func centred(s text.Style) text.Style {
	s.XAlign = text.XCenter
	s.YAlign = text.YCenter
	return s
}

// notationHandler is the gonum/plot text handler that draws subscripts and exponents.
type notationHandler struct{}

func (notationHandler) Cache() *font.Cache { return fonts() }

func (notationHandler) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: lineHeight * f.Size, Height: lineHeight * f.Size}
}

func (notationHandler) Lines(s string) []string { return strings.Split(s, "\n") }

func (h notationHandler) Box(s string, f font.Font) (width, height, depth vg.Length) {
	for _, run := range textRuns(s, f) {
		width += run.face.Width(run.text)
	}
	return width, h.Extents(f).Ascent, h.Extents(f).Descent
}

func (h notationHandler) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	size := style.Font.Size
	lines := h.Lines(s)
	c.SetColor(style.Color)
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}

	// The block runs from the last baseline to the top of the first line's capitals.
	blockHeight := lineHeight*size*vg.Length(len(lines)-1) + capitalHeight*size
	at.Y += vg.Length(style.YAlign) * blockHeight
	if style.YAlign == text.YTop {
		at.Y -= size / 4 // clear of the tick above
	}

	for _, line := range slices.Backward(lines) {
		width, _, _ := h.Box(line, style.Font)
		x := at.X + vg.Length(style.XAlign)*width
		for _, run := range textRuns(line, style.Font) {
			c.FillString(run.face, vg.Point{X: x, Y: at.Y + run.rise}, run.text)
			x += run.face.Width(run.text)
		}
		at.Y += lineHeight * size
	}
}

// Wrap breaks text in a style into lines of a width.
func Wrap(s string, style text.Style, width vg.Length) []string {
	return notation.Wrap(s, float64(width), func(line string) float64 { return float64(style.Width(line)) })
}

// FillJustified draws a line from a point, with its spaces widened to make it so wide.
func FillJustified(c vg.Canvas, style text.Style, at vg.Point, line string, width vg.Length) {
	extra := (width - style.Width(line)) / vg.Length(max(1, strings.Count(line, " ")))
	c.SetColor(style.Color)
	for _, run := range textRuns(line, style.Font) {
		for word := range strings.SplitAfterSeq(run.text, " ") {
			if word == "" {
				continue
			}
			c.FillString(run.face, vg.Point{X: at.X, Y: at.Y + run.rise}, word)
			at.X += run.face.Width(word)
			if strings.HasSuffix(word, " ") {
				at.X += extra
			}
		}
	}
}
