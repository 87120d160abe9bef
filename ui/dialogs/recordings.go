package dialogs

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/format/recording"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// PickRecording asks for one recording and previews it.
func PickRecording(d *session.Session) {
	d.PickFile(i18n.T("Import a recording"), nil, func(path string) { Recordings(d, []string{path}) })
}

// PickRecordings asks for a folder of recordings and previews them.
func PickRecordings(d *session.Session) {
	d.PickFolder(i18n.T("Import a folder of recordings"), func(path string) { Import(d, []string{path}) })
}

// Recordings finds the cuts in other programs' recordings, lets the user give
// them to runs, and imports them.
func Recordings(d *session.Session, paths []string) { scan(d, paths, recording.Options{}, nil) }

// scan reads the files one by one. A file that lacks its rate or its decimal
// mark stops it with a question; one that cannot be read is reported and passed over.
func scan(d *session.Session, paths []string, options recording.Options, traces []*importer.Trace) {
	var question, refused error
	d.Work(i18n.T("Looking for cuts"), func(ctx context.Context, progress func(float64)) error {
		for all := len(paths); len(paths) > 0; paths = paths[1:] {
			own := recording.Options{Decimal: options.Decimal, Progress: func(share float64) { progress((float64(all-len(paths)) + share) / float64(all)) }}
			trace, err := importer.Scan(ctx, paths[0], own)
			if errors.As(err, new(recording.NoRateError)) && options.Rate > 0 {
				own.Rate = options.Rate
				trace, err = importer.Scan(ctx, paths[0], own)
			}
			switch {
			case ctx.Err() != nil:
				return ctx.Err()
			case errors.As(err, new(recording.NoRateError)), errors.As(err, new(table.AmbiguousError)) && options.Decimal == table.Unsettled:
				question = err
				return nil
			case err != nil:
				refused = errors.Join(refused, err)
			default:
				traces = append(traces, trace)
			}
		}
		return nil
	}, func() {
		if question != nil {
			ask(d, question, options, func(options recording.Options) { scan(d, paths, options, traces) })
		} else if len(traces) > 0 {
			newBatchDialog(d, importer.NewBatch(traces))
		}
		d.Fail(refused)
	})
}

func ask(d *session.Session, question error, options recording.Options, answered func(recording.Options)) {
	rate := widgets.NewNumber(widgets.Positive, nil)
	row, wantsRate := widgets.Row{Label: i18n.T("Rate, Hz"), Field: rate.Container}, errors.As(question, new(recording.NoRateError))
	if !wantsRate {
		row = widgets.Row{Label: i18n.T("Decimal mark"), Field: widgets.NewChoice([]string{i18n.T("point: 1.25"), i18n.T("comma: 1,25")}, -1, func(i int) {
			options.Decimal = []table.Mark{table.Point, table.Comma}[i]
		}).Select}
	}
	d.Dialog(i18n.T("One question"), widgets.Wide(520, container.NewVBox(widgets.NewText(question.Error(), widgets.Font{}), widgets.Form(row))), i18n.T("Cancel"),
		session.Action{Label: i18n.T("Continue"), Do: func() bool {
			ok := options.Decimal != table.Unsettled
			if wantsRate {
				options.Rate, ok = rate.Required()
			}
			if ok {
				d.Post(func() { answered(options) })
			}
			return ok
		}})
}

// batchDialog assigns channels to forces and cuts to runs.
type batchDialog struct {
	*session.Session
	batch  *importer.Batch
	list   *widget.List
	notice *widgets.Banner
	perRun int
	plain  bool
}

func newBatchDialog(d *session.Session, batch *importer.Batch) {
	b := &batchDialog{Session: d, batch: batch, notice: widgets.NewBanner()}
	b.list = b.cutList()
	order := widgets.NewChoice([]string{i18n.T("as many as each run lacks"), "1", "2", "3", "4", "5"}, 0, func(i int) {
		b.perRun = i
		b.assign()
	})
	options := container.NewHBox(widgets.NewCaption(i18n.T("In order, cuts to a run:"), widgets.Font{}), order.Fitted())
	if slices.ContainsFunc(batch.Entries, func(e importer.Entry) bool { return e.Plain }) {
		options.Add(widgets.NewCheck(i18n.T("Use plain means where the zero is unknown"), false, func(on bool) {
			b.plain = on
			b.assign()
		}))
	}
	options.Add(widgets.NewCheck(i18n.T("The values are newtons"), false, func(on bool) {
		batch.Newtons = on
		b.update()
	}))
	b.assign()
	content := container.NewBorder(container.NewVBox(container.NewHScroll(b.channels()), options), b.notice, nil, nil, b.list)
	d.Dialog(i18n.T("Import recordings"), container.NewGridWrap(fyne.NewSize(1120, 500), content), i18n.T("Cancel"),
		session.Action{Label: i18n.T("Import"), Do: func() bool {
			d.Post(b.store)
			return true
		}})
}

