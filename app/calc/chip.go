package calc

import (
	"math"
	"slices"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/chip"
)

const degree = math.Pi / 180

func rakeInput(value *float64, example float64) *Input {
	return number(value, "rake", study.Rake.Name(), "γ", "°", example).within(-60, 60).usual(-20, 30)
}

func compressionInput(value *float64, symbol string) *Input {
	return number(value, "compression", i18n.T("chip compression"), symbol, "", 2.2).within(0.1, 100).usual(1.2, 5)
}

func shearCaveat() string {
	return i18n.T("After Datsenko and Antoniuk (2015). The shear angle is by Time's formula, which takes the shear zone for one plane.")
}

// nextChipRun returns the first run of the study's experiments that lacks its ξ, and its number.
func nextChipRun(d *study.Data) (int, *study.Run) {
	for series := range d.Plan.Experiments() {
		for i, run := range series.Runs {
			if _, has := run.Responses[study.Compression]; !has && slices.Contains(series.Experiment.Responses, study.Compression) {
				return d.Plan.Number(series, i), &series.Runs[i]
			}
		}
	}
	return 0, nil
}

// ofChipRun returns a level of the run whose chip is measured next.
func (l *Lab) ofChipRun(f study.Factor) func() float64 {
	return func() float64 {
		if _, run := nextChipRun(l.Data); run != nil {
			if v, set := run.Levels[f]; set {
				return v
			}
		}
		return none
	}
}

func chipByWeight() Calculator {
	return Calculator{Key: "chip", Topic: Chip, Name: i18n.T("By weight"), Title: i18n.T("Chip compression by weight"), Caveat: shearCaveat(), declare: func(k *Case) {
		var mass, length, density, depth, feed, section, rake float64
		k.Inputs = []*Input{
			number(&mass, "mass", i18n.T("mass of the chip"), "G", i18n.T("mg"), 500).usual(50, 2000).required().under(i18n.T("A piece of chip")),
			number(&length, "length", i18n.T("its length"), "l", mm(), 80).usual(5, 200).required(),
			number(&density, "density", i18n.T("density"), "ρ", i18n.T("g/cm³"), 7.85).within(0.1, 25).usual(1, 20).required(),
			number(&depth, "depth", study.Depth.Name(), "t", mm(), 1).usual(0.1, 5).required().from(k.Lab.ofChipRun(study.Depth)).under(i18n.T("The cut")),
			number(&feed, "feed", study.Feed.Name(), "S", study.Feed.Unit(), 0.35).usual(0.05, 1).required().from(k.Lab.ofChipRun(study.Feed)),
			rakeInput(&rake, 10).required().from(k.Lab.ofChipRun(study.Rake)),
			number(&section, "section", i18n.T("true section, if not t·S"), "", i18n.T("mm²"), none),
		}
		k.solve = func() error {
			xi, err := chip.ByWeight(mass, density, cell(k.Entries.Inputs, "section", depth*feed), length)
			if err != nil {
				return err
			}
			return k.shear(xi, rake, "mass")
		}
	}}
}

func chipByThickness() Calculator {
	return Calculator{Key: "chip thickness", Topic: Chip, Name: i18n.T("By thickness"), Title: i18n.T("Chip compression by thickness"), Caveat: shearCaveat() + " " +
		i18n.T("The continuity is reported beside ξ; how the paper applies it is not known."), declare: func(k *Case) {
		var thickness, notch, cut, rake float64
		k.Inputs = []*Input{
			number(&thickness, "chip-thickness", i18n.T("thickness over its ridges"), "a_{1}", mm(), 0.62).usual(0.05, 2).required().under(i18n.T("A piece of chip")),
			number(&notch, "notch", i18n.T("depth of its notches"), "h", mm(), 0).orZero().usual(0, 0.5),
			number(&cut, "thickness", i18n.T("thickness of cut"), "a", mm(), 0.25).usual(0.02, 1).required().under(i18n.T("The cut")).from(func() float64 {
				return k.Lab.ofChipRun(study.Feed)() * math.Sin(k.Lab.ofChipRun(study.PlanAngle)()*degree)
			}),
			rakeInput(&rake, 10).required().from(k.Lab.ofChipRun(study.Rake)),
		}
		k.solve = func() error {
			xi, continuity, err := chip.ByThickness(thickness, notch, cut)
			if err != nil {
				return k.Input("notch").refuse(i18n.Errorf("the notches are deeper than the chip is thick"))
			}
			if err := k.shear(xi, rake, "chip-thickness"); err != nil {
				return err
			}
			if k.add("continuity", i18n.T("continuity"), "K", continuity, ""); continuity <= 0 {
				k.warn(i18n.T("The notches are at least twice as deep as the cut is thick, so the continuity has no meaning."))
			}
			return nil
		}
	}}
}

