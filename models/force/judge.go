package force

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Bounds is a 95 % interval. Its ends are NaN when no run is to spare.
type Bounds struct {
	Low, High float64
}

func (f LogFit) student() float64 {
	if f.regression.Freedom == 0 {
		return math.NaN()
	}
	return distuv.StudentsT{Sigma: 1, Nu: float64(f.regression.Freedom)}.Quantile(1 - significance/2)
}

// Intervals returns the confidence intervals of C and then of each exponent.
func (f LogFit) Intervals() (bounds []Bounds) {
	for i, b := range f.regression.Coefficients {
		half := f.student() * f.StdErrors[i]
		if bounds = append(bounds, Bounds{b - half, b + half}); i == 0 {
			bounds[0] = Bounds{math.Pow(10, b-half), math.Pow(10, b+half)}
		}
	}
	return bounds
}

// Prediction returns the interval in which one more cut at some levels should
// fall, for the runs that were fitted. On logarithms its variance is
//
//	that of the fitted value + that of a run's mean about the law + s²·(1 − 1/N),
//
// where s² is the variance within runs and N their mean number of cuts.
func (f LogFit) Prediction(levels []float64, runs []Run) Bounds {
	var within, cuts float64
	for _, r := range runs {
		logs := make([]float64, len(r.Cuts))
		for i, cut := range r.Cuts {
			logs[i] = math.Log10(cut)
		}
		if cuts += float64(len(logs)); len(logs) > 1 {
			within += variance(logs) * float64(len(logs)-1)
		}
	}
	r := f.regression
	scatter := floats.Dot(r.Residuals, r.Residuals)/float64(r.Freedom) + within/cuts
	half := math.Hypot(r.Band(logRows([]Run{{Levels: levels}})[0]), f.student()*math.Sqrt(scatter))
	return Bounds{f.At(levels) / math.Pow(10, half), f.At(levels) * math.Pow(10, half)}
}

// Outliers returns the indices of the residuals whose modified z-score,
// 0.6745·|r − median|/MAD, is over 3.5 (Iglewicz and Hoaglin). With fewer than
// eight residuals it finds none.
func Outliers(residuals []float64) (indices []int) {
	if len(residuals) < 8 {
		return nil
	}
	median := func(v []float64) float64 {
		v = slices.Sorted(slices.Values(v))
		return (v[len(v)/2] + v[(len(v)-1)/2]) / 2
	}
	centre, distances := median(residuals), make([]float64, len(residuals))
	for i, r := range residuals {
		distances[i] = math.Abs(r - centre)
	}
	limit := 3.5 / 0.6745 * max(median(distances), 1e-6)
	for i, d := range distances {
		if d > limit {
			indices = append(indices, i)
		}
	}
	return indices
}
