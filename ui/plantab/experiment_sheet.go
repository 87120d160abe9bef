package plantab

import (
	"slices"
	"strconv"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// This file makes an experiment a widgets.Sheet.

// experimentColumn is the run's number, a factor, an angle over ψ, or a response.
type experimentColumn struct {
	widgets.Column
	factor   study.Factor
	reduced  bool // the factor is divided by ψ
	response string
	force    bool // the response comes from the run's cuts
}

func (c experimentColumn) editable() bool { return c.factor != "" && !c.reduced || c.response != "" }

func experimentColumns(series *study.Series) []experimentColumn {
	const (
		narrowest = 70
		padding   = 14
	)
	var columns []experimentColumn
	add := func(group, title string, c experimentColumn) {
		c.Group = group
		c.Title = title
		c.Width = max(narrowest, widgets.Font{Size: 13, Bold: true}.Width(title)+padding)
		columns = append(columns, c)
	}

	planned := series.Experiment
	add("", i18n.T("Run"), experimentColumn{})
	for _, v := range planned.Variables {
		add(i18n.T("Factors"), v.Label(), experimentColumn{factor: v.Factor})
	}
	for _, v := range planned.Variables {
		if v.Factor.Angle() && planned.Reduction > 0 {
			group := "ψ = " + i18n.Number(planned.Reduction)
			add(group, v.Factor.Symbol()+"/ψ", experimentColumn{factor: v.Factor, reduced: true})
		}
	}
	for _, name := range planned.Responses {
		add(i18n.T("Responses"), name, experimentColumn{response: name})
	}
	forces := analysis.ResponseNames(series)[len(planned.Responses):]
	for _, name := range forces {
		add(i18n.T("Responses"), study.Component(name).Label(), experimentColumn{response: name, force: true})
	}
	return columns
}

func (e *experiment) Columns() []widgets.Column {
	var columns []widgets.Column
	for _, c := range e.columns {
		columns = append(columns, c.Column)
	}
	return columns
}

func (e *experiment) Rows() int {
	if e.series == nil {
		return 0
	}
	return len(e.series.Runs)
}

func (*experiment) Band(int) string { return "" }

// runNumber returns the number that a row's run has in the whole plan.
func (e *experiment) runNumber(row int) int { return e.Data().Plan.Number(e.series, row) }

func (e *experiment) Cell(at widgets.Place) widgets.Cell {
	run := e.series.Runs[at.Row]
	switch column := e.columns[at.Column]; {
	case column.factor != "":
		return e.levelCell(run, column)
	case column.response != "":
		return e.responseCell(run, column)
	}
	return widgets.Cell{Text: strconv.Itoa(e.runNumber(at.Row))}
}

func (e *experiment) levelCell(run study.Run, column experimentColumn) widgets.Cell {
	style := theme.Style()
	level := run.Levels[column.factor]
	if column.reduced {
		return widgets.Cell{Text: i18n.Short(level / e.series.Experiment.Reduction), Ink: style.Muted()}
	}

	cell := widgets.Cell{Text: i18n.Short(level), Editable: true}
	if column.factor == study.Feed && e.thin[run.ID] {
		cell.Fill = style.Tint(theme.Caution(style), 0.4)
	}
	return cell
}

func (e *experiment) responseCell(run study.Run, column experimentColumn) widgets.Cell {
	style := theme.Style()
	value, measured := e.measure(run, column.response)
	switch {
	case !measured:
		return widgets.Cell{Editable: true, Fill: style.Tint(theme.Accent(style), 0.1)}
	case column.force:
		return widgets.Cell{Text: i18n.Short(value), Editable: true, Bold: true}
	}
	return widgets.Cell{Text: i18n.Number(value), Editable: true, Bold: true}
}

// put gives a cell a value, or with nil clears it.
func (e *experiment) put(d *study.Data, row int, column experimentColumn, value *float64) error {
	var err error
	switch run := e.series.Runs[row]; {
	case column.force:
		err = d.Plan.SetForce(run.ID, firstIncludedCut(run), study.Component(column.response), value)
	case column.response != "":
		err = d.Plan.SetResponse(run.ID, column.response, value)
	case value == nil:
		err = i18n.Errorf("the cell is empty; every run needs its %s", column.factor.Symbol())
	default:
		err = d.Plan.SetLevel(run.ID, column.factor, *value)
	}
	if err != nil {
		return e.cellError(row, column, err)
	}
	return nil
}

// firstIncludedCut returns the place of a run's first cut that is not excluded, or else that of a new cut.
func firstIncludedCut(run study.Run) int {
	if i := slices.IndexFunc(run.Cuts, func(cut study.Cut) bool { return !cut.Excluded }); i >= 0 {
		return i
	}
	return len(run.Cuts)
}

func (e *experiment) cellError(row int, column experimentColumn, err error) error {
	return i18n.Errorf("Run %d, column %s: %w", e.runNumber(row), column.Title, err)
}

func (e *experiment) Enter(at widgets.Place, text string) (widgets.Place, error) {
	if at.Row >= e.Rows() || at.Column >= len(e.columns) {
		return at, nil // the plan has changed under the cursor
	}
	column := e.columns[at.Column]
	value, err := i18n.ParseOptional(text)
	if err != nil {
		return at, e.cellError(at.Row, column, err)
	}

	err = e.Try(func(d *study.Data) error { return e.put(d, at.Row, column, value) })
	return widgets.Place{Row: at.Row + 1, Column: at.Column}, err
}

// Paste fills the cells from a place on, passing over the columns that cannot be edited.
func (e *experiment) Paste(at widgets.Place, text string) error {
	var editable []experimentColumn
	for _, column := range e.columns[at.Column:] {
		if column.editable() {
			editable = append(editable, column)
		}
	}
	return e.Try(func(d *study.Data) error {
		return importer.Paste(text, func(row, column int, value float64) error {
			if at.Row+row >= e.Rows() || column >= len(editable) {
				return i18n.Errorf("it falls outside the table")
			}
			return e.put(d, at.Row+row, editable[column], &value)
		})
	})
}

// Open shows the last cut behind a force.
func (e *experiment) Open(at widgets.Place) {
	cuts := e.series.Runs[at.Row].Cuts
	if e.columns[at.Column].force && len(cuts) > 0 {
		dialogs.Cut(e.Session, cuts[len(cuts)-1].ID)
	}
}

func (e *experiment) Select(at widgets.Place, err error) {
	e.notice.ShowError(err)
	if err != nil || at.Row >= e.Rows() {
		return
	}
	text := i18n.T("Runs measured: %d of %d. Type a response and press Enter, or paste a column with Ctrl+V. "+
		"Correct a level to what the machine was really set to.", e.series.Measured(), e.Rows())
	if fixed := e.series.Fixed(); len(fixed) > 0 {
		text += " " + i18n.T("Fixed %s", fixed) + "."
	}
	e.notice.ShowMessage(widgets.Info, text)
}
