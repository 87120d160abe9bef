// Package fittab is the Fit tab: the graphs, the law, its working and its tests.
// It is part of the CutLab program, not a library.
package fittab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/desk"
	"cutlab/ui/dialogs"
	"cutlab/ui/widgets"
)

// Tab is the Fit tab.
type Tab struct {
	*desk.Desk
	content, full, empty fyne.CanvasObject

	component  study.Component
	components *widgets.Switch
	method     *widgets.Choice
	law        *widgets.Text
	advice     *widgets.Text
	verdict    *widgets.Banner
	graphs     map[study.Factor]*widgets.Graph
	wall       *fyne.Container
	working    bool // the side panel shows the working, not the tests
	blocks     *widgets.Blocks
}

// New builds the tab.
func New(d *desk.Desk) *Tab {
	t := &Tab{Desk: d, component: study.Pz, law: widgets.NewText("", widgets.Font{Size: 26, Bold: true}), advice: widgets.NewText("", widgets.Font{}),
		verdict: widgets.NewBanner(), graphs: map[study.Factor]*widgets.Graph{}, wall: container.NewGridWithColumns(2), blocks: widgets.NewBlocks()}
	t.components = widgets.NewSwitch([]string{"  Pz  ", "Py", "Px", "M"}, func(i int) {
		t.component = study.Components[i]
		t.Refresh()
	})
	var methods []string
	for _, m := range analysis.Methods {
		methods = append(methods, m.Name())
	}
	t.method = widgets.NewChoice(methods, 0, func(i int) {
		d.Edit(func(data *study.Data) error {
			data.Report.Method = string(analysis.Methods[i])
			return nil
		})
	})
	for _, f := range study.Factors {
		t.graphs[f] = dialogs.NewGraph(d)
		t.graphs[f].OnCut = func(id int) { dialogs.Cut(d, id) }
	}
	scroll := container.NewVScroll(t.blocks)
	pages := widgets.NewSwitch([]string{i18n.T("Tests and corrections"), i18n.T("Working")}, func(i int) {
		t.working = i == 1
		t.Refresh()
		scroll.ScrollToTop()
	})
	side := widgets.Wide(540, container.NewBorder(pages.Container, nil, nil, nil, scroll))
	head := container.NewBorder(nil, nil, container.NewCenter(t.components.Container), container.NewCenter(t.method.Fitted()), container.NewPadded(t.law))
	t.full = container.NewBorder(container.NewVBox(head, t.verdict), nil, nil, side, t.wall)
	t.empty = widgets.Empty(i18n.T("No forces yet"), t.advice,
		widgets.Primary(i18n.T("Record cuts"), theme.MediaRecordIcon(), func() { d.Show(desk.Traces) }),
		widget.NewButton(i18n.T("Type forces"), func() { d.Show(desk.Plan) }),
		widget.NewButton(i18n.T("Import a table"), func() { dialogs.PickTable(d) }),
		widget.NewButton(i18n.T("Calibrate"), func() { d.Show(desk.Calibration) }))
	t.content = container.NewStack(t.full, t.empty)
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Refresh fits the study as it is now.
func (t *Tab) Refresh() {
	d := t.Data()
	result := analysis.Analyse(d, analysis.Options{})
	widgets.SetVisible(t.full, len(result.Fits) > 0)
	if widgets.SetVisible(t.empty, len(result.Fits) == 0); len(result.Fits) == 0 {
		advice := i18n.T("The graphs and the law appear here with the first cuts, and follow each new one.")
		if len(result.Warnings) > 0 {
			advice = result.Warnings[0]
		}
		t.advice.SetText(advice)
		return
	}
	fit := result.Fit(t.component)
	if fit == nil {
		fit = result.Fits[0]
	}
	for i, c := range study.Components {
		t.components.Enable(i, result.Fit(c) != nil)
	}
	t.components.Press(slices.Index(study.Components, fit.Component))
	t.method.Set(t.method.Options, slices.Index(analysis.Methods, fit.Method))
	t.showGraphs(fit, d.Simulated())

	var blocks []report.Block
	if fit.Err != nil {
		t.law.SetText(fit.Component.Symbol() + " = …")
		t.verdict.Say(widgets.Caution, i18n.T("No law: %v.", fit.Err))
	} else {
		mood := widgets.Caution
		if fit.Sound() {
			mood = widgets.Good
		}
		t.law.SetText(fit.Formula() + ",  " + fit.Component.Unit())
		t.verdict.Say(mood, fit.Verdict())
		if blocks = append(report.Working(fit, fit.Method), report.Comparison(fit)); !t.working {
			blocks = report.Findings(fit)
		}
	}
	for _, w := range result.Warnings {
		blocks = append(blocks, report.Paragraph{Text: "⚠ " + w})
	}
	t.blocks.Set(append(blocks, report.Paragraph{Text: i18n.T("Click a point to see its cut, or to exclude it.")})...)
}

func (t *Tab) showGraphs(fit *analysis.Fit, simulated bool) {
	var shown []fyne.CanvasObject
	for _, f := range study.Factors {
		if g, ok := figure.ByFactor(fit, f); ok {
			g.Simulated = simulated
			t.graphs[f].Set(g)
			shown = append(shown, t.graphs[f])
		}
	}
	if !slices.Equal(shown, t.wall.Objects) {
		if t.wall.Objects, t.wall.Layout = shown, layout.NewGridLayoutWithColumns(2); len(shown) == 1 {
			t.wall.Layout = layout.NewStackLayout()
		}
		t.wall.Refresh()
	}
}
