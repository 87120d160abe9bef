package calc

import (
	"errors"
	"math"
	"slices"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/chip"
	"cutlab/models/thermal"
)

func thermalCaveat() string {
	return i18n.T("After Ivchenko (2014). The heat fluxes, the factor N, the mean temperature and thickness, and the time function are rebuilt from the theory of heat conduction, and are not the paper's. No accuracy is claimed: the model has not been compared with measurements.")
}

func kelvins() string { return i18n.T("K") }

// toothInputs declares what a continuous cut and a mill's tooth have in common.
func toothInputs(c *thermal.Cut) []*Input {
	conductivity := i18n.T("W/(m·K)")
	return []*Input{
		number(&c.Speed, "speed", study.Speed.Name(), "V", study.Speed.Unit(), 100).within(0.01, 1e5).usual(20, 400).headed("m/min", "vc"),
		rakeInput(&c.Rake, 10).under(i18n.T("The edge")),
		number(&c.Wedge, "wedge", i18n.T("wedge angle"), "β", "°", 72).within(10, 150).usual(45, 100),
		number(&c.Wear, "wear", i18n.T("flank wear"), "h", mm(), 0.3).within(0, 100).usual(0, 1).headed("mm", "VB"),
		compressionInput(&c.Compression, "k").under(i18n.T("Chip and forces")),
		number(&c.CuttingForce, "cutting-force", i18n.T("cutting force"), "P_{z}", newtons(), 1100).usual(100, 4000),
		number(&c.ThrustForce, "thrust-force", i18n.T("thrust force"), "P_{n}", newtons(), 500).orZero().usual(0, 2000),
		number(&c.FlankFriction, "flank-friction", i18n.T("friction on the flank"), "F", newtons(), 100).orZero().usual(0, 500),
		number(&c.WorkConductivity, workConductivity, i18n.T("work's conductivity"), "λ", conductivity, 40).usual(5, 400).under(i18n.T("Materials")),
		number(&c.WorkDiffusivity, workDiffusivity, i18n.T("work's diffusivity"), "ω", i18n.T("mm²/s"), 8).usual(1, 120),
		number(&c.ToolConductivity, toolConductivity, i18n.T("tool's conductivity"), "λ_{t}", conductivity, 27).usual(10, 150),
	}
}

// explainThermal names the input to change for a combination that no cut can have.
func (k *Case) explainThermal(c thermal.Cut, err error) error {
	switch {
	case c.Rake+c.Wedge > 90:
		return k.Input("wedge").refuse(i18n.Errorf("the rake angle and the wedge angle add up to %s; over 90° they leave no clearance", amount(c.Rake+c.Wedge, "°")))
	case errors.Is(err, chip.ErrNoShear):
		return k.Input("compression").refuse(noShear(c.Compression, c.Rake))
	case errors.Is(err, thermal.ErrNoContact):
		return k.Input("rake").refuse(i18n.Errorf("at this rake angle and chip compression the chip has no contact with the tool"))
	case errors.Is(err, thermal.ErrFriction):
		return k.Input("thrust-force").refuse(i18n.Errorf("the thrust force is too small for this rake angle: the friction on the rake face would be negative"))
	case errors.Is(err, thermal.ErrShear):
		return k.Input("thrust-force").refuse(i18n.Errorf("the thrust force is too large for this cutting force: friction would take all the power"))
	case errors.Is(err, thermal.ErrShape):
		return k.Input("wear").refuse(i18n.Errorf("the contacts are so much longer than the cut is wide that the shape factors give no answer"))
	}
	return err
}

