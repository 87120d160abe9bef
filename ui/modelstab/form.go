package modelstab

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/calc"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// The sizes of a row's parts.
const (
	labelSize   = 12.5
	fieldWidth  = 78
	sliderWidth = 104
	listWidth   = 240
)

// shortTicksInRow is how many ticks with names as short as a surface's terms share a row.
const shortTicksInRow = 3

// form is the fields of the calculator in view, made from its inputs' declarations.
type form struct {
	tab    *Tab
	scroll *container.Scroll
	rows   *fyne.Container

	model     study.ModelKey
	signature string             // of the declarations that the rows were built for
	updates   []func(*calc.Case) // each shows a case's value in a row
}

func newForm(t *Tab) *form {
	f := &form{tab: t, rows: container.NewVBox()}
	f.scroll = container.NewVScroll(widgets.PadForScrollBar(f.rows))
	return f
}

// show shows a case's values. The rows stay unless its inputs differ, so that typing and sliding go on.
func (f *form) show(k *calc.Case) {
	signature := string(k.Key)
	for _, in := range k.Inputs {
		signature += fmt.Sprint(in.Key, in.Name, in.Options, in.Usual)
	}
	if signature != f.signature {
		f.signature = signature
		f.build(k)
	}
	for _, update := range f.updates {
		update(k)
	}
}

func (f *form) build(k *calc.Case) {
	f.model = k.Key
	f.rows.Objects = nil
	f.updates = nil

	var shortTicks *fyne.Container
	for _, in := range k.Inputs {
		if in.Group != "" {
			f.rows.Add(widgets.NewText(in.Group, widgets.Font{Bold: true}))
		}
		if in.Materials {
			f.rows.Add(f.materialRows())
		}

		switch {
		case in.Hidden:
			continue
		case in.Tick && in.Verbatim:
			if shortTicks == nil {
				shortTicks = container.NewGridWithColumns(shortTicksInRow)
				f.rows.Add(shortTicks)
			}
			shortTicks.Add(f.tickRow(in))
		case in.Tick:
			f.rows.Add(f.tickRow(in))
		case in.Options != nil:
			f.rows.Add(f.choiceRow(in))
		default:
			f.rows.Add(f.numberRow(in))
		}
	}
	f.scroll.ScrollToTop()
}

// setter returns what stores an input's value, or with nil takes it away. It
// keeps to this calculator even if it is called once another is in view.
func (f *form) setter(in *calc.Input) func(*float64) {
	model := f.model
	return func(value *float64) {
		f.tab.change(model, func(entries *study.Model) { entries.Inputs.Set(in.Key, value) })
	}
}

func newLabel(text string) *widgets.Text { return widgets.NewText(text, widgets.Font{Size: labelSize}) }

func (f *form) tickRow(in *calc.Input) fyne.CanvasObject {
	set := f.setter(in)
	box := widgets.NewCheck("", false, func(on bool) {
		value := 0.0
		if on {
			value = 1
		}
		set(&value)
	})
	f.updates = append(f.updates, func(k *calc.Case) {
		box.Checked = *k.Input(in.Key).Value != 0
		box.Refresh()
	})
	return container.NewBorder(nil, nil, box, nil, newLabel(in.Label()))
}

func (f *form) choiceRow(in *calc.Input) fyne.CanvasObject {
	var labels []string
	for _, option := range in.Options {
		labels = append(labels, option.Label)
	}
	set := f.setter(in)
	list := widgets.NewChoice(labels, 0, func(i int) { set(new(in.Options[i].Value)) })
	f.updates = append(f.updates, func(k *calc.Case) {
		chosen := k.Input(in.Key).Text()
		list.Set(labels, slices.Index(labels, chosen))
	})
	return container.NewBorder(nil, nil, nil, widgets.FixedWidth(listWidth, list.Select), newLabel(in.Label()))
}
