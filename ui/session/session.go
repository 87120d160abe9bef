// Package session is what the tabs share: the window, the open study and the rig.
// It is part of the CutLab program, not a library.
//
// Everything here belongs to the window's goroutine. Other goroutines reach it
// through Post.
package session

import (
	"context"
	"time"

	"fyne.io/fyne/v2"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/settings"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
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
	// Grace is how long the window waits for a job before it goes on without it.
	Grace time.Duration
	// Discover lists the devices, with advice on what could not be asked.
	Discover func(context.Context) ([]device.Found, []string)

	Study *store.Study // nil on the start page
	Guide *acquire.Guide
	Rig   *acquire.Rig // nil unless a device is connected

	stopTicking context.CancelFunc
	stopping    bool
	job         *job                         // the one that Work is running
	pages       map[fyne.CanvasObject]string // of the manual, by a dialog's overlay
	dismissers  map[fyne.CanvasObject]func() // of the open dialogs, by overlay
}

// Data returns the study as it is now.
func (s *Session) Data() *study.Data { return s.Study.Data() }

// Try makes an edit, and returns its error for the caller to show in place.
func (s *Session) Try(change func(*study.Data) error) error {
	if s.Study.Locked() {
		return i18n.Errorf("another program has the study's file locked; try again in a moment")
	}
	err := s.Study.Edit(change)
	s.Update()
	return err
}

// Edit makes an edit, and shows any error in a dialog.
func (s *Session) Edit(change func(*study.Data) error) {
	s.WhenUnlocked(func() {
		err := s.Study.Edit(change)
		s.Update()
		s.ShowError(err)
	})
}

// SaveSettings stores the user's choices.
func (s *Session) SaveSettings() { s.ShowError(s.Settings.Save()) }
