package figure

import (
	"image"
	"image/color"
	"slices"
)

// ink collects vertical strokes and lays them down a row at a time. Each row is
// the one above with the strokes' ends applied, so a stroke's length is free.
type ink struct {
	colours []color.RGBA // of the lanes; a later one covers an earlier
	paper   []byte       // the background of every row
	rules   []color.RGBA // by row; transparent where there is none
	ends    [][]end      // by row
	depth   []int32      // by column and lane: the strokes that cross the current row
	row     []byte
}

// end is where a stroke starts (+1) or stops (−1).
type end struct{ x, lane, change int32 }

// zeroed returns n zero values, in the memory of v if it suffices.
func zeroed[T byte | int32 | color.RGBA](v []T, n int) []T {
	v = slices.Grow(v[:0], n)[:n]
	clear(v)
	return v
}

func (k *ink) reset(width, height, lanes int) {
	k.colours, k.rules = zeroed(k.colours, lanes), zeroed(k.rules, height)
	k.paper, k.depth = zeroed(k.paper, 4*width), zeroed(k.depth, width*lanes)
	k.ends = slices.Grow(k.ends[:0], height+1)[:height+1]
	for y := range k.ends {
		k.ends[y] = k.ends[y][:0]
	}
}

// stroke covers a column from top to bottom, both included.
func (k *ink) stroke(lane, x, top, bottom int) {
	if bottom = min(bottom, len(k.rules)-1); top <= bottom && x >= 0 && x < len(k.paper)/4 {
		k.ends[top] = append(k.ends[top], end{int32(x), int32(lane), 1})
		k.ends[bottom+1] = append(k.ends[bottom+1], end{int32(x), int32(lane), -1})
	}
}

// uppermost returns the lane that shows in a column of the current row, or −1.
func (k *ink) uppermost(x int) int {
	lane := len(k.colours) - 1
	for lane >= 0 && k.depth[x*len(k.colours)+lane] == 0 {
		lane--
	}
	return lane
}

func (k *ink) print(img *image.RGBA) {
	k.row = append(k.row[:0], k.paper...)
	for y, rule := range k.rules {
		for _, e := range k.ends[y] {
			x := int(e.x)
			k.depth[x*len(k.colours)+int(e.lane)] += e.change
			if lane := k.uppermost(x); lane >= 0 {
				put(k.row, x, k.colours[lane])
			} else {
				*(*[4]byte)(k.row[4*x:]) = [4]byte(k.paper[4*x:])
			}
		}
		out := img.Pix[y*img.Stride:][:len(k.row)]
		copy(out, k.row)
		for x := 0; rule.A != 0 && x < len(out)/4; x++ {
			if k.uppermost(x) < 0 {
				put(out, x, rule)
			}
		}
	}
}

func put(row []byte, x int, c color.RGBA) {
	*(*[4]byte)(row[4*x:]) = [4]byte{c.R, c.G, c.B, 0xFF}
}

func paint(row []byte, from, to int, c color.RGBA) {
	for x := max(0, from); x < min(to, len(row)/4); x++ {
		put(row, x, c)
	}
}
