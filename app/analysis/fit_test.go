package analysis

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cutlab/app/analysis/sample"
	"cutlab/app/study"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %g", name, got, want, tolerance)
	}
}

func fitOfPz(d *study.Data) *Fit { return Analyse(d, Options{}).Fit(study.Pz) }

func TestACutThatDoesNotCountLeavesNoTrace(t *testing.T) {
	extraCuts := map[string]study.Cut{
		"excluded":     {Values: study.Values{study.Pz: 9000}, Excluded: true},
		"negative":     {Values: study.Values{study.Pz: -9000}},
		"blank":        {},
		"uncalibrated": {Values: study.Values{study.Pz: 9}, Instrument: "amplifier"},
	}
	for name, cut := range extraCuts {
		d := sample.WorkedExample()
		cut.ID = d.Plan.NewID()
		first := &d.Plan.Series[0].Runs[0]
		first.Cuts = append(first.Cuts, cut)

		result := Analyse(d, Options{})
		fit := result.Fit(study.Pz)
		near(t, name+": run 1's mean", result.Mean(study.Pz, 1), 2100, 1e-9)
		near(t, name+": C", fit.Law.C, 4895.043, 5e-4)
		near(t, name+": F", fit.Adequacy.Value.Manual.F, 1.6015, 5e-5)
		if fit.Cuts() != 18 || len(fit.Residuals()) != 18 {
			t.Errorf("%s: %d cuts and %d residuals, want 18", name, fit.Cuts(), len(fit.Residuals()))
		}
	}
}

// spoil makes a cut doubtful in one of the ways that a real one can be, or leaves it alone.
func spoil(cut *study.Cut, rng *rand.Rand) {
	switch rng.IntN(8) {
	case 0:
		cut.Excluded = true
	case 1:
		cut.Values[study.Pz] *= -1
	case 2:
		cut.Values = nil
	case 3:
		cut.Instrument = "inverted"
	}
	if rng.IntN(4) == 0 {
		cut.Flags = []study.Flag{study.Short}
	}
}

func TestTheFitCountsTheCutsThatThePlanCounts(t *testing.T) {
	for seed := range uint64(20) {
		d := sample.Lab(sample.Exactly)
		d.Calibrations = []study.Calibration{{Instrument: "inverted", Certified: study.Values{study.Pz: -1}}}
		rng := rand.New(rand.NewPCG(seed, 0))
		for _, run := range d.Plan.Runs() {
			for i := range run.Cuts {
				spoil(&run.Cuts[i], rng)
			}
		}

		result := Analyse(d, Options{})
		inFit := map[int]int{}
		for _, run := range result.Fit(study.Pz).Runs {
			inFit[run.Number] = len(run.Forces)
		}

		tally := d.Tally()
		flagged := 0
		for position, run := range d.Plan.Runs() {
			got := inFit[position.Number]
			if want := tally.Done(run); got != want {
				t.Errorf("seed %d, run %d: the fit has %d cuts, the plan %d", seed, position.Number, got, want)
			}
			for _, cut := range run.Cuts {
				if tally.Counts(cut) && len(cut.Flags) > 0 {
					flagged++
				}
			}
		}
		if len(result.Flagged) != flagged {
			t.Errorf("seed %d: %d flagged cuts are named, of %d", seed, len(result.Flagged), flagged)
		}
	}
}

func TestProblems(t *testing.T) {
	run := func(depth, feed float64, pz ...float64) study.Run { return sample.Run(sample.At(depth, feed), pz...) }
	excluded := run(1, 0.1, 100)
	excluded.Cuts[0].Excluded = true
	noFeed := sample.Run(study.Levels{study.Depth: 3}, 300)

	cases := map[ProblemKind][]study.Run{
		NoForces:        {run(1, 0.1)},
		NoBaseCuts:      {excluded},
		NoVaryingFactor: {run(1, 0.1, 100), run(1, 0.1, 110)},
		MissingLevel:    {run(1, 0.1, 100), run(2, 0.1, 200), noFeed},
		TooFewRuns:      {run(1, 0.1, 100), run(2, 0.3, 500)},
		Confounded:      {run(1, 0.1, 100), run(2, 0.2, 400), run(3, 0.3, 900)},
	}
	for want, runs := range cases {
		result := Analyse(sample.Study(sample.Series("", runs...)), Options{})
		problem := result.Problem()
		if problem == nil || problem.Kind != want || result.HasLaw() {
			t.Errorf("got %+v, want kind %d", problem, want)
		}
	}
}

