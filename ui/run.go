package ui

import (
	"errors"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"cutlab/app/crash"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/settings"
	"cutlab/assets"
	"cutlab/ui/alert"
	_ "cutlab/ui/quiet" // silences the log until Run
	"cutlab/ui/session"
)

const appID = "org.cutlab.CutLab"

// Run opens the window, on a study or another file if the path is not empty,
// and returns when it is closed.
func Run(version, path string) error {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return i18n.Errorf("there is no display to open the window on; " +
			"“cutlab --help” lists the commands that need none")
	}
	if err := alert.CheckOpenGL(); err != nil {
		return noWindowError{err}
	}
	logs := filepath.Join(settings.DataFolder(), "logs")
	last, crashed := crash.Last(logs)
	journal, _ := crash.Start(logs, version) // the work goes on without a log
	log.SetOutput(io.MultiWriter(journal, os.Stderr))

	app.SetMetadata(fyne.AppMetadata{
		ID:         appID,
		Name:       "CutLab",
		Version:    version,
		Icon:       fyne.NewStaticResource("icon.png", assets.Icon),
		Migrations: map[string]bool{"fyneDo": true},
	})
	a := app.NewWithID(appID)
	w := newWindow(a, fyne.Do)
	w.journal = journal
	a.Lifecycle().SetOnStarted(func() {
		if path != "" {
			w.drop([]string{path})
		}
		if crashed {
			w.offerAfter(last)
		}
	})
	a.Lifecycle().SetOnStopped(w.closeStudy)
	w.Window.ShowAndRun()
	return journal.Close()
}

// offerAfter tells of a crash, and offers the study that was open in it.
func (w *window) offerAfter(last crash.Report) {
	title := i18n.T("CutLab did not close properly last time")
	whereLog := i18n.T("The log is in %s", last.Log)
	_, err := os.Stat(last.Study)
	if err != nil || w.Study != nil && files.Same(last.Study, w.Study.Path()) {
		w.Tell(title, whereLog)
		return
	}

	whatStudy := i18n.T("The study “%s” was open. "+
		"It holds all that had been saved, which is everything but the last moment.", files.Stem(last.Study))
	open := func() bool {
		w.Post(func() { w.open(last.Study) })
		return true
	}
	w.Tell(title, whatStudy+"\n\n"+whereLog, session.Action{Label: i18n.T("Open it"), Do: open})
}

// noWindowError is why the window cannot open. Whoever started it from a menu sees no console.
type noWindowError struct{ error }

// Tell shows an error that the user would otherwise not see.
func Tell(err error) {
	if !alert.Console() || errors.As(err, new(noWindowError)) {
		alert.Show(notation.Plain(err.Error()))
	}
}
