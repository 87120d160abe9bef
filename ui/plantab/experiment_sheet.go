package plantab

import (
	"slices"
	"strconv"

	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

func (e *experiment) Columns() (columns []widgets.Column) {
	for _, f := range e.fields {
		columns = append(columns, f.Column)
	}
	return columns
}

func (e *experiment) Rows() int {
	if e.series == nil {
		return 0
	}
	return len(e.series.Runs)
}

func (e *experiment) number(row int) int { return e.Data().Plan.Number(e.series, row) }

func (*experiment) Band(int) string { return "" }

func (e *experiment) Cell(at widgets.Place) widgets.Cell {
	run, f, style := e.series.Runs[at.Row], e.fields[at.Column], theme.Style()
	cell := widgets.Cell{Text: strconv.Itoa(e.number(at.Row)), Editable: f.editable()}
	switch value, has := e.measure(run, f.response); {
	case f.reduced:
		cell.Text, cell.Ink = i18n.Short(run.Levels[f.factor]/e.series.Experiment.Reduction), style.Muted()
	case f.factor != "":
		if cell.Text = i18n.Short(run.Levels[f.factor]); f.factor == study.Feed && e.thin[run.ID] {
			cell.Fill = style.Tint(theme.Caution(style), 0.4)
		}
	case f.response != "" && has:
		if cell.Text, cell.Bold = i18n.Number(value), true; f.force {
			cell.Text = i18n.Short(value)
		}
	case f.response != "":
		cell.Text, cell.Fill = "", style.Tint(theme.Accent(style), 0.1)
	}
	return cell
}

func (e *experiment) put(d *study.Data, row int, f field, value *float64) (err error) {
	switch run := e.series.Runs[row]; {
	case f.force:
		err = d.Plan.SetForce(run.ID, max(0, slices.IndexFunc(append(slices.Clip(run.Cuts), study.Cut{}), func(c study.Cut) bool { return !c.Excluded })), study.Component(f.response), value)
	case f.response != "":
		err = d.Plan.SetResponse(run.ID, f.response, value)
	case value == nil:
		err = i18n.Errorf("the cell is empty; every run needs its %s", f.factor.Symbol())
	default:
		err = d.Plan.SetLevel(run.ID, f.factor, *value)
	}
	if err != nil {
		return i18n.Errorf("Run %d, column %s: %w", e.number(row), f.Title, err)
	}
	return nil
}

func (e *experiment) Enter(at widgets.Place, text string) (widgets.Place, error) {
	if at.Row >= e.Rows() || at.Column >= len(e.fields) {
		return at, nil // the plan has changed under the cursor
	}
	value, err := i18n.ParseOptional(text)
	if err != nil {
		return at, i18n.Errorf("Run %d, column %s: %w", e.number(at.Row), e.fields[at.Column].Title, err)
	}
	return widgets.Place{Row: at.Row + 1, Column: at.Column}, e.Try(func(d *study.Data) error { return e.put(d, at.Row, e.fields[at.Column], value) })
}

func (e *experiment) Paste(at widgets.Place, text string) error {
	fields := slices.DeleteFunc(slices.Clone(e.fields[at.Column:]), func(f field) bool { return !f.editable() })
	return e.Try(func(d *study.Data) error {
		return importer.Paste(text, func(row, column int, value float64) error {
			if at.Row+row >= e.Rows() || column >= len(fields) {
				return i18n.Errorf("it falls outside the table")
			}
			return e.put(d, at.Row+row, fields[column], &value)
		})
	})
}

func (e *experiment) Open(at widgets.Place) {
	if cuts := e.series.Runs[at.Row].Cuts; e.fields[at.Column].force && len(cuts) > 0 {
		dialogs.Cut(e.Session, cuts[len(cuts)-1].ID)
	}
}

func (e *experiment) Select(at widgets.Place, err error) {
	if e.notice.Fail(err) || at.Row >= e.Rows() {
		return
	}
	text := i18n.T("Runs measured: %d of %d. Type a response and press Enter, or paste a column with Ctrl+V. Correct a level to what the machine was really set to.", e.series.Measured(), e.Rows())
	if fixed := e.series.Fixed(); len(fixed) > 0 {
		text += " " + i18n.T("Fixed %s", fixed) + "."
	}
	e.notice.Say(widgets.Plain, text)
}
