package dialogs

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/manual"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// Manual opens the built-in manual at a page.
func Manual(s *session.Session, page string) {
	const listWidth = 250
	largest := fyne.NewSize(1150, 900) // longer lines are hard to read
	size := s.Window.Canvas().Size().SubtractWidthHeight(80, 130).Min(largest)
	pictureHeight := (size.Width - listWidth - 20) / 2 // a screenshot is about twice as wide as it is high

	contents := manual.Contents()
	list := widget.NewList(
		func() int { return len(contents) },
		func() fyne.CanvasObject { return widgets.NewText("", widgets.Font{}) },
		func(i int, row fyne.CanvasObject) { row.(*widgets.Text).SetText(contents[i].Title) },
	)
	body := container.NewVBox()
	scroll := container.NewVScroll(body)
	list.OnSelected = func(i int) {
		if err := showManualPage(body, contents[i].Name, pictureHeight); err != nil {
			s.ShowError(err)
			return
		}
		scroll.Refresh()
		scroll.ScrollToTop()
		s.Window.Canvas().Unfocus() // so that Esc closes the manual
	}

	content := container.NewBorder(nil, nil, widgets.FixedWidth(listWidth, list), nil, scroll)
	s.Dialog(i18n.T("Manual"), widgets.FixedMinSize(size, content), i18n.T("Close"))
	list.Select(slices.IndexFunc(contents, func(e manual.Entry) bool { return e.Name == page }))
}

// showManualPage fills body with the text and the pictures of a page.
func showManualPage(body *fyne.Container, page string, pictureHeight float32) error {
	body.Objects = nil
	parts, err := manual.Read(page)
	if err != nil {
		return err
	}

	for i, part := range parts {
		text := widgets.NewBlocks()
		text.Scale = 1.1
		text.Set(part.Blocks...)
		body.Add(text)

		if part.Picture != nil {
			name := page + strconv.Itoa(i) + ".png"
			picture := canvas.NewImageFromResource(fyne.NewStaticResource(name, part.Picture))
			picture.FillMode = canvas.ImageFillContain
			picture.SetMinSize(fyne.NewSize(0, pictureHeight))
			body.Add(picture)
		}
	}
	return nil
}
