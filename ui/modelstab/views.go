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

// smallGraphText is the size of the type in graphs that stand side by side.
const smallGraphText = 11.5

// views shows one view of the calculator: its measurements, graphs, text and tools.
type views struct {
	tab     *Tab
	content *fyne.Container
	names   *widgets.Picker
	area    *fyne.Container // holds those of the next three that the view has
	sheet   *sheet
	graphs  [4]*widgets.Graph
	page    fyne.CanvasObject
	text    *widgets.Blocks // in page
	tools   *widgets.Picker
	hint    *widgets.Text

	chosen   map[study.ModelKey]string // the name of the view last chosen
	tool     int
	arranged viewParts
}

// viewParts is what a view is made of.
type viewParts struct {
	sheet  bool
	graphs int
	text   bool
}

func newViews(t *Tab) *views {
	v := &views{
		tab:    t,
		area:   container.NewStack(),
		sheet:  newSheet(t),
		text:   widgets.NewBlocks(),
		hint:   widgets.NewHint(""),
		chosen: map[study.ModelKey]string{},
	}
	v.names = widgets.NewPicker(func(i int) {
		t.Window.Canvas().Unfocus()
		v.chosen[t.shown.Key] = t.shown.Views[i].Name
		t.Refresh()
	})
	v.tools = widgets.NewPicker(func(i int) {
		v.tool = i
		t.Refresh()
	})
	for i := range v.graphs {
		v.graphs[i] = dialogs.NewGraph(t.Session)
	}
	v.page = container.NewVScroll(v.text)

	toolBar := container.NewVBox(v.tools.Container, v.hint)
	v.content = container.NewBorder(v.names.Container, toolBar, nil, nil, v.area)
	return v
}

func (v *views) show(k *calc.Case) {
	view := v.choose(k)
	graphs := view.Figures(k.Simulated)
	text := report.ViewText(view)

	if view.Sheet {
		v.sheet.show(k)
	}
	v.showGraphs(graphs)
	v.text.Set(text...)
	v.showTools(k.Key, view.Tools)

	if parts := (viewParts{sheet: view.Sheet, graphs: len(graphs), text: len(text) > 0}); parts != v.arranged {
		v.arranged = parts
		v.area.Objects = []fyne.CanvasObject{v.arrange(parts)}
	}
}

// choose offers a case's views, and returns the one last chosen or else the first. With none it is empty.
func (v *views) choose(k *calc.Case) calc.View {
	var names []string
	for _, view := range k.Views {
		names = append(names, view.Name)
	}
	chosen := max(0, slices.Index(names, v.chosen[k.Key]))
	v.names.Set(names, chosen)
	if len(k.Views) == 0 {
		return calc.View{}
	}
	return k.Views[chosen]
}

func (v *views) showGraphs(graphs []figure.Graph) {
	for i, g := range graphs {
		v.graphs[i].TextSize = 0 // the usual one
		if len(graphs) > 2 {
			v.graphs[i].TextSize = smallGraphText
		}
		v.graphs[i].Set(g)
	}
}

// arrange puts a view's parts in rows of equal height.
func (v *views) arrange(parts viewParts) fyne.CanvasObject {
	pair := func(left, right fyne.CanvasObject) fyne.CanvasObject {
		return container.NewGridWithColumns(2, left, right)
	}

	var rows []fyne.CanvasObject
	if parts.sheet {
		rows = append(rows, v.sheet.content)
	}
	g := v.graphs
	switch parts.graphs {
	case 1:
		rows = append(rows, g[0])
	case 2:
		rows = append(rows, g[0], g[1])
	case 3:
		rows = append(rows, g[0], pair(g[1], g[2]))
	case 4:
		rows = append(rows, pair(g[0], g[1]), pair(g[2], g[3]))
	}
	if parts.text && len(rows) == 2 { // a third row would leave each too low
		rows[1] = pair(rows[1], v.page)
	} else if parts.text {
		rows = append(rows, v.page)
	}
	return container.NewGridWithColumns(1, rows...)
}

// showTools offers a view's tools, and gives the first graph's drags to the chosen one.
func (v *views) showTools(model study.ModelKey, tools []calc.Tool) {
	var names []string
	for _, tool := range tools {
		names = append(names, tool.Name)
	}
	v.tool = max(0, min(v.tool, len(tools)-1))
	v.tools.Set(names, v.tool)
	widgets.SetVisible(v.hint, len(tools) > 0)

	graph := v.graphs[0]
	if len(tools) == 0 {
		graph.OnStroke = nil
		return
	}
	tool := tools[v.tool]
	v.hint.SetText(tool.Hint)
	graph.Boxed = tool.Box
	graph.OnStroke = func(from, to figure.Point) {
		v.tab.Window.Canvas().Unfocus()
		v.tab.change(model, func(entries *study.Model) { tool.Apply(entries, from, to) })
	}
}
