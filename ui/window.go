// Package ui is CutLab's window. It is part of the CutLab program, not a library.
package ui

import (
	"path/filepath"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"cutlab/app/acquire"
	"cutlab/app/crash"
	"cutlab/app/i18n"
	"cutlab/app/settings"
	"cutlab/app/study"
	"cutlab/ui/calibrationtab"
	"cutlab/ui/dialogs"
	"cutlab/ui/fittab"
	"cutlab/ui/learntab"
	"cutlab/ui/modelstab"
	"cutlab/ui/plantab"
	"cutlab/ui/reporttab"
	"cutlab/ui/session"
	"cutlab/ui/theme"
	"cutlab/ui/tracestab"
	"cutlab/ui/usetab"
	"cutlab/ui/widgets"
)

// heldKey is the pause within which another Space is taken for the key being held
// down, which must not stop the recording it has just started.
const heldKey = 700 * time.Millisecond

// windowSize leaves room for a title bar and a task bar on a 1366×768 screen.
var windowSize, leastSize = fyne.NewSize(1350, 690), fyne.NewSize(1180, 600)

// tab is one of the window's tabs. It may also be a visitor, a leaver, a
// follower, a keyboard or documented.
type tab interface {
	Content() fyne.CanvasObject
	// Refresh shows the study as it is now. Only the tab in view is refreshed.
	Refresh()
}

type (
	visitor    interface{ Enter() }
	leaver     interface{ Leave() }
	follower   interface{ Follow() }
	keyboard   interface{ Key(fyne.KeyName) }
	documented interface{ Page() string }
)

// window is the session.Host.
type window struct {
	*session.Session
	tabs     []tab
	plan     *plantab.Tab
	traces   *tracestab.Tab
	models   *modelstab.Tab
	bar      *container.AppTabs
	current  tab
	status   *widgets.Text
	badge    *widgets.Banner
	revision int
	busy     bool // the rig was recording at the last tick
	menu     menuState
	spaceAt  time.Time
	journal  *crash.Log
}

func newWindow(a fyne.App, post func(func())) *window {
	w := &window{}
	w.Session = &session.Session{Host: w, Window: a.NewWindow("CutLab"), Settings: settings.Load(), Post: post, Discover: acquire.Discover}
	a.Settings().SetTheme(theme.Theme(w.Settings.Theme))
	w.Window.SetMaster()
	w.Window.SetCloseIntercept(func() { w.leave(w.Window.Close) })
	w.Window.SetOnDropped(func(_ fyne.Position, uris []fyne.URI) {
		var paths []string
		for _, uri := range uris {
			paths = append(paths, filepath.FromSlash(uri.Path()))
		}
		w.drop(paths)
	})
	w.Window.Canvas().SetOnTypedKey(w.Key)
	w.build(session.Plan)
	w.Window.Resize(windowSize)
	return w
}

func pageNames() []string {
	return []string{i18n.T("Plan"), i18n.T("Calibration"), i18n.T("Traces"), i18n.T("Fit"), i18n.T("Report"), i18n.T("Use"), i18n.T("Models"), i18n.T("Learn")}
}

