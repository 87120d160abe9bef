package analysis

import (
	"math"
	"slices"

	"cutlab/models/force"
	"cutlab/models/regress"
)

// leastOutlier is the miss, as a share of the law's force, below which no cut
// stands out, however exact the others are.
const leastOutlier = 0.01

// What makes a rise of the residuals from cut to cut worth telling.
const (
	fewestCutsForCreep = 8    // fewer say little about a trend
	creepErrors        = 3    // standard errors by which the slope must exceed 0
	leastCreep         = 1e-6 // a cut; a smaller slope is rounding in exact data
)

// Residual is how far one cut lies from the law.
type Residual struct {
	CutForce
	Run     int     // its number
	Fitted  float64 // the law's force
	Share   float64 // cut/law − 1
	Outlier bool    // it misses by far more than the rest; it still counts
}

// Residuals returns the cuts that the law rests on, in the order they were made.
func (f *Fit) Residuals() (all []Residual) {
	for _, run := range f.Used {
		fitted := f.At(run.Levels)
		for _, cut := range run.Cuts {
			if cut.Counts {
				all = append(all, Residual{CutForce: cut, Run: run.Number, Fitted: fitted, Share: cut.Force/fitted - 1})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Residual) int { return a.Made.Compare(b.Made) })

	logs := make([]float64, len(all))
	for i, residual := range all {
		logs[i] = math.Log1p(residual.Share)
	}
	for _, i := range force.Outliers(logs) {
		all[i].Outlier = math.Abs(all[i].Share) > leastOutlier
	}
	return all
}

// Outliers returns the cuts that stand out, in the order they were made.
func (f *Fit) Outliers() []Residual {
	return slices.DeleteFunc(f.Residuals(), func(r Residual) bool { return !r.Outlier })
}

// Creep returns by what share the force rises against the law from the first
// cut to the last, as it does when the tool wears. It is not found unless the
// rise is clear. Outliers take no part.
func (f *Fit) Creep() (share float64, found bool) {
	var order, shares []float64
	for i, residual := range f.Residuals() {
		if !residual.Outlier {
			order = append(order, float64(i))
			shares = append(shares, residual.Share)
		}
	}
	if len(order) < fewestCutsForCreep {
		return 0, false
	}

	trend, err := regress.Polynomial(order, shares, 1)
	if err != nil {
		return 0, false
	}
	slope := trend.Coefficients[1]
	if slope > max(creepErrors*trend.StdErrors[1], leastCreep) {
		return slope * order[len(order)-1], true
	}
	return 0, false
}
