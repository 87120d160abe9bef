package importer

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// SheetOptions returns the options with which a table of forces is read.
func SheetOptions(decimal table.Mark) table.Options {
	return table.Options{Decimal: decimal, Known: func(name string) bool { return lookUp(name) != "" }}
}

// Table is a table of forces, read into series.
type Table struct {
	Series   []study.Series
	Warnings []string
	place    string // the file and its rows, for a message about the whole
}

// UnassignedError says that a table lacks a column of forces or of a factor.
type UnassignedError struct{ error }

// tableRun is a run with what the table says of its series.
type tableRun struct {
	study.Run
	series string
	line   int
}

// reader reads the rows of one sheet.
type reader struct {
	*table.Sheet
	columns map[Role][]int
	factors []study.Factor
	scales  []float64
}

// ReadTable reads a sheet whose columns have the given roles. A row is a run
// and its force columns are the cuts; with a run column, rows of one run join.
func ReadTable(s *table.Sheet, roles []Role) (*Table, error) {
	r, err := newReader(s, roles)
	if err != nil {
		return nil, err
	}
	var runs []tableRun
	numbered := map[[2]string]int{}
	for _, row := range s.Rows {
		run, err := r.run(row)
		if err != nil {
			return nil, err
		}
		if len(run.Levels) == 0 && len(run.Cuts) == 0 {
			continue // only unused columns are filled
		}
		if run.series == "" && len(runs) > 0 { // a name written once stands for the rows below it
			run.series = runs[len(runs)-1].series
		}
		key := [2]string{run.series, r.text(row, RunRole)}
		at, seen := numbered[key]
		if key[1] == "" && len(r.columns[RunRole]) > 0 && len(runs) > 0 && maps.Equal(run.Levels, runs[len(runs)-1].Levels) {
			at, seen = len(runs)-1, true
		} else if key[1] == "" || !seen {
			numbered[key], runs = len(runs), append(runs, run)
			continue
		}
		if seen && !maps.Equal(run.Levels, runs[at].Levels) {
			return nil, s.Errorf(row, r.columns[RunRole][0], i18n.Errorf("run %s has other settings here than in row %d", key[1], runs[at].line))
		}
		runs[at].Cuts = append(runs[at].Cuts, run.Cuts...)
	}
	if len(runs) == 0 {
		return nil, i18n.Errorf("%s has headings but no rows of numbers", s.Name)
	}
	if len(runs) > study.MaxRuns {
		return nil, i18n.Errorf("a study can hold at most %d runs", study.MaxRuns)
	}
	t := &Table{place: i18n.T("%s, rows %d–%d", s.Name, runs[0].line, s.Rows[len(s.Rows)-1].Line)}
	if len(r.columns[SeriesRole]) > 0 {
		t.Series = namedSeries(runs)
	} else {
		t.Series = inferSeries(runs)
	}
	return t, nil
}

func newReader(s *table.Sheet, roles []Role) (*reader, error) {
	r := &reader{Sheet: s, columns: map[Role][]int{}, scales: make([]float64, len(roles))}
	var factors, forces bool
	for i, role := range roles {
		_, isFactor := role.factor()
		_, isForce := role.component()
		empty := !slices.ContainsFunc(s.Rows, func(row table.Row) bool { return row.Cell(i) != "" })
		if factors, forces = factors || isFactor, forces || isForce; role == "" || empty {
			continue
		}
		for _, j := range r.columns[role] {
			if !isForce || s.Columns[j].Title == s.Columns[i].Title && len(r.columns[RunRole]) > 0 {
				return nil, i18n.Errorf("%s: columns %s and %s both stand for %s; keep one, or choose with --map", s.Name, s.Columns[j].Title, s.Columns[i].Title, role)
			}
		}
		var ok bool
		if r.scales[i], ok = role.scale(s.Columns[i].Unit); !ok {
			return nil, i18n.Errorf("%s, column %s: “%s” is not a known unit of %s", s.Name, s.Columns[i].Title, s.Columns[i].Unit, role)
		}
		if r.columns[role] = append(r.columns[role], i); isFactor {
			r.factors = append(r.factors, study.Factor(role))
		}
	}
	if !forces {
		return nil, UnassignedError{i18n.Errorf("%s: no column is known to be a force (Pz, Py, Px or M); its columns are %s. Assign them, for example with --map t=COLUMN,S=COLUMN,Pz=COLUMN", s.Name, s.Titles())}
	}
	if !factors {
		return nil, UnassignedError{i18n.Errorf("%s: no column is known to be a factor (t, S or V); its columns are %s. Assign them, for example with --map t=COLUMN,S=COLUMN,Pz=COLUMN", s.Name, s.Titles())}
	}
	// Beside Pz1, Pz2 and Pz3, a plain Pz may be their mean or a fourth cut.
	for _, c := range study.Components {
		columns := r.columns[Role(c)]
		numbered := func(i int) bool { return strings.ContainsAny(s.Columns[i].Name, "0123456789") }
		plain := slices.IndexFunc(columns, func(i int) bool { return !numbered(i) && lookUp(s.Columns[i].Name) == Role(c) })
		if plain >= 0 && slices.ContainsFunc(columns, numbered) {
			return nil, i18n.Errorf("%s, column %s: beside numbered cuts this may be a cut or their mean; number it, or leave it out with --map", s.Name, s.Columns[columns[plain]].Title)
		}
	}
	return r, nil
}

