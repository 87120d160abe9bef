package dialogs

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/plan"
	"cutlab/ui/widgets"
)

// factorRowsAtFirst is enough for the usual plans; a button shows more.
const factorRowsAtFirst = 4

// factorTable is the factors of a planned experiment: those that it varies, and those that it holds.
type factorTable struct {
	content fyne.CanvasObject
	rows    []*factorRow
	fixed   map[study.Factor]*widgets.Number
}

// factorRow is the fields of one factor that is varied. With no name it is not used.
type factorRow struct {
	*fyne.Container
	name *widget.SelectEntry
	unit *widgets.Entry
	low  *widgets.Number
	high *widgets.Number
}

func newFactorTable(design study.ExperimentDesign, changed func()) *factorTable {
	t := &factorTable{fixed: map[study.Factor]*widgets.Number{}}

	varied := container.NewVBox(container.NewGridWithRows(1,
		widgets.NewHint(i18n.T("Factor, by any name")),
		widgets.NewHint(i18n.T("Unit")),
		widgets.NewHint(i18n.T("Low level")),
		widgets.NewHint(i18n.T("High level"))))
	for i := range plan.MaxFactors {
		row := newFactorRow(changed)
		if i < len(design.Variables) {
			row.set(design.Variables[i])
		}
		widgets.SetVisible(row.Container, i < factorRowsAtFirst)
		t.rows = append(t.rows, row)
		varied.Add(row.Container)
	}
	another := widget.NewButtonWithIcon(i18n.T("Another factor"), theme.ContentAddIcon(), t.showAnotherRow)

	held := container.NewGridWithRows(1)
	for _, f := range study.Factors {
		field := newDesignField(f.Check, 0, changed)
		if level, set := design.Fixed[f]; set {
			field.Set(&level)
		}
		t.fixed[f] = field
		held.Add(container.NewVBox(widgets.NewHint(f.Label()), field.Container))
	}
	heldHeading := widgets.NewText(i18n.T("Held fixed in every run"), widgets.Font{Bold: true})

	t.content = container.NewVBox(varied, container.NewHBox(another), heldHeading, held)
	return t
}

func newFactorRow(changed func()) *factorRow {
	var symbols []string
	for _, f := range study.Factors {
		symbols = append(symbols, f.Symbol())
	}
	r := &factorRow{
		name: widget.NewSelectEntry(symbols),
		unit: widgets.NewEntry("", nil),
		low:  newDesignField(nil, 0, changed),
		high: newDesignField(nil, 0, changed),
	}
	r.name.OnChanged = func(string) { changed() }
	r.Container = container.NewGridWithRows(1,
		container.NewVBox(r.name), container.NewVBox(r.unit), r.low.Container, r.high.Container)
	return r
}

// set fills in the row, without calling back.
func (r *factorRow) set(v study.Variable) {
	r.name.Text = v.Factor.Symbol()
	r.low.Set(&v.Low)
	r.high.Set(&v.High)
}

// factor returns the standard factor with the typed symbol, or else one of the user's own, or "".
func (r *factorRow) factor() study.Factor {
	name := strings.TrimSpace(r.name.Text)
	for _, f := range study.Factors {
		if f.Symbol() == name {
			return f
		}
	}
	return study.Factor(name)
}

func (t *factorTable) showAnotherRow() {
	for _, row := range t.rows {
		if !row.Visible() {
			row.Show()
			return
		}
	}
}

func (t *factorTable) varies(f study.Factor) bool {
	return slices.ContainsFunc(t.rows, func(row *factorRow) bool { return row.factor() == f })
}

// enableFields disables the unit of a standard factor, and the fixed level of one that is varied.
func (t *factorTable) enableFields() {
	for _, row := range t.rows {
		standard := slices.Contains(study.Factors, row.factor())
		row.unit.SetPlaceHolder(row.factor().Unit())
		if standard {
			row.unit.Set("")
		}
		widgets.SetEnabled(row.unit, !standard)
	}

	for f, field := range t.fixed {
		placeholder := ""
		if t.varies(f) {
			placeholder = i18n.T("changes")
		}
		field.Entry.SetPlaceHolder(placeholder)
		widgets.SetEnabled(field.Entry, !t.varies(f))
	}
}

func (t *factorTable) variables(fields *designReader) ([]study.Variable, error) {
	var variables []study.Variable
	for _, row := range t.rows {
		f := row.factor()
		if f == "" {
			continue
		}
		if row.low.Entry.Text == "" || row.high.Entry.Text == "" {
			return nil, i18n.Errorf("%s needs a low and a high level", f.Symbol())
		}
		variables = append(variables, study.Variable{
			Factor: f,
			Unit:   i18n.Excerpt(strings.TrimSpace(row.unit.Text)),
			Low:    fields.read(row.low),
			High:   fields.read(row.high),
		})
	}
	return variables, nil
}

func (t *factorTable) fixedLevels(fields *designReader) study.Levels {
	levels := study.Levels{}
	for f, field := range t.fixed {
		if !t.varies(f) && strings.TrimSpace(field.Entry.Text) != "" {
			levels[f] = fields.read(field)
		}
	}
	return levels
}
