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
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// readoutEvery is the number of ticks between changes of the numbers: faster
// than five times a second, nobody can read them.
const readoutEvery = 6

// cutoffs are the display filters in Hz.
var cutoffs = []float64{0, 1000, 300, 100, 30, 10, 3}

// Tab is the Traces tab.
type Tab struct {
	*session.Session
	content fyne.CanvasObject

	start      *widget.Button
	next       *nextRun
	notice     *widgets.Banner
	view       *traceView
	readouts   *readouts
	empty      fyne.CanvasObject
	viewing    fyne.CanvasObject
	recordings *widgets.Choice
	pause      *widget.Button
	selection  *selection
	rigBar     *rigBar

	status   acquire.Status
	known    int  // the number of recordings at the last Refresh
	recorded bool // the rig was recording at the last tick
	ticks    int
}

// New builds the tab.
func New(d *session.Session) *Tab {
	t := &Tab{Session: d, notice: widgets.NewBanner()}
	t.notice.TextSize = 17
	t.start = widget.NewButton("", func() { dialogs.StartOrStop(d) })
	t.next, t.view, t.readouts, t.rigBar = newNextRun(d), newTraceView(t), newReadouts(t), newRigBar(t)
	t.selection = newSelection(t)
	steps := container.NewGridWithRows(3,
		widget.NewButton(i18n.T("Skip  →"), func() { t.Key(fyne.KeyRight) }),
		widget.NewButton(i18n.T("Back  ←"), func() { t.Key(fyne.KeyLeft) }),
		widget.NewButton(i18n.T("Cut again  R"), func() { t.Key(fyne.KeyR) }))
	top := container.NewBorder(nil, t.notice, widgets.Wide(170, t.start), steps, t.next)

	t.recordings = widgets.NewChoice(nil, -1, func(i int) { t.view.open(d.Study.Recordings()[i]) })
	t.pause = widget.NewButtonWithIcon("", theme.MediaPauseIcon(), func() { t.view.follow(!t.view.live) })
	filters := []string{i18n.T("No filter")}
	for _, cutoff := range cutoffs[1:] {
		filters = append(filters, "≤ "+i18n.Number(cutoff)+" "+i18n.T("Hz"))
	}
	option := func(label string, field *bool) fyne.CanvasObject {
		return widgets.NewCheck(label, false, func(on bool) {
			*field = on
			t.Refresh()
		})
	}
	viewBar := container.NewHBox(widgets.Wide(230, t.recordings.Select), t.pause,
		widget.NewButtonWithIcon("", theme.ZoomInIcon(), func() { t.view.zoom(0.5, 0.5) }),
		widget.NewButtonWithIcon("", theme.ZoomOutIcon(), func() { t.view.zoom(2, 0.5) }),
		widget.NewButtonWithIcon("", theme.ZoomFitIcon(), t.view.showAll),
		option(i18n.T("Overlay"), &t.view.trace.Overlaid), option(i18n.T("Resultant"), &t.view.resultant),
		widgets.NewChoice(filters, 0, func(i int) {
			t.view.trace.Cutoff = cutoffs[i]
			t.view.Refresh()
		}).Fitted(), layout.NewSpacer(), t.selection.bar)
	t.viewing = container.NewBorder(nil, viewBar, nil, widgets.Wide(250, t.readouts), t.view)
	t.empty = widgets.Empty(i18n.T("Nothing recorded yet"),
		widgets.NewText(i18n.T("Press Start once and make the cuts. Each is found in the signal, measured against its zero and entered in the plan."), widgets.Font{}),
		widgets.Primary(i18n.T("Start"), theme.MediaRecordIcon(), t.start.OnTapped),
		widget.NewButton(i18n.T("Choose the device"), func() { dialogs.Device(d, nil) }),
		widget.NewButton(i18n.T("Import a folder of recordings"), func() { dialogs.PickRecordings(d) }))
	t.content = container.NewBorder(top, t.rigBar.Container, nil, nil, container.NewStack(t.viewing, t.empty))
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Key skips a run (→), steps back (←), or repeats the last cut (R, Backspace).
func (t *Tab) Key(key fyne.KeyName) {
	switch key {
	case fyne.KeyRight:
		t.Guide.Step(1)
	case fyne.KeyLeft:
		t.Guide.Step(-1)
	case fyne.KeyR, fyne.KeyBackspace:
		t.Fail(t.Guide.Repeat())
	default:
		return
	}
	t.Update()
}

// ShowCut zooms to a recorded cut.
func (t *Tab) ShowCut(id int) {
	if _, _, cut := t.Data().Plan.Cut(id); cut != nil && cut.Window != nil && t.Study.Recording(cut.Window.Recording) != nil {
		t.view.open(t.Study.Recording(cut.Window.Recording))
		t.view.showAround(cut.Window.Whole)
		t.Refresh()
	}
}

// Refresh shows the study and the rig as they are now.
func (t *Tab) Refresh() {
	t.readStatus()
	all := t.Study.Recordings()
	if len(all) > 0 && (len(all) != t.known || !slices.Contains(all, t.view.recording)) {
		t.view.open(all[len(all)-1])
	}
	t.known = len(all)
	names := make([]string, len(all))
	for i, r := range all {
		if names[i] = strconv.Itoa(i+1) + ". " + r.Name; r.Origin != study.Imported {
			names[i] = strconv.Itoa(i+1) + ". " + i18n.Date(r.Started) + " " + r.Started.Format("15:04:05")
		}
	}
	t.recordings.Set(names, slices.Index(all, t.view.recording))
	widgets.SetVisible(t.viewing, len(all) > 0)
	widgets.SetVisible(t.empty, len(all) == 0)

	label, icon, importance := i18n.T("Start (Space)"), theme.MediaRecordIcon(), widget.SuccessImportance
	if t.recorded = t.status.Recording != nil; t.recorded {
		label, icon, importance = i18n.T("Stop (Space)"), theme.MediaStopIcon(), widget.DangerImportance
	}
	t.start.Text, t.start.Icon, t.start.Importance = label, icon, importance
	t.start.Refresh()
	t.view.reload()
	t.next.Refresh()
	t.showNumbers()
}

func (t *Tab) readStatus() {
	if t.status = (acquire.Status{}); t.Rig != nil {
		t.status = t.Rig.Status()
	}
}

// Follow keeps up with the rig.
func (t *Tab) Follow() {
	if t.view.live {
		t.view.reframe()
	}
	if t.ticks++; t.ticks%readoutEvery == 0 {
		if t.readStatus(); t.recorded != (t.status.Recording != nil) {
			t.Refresh()
		}
		t.showNumbers()
	}
}

func (t *Tab) showNumbers() {
	widgets.SetVisible(t.pause, t.status.Recording != nil)
	t.readouts.Refresh()
	t.rigBar.refresh()
	t.showNotice()
}

// showNotice says the most urgent thing there is to say.
func (t *Tab) showNotice() {
	d, calibrated := t.Data(), true
	var overloaded []study.Component
	if t.Rig != nil {
		info := t.Rig.Info
		converter := d.Converter(info.Instrument, info.Components())
		overloaded = t.status.Overloaded(d, info)
		calibrated = !slices.ContainsFunc(info.Components(), func(c study.Component) bool { return converter[c] == nil && c != study.M })
	}
	at, _, last := t.Guide.Last()
	_, next := t.Guide.Next()
	switch {
	case t.status.Lost != nil:
		t.notice.Say(widgets.Bad, i18n.T("Do not cut: the device is lost. Recording goes on by itself when it is back.")+" "+t.status.Lost.Error())
	case len(overloaded) > 0:
		t.notice.Say(widgets.Bad, i18n.T("OVERLOAD of %s: take the tool out of the work.", overloaded[0].Symbol()))
	case last != nil && !last.Excluded && len(last.Flags) > 0:
		t.notice.Offer(widgets.Caution, i18n.T("The last cut, of run %d, is flagged: %s.", at.Number, last.Doubts()), i18n.T("Cut again  R"), func() { t.Key(fyne.KeyR) })
	case !calibrated:
		t.notice.Offer(widgets.Caution, i18n.T("An axis with no calibration shows readings. They become forces once it is calibrated."), i18n.T("Calibrate"), func() { t.Show(session.Calibration) })
	case next == nil && !d.Plan.Empty():
		t.notice.Offer(widgets.Good, i18n.T("The plan is done, and the report is ready."), i18n.T("Open the report"), func() { t.Show(session.Report) })
	case last != nil && !last.Excluded:
		t.notice.Offer(widgets.Good, i18n.T("Entered in run %d:", at.Number)+"    "+report.CutValues(d, *last), i18n.T("Open the cut"), func() { dialogs.Cut(t.Session, last.ID) })
	case t.status.Recording != nil:
		t.notice.Say(widgets.Plain, i18n.T("Recording. Set the machine as shown, and cut."))
	default:
		t.notice.Fail(nil)
	}
}
