package modelstab

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/device/lathe"
	"cutlab/ui/dialogs"
	"cutlab/ui/widgets"
)

// showButtons offers the calculator's own actions, and those that need the window.
func (t *Tab) showButtons() {
	k, labels := t.k, []string(nil)
	t.actions = nil
	add := func(label string, do func()) { labels, t.actions = append(labels, label), append(t.actions, do) }
	for _, a := range k.Actions {
		if a.Export != nil {
			add(a.Label, func() { t.Export(a.Label, k.Title, ".csv", a.Export) })
		} else {
			add(a.Label, func() { t.Edit(a.Edit) })
		}
	}
	if k.Topic == calc.Surfaces {
		add(i18n.T("Enter the responses"), func() { t.ShowExperiment(k.Experiment) })
	}
	switch k.Key {
	case calc.ChipModelKey:
		add(i18n.T("Plan a B4 experiment"), func() { dialogs.Experiment(t.Session, study.ChipExperimentDesign()) })
	case calc.RadiusKey:
		add(i18n.T("Open an image"), func() { t.PickFile(i18n.T("Open an image"), importer.ImageExtensions, t.OpenImage) })
		add(i18n.T("Import points"), func() { t.importRows(k) })
		if k.Entries.Picture == (study.Picture{}) {
			add(i18n.T("Try a made-up image"), func() {
				t.Fail(calc.SetPicture(t.Study, i18n.T("A made-up image; its bar is 100 µm"), calc.MadeUpPicture(), true))
				t.Update()
			})
		}
	case calc.TurningKey:
		add(i18n.T("Record a pass"), func() { dialogs.WithDevice(t.Session, t.recordPass) })
		add(i18n.T("On the virtual lathe"), func() {
			choice := t.Settings.Wiring(lathe.Address)
			choice.Pace = 0
			t.recordPass(choice)
		})
		add(i18n.T("Import a recording"), func() {
			t.PickFile(i18n.T("Import a recording"), nil, func(path string) { t.ImportPass(path, nil) })
		})
	}
	overridden := func(in *calc.Input) bool { return in.Origin == calc.Typed && !math.IsNaN(in.OwnValue()) }
	clearing := func(which func(*calc.Input) bool) func() {
		return func() {
			t.change(k.Key, func(m *study.Model) {
				for _, in := range k.Inputs {
					if which(in) {
						delete(m.Inputs, in.Key)
					}
				}
			})
		}
	}
	if slices.ContainsFunc(k.Inputs, overridden) {
		add(i18n.T("Take from the study"), clearing(overridden))
	}
	if len(k.Entries.Inputs) > 0 || t.draft != nil {
		add(i18n.T("Reset the inputs"), clearing(func(*calc.Input) bool { return true }))
	}
	if !slices.Equal(labels, t.labels) || t.offering != t.blank.Visible() {
		t.labels, t.offering = labels, t.blank.Visible()
		t.makeButtons()
	}
}

func (t *Tab) makeButtons() {
	t.buttons.Objects, t.offers.Objects = nil, nil
	var row *fyne.Container
	for i, label := range t.labels {
		button := widget.NewButton(label, func() {
			t.Window.Canvas().Unfocus() // what is being typed counts, and may change the buttons
			if at := slices.Index(t.labels, label); at >= 0 {
				t.actions[at]()
			}
		})
		if t.offering && i < 3 {
			if t.offers.Add(button); i == 0 {
				button.Importance = widget.HighImportance
			}
			continue
		}
		wide := widgets.Font{Bold: true}.Width(label) > 175
		if row == nil || wide || len(row.Objects) == 2 {
			row = container.NewGridWithRows(1)
			t.buttons.Add(row)
		}
		if row.Add(button); wide {
			row = nil
		}
	}
}
