package calc

import (
	"math"
	"slices"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/thermal"
)

// sweepSteps is the number of steps in a graph of temperature against an input.
const sweepSteps = 100

// The speeds within which the highest one is looked for, in m/min.
const slowest, fastest = 1.0, 3000.0

type millingCase struct {
	*Case
	mill           thermal.Milling
	ambient, limit float64
	laws           [3]func(study.Levels) float64 // Pz, Py and Px, where the study has them
	now            thermal.Milled
}

func celsius() string { return i18n.T("°C") }

// millColumns declares the inputs that are swept, and that a measurement may give.
func millColumns(m *thermal.Milling) []*Input {
	tooth := toothInputs(&m.Tooth)
	return []*Input{tooth[0],
		number(&m.Feed, "feed", i18n.T("feed per tooth"), "s_{z}", mm(), 0.25).usual(0.03, 0.6).headed("", "fz"),
		number(&m.WidthOfCut, "cut-width", i18n.T("width of cut"), "B", mm(), 85).usual(5, 250).headed("mm", "ae", "width"), tooth[3]}
}

func milling() Calculator {
	return Calculator{Key: "thermal milling", Topic: Temperature, Name: i18n.T("Face milling"), Title: i18n.T("Temperature in face milling"), Caveat: thermalCaveat(), declare: func(k *Case) {
		c := &millingCase{Case: k, laws: [3]func(study.Levels) float64{k.Lab.predictor(study.Pz), k.Lab.predictor(study.Py), k.Lab.predictor(study.Px)}}
		m := &c.mill
		swept := millColumns(m)
		k.Inputs = slices.Concat([]*Input{
			number(&m.Diameter, "diameter", i18n.T("cutter's diameter"), "D", mm(), 125).usual(20, 400).under(i18n.T("The cutter and the cut")),
			number(&m.PlanAngle, "plan-angle", study.PlanAngle.Name(), "φ", "°", 60).within(1, 90).usual(15, 90), swept[2],
			number(&m.Depth, "depth", study.Depth.Name(), "t", mm(), 2.5).usual(0.2, 8), swept[1],
		}, toothInputs(&m.Tooth), []*Input{
			number(&m.ToolDiffusivity, toolDiffusivity, i18n.T("tool's diffusivity"), "ω_{t}", i18n.T("mm²/s"), 10).usual(2, 50),
			number(&c.ambient, "ambient", i18n.T("ambient"), "", celsius(), 20).within(-200, 1000).under(i18n.T("Temperatures")),
			number(&c.limit, "limit", i18n.T("the most allowed"), "", celsius(), 450).within(-200, 3000).usual(100, 1200),
		})
		k.Input("compression").from(func() float64 { return c.ownCompression(*m) })
		k.Input("cutting-force").from(func() float64 { return c.ownForces(*m)[0] })
		k.Input("thrust-force").from(func() float64 { return c.ownForces(*m)[1] })
		k.Columns = append(millColumns(new(thermal.Milling)), number(nil, "temperature", i18n.T("measured temperature"), "Θ", celsius(), none).within(-200, 3000).required().headed("°C", "theta", "temp"))
		k.solve, k.RowsHint = c.solve, i18n.T("Enter the temperatures that you measured. An empty cell has the value of the input on the left.")
	}}
}

// turning returns the turning cut that has the section of a tooth's mean cut.
func turning(m thermal.Milling) study.Levels {
	return study.Levels{study.Feed: m.MeanThickness() / math.Sin(m.PlanAngle*degree), study.Speed: m.Tooth.Speed, study.Rake: m.Tooth.Rake, study.PlanAngle: m.PlanAngle}
}

func (c *millingCase) ownCompression(m thermal.Milling) float64 { return c.Lab.compression(turning(m)) }

// ownForces returns Pz and Pn = √(Py² + Px²) by the study's laws; NaN where it has none.
func (c *millingCase) ownForces(m thermal.Milling) [2]float64 {
	levels, forces := turning(m), [3]float64{none, none, none}
	levels[study.Depth] = m.Depth
	for i, law := range c.laws {
		if law != nil {
			forces[i] = law(levels)
		}
	}
	return [2]float64{forces[0], math.Hypot(forces[1], forces[2])}
}

// varied returns the mill at another speed, feed, width of cut or wear. What came
// from the study follows its laws. Typed forces grow as the thickness to the
// handbook's power, and the flank's friction as the wear.
func (c *millingCase) varied(m thermal.Milling) (thermal.Milled, error) {
	own, growth := c.ownForces(m), math.Pow(m.MeanThickness()/c.mill.MeanThickness(), usualFeedExponent)
	for i, force := range []*float64{&m.Tooth.CuttingForce, &m.Tooth.ThrustForce} {
		if *force *= growth; c.Input([]study.InputKey{"cutting-force", "thrust-force"}[i]).Origin == Own {
			*force = own[i]
		}
	}
	if c.Input("compression").Origin == Own {
		m.Tooth.Compression = c.ownCompression(m)
	}
	if c.mill.Tooth.Wear > 0 {
		m.Tooth.FlankFriction *= m.Tooth.Wear / c.mill.Tooth.Wear
	}
	return m.Solve()
}

