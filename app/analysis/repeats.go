package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"cutlab/app/study"
	"cutlab/models/force"
)

// When a run's relative scatter is reason to cut it again.
const (
	// SoundScatter is what sound cuts reach, however alike the other runs are.
	SoundScatter = 0.05
	// labSignificance shares the usual 0.05 among the four components of a lab.
	labSignificance = 0.05 / 4
	// GrossScatter is so far beyond sound cuts that the usual 0.05 is enough.
	GrossScatter = 0.15
)

// Repeats is cuts made at one setting.
type Repeats struct {
	Runs   []int // the numbers of the runs that they belong to
	Levels study.Levels
	Forces []float64
}

// Mean returns the mean force.
func (r Repeats) Mean() float64 { return stat.Mean(r.Forces, nil) }

// Squares returns Σ(force − mean)².
func (r Repeats) Squares() (sum float64) {
	mean := r.Mean()
	for _, force := range r.Forces {
		sum += (force - mean) * (force - mean)
	}
	return sum
}

// Deviation returns the standard deviation, which is NaN for one cut.
func (r Repeats) Deviation() float64 { return math.Sqrt(r.Squares() / float64(len(r.Forces)-1)) }

// Repeats returns the cuts as the tests group them: by run, or by setting if no run has repeated cuts.
func (f *Fit) Repeats() (groups []Repeats) {
	if f.Cuts() == len(f.Used) {
		return f.BySetting()
	}
	for _, run := range f.Used {
		groups = append(groups, Repeats{Runs: []int{run.Number}, Levels: run.Levels, Forces: run.Forces})
	}
	return groups
}

// BySetting returns the cuts that the law rests on, with runs of equal levels joined.
func (f *Fit) BySetting() (groups []Repeats) {
	for _, run := range f.Used {
		i := slices.IndexFunc(groups, func(r Repeats) bool { return f.SameSetting(r.Levels, run.Levels) })
		if i < 0 {
			i = len(groups)
			groups = append(groups, Repeats{Levels: run.Levels})
		}
		groups[i].Runs = append(groups[i].Runs, run.Number)
		groups[i].Forces = append(groups[i].Forces, run.Forces...)
	}
	return groups
}

// SameSetting reports whether two sets of levels agree in every factor of the law.
func (f *Fit) SameSetting(a, b study.Levels) bool {
	return !slices.ContainsFunc(f.Factors, func(factor study.Factor) bool { return a[factor] != b[factor] })
}

// Scattered is a run that should be cut again.
type Scattered struct {
	Run   int     // its number
	Share float64 // its standard deviation over its mean
}

// ScatterTest is Cochran's test on forces over their run's mean, since scatter grows with the force.
type ScatterTest struct {
	Worst      Repeats // the run that scatters most for its size
	Share      float64 // its standard deviation over its mean
	SumSquares float64 // of all the runs' shares
	G          float64 // Share² over SumSquares

	Critical    float64 // at the level 0.05, which decides above GrossScatter
	LabCritical float64 // at labSignificance, which decides above SoundScatter
}

// ScatterTest makes the test, if two runs or more have repeated cuts.
func (f *Fit) ScatterTest() (test ScatterTest, ok bool) {
	groups := slices.DeleteFunc(f.Repeats(), func(r Repeats) bool { return len(r.Forces) < 2 })
	var relative []force.Run
	var freedom float64
	for _, group := range groups {
		mean := group.Mean()
		run := force.Run{Levels: levelsOf(group.Levels, f.Factors)}
		for _, cut := range group.Forces {
			run.Cuts = append(run.Cuts, cut/mean)
		}
		relative = append(relative, run)
		freedom += float64(len(run.Cuts) - 1)
		test.SumSquares += stat.Variance(run.Cuts, nil)
	}

	cochran, err := force.CochranTest(relative)
	if err != nil {
		return ScatterTest{}, false
	}
	test.Worst = groups[cochran.Run]
	test.Share = test.Worst.Deviation() / test.Worst.Mean()
	test.G = cochran.G
	test.Critical = cochran.Critical

	count := float64(len(groups))
	ofOne := freedom / count
	ratio := distuv.F{D1: ofOne, D2: freedom - ofOne}.Quantile(1 - labSignificance/count)
	test.LabCritical = 1 / (1 + (count-1)/ratio)
	return test, true
}

// ScatteredRun finds a run whose cuts scatter far more, for their size, than the others'.
func (f *Fit) ScatteredRun() (worst Scattered, found bool) {
	test, ok := f.ScatterTest()
	if !ok || test.G <= test.Critical {
		return Scattered{}, false
	}

	worst = Scattered{Run: test.Worst.Runs[0], Share: test.Share}
	beyondChance := test.G > test.LabCritical
	return worst, worst.Share > GrossScatter || worst.Share > SoundScatter && beyondChance
}
