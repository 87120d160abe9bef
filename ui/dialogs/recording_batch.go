package dialogs

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// The sizes of the dialog, which fits the smallest screen, and of its list's columns.
const (
	batchWidth  = 940
	batchHeight = 560
	whereWidth  = 220
	runWidth    = 330
)

// mostFileNotes is how many warnings about single files leave room for the list.
const mostFileNotes = 3

// batchDialog assigns the channels of recordings to forces, and their cuts to runs.
type batchDialog struct {
	*session.Session
	batch  *importer.Batch
	list   *widget.List
	notice *widgets.Banner
	series *seriesForm

	order      importer.Order
	byHand     bool  // the user has given some cut another run
	badSeries  error // why the new series cannot be made as it is typed
	plainCheck *widget.Check

	runNames []string // of the runs that a cut can go to
	runIDs   []int
}

func showBatch(s *session.Session, traces []*importer.Trace) {
	b := &batchDialog{Session: s, batch: importer.NewBatch(traces), notice: widgets.NewBanner()}
	b.list = b.newList()
	b.series = newSeriesForm(b.assignRuns)
	top := container.NewVBox(
		channelForm(b.batch.ChannelMap, b.findCuts),
		b.searchOptions(),
		b.orderOptions(),
		b.series.fields,
	)
	b.assignRuns()

	content := container.NewBorder(top, b.notice, nil, nil, b.list)
	sized := container.NewGridWrap(fyne.NewSize(batchWidth, batchHeight), content)
	accept := session.Action{Label: i18n.T("Import"), Do: b.accept}
	s.Dialog(i18n.T("Import recordings"), sized, i18n.T("Cancel"), accept)
	s.Documented("importing")
}

func (b *batchDialog) searchOptions() fyne.CanvasObject {
	steps := widgets.NewCheck(i18n.T("Stepped work: each level is a cut"), false, func(on bool) {
		b.batch.Steps = on
		b.findCuts()
	})
	b.plainCheck = widgets.NewCheck(i18n.T("Use plain means where the zero is unknown"), false, func(on bool) {
		b.order.Plain = on
		b.assignRuns()
	})
	return container.NewHBox(steps, b.plainCheck)
}

func (b *batchDialog) orderOptions() fyne.CanvasObject {
	counts := []string{i18n.T("as many as each run lacks"), "1", "2", "3", "4", "5"}
	perRun := widgets.NewChoice(counts, 0, func(count int) {
		b.order.PerRun = count
		b.assignRuns()
	})
	return container.NewHBox(
		widgets.NewCaption(i18n.T("The cuts go to"), widgets.Font{}),
		b.series.choice.FitToOptions(),
		widgets.NewCaption(i18n.T("In order, cuts to a run:"), widgets.Font{}),
		perRun.FitToOptions(),
	)
}

// entryRow is a row of the list, which shows one entry after another as it scrolls.
type entryRow struct {
	where  *widgets.Text
	values *widgets.Text
	remark *widgets.Text
	run    *widgets.Choice
	entry  int
}

func (b *batchDialog) newList() *widget.List {
	rows := map[fyne.CanvasObject]*entryRow{}
	count := func() int { return len(b.batch.Entries) }
	create := func() fyne.CanvasObject {
		row := &entryRow{
			where:  widgets.NewText("", widgets.Font{}),
			values: widgets.NewText("", widgets.Font{}),
			remark: widgets.NewText("", widgets.Font{Bold: true}),
		}
		row.run = widgets.NewChoice(nil, -1, func(i int) {
			b.batch.Entries[row.entry].Run = b.runIDs[i]
			b.byHand = true
			b.showNotes()
		})
		object := container.NewBorder(nil, nil,
			widgets.FixedWidth(whereWidth, row.where),
			container.NewCenter(widgets.FixedWidth(runWidth, row.run.Select)),
			container.NewGridWithRows(2, row.values, row.remark))
		rows[object] = row
		return object
	}
	show := func(i widget.ListItemID, object fyne.CanvasObject) { b.showEntry(rows[object], i) }
	return widget.NewList(count, create, show)
}

