package calibrationtab

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// keepBar says which cuts the calibration on show serves, and has the buttons that change that.
type keepBar struct {
	*fyne.Container
	state                       *widgets.Text
	keep, discard, apply, store *widget.Button
}

func newKeepBar(t *Tab) *keepBar {
	b := &keepBar{
		state:   widgets.NewText("", widgets.Font{}),
		keep:    widgets.NewPrimaryButton(i18n.T("Keep this calibration"), theme.ConfirmIcon(), t.askToKeep),
		discard: widget.NewButton(i18n.T("Discard it"), t.askToDiscard),
		apply:   widget.NewButton(i18n.T("Apply to earlier cuts"), t.askToApply),
		store:   widget.NewButton(i18n.T("Store for other studies"), func() { t.storeInSettings(*t.current()) }),
	}
	buttons := container.NewCenter(container.NewHBox(b.store, b.apply, b.discard, b.keep))
	b.Container = container.NewBorder(nil, nil, nil, buttons, container.NewPadded(b.state))
	return b
}

func (b *keepBar) show(t *Tab) {
	c := t.current()
	d := t.Data()
	givesForces := len(c.Converter(study.Components)) > 0
	widgets.SetVisible(b.keep, c.Draft)
	widgets.SetEnabled(b.keep, givesForces)
	widgets.SetVisible(b.discard, c.Draft && d.DraftCalibration(c.Instrument) != nil)
	widgets.SetVisible(b.apply, !c.Draft && c.ReplacedBy == 0 && len(t.changesToEarlier()) > 0)
	widgets.SetVisible(b.store, !c.Draft && givesForces && !t.Settings.Holds(*c))

	switch {
	case c.Draft:
		b.state.SetText(i18n.T("A new calibration. It changes no force until you keep it."))
	case c.ReplacedBy != 0:
		b.state.SetText(i18n.T("Calibration %d has been applied to its cuts.", c.ReplacedBy+1))
	default:
		b.state.SetText(i18n.T("Cuts that it gives forces: %d. Typing over a point corrects them.", d.CutsOf(c)))
	}
	b.Refresh()
}

// changeDraft edits the instrument's new calibration, which begins as a copy of the one on show.
func (t *Tab) changeDraft(edit func(*study.Calibration)) error {
	shown := *t.current()
	if !shown.Draft && t.Data().DraftCalibration(shown.Instrument) != nil {
		return i18n.Errorf("a new calibration is being made already; choose it in the list, and keep or discard it")
	}
	t.shown = study.Calibration{Instrument: shown.Instrument, Draft: true}
	return t.Try(func(d *study.Data) error {
		draft := d.BeginCalibration(shown)
		draft.Date = time.Now()
		edit(draft)
		return nil
	})
}

// setPoints gives the axis other points in the new calibration.
func (t *Tab) setPoints(points []study.Point) error {
	return t.changeDraft(func(c *study.Calibration) { c.SetPoints(t.axis, points) })
}

// typePoints takes what was typed in the table. Over points that give forces, it is a correction.
func (t *Tab) typePoints(points []study.Point) error {
	shown := *t.current()
	if shown.Draft || len(t.points()) == 0 || shown.Certified.Get(t.axis) != nil {
		return t.setPoints(points)
	}
	return t.Try(func(d *study.Data) error {
		for _, c := range d.Kept(shown.Instrument) {
			if c.Is(&shown) {
				c.SetPoints(t.axis, points)
			}
		}
		return nil
	})
}

// askToReplace calls replace, after asking if some of the axes have points or a certificate.
func (t *Tab) askToReplace(title string, axes []study.Component, replace func()) {
	c := t.current()
	points := 0
	for _, axis := range axes {
		points += len(c.Points[axis])
	}
	certified := slices.ContainsFunc(axes, func(axis study.Component) bool { return c.Certified.Get(axis) != nil })
	if points == 0 && !certified {
		replace()
		return
	}

	question := i18n.T("Replace the points (%d) of this new calibration?", points)
	if !c.Draft {
		question = i18n.T("Begin a new calibration without these points (%d)? "+
			"The kept one and its cuts stay as they are.", points)
	}
	if certified {
		question += " " + i18n.T("The certificate's value goes too.")
	}
	t.Ask(title, question, i18n.T("Replace"), replace)
}

func (t *Tab) askToDiscard() {
	instrument := t.current().Instrument
	question := i18n.T("The new calibration's points are removed. Kept calibrations stay as they are.")
	t.Ask(i18n.T("Discard it"), question, i18n.T("Discard it"), func() {
		t.Edit(func(d *study.Data) error {
			d.DiscardCalibration(instrument)
			return nil
		})
	})
}

