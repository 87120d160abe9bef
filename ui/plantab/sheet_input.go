package plantab

import (
	"slices"
	"strconv"

	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/widgets"
)

// put enters a value in a cell of a level or a cut; nil clears it.
func (s *sheet) put(d *study.Data, r row, c column, value *float64) error {
	var err error
	name := c.factor.Symbol()
	switch {
	case c.kind == cutColumn:
		name = string(c.component) + strconv.Itoa(c.cut+1)
		err = d.Plan.SetForce(r.run.ID, c.cut, c.component, value)
	case value == nil:
		err = i18n.Errorf("the cell is empty; every run needs its %s", c.factor.Name())
	default:
		err = d.Plan.SetLevel(r.run.ID, c.factor, *value)
	}
	if err != nil {
		return i18n.Errorf("Run %d, column %s: %w", r.Number, name, err)
	}
	return nil
}

func (s *sheet) Enter(at widgets.Place, text string) (widgets.Place, error) {
	if !s.isRunCell(at) {
		return at, nil
	}
	r := s.rows[at.Row]
	c := s.columns[at.Column]
	value, err := i18n.ParseOptional(text)
	if err != nil {
		return at, i18n.Errorf("Run %d, column %s: %w", r.Number, c.factor.Symbol()+string(c.component), err)
	}
	if err := s.TryLevels(func(d *study.Data) error { return s.put(d, r, c, value) }); err != nil {
		return at, err
	}
	return s.placeAfter(at.Row, r.Series.Repeats, c), nil
}

// placeAfter returns where typing goes on: to the component's next cut, then to
// the next run, and after the last run to the next force.
func (s *sheet) placeAfter(rowIndex, repeats int, c column) widgets.Place {
	lastRow := rowIndex+1 == len(s.rows)
	switch {
	case c.kind == cutColumn && c.cut+1 < repeats:
		c.cut++
	case c.kind == cutColumn && lastRow && c.component != study.Px && c.component != study.M:
		rowIndex = 0
		c.cut = 0
		c.component = study.Components[slices.Index(study.Components, c.component)+1]
	default:
		rowIndex++
		c.cut = 0
	}
	return widgets.Place{Row: rowIndex, Column: slices.Index(s.columns, c)}
}

func (s *sheet) Paste(at widgets.Place, text string) error {
	if importer.HasHeading(text) || len(s.rows) == 0 {
		s.ConfirmOrigin(study.Imported, func() { dialogs.Table(s.Session, i18n.T("the pasted cells"), []byte(text)) })
		return nil
	}
	rows := slices.DeleteFunc(slices.Clone(s.rows[at.Row:]), func(r row) bool { return r.run == nil })
	columns := slices.DeleteFunc(slices.Clone(s.columns[at.Column:]), func(c column) bool {
		return c.kind != levelColumn && c.kind != cutColumn
	})
	return s.TryLevels(func(d *study.Data) error {
		return importer.Paste(text, func(r, c int, value float64) error {
			if r >= len(rows) || c >= len(columns) {
				return i18n.Errorf("it falls outside the plan; copy the headings too, to import the cells as a table")
			}
			return s.put(d, rows[r], columns[c], &value)
		})
	})
}

func (s *sheet) Open(at widgets.Place) {
	if cut := s.cutAt(at); cut != nil {
		dialogs.Cut(s.Session, cut.ID)
	} else if at.Row < len(s.rows) && s.rows[at.Row].run == nil {
		editSeries(s.Session, s.rows[at.Row].series)
	}
}

func (s *sheet) Select(at widgets.Place, err error) {
	if err != nil {
		s.notice.ShowError(err)
		return
	}
	s.notice.ShowMessage(s.explain(s.cutAt(at)))
}

// explain says what there is to know of the cut under the cursor, which may be nil.
func (s *sheet) explain(cut *study.Cut) (widgets.Severity, string) {
	switch {
	case cut == nil:
		return widgets.Info, i18n.T("Type a force and press Enter. Ctrl+V pastes from a spreadsheet, " +
			"and a table or a folder of recordings can be dropped on the window.")
	case cut.Excluded:
		return widgets.Warning, i18n.T("Excluded: %s. Enter opens the cut.", i18n.Excerpt(cut.Reason))
	case !s.tally.Counts(*cut):
		return widgets.Warning, i18n.T("This cut does not count: none of its forces is above zero. " +
			"Check the sign of the calibration.")
	case len(cut.Flags) > 0:
		return widgets.Warning, i18n.T("Flagged: %s. Enter opens the cut.", cut.Doubts())
	case len(s.tally.Forces(*cut)) < len(cut.Values):
		return widgets.Warning, i18n.T("Numbers in brackets are readings in %s, not forces. "+
			"They become forces as soon as the rig is calibrated.", study.UnitName(cut.Unit))
	}
	return widgets.Info, i18n.T("Origin: %s. Enter opens the cut, to exclude it or move it to another run.", cut.Origin)
}
