package thermal

import (
	"math"

	"cutlab/app/calc"
	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	model "cutlab/models/thermal"
)

const (
	cyclesListed = 10   // the first ones, whose x is a result
	cyclesTried  = 2000 // a cut that has not settled by then is given no count
	settledShare = 0.99 // of its settled value, from which the time function counts as settled
)

func interruptedCut() calc.Calculator {
	return calc.Calculator{
		Key:     "thermal cycle",
		Name:    i18n.T("Time function"),
		Title:   i18n.T("Heating and cooling in an interrupted cut"),
		Caveat:  caveat(),
		Declare: declareCycle,
	}
}

func declareCycle(k *calc.Case) {
	var cycle model.Cycle
	ofMill := func(quantity string) func() float64 {
		return func() float64 { return k.Lab.Result(milling(), quantity) }
	}
	k.Inputs = []*calc.Input{
		{
			Key:      "cut-time",
			Name:     i18n.T("cutting time"),
			Symbol:   "t_{p}",
			Unit:     unit.Seconds(),
			Value:    &cycle.CutTime,
			Default:  0.06,
			Usual:    calc.Between(0.005, 0.5),
			Required: true,
			Own:      ofMill("cut_time"),
		},
		{
			Key:      "idle-time",
			Name:     i18n.T("idle time"),
			Symbol:   "t_{x}",
			Unit:     unit.Seconds(),
			Value:    &cycle.IdleTime,
			Default:  0.19,
			Limits:   calc.NotNegative,
			Usual:    calc.Between(0, 1),
			Required: true,
			Own:      ofMill("idle_time"),
		},
		{
			Key:      "aspect",
			Name:     i18n.T("shape of the contact"),
			Symbol:   "α = b/(2l)",
			Value:    &cycle.Aspect,
			Default:  5,
			Usual:    calc.Between(0.2, 10),
			Required: true,
			Own:      ofMill("aspect"),
		},
		{
			Key:      "fourier-rate",
			Name:     i18n.T("Fourier number in a second"),
			Symbol:   "ω_{t}/l²",
			Unit:     i18n.T("1/s"),
			Value:    &cycle.FourierRate,
			Default:  6.5,
			Usual:    calc.Between(1, 100),
			Required: true,
			Own:      ofMill("fourier_rate"),
		},
	}
	k.Solve = func() error { return solveCycle(k, cycle) }
}

func solveCycle(k *calc.Case, cycle model.Cycle) error {
	settled, mean, err := cycle.Settle()
	if err != nil {
		return err
	}
	addCycle(k, cycle, settled, mean, "mean")
	k.Verdict = i18n.T("Once settled, the edge reaches %s of a continuous cut's temperature by the paper's method, "+
		"and %s by exact superposition.", i18n.Percent(mean, 0), i18n.Percent(k.Quantity("exact"), 0))

	k.AddView(i18n.T("Cycles"), func() []figure.Graph {
		graphs := cycleGraphs{
			cycle:  cycle,
			axis:   sketch.AxisFromZero("m", ""),
			height: func(share float64) float64 { return share },
		}
		return graphs.draw(settled)
	})
	return nil
}

// addCycle adds the time function. The mean's key is the caller's, since a steady cut has a mean too.
func addCycle(k *calc.Case, cycle model.Cycle, settled, mean float64, meanKey string) {
	k.Group(i18n.T("Time function"))
	k.AddQuantity(calc.Quantity{
		Key:    "x",
		Name:   i18n.T("heat left by the first cycles, as a time"),
		Symbol: "x",
		Unit:   unit.Seconds(),
		Value:  calc.None,
		Series: heatLeft(cycle, cyclesListed),
	})
	k.Add("settled", i18n.T("once settled"), "x", settled, unit.Seconds())
	k.Add("cycles", i18n.T("cycles until within 1 %%"), "", cyclesToSettle(cycle, mean), "")
	k.Add(meanKey, i18n.T("mean, by the paper's method"), "m", mean, "")
	k.Add("exact", i18n.T("at mid-cut, by exact superposition"), "m", exactAtMidCut(cycle), "")
}

