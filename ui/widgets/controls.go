package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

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
	silent bool
}

// NewChoice returns a list with one option selected.
func NewChoice(options []string, selected int, changed func(int)) *Choice {
	c := &Choice{}
	c.Select = widget.NewSelect(nil, func(string) {
		if !c.silent {
			Blur(c.Select)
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
	if c.Options = options; selected >= 0 && selected < len(options) {
		c.SetSelectedIndex(selected)
	} else {
		c.ClearSelected()
	}
	c.silent = false
}

// Fitted returns the list as wide as its longest option.
func (c *Choice) Fitted() fyne.CanvasObject {
	var widest float32
	for _, option := range c.Options {
		widest = max(widest, Font{}.Width(option))
	}
	return Wide(widest+theme.IconInlineSize()+5*theme.InnerPadding(), c.Select)
}

// NewCheck returns a tick box that leaves the keyboard to the window once it has been used.
func NewCheck(label string, checked bool, changed func(bool)) *widget.Check {
	c := widget.NewCheck(label, nil)
	c.Checked, c.OnChanged = checked, func(on bool) {
		Blur(c)
		changed(on)
	}
	return c
}

// Blur takes the keyboard from whatever has it on an object's canvas.
func Blur(o fyne.CanvasObject) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(o); c != nil {
		c.Unfocus()
	}
}

// Switch is a row of buttons of which one is down.
type Switch struct {
	*fyne.Container
	buttons []*widget.Button
}

// NewSwitch returns a switch with its first button down.
func NewSwitch(labels []string, changed func(int)) *Switch {
	s := &Switch{Container: container.NewGridWithRows(1)}
	for i, label := range labels {
		s.buttons = append(s.buttons, widget.NewButton(label, func() {
			s.Press(i)
			changed(i)
		}))
		s.Add(s.buttons[i])
	}
	s.Press(0)
	return s
}

// Press puts a button down without calling back.
func (s *Switch) Press(index int) {
	for i, b := range s.buttons {
		if importance := map[bool]widget.Importance{false: widget.MediumImportance, true: widget.HighImportance}[i == index]; importance != b.Importance {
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

// Set changes the labels and the one that is down, without calling back.
func (p *Picker) Set(labels []string, down int) {
	if p.buttons == nil || !slices.Equal(labels, p.labels) {
		p.labels, p.buttons = labels, NewSwitch(labels, p.picked)
		p.buttons.Layout = sharedRow{}
		p.Objects = []fyne.CanvasObject{p.buttons.Container}
	}
	p.buttons.Press(down)
	SetVisible(p.Container, len(labels) > 1)
}
