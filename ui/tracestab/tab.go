// Package tracestab is the Traces tab: the live forces, the next run, and the
// recordings. It is part of the CutLab program, not a library.
package tracestab

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// readoutEvery is the number of ticks between changes of the numbers: faster
// than five times a second, nobody can read them.
const readoutEvery = 6

// cutoffs are the display filters in Hz; 0 is none.
var cutoffs = []float64{0, 1000, 300, 100, 30, 10, 3}

// Tab is the Traces tab.
type Tab struct {
	*session.Session
	content fyne.CanvasObject

	start      *widget.Button
	hold       *widget.Button
	next       *nextRun
	notice     *notice
	view       *traceView
	readouts   *readouts
	aside      *asideList
	empty      fyne.CanvasObject
	viewing    fyne.CanvasObject
	recordings *widgets.Choice
	pause      *widget.Button
	selection  *selection
	rigBar     *rigBar

	status   acquire.Status
	known    int  // the number of recordings at the last Refresh
	recorded bool // the rig was recording at the last Refresh
	ticks    int
}

// New builds the tab.
func New(s *session.Session) *Tab {
	t := &Tab{Session: s}
	t.notice = newNotice(t)
	t.view = newTraceView(t)
	t.readouts = newReadouts(t)
	t.aside = newAsideList(t)
	t.rigBar = newRigBar(t)
	t.selection = newSelection(t)

	top := container.NewVBox(t.newGuideBar(), t.notice.Container)
	traces := container.NewBorder(nil, nil, t.aside.Container, widgets.FixedWidth(readoutsWidth, t.readouts), t.view)
	t.viewing = container.NewBorder(nil, t.newViewBar(), nil, nil, traces)
	t.empty = t.newEmptyState()
	t.content = container.NewBorder(top, t.rigBar.Container, nil, nil, container.NewStack(t.viewing, t.empty))
	return t
}

// newGuideBar returns the Start button, the next run, and the buttons that lead through the plan.
func (t *Tab) newGuideBar() fyne.CanvasObject {
	keyButton := func(label string, key fyne.KeyName) *widget.Button {
		return widget.NewButton(label, func() { t.Key(key) })
	}
	t.start = widget.NewButton("", func() { dialogs.StartOrStop(t.Session) })
	t.next = newNextRun(t.Session)
	t.hold = keyButton(i18n.T("Hold  H"), fyne.KeyH)
	keys := container.NewGridWithColumns(2,
		keyButton(i18n.T("Back  ←"), fyne.KeyLeft),
		keyButton(i18n.T("Skip  →"), fyne.KeyRight),
		keyButton(i18n.T("Cut again  R"), fyne.KeyR),
		t.hold,
	)
	return container.NewBorder(nil, nil, widgets.FixedWidth(170, t.start), keys, t.next)
}

// newViewBar returns the controls of the trace.
func (t *Tab) newViewBar() fyne.CanvasObject {
	t.recordings = widgets.NewChoice(nil, -1, func(i int) { t.view.open(t.Study.Recordings()[i]) })
	t.pause = widget.NewButtonWithIcon("", theme.MediaPauseIcon(), func() { t.view.follow(!t.view.live) })
	option := func(label string, field *bool) fyne.CanvasObject {
		return widgets.NewCheck(label, false, func(on bool) {
			*field = on
			t.Refresh()
		})
	}
	filterNames := []string{i18n.T("No filter")}
	for _, cutoff := range cutoffs[1:] {
		filterNames = append(filterNames, "≤ "+i18n.Number(cutoff)+" "+i18n.T("Hz"))
	}
	filter := widgets.NewChoice(filterNames, 0, func(i int) {
		t.view.trace.Cutoff = cutoffs[i]
		t.view.Refresh()
	})

	const middle = 0.5
	return container.NewHBox(
		widgets.FixedWidth(230, t.recordings.Select),
		t.pause,
		widget.NewButtonWithIcon("", theme.ZoomInIcon(), func() { t.view.zoom(0.5, middle) }),
		widget.NewButtonWithIcon("", theme.ZoomOutIcon(), func() { t.view.zoom(2, middle) }),
		widget.NewButtonWithIcon("", theme.ZoomFitIcon(), t.view.showAll),
		option(i18n.T("Overlay"), &t.view.trace.Overlaid),
		option(i18n.T("Resultant"), &t.view.resultant),
		filter.FitToOptions(),
		layout.NewSpacer(),
		t.selection.bar,
	)
}

