package document

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"

	"cutlab/app/notation"
)

// mathSlack narrows the room for a line of a formula, because Word spaces its signs wider than text.
const mathSlack = 0.8

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a strings.Builder cannot fail
	return out.String()
}

// textRuns writes text in notation, with real subscripts and exponents.
func (b *docxBody) textRuns(text string, bold bool) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		var runs string
		for _, piece := range b.pieces(line) {
			runs += b.pieceRun(piece, bold)
		}
		lines = append(lines, runs)
	}
	return strings.Join(lines, lineBreakRun)
}

// pieces splits a line into runs. Only the formal style has its variables in italics.
func (b *docxBody) pieces(line string) (pieces []notation.Piece) {
	if b.formal {
		return notation.Pieces(line)
	}
	for _, span := range notation.Spans(line) {
		pieces = append(pieces, notation.Piece{Span: span})
	}
	return pieces
}

func (b *docxBody) pieceRun(piece notation.Piece, bold bool) string {
	var properties string
	if bold {
		properties = boldText
	}
	if piece.Italic {
		properties += italicText
	}
	properties += b.cellSize
	switch piece.Script {
	case notation.Lower:
		properties += subscriptText
	case notation.Upper:
		properties += superscriptText
	}
	return `<w:r><w:rPr>` + properties + `</w:rPr><w:t xml:space="preserve">` + escaped(piece.Text) + `</w:t></w:r>`
}

// field returns a field that shows the label's number until Word updates it.
func (l label) field(instruction string) string {
	return fmt.Sprintf(`<w:fldSimple w:instr=" %s "><w:r><w:t>%d</w:t></w:r></w:fldSimple>`, instruction, l.number)
}

func (l label) bookmark() string { return fmt.Sprintf("_Ref%s%d", l.kind, l.number) }

// counter returns the field that counts a label, in a bookmark that the text can cite.
func (b *docxBody) counter(l label) string {
	b.bookmarks++
	return fmt.Sprintf(`<w:bookmarkStart w:id="%[1]d" w:name="%[2]s"/>%[3]s<w:bookmarkEnd w:id="%[1]d"/>`,
		b.bookmarks, l.bookmark(), l.field("SEQ "+string(l.kind)+` \* ARABIC`))
}

// withField writes a text with a field in the place of Number.
func (b *docxBody) withField(text, field string) string {
	before, after, _ := strings.Cut(text, Number)
	return b.textRuns(before, false) + field + b.textRuns(after, false)
}

func (b *docxBody) captionRuns(l label, title string) string {
	return b.withField(b.captionOf(l.kind, title), b.counter(l))
}

// equation writes a formula as Word's own, between a centre tab and its number.
func (b *docxBody) equation(f Formula) {
	lines := b.formulaLines(f, mathSlack*textWidth)
	for i, line := range lines {
		last := i == len(lines)-1
		properties := formulaTabs
		if !last || f.tied {
			properties = keepWithNext + properties
		}

		write := mathOf
		if f.Stacked {
			write = stackedMath
		}
		runs := tabRun + `<m:oMath>` + write(line, f.Strong) + `</m:oMath>` + tabRun
		if last && f.label.number > 0 {
			runs += b.withField("("+Number+")", b.counter(f.label))
		}
		b.paragraph("Normal", properties, runs)
	}
}

// mathOf writes a line in notation as Office Math. A subscript or an exponent takes the symbol before it as its base.
func mathOf(line string, bold bool) string {
	var elements []string
	spans := notation.Spans(line)
	for i, span := range spans {
		if span.Script != notation.Normal && len(elements) > 0 {
			last := len(elements) - 1
			elements[last] = scripted(elements[last], mathRuns(span.Text, bold), span.Script)
			continue
		}

		base := ""
		if i+1 < len(spans) {
			base = scriptBase.FindString(span.Text)
		}
		elements = append(elements, mathRuns(strings.TrimSuffix(span.Text, base), bold), mathRuns(base, bold))
	}
	return strings.Join(elements, "")
}

// scriptBase is the number or the symbol that ends a text.
var scriptBase = regexp.MustCompile(`(\d[\d.,]*|.²?)$`)

func scripted(base, script string, place notation.Script) string {
	if place == notation.Lower {
		return `<m:sSub><m:e>` + base + `</m:e><m:sub>` + script + `</m:sub></m:sSub>`
	}
	return `<m:sSup><m:e>` + base + `</m:e><m:sup>` + script + `</m:sup></m:sSup>`
}

// mathRuns writes variables as mathematics, which is italic. The rest is ordinary text,
// so that words stay upright and a decimal comma gets no space after it.
func mathRuns(text string, bold bool) (runs string) {
	var weight string
	if bold {
		weight = `<w:rPr>` + boldText + `</w:rPr>`
	}
	for _, piece := range notation.Pieces(text) {
		properties := `<m:rPr><m:nor/></m:rPr>` + weight
		switch {
		case piece.Italic && bold:
			properties = `<m:rPr><m:sty m:val="bi"/></m:rPr>`
		case piece.Italic:
			properties = ""
		}
		runs += `<m:r>` + properties + `<m:t xml:space="preserve">` + escaped(piece.Text) + `</m:t></m:r>`
	}
	return runs
}
