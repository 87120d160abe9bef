package calibrationtab

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2/container"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// The columns of the table.
const (
	numberColumn = iota
	loadColumn
	readingColumn
)

// points is the axis's points as a widgets.Sheet, with a blank row to type a new one in.
type points struct{ *Tab }

func (p points) list() []study.Point { return p.current().Points[p.axis] }
func (p points) Rows() int           { return len(p.list()) + 1 }
func (points) Band(int) string       { return "" }
func (points) Open(widgets.Place)    {}

func (p points) Columns() []widgets.Column {
	return []widgets.Column{{Title: "№", Width: 36}, {Title: p.axis.Label(), Width: 110}, {Title: i18n.T("reading") + ", " + study.UnitName(p.current().Unit), Width: 140}}
}

func (p points) Cell(at widgets.Place) widgets.Cell {
	cell := widgets.Cell{Editable: at.Column != numberColumn}
	if at.Row >= len(p.list()) {
		cell.Editable = at.Column == loadColumn
		return cell
	}
	switch point := p.list()[at.Row]; at.Column {
	case numberColumn:
		cell.Text = strconv.Itoa(at.Row + 1)
	case loadColumn:
		cell.Text = i18n.Digits(point.Load, 4)
	default:
		if reading := point.Readings.Get(p.axis); reading != nil {
			cell.Text = i18n.Digits(*reading, 5)
		}
	}
	return cell
}

func (p points) put(list []study.Point, at widgets.Place, v float64) ([]study.Point, error) {
	if err := widgets.Between(-1e12, 1e12)(v); err != nil || at.Column > readingColumn {
		return nil, i18n.Errorf("the table has a load and a reading in each row")
	}
	for len(list) <= at.Row {
		list = append(list, study.Point{})
	}
	if at.Column == loadColumn {
		list[at.Row].Load = v
	} else {
		list[at.Row].Readings = study.Values{p.axis: v}
	}
	return list, nil
}

// Enter takes a typed number; an emptied cell removes its point.
func (p points) Enter(at widgets.Place, text string) (widgets.Place, error) {
	list := slices.Clone(p.list())
	if text == "" {
		return at, p.setPoints(slices.Delete(list, min(at.Row, len(list)), min(at.Row+1, len(list))))
	}
	v, err := i18n.Parse(text)
	if err == nil {
		list, err = p.put(list, at, v)
	}
	if err != nil {
		return at, err
	}
	if at.Column++; at.Column > readingColumn {
		at = widgets.Place{Row: at.Row + 1, Column: loadColumn}
	}
	return at, p.setPoints(list)
}

func (p points) Paste(at widgets.Place, text string) error {
	list := slices.Clone(p.list())
	if err := importer.Paste(text, func(row, column int, v float64) (err error) {
		list, err = p.put(list, widgets.Place{Row: at.Row + row, Column: max(at.Column, loadColumn) + column}, v)
		return err
	}); err != nil {
		return err
	}
	return p.setPoints(list)
}

func (p points) Select(_ widgets.Place, err error) {
	if !p.notice.Fail(err) {
		p.advise()
	}
}

func (t *Tab) importPoints() {
	t.PickFile(i18n.T("Import a table with the columns load and reading"), nil, func(path string) {
		loads, readings, err := importer.ReadLoads(path, table.Unsettled)
		if t.Fail(err) {
			return
		}
		list := make([]study.Point, len(loads))
		for i := range list {
			list[i] = study.Point{Load: loads[i], Readings: study.Values{t.axis: readings[i]}}
		}
		t.Fail(t.setPoints(list))
	})
}

func (t *Tab) certificate() {
	c, fields := t.current(), map[study.Component]*widgets.Number{}
	var rows []widgets.Row
	for _, axis := range study.Components {
		fields[axis] = widgets.NewNumber(func(v float64) error { return widgets.Positive(max(v, -v)) }, nil).Set(c.Certified.Get(axis))
		rows = append(rows, widgets.Row{Label: axis.Symbol() + ", " + study.UnitName(c.Unit) + "/" + axis.Unit(), Field: fields[axis].Container})
	}
	hint := widgets.NewHint(i18n.T("The reading for a unit of load, from the dynamometer's certificate. An axis left empty keeps its points."))
	t.Dialog(i18n.T("Certificate"), widgets.Wide(420, container.NewVBox(hint, widgets.Form(rows...))), i18n.T("Cancel"), session.Action{Label: i18n.T("Apply"), Do: func() bool {
		var certified study.Values
		for axis, field := range fields {
			v, ok := field.Value()
			if certified.Set(axis, v); !ok {
				return false
			}
		}
		return !t.Fail(t.change(func(c *study.Calibration) error {
			c.Certified = certified
			return nil
		}))
	}})
}

// reuse copies in a calibration of this instrument from another day.
func (t *Tab) reuse() {
	kept := slices.DeleteFunc(slices.Clone(t.Settings.Calibrations), func(c study.Calibration) bool { return c.Instrument != t.instrument })
	if len(kept) == 0 {
		t.notice.Say(widgets.Caution, i18n.T("No calibration of this instrument has been kept yet."))
		return
	}
	var names []string
	for _, c := range kept {
		names = append(names, i18n.Date(c.Date))
	}
	chosen, summary := 0, widgets.NewBlocks()
	show := func(i int) {
		chosen = i
		summary.Set(report.CalibrationTable(&kept[i], study.Components))
	}
	show(0)
	t.Dialog(i18n.T("Use an earlier one"), widgets.Wide(680, container.NewVBox(widgets.NewChoice(names, 0, show).Select, summary)), i18n.T("Cancel"),
		session.Action{Label: i18n.T("Apply"), Do: func() bool {
			return !t.Fail(t.Try(func(d *study.Data) error {
				d.SetCalibration(kept[chosen])
				return nil
			}))
		}})
}
