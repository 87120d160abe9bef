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
	if w.Working() {
		w.Ask(i18n.T("Work is in progress"), i18n.T("Stop it? All that was recorded stays in the study."), i18n.T("Stop it"), func() {
			w.Abandon()
			w.leave(then)
		})
		return
	}
	if !w.Recording() {
		then()
		return
	}
	w.Ask(i18n.T("A recording is in progress"), i18n.T("Stop it? All that was recorded stays in the study."), i18n.T("Stop recording"), func() {
		w.Stop()
		then()
	})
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
	w.Study, w.current = nil, nil
	w.Fail(s.Close())
}

// adopt makes a study the open one.
func (w *window) adopt(s *store.Study, page session.Page) {
	w.closeStudy()
	w.Study, w.Guide = s, acquire.NewGuide(s)
	w.journal.Opened(s.Path())
	w.Settings.Opened(s.Path())
	w.SaveSettings()
	w.build(page)
}

// create starts a study in the data folder, and reports whether it could.
func (w *window) create(title string, data study.Data, page session.Page) bool {
	path, err := settings.NewStudyPath(title)
	if w.Fail(err) {
		return false
	}
	s, err := store.Create(path, data)
	if !w.Fail(err) {
		w.adopt(s, page)
	}
	return err == nil
}

func (w *window) newStudy() { w.leave(func() { w.create(i18n.T("Study"), study.New(), session.Plan) }) }

func (w *window) newExample() {
	w.leave(func() {
		if data, err := importer.WorkedExample(); !w.Fail(err) {
			w.create(i18n.T("Worked example"), data, session.Fit)
		}
	})
}

// newLathe starts a study on a virtual lathe with a law of its own.
func (w *window) newLathe() {
	w.leave(func() {
		choice := acquire.Usual(lathe.Address)
		choice.Seed, choice.Pace = 1+rand.Uint64N(9999), w.Settings.Wiring(lathe.Address).Pace
		var data study.Data
		w.Work(i18n.T("Calibrating the virtual lathe"), func(ctx context.Context, progress func(float64)) (err error) {
			data, err = acquire.LatheStudy(ctx, choice.Seed, progress)
			return err
		}, func() {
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
		s, err := store.Open(path)
		if errors.As(err, new(store.LockedError)) {
			w.Ask(i18n.T("The study cannot be changed"), err.Error(), i18n.T("Open a copy"), func() { w.openCopy(path) })
		} else if !w.Fail(err) {
			w.adopt(s, session.Plan)
		}
	})
}

func (w *window) openCopy(path string) {
	target, err := settings.NewStudyPath(files.Stem(path))
	if w.Fail(err) {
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
			w.Work(i18n.T("Copying the study"), func(context.Context, func(float64)) error { return s.SaveCopy(path) }, func() { done(path) })
		})
	})
}

// name goes on with the study under a new name. One that had none leaves the data folder.
func (w *window) name() {
	w.saveCopy(i18n.T("Name the study"), func(path string) {
		s, err := store.Open(path)
		if w.Fail(err) {
			return
		}
		old := w.Study.Path()
		if w.adopt(s, session.Page(w.bar.SelectedIndex())); settings.Unnamed(old) {
			w.Settings.Forget(old)
			w.Fail(errors.Join(os.Remove(old), w.Settings.Save()))
			w.buildMenu()
		}
	})
}

func (w *window) exportCuts() {
	w.Export(i18n.T("Export the cuts"), w.StudyName(), ".csv", func(out io.Writer) error { return importer.WriteCuts(out, w.Data()) })
}

// drop opens a study, or imports tables, recordings or an image, into a new study if none is open.
func (w *window) drop(paths []string) {
	if len(paths) == 0 || w.Working() { // a drop reaches the window even under a dialog
		return
	}
	if files.IsDatabase(paths[0]) || strings.HasSuffix(paths[0], store.Extension) {
		w.open(paths[0])
	} else if w.Study != nil || w.create(files.Stem(paths[0]), study.New(), session.Plan) {
		if importer.IsImage(paths[0]) {
			w.models.OpenImage(paths[0])
		} else {
			dialogs.Import(w.Session, paths)
		}
	}
}
