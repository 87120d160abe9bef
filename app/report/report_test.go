package report

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"cutlab/app/analysis/sample"
	"cutlab/app/document"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// textOf writes a study's report as plain lines, with a bar between a table's cells.
func textOf(d *study.Data) string {
	var lines []string
	for _, block := range Build(Source{Data: d}, time.Time{}).Blocks {
		switch block := block.(type) {
		case document.Paragraph:
			lines = append(lines, block.Text)
		case document.Formula:
			lines = append(lines, block.Text)
		case document.Table:
			for _, row := range block.Rows {
				lines = append(lines, strings.ReplaceAll(strings.Join(row, " | "), "\n", " "))
			}
		}
	}
	return strings.ReplaceAll(notation.Plain(strings.Join(lines, "\n")), "\u00a0", " ")
}

// expect fails unless a report says each of some texts exactly once.
func expect(t *testing.T, d *study.Data, texts ...string) {
	t.Helper()
	report := textOf(d)
	for _, text := range texts {
		if count := strings.Count(report, text); count != 1 {
			t.Errorf("the report says %q %d times", text, count)
		}
	}
	if t.Failed() {
		t.Log(report)
	}
}

// The figures are NumPy's and SciPy's for the lab manual's example, as the report rounds them.
func TestTheWorkedExampleIsPrintedAsComputedElsewhere(t *testing.T) {
	expect(t, sample.WorkedExample(),
		"1 | 1 | 2500 1900 1900 | 2100",
		"5 | 0.3 | 4200 2800 2900 | 3300",
		"Pz = 4895·t^0.962·S^0.733,  N",
		"C = (C1 + C2)/2 = 4742",
		"1 | 0.0000 | -0.5229 | 3.3222 | 0.0000 | 0.0000 | 0.2734 | 0.0000 | -1.7371",
		"lg C = 3.6898 ± 0.0702;   x = 0.9619 ± 0.1448;   y = 0.7331 ± 0.0969;   R² = 0.9704",
		"Least squares on logarithms | 4895 | 0.962 | 0.733",
		"Least squares on the forces | 4859 | 1.079 | 0.800",
		"Graphical method | 4742 | 0.979 | 0.717",
		"x (t) | 0.962 | 0.1448 | 0.501 … 1.423", // ± 3.1824 standard errors
		"Lack-of-fit variance s²ad (f = 3) | 211589 | 634768",
		"Pure-error variance s²exp (f = 12) | 132117 | 132117",
		"Fisher's F (critical 3.49) | 1.60 | 4.80 (p = 0.020)",
		"The law is | adequate | not adequate",
		"Student's t (cuts: 6, s = 628 N) | one-sided, 2.015 | two-sided, 2.571",
		"Confidence interval at t = 2 mm; S = 0.3 mm/rev | 3650 ± 517 N (14.2 %) | 3650 ± 660 N (18.1 %)",
		"Cochran's G (critical 0.616) | not tested | 0.770",
	)
}

func TestTheTablesOfKStandUnderTheirAngles(t *testing.T) {
	expect(t, sample.Lab(sample.Exactly),
		"Kγ for Pz | 1.100 | 1.000 | 0.900 | 0.800",
		"1 (base, K = 1) | 0 | 45 | 11",
	)
}

func TestAMeanCanBeWorkedOutFromTheCutsNotInBrackets(t *testing.T) {
	d := sample.WorkedExample()
	sample.Cut(d, 1, 1).Excluded = true
	sample.Cut(d, 1, 1).Reason = "chatter"
	sample.Cut(d, 2, 3).Values[study.Pz] = -3900

	expect(t, d,
		"1 | 1 | (2500) 1900 1900 | 1900",
		"Run 1, cut 1 (in brackets) is excluded: chatter.",
		"2 | 2 | 4000 4100 (-3900) | 4050",
		"Run 2, cut 3 is left out of the law of Pz: tangential force is -3900",
	)
}

func TestAMeanReadingIsOfTheCutsInTheMeanForce(t *testing.T) {
	d := sample.Study(sample.Series(study.Depth, sample.Run(sample.At(1, 0.1), 2, 4, -30.123456, 50)))
	d.Calibrations = []study.Calibration{{
		Instrument: "bridge",
		Certified:  study.Values{study.Pz: 0.01, study.Py: 0.01},
	}}
	for place := 1; place <= 4; place++ {
		cut := sample.Cut(d, 1, place)
		cut.Instrument = "bridge"
		cut.Values[study.Py] = float64(place) // so the third cut counts, and gives no Pz
	}
	sample.Cut(d, 1, 4).Excluded = true

	expect(t, d,
		"1 | 1 | 3.00 | 2.00 | 200 400 (-3012.3) (5000) | 300 | 100 200 300 (400) | 200",
		"Run 1, cut 3 is left out of the law of Pz: tangential force is -3012;",
	)
}

// experiment returns a planned experiment in V, with two runs of one cut.
func experiment() study.Series {
	series := sample.Series("",
		sample.Run(study.Levels{study.Speed: 60}, 700),
		sample.Run(study.Levels{study.Speed: 200}, 600))
	series.Experiment = &study.Experiment{
		ID:        1000,
		Variables: []study.Variable{{Factor: study.Speed, Low: 60, High: 200}},
	}
	return series
}

func TestFlaggedCutsAreNamedInWords(t *testing.T) {
	d := sample.Study(append(sample.WorkedExample().Plan.Series, experiment())...)
	sample.Cut(d, 4, 2).Flags = []study.Flag{study.ZeroMoved, study.Unsteady}
	sample.Cut(d, 8, 1).Flags = []study.Flag{study.Broken}
	ofSeries := "Run 4, cut 2 is in the fit although it is flagged: the zero moved, unsteady."
	ofExperiment := "Run 8, cut 1 is in the fit although it is flagged: broken by a gap."
	expect(t, d, ofSeries, ofExperiment)

	MeasurementSection.Set(&d.Report, false)
	expect(t, d, ofSeries)
}

func TestEventsSetAsideAreCounted(t *testing.T) {
	d := sample.WorkedExample()
	for _, why := range []study.Reason{study.Touch, study.Push, study.Touch} {
		d.AddAside(study.Cut{}, why, 0)
	}
	expect(t, d, study.Touch.String()+" – 2; "+study.Push.String()+" – 1.")
}

func TestAFactorialTableAfterAnExperimentKeepsItsNumbersAndMeans(t *testing.T) {
	all := []study.Series{experiment()}
	for _, feed := range []float64{1, 2, 3} { // three series of one factor are joined into one table
		all = append(all, sample.Series(study.Depth,
			sample.Run(sample.At(1, feed), 1000*feed-10, 1000*feed+10),
			sample.Run(sample.At(4, feed), 4000*feed-10, 4000*feed+10)))
	}

	d := sample.Study(all...)
	expect(t, d, "3 | 1 | 1 | 990 1010 | 1000", "8 | 4 | 3 | 11990 12010 | 12000")
}

func TestSectionsAreNumberedWithoutGaps(t *testing.T) {
	d := sample.WorkedExample()
	diagramSection.Set(&d.Report, false)

	number := 0
	for _, block := range Build(Source{Data: d}, time.Time{}).Blocks {
		heading, isHeading := block.(document.Heading)
		if !isHeading || heading.Level != 1 {
			continue
		}
		number++
		if !strings.HasPrefix(heading.Text, strconv.Itoa(number)+" ") {
			t.Errorf("section %d is headed %q", number, heading.Text)
		}
	}
	if number != 6 {
		t.Errorf("there are %d sections, want 6", number)
	}
}
