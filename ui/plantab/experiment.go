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
	"cutlab/app/calc/surface"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// experiment is the page of the planned experiments, and the sheet of the one in view.
type experiment struct {
	*session.Session
	content fyne.CanvasObject
	tools   fyne.CanvasObject
	full    fyne.CanvasObject
	empty   fyne.CanvasObject // in place of full, while there is no experiment
	list    *widgets.Choice
	record  *widget.Button
	grid    *widgets.Grid
	notice  *widgets.Banner

	id      int // of the experiment in view
	all     []*study.Series
	series  *study.Series // in view; nil if there is none
	columns []experimentColumn
	measure func(run study.Run, response string) (value float64, measured bool)
	thin    map[int]bool // the IDs of the runs that are too thin for the tool's edge
}

func newExperiment(s *session.Session) *experiment {
	e := &experiment{Session: s, notice: widgets.NewBanner()}
	e.grid = widgets.NewGrid(e)
	e.grid.OnKey = s.Key
	e.tools = e.buildTools()

	advice := i18n.T("A planned experiment changes several factors at once, and gives a response surface over them: " +
		"of the forces, of chip compression, or of anything you measure.")
	e.empty = widgets.EmptyState(i18n.T("No planned experiment yet"), widgets.NewText(advice, widgets.Font{}),
		widgets.NewPrimaryButton(i18n.T("New planned experiment"), theme.ContentAddIcon(), e.add),
		widget.NewButton(i18n.T("B4 plan for chip compression"), e.addForChip))
	e.full = container.NewBorder(nil, e.notice, nil, nil, e.grid)
	e.content = container.NewStack(e.full, e.empty)
	return e
}

func (e *experiment) buildTools() fyne.CanvasObject {
	e.list = widgets.NewChoice(nil, -1, func(i int) { e.ShowExperiment(e.all[i].Experiment.ID) })
	e.record = widget.NewButtonWithIcon(i18n.T("Record cuts"), theme.MediaRecordIcon(), e.recordCuts)
	return container.NewHBox(
		widgets.FixedWidth(215, e.list.Select),
		widget.NewButtonWithIcon("", theme.ContentAddIcon(), e.add),
		widget.NewButtonWithIcon("", theme.DocumentCreateIcon(), e.describe),
		widget.NewButtonWithIcon("", theme.DeleteIcon(), e.remove),
		widget.NewButtonWithIcon(i18n.T("Response"), theme.ContentAddIcon(), e.addResponse),
		layout.NewSpacer(),
		e.tableButton(),
		e.record,
		widgets.NewPrimaryButton(i18n.T("Show the surface"), theme.NavigateNextIcon(), e.showSurface),
	)
}

// tableButton returns the button whose menu exports and imports the runs.
func (e *experiment) tableButton() *widget.Button {
	button := widget.NewButtonWithIcon(i18n.T("Table"), theme.MenuDropDownIcon(), nil)
	button.OnTapped = func() {
		menu := fyne.NewMenu("",
			fyne.NewMenuItem(i18n.T("Export the runs")+"…", e.export),
			fyne.NewMenuItem(i18n.T("Import responses")+"…", e.pickTable))
		below := fyne.NewPos(0, button.Size().Height)
		widget.ShowPopUpMenuAtRelativePosition(menu, e.Window.Canvas(), below, button)
	}
	return button
}

func (e *experiment) add()        { dialogs.Experiment(e.Session, surface.UsualDesign()) }
func (e *experiment) addForChip() { dialogs.Experiment(e.Session, study.ChipExperimentDesign()) }

// recordCuts turns to the Traces tab, at the experiment's first run that lacks a cut.
func (e *experiment) recordCuts() {
	if _, run := e.Data().Tally().Next(e.series.Runs[0].ID); run != nil {
		e.Guide.GoTo(run.ID)
	}
	e.Show(session.Traces)
}

func (e *experiment) showSurface() {
	firstResponse := analysis.ResponseNames(e.series)[0]
	e.ShowModel(surface.Of(e.series, firstResponse).Key)
}

// load shows the study as it is now.
func (e *experiment) load() {
	d := e.Data()
	e.all = slices.Collect(d.Plan.Experiments())
	e.measure = analysis.Measurer(d)
	widgets.SetVisible(e.full, len(e.all) > 0)
	widgets.SetVisible(e.empty, len(e.all) == 0)
	if len(e.all) == 0 {
		e.series = nil
		e.columns = nil
		return
	}

	var names []string
	chosen := 0
	for i, series := range e.all {
		names = append(names, strconv.Itoa(i+1)+". "+i18n.Excerpt(series.Title()))
		if series.Experiment.ID == e.id {
			chosen = i
		}
	}
	e.series = e.all[chosen]
	e.columns = experimentColumns(e.series)

	e.list.Set(names, chosen)
	widgets.SetVisible(e.record, e.series.Repeats > 0)
	e.Select(e.grid.Selected(), nil)
	e.grid.Refresh()
}

// firstGap returns the first cell of the first response that has no value.
func (e *experiment) firstGap() widgets.Place {
	column := slices.IndexFunc(e.columns, func(c experimentColumn) bool { return c.response != "" })
	row := slices.IndexFunc(e.series.Runs, func(run study.Run) bool {
		_, measured := e.measure(run, e.columns[column].response)
		return !measured
	})
	return widgets.Place{Row: row, Column: column}
}
