package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"cutlab/app/analysis/sample"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/study"
)

// says fails unless some block of a report, with its captions and heads, holds each text.
func says(t *testing.T, source Source, texts ...string) {
	t.Helper()
	all := fmt.Sprint(Build(source, time.Time{}).Blocks)
	for _, text := range texts {
		if !strings.Contains(all, text) {
			t.Errorf("the report does not say %q", text)
		}
	}
}

func TestTheChainOfATypedTableIsCalledTypical(t *testing.T) {
	says(t, Source{Data: sample.WorkedExample()}, "A typical measuring chain", "not a record of this study's")
}

func TestTheIntervalSaysWhereItIsFoundAndWhy(t *testing.T) {
	says(t, Source{Data: sample.WorkedExample()}, "the setting with the most cuts")
	expect(t, sample.WorkedExample(),
		"For Pz, the ± is the confidence interval of the mean at t = 2 mm; S = 0.3 mm/rev.")

	d := sample.Study(sample.Series(study.Depth,
		sample.Run(sample.At(1, 0.1), 100, 110),
		sample.Run(sample.At(2, 0.1), 200, 210),
		sample.Run(sample.At(3, 0.1), 300, 310)))
	says(t, Source{Data: d}, "All settings have equally many cuts")

	sample.Cut(d, 1, 1).Excluded = true
	says(t, Source{Data: d}, "Several settings share")
}

// A load of 100 N on Py reads 0.04 on the channel of Pz, as 2 N of Pz would.
func TestAForceIsWorkedOutFromItsReadings(t *testing.T) {
	d := sample.Study(sample.Series(study.Depth, sample.Run(sample.At(1, 0.1), 20.16)))
	zero := study.Point{Readings: study.Values{study.Pz: 0, study.Py: 0}}
	calibration := study.Calibration{Instrument: "bridge"}
	calibration.SetPoints(study.Pz, []study.Point{zero, {Load: 100, Readings: study.Values{study.Pz: 2, study.Py: 0}}})
	calibration.SetPoints(study.Py,
		[]study.Point{zero, {Load: 100, Readings: study.Values{study.Pz: 0.04, study.Py: 1}}})
	d.Calibrations = []study.Calibration{calibration}

	cut := sample.Cut(d, 1, 1)
	cut.Instrument = "bridge"
	cut.Origin = study.Simulated
	cut.Values[study.Py] = 4

	expect(t, d, "Pz = Az/kz − (cy·Py)/100", "Pz = 20.16/0.02 − (2.00·400)/100 = 1000 N", "Py | 2.00 | — | —")
	says(t, Source{Data: d}, "Loaded axis", "The measuring chain")
}

// Run 5 has 4200, 2800 and 2900 N: a variance of 610000 about a mean of 3300.
func TestTheAdviceToCutAgainShowsItsStatistic(t *testing.T) {
	expect(t, sample.WorkedExample(),
		"vmax = σp/Pav = 781.0/3300 = 0.2367",
		"Gv = v²max/Σv² = 0.05601/",
		"if v is over 15 % and Gv over 0.616")
}

func TestASmallProbabilityIsNotZero(t *testing.T) {
	if got := pValue(0.0004); got != "p\u00a0<\u00a00.001" {
		t.Error(got)
	}
}

func TestTheReportsWords(t *testing.T) {
	expect(t, sample.WorkedExample(), "For Pz, the verdicts differ", "where a graph reaches 1")
	says(t, Source{Data: sample.Lab(sample.Exactly)}, "Number of runs", "Effect of the cutting edge angle")

	row, _ := forceDiagrams(study.Drilling)[0].(document.Figures)
	if !slices.Contains(row.Items, figure.Figure(figure.Wedge{AnyTool: true})) {
		t.Error("a drill's wedge is named a lathe's tool")
	}
}

func TestTheBlankFormHasUnitsAndALineForEachName(t *testing.T) {
	says(t, Source{Data: sample.Lab(sample.Exactly), Blank: true}, " 1, N", "mean, N", "\nGroup: ", "\nDate: ")
}
