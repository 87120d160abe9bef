package calc

import (
	"math"
	"slices"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/edge"
)

// field draws the slip lines to scale, in µm.
func (e *edgeCase) field() []figure.Graph {
	const clearance = 10 * degree // for the drawing alone: the model does not depend on it
	s, unit := e.state, 1000*e.Radius
	d := s.Drawing(14)
	scaled := func(points ...edge.Point) (out []figure.Point) {
		for _, p := range points {
			out = append(out, pt(unit*p.X, unit*p.Y))
		}
		return out
	}
	tool := func(from, to float64) (points []edge.Point) {
		rounded := max(from, min(to, math.Pi/2+e.Rake*degree))
		for _, p := range figure.Sampled(from, rounded, 48, math.Abs) {
			points = append(points, s.Tool(p.X))
		}
		return append(points, s.Tool(to))
	}
	size := max(2, d.C.X, d.B.Y)
	far, flank := 40*size, s.Tool(-clearance)
	left, right, top, bottom := min(-0.3*size, d.B.X-0.2*size), max(d.C.X, 1)+0.25*size, max(d.B.Y, s.Thickness, 1.2)+0.35*size, -0.22*size
	g := figure.Graph{Title: i18n.T("The slip-line field of a steady chip, to scale"), Equal: true, X: axis("x", microns()), Y: axis("y", microns()), Layers: []figure.Layer{
		layer(figure.Labels, "", 0, scaled(edge.Point{X: left, Y: bottom}, edge.Point{X: right, Y: top})...),
		free(layer(figure.Solid, i18n.T("work"), workShade, scaled(slices.Concat([]edge.Point{{X: -far}}, tool(0, s.Contact), []edge.Point{d.C, {X: far, Y: s.Thickness}, {X: far, Y: -far}, {X: -far, Y: -far}})...)...))}}
	g.X.Tight, g.Y.Tight = true, true
	if s.Flowing { // the chip leaves along the tool's tangent at B
		ahead, length := s.Tool(s.Contact+1e-6), 0.3*size/1e-6
		away := func(p edge.Point) edge.Point {
			return edge.Point{X: p.X + length*(ahead.X-d.B.X), Y: p.Y + length*(ahead.Y-d.B.Y)}
		}
		g.Layers = append(g.Layers, free(layer(figure.Solid, i18n.T("chip"), chipShade, scaled(d.B, d.C, away(d.C), away(d.B))...)))
	} else {
		g.Title = i18n.T("The slip-line field of the bulge, to scale")
	}
	g.Layers = append(g.Layers, free(layer(figure.Solid, i18n.T("tool"), 0, scaled(append(tool(-clearance, far), edge.Point{X: flank.X - far, Y: flank.Y + far*math.Tan(clearance)})...)...)))
	for family, lines := range [][][]edge.Point{d.Straight, d.Curved} {
		for _, points := range lines {
			g.Layers = append(g.Layers, layer(figure.Thin, "", []int{modelShade, 3}[family], scaled(points...)...))
		}
	}
	n := s.Stagnation()
	g.Layers = append(g.Layers, layer(figure.Solid, i18n.T("dead zone"), 7, scaled(d.DeadZone...)...), line(i18n.T("plastic zone"), modelShade, scaled(append(d.Boundary, d.B)...)))
	for i, p := range []edge.Point{{}, d.B, d.C, n} {
		if i < 3 || s.Contact >= math.Asin(n.X) && len(d.DeadZone) > 0 {
			shift := [][2]float64{{0, -1}, {-1, 0.4}, {0.9, 0.7}, {0.5, -1}}[i]
			g.Layers = append(g.Layers, layer(figure.Dots, "", 7, scaled(p)...), note(unit*(p.X+0.04*size*shift[0]), unit*(p.Y+0.04*size*shift[1]), "KBCN"[i:i+1]))
		}
	}
	return one(g)
}

func forceLayer(mark figure.Mark, name string, c study.Component, points []figure.Point) figure.Layer {
	return figure.Layer{Name: name, Mark: mark, Colour: c, Points: points}
}

