package wording

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"cutlab/app/analysis"
	"cutlab/app/analysis/sample"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

func plain(text string) string { return strings.ReplaceAll(notation.Plain(text), "\u00a0", " ") }

func fitOfPz(d *study.Data, method analysis.Method) *analysis.Fit {
	return analysis.Analyse(d, analysis.Options{Method: method}).Fit(study.Pz)
}

// The laws are NumPy's and SciPy's for the lab manual's example.
func TestTheGeneralLawIsTheChosenMethods(t *testing.T) {
	laws := map[analysis.Method]string{
		analysis.Log:       "Pz = 4895·t^0.962·S^0.733",
		analysis.Nonlinear: "Pz = 4859·t^1.079·S^0.800",
		analysis.Graphical: "Pz = 4742·t^0.979·S^0.717",
	}
	for method, want := range laws {
		if got := plain(GeneralLaw(fitOfPz(sample.WorkedExample(), method))); got != want {
			t.Errorf("%s: %s, want %s", method, got, want)
		}
	}

	withTools := plain(GeneralLaw(fitOfPz(sample.Lab(sample.Exactly), analysis.Log)))
	if want := "Pz = 2000·t^1.000·S^1.000·Kγ·Kφ"; withTools != want {
		t.Errorf("got %s, want %s", withTools, want)
	}
}

func TestAForceKeepsThreeDigits(t *testing.T) {
	for force, want := range map[float64]string{3650.4: "3650", 516.96: "517", 42.46: "42.5", 1.305001: "1.31"} {
		if got := Force(force); got != want {
			t.Errorf("%g is written %s, want %s", force, got, want)
		}
	}
}

func TestFacts(t *testing.T) {
	want := []string{ // 2^0.961938 and 2^0.733131
		"Doubling the depth of cut t raises Pz 1.95 times.",
		"Doubling the feed S raises Pz 1.66 times.",
	}
	got := plain(strings.Join(Facts(fitOfPz(sample.WorkedExample(), analysis.Log)), " "))
	if got != strings.Join(want, " ") {
		t.Errorf("got %s", got)
	}

	ofAngles := plain(strings.Join(Facts(fitOfPz(sample.Lab(sample.Exactly), analysis.Log)), " "))
	if want := "Changing γ from -10° to 20° lowers Pz by 27 %."; !strings.Contains(ofAngles, want) { // 0.8/1.1
		t.Errorf("%q lacks %q", ofAngles, want)
	}
}

// scattered returns a fit of runs on Pz = 1000·t, with a mean force of 2000 N and cuts that scatter by so much.
func scattered(by float64) *analysis.Fit {
	var runs []study.Run
	for _, depth := range []float64{1, 2, 3} {
		runs = append(runs, sample.Run(sample.At(depth, 1), 1000*depth-by, 1000*depth, 1000*depth+by))
	}
	return fitOfPz(sample.Study(sample.Series(study.Depth, runs...)), analysis.Log)
}

func TestOnlyADoubtfulLawHasWarnings(t *testing.T) {
	sound := scattered(200)
	if !strings.HasPrefix(Verdict(sound), "The law is adequate by both") || len(LawWarnings(sound)) > 0 {
		t.Errorf("%s Warnings: %q", Verdict(sound), LawWarnings(sound))
	}

	wild := scattered(600)
	if !strings.Contains(Verdict(wild), "scatter by 30") || !slices.Equal(LawWarnings(wild), []string{Verdict(wild)}) {
		t.Errorf("%s Warnings: %q", Verdict(wild), LawWarnings(wild))
	}
}

func TestTheWorkedExampleWarnsOfItsTwoFaults(t *testing.T) {
	warnings := LawWarnings(fitOfPz(sample.WorkedExample(), analysis.Log))
	if len(warnings) != 2 {
		t.Fatalf("got %q", warnings)
	}
	if !strings.HasPrefix(warnings[0], "The verdicts differ") || !strings.HasPrefix(warnings[1], "Run 5 scatters") {
		t.Errorf("got %q", warnings)
	}
}

func TestHints(t *testing.T) {
	cases := map[string]func(moment int) float64{
		"the tool may be wearing": func(moment int) float64 { return 1 + float64(moment)/400 },
		"Run 1, cut 1 is": func(moment int) float64 {
			if moment == 17 {
				return 1.3
			}
			return 1 + 0.02*float64(moment%3)
		},
	}
	for want, scale := range cases {
		hints := Hints(fitOfPz(sample.Lab(scale), analysis.Log))
		if len(hints) != 1 || !strings.Contains(hints[0], want) {
			t.Errorf("got %q, want %q", hints, want)
		}
	}
}

func TestEveryFlaggedCutIsNamed(t *testing.T) {
	d := sample.Lab(sample.Exactly)
	var want []string
	for position, run := range d.Plan.Runs() {
		for i := range run.Cuts {
			run.Cuts[i].Flags = []study.Flag{study.ZeroMoved, study.SeveralLevels}
			run.Cuts[i].Values[study.Px] = -5 // a reversed channel must not crowd the flags out
			want = append(want, fmt.Sprintf("Run %d, cut %d is in the fit although it is flagged: "+
				"the zero moved, several levels.", position.Number, i+1))
		}
	}

	warnings := CutWarnings(analysis.Analyse(d, analysis.Options{}))
	if len(warnings) != mostLeftOut+48 || !slices.Equal(warnings[mostLeftOut:], want) {
		t.Errorf("got %q", warnings)
	}
}

func TestEveryProblemHasWordsOfItsOwnInBothLanguages(t *testing.T) {
	defer i18n.Use(i18n.English)
	seen := map[string]bool{}
	for _, language := range []i18n.Language{i18n.English, i18n.Ukrainian} {
		i18n.Use(language)
		for kind := analysis.NoForces; kind <= analysis.NoConvergence; kind++ {
			reason := Reason(&analysis.Problem{Kind: kind, Factor: study.Feed})
			if seen[reason] || strings.Contains(reason, "%!") {
				t.Errorf("%s, kind %d: %s", language, kind, reason)
			}
			seen[reason] = true
		}
	}
}

func TestPeakName(t *testing.T) {
	cases := map[string][]analysis.Harmonic{
		"3 × spindle":       {{Of: analysis.Spindle, Multiple: 3}},
		"teeth / 2 × mains": {{Of: analysis.Teeth, Multiple: 1}, {Of: analysis.Mains, Multiple: 2}},
		"":                  nil,
	}
	for want, causes := range cases {
		if got := PeakName(analysis.Peak{Causes: causes}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
