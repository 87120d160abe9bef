package figure

import (
	"image"
	"image/color"
	"slices"
)

const pixelBytes = 4

// raster collects vertical strokes and lays them down a row at a time. Each row is
// the one above with the strokes' ends applied, so a stroke's length costs nothing.
type raster struct {
	colours    []color.RGBA  // of the lanes; a later one covers an earlier
	background []byte        // of every row
	rules      []color.RGBA  // by row; transparent where there is none
	ends       [][]strokeEnd // by row
	depth      []int32       // by column and lane: the strokes that cross the current row
	row        []byte
}

// strokeEnd is where a stroke starts (+1) or stops (−1).
type strokeEnd struct{ x, lane, change int32 }

// zeroed returns n zero values, in the memory of v if it suffices.
func zeroed[T byte | int32 | color.RGBA](v []T, n int) []T {
	v = slices.Grow(v[:0], n)[:n]
	clear(v)
	return v
}

func (r *raster) reset(width, height, lanes int) {
	r.colours = zeroed(r.colours, lanes)
	r.rules = zeroed(r.rules, height)
	r.background = zeroed(r.background, pixelBytes*width)
	r.depth = zeroed(r.depth, width*lanes)
	r.ends = slices.Grow(r.ends[:0], height+1)[:height+1]
	for y := range r.ends {
		r.ends[y] = r.ends[y][:0]
	}
}

// stroke covers a column from top to bottom, both included.
func (r *raster) stroke(lane, x, top, bottom int) {
	bottom = min(bottom, len(r.rules)-1)
	if top > bottom || x < 0 || x >= len(r.background)/pixelBytes {
		return
	}
	r.ends[top] = append(r.ends[top], strokeEnd{int32(x), int32(lane), 1})
	r.ends[bottom+1] = append(r.ends[bottom+1], strokeEnd{int32(x), int32(lane), -1})
}

// uppermost returns the lane that shows in a column of the current row, or −1.
func (r *raster) uppermost(x int) int {
	lane := len(r.colours) - 1
	for lane >= 0 && r.depth[x*len(r.colours)+lane] == 0 {
		lane--
	}
	return lane
}

func (r *raster) print(img *image.RGBA) {
	r.row = append(r.row[:0], r.background...)
	for y, rule := range r.rules {
		for _, end := range r.ends[y] {
			r.apply(end)
		}
		out := img.Pix[y*img.Stride:][:len(r.row)]
		copy(out, r.row)
		if rule.A == 0 {
			continue
		}
		for x := range len(out) / pixelBytes {
			if r.uppermost(x) < 0 {
				setPixel(out, x, rule)
			}
		}
	}
}

// apply changes the current row where a stroke starts or stops.
func (r *raster) apply(end strokeEnd) {
	x := int(end.x)
	r.depth[x*len(r.colours)+int(end.lane)] += end.change
	if lane := r.uppermost(x); lane >= 0 {
		setPixel(r.row, x, r.colours[lane])
	} else {
		*pixelAt(r.row, x) = *pixelAt(r.background, x)
	}
}

func pixelAt(row []byte, x int) *[pixelBytes]byte { return (*[pixelBytes]byte)(row[pixelBytes*x:]) }

func setPixel(row []byte, x int, c color.RGBA) {
	*pixelAt(row, x) = [pixelBytes]byte{c.R, c.G, c.B, 0xFF}
}

func fillPixels(row []byte, from, to int, c color.RGBA) {
	for x := max(0, from); x < min(to, len(row)/pixelBytes); x++ {
		setPixel(row, x, c)
	}
}
