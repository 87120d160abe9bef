package thermal

import (
	"math"

	"cutlab/app/calc"
	"cutlab/app/calc/chip"
	"cutlab/app/calc/unit"
	"cutlab/app/study"
	model "cutlab/models/thermal"
)

// This file follows the mill to other settings than the user's.

// The search for the highest speed allowed.
const (
	slowestSpeed = 1.0    // m/min
	fastestSpeed = 3000.0 // m/min, past any face mill
	speedStep    = 1.4    // from one speed tried to the next
	bisections   = 30     // narrow one step to a billionth
)

// turningLevels returns the feed, speed and angles of the turning cut that has a tooth's mean thickness.
func turningLevels(m model.Milling) study.Levels {
	return study.Levels{
		study.Feed:      m.MeanThickness() / math.Sin(m.PlanAngle*unit.RadiansPerDegree),
		study.Speed:     m.Tooth.Speed,
		study.Rake:      m.Tooth.Rake,
		study.PlanAngle: m.PlanAngle,
	}
}

// forceLevels is turningLevels with the depth, which the forces follow too.
func forceLevels(m model.Milling) study.Levels {
	levels := turningLevels(m)
	levels[study.Depth] = m.Depth
	return levels
}

func (c *millingCase) ownCompression(m model.Milling) float64 {
	return chip.Compression(c.Lab, turningLevels(m))
}

// ownForce returns a component by the study's law, or None.
func (c *millingCase) ownForce(component study.Component, m model.Milling) float64 {
	law := c.laws[component]
	if law == nil {
		return calc.None
	}
	return law(forceLevels(m))
}

func (c *millingCase) ownCuttingForce(m model.Milling) float64 { return c.ownForce(study.Pz, m) }

// ownThrustForce returns Pn = √(Py² + Px²).
func (c *millingCase) ownThrustForce(m model.Milling) float64 {
	return math.Hypot(c.ownForce(study.Py, m), c.ownForce(study.Px, m))
}

func (c *millingCase) fromStudy(key study.InputKey) bool { return c.Input(key).Origin == calc.Own }

// solveChanged solves the mill at other settings. What came from the study
// follows its laws. Typed forces grow as the thickness to the handbook's power,
// and the flank's friction as the wear.
func (c *millingCase) solveChanged(m model.Milling) (model.Milled, error) {
	growth := math.Pow(m.MeanThickness()/c.mill.MeanThickness(), calc.HandbookFeedExponent)
	m.Tooth.CuttingForce *= growth
	m.Tooth.ThrustForce *= growth
	if c.mill.Tooth.Wear > 0 {
		m.Tooth.FlankFriction *= m.Tooth.Wear / c.mill.Tooth.Wear
	}

	if c.fromStudy(cuttingForceKey) {
		m.Tooth.CuttingForce = c.ownCuttingForce(m)
	}
	if c.fromStudy(thrustForceKey) {
		m.Tooth.ThrustForce = c.ownThrustForce(m)
	}
	if c.fromStudy(compressionKey) {
		m.Tooth.Compression = c.ownCompression(m)
	}
	return m.Solve()
}

// temperatureWith returns the edge's temperature in °C with one setting changed, or None.
func (c *millingCase) temperatureWith(s setting, value float64) float64 {
	mill := c.mill
	*s.of(&mill) = value
	milled, err := c.solveChanged(mill)
	if err != nil {
		return calc.None
	}
	return c.ambient + milled.Temperature
}

// highestSpeed returns the speed up to which the edge stays under the limit: None
// if it never does, and +Inf if it does at every speed that the model can solve.
func (c *millingCase) highestSpeed() float64 {
	allowed := calc.None
	tooFast := calc.None
	for tried := slowestSpeed; tried < fastestSpeed && !calc.Known(tooFast); tried *= speedStep {
		temperature := c.temperatureWith(speed, tried)
		if temperature <= c.limit {
			allowed = tried
		} else if calc.Known(temperature) {
			tooFast = tried
		}
	}
	if !calc.Known(allowed) {
		return calc.None
	}
	if !calc.Known(tooFast) {
		return math.Inf(1)
	}

	for range bisections {
		middle := (allowed + tooFast) / 2
		if c.temperatureWith(speed, middle) <= c.limit {
			allowed = middle
		} else {
			tooFast = middle
		}
	}
	return allowed
}
