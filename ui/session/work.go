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

// Work runs a long job off the window's goroutine, behind a progress bar and a
// Cancel button. Then it calls done, or shows the job's error.
func (d *Session) Work(title string, work func(ctx context.Context, progress func(share float64)) error, done func()) {
	ctx, cancel := context.WithCancel(context.Background())
	bar := widget.NewProgressBar()
	box := dialog.NewCustomWithoutButtons(title, container.NewPadded(widgets.Wide(380, bar)), d.Window)
	box.SetButtons([]fyne.CanvasObject{widget.NewButton(i18n.T("Cancel"), cancel)})
	box.Show()
	running := &job{cancel, make(chan struct{})}
	d.job = running
	go func() {
		var shown float64
		err := work(ctx, func(share float64) {
			if share-shown >= 0.02 {
				shown = share
				d.Post(func() { bar.SetValue(share) })
			}
		})
		cancel()
		close(running.ended)
		d.Post(func() {
			wanted := d.job == running
			if wanted {
				d.job = nil
			}
			if box.Hide(); wanted && !d.Fail(err) && done != nil {
				done()
			}
			d.Update()
		})
	}()
}

// Working reports whether Work is running a job.
func (d *Session) Working() bool { return d.job != nil }

// Abandon cancels the job that Work is running, and waits until it has let go of the study.
func (d *Session) Abandon() {
	if running := d.job; running != nil {
		d.job = nil
		running.cancel()
		<-running.ended
	}
}

// Every calls tick on the window's goroutine at an interval, until stop. A tick
// that finds the last one still waiting is dropped, so a slow window never
// builds a backlog.
func (d *Session) Every(interval time.Duration, tick func()) (stop context.CancelFunc) {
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
				d.Post(func() {
					if waiting.Store(false); ctx.Err() == nil {
						tick()
					}
				})
			}
		}
	}()
	return stop
}
