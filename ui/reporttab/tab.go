// Package reporttab is the Report tab: the student's text beside the pages as
// they will print. It is part of the CutLab program, not a library.
package reporttab

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// typingPause is how long the preview waits for the next keystroke.
const typingPause = 400 * time.Millisecond

// Tab is the Report tab.
type Tab struct {
	*session.Fields
	content  fyne.CanvasObject
	progress *widgets.Banner
	preview  *preview
	shown    *study.Data // what the preview was laid out from
}

// New builds the tab.
func New(s *session.Session) *Tab {
	t := &Tab{Fields: s.NewFields(), progress: widgets.NewBanner(), preview: newPreview()}

	texts := container.NewGridWithRows(2,
		t.newTextArea(i18n.T("Analysis"), report.AnalysisPrompt(),
			func(d *study.Data) *string { return &d.Report.Analysis }),
		t.newTextArea(i18n.T("Conclusions"), i18n.T("What did the work show?"),
			func(d *study.Data) *string { return &d.Report.Conclusions }))
	options := container.NewHBox(
		widget.NewButton(i18n.T("Sections and logo"), func() { chooseSections(s) }),
		widget.NewButton(i18n.T("Blank form"), func() { Export(s, ".pdf", true) }))
	exports := container.NewGridWithRows(1,
		widgets.NewPrimaryButton(i18n.T("Export PDF"), theme.DocumentSaveIcon(), func() { Export(s, ".pdf", false) }),
		widget.NewButton("Word (DOCX)", func() { Export(s, ".docx", false) }),
		widget.NewButton("Excel (XLSX)", func() { Export(s, ".xlsx", false) }))

	form := widgets.Row{
		Label: i18n.T("Operation, style"),
		Field: container.NewGridWithRows(1, t.OperationChoice().Select, t.newStyleChoice().Select),
	}
	top := container.NewVBox(widgets.Form(append(t.People(), form)...), options)
	bottom := container.NewVBox(t.progress, exports)
	side := container.NewBorder(top, bottom, nil, nil, texts)
	t.content = container.NewBorder(nil, nil, nil, t.preview.content(), container.NewPadded(side))
	return t
}

func (t *Tab) newStyleChoice() *widgets.Choice {
	var names []string
	for _, style := range document.Styles {
		names = append(names, style.Name())
	}
	get := func(d *study.Data) int { return slices.Index(document.Styles, report.StyleOf(d)) }
	set := func(d *study.Data, i int) { d.Report.Style = string(document.Styles[i]) }
	return t.Choice(names, get, set)
}

// newTextArea returns a titled field of several lines for one of the study's texts.
func (t *Tab) newTextArea(title, hint string, text func(*study.Data) *string) fyne.CanvasObject {
	entry := t.Entry(title, text)
	entry.MultiLine = true
	entry.Wrapping = fyne.TextWrapWord
	entry.PlaceHolder = hint
	return container.NewBorder(widgets.NewText(title, widgets.Font{Bold: true}), nil, nil, nil, entry)
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Enter lays the pages out at once.
func (t *Tab) Enter() { t.layOut() }

// Refresh shows the study as it is now; the pages follow once it stops changing.
func (t *Tab) Refresh() {
	t.Load()
	d := t.Data()
	t.showProgress(d)

	layOutIfUnchanged := func() {
		if t.Study != nil && t.Data() == d {
			t.layOut()
		}
	}
	time.AfterFunc(typingPause, func() { t.Post(layOutIfUnchanged) })
}

// showProgress warns that cuts are missing, unless the study is one of models alone.
func (t *Tab) showProgress(d *study.Data) {
	done, wanted := d.Tally().Progress()
	needsCuts := report.MeasurementSection.On(d) || !d.Plan.Untouched()
	if done >= wanted || !needsCuts {
		t.progress.Hide()
		return
	}

	text := i18n.T("Cuts made: %d of %d. The report shows what there is.", done, wanted)
	t.progress.ShowWithButton(widgets.Warning, text, i18n.T("Record cuts"), func() { t.Show(session.Traces) })
}

func (t *Tab) layOut() {
	d := t.Data()
	if d == t.shown {
		return
	}
	t.shown = d
	source := report.Source{Data: d, Study: t.Study}
	var pages []figure.Figure
	t.Meanwhile(func() { pages = report.Build(source, time.Now()).Pages() }, func() {
		if d == t.shown {
			t.preview.setPages(pages)
		}
	})
}

// Export asks for a name and writes the report, or a blank form of the plan.
// The name's own extension, if it has one, overrules the one given.
func Export(s *session.Session, extension string, blank bool) {
	name := s.StudyName()
	if blank {
		name += " " + i18n.T("Blank form")
	}

	extensions := append([]string{extension}, report.Formats...)
	s.SaveAs(i18n.T("Export the report"), name, extensions, func(path string) {
		source := report.Source{Data: s.Data(), Study: s.Study, Blank: blank}
		write := func(context.Context, func(float64)) error { return report.Write(path, source) }
		s.Work(i18n.T("Writing the report"), write, func() { s.Written(path) })
	})
}
