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
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// The pages of the side panel.
const (
	testsPage = iota
	workingPage
	residualsPage
)

// Tab is the Fit tab.
type Tab struct {
	*session.Session
	content, full, empty fyne.CanvasObject

	component  study.Component
	components *widgets.Switch
	method     *widgets.Choice
	law        *widgets.Text
	advice     *widgets.Text
	verdict    *widgets.Banner
	graphs     map[study.Factor]*widgets.Graph
	wall       *fyne.Container
	page       int // of the side panel
	residuals  [2]*widgets.Graph
	reset      *widget.Button
	blocks     *widgets.Blocks
}

// New builds the tab.
func New(d *session.Session) *Tab {
	t := &Tab{Session: d, component: study.Pz, law: widgets.NewText("", widgets.Font{Size: 26, Bold: true}), advice: widgets.NewText("", widgets.Font{}),
		verdict: widgets.NewBanner(), graphs: map[study.Factor]*widgets.Graph{}, wall: container.NewGridWithColumns(2), blocks: widgets.NewBlocks()}
	t.components = widgets.NewSwitch([]string{"  Pz  ", "Py", "Px", "M"}, func(i int) {
		t.component = study.Components[i]
		t.Refresh()
	})
	var methods []string
	for _, m := range analysis.Methods {
		methods = append(methods, wording.Method(m))
	}
	t.method = widgets.NewChoice(methods, 0, func(i int) {
		d.Edit(func(data *study.Data) error {
			data.Report.Method = string(analysis.Methods[i])
			return nil
		})
	})
	t.residuals = [2]*widgets.Graph{t.newGraph(), t.newGraph()}
	t.reset = widget.NewButton(i18n.T("Back to the least-squares lines"), func() {
		d.Edit(func(data *study.Data) error {
			delete(data.Report.Lines, t.component)
			return nil
		})
	})
	scroll := container.NewVScroll(t.blocks)
	pages := widgets.NewSwitch([]string{i18n.T("Tests"), i18n.T("Working"), i18n.T("Residuals")}, func(i int) {
		t.page = i
		t.Refresh()
		scroll.ScrollToTop()
	})
	side := widgets.Wide(540, container.NewBorder(pages.Container, t.reset, nil, nil, scroll))
	head := container.NewBorder(nil, nil, container.NewCenter(t.components.Container), container.NewCenter(t.method.Fitted()), container.NewPadded(t.law))
	t.full = container.NewBorder(container.NewVBox(head, t.verdict), nil, nil, side, t.wall)
	t.empty = widgets.Empty(i18n.T("No forces yet"), t.advice,
		widgets.Primary(i18n.T("Record cuts"), theme.MediaRecordIcon(), func() { d.Show(session.Traces) }),
		widget.NewButton(i18n.T("Type forces"), func() { d.Show(session.Plan) }),
		widget.NewButton(i18n.T("Import a table"), func() { dialogs.PickTable(d) }),
		widget.NewButton(i18n.T("Calibrate"), func() { d.Show(session.Calibration) }))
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
		if len(wording.CutWarnings(result)) > 0 {
			advice = wording.CutWarnings(result)[0]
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
	t.component = fit.Component
	t.showGraphs(fit)
	widgets.SetVisible(t.reset, len(d.Report.Lines[fit.Component]) > 0)

	var blocks []document.Block
	if !fit.HasLaw() {
		t.law.SetText(fit.Component.Symbol() + " = …")
		t.verdict.Say(widgets.Caution, wording.WhyNoLaw(fit.Problem))
	} else {
		mood := widgets.Caution
		if fit.Verdict() == analysis.Adequate {
			mood = widgets.Good
		}
		t.law.SetText(wording.GeneralLaw(fit) + ",  " + fit.Component.Unit())
		t.verdict.Say(mood, wording.Verdict(fit))
		blocks = t.sideBlocks(fit)
	}
	for _, w := range wording.CutWarnings(result) {
		blocks = append(blocks, document.Paragraph{Text: "⚠ " + w})
	}
	if fit.Method == analysis.Graphical {
		blocks = slices.Insert(blocks, 0, document.Block(document.Paragraph{Tone: document.Strong, Text: i18n.T("Drag either end of a thick line to draw it by eye. The thin one is least squares.")}))
	}
	t.blocks.Set(append(blocks, document.Paragraph{Text: i18n.T("Click a point to see its cut, or to exclude it.")})...)
}

func (t *Tab) sideBlocks(fit *analysis.Fit) (blocks []document.Block) {
	switch t.page {
	case workingPage:
		return append(report.Working(fit, fit.Method), report.MethodTable(fit))
	case residualsPage:
		blocks = []document.Block{report.ErrorTable(fit), document.Paragraph{Text: i18n.T("Residuals should lie evenly about zero. A bow means that the power law does not fit; a rise from cut to cut means that the tool is wearing.")}}
	default:
		blocks = report.Findings(fit)
	}
	for _, hint := range wording.Hints(fit) {
		blocks = append(blocks, document.Paragraph{Text: "⚠ " + hint})
	}
	return blocks
}

func (t *Tab) newGraph() *widgets.Graph {
	view := dialogs.NewGraph(t.Session)
	view.OnCut = func(id int) { dialogs.Cut(t.Session, id) }
	return view
}

// draw shows a factor's graph, and reports whether it has one.
func (t *Tab) draw(fit *analysis.Fit, f study.Factor) bool {
	g, ok := figure.ByFactor(fit, f)
	if g.Simulated = t.Data().Simulated(); t.graphs[f] == nil {
		t.graphs[f] = t.newGraph()
	}
	t.graphs[f].Set(g)
	return ok
}

func (t *Tab) showGraphs(fit *analysis.Fit) {
	var shown []fyne.CanvasObject
	columns := 2
	if t.page == residualsPage && fit.HasLaw() {
		for i, g := range figure.Residuals(fit) {
			g.Simulated = t.Data().Simulated()
			t.residuals[i].Set(g)
			shown, columns = append(shown, t.residuals[i]), 1
		}
	} else {
		for _, f := range t.Data().Plan.Used() {
			// Lines are drawn by eye on the larger graphs that leaving out the angles gives.
			if !(f.Angle() && fit.Method == analysis.Graphical && t.page == workingPage) && t.draw(fit, f) {
				t.letDraw(t.graphs[f], fit, f)
				shown = append(shown, t.graphs[f])
			}
		}
	}
	if !slices.Equal(shown, t.wall.Objects) {
		t.wall.Objects, t.wall.Layout = shown, layout.NewGridLayoutWithColumns(max(1, min(columns, len(shown))))
		t.wall.Refresh()
	}
}
