package document

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// The space before each kind of block.
const (
	spaceBeforeFormula       = 4
	spaceBeforeFigures       = 9
	spaceBeforeFigureCaption = 4
	spaceBeforeSignatures    = 8
)

// typesetter turns blocks into strips.
type typesetter struct {
	layout
	strips []strip
	gap    vg.Length // the least space before the next strip
}

func (t *typesetter) add(s strip) {
	s.spaceBefore = max(s.spaceBefore, t.gap)
	t.gap = 0
	t.strips = append(t.strips, s)
}

func (t *typesetter) block(block Block) {
	switch b := block.(type) {
	case Heading:
		t.heading(b)
	case Paragraph:
		t.paragraph(b)
	case citation:
		t.paragraph(Paragraph{Text: b.label.fill(b.text), Lead: b.lead})
	case Formula:
		t.equation(b)
	case Table:
		t.table(b)
	case Figures:
		t.figures(b)
	case Ruled:
		t.ruled(b)
	case Signatures:
		t.signatures(b)
	case Cover:
		t.add(strip{height: textHeight, paint: func(c draw.Canvas, top vg.Length) { t.paintCover(c, top, b) }})
	case PageBreak:
		t.add(strip{startsPage: true, keepWithNext: true, paint: func(draw.Canvas, vg.Length) {}})
	}
}

// anchor returns the x at which a line in a style starts, is centred or ends.
func anchor(style text.Style) vg.Length { return textLeft - vg.Length(style.XAlign)*textWidth }

// textBlock is text and how it is set.
type textBlock struct {
	text         string
	style        text.Style
	spaceBefore  vg.Length
	indent       vg.Length // of each paragraph's first line
	justified    bool
	keepWithNext bool // all of it stays with what follows
}

func (t *typesetter) text(b textBlock) {
	for paragraph := range strings.SplitSeq(b.text, "\n") {
		lines := wrapIndented(paragraph, b.style, b.indent)
		for i, line := range lines {
			var indent vg.Length
			if i == 0 {
				indent = b.indent
			}
			last := i == len(lines)-1
			alone := !last && (i == 0 || i == len(lines)-2) // a break here would leave one line on a page

			paint := func(c draw.Canvas, top vg.Length) {
				at := vg.Point{X: anchor(b.style) + indent, Y: t.baseline(top, b.style)}
				if b.justified && !last {
					figure.FillJustified(c, b.style, at, line, textWidth-indent)
					return
				}
				c.FillText(b.style, at, line)
			}
			t.add(strip{
				height:       t.lineSpacing * b.style.Font.Size,
				spaceBefore:  b.spaceBefore,
				keepWithNext: b.keepWithNext || alone,
				paint:        paint,
			})
			b.spaceBefore = 0
		}
	}
}

// baseline returns the baseline of a line of text whose strip starts at a height.
func (l layout) baseline(top vg.Length, style text.Style) vg.Length {
	return top - (l.lineSpacing/2+0.3)*style.Font.Size
}

// wrapIndented breaks a paragraph whose first line is shorter by an indent.
func wrapIndented(paragraph string, style text.Style, indent vg.Length) []string {
	lines := figure.Wrap(paragraph, style, textWidth-indent)
	rest, found := strings.CutPrefix(paragraph, lines[0])
	if indent == 0 || len(lines) == 1 || !found {
		return lines
	}
	return append(lines[:1], figure.Wrap(strings.TrimSpace(rest), style, textWidth)...)
}

func (t *typesetter) heading(h Heading) {
	form := t.headings[h.Level]
	b := textBlock{text: h.Text, style: t.inked(form.size, true), spaceBefore: form.spaceBefore, keepWithNext: true}
	switch {
	case t.formal && h.Level < 2:
		b.text = strings.ToUpper(h.Text)
		b.style.XAlign = text.XCenter
	case t.formal:
		b.indent = t.indent
	}
	t.text(b)
}

func (t *typesetter) paragraph(p Paragraph) {
	style := t.inked(t.body, p.Tone == Strong)
	if p.Tone == Aside {
		style = t.inked(t.aside, false)
	}
	t.text(textBlock{
		text:         p.Text,
		style:        style,
		spaceBefore:  t.paragraphGap,
		indent:       t.indent,
		justified:    t.formal,
		keepWithNext: p.Lead,
	})
}

// equation sets a formula in the middle, with its number at the right of its last line.
func (t *typesetter) equation(f Formula) {
	t.text(textBlock{
		text:         strings.Join(t.formulaLines(f, textWidth-2*formulaNumberWidth), "\n"),
		style:        aligned(t.inked(t.formula, f.Strong), text.XCenter),
		spaceBefore:  spaceBeforeFormula,
		keepWithNext: true,
	})

	style := aligned(t.inked(t.formula, false), text.XRight)
	paintNumber := func(c draw.Canvas, top vg.Length) {
		if f.label.number > 0 {
			c.FillText(style, vg.Point{X: textRight, Y: t.baseline(top, style)}, f.label.fill("("+Number+")"))
		}
	}
	last := &t.strips[len(t.strips)-1]
	paintLine := last.paint
	last.keepWithNext = f.tied
	last.paint = func(c draw.Canvas, top vg.Length) {
		paintLine(c, top)
		paintNumber(c, top)
	}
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
	tied := f.tied || f.Caption != ""
	t.add(strip{height: size.Y, spaceBefore: spaceBeforeFigures, keepWithNext: tied, paint: paint})

	if f.Caption != "" {
		t.text(textBlock{
			text:        f.label.fill(t.captionOf(figureLabel, f.Caption)),
			style:       aligned(t.inked(t.caption, false), text.XCenter),
			spaceBefore: spaceBeforeFigureCaption,
		})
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
const stripsAboveSignatures = 8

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

	style := t.inked(t.body, false)
	t.text(textBlock{text: s.dateLine(), style: style, spaceBefore: spaceBeforeSignatures, keepWithNext: true})
	for i, person := range s.People {
		paint := func(c draw.Canvas, top vg.Length) { person.paint(c, top, style) }
		t.add(strip{height: personHeight, keepWithNext: i+1 < len(s.People), paint: paint})
	}
}

func (p Person) paint(c draw.Canvas, top vg.Length, style text.Style) {
	baseline := top - 24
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

func (l layout) paintCover(c draw.Canvas, top vg.Length, cover Cover) {
	centred := func(size vg.Length, bold bool) text.Style { return aligned(l.inked(size, bold), text.XCenter) }

	below := l.paintLines(c, top, strings.Join(cover.Above, "\n"), centred(13, false))
	if logo, size := cover.logo(); logo != nil {
		corner := vg.Point{X: textLeft + (textWidth-size.X)/2, Y: below - spaceAboveLogo - size.Y}
		c.DrawImage(vg.Rectangle{Min: corner, Max: corner.Add(size)}, logo)
	}

	below = l.paintLines(c, coverTitleTop, cover.Kind, centred(14, false))
	l.paintLines(c, below, cover.Title, centred(22, true))
	l.paintLines(c, coverPeopleTop, strings.Join(cover.People, "\n"), aligned(l.inked(12, false), text.XRight))
	l.paintLines(c, coverDateTop, cover.Date, centred(12, false))
}

// paintLines draws wrapped text downwards from a height, and returns its last baseline.
func (l layout) paintLines(c draw.Canvas, y vg.Length, s string, style text.Style) vg.Length {
	for _, line := range figure.Wrap(s, style, textWidth) {
		y -= l.lineSpacing * style.Font.Size
		c.FillText(style, vg.Point{X: anchor(style), Y: y}, line)
	}
	return y
}
