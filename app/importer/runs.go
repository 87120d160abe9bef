package importer

import (
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// WriteRuns writes runs as a table to fill in: the factors, and a column for
// each response, which holds what value gives for it. The runs are numbered from first.
func WriteRuns(w io.Writer, runs []study.Run, first int, factors []study.Factor, responses []string, value func(study.Run, string) (float64, bool)) error {
	rows := [][]string{{string(RunRole)}}
	for _, f := range factors {
		rows[0] = append(rows[0], guard(string(f)))
	}
	for _, name := range responses {
		rows[0] = append(rows[0], guard(name))
	}
	for i, run := range runs {
		row := []string{strconv.Itoa(first + i)}
		for _, f := range factors {
			level, set := run.Levels[f]
			row = append(row, cell(level, set))
		}
		for _, name := range responses {
			row = append(row, cell(value(run, name)))
		}
		rows = append(rows, row)
	}
	return writeCSV(w, rows)
}

// levelRounding is how far a table's level may be from a run's, as a share of the
// factor's range, since people round a plan's levels when they copy them.
const levelRounding = 0.005

// Filled is what a filled-in table of runs adds to a planned experiment.
type Filled struct {
	Values   []RunValue // that the experiment does not have already
	Replaced int        // how many of them take the place of another value
	Unused   []string   // the titles of the other columns of numbers
}

// RunValue is a response of the run with an index in its series.
type RunValue struct {
	Run   int
	Name  string
	Value float64
}

// runsReader reads a table against one experiment.
type runsReader struct {
	*table.Sheet
	series  *study.Series
	first   int            // the number of its first run in the plan
	columns map[string]int // of the factors, the responses and the run's number
	taken   []bool         // the runs that earlier rows stand for
}

// RunsOptions returns the options with which a table of an experiment's runs is read.
func RunsOptions(series *study.Series) table.Options {
	responses := analysis.ResponseNames(series)
	return table.Options{Known: func(name string) bool {
		return lookUp(name) != "" || slices.Contains(responses, name) ||
			slices.ContainsFunc(series.Experiment.Variables, func(v study.Variable) bool { return string(v.Factor) == name })
	}}
}

// ReadRuns reads the responses of an experiment. A row stands for the run that has
// its levels, so the rows may come in any order; a run number only tells repeats apart.
func ReadRuns(s *table.Sheet, d *study.Data, series *study.Series) (filled Filled, err error) {
	r := &runsReader{Sheet: s, series: series, first: d.Plan.Number(series, 0), columns: map[string]int{}, taken: make([]bool, len(series.Runs))}
	responses, measure := analysis.ResponseNames(series), analysis.Measurer(d)
	if filled.Unused, err = r.findColumns(responses); err != nil {
		return Filled{}, err
	}
	for _, row := range s.Rows {
		values, err := r.values(row, responses)
		if err != nil {
			return Filled{}, err
		} else if len(values) == 0 {
			continue
		}
		run, err := r.match(row)
		if err != nil {
			return Filled{}, err
		}
		for _, v := range values {
			old, has := measure(series.Runs[run], v.Name)
			if has && math.Abs(v.Value-old) <= 1e-7*math.Abs(old) { // a spreadsheet saves the digits that it shows
				continue
			} else if has {
				filled.Replaced++
			}
			filled.Values = append(filled.Values, RunValue{run, v.Name, v.Value})
		}
	}
	if !slices.Contains(r.taken, true) {
		return Filled{}, i18n.Errorf("%s has no value of %s", s.Name, strings.Join(responses, ", "))
	}
	return filled, nil
}

// findColumns tries every name as it is written before any by its meaning, so
// that a depth t and a temperature T never take each other's column.
func (r *runsReader) findColumns(responses []string) (unused []string, err error) {
	var factors []string
	for _, v := range r.series.Experiment.Variables {
		factors = append(factors, string(v.Factor))
	}
	roles, used := Recognise(r.Sheet), map[int]bool{}
	for _, fits := range []func(i int, name string) bool{
		func(i int, name string) bool { return unguard(r.Columns[i].Title) == name },
		func(i int, name string) bool { return unguard(r.Columns[i].Name) == name },
		func(i int, name string) bool { return roles[i] == Role(name) },
		func(i int, name string) bool {
			own := fold(r.Columns[i].Name)
			return roles[i] == "" && lookUp(name) == "" && own != "" && (own == fold(name) || own == "xi" && name == study.Compression)
		},
	} {
		for _, name := range slices.Concat(factors, responses, []string{string(RunRole)}) {
			if _, found := r.columns[name]; found {
				continue
			}
			for i, c := range r.Columns {
				if used[i] || !fits(i, name) {
					continue
				} else if _, twice := r.columns[name]; twice {
					return nil, i18n.Errorf("%s needs one column “%s”; its columns are %s", r.Name, name, r.Titles())
				} else if _, known := Role(name).scale(c.Unit); !known {
					return nil, i18n.Errorf("%s, column %s: “%s” is not a known unit of %s", r.Name, c.Title, c.Unit, name)
				}
				r.columns[name], used[i] = i, true
			}
		}
	}
	if !slices.ContainsFunc(responses, func(name string) bool { _, found := r.columns[name]; return found }) {
		factors = append(factors, responses[0])
	}
	for _, name := range factors {
		if _, found := r.columns[name]; !found {
			return nil, i18n.Errorf("%s needs one column “%s”; its columns are %s", r.Name, name, r.Titles())
		}
	}
	for i, c := range r.Columns {
		if !used[i] && slices.ContainsFunc(r.Rows, func(row table.Row) bool { return table.IsNumber(row.Cell(i)) }) {
			unused = append(unused, i18n.Excerpt(c.Title))
		}
	}
	return unused, nil
}

// number reads a cell that must be filled, in the unit that the study keeps.
func (r *runsReader) number(row table.Row, name string) (float64, error) {
	values, err := numbers(r.Sheet, []table.Row{row}, r.columns[name])
	if err != nil {
		return 0, err
	}
	scale, _ := Role(name).scale(r.Columns[r.columns[name]].Unit)
	return scale * values[0], nil
}

// values reads the responses that a row has.
func (r *runsReader) values(row table.Row, responses []string) (values []RunValue, err error) {
	for _, name := range responses {
		if column, found := r.columns[name]; found && row.Cell(column) != "" {
			v, err := r.number(row, name)
			if err != nil {
				return nil, err
			}
			values = append(values, RunValue{Name: name, Value: v})
		}
	}
	return values, r.Aligned(row)
}

// match returns the index of the run that a row stands for.
func (r *runsReader) match(row table.Row) (int, error) {
	var runs []int
	for i := range r.series.Runs {
		runs = append(runs, i)
	}
	levels := study.Levels{}
	for _, v := range r.series.Experiment.Variables {
		level, err := r.number(row, string(v.Factor))
		if err != nil {
			return 0, err
		}
		levels[v.Factor] = level
		if runs = slices.DeleteFunc(runs, func(i int) bool {
			return math.Abs(r.series.Runs[i].Levels[v.Factor]-level) > levelRounding*(v.High-v.Low)
		}); len(runs) == 0 {
			return 0, r.Errorf(row, r.columns[string(v.Factor)], i18n.Errorf("no run has %s; if the machine was really set so, correct that run's level in the grid first", levels))
		}
	}
	if runs = slices.DeleteFunc(runs, func(i int) bool { return r.taken[i] }); len(runs) == 0 {
		return 0, r.Errorf(row, r.columns[string(r.series.Experiment.Variables[0].Factor)], i18n.Errorf("the table has more rows with %s than the plan has runs", levels))
	}
	run := runs[0]
	if column, numbered := r.columns[string(RunRole)]; numbered {
		if number, ok, _ := r.Number(row, column); ok && slices.Contains(runs, int(number)-r.first) {
			run = int(number) - r.first
		}
	}
	r.taken[run] = true
	return run, nil
}
