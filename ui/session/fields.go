package session

import (
	"slices"
	"strconv"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// Fields makes form rows that are tied to values of the study: typing in one is
// an edit, and Load shows the study in all of them.
type Fields struct {
	*Session
	loaders []func(*study.Data)
}

// NewFields returns an empty set.
func (s *Session) NewFields() *Fields { return &Fields{Session: s} }

// Load shows the study as it is now.
func (f *Fields) Load() {
	for _, load := range f.loaders {
		load(f.Data())
	}
}

// Entry returns a text field that saves each keystroke. The label tells it from other fields for Undo.
func (f *Fields) Entry(label string, value func(*study.Data) *string) *widgets.Entry {
	name := label + strconv.Itoa(len(f.loaders))
	entry := widgets.NewEntry("", func(text string) {
		f.WhenUnlocked(func() {
			f.ShowError(f.Study.EditField(name, func(d *study.Data) error {
				*value(d) = text
				return nil
			}))
			f.Update()
		})
	})
	f.loaders = append(f.loaders, func(d *study.Data) { entry.Set(*value(d)) })
	return entry
}

// Text returns a row with a text field.
func (f *Fields) Text(label string, value func(*study.Data) *string) widgets.Row {
	return widgets.Row{Label: label, Field: f.Entry(label, value)}
}

// Value returns a field for a number that may be absent.
func (f *Fields) Value(
	check func(float64) error, get func(*study.Data) *float64, set func(*study.Data, *float64),
) *widgets.Number {
	field := widgets.NewNumber(check, func(v *float64) {
		f.Edit(func(d *study.Data) error {
			set(d, v)
			return nil
		})
	})
	f.loaders = append(f.loaders, func(d *study.Data) { field.Set(get(d)) })
	return field
}

// Number returns a row with the Value of a field of a struct.
func (f *Fields) Number(label string, check func(float64) error, value func(*study.Data) **float64) widgets.Row {
	get := func(d *study.Data) *float64 { return *value(d) }
	set := func(d *study.Data, v *float64) { *value(d) = v }
	return widgets.Row{Label: label, Field: f.Value(check, get, set).Container}
}

// People returns the rows that head the report.
func (f *Fields) People() []widgets.Row {
	return []widgets.Row{
		f.Text(i18n.T("Title"), func(d *study.Data) *string { return &d.Setup.Title }),
		f.Text(i18n.T("Institution"), func(d *study.Data) *string { return &d.Setup.Institution }),
		f.Text(i18n.T("Department"), func(d *study.Data) *string { return &d.Setup.Department }),
		f.Text(i18n.T("Student"), func(d *study.Data) *string { return &d.Setup.Student }),
		f.Text(i18n.T("Group"), func(d *study.Data) *string { return &d.Setup.Group }),
		f.Text(i18n.T("Instructor"), func(d *study.Data) *string { return &d.Setup.Instructor }),
	}
}

// Choice returns a list that is tied to a value of the study, by the option's place in it.
func (f *Fields) Choice(options []string, get func(*study.Data) int, set func(*study.Data, int)) *widgets.Choice {
	choice := widgets.NewChoice(options, -1, func(i int) {
		f.Edit(func(d *study.Data) error {
			set(d, i)
			return nil
		})
	})
	f.loaders = append(f.loaders, func(d *study.Data) { choice.Set(options, get(d)) })
	return choice
}

// OperationChoice returns the list of operations.
func (f *Fields) OperationChoice() *widgets.Choice {
	var names []string
	for _, operation := range study.Operations {
		names = append(names, operation.Name())
	}
	get := func(d *study.Data) int { return slices.Index(study.Operations, d.Operation()) }
	set := func(d *study.Data, i int) { d.Setup.Operation = study.Operations[i] }
	return f.Choice(names, get, set)
}
