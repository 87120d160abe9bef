package importer

import (
	"bytes"
	"image"
	"image/color"
	_ "image/jpeg" // registers the format
	_ "image/png"  // registers the format
	"math"
	"slices"

	_ "golang.org/x/image/bmp"  // registers the format
	_ "golang.org/x/image/tiff" // registers the format

	"cutlab/app/files"
	"cutlab/app/i18n"
)

// Limits of a microscope image.
const (
	MaxImageBytes  = 128 << 20
	MaxImagePixels = 50_000_000
	MaxImageSide   = 16_384
)

// ImageExtensions are those of the formats that DecodeMicrograph reads.
var ImageExtensions = []string{".png", ".jpg", ".jpeg", ".bmp", ".tif", ".tiff"}

// IsImage reports whether a file starts as a PNG, JPEG, BMP or TIFF image does.
func IsImage(path string) bool {
	head, _ := files.Head(path, 10)
	return len(head) == 10 && (string(head[:2]) == "BM" && string(head[6:]) == "\x00\x00\x00\x00" ||
		slices.ContainsFunc([]string{"\x89PNG", "\xff\xd8\xff", "II*\x00", "MM\x00*"}, func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }))
}

// Micrograph is a grey image, of 16 bits whatever its file had.
type Micrograph struct {
	Width, Height int
	Grey          []uint16 // row by row
}

// DecodeMicrograph reads an image from the content of a file.
func DecodeMicrograph(name string, content []byte) (*Micrograph, error) {
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	if len(content) > MaxImageBytes || err == nil && (max(size.Width, size.Height) > MaxImageSide || size.Width*size.Height > MaxImagePixels) {
		return nil, i18n.Errorf("%s is too large: an image may have at most %d MB, %d million pixels and %d pixels a side", name, MaxImageBytes>>20, MaxImagePixels/1_000_000, MaxImageSide)
	}
	var decoded image.Image
	if err == nil {
		decoded, _, err = image.Decode(bytes.NewReader(content))
	}
	if err != nil || decoded.Bounds().Empty() {
		return nil, i18n.Errorf("%s is damaged, or is not a PNG, JPEG, BMP or TIFF image of 8 or 16 bits", name)
	}
	if paletted, ok := decoded.(*image.Paletted); ok { // a damaged file may point past its palette
		paletted.Palette = append(slices.Clone(paletted.Palette), slices.Repeat(color.Palette{color.Black}, 256)...)
	}
	b := decoded.Bounds()
	m := &Micrograph{Width: b.Dx(), Height: b.Dy(), Grey: make([]uint16, 0, b.Dx()*b.Dy())}
	for y := b.Min.Y; y < b.Max.Y; y++ {
		for x := b.Min.X; x < b.Max.X; x++ {
			red, green, blue, _ := decoded.At(x, y).RGBA()
			m.Grey = append(m.Grey, uint16((19595*red+38470*green+7471*blue+1<<15)>>16))
		}
	}
	return m, nil
}

// Turned returns the image turned a quarter turn clockwise.
func (m *Micrograph) Turned() *Micrograph {
	turned := &Micrograph{Width: m.Height, Height: m.Width, Grey: make([]uint16, len(m.Grey))}
	for i, grey := range m.Grey {
		turned.Grey[i%m.Width*m.Height+m.Height-1-i/m.Width] = grey
	}
	return turned
}

// Profile returns the mean of each row of a part of the image.
func (m *Micrograph) Profile(part image.Rectangle) []float64 {
	means := make([]float64, part.Dy())
	for j := range means {
		for _, grey := range m.Grey[(part.Min.Y+j)*m.Width:][part.Min.X:part.Max.X] {
			means[j] += float64(grey)
		}
		means[j] /= float64(part.Dx())
	}
	return means
}

// Run returns the first and last pixel, along a row or upright, of the stretch
// about a point that is as bright as the point is.
func (m *Micrograph) Run(at image.Point, upright bool) (first, last int) {
	line := m.Profile(image.Rect(min(max(at.X, 0), m.Width-1), 0, min(max(at.X, 0), m.Width-1)+1, m.Height))
	if first = at.Y; !upright {
		first, line = at.X, nil
		for _, grey := range m.Grey[min(max(at.Y, 0), m.Height-1)*m.Width:][:m.Width] {
			line = append(line, float64(grey))
		}
	}
	first = min(max(first, 0), len(line)-1)
	level, step := line[first], (slices.Max(line)-slices.Min(line))/2
	for last = first; last+1 < len(line) && math.Abs(line[last+1]-level) < step; {
		last++
	}
	for first > 0 && math.Abs(line[first-1]-level) < step {
		first--
	}
	return first, last
}

// Preview returns the image at no more than so many pixels a side, with its
// contrast stretched, since a 16-bit file may use only its darkest levels.
func (m *Micrograph) Preview(side int) image.Image {
	block := (max(m.Width, m.Height)-1)/side + 1
	preview := image.NewGray(image.Rect(0, 0, (m.Width-1)/block+1, (m.Height-1)/block+1))
	low, high := float64(slices.Min(m.Grey)), float64(slices.Max(m.Grey))
	for i := range preview.Pix {
		x, y := i%preview.Stride*block, i/preview.Stride*block
		rows, sum := m.Profile(image.Rect(x, y, min(x+block, m.Width), min(y+block, m.Height))), 0.0
		for _, mean := range rows {
			sum += mean / float64(len(rows))
		}
		preview.Pix[i] = uint8(math.Round(255 * (sum - low) / max(1, high-low)))
	}
	return preview
}
