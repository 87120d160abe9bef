package dialogs

import (
	"io"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// lastPrint is how the last graph was saved, because the graphs of one paper are saved alike.
// Only the window's goroutine uses it.
var lastPrint = figure.UsualPrint

// printForm is the fields of a figure.Print.
type printForm struct {
	chosen  figure.Print
	rows    []widgets.Row
	readers []func() bool // each takes a field's number, and reports whether it is sound
	problem *widgets.Banner
}

func (f *printForm) addNumber(label string, low, high float64, value *float64) {
	field := widgets.NewNumber(widgets.Between(low, high), func(*float64) {}).Set(value)
	f.rows = append(f.rows, widgets.Row{Label: label, Field: field.Container})
	f.readers = append(f.readers, func() (ok bool) {
		*value, ok = field.Required()
		return ok
	})
}

// read takes the fields' numbers, and shows what is wrong with them.
func (f *printForm) read() bool {
	for _, read := range f.readers {
		if !read() {
			return false
		}
	}
	err := f.chosen.Check()
	f.problem.ShowError(err)
	return err == nil
}

// saveGraph asks for a figure's size and look, and then for its file.
func saveGraph(s *session.Session, shown figure.Figure) {
	if graph, isGraph := shown.(figure.Graph); isGraph {
		isHandles := func(l figure.Layer) bool { return l.Mark == figure.Handles }
		graph.Layers = slices.DeleteFunc(slices.Clone(graph.Layers), isHandles)
		shown = graph
	}

	form := &printForm{chosen: lastPrint, problem: widgets.NewBanner()}
	form.addNumber(i18n.T("Width, mm"), 30, 1000, &form.chosen.Width)
	form.addNumber(i18n.T("Height, mm"), 30, 1000, &form.chosen.Height)
	form.addNumber(i18n.T("Resolution of PNG, dpi"), 72, 1200, &form.chosen.DPI)
	form.addNumber(i18n.T("Font size, pt"), 5, 48, &form.chosen.FontSize)
	mono := widgets.NewCheck(i18n.T("Black and white"), lastPrint.Mono, func(on bool) { form.chosen.Mono = on })

	title := i18n.T("Save the graph")
	var actions []session.Action
	for _, extension := range []string{".png", ".svg", ".pdf"} {
		write := func(out io.Writer) error { return figure.Export(out, shown, extension, form.chosen) }
		save := func() bool {
			if !form.read() {
				return false
			}
			lastPrint = form.chosen
			s.Post(func() { s.Export(title, i18n.T("graph"), extension, write) }) // once this dialog has closed
			return true
		}
		actions = append(actions, session.Action{Label: strings.ToUpper(extension[1:]), Do: save})
	}

	const width = 480
	content := container.NewVBox(widgets.Form(form.rows...), mono, form.problem)
	s.Dialog(title, widgets.FixedWidth(width, content), i18n.T("Cancel"), actions...)
}
