package session

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/ui/widgets"
)

// textWidth is the width of a dialog that holds only text.
const textWidth = 520

// Action is a button of a dialog. The dialog closes if Do returns true.
type Action struct {
	Label string
	Do    func() bool
}

// Dialog shows content over the window, with a button that only closes it and
// then the actions, the last of which is the main one.
func (s *Session) Dialog(title string, content fyne.CanvasObject, dismiss string, actions ...Action) dialog.Dialog {
	box := dialog.NewCustomWithoutButtons(title, content, s.Window)
	buttons := []fyne.CanvasObject{widget.NewButton(dismiss, box.Hide)}
	for i, action := range actions {
		button := widget.NewButton(action.Label, func() {
			done := action.Do()
			if done {
				box.Hide()
			}
		})
		if i == len(actions)-1 {
			button.Importance = widget.HighImportance
		}
		buttons = append(buttons, button)
	}
	box.SetButtons(buttons)
	s.show(box)
	box.Resize(box.MinSize()) // wrapped text knows its height only once it has its width
	return box
}

func paragraph(text string) fyne.CanvasObject {
	return widgets.FixedWidth(textWidth, widgets.NewText(text, widgets.Font{}))
}

// Tell shows a message, with Close and any other actions.
func (s *Session) Tell(title, text string, actions ...Action) {
	s.Dialog(title, paragraph(text), i18n.T("Close"), actions...)
}

// Ask has the user confirm something.
func (s *Session) Ask(title, question, yes string, do func()) {
	confirm := func() bool {
		s.Post(do)
		return true
	}
	s.Dialog(title, paragraph(question), i18n.T("Cancel"), Action{Label: yes, Do: confirm})
}

// ShowError shows an error, if there is one.
func (s *Session) ShowError(err error) {
	if err != nil && !errors.Is(err, context.Canceled) {
		s.Tell(i18n.T("That did not work"), err.Error())
	}
}

func (s *Session) topOverlay() fyne.CanvasObject { return s.Window.Canvas().Overlays().Top() }

// show shows a dialog that Dismiss can close.
func (s *Session) show(box dialog.Dialog) {
	box.Show()
	overlay := s.topOverlay()
	if s.dismissers == nil {
		s.dismissers = map[fyne.CanvasObject]func(){}
	}
	s.dismissers[overlay] = box.Hide
	box.SetOnClosed(func() { delete(s.dismissers, overlay) })
}

// Dismiss closes the dialog on top, unless it is that of work in progress.
func (s *Session) Dismiss() {
	if hide := s.dismissers[s.topOverlay()]; hide != nil {
		hide()
	}
}

// Documented names the page of the manual for the dialog on top.
func (s *Session) Documented(page string) {
	s.pages = map[fyne.CanvasObject]string{s.topOverlay(): page}
}

// PageOfDialog returns what Documented gave for the dialog on top, or "".
func (s *Session) PageOfDialog() string { return s.pages[s.topOverlay()] }
