package modelstab

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// firstValueColumn is the grid's column after that of the rows' numbers.
const firstValueColumn = 1

// sheet is the widgets.Sheet of a calculator's measurements. Its last row is always empty.
type sheet struct {
	tab     *Tab
	content fyne.CanvasObject
	grid    *widgets.Grid
	notice  *widgets.Banner
	shown   *calc.Case
}

func newSheet(t *Tab) *sheet {
	s := &sheet{tab: t, notice: widgets.NewBanner(), shown: new(calc.Case)}
	s.notice.TextSize = 12
	s.grid = widgets.NewGrid(s)
	s.grid.OnKey = t.Key

	importRows := widget.NewButtonWithIcon(i18n.T("Import"), fynetheme.FolderOpenIcon(), func() {
		t.window().ImportRows(s.shown)
	})
	foot := container.NewBorder(nil, nil, nil, container.NewCenter(importRows), s.notice)
	s.content = container.NewBorder(nil, foot, nil, nil, s.grid)
	return s
}

func (s *sheet) show(k *calc.Case) {
	another := k.Key != s.shown.Key
	s.shown = k
	if another {
		s.grid.Select(widgets.Place{Column: firstValueColumn})
	}
	s.grid.Refresh()
}

func (s *sheet) Columns() []widgets.Column {
	columns := []widgets.Column{{Title: "№", Width: 30}}
	for _, column := range s.shown.Columns {
		columns = append(columns, widgets.Column{Title: column.Short(), Width: 80})
	}
	return columns
}

func (s *sheet) Rows() int        { return len(s.shown.Entries.Rows) + 1 }
func (*sheet) Band(int) string    { return "" }
func (*sheet) Open(widgets.Place) {}

// columnAt returns the declaration of a place's column, which must be one of values.
func (s *sheet) columnAt(at widgets.Place) *calc.Input {
	return s.shown.Columns[at.Column-firstValueColumn]
}

func (s *sheet) valueAt(at widgets.Place) (value float64, filled bool) {
	rows := s.shown.Entries.Rows
	if at.Row >= len(rows) {
		return 0, false
	}
	value, filled = rows[at.Row][s.columnAt(at).Key]
	return value, filled
}

func (s *sheet) Cell(at widgets.Place) widgets.Cell {
	style := theme.Style()
	if at.Column < firstValueColumn {
		return widgets.Cell{Text: strconv.Itoa(at.Row + 1), Ink: style.Muted()}
	}

	cell := widgets.Cell{Editable: true}
	if value, filled := s.valueAt(at); filled {
		cell.Text = i18n.Number(value)
	} else if s.columnAt(at).Required {
		cell.Fill = style.Tint(theme.Accent(style), 0.1)
	}
	return cell
}

// Enter stores a cell, and goes on to the next one that must be filled.
func (s *sheet) Enter(at widgets.Place, text string) (widgets.Place, error) {
	value, err := i18n.ParseOptional(text)
	if err == nil {
		err = s.edit(func(entries *study.Model) error { return s.put(entries, at, value) })
	}
	return s.nextToFill(at), err
}

// nextToFill returns the first empty cell after a place that is required, or else the start of the empty row.
func (s *sheet) nextToFill(at widgets.Place) widgets.Place {
	entered := len(s.shown.Entries.Rows)
	at.Column++
	for ; at.Row < entered; at.Row++ {
		for ; at.Column < firstValueColumn+len(s.shown.Columns); at.Column++ {
			if _, filled := s.valueAt(at); !filled && s.columnAt(at).Required {
				return at
			}
		}
		at.Column = firstValueColumn
	}
	return widgets.Place{Row: entered, Column: firstValueColumn}
}

func (s *sheet) Paste(at widgets.Place, text string) error {
	left := max(firstValueColumn, at.Column)
	return s.edit(func(entries *study.Model) error {
		return importer.Paste(text, func(row, column int, value float64) error {
			return s.put(entries, widgets.Place{Row: at.Row + row, Column: left + column}, &value)
		})
	})
}

func (s *sheet) Select(_ widgets.Place, err error) {
	if err != nil {
		s.notice.ShowError(err)
		return
	}
	s.notice.ShowMessage(widgets.Info, s.shown.RowsHint)
}

// edit changes the calculator's entries, unless the change fails.
func (s *sheet) edit(change func(*study.Model) error) error {
	return s.tab.Try(func(d *study.Data) error {
		entries := d.Models[s.shown.Key]
		if err := change(&entries); err != nil {
			return err
		}
		d.SetModel(s.shown.Key, entries)
		return nil
	})
}

// put gives a cell a value, or with nil clears it.
func (s *sheet) put(entries *study.Model, at widgets.Place, value *float64) error {
	if at.Column >= firstValueColumn+len(s.shown.Columns) || at.Row >= importer.MaxMeasurements {
		return i18n.Errorf("it falls outside the table")
	}
	column := s.columnAt(at)
	if value != nil {
		if err := column.Possible(*value); err != nil {
			return err
		}
	}

	for len(entries.Rows) <= at.Row {
		entries.Rows = append(entries.Rows, nil)
	}
	entries.Rows[at.Row].Set(column.Key, value)
	return nil
}