// temperature returns the edge's temperature in °C with one of millColumns changed, or NaN.
func (c *millingCase) temperature(column int, value float64) float64 {
	m := c.mill
	*[]*float64{&m.Tooth.Speed, &m.Feed, &m.WidthOfCut, &m.Tooth.Wear}[column] = value
	r, err := c.varied(m)
	if err != nil {
		return none
	}
	return c.ambient + r.Temperature
}

// highestSpeed returns the speed up to which the edge stays under the limit: NaN
// if it never does, and +Inf if it does at every speed that the model can solve.
func (c *millingCase) highestSpeed() float64 {
	low := none
	for high := slowest; high < fastest; high *= 1.4 {
		theta := c.temperature(0, high)
		if theta <= c.limit {
			low = high
		} else if known(theta) {
			for i := 0; i < 30 && known(low); i++ {
				if middle := (low + high) / 2; c.temperature(0, middle) <= c.limit {
					low = middle
				} else {
					high = middle
				}
			}
			return low
		}
	}
	return low * math.Inf(1)
}

func (c *millingCase) solve() (err error) {
	m := c.mill
	if m.WidthOfCut > m.Diameter {
		return c.Input("cut-width").refuse(i18n.Errorf("the width of cut B is %s, more than the cutter's diameter of %s", withUnit(i18n.Number(m.WidthOfCut), mm()), withUnit(i18n.Number(m.Diameter), mm())))
	}
	if c.now, err = m.Solve(); err != nil {
		return c.explainThermal(m.Tooth, err)
	}
	r, highest := c.now, c.highestSpeed()
	c.add("temperature", i18n.T("milling temperature, over ambient"), "Θ·m", r.Temperature, kelvins()).Group = i18n.T("Result")
	c.add("edge_temperature", i18n.T("with the ambient"), "", c.ambient+r.Temperature, celsius())
	c.add("exact_temperature", i18n.T("the same by exact superposition"), "", c.ambient+r.Steady.Mean*r.Cycle.ExactSettled(r.Cycle.CutTime/2), celsius())
	c.add("highest_speed", i18n.T("highest speed allowed"), "V", highest, study.Speed.Unit())
	c.add("rpm", i18n.T("spindle speed"), "n", r.RPM, i18n.T("rev/min")).Group = i18n.T("Kinematics")
	c.add("arc", i18n.T("arc of contact"), "", m.Arc()/degree, "°")
	c.add("cut_time", i18n.T("cutting time"), "t_{p}", r.Cycle.CutTime, seconds())
	c.add("idle_time", i18n.T("idle time"), "t_{x}", r.Cycle.IdleTime, seconds())
	c.add("max_thickness", i18n.T("greatest thickness"), "", m.Thickness(0.5), mm())
	c.add("thickness", i18n.T("mean thickness"), "a", r.Tooth.Thickness, mm())
	c.add("width", i18n.T("width of the chip"), "b", r.Tooth.Width, mm())
	c.addSteady(r.Tooth, r.Steady)
	c.addCycle(r.Cycle, r.Settled, r.Share, "time_function")
	c.add("aspect", i18n.T("shape of the contact"), "α", r.Cycle.Aspect, "")
	c.add("fourier_rate", i18n.T("Fourier number in a second"), "ω_{t}/l²", r.Cycle.FourierRate, i18n.T("1/s"))
	if c.Input("cutting-force").Origin == Own {
		levels := turning(m)
		levels[study.Depth], c.Simulated = m.Depth, c.Lab.Data.Simulated()
		c.warnOutsideLaw(levels)
	}
	c.advise(highest)
	c.view(i18n.T("Cutter"), c.cutter)
	c.view(i18n.T("Cycles"), c.cycles)
	c.view(i18n.T("What to change"), c.sweeps)
	c.compare()
	return nil
}

func (c *millingCase) advise(highest float64) {
	c.Adverse = c.ambient+c.now.Temperature > c.limit
	limit := withUnit(i18n.Number(c.limit), celsius())
	c.Verdict = i18n.T("The edge runs at about %s.", amount(c.ambient+c.now.Temperature, celsius())) + " "
	switch {
	case math.IsNaN(highest):
		c.Verdict += i18n.T("No speed keeps it under %s.", limit)
	case math.IsInf(highest, 1):
		c.Verdict += i18n.T("It stays under %s at any usual speed.", limit)
	default:
		c.Verdict += i18n.T("It stays under %s up to %s.", limit, amount(highest, study.Speed.Unit()))
	}
	best, gain := 0, 0.0
	for i, in := range millColumns(new(c.mill)) {
		if fall := c.ambient + c.now.Temperature - c.temperature(i, 0.8**in.Value); fall > gain {
			best, gain = i, fall
		}
	}
	if gain > 0.5 {
		c.Verdict += " " + i18n.T("Of speed, feed, width and wear, a fifth off %s cools it most: by %s.", c.Columns[best].Symbol, withUnit(digits(gain, 2), kelvins()))
	}
	if c.temperature(3, 0.8*c.mill.Tooth.Wear) > c.ambient+c.now.Temperature+0.5 {
		c.Verdict += " " + i18n.T("In this model wear draws heat off into the work; real wear also raises the forces.")
	}
}
