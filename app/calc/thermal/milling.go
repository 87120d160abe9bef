package thermal

import (
	"math"
	"slices"
	"strconv"

	"cutlab/app/calc"
	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

const (
	// reducedShare is what the advice tries each setting at: "a fifth off".
	reducedShare = 0.8
	// leastNotableChange is the least change of temperature that the advice mentions, in K.
	leastNotableChange = 0.5
)

func (c *millingCase) solve() error {
	if c.mill.WidthOfCut > c.mill.Diameter {
		return c.Refuse("cut-width", i18n.Errorf("the width of cut B is %s, more than the cutter's diameter of %s",
			calc.Exact(c.mill.WidthOfCut, unit.MM()), calc.Exact(c.mill.Diameter, unit.MM())))
	}
	milled, err := c.mill.Solve()
	if err != nil {
		return explain(c.Case, c.mill.Tooth, err)
	}
	c.milled = milled

	highestSpeed := c.highestSpeed()
	c.addResult(highestSpeed)
	endOfResult := len(c.Quantities)
	c.addKinematics()
	addSteady(c.Case, milled.Tooth, milled.Steady)
	addCycle(c.Case, milled.Cycle, milled.Settled, milled.Share, "time_function")
	c.Add("aspect", i18n.T("shape of the contact"), "α", milled.Cycle.Aspect, "")
	c.Add("fourier_rate", i18n.T("Fourier number in a second"), "ω_{t}/l²", milled.Cycle.FourierRate, i18n.T("1/s"))

	if c.fromStudy(cuttingForceKey) {
		c.Simulated = c.Lab.Data.Simulated()
		c.WarnOutsideLaw(forceLevels(c.mill))
	}
	c.Adverse = c.edgeTemperature() > c.limit
	c.Verdict = c.verdict(highestSpeed)

	compared := c.compare()
	if len(compared) > 0 {
		c.Quantities = slices.Insert(c.Quantities, endOfResult, meanDeviation(compared))
	}
	c.AddView(i18n.T("Cutter"), c.drawCutter)
	c.AddView(i18n.T("Cycles"), c.drawCycles)
	c.AddView(i18n.T("What to change"), c.drawSweeps)
	c.Views = append(c.Views, measuredView(compared))
	return nil
}

// edgeTemperature returns the result in °C.
func (c *millingCase) edgeTemperature() float64 { return c.ambient + c.milled.Temperature }

func (c *millingCase) addResult(highestSpeed float64) {
	exact := c.ambient + c.milled.Steady.Mean*exactAtMidCut(c.milled.Cycle)

	c.Group(i18n.T("Result"))
	c.Add("temperature", i18n.T("milling temperature, over ambient"), "Θ·m", c.milled.Temperature, unit.Kelvins())
	c.Add("edge_temperature", i18n.T("with the ambient"), "", c.edgeTemperature(), unit.Celsius())
	c.Add("exact_temperature", i18n.T("the same by exact superposition"), "", exact, unit.Celsius())
	c.Add("highest_speed", i18n.T("highest speed allowed"), "V", highestSpeed, study.Speed.Unit())
}

func (c *millingCase) addKinematics() {
	const midArc = 0.5
	milled := c.milled

	c.Group(i18n.T("Kinematics"))
	c.Add("rpm", i18n.T("spindle speed"), "n", milled.RPM, unit.RPM())
	c.Add("arc", i18n.T("arc of contact"), "", c.mill.Arc()/unit.RadiansPerDegree, unit.Degrees)
	c.Add("cut_time", i18n.T("cutting time"), "t_{p}", milled.Cycle.CutTime, unit.Seconds())
	c.Add("idle_time", i18n.T("idle time"), "t_{x}", milled.Cycle.IdleTime, unit.Seconds())
	c.Add("max_thickness", i18n.T("greatest thickness"), "", c.mill.Thickness(midArc), unit.MM())
	c.Add("thickness", i18n.T("mean thickness"), "a", milled.Tooth.Thickness, unit.MM())
	c.Add("width", i18n.T("width of the chip"), "b", milled.Tooth.Width, unit.MM())
}

func (c *millingCase) verdict(highestSpeed float64) string {
	verdict := i18n.T("The edge runs at about %s.", calc.Amount(c.edgeTemperature(), unit.Celsius()))

	limit := calc.Exact(c.limit, unit.Celsius())
	switch {
	case math.IsNaN(highestSpeed):
		verdict += " " + i18n.T("No speed keeps it under %s.", limit)
	case math.IsInf(highestSpeed, 1):
		verdict += " " + i18n.T("It stays under %s at any usual speed.", limit)
	default:
		verdict += " " + i18n.T("It stays under %s up to %s.", limit, calc.Amount(highestSpeed, study.Speed.Unit()))
	}

	if best, cooling := c.mostCooling(); cooling > leastNotableChange {
		verdict += " " + i18n.T("Of speed, feed, width and wear, a fifth off %s cools it most: by %s.",
			c.Columns[best].Symbol, calc.WithUnit(calc.Digits(cooling, 2), unit.Kelvins()))
	}
	if c.coolingBy(wear) < -leastNotableChange {
		verdict += " " + i18n.T("In this model wear draws heat off into the work; real wear also raises the forces.")
	}
	return verdict
}

// coolingBy returns by how many kelvins the edge cools when a setting is reduced, or None.
func (c *millingCase) coolingBy(s setting) float64 {
	reduced := reducedShare * c.valueOf(s)
	return c.edgeTemperature() - c.temperatureWith(s, reduced)
}

func (c *millingCase) mostCooling() (best setting, most float64) {
	for _, s := range settings {
		if cooling := c.coolingBy(s); cooling > most {
			best = s
			most = cooling
		}
	}
	return best, most
}

// comparison is a measured temperature beside the model's, in °C.
type comparison struct {
	number    int // among the complete rows, from 1
	measured  float64
	modelled  float64
	deviation float64 // as a share of the measured rise over ambient
}

// compare sets the measured temperatures against the model. An empty cell is the input's value.
func (c *millingCase) compare() []comparison {
	var compared []comparison
	for i, row := range c.CompleteRows() {
		mill := c.mill
		for _, s := range settings {
			*s.of(&mill) = c.valueIn(row, s)
		}
		milled, err := c.solveChanged(mill)
		measured := row[temperatureKey]
		if err != nil || measured <= c.ambient {
			c.Warn(i18n.T("Measurement %d is left out: its cut is impossible, or it is not above the ambient.", i+1))
			continue
		}
		compared = append(compared, comparison{
			number:    i + 1,
			measured:  measured,
			modelled:  c.ambient + milled.Temperature,
			deviation: milled.Temperature/(measured-c.ambient) - 1,
		})
	}
	return compared
}

// valueOf returns the value of a setting's input.
func (c *millingCase) valueOf(s setting) float64 { return *s.of(&c.mill) }

// valueIn returns the value of a setting in a row of measurements.
func (c *millingCase) valueIn(row study.Inputs, s setting) float64 {
	return calc.ValueOr(row, c.Columns[s].Key, c.valueOf(s))
}

func meanDeviation(compared []comparison) calc.Quantity {
	mean := 0.0
	for _, one := range compared {
		mean += math.Abs(100*one.deviation) / float64(len(compared))
	}
	return calc.Quantity{
		Key:   "deviation",
		Name:  i18n.T("mean deviation from your measurements"),
		Value: mean,
		Unit:  unit.Percent,
	}
}

// measuredView returns the sheet of measurements, with how they compare if there are any.
func measuredView(compared []comparison) calc.View {
	view := calc.View{Name: i18n.T("Measured"), Sheet: true}
	if len(compared) == 0 {
		return view
	}

	table := calc.Table{
		Caption: i18n.T("Measured against the model"),
		Head: []string{
			"№",
			calc.Labelled(i18n.T("measured"), unit.Celsius()),
			calc.Labelled(i18n.T("model"), unit.Celsius()),
			i18n.T("deviation"),
		},
	}
	var points []figure.Point
	for _, one := range compared {
		points = append(points, sketch.Point(one.modelled, one.measured))
		table.Rows = append(table.Rows, []string{
			strconv.Itoa(one.number),
			i18n.Number(one.measured),
			calc.Digits(one.modelled, 3),
			i18n.Percent(one.deviation, 1),
		})
	}

	view.Tables = []calc.Table{table}
	view.Graphs = func() []figure.Graph { return []figure.Graph{drawAgreement(table.Caption, points)} }
	return view
}
