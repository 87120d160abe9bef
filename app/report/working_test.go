package report

import (
	"math"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"cutlab/app/analysis"
	"cutlab/app/analysis/sample"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

func TestTheWorkedExampleInUkrainian(t *testing.T) {
	i18n.Use(i18n.Ukrainian)
	defer i18n.Use(i18n.English)

	d := sample.WorkedExample()
	expect(t, d,
		"Pz = 4895·t^0,962·S^0,733 ± 517 Н (±14 %)",
		"5 | 2 | 0,3 | 3 | 3300 | 781,0 | 1220000 | 3944,5 | 644,5 | 415358",
		"5 | 2800 | -850 | 722500",
		"= 634768/(6 − 3) = 211589", "= 1585400/12 = 132117", "= 211589/132117 = 1,60",
		"= 2,015·628,5/√6 = 517 Н",
		"У досліді 5 розсіювання становить 24 %",
	)
	if StyleOf(d) != document.DSTU {
		t.Errorf("the style is %s", StyleOf(d))
	}
}

// printed returns the rows of the tables whose caption starts so.
func printed(d *study.Data, caption string) (rows [][]string) {
	for _, block := range Build(Source{Data: d}, time.Time{}).Blocks {
		if table, isTable := block.(document.Table); isTable && strings.HasPrefix(table.Caption, caption) {
			rows = append(rows, table.Rows...)
		}
	}
	return rows
}

func numbers(t *testing.T, cells ...string) []float64 {
	values, err := i18n.ParseList(strings.Join(cells, " "))
	ok(t, err)
	return values
}

func TestTheResultFollowsFromThePrintedTablesAlone(t *testing.T) {
	d := scatteredLab()
	fit := analysis.Analyse(d, analysis.Options{}).Fits[0]
	near := func(name string, got, want float64) {
		if !(math.Abs(got/want-1) < 2e-3) {
			t.Errorf("by hand %s is %g; the program has %g", name, got, want)
		}
	}

	sums := printed(d, "Sums for")
	n := float64(len(sums) - 1)
	s := numbers(t, sums[len(sums)-1][1:]...) // lg t, lg S, lg P, then tt, tS, SS, tP and SP
	normal := mat.NewDense(3, 3, []float64{n, s[0], s[1], s[0], s[3], s[4], s[1], s[4], s[5]})
	var solution mat.VecDense
	ok(t, solution.SolveVec(normal, mat.NewVecDense(3, []float64{s[2], s[6], s[7]})))
	near("C", math.Pow(10, solution.AtVec(0)), fit.Law.C)
	near("x", solution.AtVec(1), fit.Law.Exponents[0])
	near("y", solution.AtVec(2), fit.Law.Exponents[1])

	var misses, variances float64
	cuts := append(printed(d, "Effect of the depth"), printed(d, "Effect of the feed")...)
	runs := printed(d, "Test of adequacy")
	for i, row := range cuts {
		mean, variance := stat.MeanVariance(numbers(t, row[2]), nil)
		byLaw := numbers(t, runs[i][7])[0]
		misses += (byLaw - mean) * (byLaw - mean)
		variances += variance
	}
	near("F", misses/(n-3)/(variances/n), fit.Adequacy.Value.Manual.F)

	var forces []float64
	deviations := printed(d, "Standard deviation")
	for _, row := range deviations[:len(deviations)-1] {
		forces = append(forces, numbers(t, row[1])...)
	}
	const student = 2.015 // one-sided, for 5 degrees of freedom
	near("ΔP", student*stat.StdDev(forces, nil)/math.Sqrt(6), fit.Interval.Value.Manual)

	for i, row := range printed(d, "Working of K")[:3] {
		mean := numbers(t, row[3], row[4])
		near("K", mean[0]/mean[1], fit.K[study.Rake][[]int{0, 2, 3}[i]].K)
	}
	expect(t, d, "rest on runs 1–10 (cuts: 30)")
}

func TestOnlyATurningReportSpeaksOfTurningAndItHasNoTorque(t *testing.T) {
	d := sample.WorkedExample()
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			cut.Values[study.M] = cut.Values[study.Pz] / 50
		}
	}

	for _, operation := range study.Operations {
		d.Setup.Operation = operation
		text := textOf(d)
		title := Build(Source{Data: d}, time.Time{}).Title
		turning := operation == study.Turning
		if strings.Contains(title, "turning") != turning || strings.Contains(text, "N·m") == turning {
			t.Errorf("%s: %s\n%s", operation, title, text)
		}
	}
}

func TestANewStudyNamesNoEquipment(t *testing.T) {
	if text := textOf(sample.Lab(sample.Exactly)); strings.Contains(text, "UDM") || strings.Contains(text, "6000") {
		t.Error(text)
	}
}

func TestAnExcludedSimulatedCutLabelsOnlyItself(t *testing.T) {
	d := sample.WorkedExample()
	notice := func() string { return Build(Source{Data: d}, time.Time{}).Notice }
	sample.Cut(d, 1, 1).Origin = study.Simulated
	if notice() == "" {
		t.Error("a simulated cut counts with no notice")
	}

	sample.Cut(d, 1, 1).Excluded = true
	expect(t, d, "Run 1, cut 1 (in brackets) is simulated")
	if notice() != "" {
		t.Error("the notice stays")
	}
}