// addSteady adds the chain from the contact length to the steady temperatures.
func (k *Case) addSteady(c thermal.Cut, s thermal.Steady) {
	flux, watts := i18n.T("MW/m²"), i18n.T("W")
	k.add("contact_length", i18n.T("contact on the rake face"), "l", s.Contact, mm()).Group = i18n.T("Contact")
	k.add("shear_angle", i18n.T("shear angle"), "Φ", s.ShearAngle, "°")
	k.add("shear_strain", i18n.T("shear strain"), "ε", s.Strain, "")
	k.add("M1", i18n.T("shape factor of the rake"), "M_{1}", s.M1, "")
	k.add("M2", i18n.T("shape factor of the flank"), "M_{2}", s.M2, "")
	k.add("N", i18n.T("their mutual factor"), "N", s.N, "")
	k.add("rake_friction", i18n.T("friction on the rake face"), "F_{r}", s.RakeFriction, newtons()).Group = i18n.T("Heat")
	k.add("shear_power", i18n.T("power of shear"), "W", s.ShearPower, watts)
	k.add("chip_share", i18n.T("the chip's share of it"), "s", s.ChipShare, "")
	k.add("shear_rise", i18n.T("heating by shear"), "Θ_{s}", s.ShearRise, kelvins())
	k.add("q1T", i18n.T("source on the rake"), "q_{1T}", s.RakeSource/1e6, flux)
	k.add("q2T", i18n.T("source on the flank"), "q_{2T}", s.FlankSource/1e6, flux)
	k.add("q1", i18n.T("flux into the rake"), "q_{1}", s.RakeFlux/1e6, flux)
	k.add("q2", i18n.T("flux into the flank"), "q_{2}", s.FlankFlux/1e6, flux)
	k.add("heat.chip", i18n.T("heat into the chip"), "", s.ToChip, watts)
	k.add("heat.tool", i18n.T("heat into the tool"), "", s.ToTool, watts)
	k.add("heat.work", i18n.T("heat into the work"), "", s.ToWork, watts)
	k.add("rake", i18n.T("rake face"), "Θ_{1}", s.Rake, kelvins()).Group = i18n.T("Continuous cut, over ambient")
	k.add("flank", i18n.T("flank"), "Θ_{2}", s.Flank, kelvins())
	k.add("mean", i18n.T("mean over both"), "Θ", s.Mean, kelvins())
	// M is within 13 % of the exact solution for ratios of 1 to 5, and 29 % high at 10.
	factors := i18n.T("the shape factors")
	if k.outside("b/l", c.Width/s.Contact, 1, 10, factors); c.Wear > 0 {
		k.outside("b/h", c.Width/c.Wear, 1, 10, factors)
	} else if c.FlankFriction > 0 {
		k.warn(i18n.T("With no wear the flank does not touch the work, so its friction is left out."))
	}
	if s.Rake > 1450 {
		k.warn(i18n.T("The rake face would be hot enough to melt steel. The model keeps forces and properties constant, and does not hold here."))
	}
}

func steadyCut() Calculator {
	return Calculator{Key: "thermal steady", Topic: Temperature, Name: i18n.T("Continuous cut"), Title: i18n.T("Temperature in a continuous cut"), Caveat: thermalCaveat(), declare: func(k *Case) {
		var c thermal.Cut
		k.Inputs = append([]*Input{number(&c.Thickness, "thickness", i18n.T("thickness of cut"), "a", mm(), 0.2).usual(0.02, 0.6).under(i18n.T("The cut")),
			number(&c.Width, "width", i18n.T("width of the chip"), "b", mm(), 2.8).usual(0.5, 10)}, toothInputs(&c)...)
		for _, in := range k.Inputs {
			in.required()
		}
		k.Input("compression").from(func() float64 { return k.Lab.compression(study.Levels{study.Speed: c.Speed, study.Rake: c.Rake}) })
		k.solve = func() error {
			s, err := c.Steady()
			if err != nil {
				return k.explainThermal(c, err)
			}
			k.addSteady(c, s)
			k.Verdict = i18n.T("The contact runs %s over ambient on average, and the rake face %s.", amount(s.Mean, kelvins()), amount(s.Rake, kelvins()))
			k.view(i18n.T("Heat"), func() []figure.Graph { return []figure.Graph{steadyAgainstSpeed(c, s), heatShares(s)} })
			return nil
		}
	}}
}

// settling returns x after each of the first cycles, and the number of cycles
// until the mean time function is within 1 % of its settled value.
func settling(c thermal.Cycle, mean float64) (first []float64, cycles float64) {
	const shown, most = 10, 2000
	cycles = none
	for n, x := 1, 0.0; n <= most && (n <= shown || !known(cycles)); n++ {
		if !known(cycles) && c.Heating(x+c.CutTime/2) >= 0.99*mean {
			cycles = float64(n)
		}
		if x = c.Next(x); n <= shown {
			first = append(first, x)
		}
	}
	return first, cycles
}

// addCycle adds the time function. The mean's key is the caller's, since a steady cut has a mean too.
func (k *Case) addCycle(c thermal.Cycle, settled, mean float64, meanKey string) {
	first, cycles := settling(c, mean)
	x := k.add("x", i18n.T("heat left by the first cycles, as a time"), "x", none, seconds())
	x.Series, x.Group = first, i18n.T("Time function")
	k.add("settled", i18n.T("once settled"), "x", settled, seconds())
	k.add("cycles", i18n.T("cycles until within 1 %%"), "", cycles, "")
	k.add(meanKey, i18n.T("mean, by the paper's method"), "m", mean, "")
	k.add("exact", i18n.T("at mid-cut, by exact superposition"), "m", c.ExactSettled(c.CutTime/2), "")
}

