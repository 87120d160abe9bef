package modelstab

import (
	"errors"
	"fmt"
	"math"
	"slices"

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

// The widths of a row's field and slider, and the size of its label.
const fieldWidth, sliderWidth, labelSize = 78, 104, 12.5

// form is the fields of the calculator in view, made from its inputs' declarations.
type form struct {
	*Tab
	scroll  *container.Scroll
	rows    *fyne.Container
	made    string // tells the declarations that the rows were made for
	loaders []func(*calc.Case)
}

func newForm(t *Tab) *form {
	f := &form{Tab: t, rows: container.NewVBox()}
	f.scroll = container.NewVScroll(widgets.ClearOfBar(f.rows))
	return f
}

func (f *form) load() {
	signature := string(f.k.Key)
	for _, in := range f.k.Inputs {
		signature += fmt.Sprint(in.Key, in.Name, in.Options, in.Usual)
	}
	if signature != f.made {
		f.made = signature
		f.build()
	}
	for _, load := range f.loaders {
		load(f.k)
	}
}

func (f *form) build() {
	f.rows.Objects, f.loaders = nil, nil
	var ticks *fyne.Container
	for _, in := range f.k.Inputs {
		if in.Group != "" {
			f.rows.Add(widgets.NewText(in.Group, widgets.Font{Bold: true}))
		}
		if in.TakesMaterials() {
			f.rows.Add(f.materials())
		}
		switch {
		case in.Hidden:
		case in.Check && in.Verbatim: // the terms of a surface are many and short
			if ticks == nil {
				ticks = container.NewGridWithColumns(3)
				f.rows.Add(ticks)
			}
			ticks.Add(f.tick(in))
		case in.Check:
			f.rows.Add(f.tick(in))
		case in.Options != nil:
			f.rows.Add(f.choice(in))
		default:
			f.rows.Add(f.number(in))
		}
	}
	f.scroll.ScrollToTop()
}

// setter returns what stores a value of an input of the calculator now in view.
func (f *form) setter(in *calc.Input) func(*float64) {
	model := f.k.Key
	return func(value *float64) { f.change(model, func(m *study.Model) { m.Inputs.Set(in.Key, value) }) }
}

func label(text string) *widgets.Text { return widgets.NewText(text, widgets.Font{Size: labelSize}) }

func (f *form) tick(in *calc.Input) fyne.CanvasObject {
	set := f.setter(in)
	box := widgets.NewCheck("", false, func(on bool) { set(new(map[bool]float64{true: 1}[on])) })
	f.loaders = append(f.loaders, func(k *calc.Case) {
		box.Checked = *k.Input(in.Key).Value != 0
		box.Refresh()
	})
	return container.NewBorder(nil, nil, box, nil, label(in.Label()))
}

func (f *form) choice(in *calc.Input) fyne.CanvasObject {
	var labels []string
	for _, o := range in.Options {
		labels = append(labels, o.Label)
	}
	set := f.setter(in)
	list := widgets.NewChoice(labels, 0, func(i int) { set(new(in.Options[i].Value)) })
	f.loaders = append(f.loaders, func(k *calc.Case) { list.Set(labels, slices.Index(labels, k.Input(in.Key).Text())) })
	return container.NewBorder(nil, nil, nil, widgets.Wide(240, list.Select), label(in.Label()))
}

func (f *form) number(in *calc.Input) fyne.CanvasObject {
	set, name, scale := f.setter(in), label(in.Label()), in.Scale()
	field := widgets.NewNumber(func(v float64) error { return in.Possible(v / scale) }, func(v *float64) {
		if v != nil {
			*v /= scale
		}
		set(v)
	})
	controls, slider := container.NewHBox(), widget.NewSlider(in.Usual[0], in.Usual[1])
	if in.Usual[0] < in.Usual[1] {
		slider.Step = figure.Step(in.Usual[1]-in.Usual[0], 120)
		slid := func(v float64) float64 { return min(max(figure.Round(v, slider.Step), in.Usual[0]), in.Usual[1]) }
		slider.OnChanged = func(v float64) { f.try(in.Key, slid(v)) }
		slider.OnChangeEnded = func(v float64) {
			set(new(slid(v)))
			widgets.Blur(slider)
		}
		controls.Add(widgets.Wide(sliderWidth, slider))
	}
	controls.Add(widgets.Wide(fieldWidth, container.NewCenter(widgets.Wide(fieldWidth, field.Entry))))
	field.Objects[0] = container.NewBorder(nil, nil, nil, controls, name)
	var blamed bool
	f.loaders = append(f.loaders, func(k *calc.Case) {
		now := k.Input(in.Key)
		if value, err := i18n.Parse(now.Text()); err == nil {
			field.Set(&value)
		} else {
			field.Set(nil)
		}
		if refusal, ok := errors.AsType[calc.InputError](k.Err); ok && refusal.Key == in.Key && f.draft == nil { // a message would move the slider under the pointer
			blamed = field.Mark(refusal)
		} else if blamed {
			blamed = field.Mark(nil)
		}
		if name.Font.Ink = nil; now.Origin == calc.Own {
			name.Font.Ink = theme.Accent(theme.Style())
			name.SetText(now.Label() + " · " + now.OwnLabel)
		} else {
			name.SetText(now.Label())
		}
		if !math.IsNaN(*now.Value) && slider.Value != *now.Value && f.draft == nil {
			slider.Value = min(max(*now.Value, slider.Min), slider.Max)
			slider.Refresh()
		}
	})
	return field.Container
}
