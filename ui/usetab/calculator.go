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

const (
	formWidth    = 330
	resultsWidth = 470
)

// calculator applies the study's laws to a cut that the user describes.
type calculator struct {
	*fyne.Container
	session *session.Session

	withLaw, empty fyne.CanvasObject
	form           *fyne.Container
	results        *widgets.Blocks
	forceMap       *widgets.Graph
	notice         *widgets.Banner

	factors []study.Factor // that the form was made for
	fields  *session.Fields
	levels  map[study.Factor]*widgets.Number
}

func newCalculator(s *session.Session) *calculator {
	c := &calculator{
		session:  s,
		form:     container.NewVBox(),
		results:  widgets.NewBlocks(),
		forceMap: dialogs.NewGraph(s),
		notice:   widgets.NewBanner(),
	}

	left := container.NewHBox(
		widgets.FixedWidth(formWidth, container.NewVScroll(c.form)),
		widgets.FixedWidth(resultsWidth, container.NewVScroll(c.results)))
	c.withLaw = container.NewBorder(nil, c.notice, left, nil, c.forceMap)

	advice := i18n.T("Once the study has a law, " +
		"this calculator gives the forces, the torque and the power for any cut.")
	record := widgets.NewPrimaryButton(i18n.T("Record cuts"), nil, func() { s.Show(session.Traces) })
	c.empty = widgets.EmptyState(i18n.T("No law yet"), widgets.NewText(advice, widgets.Font{}), record)

	c.Container = container.NewStack(c.withLaw, c.empty)
	return c
}

func (c *calculator) update() {
	d := c.session.Data()
	usage := analysis.Use(d, analysis.Analyse(d, analysis.Options{}))
	hasLaw := len(usage.Fits) > 0
	widgets.SetVisible(c.withLaw, hasLaw)
	widgets.SetVisible(c.empty, !hasLaw)
	if !hasLaw {
		return
	}

	c.showInputs(usage.Levels)
	c.showResults(usage)

	graph, mapped := figure.ForceMap(d.Setup, usage)
	graph.Simulated = d.Simulated()
	c.forceMap.Set(graph)
	widgets.SetVisible(c.forceMap, mapped)
}

// showInputs fills the form. An empty level shows the one that is used in its place.
func (c *calculator) showInputs(used study.Levels) {
	factors := study.Order(used, study.Levels{study.Speed: 0}) // power needs the speed, even if the law does not
	if !slices.Equal(factors, c.factors) {
		c.buildForm(factors)
	}

	c.fields.Load()
	for factor, field := range c.levels {
		if level, known := used[factor]; known {
			field.Entry.SetPlaceHolder(factor.Amount(level))
		}
	}
}

// showResults puts the first warning in the banner, and the others under the tables.
func (c *calculator) showResults(usage analysis.Usage) {
	warnings := wording.UsageWarnings(usage)
	if len(warnings) == 0 {
		hint := i18n.T("An empty level is the plan's middle one. A quantity appears once its inputs are given.")
		c.notice.ShowMessage(widgets.Info, hint)
	} else {
		c.notice.ShowMessage(widgets.Warning, warnings[0])
		warnings = warnings[1:]
	}
	c.results.Set(report.Usage(usage, warnings)...)
}

func (c *calculator) buildForm(factors []study.Factor) {
	c.factors = factors
	c.fields = c.session.NewFields()
	c.levels = map[study.Factor]*widgets.Number{}

	var levelRows []widgets.Row
	for _, factor := range factors {
		c.levels[factor] = c.newLevelField(factor)
		levelRows = append(levelRows, widgets.Row{Label: factor.Label(), Field: c.levels[factor].Container})
	}

	c.form.Objects = []fyne.CanvasObject{
		widgets.Section(i18n.T("The cut"), widgets.Form(levelRows...)),
		widgets.Section(i18n.T("Machine"), machineForm(c.fields)),
		widgets.Section(i18n.T("Normal force by theory"), theoryForm(c.fields)),
	}
	c.form.Refresh()
}

func (c *calculator) newLevelField(factor study.Factor) *widgets.Number {
	get := func(d *study.Data) *float64 {
		if level, entered := d.Calculator.Levels[factor]; entered {
			return &level
		}
		return nil
	}
	set := func(d *study.Data, level *float64) { d.Calculator.Set(factor, level) }
	return c.fields.Value(factor.Check, get, set)
}

func machineForm(fields *session.Fields) fyne.CanvasObject {
	return widgets.Form(
		fields.Number(i18n.T("Diameter D, mm"), widgets.Positive,
			func(d *study.Data) **float64 { return &d.Calculator.Diameter }),
		fields.Number(i18n.T("Rated power, kW"), widgets.Positive,
			func(d *study.Data) **float64 { return &d.Calculator.Rating }),
		fields.Number(i18n.T("Efficiency η (0.8)"), widgets.Between(0.05, 1),
			func(d *study.Data) **float64 { return &d.Calculator.Efficiency }),
		fields.Number(i18n.T("Wattmeter, kW"), widgets.Positive,
			func(d *study.Data) **float64 { return &d.Calculator.Wattmeter }),
	)
}

func theoryForm(fields *session.Fields) fyne.CanvasObject {
	return widgets.Form(
		fields.Number(i18n.T("Yield stress σ₀, MPa"), widgets.Positive,
			func(d *study.Data) **float64 { return &d.Calculator.Yield }),
		fields.Number(i18n.T("Chip compression k"), widgets.Positive,
			func(d *study.Data) **float64 { return &d.Calculator.Compression }),
		fields.Number(i18n.T("Polytropic exponent m"), widgets.Between(0.1, 5),
			func(d *study.Data) **float64 { return &d.Calculator.Polytropic }),
	)
}
