package report

import (
	"slices"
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

func columnsOf(series *study.Series, tally study.Tally, shown []study.Component) seriesColumns {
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
				if !slices.Contains(shown, component) {
					continue
				}
				if cut.Instrument != "" && component != study.M {
					read[component] = value
					columns.readingUnit = cut.Unit
				}
				if force, known := tally.Forces(cut)[component]; known {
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

// shownComponents returns the operation's components, and another if the study has no forces but its.
func shownComponents(d *study.Data, result *analysis.Result) []study.Component {
	shown := d.Operation().Components()
	for _, fit := range result.Fits {
		if !slices.Contains(shown, fit.Component) {
			return study.Components
		}
	}
	return shown
}

// effectOf returns the title of the table of a factor's series.
func effectOf(factor study.Factor) string {
	switch factor {
	case study.Depth:
		return i18n.T("Effect of the depth of cut on the force components")
	case study.Feed:
		return i18n.T("Effect of the feed on the force components")
	case study.Speed:
		return i18n.T("Effect of the cutting speed on the force components")
	case study.Rake:
		return i18n.T("Effect of the rake angle on the force components")
	case study.PlanAngle:
		return i18n.T("Effect of the cutting edge angle on the force components")
	case "":
		return i18n.T("Effect of the factors on the force components")
	}
	return i18n.T("Effect of %s on the force components", factor.Symbol())
}

// seriesTable lists the readings and forces of each run that has cuts.
func seriesTable(d *study.Data, series numberedSeries, result *analysis.Result) document.Table {
	tally := d.Tally()
	columns := columnsOf(series.Series, tally, shownComponents(d, result))
	table := document.Table{
		Intro:   i18n.T("Table %s gives the force of each cut.", document.Number),
		Caption: effectOf(series.Factor),
		Head:    columns.head(),
	}
	if len(columns.readings) > 0 {
		table.Intro += " " + i18n.T("The columns A hold the dynamometer's mean readings.")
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
			row = append(row, i18n.Digits(meanReading(run, tally, component), 3))
		}
		for _, component := range columns.forces {
			row = append(row, forcesCell(run, tally, component))
			if columns.means {
				row = append(row, worked(result.Mean(component, number)))
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// meanReading returns the mean reading of the cuts that are in a run's mean force,
// or will be once the axis is calibrated. It is NaN if there are none.
func meanReading(run study.Run, tally study.Tally, component study.Component) float64 {
	var sum, count float64
	for _, cut := range run.Cuts {
		reading, read := cut.Values[component]
		if !read || cut.Instrument == "" || !tally.Counts(cut) {
			continue
		}

		_, calibrated := tally.Forces(cut)[component]
		_, usable := tally.Force(cut, component)
		if usable || !calibrated {
			sum += reading
			count++
		}
	}
	return sum / count
}

// forcesCell writes a run's forces, one to a line. Those that are not in the mean are in brackets.
func forcesCell(run study.Run, tally study.Tally, component study.Component) string {
	var lines []string
	for _, cut := range run.Cuts {
		if _, measured := tally.Forces(cut)[component]; !measured {
			continue
		}

		force, counts := tally.Force(cut, component)
		text := worked(force)
		if !counts {
			text = "(" + text + ")"
		}
		lines = append(lines, text)
	}
	return strings.Join(lines, "\n")
}

// CutValues writes a cut's forces, and its readings where there is no calibration.
func CutValues(d *study.Data, cut study.Cut) string {
	components := cut.Values.Components()
	forces := d.Tally().Forces(cut)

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
