package modelstab

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/calc/material"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// The bounds of a conductivity in W/(m·K) and of a diffusivity in mm²/s: from under air's to over diamond's.
const (
	leastProperty = 0.01
	mostProperty  = 5000
)

// materialList is the list of work materials or of tool materials. Choosing one fills in its inputs.
type materialList struct {
	tab   *Tab
	model study.ModelKey
	tool  bool
	list  *widgets.Choice

	listed []material.Material
	chosen int // −1 if the inputs are no listed material's
}

func (f *form) materialRows() fyne.CanvasObject {
	return container.NewVBox(
		f.materialRow(i18n.T("work"), false),
		f.materialRow(i18n.T("tool"), true),
		widgets.NewHint(i18n.T("Listed values are typical handbook ones; ★ marks your own.")),
	)
}

func (f *form) materialRow(name string, tool bool) fyne.CanvasObject {
	m := &materialList{tab: f.tab, model: f.model, tool: tool, chosen: -1}
	m.list = widgets.NewChoice(nil, -1, func(i int) {
		m.chosen = i
		m.use(m.listed[i])
	})
	f.updates = append(f.updates, m.update)

	label := widgets.FixedWidth(86, newLabel(i18n.Sentence(name)))
	edit := widget.NewButtonWithIcon("", theme.DocumentCreateIcon(), m.edit)
	return container.NewBorder(nil, nil, label, edit, m.list.Select)
}

func (m *materialList) update(k *calc.Case) {
	m.listed = material.List(m.tab.Settings.Materials, m.tool)
	var names []string
	for _, one := range m.listed {
		if one.Typical {
			names = append(names, one.Name)
		} else {
			names = append(names, "★ "+one.Name)
		}
	}

	// Two materials may agree in the inputs that a calculator has, so the user's choice stays while it fits.
	inUse := func(one material.Material) bool { return hasValues(k, one.Inputs()) }
	stillFits := m.chosen >= 0 && m.chosen < len(m.listed) && inUse(m.listed[m.chosen])
	if !stillFits {
		m.chosen = slices.IndexFunc(m.listed, inUse)
	}
	m.list.Set(names, m.chosen)
}

// hasValues reports whether a case agrees with those of some inputs that it has.
func hasValues(k *calc.Case, values study.Inputs) bool {
	for key, value := range values {
		if in := k.Input(key); in != nil && *in.Value != value {
			return false
		}
	}
	return true
}

func (m *materialList) use(chosen material.Material) {
	m.tab.change(m.model, func(entries *study.Model) {
		for key, value := range chosen.Inputs() {
			entries.Inputs.Set(key, &value)
		}
	})
}

// materialDialog keeps a material among the user's own, for every study. Under
// a listed name it takes that one's place, and under a new name it is added.
type materialDialog struct {
	*materialList
	name         *widgets.Entry
	conductivity *widgets.Number
	diffusivity  *widgets.Number
	problem      *widgets.Banner
}

// edit opens the dialog, at the chosen material if there is one.
func (m *materialList) edit() {
	possible := widgets.Between(leastProperty, mostProperty)
	d := &materialDialog{
		materialList: m,
		name:         widgets.NewEntry("", nil),
		conductivity: widgets.NewNumber(possible, nil),
		diffusivity:  widgets.NewNumber(possible, nil),
		problem:      widgets.NewBanner(),
	}

	var actions []session.Action
	if m.chosen >= 0 {
		chosen := m.listed[m.chosen]
		d.name.Set(chosen.Name)
		d.conductivity.Set(&chosen.Conductivity)
		d.diffusivity.Set(&chosen.Diffusivity)
		if !chosen.Typical {
			remove := func() bool { return d.remove(chosen) }
			actions = append(actions, session.Action{Label: i18n.T("Remove"), Do: remove})
		}
	}
	actions = append(actions, session.Action{Label: i18n.T("Keep and use"), Do: d.keep})

	fields := widgets.Form(
		widgets.Row{Label: i18n.T("Name"), Field: d.name},
		widgets.Row{Label: i18n.T("Conductivity, W/(m·K)"), Field: d.conductivity.Container},
		widgets.Row{Label: i18n.T("Diffusivity, mm²/s"), Field: d.diffusivity.Container},
	)
	hint := widgets.NewHint(i18n.T("It is kept for all your studies. " +
		"A new name adds a material; a listed one takes its place."))
	content := widgets.FixedWidth(520, container.NewVBox(fields, hint, d.problem))
	m.tab.Dialog(i18n.T("Material"), content, i18n.T("Cancel"), actions...)
}

func (d *materialDialog) keep() (done bool) {
	name := strings.TrimSpace(d.name.Text)
	conductivity, hasConductivity := d.conductivity.Required()
	diffusivity, hasDiffusivity := d.diffusivity.Required()
	if name == "" {
		d.problem.ShowError(i18n.Errorf("give the material a name"))
		return false
	}
	if !hasConductivity || !hasDiffusivity {
		return false
	}

	own := material.Material{Name: name, Tool: d.tool, Conductivity: conductivity, Diffusivity: diffusivity}
	settings := d.tab.Settings
	settings.Materials = slices.DeleteFunc(settings.Materials, own.SameAs)
	settings.Materials = append(settings.Materials, own)
	d.tab.SaveSettings()
	d.use(own)
	return true
}

func (d *materialDialog) remove(own material.Material) (done bool) {
	settings := d.tab.Settings
	settings.Materials = slices.DeleteFunc(settings.Materials, own.SameAs)
	d.tab.SaveSettings()
	d.tab.Refresh()
	return true
}
