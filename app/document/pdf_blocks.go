package document

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// lineSpacing is the distance between lines of text, in type sizes.
const lineSpacing = 1.45

// The space before each kind of block.
const (
	spaceBeforeParagraph     = 5
	spaceBeforeFormula       = 4
	spaceBeforeFigures       = 9
	spaceBeforeFigureCaption = 4
	spaceBeforeSignatures    = 8
)

// headingStyles is indexed by a heading's level.
var headingStyles = []struct{ size, spaceBefore vg.Length }{
	{size: 17, spaceBefore: 4},
	{size: 12.5, spaceBefore: 18},
	{size: 10.5, spaceBefore: 11},
}

// typesetter turns blocks into strips.
type typesetter struct {
	strips   []strip
	captions captions
}

func (t *typesetter) add(s strip) { t.strips = append(t.strips, s) }

func (t *typesetter) block(block Block) {
	switch b := block.(type) {
	case Heading:
		heading := headingStyles[b.Level]
		t.text(b.Text, inked(heading.size, true), heading.spaceBefore, true)
	case Paragraph:
		t.paragraph(b)
	case Formula:
		t.text(b.Text, aligned(inked(formulaSize, b.Strong), text.XCenter), spaceBeforeFormula, false)
	case Table:
		t.table(b)
	case Figures:
		t.figures(b)
	case Ruled:
		t.ruled(b)
	case Signatures:
		t.signatures(b)
	case Cover:
		t.add(strip{height: textHeight, paint: b.paint})
	case PageBreak:
		t.add(strip{startsPage: true, keepWithNext: true, paint: func(draw.Canvas, vg.Length) {}})
	}
}

func inked(size vg.Length, bold bool) text.Style { return figure.Text(size, bold, printStyle.Ink()) }

// anchor returns the x at which a line in a style starts, is centred or ends.
func anchor(style text.Style) vg.Length { return textLeft - vg.Length(style.XAlign)*textWidth }

// text adds wrapped text. keepWithNext ties all of it to what follows.
func (t *typesetter) text(s string, style text.Style, spaceBefore vg.Length, keepWithNext bool) {
	lines := figure.Wrap(s, style, textWidth)
	for i, line := range lines {
		firstOfSeveral := i == 0 && len(lines) > 1 // is not left alone at the foot of a page
		t.add(strip{
			height:       lineSpacing * style.Font.Size,
			spaceBefore:  spaceBefore,
			keepWithNext: keepWithNext || firstOfSeveral,
			paint: func(c draw.Canvas, top vg.Length) {
				c.FillText(style, vg.Point{X: anchor(style), Y: top - style.Font.Size}, line)
			},
		})
		spaceBefore = 0
	}
}

func (t *typesetter) paragraph(p Paragraph) {
	style := inked(bodySize, p.Tone == Strong)
	if p.Tone == Aside {
		style = figure.Text(smallSize, false, printStyle.Muted())
	}
	introducesNext := p.Lead || strings.HasSuffix(p.Text, ":")
	t.text(p.Text, style, spaceBeforeParagraph, introducesNext)
}

func (t *typesetter) figures(f Figures) {
	size := f.itemSize(textWidth)
	paint := func(c draw.Canvas, top vg.Length) {
		for i, item := range f.Items {
			left := textLeft + size.X*vg.Length(i)
			place := rectangle(left, left+size.X, top-size.Y, top)
			item.Draw(draw.Canvas{Canvas: c.Canvas, Rectangle: place}, printStyle)
		}
	}
	t.add(strip{height: size.Y, spaceBefore: spaceBeforeFigures, keepWithNext: f.Caption != "", paint: paint})

	if f.Caption != "" {
		style := aligned(inked(captionSize, false), text.XCenter)
		t.text(t.captions.nextFigure(f.Caption), style, spaceBeforeFigureCaption, false)
	}
}

func rectangle(left, right, bottom, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}
}

// rule draws a level line.
func rule(c draw.Canvas, from, to, y vg.Length) {
	c.StrokeLine2(draw.LineStyle{Color: printStyle.Rule(), Width: 0.6}, from, y, to, y)
}

// handwritingHeight is the distance between lines to write on.
const handwritingHeight = 21

func (t *typesetter) ruled(r Ruled) {
	paint := func(c draw.Canvas, top vg.Length) { rule(c, textLeft, textRight, top-(handwritingHeight-1)) }
	for range r.Lines {
		t.add(strip{height: handwritingHeight, paint: paint})
	}
}

// stripsAboveSignatures go to the page of the signatures: a page that holds nothing else signs for nothing.
const stripsAboveSignatures = 5

// The places in a person's line: the role, a line to sign on, and a line with the name.
const (
	personHeight  = 38
	signatureFrom = textLeft + 90
	signatureTo   = textLeft + 230
	nameLineFrom  = textLeft + 250
	nameFrom      = textLeft + 254
)

func (t *typesetter) signatures(s Signatures) {
	for i := max(1, len(t.strips)-stripsAboveSignatures); i < len(t.strips); i++ {
		t.strips[i].keepWithNext = true
	}

	t.text(s.dateLine(), inked(bodySize, false), spaceBeforeSignatures, true)
	for i, person := range s.People {
		t.add(strip{height: personHeight, keepWithNext: i+1 < len(s.People), paint: person.paint})
	}
}

func (p Person) paint(c draw.Canvas, top vg.Length) {
	baseline := top - 24
	style := inked(bodySize, false)
	c.FillText(style, vg.Point{X: textLeft, Y: baseline}, p.Role)
	c.FillText(style, vg.Point{X: nameFrom, Y: baseline}, firstLine(p.Name, style, textRight-nameFrom))

	line := baseline - 3
	rule(c, signatureFrom, signatureTo, line)
	rule(c, nameLineFrom, textRight, line)

	underLine := baseline - 12
	hint := figure.Text(hintSize, false, printStyle.Muted())
	c.FillText(hint, vg.Point{X: signatureFrom, Y: underLine}, i18n.T("signature"))
	c.FillText(hint, vg.Point{X: nameFrom, Y: underLine}, i18n.T("name"))
}

// The heights at which the parts of a title page start.
const (
	coverTitleTop  = 520
	coverPeopleTop = 300
	coverDateTop   = 110
	spaceAboveLogo = 30
)

func (cover Cover) paint(c draw.Canvas, top vg.Length) {
	centred := func(size vg.Length, bold bool) text.Style { return aligned(inked(size, bold), text.XCenter) }

	below := paintLines(c, top, strings.Join(cover.Above, "\n"), centred(13, false))
	if logo, size := cover.logo(); logo != nil {
		corner := vg.Point{X: textLeft + (textWidth-size.X)/2, Y: below - spaceAboveLogo - size.Y}
		c.DrawImage(vg.Rectangle{Min: corner, Max: corner.Add(size)}, logo)
	}

	below = paintLines(c, coverTitleTop, cover.Kind, centred(14, false))
	paintLines(c, below, cover.Title, centred(22, true))
	paintLines(c, coverPeopleTop, strings.Join(cover.People, "\n"), aligned(inked(12, false), text.XRight))
	paintLines(c, coverDateTop, cover.Date, centred(12, false))
}

// paintLines draws wrapped text downwards from a height, and returns its last baseline.
func paintLines(c draw.Canvas, y vg.Length, s string, style text.Style) vg.Length {
	for _, line := range figure.Wrap(s, style, textWidth) {
		y -= lineSpacing * style.Font.Size
		c.FillText(style, vg.Point{X: anchor(style), Y: y}, line)
	}
	return y
}
