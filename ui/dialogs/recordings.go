package dialogs

import (
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2/container"

	"cutlab/app/format/recording"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// PickRecording asks for one recording and previews it. The formats' extensions
// are a hint and not a filter, since many recorders write text with none.
func PickRecording(s *session.Session) {
	title := i18n.T("Import a recording: %s or any text", strings.Join(recording.Extensions(), " "))
	s.PickFile(title, nil, func(path string) {
		s.ConfirmOrigin(study.Imported, func() { previewRecordings(s, []string{path}, nil) })
	})
}

// PickRecordings asks for a folder of recordings and previews them.
func PickRecordings(s *session.Session) {
	s.PickFolder(i18n.T("Import a folder of recordings"), func(path string) { Import(s, []string{path}) })
}

// previewRecordings finds the cuts in other programs' recordings, lets the user give
// them to runs, and imports them. The notes are about files that are left out.
func previewRecordings(s *session.Session, paths, notes []string) {
	job := &scanJob{session: s, waiting: paths}
	job.done = func(traces []*importer.Trace) {
		if job.refused != nil {
			notes = append(notes, i18n.T("Not read, so that every later cut moves up a place: %s", job.refused))
		}
		job.refused = nil
		prepareBatch(s, traces, notes)
	}
	job.run()
}

// scanRecordings reads the files behind a progress bar, and calls done if any
// could be read. A file that lacks its rate or its decimal mark brings a
// question; one that cannot be read is reported and passed over.
func scanRecordings(s *session.Session, paths []string, done func([]*importer.Trace)) {
	job := &scanJob{session: s, waiting: paths, done: done}
	job.run()
}

// scanJob is files that are being read one by one.
type scanJob struct {
	session *session.Session
	done    func([]*importer.Trace)
	waiting []string
	traces  []*importer.Trace
	refused error // why some files could not be read

	rate    float64    // the user's answer, for the files that state none
	guessed float64    // the guess at a rate that the user has been asked about
	mended  float64    // and the answer
	decimal table.Mark // the user's answer
}

// run reads the waiting files, until one needs an answer from the user.
func (j *scanJob) run() {
	var question error
	var guess *importer.Trace
	work := func(ctx context.Context, progress func(float64)) error {
		total := len(j.waiting)
		for i := range total {
			trace, err := j.scan(ctx, j.waiting[0], func(share float64) {
				progress((float64(i) + share) / float64(total))
			})
			switch {
			case ctx.Err() != nil:
				return ctx.Err()
			case lacksRate(err), isAmbiguous(err) && j.decimal == table.Unsettled:
				question = err
				return nil
			case err != nil:
				j.refused = errors.Join(j.refused, err)
			case trace.Guessed && trace.Rate != j.guessed:
				guess = trace
				return nil
			default:
				j.traces = append(j.traces, trace)
			}
			j.waiting = j.waiting[1:]
		}
		return nil
	}

	j.session.Work(i18n.T("Looking for cuts"), work, func() {
		switch {
		case guess != nil:
			j.confirmRate(guess)
		case lacksRate(question):
			j.askRate(question)
		case question != nil:
			j.askDecimalMark(question)
		default:
			if len(j.traces) > 0 {
				j.done(j.traces)
			}
			j.session.ShowError(j.refused)
		}
	})
}

// scan reads one file, at the user's rate only if it has none of its own, or only a guess.
func (j *scanJob) scan(ctx context.Context, path string, progress func(float64)) (*importer.Trace, error) {
	options := recording.Options{Decimal: j.decimal, Progress: progress}
	trace, err := importer.Scan(ctx, path, options)
	if lacksRate(err) && j.rate > 0 {
		options.Rate = j.rate
		trace, err = importer.Scan(ctx, path, options)
	}
	if err == nil && trace.Guessed && trace.Rate == j.guessed && j.mended != j.guessed {
		options.Rate = j.mended
		trace, err = importer.Scan(ctx, path, options)
	}
	if err == nil {
		trace.Search()
	}
	return trace, err
}

func lacksRate(err error) bool   { return errors.As(err, new(recording.NoRateError)) }
func isAmbiguous(err error) bool { return errors.As(err, new(table.AmbiguousError)) }

func (j *scanJob) askRate(question error) {
	field := widgets.NewNumber(widgets.Positive, nil)
	row := widgets.Row{Label: i18n.T("Rate, Hz"), Field: field.Container}
	j.ask(question.Error(), row, func() bool {
		rate, ok := field.Required()
		j.rate = rate
		return ok
	})
}

// confirmRate shows a rate that had to be guessed. The answer holds for the next files with the same guess.
func (j *scanJob) confirmRate(t *importer.Trace) {
	field := widgets.NewNumber(widgets.Positive, nil)
	field.Entry.SetText(i18n.Short(t.Rate))
	row := widgets.Row{Label: i18n.T("Rate, Hz"), Field: field.Container}
	question := i18n.T("%s does not make its rate clear. This is a guess; change it if it is wrong.", t.Name())
	j.ask(question, row, func() bool {
		rate, ok := field.Required()
		if field.Entry.Text == i18n.Short(t.Rate) {
			rate = t.Rate
		}
		j.guessed = t.Rate
		j.mended = rate
		return ok
	})
}

func (j *scanJob) askDecimalMark(question error) {
	row := decimalMarkRow(func(mark table.Mark) { j.decimal = mark })
	j.ask(question.Error(), row, func() bool { return j.decimal != table.Unsettled })
}

// ask shows a question with the field for its answer, and reads on once it is answered.
func (j *scanJob) ask(question string, row widgets.Row, answered func() bool) {
	content := container.NewVBox(widgets.NewText(question, widgets.Font{}), widgets.Form(row))
	proceed := session.Action{Label: i18n.T("Continue"), Do: func() bool {
		if !answered() {
			return false
		}
		j.session.Post(j.run)
		return true
	}}
	j.session.Dialog(i18n.T("One question"), widgets.FixedWidth(520, content), i18n.T("Cancel"), proceed)
}

// decimalMarkRow lets the user say which decimal mark a file has.
func decimalMarkRow(chosen func(table.Mark)) widgets.Row {
	marks := []table.Mark{table.Point, table.Comma}
	labels := []string{i18n.T("point: 1.25"), i18n.T("comma: 1,25")}
	choice := widgets.NewChoice(labels, -1, func(i int) { chosen(marks[i]) })
	return widgets.Row{Label: i18n.T("Decimal mark"), Field: choice.Select}
}
