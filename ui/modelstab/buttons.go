package modelstab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

const (
	// mostFirstSteps is as many buttons as fit side by side in an empty page.
	mostFirstSteps = 3
	// widestSharedLabel is the width of the longest label that fits in half of a row under the form.
	widestSharedLabel = 175
)

// buttons is the buttons of the calculator in view.
type buttons struct {
	tab        *Tab
	underForm  *fyne.Container
	firstSteps *fyne.Container // holds the first few, while there is nothing to work on

	offered  []calc.Button
	starting bool // firstSteps is in use
}

func newButtons(t *Tab) *buttons {
	return &buttons{tab: t, underForm: container.NewVBox(), firstSteps: container.NewHBox()}
}

// show offers a case's buttons. The widgets stay unless they change, so that a click on one is not lost.
func (b *buttons) show(k *calc.Case) {
	offered := slices.Concat(k.Offers, k.Buttons, b.resets(k))
	sameLabel := func(one, other calc.Button) bool { return one.Label == other.Label }
	unchanged := slices.EqualFunc(offered, b.offered, sameLabel) && b.starting == hasNothingToWorkOn(k)

	b.offered = offered
	b.starting = hasNothingToWorkOn(k)
	if !unchanged {
		b.build()
	}
}

// resets returns the buttons that take typed values away.
func (b *buttons) resets(k *calc.Case) []calc.Button {
	var all, hidingOwn []study.InputKey
	for _, in := range k.Inputs {
		all = append(all, in.Key)
		if in.Origin == calc.Typed && calc.Known(in.OwnValue()) {
			hidingOwn = append(hidingOwn, in.Key)
		}
	}

	var resets []calc.Button
	if len(hidingOwn) > 0 {
		resets = append(resets, b.clearing(i18n.T("Take from the study"), k.Key, hidingOwn))
	}
	if len(k.Entries.Inputs) > 0 || b.tab.draft != nil {
		resets = append(resets, b.clearing(i18n.T("Reset the inputs"), k.Key, all))
	}
	return resets
}

func (b *buttons) clearing(label string, model study.ModelKey, inputs []study.InputKey) calc.Button {
	forget := func(entries *study.Model) {
		for _, key := range inputs {
			delete(entries.Inputs, key)
		}
	}
	return calc.Button{
		Label: label,
		Press: func(calc.Window) { b.tab.change(model, forget) },
	}
}

func (b *buttons) build() {
	var made []*widget.Button
	for _, offer := range b.offered {
		made = append(made, widget.NewButton(offer.Label, func() { b.press(offer.Label) }))
	}

	b.firstSteps.Objects = nil
	if b.starting && len(made) > 0 {
		made[0].Importance = widget.HighImportance
		steps := min(len(made), mostFirstSteps)
		for _, button := range made[:steps] {
			b.firstSteps.Add(button)
		}
		made = made[steps:]
	}
	b.layOutUnderForm(made)
}

// layOutUnderForm puts buttons two to a row, and one with a long label in a row of its own.
func (b *buttons) layOutUnderForm(made []*widget.Button) {
	fitsHalf := func(button *widget.Button) bool {
		return widgets.Font{Bold: true}.Width(button.Text) <= widestSharedLabel
	}
	b.underForm.Objects = nil
	for i := 0; i < len(made); i++ {
		row := container.NewGridWithRows(1, made[i])
		if i+1 < len(made) && fitsHalf(made[i]) && fitsHalf(made[i+1]) {
			i++
			row.Add(made[i])
		}
		b.underForm.Add(row)
	}
}

// press presses the button with a label, if it is still offered.
func (b *buttons) press(label string) {
	b.tab.Window.Canvas().Unfocus() // what is being typed counts, and may change the buttons
	for _, offer := range b.offered {
		if offer.Label == label {
			offer.Press(b.tab.window())
			return
		}
	}
}