func (e *edgeCase) againstThickness() []figure.Graph {
	a, unit := e.steady.Thickness, e.ShearStress*e.Width*e.Radius
	end := max(2, 1.25*a)
	sharpPz, sharpPy, _ := e.steady.Sharp()
	forces := figure.Graph{Title: i18n.T("Forces, beside a sharp tool's (dashed)"), X: fromZero("a/ρ", ""), Y: fromZero("P", newtons()), Layers: []figure.Layer{
		forceLayer(figure.Line, study.Pz.Symbol(), study.Pz, figure.Sampled(0, end, 80, func(a float64) float64 { return unit * e.steady.Chip(a).Pz })),
		forceLayer(figure.Line, study.Py.Symbol(), study.Py, figure.Sampled(0, end, 80, func(a float64) float64 { return unit * e.steady.Chip(a).Py })),
		forceLayer(figure.Dashed, "", study.Pz, []figure.Point{{}, pt(end, unit*end*sharpPz)}), forceLayer(figure.Dashed, "", study.Py, []figure.Point{{}, pt(end, unit*end*sharpPy)}),
		layer(figure.Rings, i18n.T("your cut"), 7, pt(a, unit*e.steady.Pz), pt(a, unit*e.steady.Py))}}
	specific := func(a float64) float64 { return e.ShearStress * e.steady.Chip(a).Pz / a }
	pressure := figure.Graph{Title: i18n.T("Specific force"), X: fromZero("a/ρ", ""), Y: fromZero("P_{z}/(a·b)", i18n.T("MPa")), Layers: []figure.Layer{
		free(layer(figure.Band, i18n.T("unprofitable"), measuredShade, figure.Rectangle(0, 0, e.least, 100*specific(e.least))...)),
		forceLayer(figure.Line, "", study.Pz, figure.Sampled(e.least/4, end, 120, specific)), level(i18n.T("sharp tool"), e.ShearStress*sharpPz)}}
	if a >= e.least/4 {
		pressure.Layers = append(pressure.Layers, here(a, specific(a)))
	}
	return []figure.Graph{forces, pressure}
}

func (e *edgeCase) stresses() []figure.Graph {
	unit := 1000 * e.Radius
	g := figure.Graph{Title: i18n.T("Stresses along the contact, from K to B"), X: fromZero("s", microns()), Y: fromZero("σ, τ", i18n.T("MPa")),
		Layers: []figure.Layer{line(i18n.T("normal σ"), modelShade, nil), line(i18n.T("shear τ"), measuredShade, nil), level("", 0)}}
	for _, p := range append(figure.Sampled(0, min(e.state.Contact, 2.2), 200, math.Abs), pt(e.state.Contact, 0)) {
		normal, shear := e.state.Stress(p.X)
		for i, stress := range []float64{normal, shear} {
			g.Layers[i].Points = append(g.Layers[i].Points, pt(unit*p.X, e.ShearStress*stress))
		}
	}
	return one(g)
}

// wholeCut draws a cut that thickens at the entry slope to the user's thickness, and thins again.
func (e *edgeCase) wholeCut() []figure.Graph {
	const half = 200
	peak := max(e.thickness, e.Radius/20)
	var samples []edge.Sample
	for i := 0.0; i <= 2*half; i++ {
		samples = append(samples, edge.Sample{Path: i / half * peak / math.Tan(e.slope*degree), Thickness: peak * min(i, 2*half-i) / half})
	}
	forces, _ := e.Whole(samples, e.kept) // solve has checked the inputs
	g := figure.Graph{Title: i18n.T("A whole cut: going in (dashed) and coming out"), X: fromZero("a", microns()), Y: fromZero("P", newtons()), Layers: []figure.Layer{
		forceLayer(figure.Dashed, "", study.Pz, nil), forceLayer(figure.Dashed, "", study.Py, nil), forceLayer(figure.Line, study.Pz.Symbol(), study.Pz, nil), forceLayer(figure.Line, study.Py.Symbol(), study.Py, nil)}}
	for i, f := range forces {
		for j, force := range []float64{f.Pz, f.Py} {
			for branch, on := range []bool{i <= half, i >= half} {
				if on {
					g.Layers[2*branch+j].Points = append(g.Layers[2*branch+j].Points, pt(1000*samples[i].Thickness, force))
				}
			}
		}
	}
	if i := slices.IndexFunc(forces, func(f edge.Forces) bool { return f.Flowing }); i >= 0 {
		g.Layers = append(g.Layers, layer(figure.Rings, i18n.T("the chip starts"), 7, pt(1000*samples[i].Thickness, forces[i].Pz), pt(1000*samples[i].Thickness, forces[i].Py)))
	} else {
		g.Title += ". " + i18n.T("No chip starts")
	}
	return one(g)
}