func (b *batchDialog) showEntry(row *entryRow, index int) {
	const margin = 16
	entry := b.batch.Entries[index]
	row.entry = index

	when := entry.When()
	if entry.Plain {
		when = i18n.T("plain means")
	}
	row.where.SetText(widgets.Font{}.Fit(entry.Trace.Name(), whereWidth-margin) + "\n" + when)
	row.values.SetText(report.CutValues(b.Data(), entry.Cut))
	row.remark.SetText(row.remark.Font.Fit(entry.Remark(), batchWidth-whereWidth-runWidth-2*margin))

	noRun := i18n.T("leave out")
	if entry.Why != "" {
		noRun = i18n.T("set aside")
	}
	row.run.Set(append([]string{noRun}, b.runNames...), slices.Index(b.runIDs, entry.Run))
}

// findCuts follows a change to the channels or to the search. The user's choice
// of runs is kept unless other events are found.
func (b *batchDialog) findCuts() {
	changed := b.batch.FindCuts()
	if changed || !b.byHand {
		b.assignRuns()
		return
	}
	b.batch.Measure(b.Data())
	b.list.Refresh()
	b.showNotes()
}

// place gives the cuts to the runs in order, and returns the plan that has those runs.
func (b *batchDialog) place() (*study.Plan, error) {
	b.order.Series = nil
	if b.series.wanted() {
		design, err := b.series.design()
		if err != nil {
			return nil, err
		}
		b.order.Series = &design
	}
	return b.batch.Place(b.Data(), b.order)
}

// assignRuns follows a change to the order or to the new series.
func (b *batchDialog) assignRuns() {
	plan, err := b.place()
	b.byHand = false
	b.badSeries = err
	if err != nil { // until the series is right, no cut has a run
		empty := b.Data().Draft()
		empty.Plan = study.Plan{}
		plan, _ = b.batch.Place(empty, importer.Order{}) // only a series can be wrong
	}

	names, ids := Runs(plan)
	b.runNames = names
	b.runIDs = append([]int{0}, ids...)

	hasPlain := slices.ContainsFunc(b.batch.Entries, func(e importer.Entry) bool { return e.Plain })
	widgets.SetVisible(b.plainCheck, hasPlain)
	b.list.Refresh()
	b.showNotes()
}

func (b *batchDialog) showNotes() {
	var notes []string
	for _, t := range b.batch.Traces {
		notes = slices.Concat(notes, t.Notes(), b.batch.WhyNoCuts(t))
	}
	if more := len(notes) - mostFileNotes; more > 1 {
		notes = append(notes[:mostFileNotes], i18n.T("More warnings like these: %d.", more))
	}
	notes = append(notes, channelNotes(b.batch.ChannelMap, b.batch.Traces...)...)
	if b.badSeries != nil {
		notes = append(notes, i18n.Sentence(b.badSeries.Error()))
	} else {
		notes = append(notes, b.batch.Summary()...)
	}
	if b.series.wanted() && b.Data().Plan.Empty() {
		notes = append(notes, i18n.T("Your plan has no cuts yet, so the new series replaces its runs."))
	}
	b.notice.ShowMessage(widgets.Warning, strings.Join(notes, "\n"))
}

func (b *batchDialog) accept() bool {
	if b.badSeries != nil {
		b.notice.ShowError(b.badSeries)
		return false
	}
	b.Post(b.store)
	return true
}

func (b *batchDialog) store() {
	file := b.Study
	work := func(ctx context.Context, progress func(float64)) error {
		return b.batch.Store(ctx, file, func(*study.Data) error { return nil }, progress)
	}
	b.Work(i18n.T("Importing"), work, func() { b.Show(session.Traces) })
}
