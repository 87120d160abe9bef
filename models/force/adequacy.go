package force

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// significance is the level of every test here.
const significance = 0.05

// Errors for tests that the runs do not allow.
var (
	ErrNoRepeats = errors.New("force: the test needs repeated cuts")
	ErrNoScatter = errors.New("force: the repeated cuts are all equal")
	ErrNoFreedom = errors.New("force: the test needs more runs than coefficients")
)

// FTest is Fisher's test of a ratio of variances, at the 5 % level.
type FTest struct {
	F, Critical float64
	P           float64 // the chance of so large an F if the law is right
}

// Passed reports whether F is within the critical value.
func (t FTest) Passed() bool { return t.F <= t.Critical }

// Adequacy compares a law's misses with the scatter of repeated cuts.
type Adequacy struct {
	Residual        float64 // s²ad = Σ(law − run mean)²/(n − r)
	Weighted        float64 // the same with each run weighted by its number of cuts
	Pure            float64 // s²exp, the pooled variance within runs
	ResidualFreedom int     // n − r, for n runs and r coefficients
	PureFreedom     int     // Σ(cuts − 1)
	Manual          FTest   // s²ad/s²exp, as the lab manual has it
	Strict          FTest   // lack of fit: Weighted/s²exp
}

// Adequacy tests the law against the runs. If no run has repeated cuts, runs
// with equal levels serve as the repeats.
func (l Law) Adequacy(runs []Run) (Adequacy, error) {
	if err := validate(runs); err != nil {
		return Adequacy{}, err
	}
	runs, _ = repeats(runs)
	a := Adequacy{ResidualFreedom: len(runs) - len(l.Exponents) - 1}
	for _, r := range runs {
		miss := l.At(r.Levels) - r.Mean()
		a.Residual += miss * miss
		a.Weighted += float64(len(r.Cuts)) * miss * miss
		a.Pure += variance(r.Cuts) * float64(len(r.Cuts)-1)
		a.PureFreedom += len(r.Cuts) - 1
	}
	switch {
	case a.PureFreedom == 0:
		return Adequacy{}, ErrNoRepeats
	case a.ResidualFreedom <= 0:
		return Adequacy{}, ErrNoFreedom
	case a.Pure == 0:
		return Adequacy{}, ErrNoScatter
	case !positive(1+a.Weighted/a.Pure, a.Pure):
		return Adequacy{}, ErrDiverged
	}
	f := distuv.F{D1: float64(a.ResidualFreedom), D2: float64(a.PureFreedom)}
	a.Residual /= f.D1
	a.Weighted /= f.D1
	a.Pure /= f.D2
	test := func(v float64) FTest {
		return FTest{F: v / a.Pure, Critical: f.Quantile(1 - significance), P: f.Survival(v / a.Pure)}
	}
	a.Manual, a.Strict = test(a.Residual), test(a.Weighted)
	return a, nil
}

// variance is exactly 0 for equal cuts, whatever their mean rounds to.
func variance(cuts []float64) float64 {
	if slices.Min(cuts) == slices.Max(cuts) {
		return 0
	}
	return stat.Variance(cuts, nil)
}

// repeats returns the runs whose cuts count as repeats, and for each its index
// among the runs given.
func repeats(runs []Run) ([]Run, []int) {
	if !slices.ContainsFunc(runs, func(r Run) bool { return len(r.Cuts) > 1 }) {
		return pool(runs)
	}
	index := make([]int, len(runs))
	for i := range index {
		index[i] = i
	}
	return runs, index
}

// pool joins runs with equal levels, and gives the index of the first of each.
func pool(runs []Run) (pooled []Run, first []int) {
	for i, r := range runs {
		at := slices.IndexFunc(pooled, func(p Run) bool { return slices.Equal(p.Levels, r.Levels) })
		if at < 0 {
			at = len(pooled)
			pooled, first = append(pooled, Run{Levels: r.Levels}), append(first, i)
		}
		pooled[at].Cuts = append(pooled[at].Cuts, r.Cuts...)
	}
	return pooled, first
}

// Interval is the 95 % confidence interval of the mean force at one condition.
type Interval struct {
	Run              int // the first run at that condition
	Cuts             int
	Mean, Deviation  float64
	ManualT, StrictT float64 // Student's t: one-sided as in the lab manual, and two-sided
	Manual, Strict   float64 // half-widths, t·s/√cuts
}

// MeanInterval returns the interval at the condition with the most cuts.
func MeanInterval(runs []Run) (Interval, error) {
	if err := validate(runs); err != nil {
		return Interval{}, err
	}
	pooled, first := pool(runs)
	best := 0
	for i, r := range pooled {
		if len(r.Cuts) > len(pooled[best].Cuts) {
			best = i
		}
	}
	cuts := pooled[best].Cuts
	if len(cuts) < 2 {
		return Interval{}, ErrNoRepeats
	}
	n := float64(len(cuts))
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}
	v := Interval{
		Run: first[best], Cuts: len(cuts), Mean: stat.Mean(cuts, nil), Deviation: math.Sqrt(variance(cuts)),
		ManualT: t.Quantile(1 - significance), StrictT: t.Quantile(1 - significance/2),
	}
	v.Manual, v.Strict = v.ManualT*v.Deviation/math.Sqrt(n), v.StrictT*v.Deviation/math.Sqrt(n)
	return v, nil
}

// Cochran is Cochran's test that all runs scatter alike.
type Cochran struct {
	G, Critical float64
	Run         int  // the run that scatters most
	Approximate bool // the runs differ in their numbers of cuts
}

// Equal reports whether the variances can be taken as equal.
func (c Cochran) Equal() bool { return c.G <= c.Critical }

// CochranTest returns G = max s²/Σs² over the k runs that have repeats, and
//
//	critical = 1/(1 + (k − 1)/F(0.05/k; ν, (k − 1)·ν)),  ν = cuts − 1.
//
// With unequal numbers of cuts, ν is their mean.
func CochranTest(runs []Run) (Cochran, error) {
	if err := validate(runs); err != nil {
		return Cochran{}, err
	}
	runs, index := repeats(runs)
	var c Cochran
	var freedoms []float64
	var sum, most float64
	for i, r := range runs {
		if len(r.Cuts) < 2 {
			continue
		}
		v := variance(r.Cuts)
		sum, freedoms = sum+v, append(freedoms, float64(len(r.Cuts)-1))
		if v > most {
			most, c.Run = v, index[i]
		}
	}
	if len(freedoms) < 2 {
		return Cochran{}, ErrNoRepeats
	}
	if sum == 0 {
		return Cochran{}, ErrNoScatter
	}
	k, nu := float64(len(freedoms)), stat.Mean(freedoms, nil)
	f := distuv.F{D1: nu, D2: (k - 1) * nu}.Quantile(1 - significance/k)
	c.G, c.Critical = most/sum, 1/(1+(k-1)/f)
	c.Approximate = slices.Min(freedoms) != slices.Max(freedoms)
	return c, nil
}
