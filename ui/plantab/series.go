package plantab

import (
	"slices"

	"fyne.io/fyne/v2/container"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// editSeries opens the dialog for a series; the index after the last adds one.
func editSeries(d *session.Session, index int) {
	all := d.Data().Plan.Series
	design, title := study.Design{Factor: study.Speed, Fixed: study.UsualLevels(), Repeats: 3}, i18n.T("New series")
	if index < len(all) {
		design, title = all[index].Design(), i18n.T("Series %d: %s", index+1, i18n.Excerpt(all[index].Title()))
	}
	name, levels, problem := widgets.NewEntry(design.Name, nil), widgets.NewEntry(i18n.List(design.Levels), nil), widgets.NewBanner()
	name.PlaceHolder, levels.PlaceHolder = i18n.T("optional"), i18n.List([]float64{0.5, 1, 1.5})
	repeats := widgets.NewNumber(widgets.Count(study.MaxRepeats), nil).Set(new(float64(design.Repeats)))
	rows := []widgets.Row{{Label: i18n.T("Name"), Field: name}, {Label: i18n.T("Cuts in each run"), Field: repeats.Container}}

	fixed := map[study.Factor]*widgets.Number{}
	if design.Factor != "" { // the runs of a series with no factor are changed in the grid
		var names []string
		var fixedRows []widgets.Row
		factors := study.Order(study.UsualLevels(), design.Fixed, study.Levels{study.Speed: 0, design.Factor: 0})
		for _, f := range factors {
			names, fixed[f] = append(names, f.Name()+" "+f.Label()), widgets.NewNumber(f.Check, nil)
			if v, ok := design.Fixed[f]; ok {
				fixed[f].Set(&v)
			}
			fixedRows = append(fixedRows, widgets.Row{Label: i18n.T("Fixed %s", f.Label()), Field: fixed[f].Container})
		}
		vary := func(i int) {
			design.Factor = factors[i]
			for f, field := range fixed {
				if field.Entry.PlaceHolder = ""; f == design.Factor {
					field.Set(nil).Entry.PlaceHolder = i18n.T("changes")
				} else if f == study.Speed {
					field.Entry.PlaceHolder = i18n.T("from the set-up")
				}
				widgets.SetEnabled(field.Entry, f != design.Factor)
			}
		}
		chosen := slices.Index(factors, design.Factor)
		vary(chosen)
		rows = slices.Concat(rows, []widgets.Row{{Label: i18n.T("What changes"), Field: widgets.NewChoice(names, chosen, vary).Select},
			{Label: i18n.T("Its levels"), Field: levels}}, fixedRows)
	}

	actions := []session.Action{{Label: i18n.T("Apply"), Do: func() bool {
		count, ok := repeats.Required()
		design.Name, design.Repeats, design.Fixed = name.Text, int(count), study.Levels{}
		for f, field := range fixed {
			v, good := field.Value()
			if ok = ok && good; v != nil {
				design.Fixed[f] = *v
			}
		}
		var err error
		if design.Levels, err = i18n.ParseList(levels.Text); problem.Fail(err) || !ok {
			return false
		}
		return !problem.Fail(d.Try(func(data *study.Data) error { return data.Plan.SetSeries(index, design) }))
	}}}
	if index < len(all) {
		actions = slices.Insert(actions, 0, session.Action{Label: i18n.T("Remove series"), Do: func() bool {
			return !problem.Fail(d.Try(func(data *study.Data) error { return data.Plan.RemoveSeries(index) }))
		}})
	}
	d.Dialog(title, widgets.Wide(520, container.NewVBox(widgets.Form(rows...), problem)), i18n.T("Cancel"), actions...)
}
