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
func WriteRuns(
	w io.Writer, runs []study.Run, first int, factors []study.Factor, responses []string,
	value func(study.Run, string) (float64, bool),
) error {
	heading := []string{string(RunRole)}
	for _, factor := range factors {
		heading = append(heading, escapeFormula(string(factor)))
	}
	for _, name := range responses {
		heading = append(heading, escapeFormula(name))
	}

	rows := [][]string{heading}
	for i, run := range runs {
		row := []string{strconv.Itoa(first + i)}
		for _, factor := range factors {
			level, set := run.Levels[factor]
			row = append(row, numberCell(level, set))
		}
		for _, name := range responses {
			row = append(row, numberCell(value(run, name)))
		}
		rows = append(rows, row)
	}
	return writeCSV(w, rows)
}

// savedRounding is how far a value may move, as a share of itself, in a
// spreadsheet that saves only the digits that it shows.
const savedRounding = 1e-7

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
	used    map[int]bool   // the columns that have a name
	taken   []bool         // the runs that earlier rows stand for
}

// factorNames returns the names of an experiment's factors.
func factorNames(series *study.Series) (names []string) {
	for _, variable := range series.Experiment.Variables {
		names = append(names, string(variable.Factor))
	}
	return names
}

// RunsOptions returns the options with which a table of an experiment's runs is read.
func RunsOptions(series *study.Series) table.Options {
	own := slices.Concat(factorNames(series), analysis.ResponseNames(series))
	return table.Options{Known: func(name string) bool { return lookUp(name) != "" || slices.Contains(own, name) }}
}

// ReadRuns reads the responses of an experiment. A row stands for the run that has
// its levels, so the rows may come in any order; a run number only tells repeats apart.
func ReadRuns(s *table.Sheet, d *study.Data, series *study.Series) (Filled, error) {
	r := &runsReader{
		Sheet:   s,
		series:  series,
		first:   d.Plan.Number(series, 0),
		columns: map[string]int{},
		used:    map[int]bool{},
		taken:   make([]bool, len(series.Runs)),
	}
	responses := analysis.ResponseNames(series)
	if err := r.findColumns(responses); err != nil {
		return Filled{}, err
	}

	filled := Filled{Unused: r.unused()}
	measure := analysis.Measurer(d)
	for _, row := range s.Rows {
		values, err := r.values(row, responses)
		if err != nil {
			return Filled{}, err
		}
		for _, v := range values {
			old, has := measure(series.Runs[v.Run], v.Name)
			if has && math.Abs(v.Value-old) <= savedRounding*math.Abs(old) {
				continue
			}
			if has {
				filled.Replaced++
			}
			filled.Values = append(filled.Values, v)
		}
	}
	if !slices.Contains(r.taken, true) {
		return Filled{}, i18n.Errorf("%s has no value of %s", s.Name, strings.Join(responses, ", "))
	}
	return filled, nil
}

// findColumns tries every name as it is written before any by its meaning, so
// that a depth t and a temperature T never take each other's column.
func (r *runsReader) findColumns(responses []string) error {
	roles := Recognise(r.Sheet)
	byTitle := func(i int, name string) bool { return unescapeFormula(r.Columns[i].Title) == name }
	byName := func(i int, name string) bool { return unescapeFormula(r.Columns[i].Name) == name }
	byRole := func(i int, name string) bool { return roles[i] == Role(name) }
	bySpelling := func(i int, name string) bool {
		spelt := fold(r.Columns[i].Name)
		alike := spelt == fold(name) || spelt == "xi" && name == study.Compression
		return roles[i] == "" && lookUp(name) == "" && spelt != "" && alike
	}

	factors := factorNames(r.series)
	for _, fits := range []func(int, string) bool{byTitle, byName, byRole, bySpelling} {
		for _, name := range slices.Concat(factors, responses, []string{string(RunRole)}) {
			if err := r.findColumn(name, fits); err != nil {
				return err
			}
		}
	}

	for _, name := range factors {
		if !r.has(name) {
			return errNeedsOneColumn(r.Sheet, name)
		}
	}
	if !slices.ContainsFunc(responses, r.has) {
		return errNeedsOneColumn(r.Sheet, responses[0])
	}
	return nil
}

