package report

import (
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// seriesColumns is what a series' table has a column for.
type seriesColumns struct {
	factors     []study.Factor
	readings    []study.Component
	readingUnit string
	forces      []study.Component
	means       bool // some run has repeated cuts
}

func columnsOf(series *study.Series, forces map[int]study.Values) seriesColumns {
	columns := seriesColumns{factors: study.Varying(series.Runs)}
	if len(columns.factors) == 0 && series.Factor != "" {
		columns.factors = []study.Factor{series.Factor}
	}

	read := study.Values{}
	measured := study.Values{}
	for _, run := range series.Runs {
		columns.means = columns.means || len(run.Cuts) > 1
		for _, cut := range run.Cuts {
			for component, value := range cut.Values {
				if cut.Instrument != "" && component != study.M {
					read[component] = value
					columns.readingUnit = cut.Unit
				}
				if force, known := forces[cut.ID][component]; known {
					measured[component] = force
				}
			}
		}
	}
	columns.readings = read.Components()
	columns.forces = measured.Components()
	return columns
}

func (columns seriesColumns) head() []string {
	head := []string{i18n.T("Run")}
	for _, factor := range columns.factors {
		head = append(head, factor.Label())
	}
	for _, component := range columns.readings {
		axis := strings.TrimPrefix(string(component), "P")
		head = append(head, notation.Sub("A", axis)+", "+study.UnitName(columns.readingUnit))
	}
	for _, component := range columns.forces {
		head = append(head, component.Label())
		if columns.means {
			head = append(head, i18n.T("mean"))
		}
	}
	return head
}

// seriesTable lists the readings and forces of each run that has cuts.
func seriesTable(series numberedSeries, forces map[int]study.Values, result *analysis.Result) document.Table {
	columns := columnsOf(series.Series, forces)
	table := document.Table{Caption: i18n.T("Forces"), Head: columns.head()}
	if len(columns.readings) > 0 {
		table.Caption = i18n.T("Mean readings A, and the forces of each cut with their mean")
	}
	if fixed := series.Fixed(); len(fixed) > 0 {
		table.Caption += " (" + fixed.String() + ")"
	}

	for i, run := range series.Runs {
		if len(run.Cuts) == 0 {
			continue
		}

		number := series.runNumbers[i]
		row := []string{strconv.Itoa(number)}
		for _, factor := range columns.factors {
			row = append(row, levelCell(run.Levels, factor))
		}
		for _, component := range columns.readings {
			row = append(row, i18n.Digits(run.MeanReading(component), 3))
		}
		for _, component := range columns.forces {
			row = append(row, forcesCell(run, forces, component))
			if columns.means {
				row = append(row, wording.Force(result.Mean(component, number)))
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// forcesCell writes a run's forces, one to a line. Those that do not count are in brackets.
func forcesCell(run study.Run, forces map[int]study.Values, component study.Component) string {
	var lines []string
	for _, cut := range run.Cuts {
		force, known := forces[cut.ID][component]
		switch {
		case !known:
		case cut.Counts():
			lines = append(lines, wording.Force(force))
		default:
			lines = append(lines, "("+wording.Force(force)+")")
		}
	}
	return strings.Join(lines, "\n")
}

// cutNotes names a series' excluded and flagged cuts.
func cutNotes(series numberedSeries) (notes []string) {
	for r, run := range series.Runs {
		number := series.runNumbers[r]
		for i, cut := range run.Cuts {
			switch {
			case cut.Excluded:
				notes = append(notes, i18n.T("Run %d, cut %d (in brackets) is excluded: %s.", number, i+1, cut.Reason))
			case len(cut.Flags) > 0:
				notes = append(notes, wording.Flagged(analysis.FlaggedCut{Run: number, Place: i + 1, Cut: cut}))
			}
		}
	}
	return notes
}

// CutValues writes a cut's forces, and its readings where there is no calibration.
func CutValues(d *study.Data, cut study.Cut) string {
	components := cut.Values.Components()
	forces := d.Converter(cut.Instrument, components).Apply(cut.Values)

	var parts []string
	for _, c := range components {
		if force, calibrated := forces[c]; calibrated {
			parts = append(parts, c.Symbol()+"\u00a0=\u00a0"+withUnit(wording.Force(force), c.Unit()))
			continue
		}
		reading := withUnit(wording.Force(cut.Values[c]), study.UnitName(cut.Unit))
		parts = append(parts, c.Symbol()+":\u00a0"+reading)
	}
	return strings.Join(parts, "    ")
}