func (t *Tab) newEmptyState() fyne.CanvasObject {
	advice := i18n.T("Press Start once and make the cuts. " +
		"Each is found in the signal, measured against its zero and entered in the plan.")
	return widgets.EmptyState(i18n.T("Nothing recorded yet"), widgets.NewText(advice, widgets.Font{}),
		widgets.NewPrimaryButton(i18n.T("Start"), theme.MediaRecordIcon(), t.start.OnTapped),
		widget.NewButton(i18n.T("Choose the device"), func() { dialogs.Device(t.Session, nil) }),
		widget.NewButton(i18n.T("Import a folder of recordings"), func() { dialogs.PickRecordings(t.Session) }),
	)
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Key skips a run (→), steps back (←), repeats a cut (R, Backspace), holds
// detection (H), or makes a cut of an event that was set aside (C).
func (t *Tab) Key(key fyne.KeyName) {
	switch key {
	case fyne.KeyRight:
		t.WhenUnlocked(func() { t.Guide.Step(1) })
	case fyne.KeyLeft:
		t.WhenUnlocked(func() { t.Guide.Step(-1) })
	case fyne.KeyR, fyne.KeyBackspace:
		t.WhenUnlocked(func() { t.ShowError(t.Guide.Repeat()) })
	case fyne.KeyH:
		t.Guide.SetHold(t.Recording() && !t.Guide.State().OnHold)
	case fyne.KeyC:
		t.WhenUnlocked(t.aside.restore)
	default:
		return
	}
	t.Update()
}

// ShowCut zooms to a recorded cut.
func (t *Tab) ShowCut(id int) {
	_, _, cut := t.Data().Plan.Cut(id)
	if cut != nil {
		t.showWindow(cut.Window)
	}
}

// showWindow zooms to a window, which may be nil, with its zeros.
func (t *Tab) showWindow(window *study.Window) {
	if window == nil {
		return
	}
	recording := t.Study.Recording(window.Recording)
	if recording == nil {
		return
	}
	t.view.open(recording)
	t.view.showAround(window.Extent())
	t.Refresh()
}

// Refresh shows the study and the rig as they are now.
func (t *Tab) Refresh() {
	t.readStatus()
	t.recorded = t.status.Recording != nil
	t.showRecordings()
	t.showButtons()
	t.aside.load()
	t.view.reload()
	t.next.Refresh()
	t.notice.load()
	t.showNumbers()
}

// showRecordings lists the recordings, and turns to the newest if it is new.
func (t *Tab) showRecordings() {
	all := t.Study.Recordings()
	if len(all) > 0 && (len(all) != t.known || !slices.Contains(all, t.view.recording)) {
		t.view.open(all[len(all)-1])
	}
	t.known = len(all)
	names := make([]string, len(all))
	for i, r := range all {
		names[i] = strconv.Itoa(i+1) + ". " + dialogs.RecordingName(r)
	}
	t.recordings.Set(names, slices.Index(all, t.view.recording))
	widgets.SetVisible(t.viewing, len(all) > 0)
	widgets.SetVisible(t.empty, len(all) == 0)
}

func (t *Tab) showButtons() {
	if t.recorded {
		t.start.Text = i18n.T("Stop (Space)")
		t.start.Icon = theme.MediaStopIcon()
		t.start.Importance = widget.DangerImportance
	} else {
		t.start.Text = i18n.T("Start (Space)")
		t.start.Icon = theme.MediaRecordIcon()
		t.start.Importance = widget.SuccessImportance
	}
	t.start.Refresh()

	t.hold.Importance = widget.MediumImportance
	if t.Guide.State().OnHold {
		t.hold.Importance = widget.WarningImportance
	}
	t.hold.Refresh()
	widgets.SetEnabled(t.hold, t.recorded)
}

func (t *Tab) readStatus() {
	t.status = acquire.Status{}
	if t.Rig != nil {
		t.status = t.Rig.Status()
	}
}

// overloaded returns the components that are overloaded now.
func (t *Tab) overloaded() []study.Component {
	if t.Rig == nil {
		return nil
	}
	return t.status.Overloaded(t.Data(), t.Rig.Info)
}

// Follow keeps up with the rig.
func (t *Tab) Follow() {
	if t.view.live {
		t.view.reframe()
	}
	t.ticks++
	if t.ticks%readoutEvery != 0 {
		return
	}
	t.readStatus()
	if t.recorded != (t.status.Recording != nil) {
		t.Refresh()
	}
	t.showNumbers()
}

func (t *Tab) showNumbers() {
	widgets.SetVisible(t.pause, t.status.Recording != nil)
	t.readouts.Refresh()
	t.rigBar.refresh()
	t.notice.show()
}
