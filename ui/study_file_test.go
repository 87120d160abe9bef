package ui

import (
	"database/sql"
	"os"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/ui/session"
)

// lockFile locks the study as a backup program does, and stops the window from waiting for any job.
func (u *user) lockFile() (unlock func()) {
	u.Grace = 0
	other, err := sql.Open("sqlite3", u.Study.Path()+"?_txlock=exclusive&_busy_timeout=60000")
	u.ok(err)
	lock, err := other.Begin()
	u.ok(err)
	return func() {
		u.ok(lock.Rollback())
		u.ok(other.Close())
		u.until("the end of the wait", func() bool { return !u.Working() })
	}
}

const lockHint = "another program may have the study's file locked"

func TestADamagedStudyIsRescuedFromTheWindow(t *testing.T) {
	u := newUser(t)
	path := u.studyWithSignal(10)
	info, err := os.Stat(path)
	u.ok(err)
	u.ok(os.Truncate(path, info.Size()-100_000))

	u.open(path)
	u.press("Rescue it")
	u.until("the question of a name", func() bool { return true })
	rescued := u.save("new.cutlab")
	u.see("of the signal of recording 1")
	u.press("Open it")
	u.until("the rescued study", func() bool { return u.Study != nil && u.Study.Path() == rescued })
}

func TestRecordingsAreHandedInAndDeleted(t *testing.T) {
	u := newUser(t)
	u.open(u.studyWithSignal(10))
	u.Show(session.Traces)
	u.choose("Copy to hand in…")
	small := u.save("small.cutlab")
	u.see("only the signal around its cuts")
	u.press("Close")
	s, err := store.Read(small)
	u.ok(err)
	u.ok(s.Check(t.Context()))
	u.ok(s.Close())

	u.choose("Recordings…")
	u.expect("In all: 0.3 MB")
	u.press("Delete")
	u.press("Delete for good")
	u.see("Nothing recorded yet")
	u.ok(u.Study.Check(t.Context()))
}

func TestTheWindowNeverWaitsForALockedFile(t *testing.T) {
	u := newUser(t)
	u.open(u.studyWithSignal(10))
	u.Show(session.Traces)
	u.Window.Canvas().Capture()
	view := find[traceView](u)[0]
	at := func(share float32) fyne.PointEvent {
		return fyne.PointEvent{Position: fyne.NewPos(share*view.Size().Width, view.Size().Height/2)}
	}
	view.MouseDown(&desktop.MouseEvent{PointEvent: at(0.42)})
	view.Dragged(&fyne.DragEvent{PointEvent: at(0.55)})
	view.DragEnd()

	unlock := u.lockFile()
	u.press("Spectrum")
	u.expect("Computing the spectrum")
	unlock()
	u.until("the spectrum", func() bool { return !strings.Contains(u.text(), "Computing") })
	u.press("Close")

	u.press("Use as a cut")
	unlock = u.lockFile()
	u.press("Enter the cut")
	u.expect(lockHint)
	unlock()
	if u.Data().Plan.Cuts() != 1 || u.dialogOpen() {
		t.Fatalf("%d cuts; the window says:\n%s", u.Data().Plan.Cuts(), u.text())
	}

	unlock = u.lockFile()
	u.Edit(func(d *study.Data) error {
		d.Setup.Material = "brass"
		return nil
	})
	u.expect(lockHint)
	unlock()
	if u.Data().Setup.Material != "brass" {
		t.Error("the edit that waited is lost")
	}
}

func TestLeavingWaitsUntilTheRecordingIsSaved(t *testing.T) {
	u := newUser(t)
	u.newStudy()
	u.Start(acquire.Usual("lathe"))
	u.until("some signal", func() bool { return u.Recording() && u.Study.Recordings()[0].Saved() > 0 })
	recording := u.Study.Recordings()[0]

	unlock := u.lockFile()
	u.see("the signal waits in memory")
	left := false
	u.leave(func() { left = true })
	u.press("Stop recording")
	u.see(lockHint)
	isCancel := func(b *widget.Button) bool { return b.Text == "Cancel" }
	if left || slices.ContainsFunc(find[*widget.Button](u), isCancel) {
		t.Error("the study can be left with its signal unsaved")
	}
	unlock()
	if !left || u.Recording() || recording.Saved() != recording.Extent().End {
		t.Errorf("left: %t, with %d of %d samples saved", left, recording.Saved(), recording.Extent().End)
	}
}
