// Package usetab is the Use tab: a calculator on the study's laws, and studies
// side by side. It is part of the CutLab program, not a library.
package usetab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// Tab is the Use tab.
type Tab struct {
	*session.Session
	content, full, empty fyne.CanvasObject
	fields               *session.Fields
	factors              []study.Factor // that the form was made for
	levels               map[study.Factor]*widgets.Number
	form                 *fyne.Container
	results              *widgets.Blocks
	forceMap             *widgets.Graph
	notice               *widgets.Banner
	comparison           *comparison
}

// New builds the tab.
func New(d *session.Session) *Tab {
	t := &Tab{Session: d, form: container.NewVBox(), results: widgets.NewBlocks(), forceMap: dialogs.NewGraph(d), notice: widgets.NewBanner(), comparison: newComparison(d)}
	t.full = container.NewBorder(nil, t.notice, container.NewHBox(widgets.Wide(330, container.NewVScroll(t.form)), widgets.Wide(470, container.NewVScroll(t.results))), nil, t.forceMap)
	t.empty = widgets.Empty(i18n.T("No law yet"), widgets.NewText(i18n.T("Once the study has a law, this calculator gives the forces, the torque and the power for any cut."), widgets.Font{}),
		widgets.Primary(i18n.T("Record cuts"), nil, func() { d.Show(session.Traces) }))
	calculator := container.NewStack(t.full, t.empty)
	t.comparison.Hide()
	pages := widgets.NewSwitch([]string{i18n.T("Calculator"), i18n.T("Compare studies")}, func(i int) {
		widgets.SetVisible(calculator, i == 0)
		widgets.SetVisible(t.comparison.Container, i == 1)
		t.Refresh()
	})
	t.content = container.NewBorder(container.NewHBox(pages.Container), nil, nil, nil, container.NewStack(calculator, t.comparison.Container))
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Refresh applies the study's laws as they are now.
func (t *Tab) Refresh() {
	if t.comparison.Visible() {
		t.comparison.refresh()
		return
	}
	d := t.Data()
	u := analysis.Use(d, analysis.Analyse(d, analysis.Options{}))
	widgets.SetVisible(t.full, len(u.Fits) > 0)
	if widgets.SetVisible(t.empty, len(u.Fits) == 0); len(u.Fits) == 0 {
		return
	}
	if factors := study.Order(u.Levels, study.Levels{study.Speed: 0}); !slices.Equal(factors, t.factors) {
		t.factors = factors
		t.buildForm()
	}
	t.fields.Load()
	for f, field := range t.levels {
		if v, ok := u.Levels[f]; ok {
			field.Entry.SetPlaceHolder(f.Amount(v))
		}
	}
	warnings := wording.UsageWarnings(u)
	if len(warnings) > 0 {
		t.notice.Say(widgets.Caution, warnings[0])
		warnings = warnings[1:]
	} else {
		t.notice.Say(widgets.Plain, i18n.T("An empty level is the plan's middle one. A quantity appears once its inputs are given."))
	}
	t.results.Set(report.Usage(u, warnings)...)
	g, ok := figure.ForceMap(d.Setup, u)
	g.Simulated = d.Simulated()
	t.forceMap.Set(g)
	widgets.SetVisible(t.forceMap, ok)
}

func (t *Tab) buildForm() {
	type data = study.Data
	f, positive := t.NewFields(), widgets.Positive
	var levels []widgets.Row
	t.levels = map[study.Factor]*widgets.Number{}
	for _, factor := range t.factors {
		t.levels[factor] = f.Value(factor.Check, func(d *data) *float64 {
			if v, ok := d.Calculator.Levels[factor]; ok {
				return &v
			}
			return nil
		}, func(d *data, v *float64) { d.Calculator.Set(factor, v) })
		levels = append(levels, widgets.Row{Label: factor.Label(), Field: t.levels[factor].Container})
	}
	t.fields, t.form.Objects = f, []fyne.CanvasObject{
		widgets.Section(i18n.T("The cut"), widgets.Form(levels...)),
		widgets.Section(i18n.T("Machine"), widgets.Form(
			f.Number(i18n.T("Diameter D, mm"), positive, func(d *data) **float64 { return &d.Calculator.Diameter }),
			f.Number(i18n.T("Rated power, kW"), positive, func(d *data) **float64 { return &d.Calculator.Rating }),
			f.Number(i18n.T("Efficiency η (0.8)"), widgets.Between(0.05, 1), func(d *data) **float64 { return &d.Calculator.Efficiency }),
			f.Number(i18n.T("Wattmeter, kW"), positive, func(d *data) **float64 { return &d.Calculator.Wattmeter }))),
		widgets.Section(i18n.T("Normal force by theory"), widgets.Form(
			f.Number(i18n.T("Yield stress σ₀, MPa"), positive, func(d *data) **float64 { return &d.Calculator.Yield }),
			f.Number(i18n.T("Chip compression k"), positive, func(d *data) **float64 { return &d.Calculator.Compression }),
			f.Number(i18n.T("Polytropic exponent m"), widgets.Between(0.1, 5), func(d *data) **float64 { return &d.Calculator.Polytropic }))),
	}
	t.form.Refresh()
}
