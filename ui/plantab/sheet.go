package plantab

import (
	"math"
	"slices"
	"strconv"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// row is a run, or with no run the heading of a series.
type row struct {
	study.Position
	series int
	run    *study.Run
}

// columnKind says what a column of the plan shows.
type columnKind int

const (
	numberColumn columnKind = iota // the run's number
	levelColumn                    // a factor's level
	cutColumn                      // one cut's force of a component
	meanColumn                     // a component's mean
	doneColumn                     // how many cuts the run has
)

type column struct {
	kind      columnKind
	factor    study.Factor
	component study.Component
	cut       int // from 0
}

// sheet is the plan as a widgets.Sheet.
type sheet struct {
	*Tab
	rows    []row
	columns []column
	heads   []widgets.Column
	tally   study.Tally
	result  *analysis.Result
	next    *study.Run
	style   figure.Style
	thin    map[int]bool // the runs whose cut is too thin for the edge
}

// load takes up the study as it is now.
func (s *sheet) load() {
	d := s.Data()
	s.tally = d.Tally()
	s.result = analysis.Analyse(d, analysis.Options{})
	s.style = theme.Style()
	_, s.next = s.Guide.Next()
	s.loadRows(&d.Plan)
	s.loadColumns(&d.Plan)
}

// loadRows lists the runs, without those of planned experiments, which have a page of their own.
func (s *sheet) loadRows(plan *study.Plan) {
	s.rows = nil
	series := 0
	for at, run := range plan.Runs() {
		for &plan.Series[series] != at.Series {
			series++
		}
		if at.Series.Experiment != nil {
			continue
		}
		if len(s.rows) == 0 || s.rows[len(s.rows)-1].Series != at.Series {
			s.rows = append(s.rows, row{Position: at, series: series})
		}
		s.rows = append(s.rows, row{Position: at, series: series, run: run})
	}
}

func (s *sheet) loadColumns(plan *study.Plan) {
	s.columns = nil
	s.heads = nil
	add := func(c column, head widgets.Column) {
		s.columns = append(s.columns, c)
		s.heads = append(s.heads, head)
	}
	add(column{kind: numberColumn}, widgets.Column{Title: i18n.T("Run"), Width: 62})
	for _, f := range plan.Used() {
		width := max(46, widgets.Font{Size: 13, Bold: true}.Width(f.Label())+12)
		add(column{kind: levelColumn, factor: f}, widgets.Column{Title: f.Label(), Width: width})
	}

	cuts := s.cutsInRow()
	hasTorque := s.hasTorque()
	widgets.SetVisible(s.torque, !hasTorque)
	for _, c := range study.Components {
		if c == study.M && !hasTorque && !s.torque.Checked {
			continue
		}
		head := widgets.Column{Group: c.Label(), Ink: s.style.Colour(c), Width: 52}
		for i := range cuts {
			head.Title = strconv.Itoa(i + 1)
			add(column{kind: cutColumn, component: c, cut: i}, head)
		}
		if cuts > 1 {
			head.Title = i18n.T("mean")
			head.Width = 58
			add(column{kind: meanColumn, component: c}, head)
		}
	}
	add(column{kind: doneColumn}, widgets.Column{Title: i18n.T("Done"), Width: 72})
}

// cutsInRow returns how many cuts a row needs room for: those of any run, and its next one.
func (s *sheet) cutsInRow() int {
	cuts := 1
	for _, r := range s.rows {
		if r.run == nil {
			continue
		}
		cuts = max(cuts, r.Series.Repeats, len(r.run.Cuts))
		if s.tally.Done(r.run) < r.Series.Repeats || s.isNext(r) {
			cuts = max(cuts, r.run.FreePlace()+1)
		}
	}
	return cuts
}

func (s *sheet) hasTorque() bool {
	withTorque := func(cut study.Cut) bool { return cut.Values[study.M] != 0 }
	return slices.ContainsFunc(s.rows, func(r row) bool {
		return r.run != nil && slices.ContainsFunc(r.run.Cuts, withTorque)
	})
}

func (s *sheet) isNext(r row) bool { return s.next != nil && r.run != nil && r.run.ID == s.next.ID }

func (s *sheet) Columns() []widgets.Column { return s.heads }
func (s *sheet) Rows() int                 { return len(s.rows) }

func (s *sheet) Band(i int) string {
	if r := s.rows[i]; r.run == nil {
		return i18n.T("Series %d: %s", r.series+1, r.Series.Title())
	}
	return ""
}

// isRunCell reports whether a place is in a run's row. The plan may have changed under the cursor.
func (s *sheet) isRunCell(at widgets.Place) bool {
	return at.Row < len(s.rows) && at.Column < len(s.columns) && s.rows[at.Row].run != nil
}

// cutAt returns the cut in a cell, or nil.
func (s *sheet) cutAt(at widgets.Place) *study.Cut {
	if !s.isRunCell(at) {
		return nil
	}
	cuts := s.rows[at.Row].run.Cuts
	c := s.columns[at.Column]
	if c.kind != cutColumn || c.cut >= len(cuts) || len(cuts[c.cut].Values) == 0 {
		return nil
	}
	return &cuts[c.cut]
}

// nextPlace returns the cell of the next cut, or of the first when the plan is done.
func (s *sheet) nextPlace() widgets.Place {
	isRow := func(r row) bool { return r.run != nil }
	cut := 0
	if s.next != nil {
		isRow = s.isNext
		cut = s.next.FreePlace()
	}
	return widgets.Place{
		Row:    slices.IndexFunc(s.rows, isRow),
		Column: slices.IndexFunc(s.columns, func(c column) bool { return c.kind == cutColumn && c.cut == cut }),
	}
}

func (s *sheet) Cell(at widgets.Place) (cell widgets.Cell) {
	r := s.rows[at.Row]
	c := s.columns[at.Column]
	if s.isNext(r) {
		cell.Fill = s.style.Tint(theme.Accent(s.style), 0.1)
	}
	switch c.kind {
	case numberColumn:
		s.fillNumber(&cell, r)
	case levelColumn:
		s.fillLevel(&cell, r, c.factor)
	case cutColumn:
		if s.isNext(r) && c.cut == r.run.FreePlace() {
			cell.Fill = s.style.Tint(theme.Accent(s.style), 0.28)
		}
		s.fillCut(&cell, s.cutAt(at), c.component)
	case meanColumn:
		if mean := s.result.Mean(c.component, r.Number); !math.IsNaN(mean) {
			cell.Text = wording.Force(mean)
			cell.Bold = true
		}
	case doneColumn:
		s.fillDone(&cell, r)
	}
	return cell
}

func (s *sheet) fillNumber(cell *widgets.Cell, r row) {
	cell.Text = strconv.Itoa(r.Number)
	if s.isNext(r) {
		cell.Text = "▶ " + cell.Text
		cell.Bold = true
		cell.Ink = theme.Accent(s.style)
	}
}

func (s *sheet) fillLevel(cell *widgets.Cell, r row, f study.Factor) {
	if level, ok := r.run.Levels[f]; ok {
		cell.Text = i18n.Number(level)
	}
	cell.Editable = true
	cell.Bold = f == r.Series.Factor
	if !cell.Bold && r.Series.Factor != "" {
		cell.Ink = s.style.Muted()
	}
	if f == study.Feed && s.thin[r.run.ID] {
		cell.Fill = s.style.Tint(theme.Caution(s.style), 0.4)
	}
}

func (s *sheet) fillCut(cell *widgets.Cell, cut *study.Cut, c study.Component) {
	const cellCharacters = 6 // a typed force that fits is shown as it was typed
	cell.Editable = cut == nil || cut.Window == nil
	if cut == nil {
		return
	}
	force, known := s.tally.Forces(*cut)[c]
	reading, read := cut.Values[c]
	switch {
	case known && cut.Window == nil && len(i18n.Number(force)) <= cellCharacters:
		cell.Text = i18n.Number(force)
	case known:
		cell.Text = wording.Force(force)
	case read: // brackets keep a reading from passing for a force
		cell.Text = "[" + i18n.Digits(reading, 2) + "]"
		cell.Ink = s.style.Muted()
	}

	if !s.tally.Counts(*cut) {
		cell.Struck = cell.Text != ""
		cell.Ink = s.style.Muted()
	} else if len(cut.Flags) > 0 {
		cell.Fill = s.style.Tint(theme.Caution(s.style), 0.4)
	}
}

func (s *sheet) fillDone(cell *widgets.Cell, r row) {
	done := s.tally.Done(r.run)
	cell.Text = strconv.Itoa(done) + " / " + strconv.Itoa(r.Series.Repeats)
	if done >= r.Series.Repeats {
		cell.Text = "✓ " + cell.Text
		cell.Fill = s.style.Tint(theme.Good(s.style), 0.18)
	}
}
