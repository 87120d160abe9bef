package session

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/ui/widgets"
)

// UsualGrace is too short for a person to notice that the window has waited.
const UsualGrace = 80 * time.Millisecond

// inBackground starts work on a goroutine, and returns a channel that its end closes.
func inBackground(work func()) chan struct{} {
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		work()
	}()
	return ended
}

func (s *Session) endsInGrace(ended chan struct{}) bool {
	select {
	case <-ended:
		return true
	case <-time.After(s.Grace):
		return false
	}
}

func (s *Session) postAfter(ended chan struct{}, done func()) {
	go func() {
		<-ended
		s.Post(done)
	}()
}

// Meanwhile runs work off the window's goroutine while the user goes on, and then calls done.
func (s *Session) Meanwhile(work, done func()) {
	ended := inBackground(work)
	if s.endsInGrace(ended) {
		done()
		return
	}
	s.postAfter(ended, done)
}

// Await runs a job that is usually over at once off the window's goroutine, and then
// calls done with its error. If it takes longer, a dialog with a Cancel button shows meanwhile.
func (s *Session) Await(title string, work func(context.Context) error, done func(error)) {
	s.await(title, true, work, done)
}

// AwaitEnd is Await for a job that cannot be cancelled.
func (s *Session) AwaitEnd(title string, work func() error, done func(error)) {
	s.await(title, false, func(context.Context) error { return work() }, done)
}

func (s *Session) await(title string, cancellable bool, work func(context.Context) error, done func(error)) {
	ctx, cancel := context.WithCancel(context.Background())
	var err error
	ended := inBackground(func() {
		defer cancel()
		err = work(ctx)
	})
	if s.Working() { // the window is already behind another job's dialog
		<-ended
		done(err)
		return
	}
	if s.endsInGrace(ended) {
		done(err)
		return
	}

	hint := widgets.NewHint(i18n.T("If this lasts, another program may have the study's file locked. " +
		"CutLab goes on once that program lets go of it."))
	box := dialog.NewCustomWithoutButtons(title, container.NewPadded(widgets.FixedWidth(420, hint)), s.Window)
	if cancellable {
		box.SetButtons([]fyne.CanvasObject{widget.NewButton(i18n.T("Cancel"), cancel)})
	}
	box.Show()
	box.Resize(box.MinSize()) // wrapped text knows its height only once it has its width

	running := &job{cancel: cancel, ended: ended}
	s.job = running
	s.postAfter(ended, func() {
		box.Hide()
		if s.job == running {
			s.job = nil
			done(err)
		}
		s.Update()
	})
}

// WhenUnlocked calls write at once, or else when another program has let go of the study's file.
func (s *Session) WhenUnlocked(write func()) {
	if s.Working() || !s.Study.Locked() {
		write()
		return
	}
	s.Await(i18n.T("Waiting for the study's file"), s.Study.AwaitUnlock, func(err error) {
		if err == nil {
			write()
		}
	})
}
