// Package learntab is the Learn tab: lessons, a force diagram to play with, and
// the self-check. It is part of the CutLab program, not a library.
package learntab

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/learn"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// Tab is the Learn tab.
type Tab struct {
	*session.Session
	content  fyne.CanvasObject
	explorer *fyne.Container
	shown    *study.Data // whose laws the explorer has
}

// New builds the tab.
func New(d *session.Session) *Tab {
	t := &Tab{Session: d, explorer: container.NewStack()}
	pages := container.NewAppTabs()
	for _, page := range learn.Pages() {
		text, figures := widgets.NewBlocks(), container.NewGridWithRows(len(page.Figures))
		text.Scale = 1.25
		text.Set(page.Text...)
		for _, f := range page.Figures {
			view := dialogs.NewGraph(d)
			view.Set(f)
			figures.Add(view)
		}
		pages.Append(container.NewTabItem(page.Title, container.NewGridWithColumns(2, container.NewVScroll(container.NewPadded(text)), figures)))
	}
	pages.Append(container.NewTabItem(i18n.T("Play with the forces"), t.explorer))
	pages.Append(container.NewTabItem(i18n.T("Self-check"), newQuiz(d).Container))
	pages.SetTabLocation(container.TabLocationLeading)
	t.content = pages
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Refresh gives the force diagram the study's laws as they are now.
func (t *Tab) Refresh() {
	if t.shown == t.Data() {
		return
	}
	t.shown = t.Data()
	e, levels := learn.NewExplorer(t.shown), study.Levels{}
	diagram, forces := dialogs.NewGraph(t.Session), widgets.NewText("", widgets.Font{Size: 24, Bold: true})
	diagram.TextSize = 20
	show := func() {
		diagram.Set(e.Diagram(levels))
		forces.SetText(report.CutValues(t.shown, study.Cut{Values: e.Forces(levels)}))
	}
	source := i18n.T("This study has no law yet, so these forces are typical of steel and only illustrate the trends.")
	if e.Own {
		source = i18n.T("The forces come from this study's laws, over the range that was measured.")
	}
	side := container.NewVBox(widgets.NewHint(source))
	for _, f := range study.Factors {
		r, ok := e.Ranges[f]
		if !ok {
			continue
		}
		label, slider := widgets.NewText("", widgets.Font{Size: 16}), widget.NewSlider(r[0], r[1])
		slider.Step, slider.Value = (r[1]-r[0])/60, (r[0]+r[1])/2
		set := func(v float64) {
			levels[f] = v
			label.SetText(f.Name() + "  " + f.Symbol() + " = " + i18n.Digits(v, 2) + " " + f.Unit())
		}
		slider.OnChanged = func(v float64) {
			set(v)
			show()
		}
		set(slider.Value)
		side.Objects = append(side.Objects, label, slider)
	}
	side.Add(forces)
	show()
	t.explorer.Objects = []fyne.CanvasObject{container.NewBorder(nil, nil, widgets.Wide(340, container.NewPadded(side)), nil, diagram)}
	t.explorer.Refresh()
}