// build fills the window anew: with the start page, or with the tabs at a page.
func (w *window) build(page session.Page) {
	w.current = nil
	if w.buildMenu(); w.Study == nil {
		w.Window.SetTitle("CutLab")
		w.Window.SetContent(widgets.Within(leastSize, w.startPage()))
		return
	}
	w.plan, w.traces, w.models = plantab.New(w.Session), tracestab.New(w.Session), modelstab.New(w.Session)
	w.tabs = []tab{w.plan, calibrationtab.New(w.Session), w.traces, fittab.New(w.Session), reporttab.New(w.Session), usetab.New(w.Session), w.models, learntab.New(w.Session)}
	w.bar = container.NewAppTabs()
	icons := []fyne.Resource{fynetheme.GridIcon(), fynetheme.SettingsIcon(), fynetheme.MediaRecordIcon(), fynetheme.ConfirmIcon(), fynetheme.DocumentIcon(), fynetheme.ComputerIcon(), fynetheme.ListIcon(), fynetheme.InfoIcon()}
	for i, name := range pageNames() {
		w.bar.Append(container.NewTabItemWithIcon(name, icons[i], w.tabs[i].Content()))
	}
	w.bar.OnSelected = func(*container.TabItem) { w.turn() }
	w.status, w.badge = widgets.NewCaption("", widgets.Font{Size: 13}), widgets.NewBanner()
	w.status.Muted, w.badge.TextSize = true, 13
	corner := container.NewHBox(w.status, widgets.Wide(widgets.Font{Size: 13}.Width(i18n.T("Simulated data"))+26, w.badge))
	w.Window.SetTitle(w.StudyName() + " — CutLab")
	w.Window.SetContent(widgets.Within(leastSize, container.NewStack(w.bar, container.NewVBox(container.NewBorder(nil, nil, nil, corner)))))
	w.Show(page)
}

// Show turns to a tab.
func (w *window) Show(page session.Page) {
	w.bar.SelectIndex(int(page))
	w.turn()
}

func (w *window) turn() {
	next := w.tabs[w.bar.SelectedIndex()]
	if next == w.current {
		w.Update()
		return
	}
	w.Window.Canvas().Unfocus()
	if t, ok := w.current.(leaver); ok {
		t.Leave()
	}
	w.current = next
	w.Update()
	if t, ok := next.(visitor); ok {
		t.Enter()
	}
}

// ShowCut opens the Traces tab at a recorded cut.
func (w *window) ShowCut(id int) {
	w.Show(session.Traces)
	w.traces.ShowCut(id)
}

// ShowExperiment opens the Plan tab at a planned experiment.
func (w *window) ShowExperiment(id int) {
	w.Show(session.Plan)
	w.plan.ShowExperiment(id)
}

// ShowModel opens the Models tab at a calculator.
func (w *window) ShowModel(key study.ModelKey) {
	w.models.Open(key)
	w.Show(session.Models)
}

// Update shows the study and the rig as they are now.
func (w *window) Update() {
	if w.Study == nil || w.current == nil {
		return
	}
	w.revision = w.Study.Revision()
	w.current.Refresh()
	done, wanted := w.Data().Plan.Progress()
	parts := []string{i18n.T("Cuts made: %d of %d", done, wanted), i18n.T("every change is saved")}
	if w.busy = w.Recording(); w.busy {
		parts[1] = "● " + i18n.T("recording")
	}
	if wanted == 0 {
		parts = parts[1:]
	}
	w.status.SetText(strings.Join(parts, "  ·  "))
	if w.Data().Simulated() || w.Rig != nil && w.Rig.Simulator() != nil {
		w.badge.Say(widgets.Caution, i18n.T("Simulated data"))
	} else {
		w.badge.Fail(nil)
	}
	w.updateMenu()
}

// Tick follows the rig: the cuts it enters, and the end of its recording.
func (w *window) Tick() {
	if w.Rig == nil {
		return
	}
	if w.busy && !w.Recording() {
		failure := w.Rig.Status().Failure
		w.Stop()
		w.Fail(failure)
		return
	}
	if w.Study.Revision() != w.revision {
		w.Update()
	}
	if t, ok := w.current.(follower); ok {
		t.Follow()
	}
}

// Key starts and stops on Space, and passes other keys to the tab.
func (w *window) Key(e *fyne.KeyEvent) {
	if e.Name == fyne.KeyEscape {
		w.Dismiss()
	} else if e.Name == fyne.KeyF1 {
		w.showManual()
	}
	if w.Study == nil || w.Window.Canvas().Overlays().Top() != nil {
		return
	}
	if e.Name == fyne.KeySpace {
		if time.Since(w.spaceAt) > heldKey {
			dialogs.StartOrStop(w.Session)
		}
		w.spaceAt = time.Now()
	} else if t, ok := w.current.(keyboard); ok {
		t.Key(e.Name)
	}
}
