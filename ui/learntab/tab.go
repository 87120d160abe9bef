// Package learntab is the Learn tab: lessons, a force diagram to play with, and
// the self-check. It is part of the CutLab program, not a library.
package learntab

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/i18n"
	"cutlab/app/learn"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// lessonScale makes a lesson's text large enough to read from a projector.
const lessonScale = 1.25

// Tab is the Learn tab.
type Tab struct {
	*session.Session
	content  fyne.CanvasObject
	explorer *fyne.Container
	shown    *study.Data // whose laws the explorer has
}

// New builds the tab.
func New(s *session.Session) *Tab {
	t := &Tab{Session: s, explorer: container.NewStack()}

	pages := container.NewAppTabs()
	for _, page := range learn.Pages() {
		pages.Append(container.NewTabItem(page.Title, newLesson(s, page)))
	}
	pages.Append(container.NewTabItem(i18n.T("Play with the forces"), t.explorer))
	pages.Append(container.NewTabItem(i18n.T("Self-check"), newQuiz(s).Container))
	pages.SetTabLocation(container.TabLocationLeading)

	t.content = pages
	return t
}

// newLesson sets a page's text beside its figures.
func newLesson(s *session.Session, page learn.Page) fyne.CanvasObject {
	text := widgets.NewBlocks()
	text.Scale = lessonScale
	text.Set(page.Text...)

	figures := container.NewGridWithRows(len(page.Figures))
	for _, figure := range page.Figures {
		view := dialogs.NewGraph(s)
		view.Set(figure)
		figures.Add(view)
	}
	return container.NewGridWithColumns(2, container.NewVScroll(container.NewPadded(text)), figures)
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Refresh gives the force diagram the study's laws as they are now.
func (t *Tab) Refresh() {
	if t.shown == t.Data() {
		return
	}
	t.shown = t.Data()
	t.explorer.Objects = []fyne.CanvasObject{newExplorer(t.Session, t.shown)}
	t.explorer.Refresh()
}
