package tracestab

import (
	"context"
	"io"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/models/signal"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// selection is the stretch between the cursors, and what can be done with it.
// With no cursors, that is done with the stretch in view.
type selection struct {
	*Tab
	bar    *fyne.Container
	asCut  *widget.Button
	span   signal.Span
	stats  []signal.Stats
	cancel context.CancelFunc // of the measuring in progress
}

func newSelection(t *Tab) *selection {
	s := &selection{Tab: t, cancel: func() {}}
	s.asCut = widget.NewButton(i18n.T("Use as a cut"), s.useAsCut)
	s.asCut.Disable()
	s.bar = container.NewHBox(
		widget.NewButton(i18n.T("Spectrum"), func() { showSpectrum(t.Session, t.view.trace.View, s.stretch()) }),
		widget.NewButton(i18n.T("Note"), s.addNote),
		widget.NewButton(i18n.T("Export CSV"), s.export),
		s.asCut,
	)
	return s
}

func (s *selection) stretch() signal.Span {
	if s.span.Len() > 0 {
		return s.span
	}
	inView := s.view.trace.Span
	return signal.Span{From: inView.From, To: min(inView.To, s.view.recording.Extent().End)}
}

func (s *selection) clear() {
	s.span = signal.Span{}
	s.measure()
}

// measure reads the samples between the cursors in the background; an hour of them takes seconds.
func (s *selection) measure() {
	s.cancel()
	s.stats = nil
	widgets.SetEnabled(s.asCut, s.span.Len() > 0)
	s.readouts.Refresh()
	if s.span.Len() == 0 {
		return
	}

	ctx, cancel := context.WithCancel(context.Background())
	s.cancel = cancel
	opened := s.Study
	view := s.view.trace.View
	span := s.span
	go func() {
		stats, err := view.Stats(ctx, span)
		s.Post(func() {
			if ctx.Err() != nil || s.Study != opened {
				return
			}
			s.ShowError(err)
			s.stats = stats
			s.readouts.Refresh()
		})
	}()
}

// addNote starts a note at the first cursor, or else at the present moment, or else in the middle of the view.
func (s *selection) addNote() {
	stretch := s.stretch()
	frame := stretch.From + stretch.Len()/2
	if s.span.Len() > 0 {
		frame = stretch.From
	} else if s.view.live {
		frame = stretch.To
	}
	s.editNote(study.Note{Recording: s.view.recording.ID, Frame: frame})
}

func (s *selection) editNote(note study.Note) {
	text := widgets.NewEntry(note.Text, nil)
	text.PlaceHolder = i18n.T("leave it empty to remove the note")
	save := func() bool {
		s.Edit(func(d *study.Data) error {
			d.Notes = slices.DeleteFunc(d.Notes, func(n study.Note) bool { return n == note })
			note.Text = strings.TrimSpace(text.Text)
			if note.Text != "" {
				d.Notes = append(d.Notes, note)
			}
			return nil
		})
		return true
	}

	title := i18n.T("Note at %s s", i18n.Fixed(float64(note.Frame)/s.view.recording.Rate, 2))
	action := session.Action{Label: i18n.T("Save"), Do: save}
	box := s.Dialog(title, widgets.FixedWidth(460, text), i18n.T("Cancel"), action)
	text.OnSubmitted = func(string) {
		save()
		box.Hide()
	}
	s.Window.Canvas().Focus(text)
}

func (s *selection) export() {
	view := s.view.trace.View
	span := s.stretch()
	name := s.StudyName() + " " + i18n.T("trace")
	s.SaveAs(i18n.T("Export the stretch"), name, []string{".csv"}, func(path string) {
		write := func(ctx context.Context, _ func(float64)) error {
			return files.Write(path, func(w io.Writer) error { return importer.WriteStretch(ctx, w, view, span) })
		}
		s.Work(i18n.T("Exporting"), write, func() { s.Written(path) })
	})
}

func (s *selection) useAsCut() {
	recording := s.view.recording
	span := s.span
	names, ids := dialogs.Runs(&s.Data().Plan)
	chosen := 0
	if _, next := s.Guide.Next(); next != nil {
		chosen = slices.Index(ids, next.ID)
	}
	enter := func() bool {
		if len(ids) == 0 {
			return true
		}
		opened := s.Study
		runID := ids[chosen]
		measure := func(ctx context.Context) error { return opened.AddWindow(ctx, recording, span, runID) }
		s.Dismiss() // this dialog must not close over that of the wait
		s.Await(i18n.T("Measuring the cut"), measure, func(err error) {
			if err == nil {
				s.clear()
				s.Update()
			}
			s.ShowError(err)
		})
		return false
	}

	runs := widgets.NewChoice(names, chosen, func(i int) { chosen = i })
	hint := widgets.NewHint(i18n.T("The stretch between the cursors becomes the cut's steady part. " +
		"Its zero comes from the idle signal around it, if there is any."))
	content := widgets.FixedWidth(520, container.NewVBox(hint, runs.Select))
	action := session.Action{Label: i18n.T("Enter the cut"), Do: enter}
	s.Dialog(i18n.T("Use as a cut"), content, i18n.T("Cancel"), action)
}
