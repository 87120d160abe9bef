package modelstab

import (
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// materials returns the lists of work and tool materials, which fill in their inputs.
func (f *form) materials() fyne.CanvasObject {
	rows, model := container.NewVBox(), f.k.Key
	for _, tool := range []bool{false, true} {
		var all []calc.Material
		chosen := -1
		list := widgets.NewChoice(nil, -1, func(i int) {
			chosen = i
			f.useMaterial(model, all[i])
		})
		f.loaders = append(f.loaders, func(k *calc.Case) {
			var names []string
			all = calc.Materials(f.Settings.Materials, tool)
			for _, m := range all {
				if names = append(names, m.Name); !m.Typical {
					names[len(names)-1] = "★ " + m.Name
				}
			}
			if chosen < 0 || chosen >= len(all) || !k.Has(all[chosen]) {
				chosen = slices.IndexFunc(all, k.Has)
			}
			list.Set(names, chosen)
		})
		edit := widget.NewButtonWithIcon("", theme.DocumentCreateIcon(), func() {
			m := calc.Material{Tool: tool}
			if chosen >= 0 {
				m = all[chosen]
			}
			f.editMaterial(model, m)
		})
		rows.Add(container.NewBorder(nil, nil, widgets.Wide(86, label(i18n.Sentence(map[bool]string{false: i18n.T("work"), true: i18n.T("tool")}[tool]))), edit, list.Select))
	}
	rows.Add(widgets.NewHint(i18n.T("Listed values are typical handbook ones; ★ marks your own.")))
	return rows
}

func (t *Tab) useMaterial(model study.ModelKey, material calc.Material) {
	t.change(model, func(m *study.Model) {
		inputs := study.Inputs{}
		maps.Copy(inputs, m.Inputs)
		maps.Copy(inputs, material.Inputs())
		m.Inputs = inputs
	})
}

// editMaterial keeps a material among the user's own, for every study. Under a
// listed name it takes that one's place, and under a new name it is added.
func (t *Tab) editMaterial(model study.ModelKey, m calc.Material) {
	name, problem := widgets.NewEntry(m.Name, nil), widgets.NewBanner()
	conductivity, diffusivity := widgets.NewNumber(widgets.Between(0.01, 5000), nil), widgets.NewNumber(widgets.Between(0.01, 5000), nil)
	if m.Name != "" {
		conductivity.Set(&m.Conductivity)
		diffusivity.Set(&m.Diffusivity)
	}
	forget := func(name string) {
		t.Settings.Materials = slices.DeleteFunc(t.Settings.Materials, func(old calc.Material) bool { return old.Name == name && old.Tool == m.Tool })
	}
	actions := []session.Action{{Label: i18n.T("Keep and use"), Do: func() bool {
		own := calc.Material{Name: strings.TrimSpace(name.Text), Tool: m.Tool}
		var first, second bool
		own.Conductivity, first = conductivity.Required()
		if own.Diffusivity, second = diffusivity.Required(); own.Name == "" {
			return !problem.Fail(i18n.Errorf("give the material a name"))
		} else if !first || !second {
			return false
		}
		forget(own.Name)
		t.Settings.Materials = append(t.Settings.Materials, own)
		t.SaveSettings()
		t.useMaterial(model, own)
		return true
	}}}
	if m.Name != "" && !m.Typical {
		actions = slices.Insert(actions, 0, session.Action{Label: i18n.T("Remove"), Do: func() bool {
			forget(m.Name)
			t.SaveSettings()
			t.Refresh()
			return true
		}})
	}
	t.Dialog(i18n.T("Material"), widgets.Wide(520, container.NewVBox(widgets.Form(widgets.Row{Label: i18n.T("Name"), Field: name},
		widgets.Row{Label: i18n.T("Conductivity, W/(m·K)"), Field: conductivity.Container}, widgets.Row{Label: i18n.T("Diffusivity, mm²/s"), Field: diffusivity.Container}),
		widgets.NewHint(i18n.T("It is kept for all your studies. A new name adds a material; a listed one takes its place.")), problem)), i18n.T("Cancel"), actions...)
}
