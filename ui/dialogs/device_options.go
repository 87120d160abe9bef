package dialogs

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/driver"
	"cutlab/app/settings"
	"cutlab/ui/widgets"
)

// largestWhole is the most that a field for a whole number takes.
const largestWhole = 999_999_999

// optionsForm has a row for each option that a driver declares with a label.
func (v *deviceDialog) optionsForm(d driver.Driver) fyne.CanvasObject {
	var rows []widgets.Row
	for _, option := range d.Options(&v.choice.Settings) {
		if option.Label != "" {
			rows = append(rows, v.optionRow(option))
		}
	}
	return widgets.Form(rows...)
}

func (v *deviceDialog) optionRow(option driver.Option) widgets.Row {
	row := widgets.Row{Label: option.Label}
	switch field := option.Field.(type) {
	case driver.Switch:
		return widgets.Row{Field: widgets.NewCheck(option.Label, field.Get(), field.Put)}
	case driver.Pick:
		row.Field = pickField(field)
	case driver.Whole:
		row.Field = wholeField(field)
	case driver.File:
		row.Field = v.fileField(field)
	default:
		row.Field = widgets.NewEntry(field.String(), func(text string) { v.notice.ShowError(field.Set(text)) })
	}
	return row
}

func pickField(pick driver.Pick) fyne.CanvasObject {
	var names []string
	for _, value := range pick.Values {
		names = append(names, pick.Name(value))
	}
	selected := max(0, slices.Index(pick.Values, pick.Get()))
	return widgets.NewChoice(names, selected, func(i int) { pick.Put(pick.Values[i]) }).Select
}

func wholeField(whole driver.Whole) fyne.CanvasObject {
	number := widgets.NewNumber(widgets.WholeUpTo(largestWhole), func(n *float64) {
		if n != nil {
			whole.Put(uint64(*n))
		}
	})
	number.Set(new(float64(whole.Get())))
	return number.Container
}

func (v *deviceDialog) fileField(file driver.File) fyne.CanvasObject {
	path := widgets.NewEntry(file.Get(), func(text string) {
		before := v.choice.Address
		file.Put(text)
		if v.choice.Address != before { // the file is the device
			v.notice.Hide()
			v.showSignals()
		}
	})
	path.PlaceHolder = file.Hint

	browse := func() { v.PickFile(file.Title, nil, path.SetText) }
	buttons := container.NewHBox(widget.NewButtonWithIcon("", theme.FolderOpenIcon(), browse))
	if file.Made != nil {
		buttons.Add(widget.NewButton(file.Made.Button, func() { v.makeFile(file.Made, path.SetText) }))
	}
	return container.NewBorder(nil, nil, nil, buttons, path)
}

// makeFile writes a driver's file into the data folder, and calls made with its path.
func (v *deviceDialog) makeFile(file *driver.MadeFile, made func(path string)) {
	path, err := settings.DataFile(file.Name)
	if err == nil {
		err = file.Write(path)
	}
	if err != nil {
		v.notice.ShowError(err)
		return
	}
	v.notice.Hide()
	made(path)
}
