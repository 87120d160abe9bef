// Package fittab is the Fit tab: the graphs, the law, its working and its tests.
// It is part of the CutLab program, not a library.
package fittab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// sidePage is a page of the side panel.
type sidePage int

// The pages, in the order of their buttons.
const (
	testsPage sidePage = iota
	workingPage
	residualsPage
)

const sideWidth = 540

// Tab is the Fit tab.
type Tab struct {
	*session.Session
	component study.Component
	page      sidePage

	content      fyne.CanvasObject
	results      fyne.CanvasObject // shown once there are forces
	empty        fyne.CanvasObject // shown until then
	emptyAdvice  *widgets.Text
	components   *widgets.Switch
	method       *widgets.Choice
	law          *widgets.Text
	verdict      *widgets.Banner
	graphGrid    *fyne.Container
	factorGraphs map[study.Factor][]*widgets.Graph
	residuals    [2]*widgets.Graph
	sideBlocks   *widgets.Blocks
	resetLines   *widget.Button
}

// New builds the tab.
func New(s *session.Session) *Tab {
	t := &Tab{
		Session:      s,
		component:    study.Pz,
		verdict:      widgets.NewBanner(),
		graphGrid:    container.NewGridWithColumns(graphColumns),
		factorGraphs: map[study.Factor][]*widgets.Graph{},
	}
	t.residuals = [2]*widgets.Graph{t.newGraph(), t.newGraph()}

	top := container.NewVBox(t.newHead(), t.verdict)
	t.results = container.NewBorder(top, nil, nil, t.newSidePanel(), t.graphGrid)
	t.empty = t.newEmptyState()
	t.content = container.NewStack(t.results, t.empty)
	return t
}

// newHead builds the row with the component, the law and the method.
func (t *Tab) newHead() fyne.CanvasObject {
	t.law = widgets.NewText("", widgets.Font{Size: 26, Bold: true})
	t.components = widgets.NewSwitch([]string{"  Pz  ", "Py", "Px", "M"}, func(i int) {
		t.component = study.Components[i]
		t.Refresh()
	})

	var methods []string
	for _, method := range analysis.Methods {
		methods = append(methods, wording.Method(method))
	}
	t.method = widgets.NewChoice(methods, 0, func(i int) { t.chooseMethod(analysis.Methods[i]) })

	left := container.NewCenter(t.components.Container)
	right := container.NewCenter(t.method.FitToOptions())
	return container.NewBorder(nil, nil, left, right, container.NewPadded(t.law))
}

func (t *Tab) chooseMethod(method analysis.Method) {
	t.Edit(func(d *study.Data) error {
		d.Report.Method = string(method)
		return nil
	})
}

func (t *Tab) newSidePanel() fyne.CanvasObject {
	t.sideBlocks = widgets.NewBlocks()
	t.resetLines = widget.NewButton(i18n.T("Back to the least-squares lines"), t.forgetHandLines)

	scroll := container.NewVScroll(t.sideBlocks)
	pages := widgets.NewSwitch([]string{i18n.T("Tests"), i18n.T("Working"), i18n.T("Residuals")}, func(i int) {
		t.page = sidePage(i)
		t.Refresh()
		scroll.ScrollToTop()
	})
	return widgets.FixedWidth(sideWidth, container.NewBorder(pages.Container, t.resetLines, nil, nil, scroll))
}

