package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// Frame is where a graph's data lies on its canvas.
type Frame struct {
	Area vg.Rectangle
	x, y plot.Axis
}

// At returns the place of a point.
func (f Frame) At(p Point) vg.Point {
	size := f.Area.Size()
	return vg.Point{
		X: f.Area.Min.X + size.X*vg.Length(f.x.Norm(p.X)),
		Y: f.Area.Min.Y + size.Y*vg.Length(f.y.Norm(p.Y)),
	}
}

// Value returns the point at a place, brought inside the axes.
func (f Frame) Value(at vg.Point) Point {
	size := f.Area.Size()
	offset := at.Sub(f.Area.Min)
	return Point{
		X: valueAlong(f.x, float64(offset.X/size.X)),
		Y: valueAlong(f.y, float64(offset.Y/size.Y)),
	}
}

// valueAlong returns the value at a share of an axis's length.
func valueAlong(axis plot.Axis, share float64) float64 {
	share = clamp(share, 0, 1)
	if _, logarithmic := axis.Scale.(plot.LogScale); logarithmic {
		return axis.Min * math.Pow(axis.Max/axis.Min, share)
	}
	return axis.Min + (axis.Max-axis.Min)*share
}

// CutsNear returns the cuts whose points lie within reach of a place, nearest first.
func (g Graph) CutsNear(f Frame, at vg.Point, reach vg.Length) (cuts []int) {
	distances := map[int]float64{}
	for _, layer := range g.Layers {
		for _, p := range g.shown(layer) {
			offset := f.At(p).Sub(at)
			distance := math.Hypot(float64(offset.X), float64(offset.Y))
			if p.Cut != 0 && distance <= float64(reach) {
				cuts = append(cuts, p.Cut)
				distances[p.Cut] = distance
			}
		}
	}

	slices.SortStableFunc(cuts, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
	return cuts
}
