package edge

import (
	"math"
	"slices"

	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

func (c *forcesCase) drawAgainstThickness() []figure.Graph {
	thickest := max(2, 1.25*c.steady.Thickness) // a/ρ: past the bend of P(a), and past the user's cut
	return []figure.Graph{c.forcesUpTo(thickest), c.specificForceUpTo(thickest)}
}

func (c *forcesCase) forcesUpTo(thickest float64) figure.Graph {
	const steps = 80
	var pz, py []figure.Point
	for _, a := range sketch.Steps(0, thickest, steps) {
		chip := c.steady.Chip(a)
		pz = append(pz, sketch.Point(a, c.newtons(chip.Pz)))
		py = append(py, sketch.Point(a, c.newtons(chip.Py)))
	}

	sharpPz, sharpPy, _ := c.steady.Sharp()
	sharp := func(component study.Component, slope float64) figure.Layer {
		end := sketch.Point(thickest, c.newtons(thickest*slope))
		return sketch.Coloured(figure.Dashed, "", component, sketch.Point(0, 0), end)
	}

	own := c.steady
	return figure.Graph{
		Title: i18n.T("Forces, beside a sharp tool's (dashed)"),
		X:     sketch.AxisFromZero("a/ρ", ""),
		Y:     sketch.AxisFromZero("P", unit.Newtons()),
		Layers: []figure.Layer{
			sketch.Coloured(figure.Line, study.Pz.Symbol(), study.Pz, pz...),
			sketch.Coloured(figure.Line, study.Py.Symbol(), study.Py, py...),
			sharp(study.Pz, sharpPz),
			sharp(study.Py, sharpPy),
			sketch.YourCut(
				sketch.Point(own.Thickness, c.newtons(own.Pz)),
				sketch.Point(own.Thickness, c.newtons(own.Py))),
		},
	}
}

func (c *forcesCase) specificForceUpTo(thickest float64) figure.Graph {
	const steps = 120
	specific := func(a float64) float64 { return c.cut.ShearStress * c.steady.Chip(a).Pz / a }
	from := c.thinnest / 4 // it grows without bound towards 0
	curve := figure.Sampled(from, thickest, steps, specific)
	aboveTheGraph := 100 * specific(c.thinnest)
	tooThin := figure.Rectangle(0, 0, c.thinnest, aboveTheGraph)
	sharpPz, _, _ := c.steady.Sharp()

	g := figure.Graph{
		Title: i18n.T("Specific force"),
		X:     sketch.AxisFromZero("a/ρ", ""),
		Y:     sketch.AxisFromZero("P_{z}/(a·b)", unit.MPa()),
		Layers: []figure.Layer{
			sketch.Clipped(sketch.Layer(figure.Band, i18n.T("unprofitable"), sketch.Measured, tooThin...)),
			sketch.Coloured(figure.Line, "", study.Pz, curve...),
			sketch.Level(i18n.T("sharp tool"), c.cut.ShearStress*sharpPz),
		},
	}
	if own := c.steady.Thickness; own >= from {
		g.Layers = append(g.Layers, sketch.YourCut(sketch.Point(own, specific(own))))
	}
	return g
}

func (c *forcesCase) drawStresses() []figure.Graph {
	const (
		steps = 200
		// pastRounding is an arc length, in radii, past which the tool is straight and the stresses are constant.
		pastRounding = 2.2
	)
	contact := c.state.Contact
	places := append(sketch.Steps(0, min(contact, pastRounding), steps), contact)

	var normals, shears []figure.Point
	for _, s := range places {
		normal, shear := c.state.Stress(s)
		x := microns(c.cut.Radius) * s
		normals = append(normals, sketch.Point(x, c.cut.ShearStress*normal))
		shears = append(shears, sketch.Point(x, c.cut.ShearStress*shear))
	}
	return []figure.Graph{{
		Title: i18n.T("Stresses along the contact, from K to B"),
		X:     sketch.AxisFromZero("s", unit.Microns()),
		Y:     sketch.AxisFromZero("σ, τ", unit.MPa()),
		Layers: []figure.Layer{
			sketch.Line(i18n.T("normal σ"), sketch.Model, normals...),
			sketch.Line(i18n.T("shear τ"), sketch.Measured, shears...),
			sketch.Level("", 0),
		},
	}}
}

// entrySteps is the number of steps from the start of a whole cut to its thickest place.
const entrySteps = 200

// wholeCut returns a cut that thickens at the entry slope to the user's thickness, and thins again.
func (c *forcesCase) wholeCut() []model.Sample {
	thickest := max(c.thickness, c.cut.Radius/20) // even with no thickness there is something to draw
	slope := math.Tan(c.entrySlope * unit.RadiansPerDegree)
	var samples []model.Sample
	for step := 0.0; step <= 2*entrySteps; step++ {
		fromNearerEnd := min(step, 2*entrySteps-step)
		samples = append(samples, model.Sample{
			Path:      step / entrySteps * thickest / slope,
			Thickness: thickest * fromNearerEnd / entrySteps,
		})
	}
	return samples
}

func (c *forcesCase) drawWholeCut() []figure.Graph {
	samples := c.wholeCut()
	whole, _ := c.cut.Whole(samples, c.kept) // solve has checked the inputs
	var pz, py []figure.Point
	for i, f := range whole {
		thickness := microns(samples[i].Thickness)
		pz = append(pz, sketch.Point(thickness, f.Pz))
		py = append(py, sketch.Point(thickness, f.Py))
	}
	pzIn, pzOut := branches(pz, entrySteps)
	pyIn, pyOut := branches(py, entrySteps)

	g := figure.Graph{
		Title: i18n.T("A whole cut: going in (dashed) and coming out"),
		X:     sketch.AxisFromZero("a", unit.Microns()),
		Y:     sketch.AxisFromZero("P", unit.Newtons()),
		Layers: []figure.Layer{
			sketch.Coloured(figure.Dashed, "", study.Pz, pzIn...),
			sketch.Coloured(figure.Dashed, "", study.Py, pyIn...),
			sketch.Coloured(figure.Line, study.Pz.Symbol(), study.Pz, pzOut...),
			sketch.Coloured(figure.Line, study.Py.Symbol(), study.Py, pyOut...),
		},
	}
	if start := slices.IndexFunc(whole, func(f model.Forces) bool { return f.Flowing }); start >= 0 {
		g.Layers = append(g.Layers, sketch.Rings(i18n.T("the chip starts"), pz[start], py[start]))
	} else {
		g.Title += ". " + i18n.T("No chip starts")
	}
	return []figure.Graph{g}
}

// branches parts a loop of force against thickness at its thickest point, which is in both.
func branches(loop []figure.Point, thickest int) (rising, falling []figure.Point) {
	if thickest >= len(loop) {
		return loop, nil
	}
	return slices.Clone(loop[:thickest+1]), loop[thickest:]
}
