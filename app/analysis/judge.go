package analysis

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/force"
	"cutlab/models/regress"
)

// wildScatter is the relativeScatter beyond which a passed test of adequacy says nothing.
const wildScatter = 0.2

// relativeScatter returns the standard deviation of repeated cuts over the mean force.
func (f *Fit) relativeScatter() float64 {
	var forces []float64
	for _, run := range f.Used {
		forces = append(forces, run.Forces...)
	}
	return math.Sqrt(f.Adequacy.Value.Pure) / stat.Mean(forces, nil)
}

// Residual is how far one cut lies from the law.
type Residual struct {
	Cut
	Run     int     // its number
	Fitted  float64 // the law's force
	Share   float64 // cut/law − 1
	Outlier bool
}

// Residuals returns the cuts that the law rests on, in the order they were made.
func (f *Fit) Residuals() (all []Residual) {
	for _, run := range f.Used {
		for _, cut := range run.Cuts {
			if fitted := f.At(run.Levels); !cut.Excluded {
				all = append(all, Residual{Cut: cut, Run: run.Number, Fitted: fitted, Share: cut.Force/fitted - 1})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Residual) int { return a.Made.Compare(b.Made) })
	logs := make([]float64, len(all))
	for i, r := range all {
		logs[i] = math.Log1p(r.Share)
	}
	for _, i := range force.Outliers(logs) {
		all[i].Outlier = math.Abs(all[i].Share) > 0.01
	}
	return all
}

// Hints says which cuts stand out, and whether the force creeps from cut to cut.
// Nothing is ever excluded for the user.
func (f *Fit) Hints() (sentences []string) {
	var order, shares []float64
	for i, r := range f.Residuals() {
		if !r.Outlier {
			order, shares = append(order, float64(i)), append(shares, r.Share)
		} else if len(sentences) < 5 {
			sentences = append(sentences, i18n.T("Run %d, cut %d is %s off the law, far more than the rest. Look at it; it counts unless you exclude it.", r.Run, r.Place, i18n.Percent(r.Share, 0)))
		}
	}
	if trend, err := regress.Polynomial(order, shares, 1); err == nil && len(order) >= 8 && trend.Coefficients[1] > max(3*trend.StdErrors[1], 1e-6) {
		sentences = append(sentences, i18n.T("From the first cut to the last the force creeps up by %s against the law: the tool may be wearing.", i18n.Percent(trend.Coefficients[1]*order[len(order)-1], 1)))
	}
	return sentences
}

// Kienzle returns Kienzle's constants of Pz, with a sentence on what had to be
// assumed. It is not ok unless the feed varies, and nothing but t and V beside it.
func (f *Fit) Kienzle() (k force.Kienzle, assumed string, ok bool) {
	if f.Err != nil || f.Component != study.Pz || slices.ContainsFunc(f.Factors, func(x study.Factor) bool { return !slices.Contains(study.Factors, x) }) {
		return k, "", false
	}
	runs, missing := f.modelRuns([]study.Factor{study.Depth, study.Feed}), study.Levels{}
	for _, r := range runs {
		if r.Levels[0] == 0 {
			r.Levels[0], missing[study.Depth] = 1, 1
		}
	}
	if f.Used[0].Levels[study.PlanAngle] == 0 {
		missing[study.PlanAngle] = 90
	}
	if len(missing) > 0 {
		assumed = i18n.T("Kienzle's constants assume %s, which the plan does not give.", missing)
	}
	k, err := force.FitKienzle(runs, cmp.Or(f.Used[0].Levels[study.PlanAngle], 90))
	return k, assumed, err == nil
}