func (b *batchDialog) channels() fyne.CanvasObject {
	components, labels := append([]study.Component{""}, study.Components...), []string{i18n.T("not a force"), "Pz", "Py", "Px", "M"}
	row := container.NewHBox()
	for i := range b.batch.Uses {
		use := &b.batch.Uses[i]
		row.Add(container.NewVBox(widgets.NewCaption(i18n.Excerpt(use.Channel), widgets.Font{Bold: true}), container.NewHBox(
			widgets.NewChoice(labels, slices.Index(components, use.Component), func(chosen int) {
				use.Component = components[chosen]
				b.update()
			}).Fitted(),
			widgets.NewCheck(i18n.T("invert"), use.Inverted, func(on bool) {
				use.Inverted = on
				b.update()
			}))))
	}
	return row
}

func (b *batchDialog) cutList() *widget.List {
	names, ids := Runs(&b.Data().Plan)
	names, ids = append([]string{i18n.T("leave out")}, names...), append([]int{0}, ids...)
	type row struct {
		where, values *widgets.Text
		run           *widgets.Choice
		entry         int
	}
	rows := map[fyne.CanvasObject]*row{}
	return widget.NewList(func() int { return len(b.batch.Entries) }, func() fyne.CanvasObject {
		r := &row{where: widgets.NewText("", widgets.Font{}), values: widgets.NewText("", widgets.Font{})}
		r.run = widgets.NewChoice(names, 0, func(i int) { b.batch.Entries[r.entry].Run = ids[i] })
		o := container.NewBorder(nil, nil, widgets.Wide(300, r.where), widgets.Wide(400, r.run.Select), r.values)
		rows[o] = r
		return o
	}, func(i widget.ListItemID, o fyne.CanvasObject) {
		r, e := rows[o], b.batch.Entries[i]
		when := i18n.T("plain means")
		if !e.Plain {
			when = i18n.T("%s–%s s", i18n.Fixed(float64(e.Whole.From)/e.Trace.Rate, 1), i18n.Fixed(float64(e.Whole.To)/e.Trace.Rate, 1))
		}
		r.entry = i
		r.where.SetText(widgets.Font{}.Fit(filepath.Base(e.Trace.Path), 280-widgets.Font{}.Width(when)) + ", " + when)
		r.values.SetText(report.CutValues(b.Data(), b.batch.Preview(e)))
		r.run.Set(names, slices.Index(ids, e.Run))
	})
}

func (b *batchDialog) assign() {
	b.batch.AssignInOrder(&b.Data().Plan, b.perRun, b.plain)
	b.update()
}

func (b *batchDialog) update() {
	b.list.Refresh()
	var notes []string
	for _, t := range b.batch.Traces {
		notes = append(notes, t.Warnings...)
	}
	if len(notes) > 4 {
		notes = append(notes[:3], i18n.T("More warnings like these: %d.", len(notes)-3))
	}
	if i := slices.IndexFunc(b.batch.Entries, func(e importer.Entry) bool { return e.Plain }); i >= 0 {
		notes = append(notes, b.batch.WhyNoCuts(b.batch.Entries[i].Trace)...)
	}
	if slices.ContainsFunc(b.batch.Traces, func(t *importer.Trace) bool { return b.batch.Info(t).Instrument != "" }) {
		notes = append(notes, i18n.T("The files do not say that their values are newtons. Tick the box if they are; otherwise the cuts stay readings until you calibrate them."))
	}
	if !slices.ContainsFunc(b.batch.Uses, func(u importer.Use) bool { return u.Component != "" }) {
		notes = append(notes, i18n.T("Say which channel is which force, or no cut can be entered."))
	}
	b.notice.Say(widgets.Caution, strings.Join(notes, "\n"))
}

func (b *batchDialog) store() {
	s := b.Study
	b.Work(i18n.T("Importing"), func(ctx context.Context, progress func(float64)) error {
		return b.batch.Store(ctx, s, func(*study.Data) error { return nil }, progress)
	}, func() { b.Show(session.Traces) })
}
