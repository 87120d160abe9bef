package plantab

import (
	"io"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/desk"
	"cutlab/ui/dialogs"
	"cutlab/ui/look"
	"cutlab/ui/widgets"
)

// experiment is the page of the planned experiments, and the sheet of the one in view.
type experiment struct {
	*desk.Desk
	content, tools, full, empty fyne.CanvasObject
	list                        *widgets.Choice
	record                      *widget.Button
	grid                        *widgets.Grid
	notice                      *widgets.Banner

	id      int // of the experiment in view
	all     []*study.Series
	series  *study.Series // nil if there is none
	fields  []field
	measure func(study.Run, string) (float64, bool)
	thin    map[int]bool
}

// field is a column: the run's number, a factor, an angle over ψ, or a response.
type field struct {
	widgets.Column
	factor   study.Factor
	reduced  bool
	response string
	force    bool
}

func (f field) editable() bool { return f.factor != "" && !f.reduced || f.response != "" }

func newExperiment(d *desk.Desk) *experiment {
	e := &experiment{Desk: d, notice: widgets.NewBanner()}
	e.grid = widgets.NewGrid(e)
	e.grid.OnKey = d.Key
	e.list = widgets.NewChoice(nil, -1, func(i int) { d.ShowExperiment(e.all[i].Experiment.ID) })
	add := func() { dialogs.Experiment(d, dialogs.UsualBlueprint()) }
	e.record = widget.NewButtonWithIcon(i18n.T("Record cuts"), theme.MediaRecordIcon(), func() {
		if _, run := d.Data().Plan.Next(e.series.Runs[0].ID); run != nil {
			d.Guide.GoTo(run.ID)
		}
		d.Show(desk.Traces)
	})
	e.tools = container.NewHBox(widgets.Wide(250, e.list.Select), widget.NewButtonWithIcon("", theme.ContentAddIcon(), add), widget.NewButtonWithIcon("", theme.DeleteIcon(), e.remove), layout.NewSpacer(),
		widget.NewButtonWithIcon("CSV", theme.DocumentSaveIcon(), e.export), e.record,
		widgets.Primary(i18n.T("Show the surface"), theme.NavigateNextIcon(), func() { d.ShowModel(calc.SurfaceOf(e.series, analysis.ResponseNames(e.series)[0]).Key) }))
	e.full = container.NewBorder(nil, e.notice, nil, nil, e.grid)
	e.empty = widgets.Empty(i18n.T("No planned experiment yet"), widgets.NewText(i18n.T("A planned experiment changes several factors at once, and gives a response surface over them: of the forces, of chip compression, or of anything you measure."), widgets.Font{}),
		widgets.Primary(i18n.T("New planned experiment"), theme.ContentAddIcon(), add), widget.NewButton(i18n.T("B4 plan for chip compression"), func() { dialogs.Experiment(d, study.ChipBlueprint()) }))
	e.content = container.NewStack(e.full, e.empty)
	return e
}

func (e *experiment) load() {
	d := e.Data()
	e.all, e.series, e.fields, e.measure = slices.Collect(d.Plan.Experiments()), nil, nil, analysis.Measurer(d)
	widgets.SetVisible(e.full, len(e.all) > 0)
	if widgets.SetVisible(e.empty, len(e.all) == 0); len(e.all) == 0 {
		return
	}
	var names []string
	for i, s := range e.all {
		names = append(names, strconv.Itoa(i+1)+". "+i18n.Excerpt(s.Title()))
	}
	chosen := max(0, slices.IndexFunc(e.all, func(s *study.Series) bool { return s.Experiment.ID == e.id }))
	e.series = e.all[chosen]
	e.list.Set(names, chosen)
	widgets.SetVisible(e.record, e.series.Repeats > 0)
	add := func(group, title string, f field) {
		f.Group, f.Title, f.Width = group, title, max(70, widgets.Font{Size: 13, Bold: true}.Width(title)+14)
		e.fields = append(e.fields, f)
	}
	add("", i18n.T("Run"), field{})
	for _, v := range e.series.Experiment.Variables {
		add(i18n.T("Factors"), v.Label(), field{factor: v.Factor})
	}
	for _, v := range e.series.Experiment.Variables {
		if v.Factor.Angle() && e.series.Experiment.Reduction > 0 {
			add("ψ = "+i18n.Number(e.series.Experiment.Reduction), v.Factor.Symbol()+"/ψ", field{factor: v.Factor, reduced: true})
		}
	}
	for i, name := range analysis.ResponseNames(e.series) {
		if c := study.Component(name); i >= len(e.series.Experiment.Responses) {
			add(i18n.T("Responses"), c.Label(), field{response: name, force: true})
		} else {
			add(i18n.T("Responses"), name, field{response: name})
		}
	}
	e.Select(e.grid.Selected(), nil)
	e.grid.Refresh()
}

// firstGap returns the first response that has no value.
func (e *experiment) firstGap() widgets.Place {
	column := slices.IndexFunc(e.fields, func(f field) bool { return f.response != "" })
	return widgets.Place{Column: column, Row: slices.IndexFunc(e.series.Runs, func(r study.Run) bool {
		_, has := e.measure(r, e.fields[column].response)
		return !has
	})}
}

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
	run, f, style := e.series.Runs[at.Row], e.fields[at.Column], look.Style()
	cell := widgets.Cell{Text: strconv.Itoa(e.number(at.Row)), Editable: f.editable()}
	switch value, has := e.measure(run, f.response); {
	case f.reduced:
		cell.Text, cell.Ink = i18n.Short(run.Levels[f.factor]/e.series.Experiment.Reduction), style.Muted()
	case f.factor != "":
		if cell.Text = i18n.Short(run.Levels[f.factor]); f.factor == study.Feed && e.thin[run.ID] {
			cell.Fill = style.Tint(look.Caution(style), 0.4)
		}
	case f.response != "" && has:
		if cell.Text, cell.Bold = i18n.Number(value), true; f.force {
			cell.Text = i18n.Short(value)
		}
	case f.response != "":
		cell.Text, cell.Fill = "", style.Tint(look.Accent(style), 0.1)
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
		dialogs.Cut(e.Desk, cuts[len(cuts)-1].ID)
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

func (e *experiment) remove() {
	id := e.series.Experiment.ID
	e.Ask(i18n.T("Remove this experiment?"), i18n.T("Its runs and responses leave the plan with it. Recordings stay, and Undo brings it back."), i18n.T("Remove"), func() {
		e.Edit(func(d *study.Data) error {
			d.Plan.RemoveExperiment(id)
			return nil
		})
	})
}

func (e *experiment) export() {
	var factors []study.Factor
	for _, v := range e.series.Experiment.Variables {
		factors = append(factors, v.Factor)
	}
	series, measure := e.series, e.measure
	e.Export(i18n.T("Export the runs"), series.Title(), ".csv", func(w io.Writer) error {
		return importer.WriteRuns(w, series.Runs, factors, analysis.ResponseNames(series), measure)
	})
}
