// Package dialogs holds the dialogs that more than one tab opens. It is part of
// the CutLab program, not a library.
package dialogs

import (
	"io"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// NewGraph returns a graph with a button that opens it for the projector.
func NewGraph(s *session.Session) *widgets.Graph {
	return widgets.NewGraph(func(f figure.Figure) { Project(s, f) })
}

// Project shows a graph full screen in large type, and saves it as a picture.
func Project(s *session.Session, shown figure.Figure) {
	graph, _ := shown.(figure.Graph) // empty for a diagram
	window := fyne.CurrentApp().NewWindow(notation.Plain(graph.Title))
	view := widgets.NewGraph(nil)
	view.TextSize = 24
	view.Set(shown)

	bar := container.NewHBox()
	if graph.X.Log || graph.Y.Log {
		axes := widgets.NewSwitch([]string{i18n.T("Log axes"), i18n.T("Linear axes")}, func(i int) {
			shown = graph
			if i == 1 {
				shown = graph.Linear()
			}
			view.Set(shown)
		})
		bar.Add(axes.Container)
	}
	bar.Add(layout.NewSpacer())

	// The Save dialog must open over this window, not the main one behind it.
	own := &session.Session{Host: s.Host, Window: window, Settings: s.Settings, Post: s.Post}
	for _, extension := range []string{".png", ".svg", ".pdf"} {
		write := func(out io.Writer) error { return figure.Export(out, shown, extension) }
		save := func() { own.Export(i18n.T("Save the graph"), i18n.T("graph"), extension, write) }
		bar.Add(widget.NewButtonWithIcon(strings.ToUpper(extension[1:]), theme.DocumentSaveIcon(), save))
	}
	bar.Add(widget.NewButtonWithIcon(i18n.T("Close (Esc)"), theme.CancelIcon(), window.Close))

	window.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		if e.Name == fyne.KeyEscape {
			window.Close()
		}
	})
	window.SetContent(container.NewBorder(nil, bar, nil, nil, view))
	window.Resize(s.Window.Canvas().Size())
	window.SetFullScreen(true)
	window.Show()
}
