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
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// The sizes of the dialog, which fits the smallest screen, and the most of it that the notes take.
const (
	batchWidth  = 940
	batchHeight = 580
	notesHeight = 120
)

// batchDialog assigns the channels of recordings to forces, and their cuts to runs.
type batchDialog struct {
	*session.Session
	batch  *importer.Batch
	list   *widget.List
	notice *widgets.Banner
	notes  *container.Scroll // around the notice
	frame  *fyne.Container
	series *seriesForm

	traces  []*importer.Trace // with those that are repeats
	repeats []importer.Repeat
	leftOut []string // notes on files that are not among the traces

	order      importer.Order
	byHand     bool  // the user has given some cut another run
	badSeries  error // why the new series cannot be made as it is typed
	plainCheck *widget.Check

	runNames []string // of the runs that a cut can go to
	runIDs   []int
}

// prepareBatch makes the searches that the dialog opens with, away from the window's goroutine, and shows it.
func prepareBatch(s *session.Session, traces []*importer.Trace, leftOut []string) {
	b := &batchDialog{Session: s, traces: traces, leftOut: leftOut}
	file := s.Study
	work := func(ctx context.Context, _ func(float64)) (err error) {
		b.repeats, err = importer.FindRepeats(ctx, file, traces)
		if err != nil {
			return err
		}
		b.batch = importer.NewBatch(traces)
		b.batch.Traces = importer.WithoutRepeats(traces, b.repeats)
		b.batch.FindCuts()
		return nil
	}
	s.Work(i18n.T("Looking for cuts"), work, b.show)
}

func (b *batchDialog) show() {
	b.notice = widgets.NewBanner()
	b.notes = container.NewVScroll(b.notice)
	b.list = b.newList()
	b.series = newSeriesForm(b.assignRuns)
	top := container.NewVBox(
		channelForm(b.batch.ChannelMap, b.findCuts),
		b.searchOptions(),
		b.orderOptions(),
		b.series.fields,
		widget.NewSeparator(),
	)
	b.frame = container.NewBorder(top, b.notes, nil, nil, b.list)
	b.assignRuns()

	sized := container.NewGridWrap(fyne.NewSize(batchWidth, batchHeight), b.frame)
	accept := session.Action{Label: i18n.T("Import"), Do: b.accept}
	b.Dialog(i18n.T("Import recordings"), sized, i18n.T("Cancel"), accept)
	b.Documented("importing")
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
	again := widgets.NewCheck(i18n.T("Repeated files too"), false, func(on bool) {
		b.batch.Traces = b.traces
		if !on {
			b.batch.Traces = importer.WithoutRepeats(b.traces, b.repeats)
		}
		b.findCuts()
	})
	widgets.SetVisible(again, len(b.repeats) > 0)
	return container.NewHBox(steps, b.plainCheck, again)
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

// findCuts follows a change to the channels or to the search. The user's choice
// of runs is kept unless other events are found.
func (b *batchDialog) findCuts() {
	if searches := b.batch.Searches(); len(searches) > 0 {
		// It is not cancelled, since the list must agree with the choices above it.
		work := func(_ context.Context, progress func(float64)) error {
			for i, search := range searches {
				search()
				progress(float64(i+1) / float64(len(searches)))
			}
			return nil
		}
		b.Work(i18n.T("Looking for cuts"), work, b.findCuts)
		return
	}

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
	notes := slices.Clone(b.leftOut)
	if len(b.batch.Traces) < len(b.traces) {
		for _, repeat := range b.repeats {
			notes = append(notes, repeat.String())
		}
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
	for _, t := range b.batch.Traces {
		notes = slices.Concat(notes, t.Notes(), b.batch.WhyNoCuts(t))
	}
	b.notice.ShowMessage(widgets.Warning, strings.Join(notes, "\n"))
	b.fitNotes()
}

// fitNotes gives the notes the height that they need, up to a limit past which they scroll.
func (b *batchDialog) fitNotes() {
	b.notice.Resize(fyne.NewSize(batchWidth, 0))
	b.notes.SetMinSize(fyne.NewSize(0, min(b.notice.MinSize().Height, notesHeight)))
	widgets.SetVisible(b.notes, b.notice.Visible())
	b.frame.Refresh()
}

func (b *batchDialog) accept() bool {
	if b.badSeries != nil {
		b.notice.ShowError(b.badSeries)
		b.fitNotes()
		return false
	}
	if len(b.batch.Traces) > 0 {
		b.Post(b.store)
	}
	return true
}

func (b *batchDialog) store() {
	file := b.Study
	work := func(ctx context.Context, progress func(float64)) error {
		return b.batch.Store(ctx, file, func(*study.Data) error { return nil }, progress)
	}
	b.Work(i18n.T("Importing"), work, func() { b.Show(session.Traces) })
}
