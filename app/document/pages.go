package document

import (
	"image"
	"io"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// PageSize is A4, in points.
var PageSize = vg.Point{X: 595.28, Y: 841.89}

// The text area, with a wider left margin for binding, and the type sizes.
const (
	left, right vg.Length = 66, 553
	bottom, top vg.Length = 58, 786
	width                 = right - left
	bodySize    vg.Length = 10
	smallSize   vg.Length = 8.5
)

// paper is the style of everything in a report.
var paper = figure.Style{Size: smallSize}

// Page is one laid-out page. It is a figure, so the preview and the PDF draw the same thing.
type Page []func(draw.Canvas)

// Draw draws the page on a canvas of PageSize.
func (p Page) Draw(c draw.Canvas, _ figure.Style) {
	for _, paint := range p {
		paint(c)
	}
}

// strip is a slice of a page that is never split.
type strip struct {
	height, before vg.Length // before is dropped at the top of a page
	keep           bool      // stays on the page of the next strip
	fresh          bool      // starts a page
	repeat         *strip    // goes above this one if it starts a page
	paint          func(c draw.Canvas, top vg.Length)
}

// typesetter turns blocks into strips.
type typesetter struct {
	strips          []strip
	tables, figures int
}

// Pages lays the document out.
func (d Document) Pages() []figure.Figure {
	var t typesetter
	for _, block := range d.Blocks {
		block.layOut(&t)
	}
	var pages []Page
	y := bottom
	place := func(s strip) {
		if y < top {
			y -= s.before
		}
		at := y
		pages[len(pages)-1] = append(pages[len(pages)-1], func(c draw.Canvas) { s.paint(c, at) })
		y -= s.height
	}
	for i, s := range t.strips {
		need := s.before + s.height
		for j := i; t.strips[j].keep && j+1 < len(t.strips) && need < (top-bottom)*0.8; j++ {
			need += t.strips[j+1].before + t.strips[j+1].height
		}
		if glued := i > 0 && t.strips[i-1].keep; s.fresh && y < top || y-s.before-s.height < bottom || !glued && y-need < bottom {
			if pages, y = append(pages, nil), top; s.repeat != nil {
				place(*s.repeat)
			}
		}
		place(s)
	}
	figures := make([]figure.Figure, len(pages))
	for i, page := range pages {
		figures[i] = append(page, func(c draw.Canvas) { d.drawMargins(c, i+1, len(pages)) })
	}
	return figures
}

func (d Document) drawMargins(c draw.Canvas, number, of int) {
	style := figure.Text(8, false, paper.Muted())
	c.StrokeLine2(draw.LineStyle{Color: paper.Rule(), Width: 0.5}, left, 44, right, 44)
	c.FillText(style, vg.Point{X: left, Y: 32}, figure.Wrap(d.Title, style, 0.8*width)[0])
	style.XAlign = text.XRight
	c.FillText(style, vg.Point{X: right, Y: 32}, i18n.T("Page %d of %d", number, of))
	if d.Simulated {
		style = figure.Text(smallSize, true, paper.Alert())
		style.XAlign = text.XRight
		c.FillText(style, vg.Point{X: right, Y: top + 20}, i18n.T("Simulated data: these forces were not measured on a machine"))
	}
}

// WritePDF writes the document.
func (d Document) WritePDF(w io.Writer) error {
	return figure.WritePDF(w, d.Title, PageSize, paper, d.Pages()...)
}

// lines adds wrapped text; keep ties all of it to what follows.
func (t *typesetter) lines(s string, style text.Style, before vg.Length, keep bool) {
	x := left - vg.Length(style.XAlign)*width
	wrapped := figure.Wrap(s, style, width)
	for i, line := range wrapped {
		t.strips = append(t.strips, strip{height: 1.45 * style.Font.Size, before: before, keep: keep || i == 0 && len(wrapped) > 1,
			paint: func(c draw.Canvas, top vg.Length) { c.FillText(style, vg.Point{X: x, Y: top - style.Font.Size}, line) }})
		before = 0
	}
}

func (h Heading) layOut(t *typesetter) {
	style := figure.Text([]vg.Length{17, 12.5, 10.5}[h.Level], true, paper.Ink())
	t.lines(h.Text, style, []vg.Length{4, 18, 11}[h.Level], true)
}

func (p Paragraph) layOut(t *typesetter) {
	style := figure.Text(bodySize, p.Tone == Strong, paper.Ink())
	if p.Tone == Aside {
		style = figure.Text(smallSize, false, paper.Muted())
	}
	t.lines(p.Text, style, 5, p.Lead || strings.HasSuffix(p.Text, ":"))
}

func (f Formula) layOut(t *typesetter) {
	style := figure.Text(bodySize+0.5, f.Strong, paper.Ink())
	style.XAlign = text.XCenter
	t.lines(f.Text, style, 4, false)
}

func (f Figures) layOut(t *typesetter) {
	height := vg.Length(f.Height)
	t.strips = append(t.strips, strip{height: height, before: 9, keep: f.Caption != "", paint: func(c draw.Canvas, top vg.Length) {
		each := width / vg.Length(len(f.Items))
		for i, item := range f.Items {
			x := left + each*vg.Length(i)
			item.Draw(draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: vg.Point{X: x, Y: top - height}, Max: vg.Point{X: x + each, Y: top}}}, paper)
		}
	}})
	if f.Caption != "" {
		t.figures++
		style := figure.Text(9, false, paper.Ink())
		style.XAlign = text.XCenter
		t.lines(i18n.T("Figure %d. %s", t.figures, f.Caption), style, 4, false)
	}
}

