package figure

import (
	"image"
	"image/png"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"cutlab/app/i18n"
)

// Canvas returns an image of a size in points, filled with the style's paper,
// and a canvas that draws on it at so many pixels to the point.
func Canvas(size vg.Point, scale float64, s Style) (draw.Canvas, image.Image) {
	c := vgimg.NewWith(vgimg.UseWH(max(1, size.X), max(1, size.Y)), vgimg.UseDPI(int(72*scale+0.5)), vgimg.UseBackgroundColor(s.Paper()))
	return draw.New(c), c.Image()
}

// Export writes a figure in the format of an extension: .png, .svg or .pdf.
func Export(w io.Writer, f Figure, extension string) error {
	size, style := vg.Point{X: 560, Y: 380}, Style{Size: 12}
	switch extension {
	case ".png":
		c, img := Canvas(size, 3, style)
		f.Draw(c, style)
		return png.Encode(w, img)
	case ".svg":
		c := vgsvg.New(size.X, size.Y)
		f.Draw(draw.New(c), style)
		_, err := c.WriteTo(w)
		return err
	case ".pdf":
		return WritePDF(w, "", size, style, f)
	}
	return i18n.Errorf("a graph can be saved as .png, .svg or .pdf, not as “%s”", extension)
}