func interruptedCut() Calculator {
	return Calculator{Key: "thermal cycle", Topic: Temperature, Name: i18n.T("Time function"), Title: i18n.T("Heating and cooling in an interrupted cut"), Caveat: thermalCaveat(), declare: func(k *Case) {
		var c thermal.Cycle
		ofMill := func(key string) func() float64 { return func() float64 { return k.Lab.result(milling(), key) } }
		k.Inputs = []*Input{
			number(&c.CutTime, "cut-time", i18n.T("cutting time"), "t_{p}", seconds(), 0.06).usual(0.005, 0.5).required().from(ofMill("cut_time")),
			number(&c.IdleTime, "idle-time", i18n.T("idle time"), "t_{x}", seconds(), 0.19).orZero().usual(0, 1).required().from(ofMill("idle_time")),
			number(&c.Aspect, "aspect", i18n.T("shape of the contact"), "α = b/(2l)", "", 5).usual(0.2, 10).required().from(ofMill("aspect")),
			number(&c.FourierRate, "fourier-rate", i18n.T("Fourier number in a second"), "ω_{t}/l²", i18n.T("1/s"), 6.5).usual(1, 100).required().from(ofMill("fourier_rate")),
		}
		k.solve = func() error {
			settled, mean, err := c.Settle()
			if err != nil {
				return err
			}
			k.addCycle(c, settled, mean, "mean")
			k.Verdict = i18n.T("Once settled, the edge reaches %s of a continuous cut's temperature by the paper's method, and %s by exact superposition.", i18n.Percent(mean, 0), i18n.Percent(k.Quantity("exact"), 0))
			k.view(i18n.T("Cycles"), func() []figure.Graph {
				return cycleGraphs(c, settled, fromZero("m", ""), func(m float64) float64 { return m })
			})
			return nil
		}
	}}
}

func steadyAgainstSpeed(c thermal.Cut, now thermal.Steady) figure.Graph {
	g := figure.Graph{Title: i18n.T("Against speed, with the forces held"), X: fromZero("V", study.Speed.Unit()), Y: fromZero("Θ", kelvins()),
		Layers: []figure.Layer{line(i18n.T("rake face"), measuredShade, nil), line(i18n.T("mean over both"), modelShade, nil), line(i18n.T("flank"), exactShade, nil), here(c.Speed, now.Mean)}}
	for _, p := range figure.Sampled(c.Speed/5, 3*c.Speed, sweepSteps, math.Abs) {
		c.Speed = p.X
		if s, err := c.Steady(); err == nil {
			for i, theta := range []float64{s.Rake, s.Mean, s.Flank} {
				g.Layers[i].Points = append(g.Layers[i].Points, pt(p.X, theta))
			}
		}
	}
	return g
}

func heatShares(s thermal.Steady) figure.Graph {
	powers, names := []float64{s.ToChip, s.ToTool, s.ToWork}, []string{i18n.T("chip"), i18n.T("tool"), i18n.T("work")}
	total := s.ToChip + s.ToTool + s.ToWork
	g := figure.Graph{Title: i18n.T("Where the heat goes: %s", amount(total, i18n.T("W"))), Bare: true}
	for i, power := range powers {
		y := -float64(i)
		g.Layers = append(g.Layers, layer(figure.Solid, "", []int{chipShade, 0, workShade}[i], figure.Rectangle(0, y, power/slices.Max(powers), y-0.42)...),
			note(0.5, y+0.2, names[i]+": "+amount(power, i18n.T("W"))+", "+i18n.Percent(power/total, 1)))
	}
	return g
}

// cycleGraphs draws the first cycles and the settled ones, by both methods.
func cycleGraphs(c thermal.Cycle, settled float64, y figure.Axis, scale func(m float64) float64) []figure.Graph {
	period := c.CutTime + c.IdleTime
	var moments []float64 // close together just after the heat goes on or off
	for _, part := range [][2]float64{{0, c.CutTime}, {c.CutTime, c.IdleTime}} {
		for i := 0.0; i <= 14; i++ {
			moments = append(moments, part[0]+part[1]*math.Pow(i/14, 3))
		}
	}
	graph := func(title string, cycles int, paper, exact func(cycle int, at float64) float64) figure.Graph {
		g := figure.Graph{Title: title, X: axis(i18n.T("time"), seconds()), Y: y,
			Layers: []figure.Layer{line(i18n.T("the paper's method"), modelShade, nil), line(i18n.T("exact superposition"), exactShade, nil), layer(figure.Dashed, i18n.T("continuous cut"), 0, pt(0, scale(1)), pt(float64(cycles)*period, scale(1)))}}
		for cycle := range cycles {
			for _, at := range moments {
				for i, f := range []func(int, float64) float64{paper, exact} {
					g.Layers[i].Points = append(g.Layers[i].Points, pt(float64(cycle)*period+at, scale(f(cycle, at))))
				}
			}
		}
		return g
	}
	starts := []float64{0}
	for i := range 5 {
		starts = append(starts, c.Next(starts[i]))
	}
	return []figure.Graph{
		graph(i18n.T("The first cycles"), len(starts), func(cycle int, at float64) float64 { return c.At(starts[cycle], at) }, c.Exact),
		graph(i18n.T("The settled state"), 2, func(_ int, at float64) float64 { return c.At(settled, at) }, func(_ int, at float64) float64 { return c.ExactSettled(at) })}
}
