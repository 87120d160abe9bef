package modelstab

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// rows is the sheet of a calculator's measurements. Its last row is always empty.
type rows struct {
	*Tab
	content fyne.CanvasObject
	grid    *widgets.Grid
	notice  *widgets.Banner
	shown   *calc.Case
}

func newRows(t *Tab) *rows {
	r := &rows{Tab: t, notice: widgets.NewBanner(), shown: new(calc.Case)}
	r.grid, r.notice.TextSize = widgets.NewGrid(r), 12
	r.grid.OnKey = t.Key
	load := widget.NewButtonWithIcon(i18n.T("Import"), fynetheme.FolderOpenIcon(), func() { t.importRows(r.shown) })
	r.content = container.NewBorder(nil, container.NewBorder(nil, nil, nil, container.NewCenter(load), r.notice), nil, nil, r.grid)
	return r
}

func (r *rows) load() {
	other := r.shown.Key != r.k.Key
	if r.shown = r.k; other {
		r.grid.Select(widgets.Place{Column: 1})
	}
	r.grid.Refresh()
}

// importRows replaces a calculator's measurements by those of a table.
func (t *Tab) importRows(k *calc.Case) {
	t.PickFile(i18n.T("Import measurements"), nil, func(path string) {
		if read, err := importer.ReadMeasurements(path, table.Unsettled, calc.Wanted(k.Columns)); !t.Fail(err) {
			t.change(k.Key, func(m *study.Model) {
				if m.Rows = read; k.Key == calc.RadiusKey {
					calc.UsePoints(m)
				}
			})
		}
	})
}

func (r *rows) Columns() []widgets.Column {
	columns := []widgets.Column{{Title: "№", Width: 30}}
	for _, c := range r.shown.Columns {
		columns = append(columns, widgets.Column{Title: c.Short(), Width: 80})
	}
	return columns
}

func (r *rows) Rows() int        { return len(r.shown.Entries.Rows) + 1 }
func (*rows) Band(int) string    { return "" }
func (*rows) Open(widgets.Place) {}

func (r *rows) Cell(at widgets.Place) widgets.Cell {
	style := theme.Style()
	if at.Column == 0 {
		return widgets.Cell{Text: strconv.Itoa(at.Row + 1), Ink: style.Muted()}
	}
	cell, column := widgets.Cell{Editable: true}, r.shown.Columns[at.Column-1]
	if at.Row < len(r.shown.Entries.Rows) {
		if v, filled := r.shown.Entries.Rows[at.Row][column.Key]; filled {
			cell.Text = i18n.Number(v)
		}
	}
	if cell.Text == "" && column.Required {
		cell.Fill = style.Tint(theme.Accent(style), 0.1)
	}
	return cell
}

func (r *rows) put(m *study.Model, at widgets.Place, value *float64) error {
	if at.Column > len(r.shown.Columns) || at.Row >= importer.MaxMeasurements {
		return i18n.Errorf("it falls outside the table")
	}
	column := r.shown.Columns[at.Column-1]
	for len(m.Rows) <= at.Row {
		m.Rows = append(m.Rows, nil)
	}
	if m.Rows[at.Row].Set(column.Key, value); value == nil {
		return nil
	}
	return column.Possible(*value)
}

func (r *rows) edit(change func(*study.Model) error) error {
	return r.Try(func(d *study.Data) error {
		m := d.Models[r.shown.Key]
		err := change(&m)
		d.SetModel(r.shown.Key, m)
		return err
	})
}

// Enter goes on to the next cell that must be filled.
func (r *rows) Enter(at widgets.Place, text string) (widgets.Place, error) {
	value, err := i18n.ParseOptional(text)
	if err == nil {
		err = r.edit(func(m *study.Model) error { return r.put(m, at, value) })
	}
	columns, entered := r.shown.Columns, r.shown.Entries.Rows
	for i := at.Row*len(columns) + at.Column; i < len(entered)*len(columns); i++ {
		column := columns[i%len(columns)]
		if _, filled := entered[i/len(columns)][column.Key]; !filled && column.Required {
			return widgets.Place{Row: i / len(columns), Column: 1 + i%len(columns)}, err
		}
	}
	return widgets.Place{Row: len(entered), Column: 1}, err
}

func (r *rows) Paste(at widgets.Place, text string) error {
	return r.edit(func(m *study.Model) error {
		return importer.Paste(text, func(row, column int, value float64) error {
			return r.put(m, widgets.Place{Row: at.Row + row, Column: max(1, at.Column) + column}, &value)
		})
	})
}

func (r *rows) Select(_ widgets.Place, err error) {
	if !r.notice.Fail(err) {
		r.notice.Say(widgets.Plain, r.shown.RowsHint)
	}
}
