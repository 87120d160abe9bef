package plantab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// seriesDialog changes one series, or makes a new one.
type seriesDialog struct {
	*session.Session
	index  int
	design study.Design

	name    *widgets.Entry
	levels  *widgets.Entry
	repeats *widgets.Number
	fixed   map[study.Factor]*widgets.Number
	problem *widgets.Banner
}

// editSeries opens the dialog for a series; the index after the last adds one.
func editSeries(s *session.Session, index int) {
	v := &seriesDialog{
		Session: s,
		index:   index,
		design:  study.Design{Factor: study.Speed, Fixed: study.UsualLevels(), Repeats: 3},
		fixed:   map[study.Factor]*widgets.Number{},
		problem: widgets.NewBanner(),
	}
	title := i18n.T("New series")
	var actions []session.Action
	if all := s.Data().Plan.Series; index < len(all) {
		v.design = all[index].Design()
		title = i18n.T("Series %d: %s", index+1, i18n.Excerpt(all[index].Title()))
		actions = append(actions, session.Action{Label: i18n.T("Remove series"), Do: v.remove})
	}
	actions = append(actions, session.Action{Label: i18n.T("Apply"), Do: v.apply})
	s.Dialog(title, widgets.FixedWidth(520, container.NewVBox(v.form(), v.problem)), i18n.T("Cancel"), actions...)
}

func (v *seriesDialog) form() fyne.CanvasObject {
	v.name = widgets.NewEntry(v.design.Name, nil)
	v.name.PlaceHolder = i18n.T("optional")
	v.levels = widgets.NewEntry(i18n.List(v.design.Levels), nil)
	v.levels.PlaceHolder = i18n.List([]float64{0.5, 1, 1.5})
	v.repeats = widgets.NewNumber(widgets.WholeUpTo(study.MaxRepeats), nil)
	v.repeats.Set(new(float64(v.design.Repeats)))

	rows := []widgets.Row{
		{Label: i18n.T("Name"), Field: v.name},
		{Label: i18n.T("Cuts in each run"), Field: v.repeats.Container},
	}
	if v.design.Factor != "" { // the runs of a series with no factor are changed in the grid
		rows = append(rows, v.factorRows()...)
	}
	return widgets.Form(rows...)
}

// factorRows returns the rows for the factor that changes, its levels, and each fixed factor.
func (v *seriesDialog) factorRows() []widgets.Row {
	factors := study.Order(study.UsualLevels(), v.design.Fixed, study.Levels{study.Speed: 0, v.design.Factor: 0})
	var names []string
	var fixedRows []widgets.Row
	for _, f := range factors {
		names = append(names, f.Name()+" "+f.Label())
		v.fixed[f] = widgets.NewNumber(f.Check, nil)
		if level, ok := v.design.Fixed[f]; ok {
			v.fixed[f].Set(&level)
		}
		fixedRows = append(fixedRows, widgets.Row{Label: i18n.T("Fixed %s", f.Label()), Field: v.fixed[f].Container})
	}
	v.vary(v.design.Factor)

	varied := widgets.NewChoice(names, slices.Index(factors, v.design.Factor), func(i int) { v.vary(factors[i]) })
	rows := []widgets.Row{
		{Label: i18n.T("What changes"), Field: varied.Select},
		{Label: i18n.T("Its levels"), Field: v.levels},
	}
	return append(rows, fixedRows...)
}

// vary makes a factor the one that changes, which then has no fixed level.
func (v *seriesDialog) vary(varied study.Factor) {
	v.design.Factor = varied
	for f, field := range v.fixed {
		switch f {
		case varied:
			field.Set(nil)
			field.Entry.PlaceHolder = i18n.T("changes")
		case study.Speed:
			field.Entry.PlaceHolder = i18n.T("from the set-up")
		default:
			field.Entry.PlaceHolder = ""
		}
		widgets.SetEnabled(field.Entry, f != varied)
	}
}

// apply reports whether the form could be stored. If not, it shows why.
func (v *seriesDialog) apply() bool {
	repeats, valid := v.repeats.Required()
	v.design.Name = v.name.Text
	v.design.Repeats = int(repeats)
	v.design.Fixed = study.Levels{}
	for f, field := range v.fixed {
		level, ok := field.Value()
		valid = valid && ok
		if level != nil {
			v.design.Fixed[f] = *level
		}
	}

	var err error
	v.design.Levels, err = i18n.ParseList(v.levels.Text)
	if err == nil && valid {
		err = v.TryLevels(func(d *study.Data) error { return d.Plan.SetSeries(v.index, v.design) })
	}
	v.problem.ShowError(err)
	return err == nil && valid
}

func (v *seriesDialog) remove() bool {
	err := v.Try(func(d *study.Data) error { return d.Plan.RemoveSeries(v.index) })
	v.problem.ShowError(err)
	return err == nil
}
