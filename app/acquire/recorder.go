package acquire

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// flushTime is how often samples go to disk: they are safe within half a second.
const flushTime = 200 * time.Millisecond

// operatorPause is the idle signal, in seconds, that a simulated machinist
// leaves before a cut.
const operatorPause = 1.0

// errFinished ends a recording that has done what was asked.
var errFinished = errors.New("finished")

// Session says what a recording does.
type Session struct {
	Study   *store.Study
	Guide   *Guide  // enters the cuts in the plan; nil records the signal alone
	Seconds float64 // ends the recording after so much signal, if above 0
	Steps   bool    // each plateau of a pass is a cut of its own
	// Until, if set, sees each block's readings and ends the recording by returning true.
	// A simulated machinist then makes no cuts.
	Until func(readings []float64) bool
}

// recorder is a recording in progress. The rig's working lock guards it.
type recorder struct {
	Session
	rig       *Rig
	recording *store.Recording
	stream    *signal.Watcher
	origin    int64 // the rig's frame that is the recording's first; −1 until it comes
	nextCut   int64 // the frame at which a simulated machinist may cut
	stop      chan struct{}
	flusher   sync.WaitGroup
	failed    chan error
}

// Record starts a recording. On a simulated rig a machinist makes the cuts,
// and the recording ends when the plan is done.
func (r *Rig) Record(session Session) (*store.Recording, error) {
	r.working.Lock()
	defer r.working.Unlock()
	if r.recorder != nil {
		return r.recorder.recording, nil
	}
	info := r.Info
	info.Started = time.Now()
	recording, err := session.Study.NewRecording(info)
	if err != nil {
		return nil, err
	}
	rec := &recorder{Session: session, rig: r, recording: recording, stream: signal.NewWatcher(info.Rate, len(info.Channels), signal.Options{Ignore: info.Unassigned(), Steps: session.Steps}),
		origin: -1, nextCut: int64(operatorPause * info.Rate), stop: make(chan struct{}), failed: make(chan error, 1)}
	rec.flusher.Go(rec.flushOften)
	r.recorder = rec
	r.update(func() {
		r.status.Recording, r.status.Failure = recording, nil
		recording.SetZero(r.meter.zero)
	})
	return recording, nil
}

// Stop ends the recording, if there is one, with all of it on disk.
func (r *Rig) Stop() error {
	r.working.Lock()
	defer r.working.Unlock()
	if r.recorder == nil {
		return nil
	}
	return r.settle(errFinished)
}

// Wait returns when the recording has ended by itself.
func (r *Rig) Wait(ctx context.Context) error {
	if err := r.await(ctx, func() bool { return r.status.Recording == nil }); err != nil {
		return err
	}
	return r.Status().Failure
}

// settle ends the recording if a step of it returned an error.
func (r *Rig) settle(err error) error {
	if err == nil {
		return nil
	}
	rec := r.recorder
	close(rec.stop)
	rec.flusher.Wait()
	if last := rec.recording.Flush(); errors.Is(err, errFinished) {
		if err = last; err == nil {
			err = rec.interrupt()
		}
	}
	r.recorder = nil
	r.update(func() { r.status.Recording, r.status.Cutting, r.status.Failure = nil, false, err })
	return err
}

func (rec *recorder) flushOften() {
	ticker := time.NewTicker(flushTime)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			if err := rec.recording.Flush(); err != nil {
				rec.failed <- err
				return
			}
		case <-rec.stop:
			return
		}
	}
}

func (rec *recorder) frames(seconds float64) int64 {
	return int64(math.Round(seconds * rec.recording.Rate))
}

// add takes in a block of raw samples.
func (rec *recorder) add(first int64, samples []float64) error {
	select {
	case err := <-rec.failed:
		return err
	default:
	}
	if rec.origin < 0 {
		rec.origin = first
	}
	first -= rec.origin
	channels := int64(len(rec.recording.Channels))
	end := first + int64(len(samples))/channels
	full := rec.Seconds > 0 && end >= rec.frames(rec.Seconds)
	if full {
		samples = samples[:max(0, rec.frames(rec.Seconds)-first)*channels]
	}
	readings := rec.recording.Append(first, samples)
	if rec.recording.Backlog() {
		if err := rec.recording.Flush(); err != nil {
			return err
		}
	}
	cuts := rec.stream.Add(first, readings)
	if err := rec.enter(cuts); err != nil {
		return err
	}
	rec.rig.update(func() { rec.rig.status.Cutting = rec.stream.Busy() })
	if full || rec.Until != nil && rec.Until(readings) {
		return errFinished
	}
	if len(cuts) > 0 {
		rec.nextCut = end + rec.frames(operatorPause/2)
	}
	return rec.operate(end)
}

// interrupt enters a cut that the end of the signal has left waiting.
func (rec *recorder) interrupt() error { return rec.enter(rec.stream.Flush()) }

func (rec *recorder) enter(cuts []signal.Event) error {
	for _, cut := range cuts {
		zero := make([]float64, len(cut.Readings))
		for c, reading := range cut.Readings {
			zero[c] = reading.Zero
		}
		rec.rig.update(func() { rec.rig.setZero(zero) })
		if rec.Guide == nil {
			continue
		}
		if err := rec.recording.Flush(); err != nil { // a cut must never point at samples that are not on disk
			return err
		}
		if err := rec.Guide.enter(rec.recording, cut); err != nil {
			return err
		}
	}
	return nil
}

// operate plays the machinist of a simulated rig.
func (rec *recorder) operate(now int64) error {
	machine := rec.rig.Simulator()
	if machine == nil || rec.Until != nil || now < rec.nextCut || rec.stream.Busy() || rec.Guide != nil && !rec.Guide.Automatic() {
		return nil
	}
	levels := study.UsualLevels()
	if rec.Guide != nil {
		_, run := rec.Guide.Next()
		if run == nil {
			return errFinished
		}
		levels = run.Levels
		rec.Guide.pin(run.ID)
	}
	rec.nextCut = now + rec.frames(8) // by then a cut too light to be seen is over
	err := machine.Cut(Conditions(rec.Study.Data().Setup, levels))
	if cause := Explain(err); err != nil && rec.rig.Choice.Lathe() {
		return i18n.Errorf("the virtual lathe cannot make this cut: %w", cause)
	}
	return nil // an emulator that does not answer shows as a lost device
}
