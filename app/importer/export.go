package importer

import (
	"context"
	"encoding/csv"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// WriteCuts writes a row for each cut, as a table that ReadTable reads back.
// A reading with no calibration, or a force that is not above 0, is left blank.
func WriteCuts(w io.Writer, d *study.Data) error {
	forces := d.Forces()
	factors := d.Plan.Used()
	components := measuredComponents(forces)
	if len(components) == 0 {
		return i18n.Errorf("the study has no forces yet")
	}

	rows := [][]string{cutsHeading(factors, components)}
	seriesNames := distinctNames(&d.Plan)
	complete := analysis.Completer(d)
	for at, run := range d.Plan.LawRuns() {
		runCells := []string{escapeFormula(seriesNames[at.Series]), strconv.Itoa(at.Number)}
		levels := complete(run.Levels)
		for _, factor := range factors {
			level, set := levels[factor]
			runCells = append(runCells, numberCell(level, set))
		}
		for _, cut := range run.Cuts {
			if len(forces[cut.ID]) > 0 {
				rows = append(rows, slices.Concat(runCells, cutCells(cut, forces[cut.ID], components)))
			}
		}
	}
	return writeCSV(w, rows)
}

// measuredComponents returns the components that any cut has.
func measuredComponents(forces map[int]study.Values) []study.Component {
	all := study.Values{}
	for _, values := range forces {
		maps.Copy(all, values)
	}
	return all.Components()
}

func cutsHeading(factors []study.Factor, components []study.Component) []string {
	heading := []string{string(SeriesRole), string(RunRole)}
	for _, factor := range factors {
		title := string(factor)
		if !slices.Contains(study.Factors, factor) {
			title += " (" + factorMark + ")"
		}
		heading = append(heading, title)
	}
	for _, component := range components {
		heading = append(heading, string(component))
	}
	return append(heading, string(OriginRole), string(ExcludedRole), string(ReasonRole))
}

// distinctNames names each series, with its number where it has no name of its own.
func distinctNames(plan *study.Plan) map[*study.Series]string {
	names := map[*study.Series]string{}
	taken := map[string]bool{}
	for i := range plan.Series {
		name := plan.Series[i].Name
		if name == "" || taken[name] {
			name = strings.TrimSpace(name + " " + strconv.Itoa(i+1))
		}
		names[&plan.Series[i]] = name
		taken[name] = true
	}
	return names
}

func cutCells(cut study.Cut, forces study.Values, components []study.Component) []string {
	var cells []string
	for _, component := range components {
		force, measured := forces[component]
		cells = append(cells, numberCell(force, measured && (force > 0 || cut.Excluded)))
	}
	excluded := ""
	if cut.Excluded {
		excluded = "yes"
	}
	return append(cells, string(cut.Origin), excluded, escapeFormula(cut.Reason))
}

// WriteStretch writes part of a recording as CSV, in the units that its traces
// are shown in. A gap is a jump in the time column.
func WriteStretch(ctx context.Context, w io.Writer, view trace.View, span signal.Span) error {
	const digits = 9 // more than any ADC has
	info := view.Recording.Info()

	var top [][]string
	if info.Origin == study.Simulated {
		top = append(top, []string{"# " + i18n.T("Simulated data")})
	}
	heading := []string{"time (s)"}
	for _, lane := range view.Lanes {
		title := escapeFormula(lane.Name)
		if lane.Unit != "" {
			title += " (" + lane.Unit + ")"
		}
		heading = append(heading, title)
	}
	out := csv.NewWriter(w)
	if err := out.WriteAll(append(top, heading)); err != nil {
		return err
	}

	row := make([]string, len(heading))
	err := view.Scan(ctx, span, func(number int64, frames []float64) error {
		for frame := range slices.Chunk(frames, len(view.Lanes)) {
			row[0] = strconv.FormatFloat(float64(number)/info.Rate, 'f', digits, 64)
			for i, v := range frame {
				row[i+1] = ""
				if !math.IsNaN(v) {
					row[i+1] = strconv.FormatFloat(v, 'g', digits, 64)
				}
			}
			if err := out.Write(row); err != nil {
				return err
			}
			number++
		}
		return nil
	})
	if err != nil {
		return err
	}
	out.Flush()
	return out.Error()
}
