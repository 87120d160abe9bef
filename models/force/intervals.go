package force

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"cutlab/models/internal/numeric"
)

// Bounds is a 95 % interval. Its ends are NaN when no run is to spare.
type Bounds struct {
	Low, High float64
}

// student returns the two-sided t for the fit's degrees of freedom, or NaN if it has none.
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
		interval := Bounds{Low: b - half, High: b + half}
		if i == 0 { // the coefficient is lg C
			interval = Bounds{Low: math.Pow(10, interval.Low), High: math.Pow(10, interval.High)}
		}
		bounds = append(bounds, interval)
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
	var squaresWithin, cuts float64
	for _, r := range runs {
		logs := make([]float64, len(r.Cuts))
		for i, cut := range r.Cuts {
			logs[i] = math.Log10(cut)
		}
		cuts += float64(len(logs))
		if len(logs) > 1 {
			squaresWithin += variance(logs) * float64(len(logs)-1)
		}
	}

	fit := f.regression
	runAboutLaw := floats.Dot(fit.Residuals, fit.Residuals) / float64(fit.Freedom)
	cutAboutRun := squaresWithin / cuts
	half := math.Hypot(fit.Band(logRow(levels)), f.student()*math.Sqrt(runAboutLaw+cutAboutRun))

	force := f.At(levels)
	ratio := math.Pow(10, half)
	return Bounds{Low: force / ratio, High: force * ratio}
}

const (
	// outlierScore is Iglewicz and Hoaglin's limit on the modified z-score.
	outlierScore = 3.5
	// madPerSigma is the median absolute deviation (MAD) of the standard normal distribution.
	madPerSigma = 0.6745
	// leastMAD keeps the rounding errors of an exact fit from counting as outliers.
	leastMAD = 1e-6
	// fewestResiduals is how many it takes for their MAD to be a fair measure of scatter.
	fewestResiduals = 8
)

// Outliers returns the indices of the residuals whose modified z-score,
// 0.6745·|r − median|/MAD, is over 3.5 (Iglewicz and Hoaglin). With fewer than
// eight residuals it finds none.
func Outliers(residuals []float64) (indices []int) {
	if len(residuals) < fewestResiduals {
		return nil
	}

	centre := numeric.Median(residuals)
	distances := make([]float64, len(residuals))
	for i, r := range residuals {
		distances[i] = math.Abs(r - centre)
	}

	mad := max(numeric.Median(distances), leastMAD)
	limit := outlierScore / madPerSigma * mad
	for i, distance := range distances {
		if distance > limit {
			indices = append(indices, i)
		}
	}
	return indices
}
