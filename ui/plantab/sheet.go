package plantab

import (
	"math"
	"slices"
	"strconv"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// row is a run, or with no run the heading of a series.
type row struct {
	study.Position
	series int
	run    *study.Run
}

// column is a factor, one cut of a component, a component's mean, or with
// neither the run's number or its progress.
type column struct {
	factor    study.Factor
	component study.Component
	cut       int // mean for the mean
}

const mean = -1

func (c column) holdsCut() bool { return c.component != "" && c.cut != mean }

// sheet is the plan as a widgets.Sheet.
type sheet struct {
	*Tab
	rows    []row
	columns []column
	heads   []widgets.Column
	forces  map[int]study.Values
	result  *analysis.Result
	next    *study.Run
	style   figure.Style
	thin    map[int]bool // the runs whose cut is too thin for the edge
}

func (s *sheet) load() {
	d := s.Data()
	s.rows, s.forces, s.result, s.style = nil, d.Forces(), analysis.Analyse(d, analysis.Options{}), theme.Style()
	_, s.next = s.Guide.Next()
	cuts, series, used := 1, 0, study.Values{}
	for at, run := range d.Plan.Runs() {
		for &d.Plan.Series[series] != at.Series {
			series++
		}
		if at.Series.Experiment != nil {
			continue
		}
		if len(s.rows) == 0 || s.rows[len(s.rows)-1].Series != at.Series {
			s.rows = append(s.rows, row{Position: at, series: series})
		}
		s.rows = append(s.rows, row{at, series, run})
		cuts = max(cuts, at.Series.Repeats, len(run.Cuts))
		if run.Done() < at.Series.Repeats || s.next != nil && run.ID == s.next.ID {
			cuts = max(cuts, run.FreePlace()+1)
		}
		for _, cut := range run.Cuts {
			used[study.M] += math.Abs(cut.Values[study.M])
		}
	}
	s.columns, s.heads = nil, nil
	add := func(c column, head widgets.Column) { s.columns, s.heads = append(s.columns, c), append(s.heads, head) }
	add(column{}, widgets.Column{Title: i18n.T("Run"), Width: 62})
	for _, f := range d.Plan.Used() {
		add(column{factor: f}, widgets.Column{Title: f.Label(), Width: max(46, widgets.Font{Size: 13, Bold: true}.Width(f.Label())+12)})
	}
	widgets.SetVisible(s.torque, used[study.M] == 0)
	for _, c := range study.Components {
		if c == study.M && used[c] == 0 && !s.torque.Checked {
			continue
		}
		head := widgets.Column{Group: c.Label(), Ink: s.style.Colour(c), Width: 52}
		for i := range cuts {
			head.Title = strconv.Itoa(i + 1)
			add(column{component: c, cut: i}, head)
		}
		if head.Title, head.Width = i18n.T("mean"), 58; cuts > 1 {
			add(column{component: c, cut: mean}, head)
		}
	}
	add(column{cut: mean}, widgets.Column{Title: i18n.T("Done"), Width: 72})
}

func (s *sheet) Columns() []widgets.Column { return s.heads }
func (s *sheet) Rows() int                 { return len(s.rows) }

func (s *sheet) Band(i int) string {
	if r := s.rows[i]; r.run == nil {
		return i18n.T("Series %d: %s", r.series+1, r.Series.Title())
	}
	return ""
}

// cutAt returns the cut in a cell, or nil.
func (s *sheet) cutAt(at widgets.Place) *study.Cut {
	if at.Row >= len(s.rows) || at.Column >= len(s.columns) {
		return nil
	}
	if run, c := s.rows[at.Row].run, s.columns[at.Column]; run != nil && c.holdsCut() && c.cut < len(run.Cuts) && len(run.Cuts[c.cut].Values) > 0 {
		return &run.Cuts[c.cut]
	}
	return nil
}

func (s *sheet) nextPlace() widgets.Place {
	at := widgets.Place{Row: slices.IndexFunc(s.rows, func(r row) bool { return r.run != nil && (s.next == nil || r.run.ID == s.next.ID) })}
	at.Column = slices.IndexFunc(s.columns, func(c column) bool { return c.holdsCut() && (s.next == nil || c.cut == s.next.FreePlace()) })
	return at
}

func (s *sheet) Cell(at widgets.Place) (cell widgets.Cell) {
	r, c := s.rows[at.Row], s.columns[at.Column]
	isNext := s.next != nil && r.run.ID == s.next.ID
	if isNext {
		cell.Fill = s.style.Tint(theme.Accent(s.style), 0.1)
	}
	switch {
	case c.factor != "":
		if v, ok := r.run.Levels[c.factor]; ok {
			cell.Text = i18n.Number(v)
		}
		if cell.Editable, cell.Bold = true, c.factor == r.Series.Factor; !cell.Bold && r.Series.Factor != "" {
			cell.Ink = s.style.Muted()
		}
		if c.factor == study.Feed && s.thin[r.run.ID] {
			cell.Fill = s.style.Tint(theme.Caution(s.style), 0.4)
		}
	case c.holdsCut():
		if isNext && c.cut == r.run.FreePlace() {
			cell.Fill = s.style.Tint(theme.Accent(s.style), 0.28)
		}
		s.fillCut(&cell, s.cutAt(at), c.component)
	case c.component != "":
		if v := s.result.Mean(c.component, r.Number); !math.IsNaN(v) {
			cell.Text, cell.Bold = report.Force(v), true
		}
	case c.cut == mean:
		if cell.Text = strconv.Itoa(r.run.Done()) + " / " + strconv.Itoa(r.Series.Repeats); r.run.Done() >= r.Series.Repeats {
			cell.Text, cell.Fill = "✓ "+cell.Text, s.style.Tint(theme.Good(s.style), 0.18)
		}
	case isNext:
		cell.Text, cell.Bold, cell.Ink = "▶ "+strconv.Itoa(r.Number), true, theme.Accent(s.style)
	default:
		cell.Text = strconv.Itoa(r.Number)
	}
	return cell
}

func (s *sheet) fillCut(cell *widgets.Cell, cut *study.Cut, c study.Component) {
	if cell.Editable = cut == nil || cut.Window == nil; cut == nil {
		return
	}
	force, known := s.forces[cut.ID][c]
	reading, read := cut.Values[c]
	switch {
	case known && cut.Window == nil && len(i18n.Number(force)) <= 6:
		cell.Text = i18n.Number(force)
	case known:
		cell.Text = report.Force(force)
	case read: // brackets keep a reading from passing for a force
		cell.Text, cell.Ink = "["+i18n.Digits(reading, 2)+"]", s.style.Muted()
	}
	if cell.Struck = cut.Excluded && cell.Text != ""; cut.Excluded {
		cell.Ink = s.style.Muted()
	} else if len(cut.Flags) > 0 {
		cell.Fill = s.style.Tint(theme.Caution(s.style), 0.4)
	}
}

func (s *sheet) put(d *study.Data, r row, c column, value *float64) error {
	var err error
	name := c.factor.Symbol()
	switch {
	case c.holdsCut():
		name, err = string(c.component)+strconv.Itoa(c.cut+1), d.Plan.SetForce(r.run.ID, c.cut, c.component, value)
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

// Enter goes on to the component's next cut, and then to the next run.
func (s *sheet) Enter(at widgets.Place, text string) (widgets.Place, error) {
	if at.Row >= len(s.rows) || at.Column >= len(s.columns) || s.rows[at.Row].run == nil {
		return at, nil // the plan has changed under the cursor
	}
	r, c := s.rows[at.Row], s.columns[at.Column]
	value, err := i18n.ParseOptional(text)
	if err != nil {
		return at, i18n.Errorf("Run %d, column %s: %w", r.Number, c.factor.Symbol()+string(c.component), err)
	}
	if err := s.Try(func(d *study.Data) error { return s.put(d, r, c, value) }); err != nil {
		return at, err
	}
	switch {
	case c.holdsCut() && c.cut+1 < r.Series.Repeats:
		c.cut++
	case c.holdsCut() && at.Row+1 == len(s.rows) && c.component != study.Px && c.component != study.M:
		at.Row, c = 0, column{component: study.Components[slices.Index(study.Components, c.component)+1]}
	default:
		at.Row, c.cut = at.Row+1, 0
	}
	return widgets.Place{Row: at.Row, Column: slices.Index(s.columns, c)}, nil
}

func (s *sheet) Paste(at widgets.Place, text string) error {
	if importer.HasHeading(text) || len(s.rows) == 0 {
		dialogs.Table(s.Session, i18n.T("the pasted cells"), []byte(text))
		return nil
	}
	rows := slices.DeleteFunc(slices.Clone(s.rows[at.Row:]), func(r row) bool { return r.run == nil })
	columns := slices.DeleteFunc(slices.Clone(s.columns[at.Column:]), func(c column) bool { return c.factor == "" && !c.holdsCut() })
	return s.Try(func(d *study.Data) error {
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
	switch cut := s.cutAt(at); {
	case s.notice.Fail(err):
	case cut != nil && cut.Excluded:
		s.notice.Say(widgets.Caution, i18n.T("Excluded: %s. Enter opens the cut.", i18n.Excerpt(cut.Reason)))
	case cut != nil && len(cut.Flags) > 0:
		s.notice.Say(widgets.Caution, i18n.T("Flagged: %s. Enter opens the cut.", cut.Doubts()))
	case cut != nil && len(s.forces[cut.ID]) < len(cut.Values):
		s.notice.Say(widgets.Caution, i18n.T("Numbers in brackets are readings in %s, not forces. They become forces as soon as the rig is calibrated.", study.UnitName(cut.Unit)))
	case cut != nil:
		s.notice.Say(widgets.Plain, i18n.T("Origin: %s. Enter opens the cut, to exclude it or move it to another run.", cut.Origin))
	default:
		s.notice.Say(widgets.Plain, i18n.T("Type a force and press Enter. Ctrl+V pastes from a spreadsheet, and a table or a folder of recordings can be dropped on the window."))
	}
}
