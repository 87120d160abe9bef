// Package usetab is the Use tab: a calculator on the study's laws, and studies
// side by side. It is part of the CutLab program, not a library.
package usetab

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/i18n"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// The tab's pages, in the order of their buttons.
const (
	calculatorPage = iota
	comparisonPage
)

// Tab is the Use tab.
type Tab struct {
	content    fyne.CanvasObject
	calculator *calculator
	comparison *comparison
}

// New builds the tab.
func New(s *session.Session) *Tab {
	t := &Tab{calculator: newCalculator(s), comparison: newComparison(s)}
	t.comparison.Hide()

	buttons := widgets.NewSwitch([]string{i18n.T("Calculator"), i18n.T("Compare studies")}, t.showPage)
	pages := container.NewStack(t.calculator.Container, t.comparison.Container)
	t.content = container.NewBorder(container.NewHBox(buttons.Container), nil, nil, nil, pages)
	return t
}

func (t *Tab) showPage(page int) {
	widgets.SetVisible(t.calculator.Container, page == calculatorPage)
	widgets.SetVisible(t.comparison.Container, page == comparisonPage)
	t.Refresh()
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Refresh applies the study's laws as they are now.
func (t *Tab) Refresh() {
	if t.comparison.Visible() {
		t.comparison.update()
		return
	}
	t.calculator.update()
}