func (t *Tab) askToKeep() {
	instrument := t.current().Instrument
	if t.Recording() && t.Data().Calibration(instrument) != nil {
		t.ShowError(i18n.Errorf("Stop the recording first: all its cuts have the calibration that it began with."))
		return
	}
	t.loading.cancel()

	// The error, if there is one, is shown when Keep is pressed.
	changes := t.Data().ForceChanges(func(d *study.Data) { _ = d.KeepCalibration(instrument) })
	lines := []string{i18n.T("Later cuts get their forces from it. Cuts made with another calibration keep theirs.")}
	var missing []string
	for _, axis := range study.Components {
		if _, calibrated := t.current().Sensitivity(axis, axis); !calibrated {
			missing = append(missing, string(axis))
		}
	}
	if len(missing) > 0 {
		lines = append(lines, i18n.T("It does not calibrate %s.", strings.Join(missing, ", ")))
	}
	begunFrom := t.current().Dynamometer
	if begunFrom != "" {
		lines = append(lines, i18n.T("What you have not replaced in it was measured on %s.", begunFrom))
	}
	lines = append(lines, describe(changes)...)
	content := container.NewVBox(widgets.NewText(strings.Join(lines, "\n"), widgets.Font{}))

	dynamometer := widgets.NewEntry(cmp.Or(t.Data().Setup.Dynamometer, begunFrom), nil)
	dynamometer.PlaceHolder = i18n.T("its type and serial number")
	if !t.current().Simulated {
		content.Add(widgets.Form(widgets.Row{Label: i18n.T("Dynamometer"), Field: dynamometer}))
	}
	keep := session.Action{Label: i18n.T("Keep"), Do: func() bool { return t.keep(instrument, dynamometer.Text) }}
	t.Dialog(i18n.T("Keep this calibration"), widgets.FixedWidth(520, content), i18n.T("Cancel"), keep)
}

// keep reports whether the instrument's new calibration could be kept.
func (t *Tab) keep(instrument, dynamometer string) bool {
	err := t.Try(func(d *study.Data) error {
		d.Setup.Dynamometer = dynamometer
		return d.KeepCalibration(instrument)
	})
	if err != nil {
		t.ShowError(err)
		return false
	}
	t.shown = *t.Data().Calibration(instrument)
	t.storeInSettings(t.shown)
	return true
}

func (t *Tab) storeInSettings(c study.Calibration) {
	t.Settings.Keep(c)
	t.SaveSettings()
	t.Refresh()
}

func (t *Tab) changesToEarlier() []study.ForceChange {
	c := t.current()
	if c.Number == 0 {
		return nil
	}
	return t.Data().ForceChanges(func(d *study.Data) { d.ApplyToEarlier(c.Instrument, c.Number) })
}

func (t *Tab) askToApply() {
	c := *t.current()
	lines := describe(t.changesToEarlier())
	caution := i18n.T("Do this only if the earlier calibration was wrong, not if the rig has changed since.")
	lines = append(lines, caution)
	t.Ask(i18n.T("Apply to earlier cuts"), strings.Join(lines, "\n"), i18n.T("Apply"), func() {
		t.Edit(func(d *study.Data) error {
			d.ApplyToEarlier(c.Instrument, c.Number)
			return nil
		})
	})
}

// describe says what would become of the forces, a line to a fact.
func describe(changes []study.ForceChange) (lines []string) {
	signed := func(share float64) string {
		if share > 0 {
			return "+" + i18n.Percent(share, 1)
		}
		return i18n.Percent(share, 1)
	}
	for _, c := range changes {
		name := c.Component.Symbol()
		if c.Changed > 0 && signed(c.Least) == signed(c.Most) {
			lines = append(lines, i18n.T("%s changes by %s (cuts: %d).", name, signed(c.Most), c.Changed))
		} else if c.Changed > 0 {
			lines = append(lines, i18n.T("%s changes by %s to %s (cuts: %d).",
				name, signed(c.Least), signed(c.Most), c.Changed))
		}
		if c.Gained > 0 {
			lines = append(lines, i18n.T("Readings of %s become forces (cuts: %d).", name, c.Gained))
		}
		if c.Lost > 0 {
			lines = append(lines, i18n.T("%s is left with no force (cuts: %d).", name, c.Lost))
		}
	}
	return lines
}
