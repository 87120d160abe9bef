package importer

import (
	"cmp"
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
	row    table.Row // the first
}

func (r tableRun) empty() bool { return len(r.Levels) == 0 && len(r.Cuts) == 0 }

// text returns a row's cell in a role, or "" if no column has the role.
func (r *forcesReader) text(row table.Row, role Role) string {
	if !r.has(role) {
		return ""
	}
	return unescapeFormula(row.Cell(r.columns[role][0]))
}

// runs reads all the rows, and joins those that are cuts of one run.
func (r *forcesReader) runs() ([]tableRun, error) {
	var rows []tableRun
	for _, row := range r.Rows {
		run, err := r.run(row)
		if err != nil {
			return nil, err
		}
		if run.empty() { // only unused columns are filled
			continue
		}
		// A series' name that is written once stands for the rows below it.
		if run.series == "" && len(rows) > 0 {
			run.series = rows[len(rows)-1].series
		}
		rows = append(rows, run)
	}

	runs, err := r.join(rows, r.has(RunRole))
	if err != nil && !readPhrase(r.Columns[r.columns[RunRole][0]].Name).only(sense(RunRole)) {
		return r.join(rows, false) // a column such as No. may count the rows of each series, or the repeats
	}
	return runs, err
}

// join gathers rows into runs: by their numbers, or else those that follow one another with equal
// levels in a table that shows that its rows are cuts.
func (r *forcesReader) join(rows []tableRun, byNumber bool) (runs []tableRun, err error) {
	type runKey struct{ series, number string }
	indices := map[runKey]int{}
	rowsAreCuts := r.has(RunRole) || r.has(RepeatRole)

	for _, run := range rows {
		key := runKey{run.series, r.text(run.row, RunRole)}
		at, joins := indices[key]
		if key.number == "" || !byNumber {
			at = len(runs) - 1
			mayJoin := rowsAreCuts || r.continues[run.row.Line]
			joins = mayJoin && at >= 0 && maps.Equal(run.Levels, runs[at].Levels) && run.series == runs[at].series
		}

		switch {
		case !joins:
			indices[key] = len(runs)
			run.Cuts = slices.Clone(run.Cuts)
			runs = append(runs, run)
		case maps.Equal(run.Levels, runs[at].Levels):
			runs[at].Cuts = append(runs[at].Cuts, run.Cuts...)
		default:
			cause := i18n.Errorf("run %s has other settings here than in row %d", key.number, runs[at].row.Line)
			return nil, r.Errorf(run.row, r.columns[RunRole][0], cause)
		}
	}
	return runs, nil
}

// run reads one row.
func (r *forcesReader) run(row table.Row) (tableRun, error) {
	run := tableRun{series: r.text(row, SeriesRole), row: row}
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

	// A level in words, as in a merged cell beside its rows, holds until another is stated.
	for _, column := range r.notes {
		maps.Copy(r.noted, statedLevels(row.Cell(column)))
	}
	own := run.Levels
	run.Levels = study.Levels{}
	for _, levels := range []study.Levels{r.account.Levels, r.noted, own} {
		maps.Copy(run.Levels, levels)
	}
	return run, nil
}

// levels reads those of a row's factors that are filled in.
func (r *forcesReader) levels(row table.Row) (study.Levels, error) {
	levels := study.Levels{}
	for _, factor := range r.factors {
		column := r.columns[Role(factor)][0]
		level, filled, err := r.number(row, column, Role(factor))
		if typed, isDate := table.TypedAsDate(row.Cell(column)); isDate && factor == study.Depth {
			r.account.warn(i18n.T("cell %s holds the date %s, which a spreadsheet makes of %s; "+
				"it is read as that number.", r.Address(row, column), row.Cell(column), i18n.Number(typed)))
			levels[factor] = typed * r.scales[column]
			continue
		}
		if err != nil {
			return nil, err
		}
		if !filled {
			continue
		}
		if err := factor.Check(level); err != nil {
			return nil, r.Errorf(row, column, err)
		}
		levels[factor] = level
	}
	return levels, nil
}

// excludes reports whether a cell of an “excluded” column takes its cut out.
func excludes(cell string) bool {
	word := fold(cell)
	isNo := word == "0" || word == "no" || word == "n" || senses[word] == senseNo
	return strings.Trim(cell, "-–—− ") != "" && !isNo
}

// cuts reads a row's cuts: the first column of each force is the first cut, and so on.
func (r *forcesReader) cuts(row table.Row) ([]study.Cut, error) {
	common := study.Cut{
		Origin:   study.Imported,
		Excluded: excludes(r.text(row, ExcludedRole)),
		Reason:   r.text(row, ReasonRole),
	}
	if r.text(row, OriginRole) == string(study.Simulated) {
		common.Origin = study.Simulated
	}

	var cuts []study.Cut
	for _, component := range study.Components {
		for i, column := range r.columns[Role(component)] {
			if i == len(cuts) {
				cuts = append(cuts, common)
				cuts[i].Values = study.Values{}
			}
			force, filled, err := r.force(row, column, component, common.Excluded)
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

// force reads a cell of a component. One of zero or less costs only that component of that cut.
func (r *forcesReader) force(
	row table.Row, column int, component study.Component, excluded bool,
) (v float64, filled bool, err error) {
	v, filled, err = r.number(row, column, Role(component))
	if !filled || excluded { // a cut is often excluded because its force is absurd
		return v, filled, err
	}

	err = component.Check(v)
	switch {
	case err == nil:
		return v, true, nil
	case v > 0:
		return 0, false, r.Errorf(row, column, err)
	}
	r.account.leaveCell(r.Sheet, row, column, i18n.T("not above 0"))
	r.account.warn(i18n.T("row %d, column %s is left out: %s.", row.Line, r.Columns[column].Title, err))
	r.unusable = cmp.Or(r.unusable, r.Errorf(row, column, err))
	return 0, false, nil
}

// number reads a cell in its role's own unit. A dash is an empty cell, and a number may be followed by a unit.
func (r *forcesReader) number(row table.Row, column int, role Role) (v float64, filled bool, err error) {
	cell := row.Cell(column)
	if table.IsBlank(cell) {
		return 0, false, nil
	}
	written, filled, err := r.Number(row, column)
	if err == nil {
		return written * r.scales[column], filled, nil
	}

	number, unit, isQuantity := table.SplitQuantity(cell)
	scale, fits := role.scale(unit)
	written, notNumber := r.Columns[column].Mark.Number(number)
	if !isQuantity || !fits || notNumber != nil {
		return 0, false, err
	}
	return written * scale, true, nil
}
