package ui

import (
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"strings"

	"cutlab/app/acquire"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/settings"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/lathe"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
)

// leave calls then once the open study may be left, asking first during a recording or other work.
func (w *window) leave(then func()) {
	w.Window.Canvas().Unfocus() // a field that is being typed in saves itself
	if w.Stopping() {           // its dialog says what is being waited for
		return
	}
	question := i18n.T("Stop it? All that was recorded stays in the study.")
	if w.Working() {
		w.Ask(i18n.T("Work is in progress"), question, i18n.T("Stop it"), func() {
			w.Abandon()
			w.leave(then)
		})
		return
	}
	if !w.Recording() {
		then()
		return
	}
	w.Ask(i18n.T("A recording is in progress"), question, i18n.T("Stop recording"), func() { w.StopThen(then) })
}

func (w *window) closeStudy() {
	if w.Study == nil {
		return
	}
	w.Window.Canvas().Unfocus()
	w.Abandon()
	w.Disconnect()
	w.journal.Opened("")
	s := w.Study
	w.Study = nil
	w.current = nil
	w.ShowError(s.Close())
}

// setStudy makes a study the open one.
func (w *window) setStudy(s *store.Study, page session.Page) {
	w.closeStudy()
	w.Study = s
	w.Guide = acquire.NewGuide(s)
	w.journal.Opened(s.Path())
	w.Settings.Opened(s.Path())
	w.SaveSettings()
	w.build(page)
}

// create starts a study in the data folder.
func (w *window) create(title string, data study.Data, page session.Page) {
	path, err := settings.NewStudyPath(title)
	if err != nil {
		w.ShowError(err)
		return
	}
	s, err := store.Create(path, data)
	if err != nil {
		w.ShowError(err)
		return
	}
	w.setStudy(s, page)
}

func (w *window) newStudy() { w.leave(func() { w.create(i18n.T("Study"), study.New(), session.Plan) }) }

func (w *window) newExample() {
	w.leave(func() {
		data, err := importer.WorkedExample()
		w.ShowError(err)
		if err == nil {
			w.create(i18n.T("Worked example"), data, session.Fit)
		}
	})
}

// newLathe starts a study on a virtual lathe with a law of its own.
func (w *window) newLathe() {
	w.leave(func() {
		const mostSeed = 9999 // short enough to be written on a blackboard
		choice := acquire.Preferred(lathe.Address)
		choice.Seed = 1 + rand.Uint64N(mostSeed)
		choice.Pace = w.Settings.Wiring(lathe.Address).Pace

		var data study.Data
		calibrate := func(ctx context.Context, progress func(float64)) (err error) {
			data, err = acquire.LatheStudy(ctx, choice.Seed, progress)
			return err
		}
		w.Work(i18n.T("Calibrating the virtual lathe"), calibrate, func() {
			w.Settings.Choose(choice)
			w.create(choice.Name(), data, session.Traces)
		})
	})
}

func (w *window) pickStudy() {
	w.PickFile(i18n.T("Open a study"), []string{store.Extension}, w.open)
}

// open opens a study, or offers a copy of one that cannot be written.
func (w *window) open(path string) {
	if w.Study != nil && files.Same(path, w.Study.Path()) {
		return
	}
	w.leave(func() {
		var s *store.Study
		open := func() (err error) {
			s, err = store.Open(path)
			return err
		}
		w.AwaitEnd(i18n.T("Opening the study"), open, func(err error) {
			switch {
			case errors.As(err, new(store.LockedError)):
				openCopy := func() { w.openCopy(path) }
				w.Ask(i18n.T("The study cannot be changed"), err.Error(), i18n.T("Open a copy"), openCopy)
			case err != nil:
				w.offerRescue(path, err)
			default:
				w.setStudy(s, session.Plan)
				w.tellOfBackup()
			}
		})
	})
}

// tellOfBackup says where the old file is kept, if the study has just been migrated.
func (w *window) tellOfBackup() {
	backup := w.Study.Backup()
	if backup != "" {
		w.Tell(i18n.T("The study is now in the new format"),
			i18n.T("An older CutLab can no longer open it. The file as it was is kept as %s", backup))
	}
}

func (w *window) openCopy(path string) {
	target, err := settings.NewStudyPath(files.Stem(path))
	if err != nil {
		w.ShowError(err)
		return
	}
	w.Work(i18n.T("Copying the study"), func(context.Context, func(float64)) error {
		s, err := store.Read(path)
		if err != nil {
			return err
		}
		return errors.Join(s.SaveCopy(target), s.Close())
	}, func() { w.open(target) })
}

// saveCopy asks for a name, copies the study to it, and calls done.
func (w *window) saveCopy(title string, done func(path string)) {
	w.leave(func() {
		w.SaveAs(title, w.StudyName(), []string{store.Extension}, func(path string) {
			s := w.Study
			save := func(context.Context, func(float64)) error { return s.SaveCopy(path) }
			w.Work(i18n.T("Copying the study"), save, func() { done(path) })
		})
	})
}

// saveAs goes on with the study under a new name. One that had none leaves the data folder.
func (w *window) saveAs() {
	w.saveCopy(i18n.T("Name the study"), func(path string) {
		s, err := store.Open(path)
		if err != nil {
			w.ShowError(err)
			return
		}
		old := w.Study.Path()
		w.setStudy(s, w.page())
		if settings.Unnamed(old) {
			w.Settings.Forget(old)
			w.ShowError(errors.Join(os.Remove(old), w.Settings.Save()))
			w.buildMenu()
		}
	})
}

func (w *window) exportCuts() {
	write := func(out io.Writer) error { return importer.WriteCuts(out, w.Data()) }
	w.Export(i18n.T("Export the cuts"), w.StudyName(), ".csv", write)
}

// drop opens a study, or imports tables, recordings or an image, into a new study if none is open.
func (w *window) drop(paths []string) {
	if len(paths) == 0 || w.Working() { // a drop reaches the window even under a dialog
		return
	}
	if files.IsDatabase(paths[0]) || strings.HasSuffix(paths[0], store.Extension) {
		w.open(paths[0])
		return
	}
	if w.Study == nil {
		w.create(files.Stem(paths[0]), study.New(), session.Plan)
	}
	switch {
	case w.Study == nil: // it could not be created
	case importer.IsImage(paths[0]):
		w.models.OpenImage(paths[0])
	default:
		dialogs.Import(w.Session, paths)
	}
}