func (t *Tab) newEmptyState() fyne.CanvasObject {
	t.emptyAdvice = widgets.NewText("", widgets.Font{})
	return widgets.EmptyState(i18n.T("No forces yet"), t.emptyAdvice,
		widgets.NewPrimaryButton(i18n.T("Record cuts"), theme.MediaRecordIcon(), func() { t.Show(session.Traces) }),
		widget.NewButton(i18n.T("Type forces"), func() { t.Show(session.Plan) }),
		widget.NewButton(i18n.T("Import a table"), func() { dialogs.PickTable(t.Session) }),
		widget.NewButton(i18n.T("Calibrate"), func() { t.Show(session.Calibration) }))
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Refresh fits the study as it is now.
func (t *Tab) Refresh() {
	d := t.Data()
	result := analysis.Analyse(d, analysis.Options{})
	warnings := wording.CutWarnings(result)

	hasForces := len(result.Fits) > 0
	widgets.SetVisible(t.results, hasForces)
	widgets.SetVisible(t.empty, !hasForces)
	if !hasForces {
		t.showAdvice(warnings)
		return
	}

	fit := result.Fit(t.component)
	if fit == nil {
		fit = result.Fits[0]
		t.component = fit.Component
	}
	for i, component := range study.Components {
		t.components.Enable(i, result.Fit(component) != nil)
	}
	t.components.Select(slices.Index(study.Components, fit.Component))
	t.method.Set(t.method.Options, slices.Index(analysis.Methods, fit.Method))
	byHand := func(l analysis.Line) bool { return l.Hand != nil }
	widgets.SetVisible(t.resetLines, slices.ContainsFunc(fit.Lines, byHand))

	t.showGraphs(fit)
	t.showLaw(fit)
	t.showSidePanel(fit, warnings)
}

// showAdvice says why there are no forces: the first warning, if cuts were made.
func (t *Tab) showAdvice(warnings []string) {
	if len(warnings) > 0 {
		t.emptyAdvice.SetText(warnings[0])
		return
	}
	t.emptyAdvice.SetText(i18n.T("The graphs and the law appear here with the first cuts, and follow each new one."))
}

func (t *Tab) showLaw(fit *analysis.Fit) {
	if !fit.HasLaw() {
		t.law.SetText(fit.Component.Symbol() + " = …")
		t.verdict.ShowMessage(widgets.Warning, wording.WhyNoLaw(fit.Problem))
		return
	}

	severity := widgets.Warning
	if fit.Verdict() == analysis.Adequate {
		severity = widgets.Success
	}
	t.law.SetText(wording.GeneralLaw(fit) + ",  " + fit.Component.Unit())
	message := wording.Verdict(fit)
	if stale := wording.StaleLines(fit); len(stale) > 0 {
		severity = widgets.Warning
		message = stale[0] + " " + message
	}
	t.verdict.ShowMessage(severity, message)
}

func (t *Tab) showSidePanel(fit *analysis.Fit, warnings []string) {
	var blocks []document.Block
	if fit.Method == analysis.Graphical {
		advice := i18n.T("Drag the squares at a thick line's ends to draw it by eye. The thin one is least squares.")
		blocks = append(blocks, document.Paragraph{Text: advice, Tone: document.Strong})
	}
	if fit.HasLaw() {
		blocks = append(blocks, t.pageBlocks(fit)...)
	}
	blocks = append(blocks, warningBlocks(warnings)...)
	blocks = append(blocks, document.Paragraph{Text: i18n.T("Click a point to see its cut, or to exclude it.")})
	t.sideBlocks.Set(blocks...)
}

// pageBlocks returns the chosen page of a fit that has a law.
func (t *Tab) pageBlocks(fit *analysis.Fit) []document.Block {
	if t.page == workingPage {
		return append(report.Working(fit, fit.Method), report.MethodTable(fit))
	}

	hints := warningBlocks(wording.Hints(fit))
	if t.page == testsPage {
		result := document.Formula{Text: wording.Result(fit), Strong: true}
		return slices.Concat([]document.Block{result}, report.Findings(fit), hints)
	}

	howToRead := document.Paragraph{Text: i18n.T("Residuals should lie evenly about zero. " +
		"A bow means that the power law does not fit; a rise from cut to cut means that the tool is wearing.")}
	return append([]document.Block{report.ErrorTable(fit), howToRead}, hints...)
}

func warningBlocks(sentences []string) (blocks []document.Block) {
	for _, sentence := range sentences {
		blocks = append(blocks, document.Paragraph{Text: "⚠ " + sentence})
	}
	return blocks
}
