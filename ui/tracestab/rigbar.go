package tracestab

import (
	"fmt"
	"slices"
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
	tab           *Tab
	device, power *widget.Button
	zero, cut     *widget.Button
	automatic     *widget.Check
	state         *widgets.Text
}

func newRigBar(t *Tab) *rigBar {
	b := &rigBar{tab: t, state: widgets.NewHint("")}
	b.device = widget.NewButtonWithIcon("", theme.SettingsIcon(), func() { dialogs.Device(t.Session, nil) })
	b.power = widget.NewButton("", func() {
		if t.Rig != nil {
			t.Disconnect()
			t.Update()
		} else {
			dialogs.WithDevice(t.Session, func(choice acquire.Choice) { t.Connect(choice, func() {}) })
		}
	})
	b.zero = widget.NewButton(i18n.T("Zero"), func() {
		if t.Rig != nil {
			t.Rig.Zero()
		}
	})
	b.automatic = widgets.NewCheck(i18n.T("Cuts by itself"), t.Guide.Automatic(), func(on bool) {
		t.Guide.SetAutomatic(on)
		b.refresh()
	})
	b.cut = widget.NewButton(i18n.T("Make one cut"), func() {
		if t.Recording() && t.Rig.Simulator() != nil {
			t.Fail(t.Guide.CutOnce(t.Rig.Simulator()))
		}
	})
	b.Container = container.NewBorder(nil, nil, container.NewHBox(b.device, b.power, b.zero), container.NewHBox(b.automatic, b.cut), b.state)
	return b
}

func setText(b *widget.Button, text string) {
	if b.Text != text {
		b.SetText(text)
	}
}

func (b *rigBar) refresh() {
	t := b.tab
	name, power := i18n.T("Choose the device"), i18n.T("Warm up")
	choice, chosen := t.Settings.Device()
	if chosen {
		name = choice.Name()
	}
	if t.Rig != nil {
		power = i18n.T("Disconnect")
	}
	setText(b.device, name)
	setText(b.power, power)
	recording, simulated := t.status.Recording != nil, choice.Lathe() || t.Rig != nil && t.Rig.Simulator() != nil
	widgets.SetVisible(b.power, !recording)
	widgets.SetVisible(b.zero, t.Rig != nil)
	widgets.SetVisible(b.automatic, simulated)
	widgets.SetVisible(b.cut, simulated && !t.Guide.Automatic())
	widgets.SetEnabled(b.cut, recording && !t.status.Cutting)
	b.state.SetText(b.describe())
}

func (b *rigBar) describe() string {
	t, status := b.tab, b.tab.status
	if t.Rig == nil {
		return ""
	}
	seconds := int(status.Warm.Seconds())
	parts := []string{i18n.T("warm-up %s of %d min", fmt.Sprintf("%d:%02d", seconds/60, seconds%60), int(acquire.WarmUp.Minutes()))}
	if status.Warm >= acquire.WarmUp {
		parts[0] = i18n.T("warmed up")
	}
	if status.Drift != nil {
		lane, drift := status.Drifting(t.Data(), t.Rig.Info)
		verdict := i18n.T("not steady yet")
		if status.Steady {
			verdict = i18n.T("steady")
		}
		parts = append(parts, i18n.T("drift of %s %s %s/min: %s", lane.Symbol(), i18n.Digits(drift, 2), study.UnitName(lane.Unit), verdict))
	}
	if c := t.Data().Calibration(t.Rig.Info.Instrument); c != nil {
		parts = append(parts, i18n.T("calibrated %s", i18n.Date(c.Date)))
	}
	if r := status.Recording; r != nil && len(r.Extent().Gaps) > 0 {
		parts = slices.Insert(parts, 0, i18n.T("gaps: %d", len(r.Extent().Gaps)))
	}
	return strings.Join(parts, "  ·  ")
}
