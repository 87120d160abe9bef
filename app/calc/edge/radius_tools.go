package edge

import (
	"image"
	"math"
	"slices"

	"cutlab/app/calc"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

// How exactly a hand can point.
const (
	shortestBar  = 3 // pixels; a shorter drag is a slip
	longestClick = 5 // pixels; a crop that is dragged no further is a click

	// A drag's end may miss the bar's by so many pixels, and by that share of its length on top.
	barMissPixels = 4
	barMissShare  = 1.0 / 20

	// pointMissShare is the share of the picture's width within which a click hits a marked point.
	pointMissShare = 1.0 / 120
)

// tools returns what a drag on the picture can do.
func (r *radiusCase) tools() []calc.Tool {
	scale := calc.Tool{
		Name:  i18n.T("Scale"),
		Hint:  i18n.T("Type the length of the scale bar, then drag from one end of the bar to the other."),
		Apply: inPixels(r.markBar),
	}
	if r.method == methodPoints {
		return []calc.Tool{
			scale,
			{
				Name:  i18n.T("Mark points"),
				Hint:  i18n.T("Click on the rounding only, not on the faces. Click a point again to remove it."),
				Apply: inPixels(r.togglePoint),
			},
		}
	}
	return []calc.Tool{
		scale,
		{
			Name: i18n.T("Crop"),
			Hint: i18n.T("Drag a box over the edge, with a tenth or more of each face. " +
				"Leave the caption out. A click takes the whole image."),
			Box:   true,
			Apply: inPixels(setCrop),
		},
		{
			Name:  i18n.T("Move the band"),
			Hint:  i18n.T("Drag an end of the band to where the brightness stops changing."),
			Apply: inPixels(r.moveBand),
		},
	}
}

// inPixels lets a tool take the ends of a drag as columns and rows.
func inPixels(apply func(*study.Model, model.Point, model.Point)) func(*study.Model, figure.Point, figure.Point) {
	return func(entries *study.Model, from, to figure.Point) { apply(entries, onPicture(from), onPicture(to)) }
}

// tenths rounds a place to a tenth of a pixel, to be stored.
func tenths(pixels float64) *float64 { return new(math.Round(10*pixels) / 10) }

// markBar takes a drag for the scale bar, which then sets the scale in its direction.
func (r *radiusCase) markBar(entries *study.Model, from, to model.Point) {
	across := math.Abs(to.X - from.X)
	down := math.Abs(to.Y - from.Y)
	if max(across, down) < shortestBar {
		return
	}
	upright := down > across
	middle := model.Point{X: (from.X + to.X) / 2, Y: (from.Y + to.Y) / 2}
	first, last := r.picture.Run(image.Pt(int(math.Round(middle.X)), int(math.Round(middle.Y))), upright)

	if upright {
		middle.Y, down = snapped(middle.Y, down, first, last)
		entries.Inputs.Set(barDownKey, tenths(down))
		entries.Inputs.Set(scaleYKey, nil)
	} else {
		middle.X, across = snapped(middle.X, across, first, last)
		entries.Inputs.Set(barAcrossKey, tenths(across))
		entries.Inputs.Set(scaleXKey, nil)
	}
	if !upright || r.bar.across == 0 {
		entries.Inputs.Set(barColumnKey, tenths(middle.X))
		entries.Inputs.Set(barRowKey, tenths(middle.Y))
	}
}

// snapped returns the middle and the length of the run of like pixels from first
// to last, if both ends of a drag are near its ends. Otherwise it returns the drag's own.
func snapped(middle, length float64, first, last int) (float64, float64) {
	reach := barMissPixels + barMissShare*length
	startMiss := math.Abs(float64(first) - (middle - length/2))
	endMiss := math.Abs(float64(last) - (middle + length/2))
	if startMiss >= reach || endMiss >= reach {
		return middle, length
	}
	return float64(first+last) / 2, float64(last - first + 1)
}

// togglePoint removes the marked points under a click, or marks one if there are none.
func (r *radiusCase) togglePoint(entries *study.Model, _, at model.Point) {
	reach := pointMissShare * float64(r.picture.Width)
	hit := func(p study.Inputs) bool { return math.Hypot(p[columnKey]-at.X, p[rowKey]-at.Y) < reach }
	if slices.ContainsFunc(entries.Rows, hit) {
		entries.Rows = slices.DeleteFunc(entries.Rows, hit)
		return
	}
	entries.Rows = append(entries.Rows, study.Inputs{columnKey: *tenths(at.X), rowKey: *tenths(at.Y)})
}

// setCrop crops the picture to a dragged box. A click takes the crop away.
func setCrop(entries *study.Model, from, to model.Point) {
	click := math.Hypot(to.X-from.X, to.Y-from.Y) < longestClick
	sides := study.Inputs{
		cropLeftKey:   min(from.X, to.X),
		cropTopKey:    min(from.Y, to.Y),
		cropRightKey:  max(from.X, to.X),
		cropBottomKey: max(from.Y, to.Y),
	}
	for key, side := range sides {
		if click {
			entries.Inputs.Set(key, nil)
		} else {
			entries.Inputs.Set(key, new(math.Round(max(0, side))))
		}
	}
}

// moveBand moves the end of the band that is nearer to the start of a drag.
func (r *radiusCase) moveBand(entries *study.Model, from, to model.Point) {
	middle := (r.band.From + r.band.To) / 2
	if !calc.Known(middle) {
		middle = float64(r.area.Min.Y+r.area.Max.Y) / 2
	}
	end := bandFromKey
	if from.Y > middle {
		end = bandToKey
	}
	entries.Inputs.Set(end, tenths(max(0, to.Y)))
}
