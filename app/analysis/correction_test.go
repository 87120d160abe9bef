package analysis

import (
	"maps"
	"slices"
	"testing"

	"cutlab/app/analysis/sample"
	"cutlab/app/study"
)

// baseSeries is three runs of the tool γ = 0°, φ = 45°, on Pz = 1000·t·S.
func baseSeries() study.Series {
	return sample.Series("",
		sample.Run(sample.WithTool(1, 1, 0, 45), 1000),
		sample.Run(sample.WithTool(2, 1, 0, 45), 2000),
		sample.Run(sample.WithTool(2, 0.5, 0, 45), 1000))
}

func TestTheBaseToolIsTheOneWithMostRuns(t *testing.T) {
	usedFirst := sample.Series(study.Rake, sample.Run(sample.WithTool(2, 1, 10, 45), 1800))
	result := Analyse(sample.Study(usedFirst, baseSeries()), Options{})

	if want := (study.Levels{study.Rake: 0, study.PlanAngle: 45}); !maps.Equal(result.Base, want) {
		t.Fatalf("the base tool is %v", result.Base)
	}
	near(t, "C", result.Fit(study.Pz).Law.C, 1000, 1e-9)
}

func TestRunsAtOneAngleGiveTheirMeanK(t *testing.T) {
	other := sample.Series(study.Depth,
		sample.Run(sample.WithTool(1, 1, 10, 45), 800),  // K = 0.8
		sample.Run(sample.WithTool(2, 1, 10, 45), 1800)) // K = 0.9
	table := fitOfPz(sample.Study(baseSeries(), other)).K[study.Rake]

	if len(table) != 2 || table[0] != (Correction{Angle: 0, K: 1, Measured: true}) || !table[1].Measured {
		t.Fatalf("the table is %+v", table)
	}
	near(t, "K at 10°", table[1].K, 0.85, 1e-12)
}

func TestARunAtAnotherSpeedGivesNoK(t *testing.T) {
	d := sample.Study(baseSeries(), sample.Series(study.Rake, sample.Run(sample.WithTool(2, 1, 10, 45), 1500)))
	for _, run := range d.Plan.Runs() {
		run.Levels[study.Speed] = 100
	}
	d.Plan.Series[1].Runs[0].Levels[study.Speed] = 200

	if fit := fitOfPz(d); len(fit.K) > 0 || !slices.Equal(fit.Mixed, []int{4}) {
		t.Errorf("K is %v, and the runs that give none are %v", fit.K, fit.Mixed)
	}
}

func TestPredictionFollowsKBetweenItsAngles(t *testing.T) {
	fit := fitOfPz(sample.Lab(sample.Exactly)) // K = 1 − γ/100, measured from −10° to 20°
	for rake, want := range map[float64]float64{-30: 1.1, -10: 1.1, -8: 1.08, 0: 1, 12: 0.88, 20: 0.8, 35: 0.8} {
		near(t, "K", fit.Predict(sample.WithTool(2, 0.25, rake, 45))/1000, want, 1e-9)
	}
}
