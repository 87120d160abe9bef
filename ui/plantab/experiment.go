package plantab

import (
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
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// experiment is the page of the planned experiments, and the sheet of the one in view.
type experiment struct {
	*session.Session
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

func newExperiment(d *session.Session) *experiment {
	e := &experiment{Session: d, notice: widgets.NewBanner()}
	e.grid = widgets.NewGrid(e)
	e.grid.OnKey = d.Key
	e.list = widgets.NewChoice(nil, -1, func(i int) { d.ShowExperiment(e.all[i].Experiment.ID) })
	add := func() { dialogs.Experiment(d, dialogs.UsualExperimentDesign()) }
	e.record = widget.NewButtonWithIcon(i18n.T("Record cuts"), theme.MediaRecordIcon(), func() {
		if _, run := d.Data().Plan.Next(e.series.Runs[0].ID); run != nil {
			d.Guide.GoTo(run.ID)
		}
		d.Show(session.Traces)
	})
	var table *widget.Button
	table = widget.NewButtonWithIcon(i18n.T("Table"), theme.MenuDropDownIcon(), func() {
		menu := fyne.NewMenu("", fyne.NewMenuItem(i18n.T("Export the runs")+"…", e.export), fyne.NewMenuItem(i18n.T("Import responses")+"…", e.pickTable))
		widget.ShowPopUpMenuAtRelativePosition(menu, d.Window.Canvas(), fyne.NewPos(0, table.Size().Height), table)
	})
	e.tools = container.NewHBox(widgets.Wide(215, e.list.Select), widget.NewButtonWithIcon("", theme.ContentAddIcon(), add), widget.NewButtonWithIcon("", theme.DocumentCreateIcon(), e.describe),
		widget.NewButtonWithIcon("", theme.DeleteIcon(), e.remove), widget.NewButtonWithIcon(i18n.T("Response"), theme.ContentAddIcon(), e.addResponse), layout.NewSpacer(),
		table, e.record,
		widgets.Primary(i18n.T("Show the surface"), theme.NavigateNextIcon(), func() { d.ShowModel(calc.SurfaceOf(e.series, analysis.ResponseNames(e.series)[0]).Key) }))
	e.full = container.NewBorder(nil, e.notice, nil, nil, e.grid)
	e.empty = widgets.Empty(i18n.T("No planned experiment yet"), widgets.NewText(i18n.T("A planned experiment changes several factors at once, and gives a response surface over them: of the forces, of chip compression, or of anything you measure."), widgets.Font{}),
		widgets.Primary(i18n.T("New planned experiment"), theme.ContentAddIcon(), add), widget.NewButton(i18n.T("B4 plan for chip compression"), func() { dialogs.Experiment(d, study.ChipExperimentDesign()) }))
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
