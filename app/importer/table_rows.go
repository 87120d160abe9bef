package importer

import (
	"maps"
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// tableRun is a run with what the table says of its series.
type tableRun struct {
	study.Run
	series string
	line   int
}

func (r tableRun) empty() bool { return len(r.Levels) == 0 && len(r.Cuts) == 0 }

// forcesReader reads the rows of a table of forces.
type forcesReader struct {
	*table.Sheet
	columns map[Role][]int // that are not empty; only a force may have several
	factors []study.Factor
	scales  []float64 // by column, to its role's own unit
}

func newForcesReader(s *table.Sheet, roles []Role) (*forcesReader, error) {
	r := &forcesReader{Sheet: s, columns: map[Role][]int{}, scales: make([]float64, len(roles))}
	for i, role := range roles {
		if role == "" || !anyFilled(s.Rows, i) {
			continue
		}
		if err := r.addColumn(i, role); err != nil {
			return nil, err
		}
	}

	if !slices.ContainsFunc(roles, Role.IsComponent) {
		return nil, UnassignedError{i18n.Errorf("%s: no column is known to be a force (Pz, Py, Px or M); "+
			"its columns are %s. Assign them, for example with --map t=COLUMN,S=COLUMN,Pz=COLUMN", s.Name, s.Titles())}
	}
	if !slices.ContainsFunc(roles, Role.IsFactor) {
		return nil, UnassignedError{i18n.Errorf("%s: no column is known to be a factor (t, S or V); "+
			"its columns are %s. Assign them, for example with --map t=COLUMN,S=COLUMN,Pz=COLUMN", s.Name, s.Titles())}
	}
	for _, component := range study.Components {
		if err := r.refuseMeanAmongCuts(Role(component)); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r *forcesReader) addColumn(column int, role Role) error {
	title := r.Columns[column].Title
	for _, earlier := range r.columns[role] {
		// Several columns of a force are its repeats, but not under one title where a row is a cut.
		copied := r.Columns[earlier].Title == title && r.has(RunRole)
		if !role.IsComponent() || copied {
			return i18n.Errorf("%s: columns %s and %s both stand for %s; keep one, or choose with --map",
				r.Name, r.Columns[earlier].Title, title, role)
		}
	}
	scale, fits := role.scale(r.Columns[column].Unit)
	if !fits {
		return errUnknownUnit(r.Sheet, column, string(role))
	}

	r.scales[column] = scale
	r.columns[role] = append(r.columns[role], column)
	if factor, ok := role.factor(); ok {
		r.factors = append(r.factors, factor)
	}
	return nil
}

// refuseMeanAmongCuts refuses a plain Pz beside Pz1, Pz2 and Pz3, which may be their mean or a fourth cut.
func (r *forcesReader) refuseMeanAmongCuts(force Role) error {
	numbered := func(column int) bool { return strings.ContainsAny(r.Columns[column].Name, "0123456789") }
	if !slices.ContainsFunc(r.columns[force], numbered) {
		return nil
	}
	for _, column := range r.columns[force] {
		if !numbered(column) && lookUp(r.Columns[column].Name) == force {
			return i18n.Errorf("%s, column %s: beside numbered cuts this may be a cut or their mean; "+
				"number it, or leave it out with --map", r.Name, r.Columns[column].Title)
		}
	}
	return nil
}

func (r *forcesReader) has(role Role) bool { return len(r.columns[role]) > 0 }

// text returns a row's cell in a role, or "" if no column has the role.
func (r *forcesReader) text(row table.Row, role Role) string {
	if !r.has(role) {
		return ""
	}
	return unescapeFormula(row.Cell(r.columns[role][0]))
}

// runs reads all the rows, and joins those that are cuts of one run.
func (r *forcesReader) runs() ([]tableRun, error) {
	type runKey struct{ series, number string }
	var runs []tableRun
	indices := map[runKey]int{}

	for _, row := range r.Rows {
		run, err := r.run(row)
		if err != nil {
			return nil, err
		}
		if run.empty() { // only unused columns are filled
			continue
		}

		// A series' name or a run's number that is written once stands for the rows below it.
		last := len(runs) - 1
		if run.series == "" && last >= 0 {
			run.series = runs[last].series
		}
		key := runKey{run.series, r.text(row, RunRole)}
		at, joins := indices[key]
		if key.number == "" {
			at = last
			joins = r.has(RunRole) && last >= 0 && maps.Equal(run.Levels, runs[last].Levels)
		}

		switch {
		case !joins:
			indices[key] = len(runs)
			runs = append(runs, run)
		case maps.Equal(run.Levels, runs[at].Levels):
			runs[at].Cuts = append(runs[at].Cuts, run.Cuts...)
		default:
			cause := i18n.Errorf("run %s has other settings here than in row %d", key.number, runs[at].line)
			return nil, r.Errorf(row, r.columns[RunRole][0], cause)
		}
	}
	return runs, nil
}

// run reads one row.
func (r *forcesReader) run(row table.Row) (tableRun, error) {
	run := tableRun{series: r.text(row, SeriesRole), line: row.Line}
	err := r.Aligned(row)
	if err != nil {
		return run, err
	}
	run.Levels, err = r.levels(row)
	if err != nil {
		return run, err
	}
	run.Cuts, err = r.cuts(row)
	if err != nil || run.empty() {
		return run, err
	}

	for _, factor := range r.factors {
		if _, set := run.Levels[factor]; !set {
			cause := i18n.Errorf("the cell is empty; every run needs its %s", factor.Name())
			return run, r.Errorf(row, r.columns[Role(factor)][0], cause)
		}
	}
	return run, nil
}

// levels reads those of a row's factors that are filled in.
func (r *forcesReader) levels(row table.Row) (study.Levels, error) {
	levels := study.Levels{}
	for _, factor := range r.factors {
		level, filled, err := r.number(row, r.columns[Role(factor)][0], factor.Check)
		if err != nil {
			return nil, err
		}
		if filled {
			levels[factor] = level
		}
	}
	return levels, nil
}

// notExcluded are the cells of an “excluded” column that leave a cut in.
var notExcluded = []string{"", "0", "no", "false", "ні", "нет"}

// cuts reads a row's cuts: the first column of each force is the first cut, and so on.
func (r *forcesReader) cuts(row table.Row) ([]study.Cut, error) {
	common := study.Cut{
		Origin:   study.Imported,
		Excluded: !slices.Contains(notExcluded, strings.ToLower(r.text(row, ExcludedRole))),
		Reason:   r.text(row, ReasonRole),
	}
	if r.text(row, OriginRole) == string(study.Simulated) {
		common.Origin = study.Simulated
	}

	var cuts []study.Cut
	for _, component := range study.Components {
		check := component.Check
		if common.Excluded { // a cut is often excluded because its force is absurd
			check = func(float64) error { return nil }
		}
		for i, column := range r.columns[Role(component)] {
			if i == len(cuts) {
				cuts = append(cuts, common)
				cuts[i].Values = study.Values{}
			}
			force, filled, err := r.number(row, column, check)
			if err != nil {
				return nil, err
			}
			if filled {
				cuts[i].Values[component] = force
			}
		}
	}
	return slices.DeleteFunc(cuts, func(c study.Cut) bool { return len(c.Values) == 0 }), nil
}

// number reads a cell in its role's own unit, and checks it.
func (r *forcesReader) number(
	row table.Row, column int, check func(float64) error,
) (v float64, filled bool, err error) {
	written, filled, err := r.Number(row, column)
	if !filled {
		return 0, false, err
	}
	v = written * r.scales[column]
	if err := check(v); err != nil {
		return 0, false, r.Errorf(row, column, err)
	}
	return v, true, nil
}
