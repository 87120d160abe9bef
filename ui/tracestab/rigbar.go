package tracestab

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/widgets"
)

// rigBar shows the device, its warm-up and its drift, and works a simulated machine.
type rigBar struct {
	*fyne.Container
	tab       *Tab
	device    *widget.Button
	power     *widget.Button
	zero      *widget.Button
	cut       *widget.Button
	steps     *widget.Check
	automatic *widget.Check
	state     *widgets.Text
}

func newRigBar(t *Tab) *rigBar {
	b := &rigBar{tab: t, state: widgets.NewHint("")}
	b.device = widget.NewButtonWithIcon("", theme.SettingsIcon(), func() { dialogs.Device(t.Session, nil) })
	b.power = widget.NewButton("", b.switchPower)
	b.zero = widget.NewButton(i18n.T("Zero"), func() {
		if t.Rig != nil {
			t.Rig.Zero()
		}
	})
	b.steps = widgets.NewCheck(i18n.T("Stepped work"), t.Data().Setup.Steps, b.setSteps)
	b.automatic = widgets.NewCheck(i18n.T("Cuts by itself"), !t.Guide.State().Manual, func(on bool) {
		t.Guide.SetManual(!on)
		b.refresh()
	})
	b.cut = widget.NewButton(i18n.T("Make one cut"), func() {
		if t.Recording() && t.Rig.Simulator() != nil {
			t.ShowError(t.Guide.CutOnce(t.Rig.Simulator()))
		}
	})

	left := container.NewHBox(b.device, b.power, b.zero)
	right := container.NewHBox(b.steps, b.automatic, b.cut)
	b.Container = container.NewBorder(nil, nil, left, right, b.state)
	return b
}

func (b *rigBar) switchPower() {
	t := b.tab
	if t.Rig != nil {
		t.Disconnect()
		t.Update()
		return
	}
	dialogs.WithDevice(t.Session, func(choice acquire.Choice) {
		if !choice.Ends() { // a file has nothing to warm up
			t.Connect(choice, func() {})
		}
	})
}

func (b *rigBar) setSteps(on bool) {
	if on == b.tab.Data().Setup.Steps {
		return
	}
	b.tab.Edit(func(d *study.Data) error {
		d.Setup.Steps = on
		return nil
	})
}

func setText(b *widget.Button, text string) {
	if b.Text != text {
		b.SetText(text)
	}
}

func (b *rigBar) refresh() {
	t := b.tab
	choice, chosen := t.Settings.Device()
	if chosen {
		setText(b.device, choice.Name())
	} else {
		setText(b.device, i18n.T("Choose the device"))
	}
	if t.Rig != nil {
		setText(b.power, i18n.T("Disconnect"))
	} else {
		setText(b.power, i18n.T("Warm up"))
	}

	recording := t.status.Recording != nil
	simulated := choice.IsLathe() || t.Rig != nil && t.Rig.Simulator() != nil
	widgets.SetVisible(b.power, !recording && !choice.Ends())
	widgets.SetVisible(b.zero, t.Rig != nil)
	widgets.SetVisible(b.automatic, simulated)
	widgets.SetVisible(b.cut, simulated && t.Guide.State().Manual)
	widgets.SetEnabled(b.cut, recording && !t.status.Cutting)
	widgets.SetEnabled(b.steps, !recording)
	b.steps.SetChecked(t.Data().Setup.Steps)
	b.state.SetText(strings.Join(b.describe(), "  ·  "))
}

// describe returns what there is to say of the rig's state.
func (b *rigBar) describe() (parts []string) {
	t := b.tab
	status := t.status
	if t.Rig == nil {
		return nil
	}
	if t.Rig.Choice.Ends() {
		return []string{i18n.T("playing %s", t.Rig.Info.Name)}
	}

	if status.Recording != nil {
		if gaps := len(status.Recording.Extent().Gaps); gaps > 0 {
			parts = append(parts, i18n.T("gaps: %d", gaps))
		}
		if t.Study.Waiting() {
			parts = append(parts, i18n.T("the file is locked; the signal waits in memory"))
		}
	}
	if status.Warm >= acquire.WarmUp {
		parts = append(parts, i18n.T("warmed up"))
	} else {
		seconds := int(status.Warm.Seconds())
		clock := fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
		parts = append(parts, i18n.T("warm-up %s of %d min", clock, int(acquire.WarmUp.Minutes())))
	}
	if status.Drift != nil {
		lane, drift := status.Drifting(t.Data(), t.Rig.Info)
		verdict := i18n.T("not steady yet")
		if status.Steady {
			verdict = i18n.T("steady")
		}
		unit := study.UnitName(lane.Unit)
		parts = append(parts, i18n.T("drift of %s %s %s/min: %s", lane.Symbol(), i18n.Digits(drift, 2), unit, verdict))
	}
	if c := t.Data().Calibration(t.Rig.Info.Instrument); c != nil {
		parts = append(parts, i18n.T("calibrated %s", i18n.Date(c.Date)))
	}
	if t.Data().DraftCalibration(t.Rig.Info.Instrument) != nil {
		parts = append(parts, i18n.T("the new calibration is not kept yet"))
	}
	return parts
}
