package analysis

import (
	"strings"
	"testing"

	"cutlab/app/study"
)

// Each run's cuts are P − s, P and P + s, whose standard deviation is s. The four
// runs lie on P = 1000·t·S, and their mean force is 900 N.
func TestWildScatterIsNoProofOfALaw(t *testing.T) {
	for scatter, want := range map[float64]string{90: "The law is adequate by both", 270: "scatter by 30"} {
		var series study.Series
		for _, levels := range [][2]float64{{1, 0.4}, {2, 0.4}, {1, 0.8}, {2, 0.8}} {
			run := study.Run{Levels: study.Levels{study.Depth: levels[0], study.Feed: levels[1]}}
			for _, miss := range []float64{-scatter, 0, scatter} {
				run.Cuts = append(run.Cuts, study.Cut{Values: study.Values{study.Pz: 1000*levels[0]*levels[1] + miss}})
			}
			series.Runs = append(series.Runs, run)
		}
		d := study.New()
		if err := d.Plan.Merge([]study.Series{series}); err != nil {
			t.Fatal(err)
		}
		fit := Analyse(&d, Options{Method: Log}).Fit(study.Pz)
		if !strings.Contains(fit.Verdict(), want) || fit.Sound() != (scatter == 90) || fit.Sound() != (len(fit.Warnings()) == 0) {
			t.Errorf("at ±%g N: %s Warnings: %q", scatter, fit.Verdict(), fit.Warnings())
		}
	}
}
