package dialogs

import (
	"math/rand/v2"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc/surface"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// mostFactorialLevels is the most levels of a factor that a full factorial plan takes.
const mostFactorialLevels = 5

// experimentDialog describes a planned experiment, and says what it comes to as it changes.
type experimentDialog struct {
	*session.Session
	layout    study.Layout
	name      *widgets.Entry
	levels    *widgets.Number
	axial     *widgets.Number
	centre    *widgets.Number
	repeats   *widgets.Number
	shuffled  *widget.Check
	reduction *widgets.Number
	factors   *factorTable
	notice    *widgets.Banner

	// The responses.
	forces      *widget.Check
	compression *widget.Check
	roughness   *widget.Check
	others      *widgets.Entry
}

// Experiment asks for a planned experiment, starting from a design, and adds it to the plan.
func Experiment(s *session.Session, design study.ExperimentDesign) {
	v := &experimentDialog{Session: s, layout: design.Layout, notice: widgets.NewBanner()}
	v.buildPlanFields(design)
	v.buildResponseFields(design)
	v.factors = newFactorTable(design, v.preview)
	v.preview()

	options := widgets.FixedWidth(470, container.NewVScroll(v.optionsForm()))
	factors := container.NewPadded(container.NewVScroll(v.factors.content))
	content := widgets.FixedMinSize(fyne.NewSize(1040, 420), container.NewBorder(nil, v.notice, options, nil, factors))
	add := session.Action{Label: i18n.T("Add to the plan"), Do: v.accept}
	s.Dialog(i18n.T("New planned experiment"), content, i18n.T("Cancel"), add)
	s.Documented(surface.Page)
}

// NewReductionField returns the field of a material's reduction of area ψ. With 0 it is empty.
func NewReductionField(reduction float64, changed func()) *widgets.Number {
	field := newDesignField(widgets.Between(0.01, 1), reduction, changed)
	field.Entry.PlaceHolder = i18n.T("optional")
	return field
}

// newDesignField returns the field of a design's number. With 0 it is empty.
func newDesignField(check func(float64) error, value float64, changed func()) *widgets.Number {
	field := widgets.NewNumber(check, func(*float64) { changed() })
	if value != 0 {
		field.Set(&value)
	}
	return field
}

func (v *experimentDialog) buildPlanFields(design study.ExperimentDesign) {
	v.name = widgets.NewEntry(design.Name, nil)
	v.name.PlaceHolder = i18n.T("optional")
	v.levels = newDesignField(widgets.WholeUpTo(mostFactorialLevels), float64(design.Levels), v.preview)
	v.axial = newDesignField(widgets.Positive, design.Axial, v.preview)
	v.axial.Entry.PlaceHolder = i18n.T("rotatable")
	v.centre = newDesignField(widgets.Between(0, study.MaxRepeats), float64(design.Centre), v.preview)
	v.centre.Entry.PlaceHolder = "0"
	v.repeats = newDesignField(widgets.WholeUpTo(study.MaxRepeats), float64(design.Repeats), v.preview)
	v.shuffled = v.newTick(i18n.T("Random order"), true)
	v.reduction = NewReductionField(design.Reduction, v.preview)
}

func (v *experimentDialog) buildResponseFields(design study.ExperimentDesign) {
	v.forces = v.newTick(i18n.T("Forces"), design.Forces)
	v.compression = v.newTick(study.Compression, slices.Contains(design.Responses, study.Compression))
	v.roughness = v.newTick("Ra", false)
	v.others = widgets.NewEntry("", func(string) { v.preview() })
	v.others.PlaceHolder = i18n.T("others, apart by semicolons")
}

func (v *experimentDialog) newTick(label string, on bool) *widget.Check {
	return widgets.NewCheck(label, on, func(bool) { v.preview() })
}

func (v *experimentDialog) optionsForm() fyne.CanvasObject {
	var names []string
	for _, layout := range study.Layouts {
		names = append(names, layout.Name())
	}
	layouts := widgets.NewChoice(names, slices.Index(study.Layouts, v.layout), v.chooseLayout)

	return widgets.Form(
		widgets.Row{Label: i18n.T("Plan"), Field: layouts.Select},
		widgets.Row{Label: i18n.T("Name"), Field: v.name},
		widgets.Row{Label: i18n.T("Levels of each factor"), Field: v.levels.Container},
		widgets.Row{Label: i18n.T("Axial distance"), Field: v.axial.Container},
		widgets.Row{Label: i18n.T("Centre points"), Field: v.centre.Container},
		widgets.Row{Label: i18n.T("Times the plan is made"), Field: v.repeats.Container},
		widgets.Row{Field: v.shuffled},
		widgets.Row{Label: i18n.T("Responses"), Field: container.NewHBox(v.forces, v.compression, v.roughness)},
		widgets.Row{Field: v.others},
		widgets.Row{Label: i18n.T("ψ, to fit on γ/ψ and φ/ψ"), Field: v.reduction.Container},
	)
}

func (v *experimentDialog) chooseLayout(i int) {
	v.layout = study.Layouts[i]
	if v.layout == study.Composite && v.centre.Entry.Text == "" {
		v.centre.Set(new(float64(surface.CompositeCentrePoints)))
	}
	v.preview()
}

// designReader reads a design's fields, and remembers whether any was wrong.
type designReader struct{ anyWrong bool }

// read returns a field's number, or 0 if it is empty or wrong.
func (r *designReader) read(field *widgets.Number) float64 {
	value, valid := field.Value()
	if !valid {
		r.anyWrong = true
	}
	if value == nil {
		return 0
	}
	return *value
}

// series lays out the experiment that the fields describe, with notes on it.
func (v *experimentDialog) series() (series study.Series, notes []string, err error) {
	var fields designReader
	design := study.ExperimentDesign{
		Name:    strings.TrimSpace(v.name.Text),
		Levels:  int(fields.read(v.levels)),
		Axial:   fields.read(v.axial),
		Centre:  int(fields.read(v.centre)),
		Repeats: int(fields.read(v.repeats)),
		Forces:  v.forces.Checked,
		Experiment: study.Experiment{
			Layout:    v.layout,
			Reduction: fields.read(v.reduction),
			Responses: v.typedResponses(),
		},
	}
	design.Variables, err = v.factors.variables(&fields)
	if err != nil {
		return series, nil, err
	}
	design.Fixed = v.factors.fixedLevels(&fields)
	if v.shuffled.Checked {
		design.Seed = 1 + rand.Uint64N(1<<32) // 0 would keep the standard order
	}

	if fields.anyWrong {
		return series, nil, i18n.Errorf("a marked field is wrong")
	}
	if !design.Forces && len(design.Responses) == 0 {
		return series, nil, i18n.Errorf("choose at least one response")
	}
	return design.Series()
}

func (v *experimentDialog) typedResponses() []string {
	var responses []string
	for _, box := range []*widget.Check{v.compression, v.roughness} {
		if box.Checked {
			responses = append(responses, box.Text)
		}
	}
	for typed := range strings.SplitSeq(v.others.Text, ";") {
		if name := strings.TrimSpace(typed); name != "" {
			responses = append(responses, name)
		}
	}
	return responses
}

// preview enables the fields that apply, and says how many runs they make or what is wrong.
func (v *experimentDialog) preview() {
	widgets.SetEnabled(v.levels.Entry, v.layout == study.Factorial)
	widgets.SetEnabled(v.axial.Entry, v.layout == study.Composite)
	v.factors.enableFields()

	series, notes, err := v.series()
	if err != nil {
		v.notice.ShowError(err)
		return
	}
	sentences := append([]string{i18n.T("Runs: %d.", len(series.Runs))}, notes...)
	if v.Data().Plan.Untouched() {
		sentences = append(sentences, i18n.T("They take the place of the lab manual's series, which have no cuts."))
	}
	v.notice.ShowMessage(widgets.Info, strings.Join(sentences, " "))
}

func (v *experimentDialog) accept() (done bool) {
	series, _, err := v.series()
	if err == nil {
		err = v.Try(func(d *study.Data) error {
			d.Plan.AddExperiment(series)
			return nil
		})
	}
	if err != nil {
		v.notice.ShowError(err)
		return false
	}
	v.notice.Hide()

	v.Post(func() {
		all := v.Data().Plan.Series
		added := all[len(all)-1]
		v.ShowExperiment(added.Experiment.ID)
	})
	return true
}
