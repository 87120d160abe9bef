package figure

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/csv"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"cutlab/app/i18n"
	"cutlab/app/notation"
)

const pointsPerInch = 72

// Print is how a figure is saved on its own.
type Print struct {
	Width, Height float64 // mm
	DPI           float64 // of a PNG
	FontSize      float64 // points
	Mono          bool
}

// UsualPrint is a figure across the text of an A4 page.
var UsualPrint = Print{Width: 160, Height: 110, DPI: 300, FontSize: 10}

// mostPixels bounds the memory of a picture, at 4 bytes each.
const mostPixels = 64e6

// leastSide is the side, in type sizes, below which the labels leave no room for the data.
const leastSide = 12

func (p Print) size() vg.Point {
	return vg.Point{X: vg.Length(p.Width) * vg.Millimeter, Y: vg.Length(p.Height) * vg.Millimeter}
}

// Check returns an error unless a figure can be drawn so.
func (p Print) Check() error {
	size := p.size()
	pixelsPerPoint := p.DPI / pointsPerInch
	if !(float64(min(size.X, size.Y)) >= leastSide*p.FontSize) {
		return i18n.Errorf("the font is too large for a graph of this size")
	}
	if float64(size.X*size.Y)*pixelsPerPoint*pixelsPerPoint > mostPixels {
		return i18n.Errorf("the picture would have over 64 million pixels; lower its size or resolution")
	}
	return nil
}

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
func Export(w io.Writer, f Figure, extension string, p Print) error {
	if err := p.Check(); err != nil {
		return err
	}

	size := p.size()
	style := Style{Size: vg.Length(p.FontSize), Mono: p.Mono}
	switch extension {
	case ".png":
		c, picture := Canvas(size, p.DPI/pointsPerInch, style)
		f.Draw(c, style)
		return writePNG(w, picture, p.DPI)
	case ".svg":
		c := vgsvg.New(size.X, size.Y)
		f.Draw(draw.New(c), style)
		_, err := c.WriteTo(w)
		return err
	case ".pdf":
		return WritePDF(w, About{}, size, style, f)
	}
	return i18n.Errorf("a graph can be saved as .png, .svg or .pdf, not as “%s”", extension)
}

// writePNG writes a picture with its resolution, from which a word processor takes its size.
func writePNG(w io.Writer, picture image.Image, dpi float64) error {
	const (
		headerBytes   = 33 // the signature and the IHDR chunk
		metresPerInch = 0.0254
		unitIsMetre   = 1
	)
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return err
	}

	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(dpi/metresPerInch)))
	data := slices.Concat(perMetre, perMetre, []byte{unitIsMetre})
	body := append([]byte("pHYs"), data...)
	length := binary.BigEndian.AppendUint32(nil, uint32(len(data)))
	checksum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body))

	content := file.Bytes()
	_, err := w.Write(slices.Concat(content[:headerBytes], length, body, checksum, content[headerBytes:]))
	return err
}

// WriteCSV writes the points of the graph's data and lines, a row each, with full precision.
func (g Graph) WriteCSV(w io.Writer) error {
	const byteOrderMark = "\ufeff" // without it Excel misreads Cyrillic
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}

	head := []string{i18n.T("layer"), notation.Plain(g.X.Label), notation.Plain(g.Y.Label)}
	var origin []string
	if g.Simulated {
		head = append(head, i18n.T("origin"))
		origin = []string{i18n.T("Simulated data")}
	}

	rows := [][]string{head}
	for i, layer := range g.Layers {
		if layer.Guide || layer.Mark == Labels || layer.Mark == Notes {
			continue
		}
		name := cmp.Or(notation.Plain(layer.Name), strings.TrimSpace(string(layer.Colour)+" #"+strconv.Itoa(i+1)))
		for _, p := range layer.Points {
			row := []string{name, strconv.FormatFloat(p.X, 'g', -1, 64), strconv.FormatFloat(p.Y, 'g', -1, 64)}
			rows = append(rows, append(row, origin...))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