func (r *reader) text(row table.Row, role Role) string {
	if len(r.columns[role]) == 0 {
		return ""
	}
	return unguard(row.Cell(r.columns[role][0]))
}

// number reads a cell in the role's own unit and checks it.
func (r *reader) number(row table.Row, column int, check func(float64) error) (float64, bool, error) {
	v, ok, err := r.Number(row, column)
	if !ok {
		return 0, false, err
	}
	if err := check(v * r.scales[column]); err != nil {
		return 0, false, r.Errorf(row, column, err)
	}
	return v * r.scales[column], true, nil
}

func (r *reader) run(row table.Row) (tableRun, error) {
	run := tableRun{Run: study.Run{Levels: study.Levels{}}, series: r.text(row, SeriesRole), line: row.Line}
	if err := r.Aligned(row); err != nil {
		return run, err
	}
	var missing error
	for _, f := range r.factors {
		for _, column := range r.columns[Role(f)] {
			v, ok, err := r.number(row, column, f.Check)
			switch {
			case err != nil:
				return run, err
			case ok:
				run.Levels[f] = v
			case missing == nil:
				missing = r.Errorf(row, column, i18n.Errorf("the cell is empty; every run needs its %s", f.Name()))
			}
		}
	}
	cut := study.Cut{Origin: study.Imported, Reason: r.text(row, ReasonRole)}
	cut.Excluded = !slices.Contains([]string{"", "0", "no", "false", "ні", "нет"}, strings.ToLower(r.text(row, ExcludedRole)))
	if r.text(row, OriginRole) == string(study.Simulated) {
		cut.Origin = study.Simulated
	}
	for _, c := range study.Components {
		check := c.Check
		if cut.Excluded { // a cut is often excluded because its force is absurd
			check = func(float64) error { return nil }
		}
		for i, column := range r.columns[Role(c)] {
			v, ok, err := r.number(row, column, check)
			if err != nil {
				return run, err
			}
			for ok && len(run.Cuts) <= i {
				cut.Values = study.Values{}
				run.Cuts = append(run.Cuts, cut)
			}
			if ok {
				run.Cuts[i].Values[c] = v
			}
		}
	}
	run.Cuts = slices.DeleteFunc(run.Cuts, func(c study.Cut) bool { return len(c.Values) == 0 })
	if len(run.Levels) > 0 || len(run.Cuts) > 0 {
		return run, missing
	}
	return run, nil
}

// Where returns the sheet with only the rows that have a value in a column.
func Where(s *table.Sheet, column int, value string) (*table.Sheet, error) {
	part := *s
	wanted, notNumber := i18n.Parse(value)
	part.Rows = slices.DeleteFunc(slices.Clone(s.Rows), func(row table.Row) bool {
		v, ok, _ := s.Number(row, column)
		return !strings.EqualFold(row.Cell(column), strings.TrimSpace(value)) && !(ok && notNumber == nil && v == wanted)
	})
	if len(part.Rows) == 0 {
		return nil, i18n.Errorf("%s, column %s: no row has “%s”; the values are %s", s.Name, s.Columns[column].Title, value, strings.Join(Values(s, column), ", "))
	}
	return &part, nil
}

// Values returns the first 30 different values of a column.
func Values(s *table.Sheet, column int) (values []string) {
	for _, row := range s.Rows {
		if cell := row.Cell(column); cell != "" && len(values) < 30 && !slices.Contains(values, cell) {
			values = append(values, cell)
		}
	}
	return values
}

// Unused returns a warning that names the columns of numbers that have no role.
func Unused(s *table.Sheet, roles []Role) (warnings []string) {
	var titles []string
	for i, role := range roles {
		if role == "" && slices.ContainsFunc(s.Rows, func(r table.Row) bool { return table.IsNumber(r.Cell(i)) }) {
			titles = append(titles, s.Columns[i].Title)
		}
	}
	if len(titles) == 0 {
		return nil
	}
	return []string{i18n.T("%s: these columns are not recognised and not used: %s. Assign them with --map if they matter.", s.Name, strings.Join(titles, ", "))}
}

// AddTables merges tables into a study's data. They are refused if they
// complete a plan from which no law can be had.
func AddTables(d *study.Data, tables ...*Table) error {
	for _, t := range tables {
		if err := d.Plan.Merge(t.Series); err != nil {
			return err
		}
	}
	if _, next := d.Plan.Next(0); next != nil || len(tables) == 0 {
		return nil
	}
	return tables[len(tables)-1].Locate(analysis.Analyse(d, analysis.Options{Method: analysis.Log}).Err())
}

// Locate adds the table's name and rows to an error about it as a whole.
func (t *Table) Locate(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", t.place, err)
}