func noShear(xi, rake float64) error {
	return i18n.Errorf("the chip compression is %s, and at a rake angle of %s it must be above sin γ = %s", digits(xi, 3), amount(rake, "°"), digits(math.Sin(rake*degree), 3))
}

// shear adds what follows from a measured ξ.
func (k *Case) shear(xi, rake float64, measured study.InputKey) error {
	angle, strain, err := chip.Shear(xi, rake)
	if err != nil {
		return k.Input(measured).refuse(noShear(xi, rake))
	}
	k.add("compression", i18n.T("chip compression"), "ξ", xi, "")
	k.add("shear_angle", i18n.T("shear angle"), "Φ", angle, "°")
	k.add("shear_strain", i18n.T("shear strain"), "ε", strain, "")
	if k.Verdict = i18n.T("The chip is %s times as thick as the cut. The metal shears at %s to the cutting speed.", digits(xi, 3), amount(angle, "°")); xi < 1 || xi > 10 {
		k.warn(i18n.T("A chip compression outside 1 to 10 is rare: check the measurements and their units."))
	}
	k.view(i18n.T("Shear zone"), func() []figure.Graph { return one(shearZone(xi, rake*degree, angle*degree)) })
	if number, run := nextChipRun(k.Lab.Data); run != nil {
		k.Actions = append(k.Actions, Action{Label: i18n.T("Enter ξ in run %d", number), Edit: func(d *study.Data) error {
			for _, in := range k.Inputs { // the next run has its own settings
				if known(in.OwnValue()) {
					delete(d.Models[k.Key].Inputs, in.Key)
				}
			}
			return d.Plan.SetResponse(run.ID, study.Compression, new(i18n.Rounded(xi)))
		}})
	}
	return nil
}

// shearZone draws the cut to scale, in units of its thickness, with the edge at the origin.
func shearZone(xi, rake, phi float64) figure.Graph {
	size := max(2.6, 1.25*xi)
	face := func(from figure.Point, length float64) figure.Point {
		return pt(from.X+length*math.Sin(rake), from.Y+length*math.Cos(rake))
	}
	edge, top := pt(0, 0), pt(-1/math.Tan(phi), 1)
	left, right := min(top.X, 0)-0.55*size, 0.75*size+max(0, size*math.Sin(rake))
	rise := top.X*math.Sin(rake) + math.Cos(rake) // of the shear plane's end, along the rake face
	outer := func(along float64) figure.Point { return face(top, along-rise) }
	end, shears := max(size, rise+0.6*size), layer(figure.Segments, "", chipShade)
	for along := 0.1 * size; along < end-max(0, rise); along += 0.1 * size {
		shears.Points = append(shears.Points, face(edge, along), face(top, along))
	}
	across, mark := end-0.15*size, 0.45*math.Hypot(top.X, 1)
	a, b := face(edge, across), outer(across)
	middle := pt((a.X+b.X)/2, (a.Y+b.Y)/2)
	return figure.Graph{Title: i18n.T("The shear zone, to scale"), Equal: true, Bare: true, Layers: []figure.Layer{
		layer(figure.Solid, i18n.T("work"), workShade, pt(left, 1), top, edge, pt(right, 0), pt(right, -0.35*size), pt(left, -0.35*size)),
		layer(figure.Solid, i18n.T("chip"), chipShade, edge, top, outer(end), face(edge, end)), free(shears),
		layer(figure.Solid, i18n.T("tool"), 0, edge, face(edge, 0.8*end), pt(right, 0.8*end*math.Cos(rake)), pt(right, 0.14*right)),
		line(i18n.T("shear plane"), 7, []figure.Point{edge, top}),
		layer(figure.Dashed, "", 0, pt(left, 0), edge, pt(0, 0.75*end)),
		layer(figure.Thin, "", 7, figure.Arc(edge, mark, mark, math.Pi-phi, math.Pi)...),
		note(-mark-0.2*size, -0.08*size, "Φ = "+amount(phi/degree, "°")),
		note(face(edge, 0.6*end).X+0.26*size, 0.6*end*math.Cos(rake), "γ = "+withUnit(i18n.Short(rake/degree), "°")),
		layer(figure.Arrow, "", 0, pt(left+0.15*size, 0.5), pt(left+0.15*size, 1)), layer(figure.Arrow, "", 0, pt(left+0.15*size, 0.5), pt(left+0.15*size, 0)), note(left+0.22*size, 0.5, "a"),
		layer(figure.Arrow, "", 0, middle, a), layer(figure.Arrow, "", 0, middle, b), note(middle.X, middle.Y+0.08*size, "a_{1} = "+digits(xi, 3)+"·a"),
		layer(figure.Arrow, "", 0, pt(left+0.1*size, -0.22*size), pt(left+0.45*size, -0.22*size)), note(left+0.52*size, -0.22*size, "V"),
	}}
}
