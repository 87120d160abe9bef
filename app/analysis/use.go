package analysis

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/force"
)

// usualEfficiency is that of a lathe's drive, where the user gives none.
const usualEfficiency = 0.8

// correction returns K for a tool, by straight lines between the angles
// measured and level beyond them.
func (f *Fit) correction(levels study.Levels) float64 {
	product := 1.0
	for _, angle := range []study.Factor{study.Rake, study.PlanAngle} {
		table := f.K[angle]
		at, set := levels[angle]
		if !set || len(table) == 0 {
			continue
		}
		i := min(max(1, slices.IndexFunc(append(slices.Clip(table), Correction{Angle: math.Inf(1)}), func(k Correction) bool { return k.Angle >= at })), len(table)-1)
		a, b := table[i-1], table[i]
		product *= a.K + (b.K-a.K)*min(max((at-a.Angle)/(b.Angle-a.Angle), 0), 1)
	}
	return product
}

// Predict returns the force at some levels, with the tool's corrections.
func (f *Fit) Predict(levels study.Levels) float64 { return f.At(levels) * f.correction(levels) }

// Range returns the lowest and highest level of a factor in the runs, if they set it.
func (f *Fit) Range(factor study.Factor) (low, high float64, ok bool) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, run := range f.Runs {
		if v, set := run.Levels[factor]; set && len(run.Forces) > 0 {
			low, high = min(low, v), max(high, v)
		}
	}
	return low, high, low <= high
}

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
	Warnings                    []string
}

// Use applies the study's laws to its calculator's inputs. A level that was not
// entered is the middle one of the plan.
func Use(d *study.Data, result *Result) Usage {
	u := Usage{Levels: study.Levels{}, Forces: study.Values{}, Bounds: map[study.Component]force.Bounds{}}
	if u.Fits = slices.DeleteFunc(slices.Clone(result.Fits), func(f *Fit) bool { return f.Err != nil }); len(u.Fits) == 0 {
		return u
	}
	measured := study.Levels{}
	if v, ok := d.Setup.Speed(); ok {
		measured[study.Speed] = v
	}
	for _, fit := range u.Fits {
		maps.Copy(measured, fit.Used[0].Levels)
		maps.Copy(measured, fit.Typical())
	}
	maps.Copy(u.Levels, measured)
	maps.Copy(u.Levels, d.Calculator.Levels)
	for _, fit := range u.Fits {
		p, at := fit.Predict(u.Levels), Run{Levels: u.Levels}.over(fit.Factors).Levels
		b, scale := fit.Log.Prediction(at, fit.modelRuns(fit.Factors)), p/fit.Log.At(at)
		u.Forces[fit.Component], u.Bounds[fit.Component] = p, force.Bounds{Low: scale * b.Low, High: scale * b.High}
	}
	u.derive(d)
	for _, f := range study.Order(measured) {
		low, high, ok := u.Fits[0].Range(f)
		if !ok {
			low, high = 0.99*measured[f], 1.01*measured[f]
		}
		if v := u.Levels[f]; v < low || v > high {
			u.Warnings = append(u.Warnings, i18n.T("%s is outside the measured range, %s to %s: the law may not hold there.", f.Setting(v), i18n.Digits(low, 3), i18n.Digits(high, 3)))
		}
	}
	for _, c := range d.Setup.Exceeded(u.Forces) {
		u.Warnings = append(u.Warnings, i18n.T("%s is over the dynamometer's limit.", c.Symbol()))
	}
	if u.Power > u.Available {
		u.Warnings = append(u.Warnings, i18n.T("The cut needs more power than the machine has."))
	}
	return u
}

func (u *Usage) derive(d *study.Data) {
	in := d.Calculator
	given := func(v *float64) float64 { return *cmp.Or(v, new(math.NaN())) }
	level := func(f study.Factor) float64 { return cmp.Or(u.Levels[f], math.NaN()) }
	pz, py, px := given(u.Forces.Get(study.Pz)), given(u.Forces.Get(study.Py)), given(u.Forces.Get(study.Px))
	efficiency, speed := *cmp.Or(in.Efficiency, new(usualEfficiency)), level(study.Speed)
	u.Resultant, u.Bending = force.Resultant(pz, py, px), force.Resultant(pz, py)
	u.Thickness, u.Width = force.Section(level(study.Depth), level(study.Feed), level(study.PlanAngle))
	u.Torque, u.Power = force.Torque(pz, given(cmp.Or(in.Diameter, d.Setup.Diameter))), force.Power(pz, speed)/1000
	u.Available, u.AllowedByPower = efficiency*given(in.Rating), force.FromPower(1000*given(in.Rating), efficiency, speed)
	u.ByWattmeter = force.FromPower(1000*given(in.Wattmeter), efficiency, speed)
	u.NormalByTheory = force.Normal(given(in.Yield), level(study.Depth), level(study.Feed), given(in.Compression), given(in.Polytropic))
}

// Compared is one of several studies side by side.
type Compared struct {
	Name   string
	Data   *study.Data
	Result *Result
}

// Compare reads a study for comparison.
func Compare(name string, d *study.Data) Compared { return Compared{name, d, Analyse(d, Options{})} }

// Law returns the study's fit of a component if it has a law, or nil.
func (c Compared) Law(component study.Component) *Fit {
	if fit := c.Result.Fit(component); fit != nil && fit.Err == nil {
		return fit
	}
	return nil
}

// Common returns the levels at which studies are compared: the middle ones of
// the first study that varies each factor.
func Common(studies []Compared, component study.Component) study.Levels {
	levels := study.Levels{}
	for _, s := range slices.Backward(studies) {
		if fit := s.Law(component); fit != nil {
			maps.Copy(levels, fit.Typical())
		}
	}
	return levels
}