// findColumn gives a name that has no column yet the free one that fits it.
func (r *runsReader) findColumn(name string, fits func(column int, name string) bool) error {
	if r.has(name) {
		return nil
	}
	for i, c := range r.Columns {
		if r.used[i] || !fits(i, name) {
			continue
		}
		if r.has(name) {
			return errNeedsOneColumn(r.Sheet, name)
		}
		if _, known := Role(name).scale(c.Unit); !known {
			return errUnknownUnit(r.Sheet, i, name)
		}
		r.columns[name] = i
		r.used[i] = true
	}
	return nil
}

func (r *runsReader) has(name string) bool {
	_, found := r.columns[name]
	return found
}

// unused returns the titles of the columns of numbers that no name has taken.
func (r *runsReader) unused() (titles []string) {
	for i, c := range r.Columns {
		if !r.used[i] && anyNumber(r.Rows, i) {
			titles = append(titles, i18n.Excerpt(c.Title))
		}
	}
	return titles
}

// number reads a cell that must be filled, in the unit that the study keeps.
func (r *runsReader) number(row table.Row, name string) (float64, error) {
	column := r.columns[name]
	written, err := requiredNumber(r.Sheet, row, column)
	scale, _ := Role(name).scale(r.Columns[column].Unit) // findColumn has checked the unit
	return scale * written, err
}

// values reads the responses that a row has, and finds their run.
func (r *runsReader) values(row table.Row, responses []string) ([]RunValue, error) {
	if err := r.Aligned(row); err != nil {
		return nil, err
	}
	var values []RunValue
	for _, name := range responses {
		if !r.has(name) || row.Cell(r.columns[name]) == "" {
			continue
		}
		v, err := r.number(row, name)
		if err != nil {
			return nil, err
		}
		values = append(values, RunValue{Name: name, Value: v})
	}
	if len(values) == 0 {
		return nil, nil
	}

	run, err := r.match(row)
	for i := range values {
		values[i].Run = run
	}
	return values, err
}

// match returns the index of the run that a row stands for.
func (r *runsReader) match(row table.Row) (int, error) {
	candidates := make([]int, len(r.series.Runs))
	for i := range candidates {
		candidates[i] = i
	}

	variables := r.series.Experiment.Variables
	levels := study.Levels{}
	for _, v := range variables {
		level, err := r.number(row, string(v.Factor))
		if err != nil {
			return 0, err
		}
		levels[v.Factor] = level
		candidates = slices.DeleteFunc(candidates, func(i int) bool {
			return math.Abs(r.series.Runs[i].Levels[v.Factor]-level) > levelRounding*(v.High-v.Low)
		})
		if len(candidates) == 0 {
			cause := i18n.Errorf("no run has %s; if the machine was really set so, "+
				"correct that run's level in the grid first", levels)
			return 0, r.Errorf(row, r.columns[string(v.Factor)], cause)
		}
	}

	candidates = slices.DeleteFunc(candidates, func(i int) bool { return r.taken[i] })
	if len(candidates) == 0 {
		cause := i18n.Errorf("the table has more rows with %s than the plan has runs", levels)
		return 0, r.Errorf(row, r.columns[string(variables[0].Factor)], cause)
	}

	run := candidates[0]
	if column, numbered := r.columns[string(RunRole)]; numbered {
		number, filled, _ := r.Number(row, column) // a label that is no number tells nothing
		if index := int(number) - r.first; filled && slices.Contains(candidates, index) {
			run = index
		}
	}
	r.taken[run] = true
	return run, nil
}
