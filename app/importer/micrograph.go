package importer

import (
	"bytes"
	"image"
	"image/color"
	_ "image/jpeg" // registers the format
	_ "image/png"  // registers the format
	"math"
	"slices"
	"strings"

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

// imageSignatures start PNG, JPEG and the two byte orders of TIFF.
var imageSignatures = []string{"\x89PNG", "\xff\xd8\xff", "II*\x00", "MM\x00*"}

// IsImage reports whether a file starts as a PNG, JPEG, BMP or TIFF image does.
func IsImage(path string) bool {
	const headBytes = 10
	content, _ := files.Head(path, headBytes) // a file that cannot be read is no image
	head := string(content)
	if len(head) < headBytes {
		return false
	}
	// Text may start with BM too, but has no zeros where a bitmap has its reserved field.
	isBMP := strings.HasPrefix(head, "BM") && strings.HasSuffix(head, "\x00\x00\x00\x00")
	return isBMP || slices.ContainsFunc(imageSignatures, func(s string) bool { return strings.HasPrefix(head, s) })
}

// Micrograph is a grey image, of 16 bits whatever its file had.
type Micrograph struct {
	Width, Height int
	Grey          []uint16 // row by row
}

// DecodeMicrograph reads an image from the content of a file.
func DecodeMicrograph(name string, content []byte) (*Micrograph, error) {
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	tooManyPixels := max(size.Width, size.Height) > MaxImageSide || size.Width*size.Height > MaxImagePixels
	if len(content) > MaxImageBytes || err == nil && tooManyPixels {
		return nil, i18n.Errorf(
			"%s is too large: an image may have at most %d MB, %d million pixels and %d pixels a side",
			name, MaxImageBytes>>20, MaxImagePixels/1_000_000, MaxImageSide)
	}

	var decoded image.Image
	if err == nil {
		decoded, _, err = image.Decode(bytes.NewReader(content))
	}
	if err != nil || decoded.Bounds().Empty() {
		return nil, i18n.Errorf("%s is damaged, or is not a PNG, JPEG, BMP or TIFF image of 8 or 16 bits", name)
	}
	if paletted, ok := decoded.(*image.Paletted); ok { // a damaged file may point past its palette
		paletted.Palette = slices.Concat(paletted.Palette, slices.Repeat(color.Palette{color.Black}, 256))
	}

	bounds := decoded.Bounds()
	m := &Micrograph{Width: bounds.Dx(), Height: bounds.Dy()}
	m.Grey = make([]uint16, 0, m.Width*m.Height)
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			m.Grey = append(m.Grey, luma(decoded.At(x, y)))
		}
	}
	return m, nil
}

// luma returns 0.299 R + 0.587 G + 0.114 B, as ITU-R BT.601 has it. The weights are in 65536ths.
func luma(c color.Color) uint16 {
	red, green, blue, _ := c.RGBA()
	return uint16((19595*red + 38470*green + 7471*blue + 1<<15) >> 16)
}

// Turned returns the image turned a quarter turn clockwise.
func (m *Micrograph) Turned() *Micrograph {
	turned := &Micrograph{Width: m.Height, Height: m.Width, Grey: make([]uint16, len(m.Grey))}
	for i, grey := range m.Grey {
		x := m.Height - 1 - i/m.Width
		y := i % m.Width
		turned.Grey[y*turned.Width+x] = grey
	}
	return turned
}

// row returns the pixels of a row.
func (m *Micrograph) row(y int) []uint16 { return m.Grey[y*m.Width:][:m.Width] }

// Profile returns the mean of each row of a part of the image.
func (m *Micrograph) Profile(part image.Rectangle) []float64 {
	means := make([]float64, part.Dy())
	for j := range means {
		for _, grey := range m.row(part.Min.Y + j)[part.Min.X:part.Max.X] {
			means[j] += float64(grey)
		}
		means[j] /= float64(part.Dx())
	}
	return means
}

// Run returns the first and last pixel, along a row or upright, of the stretch
// about a point that is as bright as the point is.
func (m *Micrograph) Run(at image.Point, upright bool) (first, last int) {
	x := min(max(at.X, 0), m.Width-1)
	y := min(max(at.Y, 0), m.Height-1)
	var line []float64
	middle := x
	if upright {
		middle = y
		line = m.Profile(image.Rect(x, 0, x+1, m.Height))
	} else {
		for _, grey := range m.row(y) {
			line = append(line, float64(grey))
		}
	}

	halfContrast := (slices.Max(line) - slices.Min(line)) / 2
	alike := func(i int) bool { return i >= 0 && i < len(line) && math.Abs(line[i]-line[middle]) < halfContrast }
	first = middle
	for alike(first - 1) {
		first--
	}
	last = middle
	for alike(last + 1) {
		last++
	}
	return first, last
}

// Preview returns the image at no more than so many pixels a side, with its
// contrast stretched, since a 16-bit file may use only its darkest levels.
func (m *Micrograph) Preview(side int) image.Image {
	block := (max(m.Width, m.Height)-1)/side + 1
	preview := image.NewGray(image.Rect(0, 0, (m.Width-1)/block+1, (m.Height-1)/block+1))
	low := float64(slices.Min(m.Grey))
	high := float64(slices.Max(m.Grey))
	for i := range preview.Pix {
		x := i % preview.Stride * block
		y := i / preview.Stride * block
		rows := m.Profile(image.Rect(x, y, min(x+block, m.Width), min(y+block, m.Height)))
		grey := 0.0
		for _, mean := range rows {
			grey += mean / float64(len(rows))
		}
		preview.Pix[i] = uint8(math.Round(255 * (grey - low) / max(1, high-low)))
	}
	return preview
}
