package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// NewPrimaryButton returns the highlighted button for the likeliest action.
func NewPrimaryButton(label string, icon fyne.Resource, do func()) *widget.Button {
	b := widget.NewButtonWithIcon(label, icon, do)
	b.Importance = widget.HighImportance
	return b
}

// SetVisible shows or hides an object.
func SetVisible(o fyne.CanvasObject, visible bool) {
	if visible && !o.Visible() {
		o.Show()
	} else if !visible && o.Visible() {
		o.Hide()
	}
}

// SetEnabled enables or disables a control.
func SetEnabled(o fyne.Disableable, enabled bool) {
	if enabled && o.Disabled() {
		o.Enable()
	} else if !enabled && !o.Disabled() {
		o.Disable()
	}
}

// Choice is a drop-down list that is addressed by index, and that leaves the
// keyboard to the window once it has been used.
type Choice struct {
	*widget.Select
	silent bool // while the program, not the user, selects
}

// NewChoice returns a list with one option selected.
func NewChoice(options []string, selected int, changed func(int)) *Choice {
	c := &Choice{}
	c.Select = widget.NewSelect(nil, func(string) {
		if !c.silent {
			Unfocus(c.Select)
			changed(c.SelectedIndex())
		}
	})
	c.PlaceHolder = "—"
	c.Set(options, selected)
	return c
}

// Set changes the options and the selection without calling back.
func (c *Choice) Set(options []string, selected int) {
	c.silent = true
	c.Options = options
	if selected >= 0 && selected < len(options) {
		c.SetSelectedIndex(selected)
	} else {
		c.ClearSelected()
	}
	c.silent = false
}

// FitToOptions returns the list as wide as its longest option.
func (c *Choice) FitToOptions() fyne.CanvasObject {
	var widest float32
	for _, option := range c.Options {
		widest = max(widest, Font{}.Width(option))
	}
	return FixedWidth(widest+theme.IconInlineSize()+5*theme.InnerPadding(), c.Select)
}

// NewCheck returns a tick box that leaves the keyboard to the window once it has been used.
func NewCheck(label string, checked bool, changed func(bool)) *widget.Check {
	c := widget.NewCheck(label, nil)
	c.Checked = checked
	c.OnChanged = func(on bool) {
		Unfocus(c)
		changed(on)
	}
	return c
}

// Unfocus takes the keyboard from whatever has it on an object's canvas.
func Unfocus(o fyne.CanvasObject) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(o); c != nil {
		c.Unfocus()
	}
}

// Switch is a row of buttons of which one is selected.
type Switch struct {
	*fyne.Container
	buttons []*widget.Button
}

// NewSwitch returns a switch with its first button selected.
func NewSwitch(labels []string, changed func(int)) *Switch {
	s := &Switch{Container: container.NewGridWithRows(1)}
	for i, label := range labels {
		button := widget.NewButton(label, func() {
			s.Select(i)
			changed(i)
		})
		s.buttons = append(s.buttons, button)
		s.Add(button)
	}
	s.Select(0)
	return s
}

// Select selects a button without calling back.
func (s *Switch) Select(index int) {
	for i, b := range s.buttons {
		importance := widget.MediumImportance
		if i == index {
			importance = widget.HighImportance
		}
		if b.Importance != importance {
			b.Importance = importance
			b.Refresh()
		}
	}
}

// Enable makes one button usable or not.
func (s *Switch) Enable(index int, enabled bool) { SetEnabled(s.buttons[index], enabled) }

// Picker is a Switch whose labels may change. With fewer than two it is hidden.
type Picker struct {
	*fyne.Container
	labels  []string
	buttons *Switch
	picked  func(int)
}

// NewPicker returns an empty picker.
func NewPicker(picked func(int)) *Picker {
	return &Picker{Container: container.NewStack(), picked: picked}
}

// Set changes the labels and the selected one, without calling back.
func (p *Picker) Set(labels []string, selected int) {
	if p.buttons == nil || !slices.Equal(labels, p.labels) {
		p.labels = labels
		p.buttons = NewSwitch(labels, p.picked)
		p.buttons.Layout = sharedRow{}
		p.Objects = []fyne.CanvasObject{p.buttons.Container}
	}
	p.buttons.Select(selected)
	SetVisible(p.Container, len(labels) > 1)
}
