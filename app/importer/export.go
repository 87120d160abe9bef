package importer

import (
	"context"
	"encoding/csv"
	"io"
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

// formulaStarts are the characters with which a spreadsheet takes text for a formula.
const formulaStarts = "=+-@\t\r"

// guard keeps a user's text from running as a formula when the file is opened.
func guard(text string) string {
	if text != "" && strings.IndexByte(formulaStarts, text[0]) >= 0 {
		return "'" + text
	}
	return text
}

func unguard(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && guard(rest) == text {
		return rest
	}
	return text
}

func cell(v float64, ok bool) string {
	if !ok || math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// WriteCuts writes a row for each cut, as a table that ReadTable reads back.
// A reading with no calibration, or a force that is not above 0, is left blank.
func WriteCuts(w io.Writer, d *study.Data) error {
	forces, factors := d.Forces(), d.Plan.Used()
	components := slices.DeleteFunc(slices.Clone(study.Components), func(c study.Component) bool {
		for _, values := range forces {
			if _, ok := values[c]; ok {
				return false
			}
		}
		return true
	})
	if len(components) == 0 {
		return i18n.Errorf("the study has no forces yet")
	}
	heading := []string{string(SeriesRole), string(RunRole)}
	for _, f := range factors {
		if heading = append(heading, string(f)); !slices.Contains(study.Factors, f) {
			heading[len(heading)-1] += " (" + factorMark + ")"
		}
	}
	for _, c := range components {
		heading = append(heading, string(c))
	}
	rows := [][]string{append(heading, string(OriginRole), string(ExcludedRole), string(ReasonRole))}
	series, owner := map[*study.Series]string{}, map[string]*study.Series{}
	for i := range d.Plan.Series {
		s, name := &d.Plan.Series[i], d.Plan.Series[i].Name
		if name == "" || owner[name] != nil {
			name = strings.TrimSpace(name + " " + strconv.Itoa(i+1))
		}
		series[s], owner[name] = name, s
	}
	complete := analysis.Completer(d)
	for at, run := range d.Plan.LawRuns() {
		levels := complete(run.Levels)
		for _, cut := range run.Cuts {
			if len(forces[cut.ID]) == 0 {
				continue
			}
			row, excluded := []string{guard(series[at.Series]), strconv.Itoa(at.Number)}, ""
			for _, f := range factors {
				v, ok := levels[f]
				row = append(row, cell(v, ok))
			}
			for _, c := range components {
				v, ok := forces[cut.ID][c]
				row = append(row, cell(v, ok && (v > 0 || cut.Excluded)))
			}
			if cut.Excluded {
				excluded = "yes"
			}
			rows = append(rows, append(row, string(cut.Origin), excluded, guard(cut.Reason)))
		}
	}
	return writeCSV(w, rows)
}

// WriteStretch writes part of a recording as CSV, in the units that its traces
// are shown in. A gap is a jump in the time column.
func WriteStretch(ctx context.Context, w io.Writer, view trace.View, span signal.Span) error {
	out, row := csv.NewWriter(w), []string{"time (s)"}
	for _, lane := range view.Lanes {
		title := guard(lane.Name)
		if lane.Unit != "" {
			title += " (" + lane.Unit + ")"
		}
		row = append(row, title)
	}
	if view.Recording.Info().Origin == study.Simulated {
		if err := out.Write([]string{"# " + i18n.T("Simulated data")}); err != nil {
			return err
		}
	}
	if err := out.Write(row); err != nil {
		return err
	}
	err := view.Scan(ctx, span, func(first int64, frames []float64) error {
		for frame := range slices.Chunk(frames, len(view.Lanes)) {
			row[0] = strconv.FormatFloat(float64(first)/view.Recording.Info().Rate, 'f', 9, 64)
			for i, v := range frame {
				if row[i+1] = ""; !math.IsNaN(v) {
					row[i+1] = strconv.FormatFloat(v, 'g', 9, 64)
				}
			}
			if err := out.Write(row); err != nil {
				return err
			}
			first++
		}
		return nil
	})
	if out.Flush(); err != nil {
		return err
	}
	return out.Error()
}
