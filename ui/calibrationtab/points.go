package calibrationtab

import (
	"maps"
	"slices"
	"strconv"

	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// The columns of the table.
const (
	numberColumn = iota
	loadColumn
	readingColumn
)

// pointSheet is the axis's points as a widgets.Sheet, with a blank row to type a new one in.
type pointSheet struct{ tab *Tab }

func (s pointSheet) Rows() int        { return len(s.tab.points()) + 1 }
func (pointSheet) Band(int) string    { return "" }
func (pointSheet) Open(widgets.Place) {}

func (s pointSheet) Columns() []widgets.Column {
	unit := study.UnitName(s.tab.current().Unit)
	return []widgets.Column{
		{Title: "№", Width: 36},
		{Title: s.tab.axis.Label(), Width: 110},
		{Title: i18n.T("reading") + ", " + unit, Width: 140},
	}
}

func (s pointSheet) Cell(at widgets.Place) widgets.Cell {
	points := s.tab.points()
	if at.Row >= len(points) {
		return widgets.Cell{Editable: at.Column == loadColumn}
	}

	point := points[at.Row]
	cell := widgets.Cell{Editable: at.Column != numberColumn}
	switch at.Column {
	case numberColumn:
		cell.Text = strconv.Itoa(at.Row + 1)
	case loadColumn:
		cell.Text = i18n.Digits(point.Load, 4)
	case readingColumn:
		if reading := point.Readings.Get(s.tab.axis); reading != nil {
			cell.Text = i18n.Digits(*reading, 5)
		}
	}
	return cell
}

// put returns the points with a load or a reading in a cell, adding rows as needed.
func (s pointSheet) put(points []study.Point, at widgets.Place, v float64) ([]study.Point, error) {
	const largest = 1e12 // beyond any load or raw code, and safe to square in the fit
	if v < -largest || v > largest || at.Column > readingColumn {
		return nil, i18n.Errorf("the table has a load and a reading in each row")
	}

	for len(points) <= at.Row {
		points = append(points, study.Point{})
	}
	if at.Column == loadColumn {
		points[at.Row].Load = v
	} else {
		readings := study.Values{} // the other channels' readings stay, for the cross-talk
		maps.Copy(readings, points[at.Row].Readings)
		readings[s.tab.axis] = v
		points[at.Row].Readings = readings
	}
	return points, nil
}

// Enter takes a typed number; an emptied cell removes its point.
func (s pointSheet) Enter(at widgets.Place, text string) (widgets.Place, error) {
	points := slices.Clone(s.tab.points())
	if text == "" {
		if at.Row < len(points) {
			points = slices.Delete(points, at.Row, at.Row+1)
		}
		return at, s.tab.typePoints(points)
	}

	v, err := i18n.Parse(text)
	if err != nil {
		return at, err
	}
	points, err = s.put(points, at, v)
	if err != nil {
		return at, err
	}

	next := widgets.Place{Row: at.Row, Column: at.Column + 1}
	if at.Column == readingColumn {
		next = widgets.Place{Row: at.Row + 1, Column: loadColumn}
	}
	return next, s.tab.typePoints(points)
}

func (s pointSheet) Paste(at widgets.Place, text string) error {
	points := slices.Clone(s.tab.points())
	firstColumn := max(at.Column, loadColumn)
	err := importer.Paste(text, func(row, column int, v float64) (err error) {
		points, err = s.put(points, widgets.Place{Row: at.Row + row, Column: firstColumn + column}, v)
		return err
	})
	if err != nil {
		return err
	}
	return s.tab.typePoints(points)
}

func (s pointSheet) Select(_ widgets.Place, err error) {
	s.tab.notice.ShowError(err)
	if err == nil {
		s.tab.advise()
	}
}
