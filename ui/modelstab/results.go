package modelstab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/calc"
	"cutlab/app/figure"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/widgets"
)

// stage shows one view of the calculator: its graphs, tables, tools and measurements.
type stage struct {
	*Tab
	content      *fyne.Container
	views, tools *widgets.Picker
	hint         *widgets.Text
	graphs       [4]*widgets.Graph
	text         *widgets.Blocks
	page         fyne.CanvasObject
	rows         *rows
	area         *fyne.Container

	viewOf map[study.ModelKey]string // the name of the view last chosen
	tool   int
	shape  [3]int // the graphs, sheets and texts that area holds
}

func newStage(t *Tab) *stage {
	s := &stage{Tab: t, hint: widgets.NewHint(""), text: widgets.NewBlocks(), rows: newRows(t), area: container.NewStack(), viewOf: map[study.ModelKey]string{}}
	s.views = widgets.NewPicker(func(i int) {
		t.Window.Canvas().Unfocus()
		s.viewOf[t.k.Key] = t.k.Views[i].Name
		t.Refresh()
	})
	s.tools = widgets.NewPicker(func(i int) {
		s.tool = i
		t.Refresh()
	})
	for i := range s.graphs {
		s.graphs[i] = dialogs.NewGraph(t.Session)
	}
	s.page = container.NewVScroll(s.text)
	s.content = container.NewBorder(s.views.Container, container.NewVBox(s.tools.Container, s.hint), nil, nil, s.area)
	return s
}

func (s *stage) load() {
	k, view := s.k, calc.View{}
	var names []string
	for _, v := range k.Views {
		names = append(names, v.Name)
	}
	at := max(0, slices.Index(names, s.viewOf[k.Key]))
	if s.views.Set(names, at); len(names) > 0 {
		view = k.Views[at]
	}
	graphs, text := view.Figures(k.Simulated), report.ViewText(view)
	for i, g := range graphs {
		if s.graphs[i].TextSize = 0; len(graphs) > 2 {
			s.graphs[i].TextSize = 11.5
		}
		s.graphs[i].Set(g)
	}
	s.text.Set(text...)
	shape := [3]int{len(graphs), 0, min(1, len(text))}
	if view.Sheet {
		shape[1] = 1
		s.rows.load()
	}
	if shape != s.shape {
		s.shape, s.area.Objects = shape, []fyne.CanvasObject{s.arrange(shape)}
	}
	s.loadTools(view.Tools)
}

func (s *stage) arrange(shape [3]int) fyne.CanvasObject {
	g, parts := s.graphs, []fyne.CanvasObject{}
	if shape[1] > 0 {
		parts = append(parts, s.rows.content)
	}
	switch shape[0] {
	case 1:
		parts = append(parts, g[0])
	case 2:
		parts = append(parts, g[0], g[1])
	case 3:
		parts = append(parts, g[0], container.NewGridWithColumns(2, g[1], g[2]))
	case 4:
		parts = append(parts, container.NewGridWithColumns(2, g[0], g[1]), container.NewGridWithColumns(2, g[2], g[3]))
	}
	if shape[2] > 0 && len(parts) == 2 {
		parts[1] = container.NewGridWithColumns(2, parts[1], s.page)
	} else if shape[2] > 0 {
		parts = append(parts, s.page)
	}
	return container.NewGridWithColumns(1, parts...)
}

func (s *stage) loadTools(tools []calc.Tool) {
	var names []string
	for _, tool := range tools {
		names = append(names, tool.Name)
	}
	s.tool, s.graphs[0].OnStroke = max(0, min(s.tool, len(tools)-1)), nil
	s.tools.Set(names, s.tool)
	if widgets.SetVisible(s.hint, len(tools) > 0); len(tools) == 0 {
		return
	}
	tool, model := tools[s.tool], s.k.Key
	s.hint.SetText(tool.Hint)
	s.graphs[0].Boxed, s.graphs[0].OnStroke = tool.Box, func(from, to figure.Point) {
		s.Window.Canvas().Unfocus()
		s.change(model, func(m *study.Model) { tool.Apply(m, from, to) })
	}
}
