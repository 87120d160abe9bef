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
func NewGraph(d *session.Session) *widgets.Graph {
	return widgets.NewGraph(func(f figure.Figure) { Project(d, f) })
}

// Project shows a graph full screen in large type, and saves it as a picture.
func Project(d *session.Session, shown figure.Figure) {
	g, _ := shown.(figure.Graph)
	w := fyne.CurrentApp().NewWindow(notation.Plain(g.Title))
	own := &session.Session{Host: d.Host, Window: w, Settings: d.Settings, Post: d.Post}
	view := widgets.NewGraph(nil)
	view.TextSize = 24
	view.Set(shown)
	bar := container.NewHBox()
	if g.X.Log || g.Y.Log {
		bar.Add(widgets.NewSwitch([]string{i18n.T("Log axes"), i18n.T("Linear axes")}, func(i int) {
			shown = []figure.Graph{g, g.Linear()}[i]
			view.Set(shown)
		}).Container)
	}
	bar.Add(layout.NewSpacer())
	for _, extension := range []string{".png", ".svg", ".pdf"} {
		bar.Add(widget.NewButtonWithIcon(strings.ToUpper(extension[1:]), theme.DocumentSaveIcon(), func() {
			own.Export(i18n.T("Save the graph"), i18n.T("graph"), extension, func(out io.Writer) error { return figure.Export(out, shown, extension) })
		}))
	}
	bar.Add(widget.NewButtonWithIcon(i18n.T("Close (Esc)"), theme.CancelIcon(), w.Close))
	w.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		if e.Name == fyne.KeyEscape {
			w.Close()
		}
	})
	w.SetContent(container.NewBorder(nil, bar, nil, nil, view))
	w.Resize(d.Window.Canvas().Size())
	w.SetFullScreen(true)
	w.Show()
}