// square returns four runs on Pz = 1000·t·S, whose mean force is 900 N, with the
// last one moved off the law. Each run's cuts are P − s, P and P + s, whose standard deviation is s.
func square(scatter, offset float64) *study.Data {
	run := func(depth, feed, offset float64) study.Run {
		mean := 1000*depth*feed + offset
		return sample.Run(sample.At(depth, feed), mean-scatter, mean, mean+scatter)
	}
	return sample.Study(sample.Series("", run(1, 0.4, 0), run(2, 0.4, 0), run(1, 0.8, 0), run(2, 0.8, offset)))
}

func TestWildScatterIsNoProofOfALaw(t *testing.T) {
	if got := fitOfPz(square(90, 0)).Verdict(); got != Adequate {
		t.Errorf("at a scatter of 10 %% the verdict is %d", got)
	}

	wild := fitOfPz(square(270, 0))
	near(t, "the relative scatter", wild.RelativeScatter(), 0.3, 1e-12)
	if wild.Verdict() != Inconclusive {
		t.Errorf("at a scatter of 30 %% the verdict is %d", wild.Verdict())
	}
}

func TestVerdicts(t *testing.T) {
	noRepeats := sample.Series(study.Depth,
		sample.Run(sample.At(1, 1), 100),
		sample.Run(sample.At(2, 1), 190),
		sample.Run(sample.At(3, 1), 310))
	cases := map[Verdict]*study.Data{
		AdequateByManual: sample.WorkedExample(), // F = 1.60 and 4.80, against 3.49
		Inadequate:       square(1, 400),
		Untested:         sample.Study(noRepeats),
	}
	for want, d := range cases {
		if got := fitOfPz(d).Verdict(); got != want {
			t.Errorf("the verdict is %d, want %d", got, want)
		}
	}

	if worst, found := fitOfPz(sample.WorkedExample()).ScatteredRun(); !found || worst.Run != 5 {
		t.Errorf("Cochran's test names run %d, want 5", worst.Run)
	}
}

func TestWearAndOutliersAreFound(t *testing.T) {
	worn := fitOfPz(sample.Lab(func(moment int) float64 { return 1 + float64(moment)/400 }))
	if _, creeps := worn.Creep(); !creeps || len(worn.Outliers()) > 0 || worn.Cuts() != 30 {
		t.Errorf("a worn tool: creep %t, outliers %v, %d cuts", creeps, worn.Outliers(), worn.Cuts())
	}

	slipped := fitOfPz(sample.Lab(func(moment int) float64 {
		if moment == 17 {
			return 1.3
		}
		return 1 + 0.02*float64(moment%3)
	}))
	outliers := slipped.Outliers()
	_, creeps := slipped.Creep()
	if len(outliers) != 1 || outliers[0].Run != 1 || outliers[0].Place != 1 || creeps || slipped.Cuts() != 30 {
		t.Errorf("one bad cut: creep %t, outliers %v, %d cuts", creeps, outliers, slipped.Cuts())
	}
}

func TestAnExperimentAveragesTheCutsThatCount(t *testing.T) {
	d := sample.Study(sample.Series("", sample.Run(sample.At(1, 0.1), 100, 900, 120)))
	sample.Cut(d, 1, 2).Excluded = true

	mean, measured := Measurer(d)(d.Plan.Series[0].Runs[0], "Pz")
	if !measured || mean != 110 {
		t.Errorf("the response is %g, want 110", mean)
	}
}

func TestPeakCauses(t *testing.T) {
	milling := study.Setup{RPM: new(1500.0), Tool: study.Tool{Teeth: new(4.0)}}
	cases := map[float64][]Harmonic{
		24.8: {{Spindle, 1}},
		75:   {{Spindle, 3}},
		199:  {{Teeth, 2}},
		100:  {{Teeth, 1}, {Mains, 2}},
		60:   {{Mains, 1}},
		37:   nil,
	}
	for frequency, want := range cases {
		if got := causes(frequency, 0.1, milling); !slices.Equal(got, want) {
			t.Errorf("%g Hz is %v, want %v", frequency, got, want)
		}
	}
}
