// Package plantab is the Plan tab: the set-up, and the grid of runs and cuts.
// It is part of the CutLab program, not a library.
package plantab

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/desk"
	"cutlab/ui/dialogs"
	"cutlab/ui/widgets"
)

// Tab is the Plan tab.
type Tab struct {
	*desk.Desk
	content fyne.CanvasObject
	sheet   *sheet
	grid    *widgets.Grid
	notice  *widgets.Banner
	setup   *setup
	torque  *widget.Check
	placed  bool // the cursor has been put on the next place
}

// New builds the tab.
func New(d *desk.Desk) *Tab {
	t := &Tab{Desk: d, notice: widgets.NewBanner(), setup: newSetup(d)}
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
		widget.NewButtonWithIcon(i18n.T("Paste"), theme.ContentPasteIcon(), func() { t.grid.Paste(fyne.CurrentApp().Clipboard().Content()) }),
		widget.NewButtonWithIcon(i18n.T("Import a table"), theme.FolderOpenIcon(), func() { dialogs.PickTable(d) }),
		widgets.Primary(i18n.T("Record cuts"), theme.MediaRecordIcon(), func() { d.Show(desk.Traces) }))
	runs := container.NewBorder(nil, t.notice, nil, nil, t.grid)
	t.setup.content.Hide()
	pages := widgets.NewSwitch([]string{i18n.T("Runs"), i18n.T("Set-up")}, func(i int) {
		d.Window.Canvas().Unfocus()
		widgets.SetVisible(runs, i == 0)
		widgets.SetVisible(tools, i == 0)
		widgets.SetVisible(t.setup.content, i == 1)
	})
	bar := container.NewBorder(nil, nil, container.NewHBox(pages.Container, widget.NewSeparator()), nil, tools)
	t.content = container.NewBorder(bar, nil, nil, nil, container.NewStack(runs, t.setup.content))
	t.sheet.load()
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Enter gives the grid the keyboard, so that forces can be typed at once.
func (t *Tab) Enter() {
	if !t.setup.content.Visible() {
		t.Window.Canvas().Focus(t.grid)
	}
}

// Refresh shows the study as it is now.
func (t *Tab) Refresh() {
	t.sheet.load()
	t.setup.load()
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
