package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cutlab/app/analysis"
	"cutlab/app/analysis/sample"
	"cutlab/app/study"
)

func TestSoundLabsAreSeldomToldToCutAgain(t *testing.T) {
	const labs, scatter = 400, 0.04
	rng := rand.New(rand.NewPCG(1, 2))
	fit := analysis.Analyse(sample.Lab(sample.Exactly), analysis.Options{}).Fits[0]
	cutAgain := func() bool {
		for _, run := range fit.Used {
			for i := range run.Forces {
				run.Forces[i] = fit.At(run.Levels) * (1 + scatter*rng.NormFloat64())
			}
		}
		_, found := fit.ScatteredRun()
		return found
	}

	advised := 0
	for range labs {
		ofEachForce := []bool{cutAgain(), cutAgain(), cutAgain()}
		if slices.Contains(ofEachForce, true) {
			advised++
		}
	}

	t.Logf("%d of %d labs are told to cut again", advised, labs)
	if advised > labs/20 {
		t.Error("that is over 1 in 20")
	}
}

func TestOneBadCutInTheLightestRunIsFound(t *testing.T) {
	d := sample.Lab(func(moment int) float64 { return 1 + 0.01*float64(moment%3) })
	sample.Cut(d, 1, 2).Values[study.Pz] *= 1.15

	worst, found := analysis.Analyse(d, analysis.Options{}).Fits[0].ScatteredRun()
	if !found || worst.Run != 1 {
		t.Errorf("%+v, %t", worst, found)
	}
}

func twoDepthSeries() *study.Data {
	series := func(feed float64) study.Series {
		return sample.Series(study.Depth,
			sample.Run(sample.At(1, feed), 1000*feed), sample.Run(sample.At(2, feed), 2000*feed))
	}
	return sample.Study(series(1), series(2))
}

func linesOf(d *study.Data) []analysis.Line {
	return analysis.Analyse(d, analysis.Options{}).Fits[0].Lines
}

func TestAHandLineIsOfOneSeriesAndNoticesNewForces(t *testing.T) {
	d := twoDepthSeries()
	fitted := study.Line(linesOf(d)[1].Line)
	d.Report.SetLine(study.Pz, &d.Plan.Series[1], study.Line{Intercept: 2100, Slope: 0.9}, fitted)
	if lines := linesOf(d); lines[0].Hand != nil || lines[1].Drawn().Slope != 0.9 || lines[1].Stale {
		t.Errorf("as drawn: %+v", lines)
	}

	sample.Cut(d, 1, 1).Values[study.Pz] *= 1.01
	if slices.ContainsFunc(linesOf(d), func(l analysis.Line) bool { return l.Stale }) {
		t.Error("a change in another series is noticed")
	}
	sample.Cut(d, 3, 1).Values[study.Pz] *= 1.01
	if !linesOf(d)[1].Stale {
		t.Error("a change in its own series is not noticed")
	}
}

func TestALineOfFormat1GoesToTheFirstSeries(t *testing.T) {
	d := twoDepthSeries()
	d.Report.Lines = map[study.Component]map[study.Factor]study.Line{
		study.Pz: {study.Depth: {Intercept: 1020, Slope: 0.95}},
	}
	if lines := linesOf(d); lines[0].Hand == nil || lines[0].Stale || lines[1].Hand != nil {
		t.Errorf("%+v", lines)
	}
}

func TestTheFourSeriesLawRestsOnTheFirstTwo(t *testing.T) {
	d := sample.Lab(sample.Exactly)
	for place := 1; place <= 3; place++ {
		sample.Cut(d, 12, place).Values[study.Pz] = 660 // the base tool's run among the rake angles; the law has 600
	}

	fit := analysis.Analyse(d, analysis.Options{}).Fits[0]
	atTwenty := fit.K[study.Rake][3].K
	if len(fit.Used) != 10 || math.Abs(fit.Law.C-2000) > 1e-6 || math.Abs(atTwenty-480.0/660) > 1e-12 {
		t.Errorf("%d runs give C = %g and K = %g", len(fit.Used), fit.Law.C, atTwenty)
	}

	d.Plan.ToolsApart = false // as in format 1
	fit = analysis.Analyse(d, analysis.Options{}).Fits[0]
	atTwenty = fit.K[study.Rake][3].K
	if len(fit.Used) != 11 || math.Abs(atTwenty-480.0/620) > 1e-12 {
		t.Errorf("in format 1, %d runs and K = %g", len(fit.Used), atTwenty)
	}
}
