package document

import (
	"image"

	"gonum.org/v1/plot/vg"

	"cutlab/app/figure"
)

// PageSize is A4, in points.
var PageSize = vg.Point{X: 595.28, Y: 841.89}

// The text area, from the page's lower left corner. The margins are DSTU's: 25 mm for binding, 15 and 20 mm.
const (
	textLeft   vg.Length = 71
	textRight  vg.Length = 553
	textBottom vg.Length = 58
	textTop    vg.Length = 785
	textWidth            = textRight - textLeft
	textHeight           = textTop - textBottom
)

// The type sizes.
const (
	smallSize  vg.Length = 8.5 // of tables, figures and asides
	footerSize vg.Length = 8
	hintSize   vg.Length = 7
)

// The colours of a table in a format that names them.
const (
	headFill     = "E9EDF0"
	borderColour = "B0B8C0"
)

// printStyle is the style of everything in a document.
var printStyle = figure.Style{Size: smallSize}

// itemSize returns the size of each of the figures in a row of a width.
func (f Figures) itemSize(rowWidth vg.Length) vg.Point {
	return vg.Point{X: rowWidth / vg.Length(len(f.Items)), Y: vg.Length(f.Height)}
}

// rasterise draws a figure of a size, with scale pixels to the point.
func rasterise(f figure.Figure, size vg.Point, scale float64) image.Image {
	canvas, picture := figure.Canvas(size, scale, printStyle)
	f.Draw(canvas, printStyle)
	return picture
}
