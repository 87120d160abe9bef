package plantab

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// describe asks for the experiment's name and, if it varies an angle, its ψ.
func (e *experiment) describe() {
	planned := e.series.Experiment
	name := widgets.NewEntry(e.series.Name, nil)
	name.PlaceHolder = planned.Layout.Name()
	reduction := dialogs.NewReductionField(planned.Reduction, func() {})
	problem := widgets.NewBanner()

	rows := []widgets.Row{{Label: i18n.T("Name"), Field: name}}
	if slices.ContainsFunc(planned.Variables, func(v study.Variable) bool { return v.Factor.Angle() }) {
		rows = append(rows, widgets.Row{Label: i18n.T("ψ, to fit on γ/ψ and φ/ψ"), Field: reduction.Container})
	}

	apply := func() (done bool) {
		psi, valid := reduction.Value()
		if !valid {
			return false
		}
		if psi == nil {
			psi = new(0.0)
		}
		err := e.Try(func(d *study.Data) error {
			return d.Plan.SetNameAndReduction(planned.ID, strings.TrimSpace(name.Text), *psi)
		})
		problem.ShowError(err)
		return err == nil
	}

	content := widgets.FixedWidth(520, container.NewVBox(widgets.Form(rows...), problem))
	action := session.Action{Label: i18n.T("Apply"), Do: apply}
	e.Dialog(i18n.T("Edit the experiment"), content, i18n.T("Cancel"), action)
	e.Window.Canvas().Focus(name)
}

func (e *experiment) addResponse() {
	id := e.series.Experiment.ID
	name := widgets.NewEntry("", nil)
	name.PlaceHolder = "Ra"
	problem := widgets.NewBanner()

	add := func() (done bool) {
		err := e.Try(func(d *study.Data) error { return d.Plan.AddResponse(id, strings.TrimSpace(name.Text)) })
		problem.ShowError(err)
		return err == nil
	}

	form := widgets.Form(widgets.Row{Label: i18n.T("Name"), Field: name})
	content := widgets.FixedWidth(420, container.NewVBox(form, problem))
	action := session.Action{Label: i18n.T("Add"), Do: add}
	e.Dialog(i18n.T("Another response to type"), content, i18n.T("Cancel"), action)
	e.Window.Canvas().Focus(name)
}

func (e *experiment) remove() {
	id := e.series.Experiment.ID
	question := i18n.T("Its runs and responses leave the plan with it. Recordings stay, and Undo brings it back.")
	e.Ask(i18n.T("Remove this experiment?"), question, i18n.T("Remove"), func() {
		e.Edit(func(d *study.Data) error {
			d.Plan.RemoveExperiment(id)
			return nil
		})
	})
}

func (e *experiment) export() {
	// The file is written later, when the page may show something else.
	series := e.series
	firstNumber := e.runNumber(0)
	measure := e.measure

	var factors []study.Factor
	for _, v := range series.Experiment.Variables {
		factors = append(factors, v.Factor)
	}
	e.Export(i18n.T("Export the runs"), series.Title(), ".csv", func(w io.Writer) error {
		return importer.WriteRuns(w, series.Runs, firstNumber, factors, analysis.ResponseNames(series), measure)
	})
}

func (e *experiment) pickTable() {
	e.PickFile(i18n.T("Import responses"), nil, func(path string) {
		options := importer.RunsOptions(e.series)
		var read *table.Sheet
		open := func(context.Context, func(float64)) (err error) {
			read, err = table.Open(path, options)
			return err
		}
		e.Work(i18n.T("Reading %s", filepath.Base(path)), open, func() { e.importResponses(read) })
	})
}

// importResponses enters a table's responses, and asks first if any would be replaced or passed over.
func (e *experiment) importResponses(read *table.Sheet) {
	filled, err := importer.ReadRuns(read, e.Data(), e.series)
	if err != nil {
		e.ShowError(err)
		return
	}

	putAll := func(d *study.Data) error {
		for _, v := range filled.Values {
			if err := e.put(d, v.Run, e.responseColumn(v.Name), &v.Value); err != nil {
				return err
			}
		}
		return nil
	}
	enter := func() {
		if err := e.Try(putAll); err != nil {
			e.ShowError(err)
			return
		}
		e.notice.ShowMessage(widgets.Success, i18n.T("New values from %s: %d. Runs measured: %d of %d.",
			read.Name, len(filled.Values), e.series.Measured(), e.Rows()))
	}

	var doubts []string
	if filled.Replaced > 0 {
		doubts = append(doubts,
			i18n.T("Values in the grid that it replaces: %d. Undo brings them back.", filled.Replaced))
	}
	if len(filled.Unused) > 0 {
		doubts = append(doubts, i18n.T("These columns are not responses of the experiment, and are left out: %s.",
			strings.Join(filled.Unused, ", ")))
	}
	if len(doubts) == 0 {
		e.Post(enter) // after the refresh that ends the reading, which would wipe the notice
		return
	}
	e.Ask(i18n.T("Import %s", read.Name), strings.Join(doubts, " "), i18n.T("Import"), enter)
}

func (e *experiment) responseColumn(name string) experimentColumn {
	i := slices.IndexFunc(e.columns, func(c experimentColumn) bool { return c.response == name })
	return e.columns[i]
}
