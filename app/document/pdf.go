package document

import (
	"io"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// The heights of what stands in the margins.
const (
	noticeBaseline = textTop + 20
	footerRule     = 44
	footerBaseline = 32
)

// WritePDF writes the document.
func (d Document) WritePDF(w io.Writer) error {
	return figure.WritePDF(w, figure.About{Title: d.Title, Author: d.Author}, PageSize, printStyle, d.Pages()...)
}

// Pages lays the document out. Each page is a figure of PageSize, so the preview and the PDF draw the same thing.
func (d Document) Pages() []figure.Figure {
	t := typesetter{layout: d.Style.layout()}
	for _, block := range d.numbered() {
		t.block(block)
	}

	contents := paginate(t.strips)
	pages := make([]figure.Figure, len(contents))
	for i, strips := range contents {
		pages[i] = page{
			layout: t.layout,
			title:  d.Title,
			notice: d.Notice,
			number: i + 1,
			count:  len(pages),
			strips: strips,
		}
	}
	return pages
}

// strip is a slice of a page that is never split: a line of text, a table's row, a row of figures.
type strip struct {
	height       vg.Length
	spaceBefore  vg.Length // dropped at the top of a page
	keepWithNext bool
	startsPage   bool
	tableHead    *strip // goes above this one if it comes first on a page
	paint        func(c draw.Canvas, top vg.Length)
}

// placedStrip is a strip at a height on its page.
type placedStrip struct {
	strip
	top vg.Length
}

// paginator fills pages from the top down.
type paginator struct {
	pages [][]placedStrip
	y     vg.Length // where the next strip goes
}

func paginate(strips []strip) [][]placedStrip {
	p := paginator{y: textBottom} // no room is left, so the first strip starts a page
	for i, s := range strips {
		needed := s.spaceBefore + s.height
		if i == 0 || !strips[i-1].keepWithNext {
			needed = tiedHeight(strips[i:])
		}

		if p.y-needed < textBottom || s.startsPage && p.y < textTop {
			p.pages = append(p.pages, nil)
			p.y = textTop
			if s.tableHead != nil {
				p.place(*s.tableHead)
			}
		}
		p.place(s)
	}
	return p.pages
}

// tiedHeight returns the height of the first strip and of those that must stay with it.
func tiedHeight(strips []strip) (height vg.Length) {
	for _, s := range strips {
		height += s.spaceBefore + s.height
		if !s.keepWithNext || height >= textHeight {
			break
		}
	}
	return min(height, textHeight)
}

func (p *paginator) place(s strip) {
	if p.y < textTop {
		p.y -= s.spaceBefore
	}
	last := len(p.pages) - 1
	p.pages[last] = append(p.pages[last], placedStrip{strip: s, top: p.y})
	p.y -= s.height
}

// page is one laid-out page.
type page struct {
	layout        layout
	title, notice string
	number, count int
	strips        []placedStrip
}

// Draw draws the page on a canvas of PageSize.
func (p page) Draw(c draw.Canvas, _ figure.Style) {
	for _, s := range p.strips {
		s.paint(c, s.top)
	}

	if p.notice != "" {
		style := figure.Text(smallSize, true, printStyle.Alert())
		c.FillText(style, vg.Point{X: textLeft, Y: noticeBaseline}, p.notice)
	}

	switch {
	case !p.layout.formal:
		p.drawFooter(c)
	case p.number > 1: // DSTU counts the first page, and does not number it
		style := aligned(p.layout.inked(p.layout.aside, false), text.XRight)
		c.FillText(style, vg.Point{X: textRight, Y: noticeBaseline}, strconv.Itoa(p.number))
	}
}

func (p page) drawFooter(c draw.Canvas) {
	c.StrokeLine2(draw.LineStyle{Color: printStyle.Rule(), Width: 0.5}, textLeft, footerRule, textRight, footerRule)

	style := figure.Text(footerSize, false, printStyle.Muted())
	title := firstLine(p.title, style, 0.8*textWidth) // the rest of the line is the page number's
	c.FillText(style, vg.Point{X: textLeft, Y: footerBaseline}, title)

	number := i18n.T("Page %d of %d", p.number, p.count)
	c.FillText(aligned(style, text.XRight), vg.Point{X: textRight, Y: footerBaseline}, number)
}

func aligned(style text.Style, align text.XAlignment) text.Style {
	style.XAlign = align
	return style
}

// firstLine returns as much of a text as fits in a width.
func firstLine(s string, style text.Style, width vg.Length) string {
	return figure.Wrap(s, style, width)[0]
}
