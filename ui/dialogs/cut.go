package dialogs

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// Runs lists the plan's runs for a drop-down list, with their IDs.
func Runs(plan *study.Plan) (names []string, ids []int) {
	for at, run := range plan.Runs() {
		names, ids = append(names, i18n.T("Run %d: %s", at.Number, run.Levels)), append(ids, run.ID)
	}
	return names, ids
}

// Cut shows a cut and its trace, and lets the user exclude it with a reason,
// take it back in, or move it to another run.
func Cut(d *session.Session, id int) {
	data := d.Data()
	at, run, cut := data.Plan.Cut(id)
	if cut == nil {
		return
	}
	var box dialog.Dialog
	index := slices.IndexFunc(run.Cuts, func(c study.Cut) bool { return c.ID == id })
	content := container.NewVBox()
	if len(run.Cuts) > 1 && len(run.Cuts) <= 8 { // their points often lie on top of each other
		var labels []string
		for i := range run.Cuts {
			labels = append(labels, i18n.T("Cut %d", i+1))
		}
		others := widgets.NewSwitch(labels, func(i int) {
			box.Hide()
			Cut(d, run.Cuts[i].ID)
		})
		others.Press(index)
		content.Add(container.NewHBox(others.Container))
	}
	about := cut.Origin.String()
	if !cut.Made.IsZero() {
		about += ", " + i18n.Date(cut.Made) + " " + cut.Made.Format("15:04:05")
	}
	content.Add(widgets.NewText(report.CutValues(data, *cut), widgets.Font{Size: 18, Bold: true}))
	content.Add(widgets.NewHint(run.Levels.String() + "  ·  " + about))
	problem := widgets.NewBanner()
	if len(cut.Flags) > 0 {
		problem.Say(widgets.Caution, i18n.T("Flagged: %s.", cut.Doubts()))
	}

	var actions []session.Action
	if cut.Window != nil && d.Study.Recording(cut.Window.Recording) != nil {
		if trace, err := figure.CutTrace(trace.NewView(data, d.Study.Recording(cut.Window.Recording), false), cut.Window.Cut); err == nil {
			view := NewGraph(d)
			view.Set(trace)
			content.Add(container.NewGridWrap(fyne.NewSize(700, 240), view))
		}
		actions = append(actions, session.Action{Label: i18n.T("Move its window"), Do: func() bool {
			d.ShowCut(id)
			return true
		}})
	}
	names, ids := Runs(&data.Plan)
	move := widgets.NewChoice(names, slices.Index(ids, run.ID), func(i int) {
		if !problem.Fail(d.Try(func(data *study.Data) error { return data.Plan.MoveCut(id, ids[i]) })) {
			box.Hide()
			Cut(d, id)
		}
	})
	reason := widgets.NewEntry(cut.Reason, nil)
	reason.PlaceHolder = i18n.T("why the cut is excluded, for the report")
	content.Add(widgets.Form(widgets.Row{Label: i18n.T("Belongs to"), Field: move.Select}, widgets.Row{Label: i18n.T("Reason"), Field: reason}))
	content.Add(problem)

	toggle := session.Action{Label: i18n.T("Exclude"), Do: func() bool {
		why := strings.TrimSpace(reason.Text)
		if !cut.Excluded && why == "" {
			return !problem.Fail(i18n.Errorf("Give a reason: the report lists each excluded cut with its reason."))
		}
		return !problem.Fail(d.Try(func(data *study.Data) error { return data.Plan.Exclude(id, !cut.Excluded, why) }))
	}}
	if cut.Excluded {
		toggle.Label = i18n.T("Take back in")
		reason.Disable()
	} else if len(cut.Flags) > 0 {
		reason.Set(cut.Doubts())
	}
	box = d.Dialog(i18n.T("Run %d, cut %d", at.Number, index+1), widgets.Wide(700, content), i18n.T("Close"), append(actions, toggle)...)
}
