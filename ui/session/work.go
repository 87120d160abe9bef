package session

import (
	"context"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/ui/widgets"
)

type job struct {
	cancel context.CancelFunc
	ended  chan struct{}
}

// progressStep is the least change that the progress bar shows, so that a job never floods the window.
const progressStep = 0.02

// Work runs a long job off the window's goroutine, behind a progress bar and a
// Cancel button. Then it calls done, or shows the job's error.
func (s *Session) Work(title string, work func(ctx context.Context, progress func(share float64)) error, done func()) {
	ctx, cancel := context.WithCancel(context.Background())
	bar := widget.NewProgressBar()
	box := dialog.NewCustomWithoutButtons(title, container.NewPadded(widgets.FixedWidth(380, bar)), s.Window)
	box.SetButtons([]fyne.CanvasObject{widget.NewButton(i18n.T("Cancel"), cancel)})
	box.Show()

	running := &job{cancel: cancel, ended: make(chan struct{})}
	s.job = running
	go func() {
		var shown float64
		err := work(ctx, func(share float64) {
			if share-shown >= progressStep {
				shown = share
				s.Post(func() { bar.SetValue(share) })
			}
		})
		cancel()
		close(running.ended)
		s.Post(func() {
			wanted := s.job == running
			box.Hide()
			if wanted {
				s.job = nil
				s.ShowError(err)
			}
			if wanted && err == nil && done != nil {
				done()
			}
			s.Update()
		})
	}()
}

// Working reports whether Work is running a job.
func (s *Session) Working() bool { return s.job != nil }

// Abandon cancels the job that Work is running, and waits until it has let go of the study.
func (s *Session) Abandon() {
	if running := s.job; running != nil {
		s.job = nil
		running.cancel()
		<-running.ended
	}
}

// Every calls tick on the window's goroutine at an interval, until stop. A tick
// that finds the last one still waiting is dropped, so a slow window never
// builds a backlog.
func (s *Session) Every(interval time.Duration, tick func()) (stop context.CancelFunc) {
	ctx, stop := context.WithCancel(context.Background())
	var waiting atomic.Bool
	go func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			if waiting.CompareAndSwap(false, true) {
				s.Post(func() {
					waiting.Store(false)
					if ctx.Err() == nil {
						tick()
					}
				})
			}
		}
	}()
	return stop
}
