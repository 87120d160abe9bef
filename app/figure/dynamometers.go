package figure

import (
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Dynamometer is the diagram of how a kind of dynamometer works.
type Dynamometer int

// The kinds.
const (
	Mechanical Dynamometer = iota
	Hydraulic
	StrainGauge
	UDM
)

func rect(x0, y0, x1, y1 float64) []xy { return []xy{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}} }

func (k sketch) dial(centre xy) {
	k.body(k.Paper(), arc(centre, 9, 9, 0, 360)...)
	for degrees := -30.0; degrees <= 210; degrees += 30 {
		k.line(k.Muted(), centre.plus(heading(degrees), 7), centre.plus(heading(degrees), 9))
	}
	k.line(k.Alert(), centre, centre.plus(heading(50), 7))
}

// holder draws a tool with its tip at the left, and the force on it.
func (k sketch) holder(tip xy, length float64) {
	k.body(k.tool(), tip, tip.plus(xy{length, 0}, 1), tip.plus(xy{length, -7}, 1), tip.plus(xy{2, -7}, 1))
	k.arrow(k.Colour(study.Pz), tip.plus(xy{0, 16}, 1), tip, "P_{z}", xy{5, 12})
}

// Draw draws the diagram.
func (d Dynamometer) Draw(c draw.Canvas, s Style) {
	k := newSketch(c, s, 100, 66)
	switch d {
	case Mechanical:
		k.holder(xy{8, 44}, 36)
		k.body(k.work(), rect(30, 33, 86, 37)...)
		k.body(k.Rule(), rect(86, 8, 96, 52)...)
		k.dashed(xy{86, 33}, xy{66, 32}, xy{48, 29.5}, xy{30, 26})
		k.line(k.Ink(), xy{38, 33}, xy{38, 22})
		k.dial(xy{38, 13})
		k.label(k.Ink(), xy{65, 42}, i18n.T("spring beam"))
		k.label(k.Ink(), xy{64, 12}, i18n.T("dial gauge"))
	case Hydraulic:
		oil := k.Tint(k.Colour(study.Pz), 0.25)
		k.holder(xy{8, 46}, 50)
		k.body(k.Rule(), xy{54, 39}, xy{58, 32}, xy{50, 32})
		k.body(oil, xy{14, 26}, xy{34, 26}, xy{34, 13}, xy{80, 13}, xy{80, 32}, xy{83, 32}, xy{83, 10}, xy{14, 10})
		k.body(k.Rule(), xy{14, 26}, xy{34, 26}, xy{34, 30}, xy{26, 30}, xy{26, 39}, xy{22, 39}, xy{22, 30}, xy{14, 30})
		k.dial(xy{81.5, 40})
		k.label(k.Ink(), xy{24, 18}, i18n.T("oil"))
		k.label(k.Ink(), xy{46, 27}, i18n.T("piston"))
		k.label(k.Ink(), xy{80, 55}, i18n.T("manometer"))
	case StrainGauge:
		corners := []xy{{50, 60}, {76, 34}, {50, 8}, {24, 34}}
		k.line(k.Ink(), append(corners, corners[0])...)
		for i, name := range []string{"R₃", "R₄", "R₂", "R₁"} {
			middle, fill := xy{}.plus(corners[i], 0.5).plus(corners[(i+1)%4], 0.5), k.work()
			if i == 3 {
				fill = k.tool()
			}
			k.body(fill, rect(middle.x-6, middle.y-4, middle.x+6, middle.y+4)...)
			k.label(k.Ink(), middle, name)
		}
		k.line(k.Ink(), corners[0], corners[2])
		k.body(k.Paper(), arc(xy{50, 34}, 7, 7, 0, 360)...)
		k.label(k.Ink(), xy{50, 34}, i18n.T("mV"))
		k.line(k.Ink(), corners[3], xy{10, 34}, xy{10, 3}, xy{40, 3})
		k.line(k.Ink(), corners[1], xy{90, 34}, xy{90, 3}, xy{60, 3})
		k.label(k.Ink(), xy{50, 3}, "5 "+i18n.T("V"))
		k.label(k.Ink(), xy{20, 56}, i18n.T("strain gauge"))
	case UDM:
		k.body(k.Rule(), xy{14, 4}, xy{96, 4}, xy{96, 40}, xy{70, 40}, xy{70, 36}, xy{92, 36}, xy{92, 8}, xy{18, 8}, xy{18, 36}, xy{40, 36}, xy{40, 40}, xy{14, 40})
		k.body(k.work(), xy{28, 18}, xy{82, 18}, xy{82, 26}, xy{64, 26}, xy{64, 42}, xy{46, 42}, xy{46, 26}, xy{28, 26})
		for _, x := range []float64{32, 74} {
			k.body(k.Colour(study.Pz), rect(x, 8, x+4, 18)...)
			k.body(k.Colour(study.Pz), rect(x, 26, x+4, 36)...)
		}
		k.body(k.Colour(study.Py), rect(18, 20, 28, 24)...)
		k.body(k.Colour(study.Py), rect(82, 20, 92, 24)...)
		k.holder(xy{24, 49}, 44)
		k.label(k.Ink(), xy{55, 22}, i18n.T("plate"))
		k.label(k.Ink(), xy{55, 13}, i18n.T("supports"))
	}
}
