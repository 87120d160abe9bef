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
func Manual(d *session.Session, page string) {
	contents, body := manual.Contents(), container.NewVBox()
	scroll := container.NewVScroll(body)
	list := widget.NewList(func() int { return len(contents) }, func() fyne.CanvasObject { return widgets.NewText("", widgets.Font{}) },
		func(i int, o fyne.CanvasObject) { o.(*widgets.Text).SetText(contents[i].Title) })
	size := d.Window.Canvas().Size().SubtractWidthHeight(80, 130).Min(fyne.NewSize(1150, 900))
	list.OnSelected = func(i int) {
		parts, err := manual.Read(contents[i].Name)
		if body.Objects = nil; d.Fail(err) {
			return
		}
		for n, part := range parts {
			text := widgets.NewBlocks()
			text.Scale = 1.1
			text.Set(part.Blocks...)
			if body.Add(text); part.Picture != nil {
				picture := canvas.NewImageFromResource(fyne.NewStaticResource(contents[i].Name+strconv.Itoa(n)+".png", part.Picture))
				picture.FillMode = canvas.ImageFillContain
				picture.SetMinSize(fyne.NewSize(0, (size.Width-270)/2))
				body.Add(picture)
			}
		}
		scroll.Refresh()
		scroll.ScrollToTop()
		d.Window.Canvas().Unfocus() // so that Esc closes the manual
	}
	d.Dialog(i18n.T("Manual"), widgets.Within(size, container.NewBorder(nil, nil, widgets.Wide(250, list), nil, scroll)), i18n.T("Close"))
	list.Select(slices.IndexFunc(contents, func(e manual.Entry) bool { return e.Name == page }))
}
