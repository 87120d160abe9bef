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

	"cutlab/app/calc/catalogue"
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
func New(s *session.Session) *Tab {
	t := &Tab{
		Session:    s,
		notice:     widgets.NewBanner(),
		thin:       widgets.NewBanner(),
		setup:      newSetup(s),
		experiment: newExperiment(s),
	}
	t.sheet = &sheet{Tab: t}
	t.grid = widgets.NewGrid(t.sheet)
	t.grid.OnKey = s.Key
	t.tools = t.newTools()

	runs := container.NewBorder(nil, t.notice, nil, nil, t.grid)
	t.pages = []fyne.CanvasObject{runs, t.experiment.content, t.setup.content}
	t.switcher = widgets.NewSwitch([]string{i18n.T("Runs"), i18n.T("Experiments"), i18n.T("Set-up")}, t.turn)
	pageButtons := container.NewHBox(t.switcher.Container, widget.NewSeparator())
	bar := container.NewBorder(nil, nil, pageButtons, nil, container.NewStack(t.tools, t.experiment.tools))
	t.content = container.NewBorder(bar, t.thin, nil, nil, container.NewStack(t.pages...))

	t.sheet.load()
	onlyExperiments := len(t.sheet.rows) == 0 && len(s.Data().Plan.Series) > 0
	if onlyExperiments {
		t.page = experimentsPage
	}
	return t
}

// newTools returns the buttons of the page of runs.
func (t *Tab) newTools() fyne.CanvasObject {
	addSeries := func() { editSeries(t.Session, len(t.Data().Plan.Series)) }
	changeSeries := t.withRun(func(r row) { editSeries(t.Session, r.series) })
	cutNext := t.withRun(func(r row) {
		t.Guide.GoTo(r.run.ID)
		t.Update()
	})
	paste := func() { t.grid.Paste(fyne.CurrentApp().Clipboard().Content()) }
	importTable := widget.NewButtonWithIcon(i18n.T("Import a table"), theme.FolderOpenIcon(), func() {
		dialogs.PickTable(t.Session)
	})
	t.torque = widgets.NewCheck(i18n.T("Torque"), false, func(bool) { t.Update() })

	return container.New(toolsLayout{row: layout.NewHBoxLayout(), spare: importTable, label: importTable.Text},
		widget.NewButtonWithIcon(i18n.T("Series"), theme.ContentAddIcon(), addSeries),
		widget.NewButtonWithIcon(i18n.T("Edit series"), theme.DocumentCreateIcon(), changeSeries),
		widget.NewButtonWithIcon(i18n.T("Run"), theme.ContentRemoveIcon(), t.withRun(t.removeRun)),
		widget.NewButtonWithIcon(i18n.T("Cut this next"), theme.NavigateNextIcon(), cutNext),
		t.torque,
		layout.NewSpacer(),
		widget.NewButtonWithIcon("", theme.ContentPasteIcon(), paste),
		importTable,
		widgets.NewPrimaryButton(i18n.T("Record cuts"), theme.MediaRecordIcon(), func() { t.Show(session.Traces) }),
	)
}

// toolsLayout is a row of buttons, one of which shows only its icon when the row is short of room.
type toolsLayout struct {
	row   fyne.Layout
	spare *widget.Button
	label string
}

func (l toolsLayout) MinSize(objects []fyne.CanvasObject) fyne.Size { return l.row.MinSize(objects) }

func (l toolsLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	needed := l.row.MinSize(objects).Width
	if l.spare.Text == "" {
		needed += widgets.Font{Bold: true}.Width(l.label) + 2*theme.Padding()
	}
	label := l.label
	if needed > size.Width {
		label = ""
	}
	if l.spare.Text != label {
		l.spare.SetText(label)
	}
	l.row.Layout(objects, size)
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
	t.turn(experimentsPage)
	if t.experiment.series != nil {
		t.experiment.grid.Select(t.experiment.firstGap())
	}
}

// Enter gives the grid the keyboard, so that values can be typed at once.
func (t *Tab) Enter() {
	if t.page == runsPage {
		t.Window.Canvas().Focus(t.grid)
	} else if t.page == experimentsPage && t.experiment.series != nil {
		t.Window.Canvas().Focus(t.experiment.grid)
		if t.experiment.grid.Selected().Column == 0 {
			t.experiment.grid.Select(t.experiment.firstGap())
		}
	}
}

// Refresh shows the study as it is now.
func (t *Tab) Refresh() {
	warning := catalogue.CheckPlan(t.Data())
	t.thin.ShowWithButton(widgets.Warning, warning.Text, i18n.T("Show why"), func() { t.ShowModel(warning.Why) })
	t.sheet.thin = warning.Runs
	t.experiment.thin = warning.Runs
	t.sheet.load()
	t.experiment.load()
	t.setup.load()

	t.switcher.Select(t.page)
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
	consequence := i18n.T("Its cuts leave the plan with it. Recordings stay, and Undo brings the run back.")
	t.Ask(i18n.T("Remove run %d?", r.Number), consequence, i18n.T("Remove"), remove)
}
