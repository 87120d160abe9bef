package document

import (
	"bytes"
	"image"
	_ "image/jpeg" // registers the format
	"image/png"

	"cutlab/app/files"
	"cutlab/app/i18n"

	"golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"
)

// ReadLogo reads a PNG or JPEG picture, and returns it as a PNG of at most 512 pixels a side.
func ReadLogo(path string) ([]byte, error) {
	content, err := files.Head(path, 32<<20)
	if err != nil {
		return nil, err
	}
	var logo image.Image
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	if err == nil && max(size.Width, size.Height) <= 8000 {
		logo, _, err = image.Decode(bytes.NewReader(content))
	}
	if logo == nil || err != nil {
		return nil, i18n.Errorf("%s is not a PNG or JPEG picture of up to 8000 pixels a side", path)
	}
	longest := max(size.Width, size.Height, 512)
	small := image.NewNRGBA(image.Rect(0, 0, max(1, size.Width*512/longest), max(1, size.Height*512/longest)))
	draw.CatmullRom.Scale(small, small.Rect, logo, logo.Bounds(), draw.Src, nil)
	var out bytes.Buffer
	err = png.Encode(&out, small)
	return out.Bytes(), err
}

// picture returns the logo and its size on the page, or nil.
func (c Cover) picture() (image.Image, vg.Point) {
	logo, err := png.Decode(bytes.NewReader(c.Logo))
	if err != nil {
		return nil, vg.Point{}
	}
	size := vg.Point{X: vg.Length(logo.Bounds().Dx()), Y: vg.Length(logo.Bounds().Dy())}
	return logo, size.Scale(min(240/size.X, 100/size.Y))
}
