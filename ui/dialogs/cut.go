package dialogs

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

const (
	cutDialogWidth = 720
	cutTraceHeight = 220
	mostCutButtons = 8 // more would not fit the dialog's width
)

// Runs lists the plan's runs for a drop-down list, with their IDs.
func Runs(plan *study.Plan) (names []string, ids []int) {
	for at, run := range plan.Runs() {
		names = append(names, i18n.T("Run %d: %s", at.Number, run.Levels))
		ids = append(ids, run.ID)
	}
	return names, ids
}

// cutDialog shows one cut.
type cutDialog struct {
	*session.Session
	run     *study.Run
	cut     *study.Cut
	box     dialog.Dialog
	reason  *widgets.Entry
	problem *widgets.Banner
}

// Cut shows a cut and its trace. The user can exclude it with a reason, take it
// back in, set it aside, move it to another run, or shift it with all later cuts.
func Cut(s *session.Session, id int) {
	at, run, cut := s.Data().Plan.Cut(id)
	if cut == nil {
		return
	}
	v := &cutDialog{Session: s, run: run, cut: cut, problem: widgets.NewBanner()}
	index := slices.IndexFunc(run.Cuts, func(c study.Cut) bool { return c.ID == id })
	if len(cut.Flags) > 0 {
		v.problem.ShowMessage(widgets.Warning, i18n.T("Flagged: %s.", cut.Doubts()))
	}

	content := container.NewVBox()
	if len(run.Cuts) > 1 && len(run.Cuts) <= mostCutButtons {
		content.Add(v.otherCuts(index))
	}
	content.Add(widgets.NewText(report.CutValues(s.Data(), *cut), widgets.Font{Size: 18, Bold: true}))
	content.Add(widgets.NewHint(v.about()))
	if graph := v.graph(); graph != nil {
		content.Add(graph)
	}
	content.Add(v.form())
	content.Add(v.problem)

	title := i18n.T("Run %d, cut %d", at.Number, index+1)
	v.box = s.Dialog(title, widgets.FixedWidth(cutDialogWidth, content), i18n.T("Close"), v.actions()...)
}

func (v *cutDialog) reopen(id int) {
	v.box.Hide()
	Cut(v.Session, id)
}

// edit changes the study and reports whether it could. If not, the dialog says why.
func (v *cutDialog) edit(change func(*study.Data) error) bool {
	err := v.Try(change)
	v.problem.ShowError(err)
	return err == nil
}

// otherCuts returns a button for each cut of the run, since their points on a graph often coincide.
func (v *cutDialog) otherCuts(shown int) fyne.CanvasObject {
	var labels []string
	for i := range v.run.Cuts {
		labels = append(labels, i18n.T("Cut %d", i+1))
	}
	buttons := widgets.NewSwitch(labels, func(i int) { v.reopen(v.run.Cuts[i].ID) })
	buttons.Select(shown)
	return container.NewHBox(buttons.Container)
}

func (v *cutDialog) about() string {
	about := v.run.Levels.String() + "  ·  " + v.cut.Origin.String()
	if !v.cut.Made.IsZero() {
		about += ", " + i18n.Date(v.cut.Made) + " " + v.cut.Made.Format("15:04:05")
	}
	if c := v.Data().CalibrationOf(*v.cut); c != nil {
		about += "  ·  " + i18n.T("calibration %d of %s", c.Number+1, i18n.Date(c.Date))
	}
	return about
}

func (v *cutDialog) recorded() bool {
	return v.cut.Window != nil && v.Study.Recording(v.cut.Window.Recording) != nil
}

// graph returns the cut's trace, or nil if it has none that can be read.
func (v *cutDialog) graph() fyne.CanvasObject {
	if !v.recorded() {
		return nil
	}
	view := trace.NewView(v.Data(), v.Study.Recording(v.cut.Window.Recording), false)
	cutTrace, err := figure.CutTrace(view, v.cut.Window.Cut)
	if err != nil {
		return nil
	}
	graph := NewGraph(v.Session)
	graph.Set(cutTrace)
	return container.NewGridWrap(fyne.NewSize(cutDialogWidth, cutTraceHeight), graph)
}

func (v *cutDialog) form() fyne.CanvasObject {
	id := v.cut.ID
	relocate := func(change func(*study.Plan) error) {
		done := v.edit(func(d *study.Data) error { return change(&d.Plan) })
		if done {
			v.reopen(id)
		}
	}
	names, ids := Runs(&v.Data().Plan)
	move := widgets.NewChoice(names, slices.Index(ids, v.run.ID), func(i int) {
		relocate(func(p *study.Plan) error { return p.MoveCut(id, ids[i]) })
	})
	shiftButton := func(label string, shift study.Shift) fyne.CanvasObject {
		return widget.NewButton(label, func() {
			relocate(func(p *study.Plan) error { return p.ShiftCuts(id, shift) })
		})
	}
	shifts := container.NewGridWithColumns(2,
		shiftButton(i18n.T("←  one was made twice"), study.Earlier),
		shiftButton(i18n.T("one was missed  →"), study.Later),
	)

	v.reason = widgets.NewEntry(v.cut.Reason, nil)
	v.reason.PlaceHolder = i18n.T("why the cut is excluded, for the report")
	if v.cut.Excluded {
		v.reason.Disable()
	} else {
		v.reason.Set(v.cut.Doubts())
	}
	return widgets.Form(
		widgets.Row{Label: i18n.T("Belongs to"), Field: move.Select},
		widgets.Row{Label: i18n.T("Shift it and all later"), Field: shifts},
		widgets.Row{Label: i18n.T("Reason"), Field: v.reason},
	)
}

func (v *cutDialog) actions() (actions []session.Action) {
	id := v.cut.ID
	if v.recorded() {
		showWindow := func() bool {
			v.ShowCut(id)
			return true
		}
		setAside := func() bool {
			return v.edit(func(d *study.Data) error { return d.PutAside(id, study.ByHand) })
		}
		actions = []session.Action{
			{Label: i18n.T("Move its window"), Do: showWindow},
			{Label: i18n.T("Not a cut"), Do: setAside},
		}
	}
	label := i18n.T("Exclude")
	if v.cut.Excluded {
		label = i18n.T("Take back in")
	}
	return append(actions, session.Action{Label: label, Do: v.toggleExcluded})
}

func (v *cutDialog) toggleExcluded() bool {
	why := strings.TrimSpace(v.reason.Text)
	if !v.cut.Excluded && why == "" {
		v.problem.ShowError(i18n.Errorf("Give a reason: the report lists each excluded cut with its reason."))
		return false
	}
	return v.edit(func(d *study.Data) error { return d.Plan.Exclude(v.cut.ID, !v.cut.Excluded, why) })
}
