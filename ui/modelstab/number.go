package modelstab

import (
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// sliderSteps is about one for each pixel of a slider.
const sliderSteps = 120

// numberRow is the label, the slider and the field of an input that is a number.
type numberRow struct {
	tab    *Tab
	key    study.InputKey
	label  *widgets.Text
	slider *widget.Slider // nil if the input has no usual range
	field  *widgets.Number
	blamed bool // the field shows the calculator's refusal
}

func (f *form) numberRow(in *calc.Input) fyne.CanvasObject {
	set := f.setter(in)
	r := &numberRow{
		tab:   f.tab,
		key:   in.Key,
		label: newLabel(in.Label()),
		field: newNumberField(in, set),
	}
	f.updates = append(f.updates, r.update)

	controls := container.NewHBox()
	if in.Usual.Low < in.Usual.High {
		r.slider = r.newSlider(in.Usual, set)
		controls.Add(widgets.FixedWidth(sliderWidth, r.slider))
	}
	entry := container.NewCenter(widgets.FixedWidth(fieldWidth, r.field.Entry))
	controls.Add(widgets.FixedWidth(fieldWidth, entry))

	// The row takes the entry's place in its field, so that a message under it has the whole width.
	r.field.Objects[0] = container.NewBorder(nil, nil, nil, controls, r.label)
	return r.field.Container
}

// newNumberField returns a field in the unit that a person sees.
func newNumberField(in *calc.Input, set func(*float64)) *widgets.Number {
	check := func(shown float64) error { return in.Possible(shown / in.Scale()) }
	return widgets.NewNumber(check, func(shown *float64) {
		if shown == nil {
			set(nil)
			return
		}
		set(new(*shown / in.Scale()))
	})
}

// newSlider returns a slider that previews its value while it moves, and stores it when it is let go.
func (r *numberRow) newSlider(usual calc.Range, set func(*float64)) *widget.Slider {
	slider := widget.NewSlider(usual.Low, usual.High)
	slider.Step = figure.Step(usual.High-usual.Low, sliderSteps)
	rounded := func(v float64) float64 { return usual.Clamp(figure.Round(v, slider.Step)) }

	slider.OnChanged = func(v float64) { r.tab.preview(r.key, rounded(v)) }
	slider.OnChangeEnded = func(v float64) {
		set(new(rounded(v)))
		widgets.Unfocus(slider)
	}
	return slider
}

func (r *numberRow) update(k *calc.Case) {
	in := k.Input(r.key)
	sliding := r.tab.draft != nil

	if shown, err := i18n.Parse(in.Text()); err == nil {
		r.field.Set(&shown)
	} else {
		r.field.Set(nil)
	}

	// While a slider is held, a message would move it from under the pointer.
	refusal, refused := errors.AsType[calc.InputError](k.Err)
	if refused && refusal.Key == r.key && !sliding {
		r.field.ShowError(refusal)
		r.blamed = true
	} else if r.blamed {
		r.field.ShowError(nil)
		r.blamed = false
	}

	r.updateLabel(in)
	if r.slider != nil && !sliding && calc.Known(*in.Value) && r.slider.Value != *in.Value {
		r.slider.Value = calc.Between(r.slider.Min, r.slider.Max).Clamp(*in.Value)
		r.slider.Refresh()
	}
}

// updateLabel marks a value that comes from the study.
func (r *numberRow) updateLabel(in *calc.Input) {
	if in.Origin == calc.Own {
		r.label.Font.Ink = theme.Accent(theme.Style())
		r.label.SetText(in.Label() + " · " + in.OwnLabel)
		return
	}
	r.label.Font.Ink = nil
	r.label.SetText(in.Label())
}
