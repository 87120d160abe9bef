package tracestab

import (
	"context"
	"io"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/app/trace"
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
	cancel context.CancelFunc
}

func newSelection(t *Tab) *selection {
	s := &selection{Tab: t, cancel: func() {}}
	s.asCut = widget.NewButton(i18n.T("Use as a cut"), s.useAsCut)
	s.asCut.Disable()
	s.bar = container.NewHBox(widget.NewButton(i18n.T("Spectrum"), s.spectrum), widget.NewButton(i18n.T("Note"), func() {
		at := s.stretch()
		if s.span.Len() == 0 && t.view.live {
			at.From = at.To
		} else if s.span.Len() == 0 {
			at.From += at.Len() / 2
		}
		s.editNote(study.Note{Recording: t.view.recording.ID, Frame: at.From})
	}), widget.NewButton(i18n.T("Export CSV"), s.export), s.asCut)
	return s
}

func (s *selection) stretch() signal.Span {
	if s.span.Len() > 0 {
		return s.span
	}
	return signal.Span{From: s.view.trace.Span.From, To: min(s.view.trace.Span.To, s.view.recording.Extent().End)}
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
	if s.readouts.Refresh(); s.span.Len() == 0 {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	s.cancel = cancel
	view, span := s.view.trace.View, s.span
	go func() {
		stats, err := view.Stats(ctx, span)
		s.Post(func() {
			if ctx.Err() == nil && s.Study != nil && s.holds(view.Recording) && !s.Fail(err) {
				s.stats = stats
				s.readouts.Refresh()
			}
		})
	}()
}

func (s *selection) editNote(note study.Note) {
	text := widgets.NewEntry(note.Text, nil)
	text.PlaceHolder = i18n.T("leave it empty to remove the note")
	save := func() bool {
		s.Edit(func(d *study.Data) error {
			d.Notes = slices.DeleteFunc(d.Notes, func(n study.Note) bool { return n == note })
			if note.Text = strings.TrimSpace(text.Text); note.Text != "" {
				d.Notes = append(d.Notes, note)
			}
			return nil
		})
		return true
	}
	box := s.Dialog(i18n.T("Note at %s s", i18n.Fixed(float64(note.Frame)/s.view.recording.Rate, 2)), widgets.Wide(460, text), i18n.T("Cancel"), session.Action{Label: i18n.T("Save"), Do: save})
	text.OnSubmitted = func(string) {
		save()
		box.Hide()
	}
	s.Window.Canvas().Focus(text)
}

func (s *selection) export() {
	view, span := s.view.trace.View, s.stretch()
	s.SaveAs(i18n.T("Export the stretch"), s.StudyName()+" "+i18n.T("trace"), []string{".csv"}, func(path string) {
		s.Work(i18n.T("Exporting"), func(ctx context.Context, _ func(float64)) error {
			return files.Write(path, func(w io.Writer) error { return importer.WriteStretch(ctx, w, view, span) })
		}, func() { s.Written(path) })
	})
}

func (s *selection) useAsCut() {
	names, ids := dialogs.Runs(&s.Data().Plan)
	chosen, recording, span, file := 0, s.view.recording, s.span, s.Study
	if _, next := s.Guide.Next(); next != nil {
		chosen = slices.Index(ids, next.ID)
	}
	runs := widgets.NewChoice(names, chosen, func(i int) { chosen = i })
	hint := widgets.NewHint(i18n.T("The stretch between the cursors becomes the cut's steady part. Its zero comes from the idle signal around it, if there is any."))
	s.Dialog(i18n.T("Use as a cut"), widgets.Wide(520, container.NewVBox(hint, runs.Select)), i18n.T("Cancel"), session.Action{Label: i18n.T("Enter the cut"), Do: func() bool {
		if len(ids) > 0 && !s.Fail(file.AddWindow(context.Background(), recording, span, ids[chosen])) {
			s.clear()
			s.Update()
		}
		return true
	}})
}

func (s *selection) spectrum() {
	view, span := s.view.trace.View, s.stretch()
	graph, table, problem := dialogs.NewGraph(s.Session), widgets.NewBlocks(), widgets.NewBanner()
	var names []string
	for _, lane := range view.Lanes {
		names = append(names, i18n.Excerpt(lane.Name))
	}
	show := func(lane int) {
		setup := s.Data().Setup
		spectrum, peaks, err := analysis.Spectrum(context.Background(), view, lane, span, setup)
		if problem.Fail(err) {
			return
		}
		g := figure.Spectrum(view.Lanes[lane], spectrum, peaks)
		g.Simulated = view.Recording.Info().Origin == study.Simulated
		graph.Set(g)
		t := document.Table{Head: []string{i18n.T("Likely cause"), i18n.T("Hz"), study.UnitName(view.Lanes[lane].Unit)}, Words: 1}
		for _, p := range peaks {
			t.Rows = append(t.Rows, []string{p.Name, i18n.Fixed(p.Frequency, 1), i18n.Digits(p.Amplitude, 3)})
		}
		if table.Set(t); setup.RPM == nil {
			problem.Say(widgets.Plain, i18n.T("Enter the spindle speed, and a cutter's teeth, in the set-up to have their peaks named."))
		}
	}
	show(0)
	side := widgets.Wide(300, container.NewVBox(widgets.NewChoice(names, 0, show).Select, table, problem))
	s.Dialog(i18n.T("Spectrum"), container.NewGridWrap(fyne.NewSize(1080, 460), container.NewBorder(nil, nil, nil, side, graph)), i18n.T("Close"))
}

// holds reports whether a recording belongs to the study that is open now.
func (s *selection) holds(r trace.Recording) bool {
	return slices.ContainsFunc(s.Study.Recordings(), func(own *store.Recording) bool { return own == r })
}
