// Package dialogs holds the dialogs that more than one tab opens. It is part of
// the CutLab program, not a library.
package dialogs

import (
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
	var view *widgets.Graph
	view = widgets.NewGraph(func(f figure.Figure) { project(s, view, f) })
	return view
}

// projectorTextSize can be read from the back of a classroom.
const projectorTextSize = 24

// projection is a copy of a graph, full screen. It follows the original, and passes drags on to it.
type projection struct {
	view     *widgets.Graph
	original figure.Figure
	linear   bool
}

// shown returns the figure with the axes that the user has chosen.
func (p *projection) shown() figure.Figure {
	if graph, isGraph := p.original.(figure.Graph); isGraph && p.linear {
		return graph.Linear()
	}
	return p.original
}

func (p *projection) follow(original figure.Figure) {
	p.original = original
	p.view.Set(p.shown())
}

func newProjection(source *widgets.Graph, original figure.Figure) *projection {
	p := &projection{view: widgets.NewGraph(nil)}
	p.view.TextSize = projectorTextSize
	p.follow(original)
	source.OnSet = p.follow

	if source.OnDropped == nil {
		return p
	}
	p.view.OnCut = func(int) {} // so that a click does not move the line
	p.view.OnDragged = func(at figure.Point) {
		if source.OnDragged != nil {
			source.OnDragged(at)
		}
	}
	p.view.OnDropped = func() {
		if source.OnDropped != nil {
			source.OnDropped()
		}
	}
	return p
}

// project shows a view's figure full screen in large type, and saves it.
func project(s *session.Session, source *widgets.Graph, original figure.Figure) {
	graph, isGraph := original.(figure.Graph)
	window := fyne.CurrentApp().NewWindow(notation.Plain(graph.Title))
	p := newProjection(source, original)
	window.SetOnClosed(func() { source.OnSet = nil })

	bar := container.NewHBox()
	if graph.X.Log || graph.Y.Log {
		axes := widgets.NewSwitch([]string{i18n.T("Log axes"), i18n.T("Linear axes")}, func(i int) {
			p.linear = i == 1
			p.follow(p.original)
		})
		bar.Add(axes.Container)
	}
	bar.Add(layout.NewSpacer())

	// The dialogs must open over this window, not the main one behind it.
	own := &session.Session{Host: s.Host, Window: window, Settings: s.Settings, Post: s.Post}
	savePicture := func() { saveGraph(own, p.shown()) }
	bar.Add(widget.NewButtonWithIcon(i18n.T("Save the graph"), theme.DocumentSaveIcon(), savePicture))
	if isGraph {
		saveData := func() { own.Export(i18n.T("Save the data"), i18n.T("graph"), ".csv", p.view.Graph().WriteCSV) }
		bar.Add(widget.NewButtonWithIcon(i18n.T("Save the data"), theme.DocumentSaveIcon(), saveData))
	}
	bar.Add(widget.NewButtonWithIcon(i18n.T("Close (Esc)"), theme.CancelIcon(), window.Close))

	window.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		if e.Name == fyne.KeyEscape {
			window.Close()
		}
	})
	window.SetContent(container.NewBorder(nil, bar, nil, nil, p.view))
	window.Resize(s.Window.Canvas().Size())
	window.SetFullScreen(true)
	window.Show()
}
