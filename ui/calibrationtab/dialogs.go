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
		if t.ShowError(err) {
			return
		}
		points := make([]study.Point, len(loads))
		for i := range points {
			points[i] = study.Point{Load: loads[i], Readings: study.Values{t.axis: readings[i]}}
		}
		t.ShowError(t.setPoints(points))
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
		err := t.change(func(c *study.Calibration) error {
			c.Certified = certified
			return nil
		})
		return !t.ShowError(err)
	}

	hint := widgets.NewHint(i18n.T("The reading for a unit of load, from the dynamometer's certificate. " +
		"An axis left empty keeps its points."))
	content := widgets.FixedWidth(420, container.NewVBox(hint, widgets.Form(rows...)))
	t.Dialog(i18n.T("Certificate"), content, i18n.T("Cancel"), session.Action{Label: i18n.T("Apply"), Do: apply})
}

// useEarlier copies in a calibration of this instrument from another day.
func (t *Tab) useEarlier() {
	var kept []study.Calibration
	var dates []string
	for _, c := range t.Settings.Calibrations {
		if c.Instrument == t.instrument {
			kept = append(kept, c)
			dates = append(dates, i18n.Date(c.Date))
		}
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
		err := t.Try(func(d *study.Data) error {
			d.SetCalibration(chosen)
			return nil
		})
		return !t.ShowError(err)
	}

	list := widgets.NewChoice(dates, 0, choose)
	content := widgets.FixedWidth(680, container.NewVBox(list.Select, summary))
	t.Dialog(i18n.T("Use an earlier one"), content, i18n.T("Cancel"), session.Action{Label: i18n.T("Apply"), Do: apply})
}
