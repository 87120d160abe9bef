package modelstab

import (
	"io"

	"cutlab/app/acquire"
	"cutlab/app/calc"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/lathe"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// window does what the calculators' buttons ask for. See calc.Window.
type window struct{ tab *Tab }

func (t *Tab) window() calc.Window { return window{tab: t} }

func (w window) Study() *store.Study                 { return w.tab.Study }
func (w window) Edit(change func(*study.Data) error) { w.tab.Edit(change) }
func (w window) Refresh()                            { w.tab.Update() }
func (w window) ShowError(err error)                 { w.tab.ShowError(err) }
func (w window) ShowModel(key study.ModelKey)        { w.tab.ShowModel(key) }
func (w window) ShowExperiment(id int)               { w.tab.ShowExperiment(id) }

func (w window) Work(title string, job calc.Job, done func()) { w.tab.Work(title, job, done) }

func (w window) PlanExperiment(design study.ExperimentDesign) {
	dialogs.Experiment(w.tab.Session, design)
}

func (w window) PickFile(title string, extensions []string, picked func(path string)) {
	w.tab.PickFile(title, extensions, picked)
}

func (w window) ExportCSV(title, name string, write func(io.Writer) error) {
	w.tab.Export(title, name, ".csv", write)
}

func (w window) ImportRows(k *calc.Case) {
	w.PickFile(i18n.T("Import measurements"), nil, func(path string) {
		rows, err := calc.ReadRows(path, table.Unsettled, k.Columns)
		if err != nil {
			w.tab.ShowError(err)
			return
		}
		w.tab.change(k.Key, func(entries *study.Model) {
			entries.Rows = rows
			if k.RowsImported != nil {
				k.RowsImported(entries)
			}
		})
	})
}

func (w window) AskChannels(signals, channels []string, chosen func(channels []string)) {
	picked := make([]string, len(signals))
	var rows []widgets.Row
	for i, signal := range signals {
		list := widgets.NewChoice(channels, -1, func(at int) { picked[i] = channels[at] })
		rows = append(rows, widgets.Row{Label: signal, Field: list.Select})
	}
	accept := session.Action{
		Label: i18n.T("Import"),
		Do: func() bool {
			w.tab.Post(func() { chosen(picked) })
			return true
		},
	}
	content := widgets.FixedWidth(420, widgets.Form(rows...))
	w.tab.Dialog(i18n.T("Which channel is which?"), content, i18n.T("Cancel"), accept)
}

func (w window) WithDevice(use func(acquire.Choice)) { dialogs.WithDevice(w.tab.Session, use) }

func (w window) VirtualLathe() acquire.Choice {
	choice := w.tab.Settings.Wiring(lathe.Address)
	choice.Pace = 0
	return choice
}

func (w window) ReleaseDevice() error {
	if w.tab.Recording() {
		return i18n.Errorf("Stop the recording before changing the device.")
	}
	w.tab.Disconnect()
	return nil
}
