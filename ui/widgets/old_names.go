package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// OLD NAME
type Mood = Severity

// OLD NAME
const (
	Plain   = Info
	Good    = Success
	Caution = Warning
	Bad     = Failure
)

// OLD NAME
func (b *Banner) Say(s Severity, text string) { b.ShowMessage(s, text) }

// OLD NAME
func (b *Banner) Fail(err error) bool { return b.ShowError(err) }

// OLD NAME
func (b *Banner) Offer(s Severity, text, label string, do func()) {
	b.ShowWithButton(s, text, label, do)
}

// OLD NAME
func (n *Number) Mark(err error) bool { return n.ShowError(err) }

// OLD NAME
func (s *Switch) Press(index int) { s.Select(index) }

// OLD NAME
func (c *Choice) Fitted() fyne.CanvasObject { return c.FitToOptions() }

// OLD NAME
func Wide(width float32, o fyne.CanvasObject) *fyne.Container { return FixedWidth(width, o) }

// OLD NAME
func Within(least fyne.Size, o fyne.CanvasObject) *fyne.Container { return FixedMinSize(least, o) }

// OLD NAME
func ClearOfBar(o fyne.CanvasObject) *fyne.Container { return PadForScrollBar(o) }

// OLD NAME
func Empty(title string, advice *Text, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	return EmptyState(title, advice, buttons...)
}

// OLD NAME
func Primary(label string, icon fyne.Resource, do func()) *widget.Button {
	return NewPrimaryButton(label, icon, do)
}

// OLD NAME
func Blur(o fyne.CanvasObject) { Unfocus(o) }

// OLD NAME
func Count(most int) func(float64) error { return WholeUpTo(most) }
