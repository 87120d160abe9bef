package ui

import (
	"cmp"

	"fyne.io/fyne/v2"

	"cutlab/app/i18n"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// manualPages are the pages of the manual for the tabs that do not name their own.
var manualPages = map[session.Page]string{
	session.Calibration: "calibration",
	session.Fit:         "methods",
	session.Use:         "teaching",
	session.Learn:       "teaching",
}

// showManual opens the manual at the page on what is in view.
func (w *window) showManual() {
	page := w.PageOfDialog()
	if w.dialogOpen() && page == "" {
		return
	}
	if t, ok := w.current.(documented); ok {
		page = cmp.Or(page, t.Page())
	} else if w.current != nil {
		page = cmp.Or(page, manualPages[w.page()])
	}
	dialogs.Manual(w.Session, cmp.Or(page, "first-lab"))
}

func (w *window) showKeys() {
	row := func(key, action string) widgets.Row {
		return widgets.Row{Label: key, Field: widgets.NewCaption(action, widgets.Font{})}
	}
	w.Dialog(i18n.T("Keys"), widgets.Form(
		row(i18n.T("Space"), i18n.T("start or stop recording")),
		row("→   ←", i18n.T("on the Traces tab: skip a run, step back")),
		row("R, Backspace", i18n.T("on the Traces tab: exclude this cut or the last one, and make it again")),
		row("H", i18n.T("on the Traces tab: hold detection while hands are on the machine")),
		row("C", i18n.T("on the Traces tab: make a cut of the event set aside")),
		row("Enter", i18n.T("enter a force, open a cut, or take a calibration reading")),
		row("Ctrl+1 … Ctrl+8", i18n.T("turn to a tab")),
		row("F1", i18n.T("open the manual at what is in view")),
		row("Ctrl+Z, Ctrl+Y", i18n.T("undo, redo")),
	), i18n.T("Close"))
}

func (w *window) showAbout() {
	version := fyne.CurrentApp().Metadata().Version
	w.Tell(i18n.T("About CutLab"), i18n.T("CutLab %s, a workbench for metal-cutting laboratories. "+
		"Free software under the MIT licence. "+
		"Its drivers for real ADCs have been tested against emulators only.", version))
}