func (PageBreak) layOut(t *typesetter) {
	t.strips = append(t.strips, strip{fresh: true, keep: true, paint: func(draw.Canvas, vg.Length) {}})
}

func (cover Cover) layOut(t *typesetter) {
	t.strips = append(t.strips, strip{height: top - bottom, paint: func(c draw.Canvas, y vg.Length) {
		write := func(s string, size vg.Length, bold bool, align text.XAlignment) {
			style := figure.Text(size, bold, paper.Ink())
			style.XAlign = align
			for _, line := range figure.Wrap(s, style, width) {
				y -= 1.45 * size
				c.FillText(style, vg.Point{X: left - vg.Length(align)*width, Y: y}, line)
			}
		}
		write(strings.Join(cover.Above, "\n"), 13, false, text.XCenter)
		if logo, size := cover.picture(); logo != nil {
			corner := vg.Point{X: left + (width-size.X)/2, Y: y - 30 - size.Y}
			c.DrawImage(vg.Rectangle{Min: corner, Max: corner.Add(size)}, logo)
		}
		y = 520
		write(cover.Kind, 14, false, text.XCenter)
		write(cover.Title, 22, true, text.XCenter)
		y = 300
		write(strings.Join(cover.People, "\n"), 12, false, text.XRight)
		y = 110
		write(cover.Date, 12, false, text.XCenter)
	}})
}

func rule(c draw.Canvas, from, to, y vg.Length) {
	c.StrokeLine2(draw.LineStyle{Color: paper.Rule(), Width: 0.6}, from, y, to, y)
}

func (r Ruled) layOut(t *typesetter) {
	for range r.Lines {
		t.strips = append(t.strips, strip{height: 21, paint: func(c draw.Canvas, top vg.Length) { rule(c, left, right, top-20) }})
	}
}

func (s Signatures) layOut(t *typesetter) {
	style := figure.Text(bodySize, false, paper.Ink())
	for i := max(1, len(t.strips)-5); i < len(t.strips); i++ { // a page that holds only signatures signs for nothing
		t.strips[i].keep = true
	}
	t.lines(i18n.T("Date: %s", s.Date), style, 8, true)
	for i, person := range s.People {
		t.strips = append(t.strips, strip{height: 38, keep: i+1 < len(s.People), paint: func(c draw.Canvas, top vg.Length) {
			y := top - 24
			c.FillText(style, vg.Point{X: left, Y: y}, person.Role)
			c.FillText(style, vg.Point{X: left + 254, Y: y}, figure.Wrap(person.Name, style, width-254)[0])
			rule(c, left+90, left+230, y-3)
			rule(c, left+250, right, y-3)
			hint := figure.Text(7, false, paper.Muted())
			c.FillText(hint, vg.Point{X: left + 90, Y: y - 12}, i18n.T("signature"))
			c.FillText(hint, vg.Point{X: left + 254, Y: y - 12}, i18n.T("name"))
		}})
	}
}

// Image draws one of the figures at its size on the page, with scale pixels to the point.
func (f Figures) Image(item figure.Figure, scale float64) image.Image {
	size := vg.Point{X: width / vg.Length(len(f.Items)), Y: vg.Length(f.Height)}
	canvas, picture := figure.Canvas(size, scale, paper)
	item.Draw(canvas, paper)
	return picture
}
