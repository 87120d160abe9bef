package tracestab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/models/signal"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// notice says the most urgent thing there is to say, in type that can be read from the machine.
type notice struct {
	*fyne.Container
	tab      *Tab
	banner   *widgets.Banner
	slowRate *widgets.Banner
	ofStudy  message // as of the last load
}

// message is a sentence, perhaps with a button. The zero value is no message.
type message struct {
	severity widgets.Severity
	text     string
	button   string
	do       func()
}

func newNotice(t *Tab) *notice {
	n := &notice{tab: t, banner: widgets.NewBanner(), slowRate: widgets.NewBanner()}
	n.banner.TextSize = 17
	n.Container = container.NewVBox(n.banner, n.slowRate)
	return n
}

// load works out what there is to say of the study and the guide.
func (n *notice) load() {
	byUrgency := []func() message{n.keys, n.flagged, n.uncalibrated, n.planDone, n.toolDue, n.setAside, n.entered}
	for _, source := range byUrgency {
		n.ofStudy = source()
		if n.ofStudy.text != "" {
			return
		}
	}
}

// show puts what the rig has to say before what load found.
func (n *notice) show() {
	m := n.rigFault()
	if m.text == "" {
		m = n.ofStudy
	}
	n.banner.ShowWithButton(m.severity, m.text, m.button, m.do)

	recording := n.tab.view.recording
	if recording != nil && recording.Rate < signal.LowestRate {
		n.slowRate.ShowMessage(widgets.Warning, i18n.T("This signal has only %s samples a second. Below %d, "+
			"cuts may be missed or measured wrongly; check each one in the trace.",
			i18n.Digits(recording.Rate, 2), signal.LowestRate))
	} else {
		n.slowRate.Hide()
	}
}

func (n *notice) press(key fyne.KeyName) func() {
	return func() { n.tab.Key(key) }
}

func (n *notice) rigFault() message {
	lost := n.tab.status.Lost
	if lost != nil {
		text := i18n.T("Do not cut: the device is lost. Recording goes on by itself when it is back.")
		return message{severity: widgets.Failure, text: text + " " + lost.Error()}
	}
	overloaded := n.tab.overloaded()
	if len(overloaded) > 0 {
		text := i18n.T("OVERLOAD of %s: take the tool out of the work.", overloaded[0].Symbol())
		return message{severity: widgets.Failure, text: text}
	}
	return message{}
}

// keys answers H and R.
func (n *notice) keys() message {
	t := n.tab
	state := t.Guide.State()
	at, _, last := t.Guide.Last()
	switch {
	case state.OnHold:
		return message{
			severity: widgets.Warning,
			text:     i18n.T("On hold: nothing is entered in the plan. Press H before you cut."),
			button:   i18n.T("Go on  H"),
			do:       n.press(fyne.KeyH),
		}
	case state.RepeatWaiting:
		return message{severity: widgets.Warning, text: i18n.T("This cut will be excluded, and asked for again.")}
	case state.RepeatRefused && last != nil && !last.Excluded:
		return message{
			severity: widgets.Info,
			text:     i18n.T("The latest event was not entered, so nothing is excluded. Cut as shown."),
			button:   i18n.T("Exclude the last cut of run %d", at.Number),
			do: func() {
				t.ShowError(t.Guide.RepeatLast())
				t.Update()
			},
		}
	}
	return message{}
}

func (n *notice) flagged() message {
	at, _, last := n.tab.Guide.Last()
	if last == nil || last.Excluded || len(last.Flags) == 0 {
		return message{}
	}
	text := i18n.T("The last cut, of run %d, is flagged: %s.", at.Number, last.Doubts())
	if n.tab.Guide.ToolDue() {
		text += " " + n.toolDue().text
	}
	return message{severity: widgets.Warning, text: text, button: i18n.T("Cut again  R"), do: n.press(fyne.KeyR)}
}

// uncalibrated gives way to a change of tool and to an event set aside, which need an answer at once.
func (n *notice) uncalibrated() message {
	t := n.tab
	if t.Rig == nil || t.Guide.ToolDue() || t.Guide.State().LastAside != 0 {
		return message{}
	}
	components := t.Rig.Info.Components()
	converter := t.Data().Converter(t.Rig.Info.Instrument, components)
	lacking := slices.ContainsFunc(components, func(c study.Component) bool {
		return converter[c] == nil && c != study.M
	})
	if !lacking {
		return message{}
	}
	return message{
		severity: widgets.Warning,
		text:     i18n.T("An axis with no calibration shows readings. They become forces once it is calibrated."),
		button:   i18n.T("Calibrate"),
		do:       func() { t.Show(session.Calibration) },
	}
}

func (n *notice) planDone() message {
	t := n.tab
	_, next := t.Guide.Next()
	if next != nil || t.Data().Plan.Empty() {
		return message{}
	}
	if t.Data().Tally().AwaitsCalibration() {
		return message{
			severity: widgets.Warning,
			text:     i18n.T("The plan is done, but its readings are not forces until the rig is calibrated."),
			button:   i18n.T("Calibrate"),
			do:       func() { t.Show(session.Calibration) },
		}
	}
	if err := wording.NoLaw(analysis.Analyse(t.Data(), analysis.Options{})); err != nil {
		return message{
			severity: widgets.Warning,
			text:     i18n.T("The plan is done, but it gives no law: %v.", err),
			button:   i18n.T("Open the plan"),
			do:       func() { t.Show(session.Plan) },
		}
	}
	return message{
		severity: widgets.Success,
		text:     i18n.T("The plan is done, and the report is ready."),
		button:   i18n.T("Open the report"),
		do:       func() { t.Show(session.Report) },
	}
}

func (n *notice) toolDue() message {
	_, next := n.tab.Guide.Next()
	if next == nil || !n.tab.Guide.ToolDue() {
		return message{}
	}
	m := message{severity: widgets.Warning, text: i18n.T("Change the tool: %s.", next.Levels.Tool())}
	if n.tab.recorded {
		m.button = i18n.T("Hold  H")
		m.do = n.press(fyne.KeyH)
	}
	return m
}

func (n *notice) setAside() message {
	t := n.tab
	event := t.Data().FindAside(t.Guide.State().LastAside)
	if event == nil {
		return message{}
	}
	severity := widgets.Info
	if event.Why.LikelyCut() {
		severity = widgets.Warning
	}
	return message{
		severity: severity,
		text:     i18n.T("Set aside: %s. The plan still waits for the cut shown.", event.Why),
		button:   i18n.T("It was a cut"),
		do: func() {
			t.WhenUnlocked(func() { t.ShowError(t.Guide.Restore(event.Cut.ID)) })
			t.Update()
		},
	}
}

func (n *notice) entered() message {
	t := n.tab
	at, _, last := t.Guide.Last()
	switch {
	case last != nil && !last.Excluded:
		return message{
			severity: widgets.Success,
			text:     i18n.T("Entered in run %d:", at.Number) + "    " + report.CutValues(t.Data(), *last),
			button:   i18n.T("Open the cut"),
			do:       func() { dialogs.Cut(t.Session, last.ID) },
		}
	case t.recorded:
		return message{severity: widgets.Info, text: i18n.T("Recording. Set the machine as shown, and cut.")}
	}
	return message{}
}
