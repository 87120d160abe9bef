package calc

import (
	"image"
	"math"
	"slices"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// tools returns what a drag on the image can do. The image is drawn with its rows going down from 0, so a row is −Y.
func (r *radiusCase) tools() []Tool {
	tenth := func(v float64) *float64 { return new(math.Round(10*v) / 10) }
	tools := []Tool{{Name: i18n.T("Scale"), Hint: i18n.T("Type the length of the scale bar, then drag from one end of the bar to the other."), Apply: func(m *study.Model, from, to figure.Point) {
		middle, upright := pt((from.X+to.X)/2, -(from.Y+to.Y)/2), math.Abs(to.Y-from.Y) > math.Abs(to.X-from.X)
		bar, scale, along, length := study.InputKey("bar-across"), study.InputKey("scale-x"), &middle.X, math.Abs(to.X-from.X)
		if upright {
			bar, scale, along, length = "bar-down", "scale-y", &middle.Y, math.Abs(to.Y-from.Y)
		}
		if length < 3 {
			return
		}
		// A hand is a few pixels out, so ends that are near a plain bar's are moved onto them.
		first, last := r.picture.Run(image.Pt(int(math.Round(middle.X)), int(math.Round(middle.Y))), upright)
		if reach := 4 + length/20; math.Abs(float64(first)-*along+length/2) < reach && math.Abs(float64(last)-*along-length/2) < reach {
			*along, length = float64(first+last)/2, float64(last-first+1)
		}
		m.Inputs.Set(bar, tenth(length))
		if m.Inputs.Set(scale, nil); !upright || r.barAcross == 0 {
			m.Inputs["bar-column"], m.Inputs["bar-row"] = *tenth(middle.X), *tenth(middle.Y)
		}
	}}}
	if r.method == 1 {
		return append(tools, Tool{Name: i18n.T("Mark points"), Hint: i18n.T("Click on the rounding only, not on the faces. Click a point again to remove it."), Apply: func(m *study.Model, _, at figure.Point) {
			before := len(m.Rows)
			if m.Rows = slices.DeleteFunc(m.Rows, func(p study.Inputs) bool {
				return math.Hypot(p["column"]-at.X, p["row"]+at.Y) < float64(r.picture.Width)/120
			}); len(m.Rows) == before {
				m.Rows = append(m.Rows, study.Inputs{"column": *tenth(at.X), "row": *tenth(-at.Y)})
			}
		}})
	}
	return append(tools,
		Tool{Name: i18n.T("Crop"), Box: true, Hint: i18n.T("Drag a box over the edge, with a tenth or more of each face. Leave the caption out. A click takes the whole image."), Apply: func(m *study.Model, from, to figure.Point) {
			for i, side := range []float64{min(from.X, to.X), min(-from.Y, -to.Y), max(from.X, to.X), max(-from.Y, -to.Y)} {
				if m.Inputs.Set(cropKeys[i], new(math.Round(max(0, side)))); math.Hypot(to.X-from.X, to.Y-from.Y) < 5 {
					m.Inputs.Set(cropKeys[i], nil)
				}
			}
		}},
		Tool{Name: i18n.T("Move the band"), Hint: i18n.T("Drag an end of the band to where the brightness stops changing."), Apply: func(m *study.Model, from, to figure.Point) {
			middle, end := (r.band.From+r.band.To)/2, study.InputKey("band-from")
			if !known(middle) {
				middle = float64(r.area.Min.Y+r.area.Max.Y) / 2
			}
			if -from.Y > middle {
				end = "band-to"
			}
			m.Inputs.Set(end, tenth(max(0, -to.Y)))
		}})
}
