package reporttab

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/ui/widgets"
)

const (
	pageWidth     = 800
	scrollBarRoom = 30
	leastHeight   = 200
)

const (
	// mostKeptPictures bounds the memory of the pages already drawn, at about 4 MB each.
	mostKeptPictures = 8
	// widthTolerance is how many pixels a kept picture may be off the width asked
	// for. A page is drawn at a whole number of dots per inch, so it is never exact.
	widthTolerance = 12
)

// preview is a list of a report's pages. Only those in view are drawn.
type preview struct {
	list     *widget.List
	pages    []figure.Figure
	pictures map[int]image.Image                  // by page
	rasters  map[fyne.CanvasObject]*canvas.Raster // by the list's item
}

func newPreview() *preview {
	p := &preview{pictures: map[int]image.Image{}, rasters: map[fyne.CanvasObject]*canvas.Raster{}}
	p.list = widget.NewList(func() int { return len(p.pages) }, p.newItem, p.showPage)
	p.list.OnSelected = func(widget.ListItemID) { p.list.UnselectAll() }
	return p
}

func (p *preview) content() fyne.CanvasObject {
	return widgets.FixedMinSize(fyne.NewSize(pageWidth+scrollBarRoom, leastHeight), p.list)
}

func (p *preview) setPages(pages []figure.Figure) {
	p.pages = pages
	clear(p.pictures)
	p.list.Refresh()
}

func (p *preview) newItem() fyne.CanvasObject {
	pageHeight := pageWidth * float32(document.PageSize.Y/document.PageSize.X)
	raster := canvas.NewRaster(nil)
	raster.SetMinSize(fyne.NewSize(pageWidth, pageHeight))

	item := container.NewCenter(raster)
	p.rasters[item] = raster
	return item
}

func (p *preview) showPage(page widget.ListItemID, item fyne.CanvasObject) {
	raster := p.rasters[item]
	raster.Generator = func(width, _ int) image.Image { return p.picture(page, width) }
	raster.Refresh()
}

// picture returns a page drawn about so many pixels wide.
func (p *preview) picture(page, width int) image.Image {
	if kept := p.pictures[page]; kept != nil {
		difference := kept.Bounds().Dx() - width
		if max(difference, -difference) < widthTolerance {
			return kept
		}
	}

	scale := float64(width) / float64(document.PageSize.X)
	c, picture := figure.Canvas(document.PageSize, scale, figure.Style{})
	if page < len(p.pages) { // the report may have become shorter since the item was filled
		p.pages[page].Draw(c, figure.Style{})
	}

	if len(p.pictures) > mostKeptPictures {
		clear(p.pictures)
	}
	p.pictures[page] = picture
	return picture
}
