package analysis

import (
	"cmp"
	"maps"
	"math"

	"cutlab/app/study"
	"cutlab/models/force"
)

// usualEfficiency is that of a lathe's drive, where the user gives none.
const usualEfficiency = 0.8

// setupTolerance is how far a level may lie from one that only the set-up
// gives. The speed there is computed from D and n, and the user types it rounded.
const setupTolerance = 0.01

const wattsPerKilowatt = 1000

// Usage is the laws applied to the calculator's conditions. A quantity whose
// inputs are not all given is NaN.
type Usage struct {
	Fits   []*Fit // those with a law
	Levels study.Levels
	Forces study.Values
	Bounds map[study.Component]force.Bounds // for one cut

	Resultant, Bending          float64 // N
	Thickness, Width            float64 // mm
	Torque                      float64 // N·m
	Power, Available            float64 // kW, in the cut and at the spindle
	AllowedByPower              float64 // the greatest Pz that the drive can make, N
	ByWattmeter, NormalByTheory float64 // N

	Extrapolated []Extrapolation
	Overloaded   []study.Component // those past the dynamometer's limit
}

// Extrapolation is a level outside the range that was measured.
type Extrapolation struct {
	Factor           study.Factor
	Level, Low, High float64
}

// LacksPower reports whether the cut needs more power than reaches the spindle.
func (u Usage) LacksPower() bool { return u.Power > u.Available }

// Use applies the study's laws to its calculator's inputs. A level that was not
// entered is the middle one of the plan.
func Use(d *study.Data, result *Result) Usage {
	u := Usage{
		Fits:   result.Laws(),
		Levels: study.Levels{},
		Forces: study.Values{},
		Bounds: map[study.Component]force.Bounds{},
	}
	if len(u.Fits) == 0 {
		return u
	}

	middle := middleLevels(d.Setup, u.Fits)
	maps.Copy(u.Levels, middle)
	maps.Copy(u.Levels, d.Calculator.Levels)

	for _, fit := range u.Fits {
		u.Forces[fit.Component] = fit.Predict(u.Levels)
		u.Bounds[fit.Component] = fit.predictionBounds(u.Levels)
	}
	u.deriveQuantities(d)
	u.findExtrapolations(middle)
	u.Overloaded = d.Setup.Exceeded(u.Forces)
	return u
}

// middleLevels returns the median level of each factor that varies, and the fixed level of the others.
func middleLevels(setup study.Setup, fits []*Fit) study.Levels {
	levels := study.Levels{}
	if speed, known := setup.Speed(); known {
		levels[study.Speed] = speed
	}
	for _, fit := range fits {
		maps.Copy(levels, fit.Used[0].Levels)
		maps.Copy(levels, fit.Typical())
	}
	return levels
}

// predictionBounds returns where one cut should fall. The bounds of the law on
// logarithms are scaled to the chosen method's law and to the tool's corrections.
func (f *Fit) predictionBounds(levels study.Levels) force.Bounds {
	at := levelsOf(levels, f.Factors)
	bounds := f.Log.Prediction(at, modelRuns(f.Used, f.Factors))
	scale := f.Predict(levels) / f.Log.At(at)
	return force.Bounds{Low: scale * bounds.Low, High: scale * bounds.High}
}

func (u *Usage) findExtrapolations(middle study.Levels) {
	for _, factor := range study.Order(middle) {
		low, high, inRuns := u.Fits[0].Range(factor)
		if !inRuns {
			low = (1 - setupTolerance) * middle[factor]
			high = (1 + setupTolerance) * middle[factor]
		}

		level := u.Levels[factor]
		if level < low || level > high {
			u.Extrapolated = append(u.Extrapolated, Extrapolation{Factor: factor, Level: level, Low: low, High: high})
		}
	}
}

// orNaN returns a number that may not have been entered.
func orNaN(v *float64) float64 {
	if v == nil {
		return math.NaN()
	}
	return *v
}

func (u *Usage) deriveQuantities(d *study.Data) {
	pz := orNaN(u.Forces.Get(study.Pz))
	py := orNaN(u.Forces.Get(study.Py))
	px := orNaN(u.Forces.Get(study.Px))
	depth := cmp.Or(u.Levels[study.Depth], math.NaN())
	feed := cmp.Or(u.Levels[study.Feed], math.NaN())
	speed := cmp.Or(u.Levels[study.Speed], math.NaN())
	planAngle := cmp.Or(u.Levels[study.PlanAngle], math.NaN())

	inputs := d.Calculator
	diameter := orNaN(cmp.Or(inputs.Diameter, d.Setup.Diameter))
	rating := orNaN(inputs.Rating)
	efficiency := usualEfficiency
	if inputs.Efficiency != nil {
		efficiency = *inputs.Efficiency
	}

	u.Resultant = force.Resultant(pz, py, px)
	u.Bending = force.Resultant(pz, py)
	u.Thickness, u.Width = force.Section(depth, feed, planAngle)
	u.Torque = force.Torque(pz, diameter)
	u.Power = force.Power(pz, speed) / wattsPerKilowatt
	u.Available = efficiency * rating
	u.AllowedByPower = force.FromPower(wattsPerKilowatt*rating, efficiency, speed)
	u.ByWattmeter = force.FromPower(wattsPerKilowatt*orNaN(inputs.Wattmeter), efficiency, speed)
	u.NormalByTheory = force.Normal(
		orNaN(inputs.Yield), depth, feed, orNaN(inputs.Compression), orNaN(inputs.Polytropic))
}
