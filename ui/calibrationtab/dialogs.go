package calibrationtab

import (
	"math"

	"fyne.io/fyne/v2/container"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// importPoints replaces the axis's points by those of a table.
func (t *Tab) importPoints() {
	t.PickFile(i18n.T("Import a table with the columns load and reading"), nil, func(path string) {
		loads, readings, err := importer.ReadLoads(path, table.Unsettled)
		if err != nil {
			t.ShowError(err)
			return
		}
		points := make([]study.Point, len(loads))
		for i := range points {
			points[i] = study.Point{Load: loads[i], Readings: study.Values{t.axis: readings[i]}}
		}
		t.askToReplace(i18n.T("Import"), []study.Component{t.axis}, func() { t.ShowError(t.setPoints(points)) })
	})
}

// enterCertificate asks for the sensitivities that the dynamometer's maker gives.
func (t *Tab) enterCertificate() {
	c := t.current()
	eitherSign := func(v float64) error { return widgets.Positive(math.Abs(v)) }
	fields := map[study.Component]*widgets.Number{}
	var rows []widgets.Row
	for _, axis := range study.Components {
		fields[axis] = widgets.NewNumber(eitherSign, nil).Set(c.Certified.Get(axis))
		label := axis.Symbol() + ", " + study.UnitName(c.Unit) + "/" + axis.Unit()
		rows = append(rows, widgets.Row{Label: label, Field: fields[axis].Container})
	}

	apply := func() bool {
		var certified study.Values
		for axis, field := range fields {
			sensitivity, ok := field.Value()
			if !ok {
				return false
			}
			certified.Set(axis, sensitivity)
		}
		err := t.changeDraft(func(c *study.Calibration) {
			c.Certified = certified
			c.KeepsCrossTalk = true
		})
		t.ShowError(err)
		return err == nil
	}

	hint := widgets.NewHint(i18n.T("The reading for a unit of load, from the dynamometer's certificate. " +
		"An axis left empty keeps its points."))
	content := widgets.FixedWidth(420, container.NewVBox(hint, widgets.Form(rows...)))
	t.Dialog(i18n.T("Certificate"), content, i18n.T("Cancel"), session.Action{Label: i18n.T("Apply"), Do: apply})
}

// beginFrom makes a whole calibration the new one, and offers to keep it.
func (t *Tab) beginFrom(c study.Calibration) {
	t.shown = study.Calibration{Instrument: c.Instrument, Draft: true}
	err := t.Try(func(d *study.Data) error {
		d.BeginCalibration(c)
		return nil
	})
	if err != nil {
		t.ShowError(err)
		return
	}
	t.askToKeep()
}

// useEarlier copies in a stored calibration of this instrument, as the new one.
func (t *Tab) useEarlier() {
	kept := t.Settings.Stored(t.current().Instrument)
	var dates []string
	for _, c := range kept {
		dates = append(dates, i18n.Date(c.Date)+" "+c.Date.Format("15:04")+"  "+c.Dynamometer)
	}
	if len(kept) == 0 {
		t.notice.ShowMessage(widgets.Warning, i18n.T("No calibration of this instrument has been kept yet."))
		return
	}

	var chosen study.Calibration
	summary := widgets.NewBlocks()
	choose := func(i int) {
		chosen = kept[i]
		summary.Set(report.CalibrationTable(&chosen, study.Components))
	}
	choose(0)

	apply := func() bool {
		t.Post(func() {
			begin := func() { t.beginFrom(chosen) }
			if t.current().Draft {
				t.askToReplace(i18n.T("Use an earlier one"), study.Components, begin)
			} else {
				begin()
			}
		})
		return true
	}

	list := widgets.NewChoice(dates, 0, choose)
	content := widgets.FixedWidth(680, container.NewVBox(list.Select, summary))
	t.Dialog(i18n.T("Use an earlier one"), content, i18n.T("Cancel"), session.Action{Label: i18n.T("Apply"), Do: apply})
}
