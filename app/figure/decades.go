package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// mostSpareDecades is how much empty paper an axis gains to fill its canvas. Beyond it the graph is cut narrower.
	mostSpareDecades = 0.5
	// decadePasses is enough for the margins, which depend a little on the axes' lengths, to settle.
	decadePasses = 4
	// ruleLabelLength is the room, in type sizes, for a level's label, which is a digit or two.
	ruleLabelLength = 4
)

func decadesOf(axis plot.Axis) float64 { return math.Log10(axis.Max / axis.Min) }

// equaliseDecades makes a decade as long on both log axes, so that a line's slope
// by a ruler is its exponent. It returns the part of the canvas to draw on.
func equaliseDecades(p *plot.Plot, c draw.Canvas, s Style) draw.Canvas {
	size := p.DataCanvas(c).Size()
	if size.X <= 0 || size.Y <= 0 {
		return c
	}
	decade := decadeLength(p, size)
	extendPaper(&p.X, size.X, decade, ruleLabelLength*s.Size)
	extendPaper(&p.Y, size.Y, decade, yLabelLength*s.Size)

	for range decadePasses {
		size = p.DataCanvas(c).Size()
		decade = decadeLength(p, size)
		spareWidth := size.X - decade*vg.Length(decadesOf(p.X))
		spareHeight := size.Y - decade*vg.Length(decadesOf(p.Y))
		c = draw.Crop(c, spareWidth/2, -spareWidth/2, spareHeight, 0)
	}
	return c
}

// decadeLength returns the longest decade with which both axes fit in an area.
func decadeLength(p *plot.Plot, area vg.Point) vg.Length {
	return min(area.X/vg.Length(decadesOf(p.X)), area.Y/vg.Length(decadesOf(p.Y)))
}

// extendPaper rules more paper at both ends of an axis, as far as it fits in a length.
func extendPaper(axis *plot.Axis, length, decade, labelLength vg.Length) {
	spare := clamp(float64(length/decade)-decadesOf(*axis), 0, mostSpareDecades)
	ratio := math.Pow(10, spare/2) * (1 + rounding)
	low := axis.Min / ratio
	high := axis.Max * ratio

	used := decade * vg.Length(math.Log10(high/low))
	_, _, rules := logPaper(low, high, labelRoom(used, labelLength))
	var ticks []plot.Tick
	for _, tick := range rules {
		if tick.Value >= low && tick.Value <= high {
			ticks = append(ticks, tick)
		}
	}

	axis.Min = ticks[0].Value
	axis.Max = ticks[len(ticks)-1].Value
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}
