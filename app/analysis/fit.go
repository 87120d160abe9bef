package analysis

import (
	"math"
	"slices"

	"cutlab/app/study"
	"cutlab/models/force"
)

// Fit is the analysis of one component.
type Fit struct {
	Component  study.Component
	Runs       []Run          // every run with a force of the component
	Used       []Run          // those that the law rests on: the base tool's, with cuts that count
	References []Run          // the base tool's runs in the series of an angle, which only divide its K
	Factors    []study.Factor // of the law, in the order of its exponents
	Lines      []Line         // one for each series in which one factor of the law changes

	Method  Method
	Law     force.Law
	Problem *Problem // why there is no Law; what follows is then empty

	Log       force.LogFit
	Nonlinear Outcome[force.Law]
	Graphical Outcome[force.GraphicalFit]

	Adequacy Outcome[force.Adequacy]
	Interval Outcome[force.Interval] // its Run is an index into Used
	Cochran  Outcome[force.Cochran]  // likewise

	K     map[study.Factor][]Correction // by rising angle, the base tool's among them
	Mixed []int                         // the numbers of runs that differ from the base in too much to give a K
}

// Outcome is a value, or the reason why it cannot be had.
type Outcome[T force.Law | force.GraphicalFit | force.Adequacy | force.Interval | force.Cochran] struct {
	Value   T
	Problem *Problem
}

// OK reports whether there is a value.
func (o Outcome[T]) OK() bool { return o.Problem == nil }

// HasLaw reports whether the runs give a law.
func (f *Fit) HasLaw() bool { return f.Problem == nil }

// solve fills in the fit from its Runs.
func (f *Fit) solve(options Options, base study.Levels, d *study.Data) *Problem {
	for _, run := range f.Runs {
		if run.Base && len(run.Forces) > 0 {
			f.Used = append(f.Used, run)
		}
	}
	if d.Plan.ToolsApart {
		f.setReferencesApart()
	}
	f.Factors = varyingFactors(f.Used)

	if f.Method == Given {
		if problem := f.takeGivenLaw(options); problem != nil {
			return problem
		}
	}
	if problem := f.checkLevels(); problem != nil {
		return problem
	}

	f.fitLines(&d.Report)
	runs := modelRuns(f.Used, f.Factors)
	if f.Method != Given {
		if problem := f.fitLaws(runs); problem != nil {
			return problem
		}
	}

	f.test(runs)
	f.findCorrections(base)
	return nil
}

// takeGivenLaw takes the user's law, which must have an exponent for each factor that varies.
func (f *Fit) takeGivenLaw(options Options) *Problem {
	for _, factor := range f.Factors {
		if _, given := options.Exponents[factor]; !given {
			return &Problem{Kind: MissingExponent, Factor: factor}
		}
	}

	f.Factors = study.Order(options.Exponents)
	f.Law = force.Law{C: options.C, Exponents: levelsOf(options.Exponents, f.Factors)}
	return nil
}

func (f *Fit) checkLevels() *Problem {
	if len(f.Used) == 0 {
		return &Problem{Kind: NoBaseCuts}
	}
	if len(f.Factors) == 0 {
		return &Problem{Kind: NoVaryingFactor}
	}

	for _, run := range f.Used {
		for _, factor := range f.Factors {
			if _, set := run.Levels[factor]; !set {
				return &Problem{Kind: MissingLevel, Run: run.Number, Factor: factor}
			}
		}
	}
	return nil
}

// fitLaws fits by all three methods, and takes the chosen one's law.
func (f *Fit) fitLaws(runs []force.Run) *Problem {
	var err error
	f.Log, err = force.FitLog(runs)
	if err != nil {
		return f.problemOf(err)
	}

	f.Nonlinear.Value, err = force.FitForces(runs)
	f.Nonlinear.Problem = f.problemOf(err)

	var series []force.Series
	var lines []force.Line
	for _, line := range f.Lines {
		series = append(series, line.points)
		lines = append(lines, line.Drawn())
	}
	f.Graphical.Value, err = force.FitGraphical(series, lines)
	f.Graphical.Problem = f.problemOf(err)

	chosen := f.By(f.Method)
	f.Law = chosen.Value
	return chosen.Problem
}

// test makes Fisher's test of adequacy, the confidence interval and Cochran's test.
func (f *Fit) test(runs []force.Run) {
	var err error
	f.Adequacy.Value, err = f.Law.Adequacy(runs)
	f.Adequacy.Problem = f.problemOf(err)

	f.Interval.Value, err = force.MeanInterval(runs)
	f.Interval.Problem = f.problemOf(err)

	f.Cochran.Value, err = force.CochranTest(runs)
	f.Cochran.Problem = f.problemOf(err)
}

// By returns the law as a method finds it.
func (f *Fit) By(method Method) Outcome[force.Law] {
	switch method {
	case Nonlinear:
		return f.Nonlinear
	case Graphical:
		return Outcome[force.Law]{Value: f.Graphical.Value.Law, Problem: f.Graphical.Problem}
	}
	return Outcome[force.Law]{Value: f.Log.Law}
}

// At returns the law's force for the base tool at some levels.
func (f *Fit) At(levels study.Levels) float64 { return f.Law.At(levelsOf(levels, f.Factors)) }

// Cuts returns the number of cuts that the law rests on.
func (f *Fit) Cuts() (n int) {
	for _, run := range f.Used {
		n += len(run.Forces)
	}
	return n
}

// Doubling returns the ratio in which the force grows when a factor of the law is doubled.
func (f *Fit) Doubling(factor study.Factor) float64 {
	return math.Pow(2, f.Exponent(factor))
}

// Exponent returns a factor's exponent in the law, or 0 if the law leaves the factor out.
func (f *Fit) Exponent(factor study.Factor) float64 {
	i := slices.Index(f.Factors, factor)
	if i < 0 {
		return 0
	}
	return f.Law.Exponents[i]
}

// Typical returns the median level of each factor of the law.
func (f *Fit) Typical() study.Levels {
	typical := study.Levels{}
	for _, factor := range f.Factors {
		var levels []float64
		for _, run := range f.Used {
			levels = append(levels, run.Levels[factor])
		}
		slices.Sort(levels)
		typical[factor] = levels[len(levels)/2]
	}
	return typical
}

// Range returns the lowest and highest level of a factor in the runs, if they set it.
func (f *Fit) Range(factor study.Factor) (low, high float64, ok bool) {
	low = math.Inf(1)
	high = math.Inf(-1)
	for _, run := range f.Runs {
		level, set := run.Levels[factor]
		if set && len(run.Forces) > 0 {
			low = min(low, level)
			high = max(high, level)
		}
	}
	return low, high, low <= high
}
