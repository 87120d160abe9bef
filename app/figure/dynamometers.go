package figure

import (
	"image/color"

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

// Draw draws the diagram.
func (d Dynamometer) Draw(c draw.Canvas, s Style) {
	k := newSketch(c, s, 100, 66)
	switch d {
	case Mechanical:
		k.mechanical()
	case Hydraulic:
		k.hydraulic()
	case StrainGauge:
		k.bridge()
	case UDM:
		k.udm()
	}
}

func (k sketch) dial(centre xy) {
	const radius, needle = 9, 7
	k.body(k.Paper(), circle(centre, radius)...)
	for degrees := -30.0; degrees <= 210; degrees += 30 {
		k.line(k.Muted(), centre.towards(degrees, needle), centre.towards(degrees, radius))
	}
	k.line(k.Alert(), centre, centre.towards(50, needle))
}

// loadedTool draws a tool with its tip at the left, and the force on it.
func (k sketch) loadedTool(tip xy, length float64) {
	k.body(k.toolColour(), tip, tip.plus(xy{length, 0}), tip.plus(xy{length, -7}), tip.plus(xy{2, -7}))
	k.arrow(k.Colour(study.Pz), tip.plus(xy{0, 16}), tip, "P_{z}", xy{5, 12})
}

func (k sketch) mechanical() {
	beam := rectangleCorners(30, 33, 86, 37)
	frame := rectangleCorners(86, 8, 96, 52)
	bentBeam := []xy{{86, 33}, {66, 32}, {48, 29.5}, {30, 26}}
	plunger := []xy{{38, 33}, {38, 22}}

	k.loadedTool(xy{8, 44}, 36)
	k.body(k.workColour(), beam...)
	k.body(k.Rule(), frame...)
	k.dashed(bentBeam...)
	k.line(k.Ink(), plunger...)
	k.dial(xy{38, 13})

	k.label(k.Ink(), xy{65, 42}, i18n.T("spring beam"))
	k.label(k.Ink(), xy{64, 12}, i18n.T("dial gauge"))
}

func (k sketch) hydraulic() {
	pivot := []xy{{54, 39}, {58, 32}, {50, 32}}
	oil := []xy{{14, 26}, {34, 26}, {34, 13}, {80, 13}, {80, 32}, {83, 32}, {83, 10}, {14, 10}}
	piston := []xy{{14, 26}, {34, 26}, {34, 30}, {26, 30}, {26, 39}, {22, 39}, {22, 30}, {14, 30}}

	k.loadedTool(xy{8, 46}, 50)
	k.body(k.Rule(), pivot...)
	k.body(k.Tint(k.Colour(study.Pz), 0.25), oil...)
	k.body(k.Rule(), piston...)
	k.dial(xy{81.5, 40})

	k.label(k.Ink(), xy{24, 18}, i18n.T("oil"))
	k.label(k.Ink(), xy{46, 27}, i18n.T("piston"))
	k.label(k.Ink(), xy{80, 55}, i18n.T("manometer"))
}

// bridge draws four resistors, of which R₁ is the strain gauge, with the meter and the supply.
func (k sketch) bridge() {
	top := xy{50, 60}
	right := xy{76, 34}
	bottom := xy{50, 8}
	left := xy{24, 34}
	k.line(k.Ink(), top, right, bottom, left, top)
	k.resistor(top, right, "R₃", k.workColour())
	k.resistor(right, bottom, "R₄", k.workColour())
	k.resistor(bottom, left, "R₂", k.workColour())
	k.resistor(left, top, "R₁", k.toolColour())

	meter := xy{50, 34}
	k.line(k.Ink(), top, bottom)
	k.body(k.Paper(), circle(meter, 7)...)
	k.label(k.Ink(), meter, i18n.T("mV"))

	k.line(k.Ink(), left, xy{10, 34}, xy{10, 3}, xy{40, 3})
	k.line(k.Ink(), right, xy{90, 34}, xy{90, 3}, xy{60, 3})
	k.label(k.Ink(), xy{50, 3}, "5 "+i18n.T("V"))
	k.label(k.Ink(), xy{20, 56}, i18n.T("strain gauge"))
}

func (k sketch) resistor(from, to xy, name string, fill color.Color) {
	middle := from.plus(to).times(0.5)
	k.body(fill, rectangleCorners(middle.x-6, middle.y-4, middle.x+6, middle.y+4)...)
	k.label(k.Ink(), middle, name)
}

func (k sketch) udm() {
	housing := []xy{
		{14, 4}, {96, 4}, {96, 40}, {70, 40}, {70, 36}, {92, 36},
		{92, 8}, {18, 8}, {18, 36}, {40, 36}, {40, 40}, {14, 40},
	}
	plate := []xy{{28, 18}, {82, 18}, {82, 26}, {64, 26}, {64, 42}, {46, 42}, {46, 26}, {28, 26}}
	k.body(k.Rule(), housing...)
	k.body(k.workColour(), plate...)

	// Each support has the colour of the force that it feels.
	for _, x := range []float64{32, 74} {
		k.body(k.Colour(study.Pz), rectangleCorners(x, 8, x+4, 18)...)
		k.body(k.Colour(study.Pz), rectangleCorners(x, 26, x+4, 36)...)
	}
	k.body(k.Colour(study.Py), rectangleCorners(18, 20, 28, 24)...)
	k.body(k.Colour(study.Py), rectangleCorners(82, 20, 92, 24)...)

	k.loadedTool(xy{24, 49}, 44)
	k.label(k.Ink(), xy{55, 22}, i18n.T("plate"))
	k.label(k.Ink(), xy{55, 13}, i18n.T("supports"))
}
