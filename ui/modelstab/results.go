package modelstab

import (
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/ui/widgets"
)

// numbersWidth is the width of the column of warnings and quantities.
const numbersWidth = 325

// results is all that is to the right of the form: the verdict, the numbers, the views and the caveat.
type results struct {
	content    fyne.CanvasObject
	verdict    *widgets.Banner
	warnings   *widgets.Banner
	quantities *widgets.Blocks
	views      *views
	caveat     *widgets.Text

	start  fyne.CanvasObject // covers the numbers and the views, while there is nothing to work on
	advice *widgets.Text     // in start
}

// newResults builds the results, with a place for the buttons of the first steps.
func newResults(t *Tab, firstSteps fyne.CanvasObject) *results {
	r := &results{
		verdict:    widgets.NewBanner(),
		warnings:   widgets.NewBanner(),
		quantities: widgets.NewBlocks(),
		views:      newViews(t),
		caveat:     widgets.NewHint(""),
		advice:     widgets.NewText("", widgets.Font{}),
	}
	r.warnings.TextSize = 12.5
	r.caveat.Font.Size = 12
	r.start = widgets.EmptyState(i18n.T("Nothing to work on yet"), r.advice, firstSteps)

	numbers := container.NewVScroll(container.NewVBox(r.warnings, r.quantities))
	found := container.NewBorder(nil, nil, widgets.FixedWidth(numbersWidth, numbers), nil, r.views.content)
	r.content = container.NewBorder(r.verdict, r.caveat, nil, nil, container.NewStack(found, r.start))
	return r
}

func (r *results) show(k *calc.Case) {
	widgets.SetVisible(r.start, hasNothingToWorkOn(k))
	switch {
	case hasNothingToWorkOn(k):
		r.verdict.Hide()
		r.advice.SetText(i18n.Sentence(k.Err.Error()))
	case needsMore(k):
		r.verdict.ShowMessage(widgets.Info, i18n.Sentence(k.Err.Error()))
	case k.Err != nil:
		r.verdict.ShowMessage(widgets.Failure, i18n.Sentence(k.Err.Error()))
	case k.Adverse:
		r.verdict.ShowMessage(widgets.Warning, k.Verdict)
	default:
		r.verdict.ShowMessage(widgets.Success, k.Verdict)
	}

	r.warnings.ShowMessage(widgets.Warning, strings.Join(k.Warnings, "\n"))
	r.quantities.Set(report.Tables(k.QuantityTables()...)...)
	r.caveat.SetText(k.Caveat)
	r.views.show(k)
}

// needsMore reports whether a calculator is waiting for data.
func needsMore(k *calc.Case) bool {
	_, needs := errors.AsType[calc.NeedsError](k.Err)
	return needs
}

func hasNothingToWorkOn(k *calc.Case) bool { return needsMore(k) && len(k.Views) == 0 }
