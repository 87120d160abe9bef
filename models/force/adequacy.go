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

	var missSquares, weightedSquares, pureSquares float64
	pureFreedom := 0
	for _, r := range runs {
		miss := l.At(r.Levels) - r.Mean()
		missSquares += miss * miss
		weightedSquares += float64(len(r.Cuts)) * miss * miss
		pureSquares += variance(r.Cuts) * float64(len(r.Cuts)-1)
		pureFreedom += len(r.Cuts) - 1
	}
	coefficients := len(l.Exponents) + 1
	residualFreedom := len(runs) - coefficients

	switch {
	case pureFreedom == 0:
		return Adequacy{}, ErrNoRepeats
	case residualFreedom <= 0:
		return Adequacy{}, ErrNoFreedom
	case pureSquares == 0:
		return Adequacy{}, ErrNoScatter
	case !finite(pureSquares) || !finite(weightedSquares/pureSquares):
		return Adequacy{}, ErrDiverged
	}

	a := Adequacy{
		Residual:        missSquares / float64(residualFreedom),
		Weighted:        weightedSquares / float64(residualFreedom),
		Pure:            pureSquares / float64(pureFreedom),
		ResidualFreedom: residualFreedom,
		PureFreedom:     pureFreedom,
	}
	a.Manual = a.fisher(a.Residual)
	a.Strict = a.fisher(a.Weighted)
	return a, nil
}

// fisher tests a variance about the law against the variance within runs.
func (a Adequacy) fisher(aboutLaw float64) FTest {
	distribution := distuv.F{D1: float64(a.ResidualFreedom), D2: float64(a.PureFreedom)}
	ratio := aboutLaw / a.Pure
	return FTest{
		F:        ratio,
		Critical: distribution.Quantile(1 - significance),
		P:        distribution.Survival(ratio),
	}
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
			pooled = append(pooled, Run{Levels: r.Levels})
			first = append(first, i)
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
	student := distuv.StudentsT{Sigma: 1, Nu: n - 1}
	v := Interval{
		Run:       first[best],
		Cuts:      len(cuts),
		Mean:      stat.Mean(cuts, nil),
		Deviation: math.Sqrt(variance(cuts)),
		ManualT:   student.Quantile(1 - significance),
		StrictT:   student.Quantile(1 - significance/2),
	}
	v.Manual = v.ManualT * v.Deviation / math.Sqrt(n)
	v.Strict = v.StrictT * v.Deviation / math.Sqrt(n)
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
		sum += v
		freedoms = append(freedoms, float64(len(r.Cuts)-1))
		if v > most {
			most = v
			c.Run = index[i]
		}
	}
	if len(freedoms) < 2 {
		return Cochran{}, ErrNoRepeats
	}
	if sum == 0 {
		return Cochran{}, ErrNoScatter
	}

	k := float64(len(freedoms))
	nu := stat.Mean(freedoms, nil)
	f := distuv.F{D1: nu, D2: (k - 1) * nu}.Quantile(1 - significance/k)
	c.G = most / sum
	c.Critical = 1 / (1 + (k-1)/f)
	c.Approximate = slices.Min(freedoms) != slices.Max(freedoms)
	return c, nil
}
