package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
)

// EmptyState returns what a tab shows while it has nothing to show: what to do
// next, and the buttons for it.
func EmptyState(title string, advice *Text, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	const width = 620
	heading := NewText(title, Font{Size: 22, Bold: true, Align: fyne.TextAlignCenter})
	advice.Font.Align = fyne.TextAlignCenter
	row := container.NewCenter(container.NewPadded(container.NewHBox(buttons...)))
	return container.NewCenter(FixedWidth(width, container.NewVBox(heading, advice, row)))
}

// FixedWidth gives an object a fixed width.
func FixedWidth(width float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(fixedWidth(width), o)
}

type fixedWidth float32

func (w fixedWidth) MinSize(objects []fyne.CanvasObject) fyne.Size {
	if objects[0].Size().Width == 0 { // wrapped text knows its height only once it has its width
		objects[0].Resize(fyne.NewSize(float32(w), objects[0].MinSize().Height))
	}
	return fyne.NewSize(float32(w), objects[0].MinSize().Height)
}

func (w fixedWidth) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

// FixedMinSize gives an object a minimum size that does not depend on its content,
// so that a long message never pushes the window past the edge of the screen.
func FixedMinSize(least fyne.Size, o fyne.CanvasObject) *fyne.Container {
	return container.New(fixedMinSize(least), o)
}

type fixedMinSize fyne.Size

func (l fixedMinSize) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size(l) }

func (l fixedMinSize) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Resize(size.Max(fyne.Size(l)))
}

// Row is a line of a form.
type Row struct {
	Label string
	Field fyne.CanvasObject
}

// Form sets fields beside their labels.
func Form(rows ...Row) *fyne.Container {
	form := container.New(layout.NewFormLayout())
	for _, row := range rows {
		form.Add(NewCaption(row.Label, Font{}))
		form.Add(row.Field)
	}
	return form
}

// Section puts a heading over some objects.
func Section(title string, objects ...fyne.CanvasObject) *fyne.Container {
	heading := NewText(title, Font{Size: 16, Bold: true})
	all := append([]fyne.CanvasObject{heading}, objects...)
	return container.NewPadded(container.NewVBox(all...))
}

// PadForScrollBar keeps an object out from under a scroll bar on its right.
func PadForScrollBar(o fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(0, 0, 0, 12), o)
}

// sharedRow sets objects side by side, and shares the width by what each needs.
type sharedRow struct{}

func (sharedRow) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return layout.NewHBoxLayout().MinSize(objects)
}

func (r sharedRow) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare := size.Width - r.MinSize(objects).Width
	extra := spare / float32(max(1, len(objects)))
	var x float32
	for _, o := range objects {
		o.Move(fyne.NewPos(x, 0))
		o.Resize(fyne.NewSize(o.MinSize().Width+extra, size.Height))
		x += o.Size().Width + theme.Padding()
	}
}
