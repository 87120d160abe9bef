// Package plantab is the Plan tab: the set-up, the grid of runs and cuts, and
// the planned experiments.
// It is part of the CutLab program, not a library.
package plantab

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc/edge"
	"cutlab/app/calc/surface"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// The tab's first pages. The set-up follows them.
const (
	runsPage = iota
	experimentsPage
)

// Tab is the Plan tab.
type Tab struct {
	*session.Session
	content    fyne.CanvasObject
	sheet      *sheet
	grid       *widgets.Grid
	notice     *widgets.Banner
	setup      *setup
	torque     *widget.Check
	experiment *experiment
	thin       *widgets.Banner
	tools      fyne.CanvasObject // of the runs
	pages      []fyne.CanvasObject
	switcher   *widgets.Switch
	page       int
	placed     bool // the cursor has been put on the next place
}

// New builds the tab.
func New(d *session.Session) *Tab {
	t := &Tab{Session: d, notice: widgets.NewBanner(), thin: widgets.NewBanner(), setup: newSetup(d), experiment: newExperiment(d)}
	t.sheet = &sheet{Tab: t}
	t.grid = widgets.NewGrid(t.sheet)
	t.grid.OnKey = d.Key
	t.torque = widgets.NewCheck(i18n.T("Torque"), false, func(bool) { d.Update() })
	tools := container.NewHBox(
		widget.NewButtonWithIcon(i18n.T("Series"), theme.ContentAddIcon(), func() { editSeries(d, len(d.Data().Plan.Series)) }),
		widget.NewButtonWithIcon(i18n.T("Edit series"), theme.DocumentCreateIcon(), t.withRun(func(r row) { editSeries(d, r.series) })),
		widget.NewButtonWithIcon(i18n.T("Run"), theme.ContentRemoveIcon(), t.withRun(t.removeRun)),
		widget.NewButtonWithIcon(i18n.T("Cut this next"), theme.NavigateNextIcon(), t.withRun(func(r row) {
			d.Guide.GoTo(r.run.ID)
			d.Update()
		})),
		t.torque, layout.NewSpacer(),
		widget.NewButtonWithIcon("", theme.ContentPasteIcon(), func() { t.grid.Paste(fyne.CurrentApp().Clipboard().Content()) }),
		widget.NewButtonWithIcon(i18n.T("Import a table"), theme.FolderOpenIcon(), func() { dialogs.PickTable(d) }),
		widgets.Primary(i18n.T("Record cuts"), theme.MediaRecordIcon(), func() { d.Show(session.Traces) }))
	t.tools, t.pages = tools, []fyne.CanvasObject{container.NewBorder(nil, t.notice, nil, nil, t.grid), t.experiment.content, t.setup.content}
	t.switcher = widgets.NewSwitch([]string{i18n.T("Runs"), i18n.T("Experiments"), i18n.T("Set-up")}, t.turn)
	bar := container.NewBorder(nil, nil, container.NewHBox(t.switcher.Container, widget.NewSeparator()), nil, container.NewStack(tools, t.experiment.tools))
	t.content = container.NewBorder(bar, t.thin, nil, nil, container.NewStack(t.pages...))
	if t.sheet.load(); len(t.sheet.rows) == 0 && len(d.Data().Plan.Series) > 0 {
		t.page = experimentsPage
	}
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Page names the page of the manual for what is in view.
func (t *Tab) Page() string {
	if t.page == experimentsPage {
		return surface.Page
	}
	return "first-lab"
}

func (t *Tab) turn(page int) {
	t.Window.Canvas().Unfocus()
	t.page = page
	t.Refresh()
	t.Enter()
}

// ShowExperiment turns to a planned experiment.
func (t *Tab) ShowExperiment(id int) {
	t.experiment.id = id
	if t.turn(experimentsPage); t.experiment.series != nil {
		t.experiment.grid.Select(t.experiment.firstGap())
	}
}

// Enter gives the grid the keyboard, so that values can be typed at once.
func (t *Tab) Enter() {
	if t.page == runsPage {
		t.Window.Canvas().Focus(t.grid)
	} else if t.page == experimentsPage && t.experiment.series != nil {
		if t.Window.Canvas().Focus(t.experiment.grid); t.experiment.grid.Selected().Column == 0 {
			t.experiment.grid.Select(t.experiment.firstGap())
		}
	}
}

// Refresh shows the study as it is now.
func (t *Tab) Refresh() {
	warning, thin := edge.ThinRuns(t.Data())
	t.thin.Offer(widgets.Caution, warning, i18n.T("Show why"), func() { t.ShowModel(edge.ForcesKey) })
	t.sheet.thin, t.experiment.thin = thin, thin
	t.sheet.load()
	t.experiment.load()
	t.setup.load()
	t.switcher.Press(t.page)
	for i, page := range t.pages {
		widgets.SetVisible(page, i == t.page)
	}
	widgets.SetVisible(t.tools, t.page == runsPage)
	widgets.SetVisible(t.experiment.tools, t.page == experimentsPage && t.experiment.series != nil)
	if !t.placed {
		t.placed = true
		t.grid.Select(t.sheet.nextPlace())
	}
	t.grid.Refresh()
}

// withRun returns an action on the run under the cursor.
func (t *Tab) withRun(do func(row)) func() {
	return func() {
		if at := t.grid.Selected().Row; at < len(t.sheet.rows) && t.sheet.rows[at].run != nil {
			do(t.sheet.rows[at])
		}
	}
}

func (t *Tab) removeRun(r row) {
	remove := func() {
		t.Edit(func(d *study.Data) error {
			d.Plan.RemoveRun(r.run.ID)
			return nil
		})
		t.grid.Select(t.grid.Selected())
	}
	if len(r.run.Cuts) == 0 {
		remove()
		return
	}
	t.Ask(i18n.T("Remove run %d?", r.Number), i18n.T("Its cuts leave the plan with it. Recordings stay, and Undo brings the run back."), i18n.T("Remove"), remove)
}
