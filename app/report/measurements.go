package report

import (
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// scrappy reports whether more than two series vary the same factor.
func scrappy(all []study.Series) bool {
	count := map[study.Factor]int{}
	return slices.ContainsFunc(all, func(s study.Series) bool {
		count[s.Factor]++
		return count[s.Factor] > 2 && s.Experiment == nil
	})
}

// Force writes a force with the digits it deserves.
func Force(v float64) string { return i18n.Digits(v, 3) }

func measurements(d *study.Data, result *analysis.Result) (blocks []document.Block) {
	if d.Plan.Empty() {
		blocks = append(blocks, document.Paragraph{Text: i18n.T("No cuts have been made yet.")})
	}
	// Torque has a unit of its own, so it shares no graph with the forces.
	fits := slices.DeleteFunc(slices.Clone(result.Fits), func(f *analysis.Fit) bool { return f.Component == study.M && len(result.Fits) > 1 })
	forces, drawn := d.Forces(), map[study.Factor]bool{}
	if scrappy(d.Plan.Series) { // a factorial table falls into many scraps of series
		all := study.Series{}
		for _, run := range d.Plan.LawRuns() {
			all.Runs = append(all.Runs, *run)
		}
		joined := *d
		joined.Plan.Series = []study.Series{all}
		d = &joined
	}
	for i := range d.Plan.Series {
		series := &d.Plan.Series[i]
		table, notes := seriesTable(d, series, forces, result)
		if len(table.Rows) == 0 || series.Experiment != nil {
			continue
		}
		blocks = append(blocks, document.Heading{Level: 2, Text: i18n.T("Series %d: %s", i+1, series.Title())}, table)
		if len(notes) > 0 {
			blocks = append(blocks, document.Paragraph{Text: strings.Join(notes, " "), Tone: document.Aside})
		}
		if series.Factor == "" || len(fits) == 0 || len(series.Runs) < 2 && !series.Factor.Angle() {
			continue
		}
		g := figure.BySeries(fits, series)
		caption := g.Title
		g.Title, drawn[series.Factor] = "", true
		blocks = append(blocks, document.Figures{Items: []figure.Figure{g}, Height: 270, Caption: caption})
		if k := Corrections(result.Fits, series.Factor); len(k.Rows) > 0 {
			blocks = append(blocks, k)
		}
	}
	var rest []figure.Figure
	var tables []document.Block
	for _, factor := range d.Plan.Used() {
		for _, fit := range fits {
			if g, ok := figure.ByFactor(fit, factor); ok && !drawn[factor] {
				rest = append(rest, g)
			}
		}
		if k := Corrections(result.Fits, factor); len(k.Rows) > 0 && !drawn[factor] {
			tables = append(tables, k)
		}
	}
	return slices.Concat(blocks, pairs(rest, 210, i18n.T("Factors that no series varies alone")), tables)
}

// seriesTable lists each run's readings and forces, with notes on the doubtful cuts.
func seriesTable(d *study.Data, series *study.Series, forces map[int]study.Values, result *analysis.Result) (t document.Table, notes []string) {
	factors := study.Varying(series.Runs)
	if len(factors) == 0 && series.Factor != "" {
		factors = []study.Factor{series.Factor}
	}
	read, measured, unit := study.Values{}, study.Values{}, ""
	for _, run := range series.Runs {
		for _, cut := range run.Cuts {
			for c := range cut.Values {
				if cut.Instrument != "" && c != study.M {
					read[c], unit = 1, cut.Unit
				}
				if _, ok := forces[cut.ID][c]; ok {
					measured[c] = 1
				}
			}
		}
	}
	t = document.Table{Caption: i18n.T("Forces"), Head: []string{i18n.T("Run")}}
	if len(read) > 0 {
		t.Caption = i18n.T("Mean readings A, and the forces of each cut with their mean")
	}
	if fixed := series.Fixed(); len(fixed) > 0 {
		t.Caption += " (" + fixed.String() + ")"
	}
	for _, f := range factors {
		t.Head = append(t.Head, f.Label())
	}
	for _, c := range read.Components() {
		t.Head = append(t.Head, notation.Sub("A", string(c[1:]))+", "+study.UnitName(unit))
	}
	repeated := slices.ContainsFunc(series.Runs, func(r study.Run) bool { return len(r.Cuts) > 1 })
	for _, c := range measured.Components() {
		if t.Head = append(t.Head, c.Label()); repeated {
			t.Head = append(t.Head, i18n.T("mean"))
		}
	}
	for at, run := range d.Plan.Runs() {
		if at.Series != series || len(run.Cuts) == 0 {
			continue
		}
		row := []string{strconv.Itoa(at.Number)}
		for _, f := range factors {
			row = append(row, level(run.Levels, f))
		}
		for _, c := range read.Components() {
			row = append(row, i18n.Digits(run.MeanReading(c), 3))
		}
		for _, c := range measured.Components() {
			var each []string
			for _, cut := range run.Cuts {
				if v, ok := forces[cut.ID][c]; ok && cut.Excluded {
					each = append(each, "("+Force(v)+")")
				} else if ok {
					each = append(each, Force(v))
				}
			}
			if row = append(row, strings.Join(each, "\n")); repeated {
				row = append(row, Force(result.Mean(c, at.Number)))
			}
		}
		t.Rows, notes = append(t.Rows, row), append(notes, cutNotes(at.Number, run)...)
	}
	return t, notes
}

func cutNotes(number int, run *study.Run) (notes []string) {
	for i, cut := range run.Cuts {
		if cut.Excluded {
			notes = append(notes, i18n.T("Run %d, cut %d (in brackets) is excluded: %s.", number, i+1, cut.Reason))
		} else if len(cut.Flags) > 0 {
			notes = append(notes, i18n.T("Run %d, cut %d is in the fit although it is flagged: %s.", number, i+1, cut.Doubts()))
		}
	}
	return notes
}

// Corrections returns the table of K for an angle, with no rows if it has none.
func Corrections(fits []*analysis.Fit, angle study.Factor) document.Table {
	t := document.Table{Caption: i18n.T("Correction %s", notation.Sub("K", angle.Symbol())), Head: []string{angle.Label()}, Words: 1}
	var angles []float64
	for _, fit := range fits {
		for _, k := range fit.K[angle] {
			angles = append(angles, k.Angle)
		}
	}
	slices.Sort(angles)
	angles = slices.Compact(angles)
	for _, a := range angles {
		t.Head = append(t.Head, i18n.Number(a))
	}
	for _, fit := range fits {
		row := slices.Repeat([]string{"—"}, 1+len(angles))
		row[0] = i18n.T("%s for %s", notation.Sub("K", angle.Symbol()), fit.Component.Symbol())
		for _, k := range fit.K[angle] {
			row[1+slices.Index(angles, k.Angle)] = i18n.Fixed(k.K, 3)
		}
		if len(fit.K[angle]) > 0 {
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

// CutValues writes a cut's forces, and its readings where there is no calibration.
func CutValues(d *study.Data, cut study.Cut) string {
	forces := d.Converter(cut.Instrument, cut.Values.Components()).Apply(cut.Values)
	var parts []string
	for _, c := range cut.Values.Components() {
		if v, ok := forces[c]; ok {
			parts = append(parts, c.Symbol()+"\u00a0=\u00a0"+Force(v)+"\u00a0"+c.Unit())
		} else {
			parts = append(parts, c.Symbol()+":\u00a0"+Force(cut.Values[c])+"\u00a0"+study.UnitName(cut.Unit))
		}
	}
	return strings.Join(parts, "    ")
}
