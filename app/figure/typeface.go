package figure

import (
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"cutlab/app/notation"
)

const (
	sansTypeface  = "DejaVu Sans Condensed"
	serifTypeface = "Liberation Serif" // it has the measures of Times New Roman
)

var fontFiles = []struct {
	font    font.Font
	content []byte
}{
	{font.Font{Typeface: sansTypeface}, FontFile(false)},
	{font.Font{Typeface: sansTypeface, Weight: xfont.WeightBold}, FontFile(true)},
	{font.Font{Typeface: serifTypeface}, liberationserifregular.TTF},
	{font.Font{Typeface: serifTypeface, Weight: xfont.WeightBold}, liberationserifbold.TTF},
	{font.Font{Typeface: serifTypeface, Style: xfont.StyleItalic}, liberationserifitalic.TTF},
	{
		font.Font{Typeface: serifTypeface, Style: xfont.StyleItalic, Weight: xfont.WeightBold},
		liberationserifbolditalic.TTF,
	},
}

// Serif returns a style in a typeface like Times, in which variables are italic.
func Serif(style text.Style) text.Style {
	style.Font.Typeface = serifTypeface
	return style
}

// textRun is text in one face.
type textRun struct {
	text string
	face font.Face
	rise vg.Length // over the baseline
}

func newTextRun(span notation.Span, f font.Font) textRun {
	face := fonts().Lookup(f, f.Size*vg.Length(span.Script.Size()))
	return textRun{text: span.Text, face: face, rise: f.Size * vg.Length(span.Script.Rise())}
}

// textRuns splits a line in notation where its face changes.
func textRuns(line string, f font.Font) (runs []textRun) {
	if f.Typeface != serifTypeface {
		for _, span := range notation.Spans(line) {
			runs = append(runs, newTextRun(span, f))
		}
		return runs
	}

	for _, piece := range notation.Pieces(line) {
		runs = append(runs, serifRuns(piece, f)...)
	}
	return runs
}

// serifRuns sets a piece in the serif typeface, and the signs that it lacks in the other one.
func serifRuns(piece notation.Piece, f font.Font) (runs []textRun) {
	sans := font.Font{Typeface: sansTypeface, Weight: f.Weight, Size: f.Size}
	if piece.Italic {
		f.Style = xfont.StyleItalic
	}

	rest := newTextRun(piece.Span, f)
	from := 0
	for i, letter := range piece.Text {
		if letter < firstRareSign || hasGlyph(rest.face, letter) {
			continue
		}
		before := rest
		before.text = piece.Text[from:i]
		runs = append(runs, before, newTextRun(notation.Span{Text: string(letter), Script: piece.Script}, sans))
		from = i + len(string(letter))
	}

	rest.text = piece.Text[from:]
	return append(runs, rest)
}

// firstRareSign follows Latin, Greek and Cyrillic, which the serif typeface has.
const firstRareSign = 0x500

func hasGlyph(face font.Face, letter rune) bool {
	index, err := face.Face.GlyphIndex(&sfnt.Buffer{}, letter)
	return err == nil && index != 0
}