func exactAtMidCut(cycle model.Cycle) float64 { return cycle.ExactSettled(cycle.CutTime / 2) }

// heatLeft returns x after each of the first cycles.
func heatLeft(cycle model.Cycle, cycles int) []float64 {
	var left []float64
	x := 0.0
	for range cycles {
		x = cycle.Next(x)
		left = append(left, x)
	}
	return left
}

// cyclesToSettle returns the first cycle whose time function at mid-cut is near its settled mean, or None.
func cyclesToSettle(cycle model.Cycle, mean float64) float64 {
	x := 0.0
	for number := 1; number <= cyclesTried; number++ {
		if cycle.Heating(x+cycle.CutTime/2) >= settledShare*mean {
			return float64(number)
		}
		x = cycle.Next(x)
	}
	return calc.None
}

// cycleGraphs draws the time function through some cycles, by both methods.
type cycleGraphs struct {
	cycle  model.Cycle
	axis   figure.Axis
	height func(share float64) float64 // on that axis, of a share of the steady temperature
}

// timeFunction gives the share of the steady temperature some seconds into a cycle, which is counted from 0.
type timeFunction func(number int, seconds float64) float64

// draw draws the first cycles and the settled ones.
func (c cycleGraphs) draw(settled float64) []figure.Graph {
	const (
		firstCycles   = 6
		settledCycles = 2
	)
	starts := append([]float64{0}, heatLeft(c.cycle, firstCycles-1)...)
	first := func(number int, seconds float64) float64 { return c.cycle.At(starts[number], seconds) }
	later := func(_ int, seconds float64) float64 { return c.cycle.At(settled, seconds) }
	laterExact := func(_ int, seconds float64) float64 { return c.cycle.ExactSettled(seconds) }
	return []figure.Graph{
		c.graph(i18n.T("The first cycles"), firstCycles, first, c.cycle.Exact),
		c.graph(i18n.T("The settled state"), settledCycles, later, laterExact),
	}
}

func (c cycleGraphs) graph(title string, cycles int, paper, exact timeFunction) figure.Graph {
	steady := []figure.Point{
		sketch.Point(0, c.height(1)),
		sketch.Point(float64(cycles)*c.period(), c.height(1)),
	}
	return figure.Graph{
		Title: title,
		X:     sketch.Axis(i18n.T("time"), unit.Seconds()),
		Y:     c.axis,
		Layers: []figure.Layer{
			sketch.Line(i18n.T("the paper's method"), sketch.Model, c.curve(cycles, paper)...),
			sketch.Line(i18n.T("exact superposition"), sketch.Exact, c.curve(cycles, exact)...),
			sketch.Layer(figure.Dashed, i18n.T("continuous cut"), sketch.Plain, steady...),
		},
	}
}

func (c cycleGraphs) period() float64 { return c.cycle.CutTime + c.cycle.IdleTime }

func (c cycleGraphs) curve(cycles int, share timeFunction) []figure.Point {
	cutting := momentsOf(0, c.cycle.CutTime)
	idle := momentsOf(c.cycle.CutTime, c.cycle.IdleTime)
	moments := append(cutting, idle...)

	var points []figure.Point
	for number := range cycles {
		start := float64(number) * c.period()
		for _, seconds := range moments {
			points = append(points, sketch.Point(start+seconds, c.height(share(number, seconds))))
		}
	}
	return points
}

// momentsOf returns moments of a stretch of heating or cooling. They are closest
// at its start, where the temperature changes fastest.
func momentsOf(start, duration float64) []float64 {
	const steps = 14
	var moments []float64
	for _, share := range sketch.Steps(0, 1, steps) {
		moments = append(moments, start+duration*math.Pow(share, 3))
	}
	return moments
}
