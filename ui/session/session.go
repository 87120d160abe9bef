// Package session is what the tabs share: the window, the open study and the rig.
// It is part of the CutLab program, not a library.
//
// Everything here belongs to the window's goroutine. Other goroutines reach it
// through Post.
package session

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/settings"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/ui/widgets"
)

// Page names a tab.
type Page int

// The tabs, in the order of the work.
const (
	Plan Page = iota
	Calibration
	Traces
	Fit
	Report
	Use
	Models
	Learn
)

// Host is the window around the tabs.
type Host interface {
	Show(Page)
	// ShowCut opens the Traces tab at a recorded cut.
	ShowCut(id int)
	// ShowExperiment opens the Plan tab at a planned experiment.
	ShowExperiment(id int)
	// ShowModel opens the Models tab at a calculator.
	ShowModel(study.ModelKey)
	// Update shows the study and the rig as they are now.
	Update()
	// Tick is called 30 times a second while a rig is connected.
	Tick()
	// Key handles the keys that work everywhere.
	Key(*fyne.KeyEvent)
}

// Session is the state of one window.
type Session struct {
	Host
	Window   fyne.Window
	Settings *settings.Settings
	// Post runs a function on the window's goroutine, later.
	Post func(func())
	// Discover lists the devices, with advice on what could not be asked.
	Discover func(context.Context) ([]device.Found, []string)

	Study *store.Study // nil on the start page
	Guide *acquire.Guide
	Rig   *acquire.Rig // nil unless a device is connected

	stopTicking context.CancelFunc
	job         *job                         // the one that Work is running
	pages       map[fyne.CanvasObject]string // of the manual, by a dialog's overlay
	dismissers  map[fyne.CanvasObject]func() // of the open dialogs, by overlay
}

// Data returns the study as it is now.
func (d *Session) Data() *study.Data { return d.Study.Data() }

// Try makes an edit, and returns its error for the caller to show in place.
func (d *Session) Try(change func(*study.Data) error) error {
	err := d.Study.Edit(change)
	d.Update()
	return err
}

// Edit makes an edit, and shows any error in a dialog.
func (d *Session) Edit(change func(*study.Data) error) { d.Fail(d.Try(change)) }

// SaveSettings stores the user's choices.
func (d *Session) SaveSettings() { d.Fail(d.Settings.Save()) }

// Fail is ShowError. // OLD NAME
func (d *Session) Fail(err error) bool { return d.ShowError(err) }

// ShowError shows an error, if there is one, and reports whether there was.
func (d *Session) ShowError(err error) bool {
	if err != nil && !errors.Is(err, context.Canceled) {
		d.Dialog(i18n.T("That did not work"), widgets.Wide(520, widgets.NewText(err.Error(), widgets.Font{})), i18n.T("Close"))
	}
	return err != nil
}

// Action is a button of a dialog. The dialog closes if Do returns true.
type Action struct {
	Label string
	Do    func() bool
}

// Dialog shows content over the window, with a button that only closes it and
// then the actions, the last of which is the main one.
func (d *Session) Dialog(title string, content fyne.CanvasObject, dismiss string, actions ...Action) dialog.Dialog {
	box := dialog.NewCustomWithoutButtons(title, content, d.Window)
	buttons := []fyne.CanvasObject{widget.NewButton(dismiss, box.Hide)}
	for i, action := range actions {
		b := widget.NewButton(action.Label, func() {
			if action.Do() {
				box.Hide()
			}
		})
		if buttons = append(buttons, b); i == len(actions)-1 {
			b.Importance = widget.HighImportance
		}
	}
	box.SetButtons(buttons)
	d.show(box)
	box.Resize(box.MinSize()) // wrapped text knows its height only once it has its width
	return box
}

// show shows a dialog that Dismiss can close.
func (d *Session) show(box dialog.Dialog) {
	box.Show()
	overlay := d.Window.Canvas().Overlays().Top()
	if d.dismissers == nil {
		d.dismissers = map[fyne.CanvasObject]func(){}
	}
	d.dismissers[overlay] = box.Hide
	box.SetOnClosed(func() { delete(d.dismissers, overlay) })
}

// Dismiss closes the dialog on top, unless it is that of work in progress.
func (d *Session) Dismiss() {
	if hide := d.dismissers[d.Window.Canvas().Overlays().Top()]; hide != nil {
		hide()
	}
}

// Documented names the page of the manual for the dialog on top.
func (d *Session) Documented(page string) {
	d.pages = map[fyne.CanvasObject]string{d.Window.Canvas().Overlays().Top(): page}
}

// PageOfDialog returns what Documented gave for the dialog on top, or "".
func (d *Session) PageOfDialog() string { return d.pages[d.Window.Canvas().Overlays().Top()] }

// Ask has the user confirm something.
func (d *Session) Ask(title, question, yes string, do func()) {
	d.Dialog(title, widgets.Wide(480, widgets.NewText(question, widgets.Font{})), i18n.T("Cancel"), Action{yes, func() bool {
		d.Post(do)
		return true
	}})
}
