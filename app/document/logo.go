package document

import (
	"bytes"
	"image"
	_ "image/jpeg" // registers the format
	"image/png"

	"golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"

	"cutlab/app/files"
	"cutlab/app/i18n"
)

// The limits of a logo's file, which bound the memory that reading it takes.
const (
	mostLogoBytes  = 32 << 20
	mostLogoPixels = 8000 // a side
)

// keptLogoPixels is the longest side of a logo as it is kept: sharp in print, and small in a file.
const keptLogoPixels = 512

// The room for the logo on the title page, in points.
const (
	logoWidth  = 240
	logoHeight = 100
)

// ReadLogo reads a PNG or JPEG picture, and returns it as a PNG of at most 512 pixels a side.
func ReadLogo(path string) ([]byte, error) {
	content, err := files.Head(path, mostLogoBytes)
	if err != nil {
		return nil, err
	}
	logo, ok := decodeLogo(content)
	if !ok {
		return nil, i18n.Errorf("%s is not a PNG or JPEG picture of up to 8000 pixels a side", path)
	}

	size := logo.Bounds().Size()
	longest := max(size.X, size.Y, keptLogoPixels)
	width := max(1, size.X*keptLogoPixels/longest)
	height := max(1, size.Y*keptLogoPixels/longest)
	small := image.NewNRGBA(image.Rect(0, 0, width, height))
	draw.CatmullRom.Scale(small, small.Rect, logo, logo.Bounds(), draw.Src, nil)

	var out bytes.Buffer
	err = png.Encode(&out, small)
	return out.Bytes(), err
}

// decodeLogo looks at a picture's size before it decodes the pixels.
func decodeLogo(content []byte) (logo image.Image, ok bool) {
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	if err != nil || max(size.Width, size.Height) > mostLogoPixels {
		return nil, false
	}
	logo, _, err = image.Decode(bytes.NewReader(content))
	return logo, err == nil
}

// logo returns the logo and its size on the page, or nil.
func (c Cover) logo() (image.Image, vg.Point) {
	logo, err := png.Decode(bytes.NewReader(c.Logo))
	if err != nil {
		return nil, vg.Point{}
	}
	size := vg.Point{X: vg.Length(logo.Bounds().Dx()), Y: vg.Length(logo.Bounds().Dy())}
	return logo, size.Scale(min(logoWidth/size.X, logoHeight/size.Y))
}
