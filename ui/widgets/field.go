package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
)

// Entry is a text field that can be set without calling back, and that says
// when the user leaves it.
type Entry struct {
	widget.Entry
	OnLeft func()
	silent bool // while the program, not the user, sets the text
}

// NewEntry returns a field; typed, if not nil, is called on each keystroke.
func NewEntry(text string, typed func(string)) *Entry {
	e := &Entry{}
	e.ExtendBaseWidget(e)
	e.Text = text
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.OnChanged = func(text string) {
		if !e.silent && typed != nil {
			typed(text)
		}
	}
	return e
}

// Set shows a text without calling back.
func (e *Entry) Set(text string) {
	if e.Text != text {
		e.silent = true
		e.SetText(text)
		e.silent = false
	}
}

// TypedKey is for fyne.Focusable. F1 and Esc belong to the window, wherever the cursor is.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	forWindow := key.Name == fyne.KeyF1 || key.Name == fyne.KeyEscape
	canvas := fyne.CurrentApp().Driver().CanvasForObject(e)
	if forWindow && canvas != nil && canvas.OnTypedKey() != nil {
		canvas.OnTypedKey()(key)
		return
	}
	e.Entry.TypedKey(key)
}

// FocusLost is for fyne.Focusable.
func (e *Entry) FocusLost() {
	e.Entry.FocusLost()
	if e.OnLeft != nil {
		e.OnLeft()
	}
}

// Number is a field for a number, with a decimal point or comma. A wrong value
// is marked under it with the reason, and is never passed on.
type Number struct {
	*fyne.Container
	Entry   *Entry
	problem *Banner
	check   func(float64) error
	shown   string // the text of the last good value
}

// NewNumber returns a field. When the user leaves it or presses Enter, a
// changed value goes to entered, which may be nil; an empty field is a nil value.
func NewNumber(check func(float64) error, entered func(*float64)) *Number {
	n := &Number{problem: NewBanner(), check: check}
	n.problem.TextSize = 12
	n.Entry = NewEntry("", func(string) { n.problem.Hide() })
	n.Entry.OnLeft = func() {
		value, ok := n.Value()
		if !ok || n.Entry.Text == n.shown {
			return
		}
		n.shown = n.Entry.Text
		if entered != nil {
			entered(value)
		}
	}
	n.Entry.OnSubmitted = func(string) { n.Entry.OnLeft() }
	n.Container = container.NewVBox(n.Entry, n.problem)
	return n
}

// Value returns what is typed, and marks it if it is wrong.
func (n *Number) Value() (value *float64, ok bool) {
	value, err := i18n.ParseOptional(n.Entry.Text)
	if value == nil {
		return nil, true
	}
	if err == nil && n.check != nil {
		err = n.check(*value)
	}
	n.ShowError(err)
	return value, err == nil
}

// ShowError shows an error under the field, or hides the last one if there is none.
func (n *Number) ShowError(err error) { n.problem.ShowError(err) }

// Required is Value for a field that may not be empty.
func (n *Number) Required() (float64, bool) {
	value, ok := n.Value()
	if value == nil {
		n.ShowError(i18n.Errorf("enter a number"))
		return 0, false
	}
	return *value, ok
}

// Set shows a value, unless it is the one shown already: what the user is
// typing, or has typed wrongly, then stays.
func (n *Number) Set(value *float64) *Number {
	text := ""
	if value != nil {
		text = i18n.Number(*value)
	}
	if text != n.shown {
		n.shown = text
		n.Entry.Set(text)
		n.problem.Hide()
	}
	return n
}

// tooLarge is beyond any quantity of a cutting lab, in the units of the fields.
const tooLarge = 1e9

// Positive is the check of a number that must be above 0.
func Positive(v float64) error {
	if !(v > 0 && v < tooLarge) {
		return i18n.Errorf("must be above 0")
	}
	return nil
}

// Between returns the check of a number that must lie in a range.
func Between(low, high float64) func(float64) error {
	return func(v float64) error {
		if v < low || v > high {
			return i18n.Errorf("must be from %s to %s", i18n.Number(low), i18n.Number(high))
		}
		return nil
	}
}

// WholeUpTo returns the check of a whole number from 1 to most.
func WholeUpTo(most int) func(float64) error {
	return func(v float64) error {
		if v < 1 || v > float64(most) || v != float64(int(v)) {
			return i18n.Errorf("must be a whole number from 1 to %d", most)
		}
		return nil
	}
}
