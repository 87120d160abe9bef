package figure

import (
	"image"
	"image/png"
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"cutlab/app/i18n"
)

const pointsPerInch = 72

// How a figure is saved on its own: a slide's proportions, and 216 dpi.
var (
	exportSize  = vg.Point{X: 560, Y: 380}
	exportStyle = Style{Size: 12}
)

const exportPixelsPerPoint = 3

// Canvas returns an image of a size in points, filled with the style's paper,
// and a canvas that draws on it at so many pixels to the point.
func Canvas(size vg.Point, scale float64, s Style) (draw.Canvas, image.Image) {
	c := vgimg.NewWith(
		vgimg.UseWH(max(1, size.X), max(1, size.Y)),
		vgimg.UseDPI(int(math.Round(pointsPerInch*scale))),
		vgimg.UseBackgroundColor(s.Paper()),
	)
	return draw.New(c), c.Image()
}

// Export writes a figure in the format of an extension: .png, .svg or .pdf.
func Export(w io.Writer, f Figure, extension string) error {
	switch extension {
	case ".png":
		c, picture := Canvas(exportSize, exportPixelsPerPoint, exportStyle)
		f.Draw(c, exportStyle)
		return png.Encode(w, picture)
	case ".svg":
		c := vgsvg.New(exportSize.X, exportSize.Y)
		f.Draw(draw.New(c), exportStyle)
		_, err := c.WriteTo(w)
		return err
	case ".pdf":
		return WritePDF(w, "", exportSize, exportStyle, f)
	}
	return i18n.Errorf("a graph can be saved as .png, .svg or .pdf, not as “%s”", extension)
}
