// Package ui is CutLab's window. It is part of the CutLab program, not a library.
package ui

import (
	"path/filepath"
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
	"cutlab/ui/fittab"
	"cutlab/ui/learntab"
	"cutlab/ui/modelstab"
	"cutlab/ui/plantab"
	"cutlab/ui/reporttab"
	"cutlab/ui/session"
	"cutlab/ui/sound"
	"cutlab/ui/theme"
	"cutlab/ui/tracestab"
	"cutlab/ui/usetab"
	"cutlab/ui/widgets"
)

var (
	windowSize = fyne.NewSize(1350, 690) // leaves room for a title bar and a task bar on a 1366×768 screen
	leastSize  = fyne.NewSize(1180, 600)
)

// tab is one of the window's tabs. It may also have the methods below.
type tab interface {
	Content() fyne.CanvasObject
	// Refresh shows the study as it is now. Only the tab in view is refreshed.
	Refresh()
}

// What a tab may do besides.
type (
	enterer    interface{ Enter() }           // it has come into view
	leaver     interface{ Leave() }           // it goes out of view
	follower   interface{ Follow() }          // a tick of a connected rig
	keyHandler interface{ Key(fyne.KeyName) } // a key that no field took
	documented interface{ Page() string }     // its page of the manual
)

// window is the session.Host.
type window struct {
	*session.Session
	tabs    []tab
	plan    *plantab.Tab
	traces  *tracestab.Tab
	models  *modelstab.Tab
	bar     *container.AppTabs
	current tab
	corner  *corner
	menu    historyItems
	journal *crash.Log
	play    func(sound.Cue)

	// What was shown at the last Update.
	revision     int
	guideState   acquire.GuideState
	wasRecording bool

	lastKey   fyne.KeyName
	lastKeyAt time.Time
}

func newWindow(a fyne.App, post func(func())) *window {
	w := &window{play: sound.Play}
	w.Session = &session.Session{
		Host:     w,
		Window:   a.NewWindow("CutLab"),
		Settings: settings.Load(),
		Post:     post,
		Grace:    session.UsualGrace,
		Discover: acquire.Discover,
	}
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
	w.Window.Canvas().SetOnTypedRune(w.typedRune)
	w.build(session.Plan)
	w.Window.Resize(windowSize)
	return w
}

// tabTitle is what a tab's header shows.
type tabTitle struct {
	name string
	icon fyne.Resource
}

// tabTitles returns the titles in the order of the session's pages.
func tabTitles() []tabTitle {
	return []tabTitle{
		{i18n.T("Plan"), fynetheme.GridIcon()},
		{i18n.T("Calibration"), fynetheme.SettingsIcon()},
		{i18n.T("Traces"), fynetheme.MediaRecordIcon()},
		{i18n.T("Fit"), fynetheme.ConfirmIcon()},
		{i18n.T("Report"), fynetheme.DocumentIcon()},
		{i18n.T("Use"), fynetheme.ComputerIcon()},
		{i18n.T("Models"), fynetheme.ListIcon()},
		{i18n.T("Learn"), fynetheme.InfoIcon()},
	}
}

// build fills the window anew: with the start page, or with the tabs at a page.
func (w *window) build(page session.Page) {
	w.current = nil
	w.buildMenu()
	if w.Study == nil {
		w.Window.SetTitle("CutLab")
		w.Window.SetContent(widgets.FixedMinSize(leastSize, w.startPage()))
		return
	}

	w.plan = plantab.New(w.Session)
	w.traces = tracestab.New(w.Session)
	w.models = modelstab.New(w.Session)
	w.tabs = []tab{
		w.plan,
		calibrationtab.New(w.Session),
		w.traces,
		fittab.New(w.Session),
		reporttab.New(w.Session),
		usetab.New(w.Session),
		w.models,
		learntab.New(w.Session),
	}
	w.bar = container.NewAppTabs()
	for i, title := range tabTitles() {
		w.bar.Append(container.NewTabItemWithIcon(title.name, title.icon, w.tabs[i].Content()))
	}
	w.bar.OnSelected = func(*container.TabItem) { w.turn() }

	w.corner = newCorner(tabTitles())
	w.Window.SetTitle(w.StudyName() + " — CutLab")
	w.Window.SetContent(widgets.FixedMinSize(leastSize, container.NewStack(w.bar, w.corner.Container)))
	w.Show(page)
}

// page returns the tab in view.
func (w *window) page() session.Page { return session.Page(w.bar.SelectedIndex()) }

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
	if t, ok := next.(enterer); ok {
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
	w.wasRecording = w.Recording()
	w.announce(w.Guide.State())
	w.current.Refresh()
	w.showStatus()
	w.updateMenu()
}

// announce plays a sound for what the guide has taken since its last state.
func (w *window) announce(now acquire.GuideState) {
	before := w.guideState
	w.guideState = now
	switch {
	case w.Settings.Silent:
	case now.Doubtful > before.Doubtful:
		w.play(sound.Doubtful)
	case now.Taken > before.Taken:
		w.play(sound.Taken)
	}
}

func (w *window) showStatus() {
	var parts []string
	done, wanted := w.Data().Tally().Progress()
	if wanted > 0 {
		parts = append(parts, i18n.T("Cuts made: %d of %d", done, wanted))
	}
	if w.wasRecording {
		parts = append(parts, "● "+i18n.T("recording"))
	} else {
		parts = append(parts, i18n.T("every change is saved"))
	}
	simulated := w.Data().Simulated() || w.Rig != nil && w.Rig.Info.Origin == study.Simulated
	w.corner.show(parts, simulated)
}

// Tick follows the rig: the cuts it enters, and the end of its recording.
func (w *window) Tick() {
	if w.Rig == nil || w.Stopping() {
		return
	}
	status := w.Rig.Status()
	if status.Recording == nil && (w.wasRecording || status.Ended) {
		w.Stop()
		w.ShowError(status.Failure)
		return
	}
	if w.Study.Revision() != w.revision || w.Guide.State() != w.guideState {
		w.Update()
	}
	if t, ok := w.current.(follower); ok {
		t.Follow()
	}
}

func (w *window) dialogOpen() bool { return w.Window.Canvas().Overlays().Top() != nil }
