package figure

import (
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Drill is the diagram of the axial force and the torque on a drill.
type Drill struct{}

// Draw draws the diagram.
func (Drill) Draw(c draw.Canvas, s Style) {
	k := newSketch(c, s, 100, 78)
	tip := xy{50, 16}
	k.body(k.workColour(), rectangleCorners(14, 4, 86, 32)...)
	k.body(k.toolColour(), tip, xy{60, 22}, xy{60, 76}, xy{40, 76}, xy{40, 22})
	for _, y := range []float64{22, 36, 50} { // the flutes
		k.line(k.Muted(), xy{40, y}, xy{60, y + 14})
	}
	k.dashed(xy{50, 2}, xy{50, 78})
	k.label(k.Muted(), xy{72, 9}, i18n.T("work"))

	k.arrow(k.Muted(), xy{24, 68}, xy{24, 50}, "S", xy{-4, 3})
	k.arrow(k.Colour(study.Px), tip, xy{50, 46}, "P_{x}", xy{15, -4})

	turn := ellipseArc(xy{50, 66}, 18, 5, 150, 370)
	k.line(k.Colour(study.M), turn...)
	k.arrow(k.Colour(study.M), turn[len(turn)-1], xy{63, 70}, "M", xy{10, 0})
}

// Cutter is the diagram of the forces on a milling cutter's tooth, seen along its axis.
type Cutter struct{}

// Draw draws the diagram. The cutter turns anticlockwise, against the feed.
func (Cutter) Draw(c draw.Canvas, s Style) {
	const (
		radius    = 28
		teeth     = 8
		toothRoot = 21
		inTheCut  = -60 // degrees
	)
	k := newSketch(c, s, 100, 78)
	centre := xy{44, 46}

	work := []xy{{4, 4}, {96, 4}, {96, 32}}
	work = append(work, ellipseArc(centre, radius, radius, -30, -90)...)
	k.body(k.workColour(), append(work, xy{4, 18})...)

	var outline []xy
	for i := range teeth {
		angle := inTheCut + 360*float64(i)/teeth
		outline = append(outline, centre.towards(angle, radius), centre.towards(angle, toothRoot))
	}
	k.body(k.toolColour(), outline...)

	rotation := ellipseArc(centre, 11, 11, 40, 170)
	k.line(k.Muted(), rotation...)
	k.arrow(k.Muted(), rotation[len(rotation)-1], centre.plus(xy{-11, -3}), "n", xy{4, 0})
	k.arrow(k.Muted(), xy{92, 12}, xy{76, 12}, "S", xy{-4, 0})

	tooth := centre.towards(inTheCut, radius)
	k.arrow(k.Colour(study.Pz), tooth, tooth.towards(inTheCut-90, 24), "P_{z}", xy{-5, 0})
	k.arrow(k.Colour(study.Py), tooth, tooth.towards(inTheCut+180, 18), "P_{y}", xy{6, 2})
}
