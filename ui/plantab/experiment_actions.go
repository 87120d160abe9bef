package plantab

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"cutlab/app/analysis"
	tables "cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// describe asks for the experiment's name and, if it varies an angle, its ψ.
func (e *experiment) describe() {
	planned, name, psi, problem := e.series.Experiment, widgets.NewEntry(e.series.Name, nil), widgets.NewNumber(widgets.Between(0.01, 1), func(*float64) {}), widgets.NewBanner()
	name.PlaceHolder, psi.Entry.PlaceHolder = planned.Layout.Name(), i18n.T("optional")
	if planned.Reduction > 0 {
		psi.Set(&planned.Reduction)
	}
	rows := []widgets.Row{{Label: i18n.T("Name"), Field: name}}
	if slices.ContainsFunc(planned.Variables, func(v study.Variable) bool { return v.Factor.Angle() }) {
		rows = append(rows, widgets.Row{Label: i18n.T("ψ, to fit on γ/ψ and φ/ψ"), Field: psi.Container})
	}
	e.Dialog(i18n.T("Edit the experiment"), widgets.Wide(520, container.NewVBox(widgets.Form(rows...), problem)), i18n.T("Cancel"), session.Action{Label: i18n.T("Apply"), Do: func() bool {
		reduction, ok := psi.Value()
		if reduction == nil {
			reduction = new(0.0)
		}
		return ok && !problem.Fail(e.Try(func(d *study.Data) error {
			return d.Plan.Describe(planned.ID, strings.TrimSpace(name.Text), *reduction)
		}))
	}})
	e.Window.Canvas().Focus(name)
}

func (e *experiment) addResponse() {
	id, name, problem := e.series.Experiment.ID, widgets.NewEntry("", nil), widgets.NewBanner()
	name.PlaceHolder = "Ra"
	e.Dialog(i18n.T("Another response to type"), widgets.Wide(420, container.NewVBox(widgets.Form(widgets.Row{Label: i18n.T("Name"), Field: name}), problem)), i18n.T("Cancel"),
		session.Action{Label: i18n.T("Add"), Do: func() bool {
			return !problem.Fail(e.Try(func(d *study.Data) error { return d.Plan.AddResponse(id, strings.TrimSpace(name.Text)) }))
		}})
	e.Window.Canvas().Focus(name)
}

func (e *experiment) remove() {
	id := e.series.Experiment.ID
	e.Ask(i18n.T("Remove this experiment?"), i18n.T("Its runs and responses leave the plan with it. Recordings stay, and Undo brings it back."), i18n.T("Remove"), func() {
		e.Edit(func(d *study.Data) error {
			d.Plan.RemoveExperiment(id)
			return nil
		})
	})
}

func (e *experiment) export() {
	var factors []study.Factor
	for _, v := range e.series.Experiment.Variables {
		factors = append(factors, v.Factor)
	}
	series, first, measure := e.series, e.number(0), e.measure
	e.Export(i18n.T("Export the runs"), series.Title(), ".csv", func(w io.Writer) error {
		return importer.WriteRuns(w, series.Runs, first, factors, analysis.ResponseNames(series), measure)
	})
}

func (e *experiment) pickTable() {
	e.PickFile(i18n.T("Import responses"), nil, func(path string) {
		var table *tables.Sheet
		options := importer.RunsOptions(e.series)
		e.Work(i18n.T("Reading %s", filepath.Base(path)), func(context.Context, func(float64)) (err error) {
			table, err = tables.Open(path, options)
			return err
		}, func() { e.fill(table) })
	})
}

// fill enters a table's responses, and asks first if any would be replaced or passed over.
func (e *experiment) fill(table *tables.Sheet) {
	filled, err := importer.ReadRuns(table, e.Data(), e.series)
	if e.Fail(err) {
		return
	}
	enter := func() {
		if !e.Fail(e.Try(func(d *study.Data) error {
			for _, v := range filled.Values {
				if err := e.put(d, v.Run, e.fields[slices.IndexFunc(e.fields, func(f field) bool { return f.response == v.Name })], &v.Value); err != nil {
					return err
				}
			}
			return nil
		})) {
			e.notice.Say(widgets.Good, i18n.T("New values from %s: %d. Runs measured: %d of %d.", table.Name, len(filled.Values), e.series.Measured(), e.Rows()))
		}
	}
	var doubts []string
	if filled.Replaced > 0 {
		doubts = append(doubts, i18n.T("Values in the grid that it replaces: %d. Undo brings them back.", filled.Replaced))
	}
	if len(filled.Unused) > 0 {
		doubts = append(doubts, i18n.T("These columns are not responses of the experiment, and are left out: %s.", strings.Join(filled.Unused, ", ")))
	}
	if len(doubts) == 0 {
		e.Post(enter) // after the refresh that ends the reading, which would wipe the notice
		return
	}
	e.Ask(i18n.T("Import %s", table.Name), strings.Join(doubts, " "), i18n.T("Import"), enter)
}
