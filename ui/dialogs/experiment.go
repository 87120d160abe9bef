package dialogs

import (
	"math/rand/v2"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/plan"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// factorRow is the fields of one factor of a plan. With no name it is not used.
type factorRow struct {
	*fyne.Container
	name      *widget.SelectEntry
	unit      *widgets.Entry
	low, high *widgets.Number
}

func factorNamed(name string) study.Factor {
	name = strings.TrimSpace(name)
	if i := slices.IndexFunc(study.Factors, func(f study.Factor) bool { return f.Symbol() == name }); i >= 0 {
		return study.Factors[i]
	}
	return study.Factor(name)
}

// experimentDialog describes a planned experiment, and says what it comes to as it changes.
type experimentDialog struct {
	*session.Session
	layout                                   study.Layout
	factors                                  []factorRow
	fixed                                    map[study.Factor]*widgets.Number
	name, others                             *widgets.Entry
	levels, axial, centre, repeats, psi      *widgets.Number
	forces, compression, roughness, shuffled *widget.Check
	notice                                   *widgets.Banner
}

// Experiment asks for a planned experiment, starting from a blueprint, and adds it to the plan.
func Experiment(d *session.Session, b study.ExperimentDesign) {
	v := &experimentDialog{Session: d, layout: b.Layout, notice: widgets.NewBanner(), fixed: map[study.Factor]*widgets.Number{}, name: widgets.NewEntry(b.Name, nil)}
	tick := func(label string, on bool) *widget.Check {
		return widgets.NewCheck(label, on, func(bool) { v.preview() })
	}
	v.levels, v.axial, v.centre = v.number(widgets.Count(5), float64(b.Levels)), v.number(widgets.Positive, b.Axial), v.number(widgets.Between(0, study.MaxRepeats), float64(b.Centre))
	v.repeats, v.psi, v.others = v.number(widgets.Count(study.MaxRepeats), float64(b.Repeats)), v.number(widgets.Between(0.01, 1), b.Reduction), widgets.NewEntry("", func(string) { v.preview() })
	v.name.PlaceHolder, v.axial.Entry.PlaceHolder, v.centre.Entry.PlaceHolder, v.psi.Entry.PlaceHolder = i18n.T("optional"), i18n.T("rotatable"), "0", i18n.T("optional")
	v.others.PlaceHolder = i18n.T("others, apart by semicolons")
	v.forces, v.compression, v.roughness = tick(i18n.T("Forces"), b.Forces), tick(study.Compression, slices.Contains(b.Responses, study.Compression)), tick("Ra", false)
	v.shuffled = tick(i18n.T("Random order"), true)
	var layouts []string
	for _, l := range study.Layouts {
		layouts = append(layouts, l.Name())
	}
	kind := widgets.NewChoice(layouts, slices.Index(study.Layouts, b.Layout), func(i int) {
		if v.layout = study.Layouts[i]; v.layout == study.Composite && v.centre.Entry.Text == "" {
			v.centre.Set(new(5.0))
		}
		v.preview()
	})
	options := widgets.Form(widgets.Row{Label: i18n.T("Plan"), Field: kind.Select}, widgets.Row{Label: i18n.T("Name"), Field: v.name},
		widgets.Row{Label: i18n.T("Levels of each factor"), Field: v.levels.Container}, widgets.Row{Label: i18n.T("Axial distance"), Field: v.axial.Container},
		widgets.Row{Label: i18n.T("Centre points"), Field: v.centre.Container}, widgets.Row{Label: i18n.T("Times the plan is made"), Field: v.repeats.Container},
		widgets.Row{Field: v.shuffled}, widgets.Row{Label: i18n.T("Responses"), Field: container.NewHBox(v.forces, v.compression, v.roughness)}, widgets.Row{Field: v.others},
		widgets.Row{Label: i18n.T("ψ, to fit on γ/ψ and φ/ψ"), Field: v.psi.Container})
	content := container.NewBorder(nil, v.notice, widgets.Wide(470, container.NewVScroll(options)), nil, container.NewPadded(container.NewVScroll(v.factorTable(b))))
	v.preview()
	d.Dialog(i18n.T("New planned experiment"), widgets.Within(fyne.NewSize(1040, 420), content), i18n.T("Cancel"), session.Action{Label: i18n.T("Add to the plan"), Do: v.accept})
	d.Documented("experiments")
}

func (v *experimentDialog) number(check func(float64) error, value float64) *widgets.Number {
	field := widgets.NewNumber(check, func(*float64) { v.preview() })
	if value != 0 {
		field.Set(&value)
	}
	return field
}

func (v *experimentDialog) factorTable(b study.ExperimentDesign) fyne.CanvasObject {
	var symbols []string
	held := container.NewGridWithRows(1)
	for _, f := range study.Factors {
		symbols, v.fixed[f] = append(symbols, f.Symbol()), v.number(f.Check, 0)
		if level, set := b.Fixed[f]; set {
			v.fixed[f].Set(&level)
		}
		held.Add(container.NewVBox(widgets.NewHint(f.Label()), v.fixed[f].Container))
	}
	table := container.NewVBox(container.NewGridWithRows(1, widgets.NewHint(i18n.T("Factor, by any name")), widgets.NewHint(i18n.T("Unit")), widgets.NewHint(i18n.T("Low level")), widgets.NewHint(i18n.T("High level"))))
	for i := range plan.MaxFactors {
		row := factorRow{name: widget.NewSelectEntry(symbols), unit: widgets.NewEntry("", nil), low: v.number(nil, 0), high: v.number(nil, 0)}
		if i < len(b.Variables) {
			row.name.Text = b.Variables[i].Factor.Symbol()
			row.low.Set(&b.Variables[i].Low)
			row.high.Set(&b.Variables[i].High)
		}
		row.name.OnChanged = func(string) { v.preview() }
		row.Container = container.NewGridWithRows(1, container.NewVBox(row.name), container.NewVBox(row.unit), row.low.Container, row.high.Container)
		widgets.SetVisible(row.Container, i < 4)
		v.factors = append(v.factors, row)
		table.Add(row.Container)
	}
	more := widget.NewButtonWithIcon(i18n.T("Another factor"), theme.ContentAddIcon(), func() {
		if i := slices.IndexFunc(v.factors, func(r factorRow) bool { return !r.Visible() }); i >= 0 {
			v.factors[i].Show()
		}
	})
	return container.NewVBox(table, container.NewHBox(more), widgets.NewText(i18n.T("Held fixed in every run"), widgets.Font{Bold: true}), held)
}

// series reads the fields.
func (v *experimentDialog) series() (study.Series, []string, error) {
	good := true
	read := func(field *widgets.Number) float64 {
		value, ok := field.Value()
		if good = good && ok; value == nil {
			return 0
		}
		return *value
	}
	b := study.ExperimentDesign{Name: strings.TrimSpace(v.name.Text), Levels: int(read(v.levels)), Axial: read(v.axial), Centre: int(read(v.centre)), Repeats: int(read(v.repeats)),
		Fixed: study.Levels{}, Forces: v.forces.Checked, Experiment: study.Experiment{Layout: v.layout, Reduction: read(v.psi)}}
	for _, row := range v.factors {
		f := factorNamed(row.name.Text)
		standard := slices.Contains(study.Factors, f)
		if row.unit.SetPlaceHolder(f.Unit()); standard {
			row.unit.Set("")
		}
		if widgets.SetEnabled(row.unit, !standard); f == "" {
			continue
		} else if row.low.Entry.Text == "" || row.high.Entry.Text == "" {
			return study.Series{}, nil, i18n.Errorf("%s needs a low and a high level", f.Symbol())
		}
		b.Variables = append(b.Variables, study.Variable{Factor: f, Unit: i18n.Excerpt(strings.TrimSpace(row.unit.Text)), Low: read(row.low), High: read(row.high)})
	}
	for f, field := range v.fixed {
		varied := slices.ContainsFunc(b.Variables, func(variable study.Variable) bool { return variable.Factor == f })
		field.Entry.SetPlaceHolder(map[bool]string{true: i18n.T("changes")}[varied])
		if widgets.SetEnabled(field.Entry, !varied); !varied && strings.TrimSpace(field.Entry.Text) != "" {
			b.Fixed[f] = read(field)
		}
	}
	for _, box := range []*widget.Check{v.compression, v.roughness} {
		if box.Checked {
			b.Responses = append(b.Responses, box.Text)
		}
	}
	for name := range strings.SplitSeq(v.others.Text, ";") {
		if name = strings.TrimSpace(name); name != "" {
			b.Responses = append(b.Responses, name)
		}
	}
	switch {
	case !good:
		return study.Series{}, nil, i18n.Errorf("a marked field is wrong")
	case !b.Forces && len(b.Responses) == 0:
		return study.Series{}, nil, i18n.Errorf("choose at least one response")
	case v.shuffled.Checked:
		b.Seed = 1 + rand.Uint64N(1<<32)
	}
	return b.Series()
}

func (v *experimentDialog) preview() {
	widgets.SetEnabled(v.levels.Entry, v.layout == study.Factorial)
	widgets.SetEnabled(v.axial.Entry, v.layout == study.Composite)
	if series, notes, err := v.series(); !v.notice.Fail(err) {
		if notes = slices.Insert(notes, 0, i18n.T("Runs: %d.", len(series.Runs))); v.Data().Plan.Untouched() {
			notes = append(notes, i18n.T("They take the place of the lab manual's series, which have no cuts."))
		}
		v.notice.Say(widgets.Plain, strings.Join(notes, " "))
	}
}

func (v *experimentDialog) accept() bool {
	series, _, err := v.series()
	if v.notice.Fail(err) || v.notice.Fail(v.Try(func(d *study.Data) error {
		d.Plan.AddExperiment(series)
		return nil
	})) {
		return false
	}
	v.Post(func() { v.ShowExperiment(v.Data().Plan.Series[len(v.Data().Plan.Series)-1].Experiment.ID) })
	return true
}

// UsualExperimentDesign returns the plan that the dialog starts from: forces over t, S and V.
func UsualExperimentDesign() study.ExperimentDesign {
	return study.ExperimentDesign{Levels: 2, Centre: 3, Repeats: 1, Forces: true, Fixed: study.Levels{study.Rake: 0, study.PlanAngle: 45}, Experiment: study.Experiment{Layout: study.Factorial,
		Variables: []study.Variable{{Factor: study.Depth, Low: 1, High: 2}, {Factor: study.Feed, Low: 0.1, High: 0.3}, {Factor: study.Speed, Low: 80, High: 160}}}}
}
