package acquire

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// flushTime is how often samples go to disk: they are safe within half a second.
const flushTime = 200 * time.Millisecond

// errFinished ends a recording that has done what was asked.
var errFinished = errors.New("finished")

// Session says what a recording does.
type Session struct {
	Study   *store.Study
	Guide   *Guide  // enters the cuts in the plan; nil records the signal alone
	Seconds float64 // ends the recording after so much signal, if above 0
	Steps   bool    // each plateau of a pass is a cut of its own
	// Until, if set, sees each block's readings and ends the recording by returning true.
	// The operator of a simulated machine then makes no cuts.
	Until func(readings []float64) bool
}

// recorder is a recording in progress. The rig's working lock guards it.
type recorder struct {
	Session
	rig       *Rig
	recording *store.Recording
	watcher   *signal.Watcher
	operator  *operator    // nil unless the machine is simulated
	origin    atomic.Int64 // the rig's frame that is the recording's first; −1 until it comes
	lastEvent signal.Span
	linkLost  bool // and no block has come since

	stop    chan struct{}
	flusher sync.WaitGroup
	failed  chan error // the flusher's error

	relent     func() // ends the study's unlimited wait for a locked file
	allowSleep func()
}

// Record starts a recording. On a simulated rig an operator makes the cuts, and
// the recording ends when the plan is done. That of a played file ends with the file.
func (r *Rig) Record(session Session) (*store.Recording, error) {
	r.working.Lock()
	defer r.working.Unlock()
	if r.recorder != nil {
		return r.recorder.recording, nil
	}
	if r.Status().Ended {
		return nil, errPlayed()
	}
	info := r.Info
	info.Started = time.Now()
	recording, err := session.Study.NewRecording(info)
	if err != nil {
		return nil, err
	}

	r.recorder = startRecorder(r, session, recording)
	r.update(func() {
		r.status.Recording = recording
		r.status.Failure = nil
		recording.SetZero(r.meter.zero)
	})
	return recording, nil
}

func startRecorder(rig *Rig, session Session, recording *store.Recording) *recorder {
	rec := &recorder{
		Session:    session,
		rig:        rig,
		recording:  recording,
		watcher:    newWatcher(recording.RecordingInfo, session.Steps),
		stop:       make(chan struct{}),
		failed:     make(chan error, 1),
		relent:     session.Study.Insist(),
		allowSleep: rig.keepAwake(),
	}
	rec.origin.Store(-1)
	machine := rig.Simulator()
	if machine != nil && session.Until == nil {
		rec.operator = &operator{machine: machine, rate: recording.Rate, remote: !rig.Choice.OnDemand()}
		rec.operator.wait(0, pauseAtStart)
	}
	if session.Guide != nil {
		session.Guide.begin(recording, session.Steps, rec.newest)
	}
	rec.flusher.Go(rec.flushOften)
	return rec
}

func newWatcher(info study.RecordingInfo, steps bool) *signal.Watcher {
	options := signal.Options{Steps: steps}
	if len(info.Components()) > 0 { // otherwise any channel may be a force
		options.Ignore = info.Unassigned()
	}
	return signal.NewWatcher(info.Rate, len(info.Channels), options)
}

// newest returns the recording's frame that the device has reached. It is ahead
// of the frames taken in while blocks wait in the queue. Any goroutine may call it.
func (rec *recorder) newest() int64 {
	origin := rec.origin.Load()
	if origin < 0 {
		return 0
	}
	return rec.rig.stream.Received() - origin
}

// Stop ends the recording, if there is one, with all of it on disk: also the signal
// that has come from the device and still waits. It takes as long as the file is locked.
func (r *Rig) Stop() error {
	wasRecording := r.Status().Recording != nil
	if r.stopped != nil {
		last := r.stream.Received()
		caughtUp := func() bool { return r.status.Recording == nil || r.taken >= last }
		_ = r.await(context.Background(), caughtUp) // it fails only when no more blocks will come
	}

	r.working.Lock()
	defer r.working.Unlock()
	if wasRecording && r.recorder == nil {
		return r.Status().Failure
	}
	return r.endRecording(errFinished)
}

// Wait returns when the recording has ended by itself.
func (r *Rig) Wait(ctx context.Context) error {
	if err := r.await(ctx, func() bool { return r.status.Recording == nil }); err != nil {
		return err
	}
	return r.Status().Failure
}

// endRecording ends the recording, if there is one, and returns why it failed, if it did.
// The caller holds the working lock.
func (r *Rig) endRecording(cause error) error {
	if r.recorder == nil {
		return nil
	}
	err := r.recorder.close(cause)
	r.recorder = nil
	r.update(func() {
		r.status.Recording = nil
		r.status.Cutting = false
		r.status.Failure = err
	})
	return err
}

// close saves the rest of the signal, and enters a cut that its end has left waiting.
func (rec *recorder) close(cause error) error {
	defer rec.allowSleep()
	defer rec.relent()
	if rec.Guide != nil {
		defer rec.Guide.end()
	}
	close(rec.stop)
	rec.flusher.Wait()
	err := rec.recording.Flush()
	if !errors.Is(cause, errFinished) {
		return cause
	}
	if err != nil {
		return err
	}
	return rec.enter(rec.watcher.Flush())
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

// add takes in a block of raw samples. An error, errFinished too, ends the recording.
func (rec *recorder) add(first int64, samples []float64) error {
	select {
	case err := <-rec.failed:
		return err
	default:
	}
	rec.origin.CompareAndSwap(-1, first)
	first -= rec.origin.Load()
	channels := int64(len(rec.recording.Channels))
	end := first + int64(len(samples))/channels
	limit := int64(math.Round(rec.Seconds * rec.recording.Rate))
	full := rec.Seconds > 0 && end >= limit
	if full {
		samples = samples[:max(0, limit-first)*channels]
	}
	if rec.linkLost && rec.operator != nil {
		rec.operator.wait(first, pauseAfterLoss)
	}
	rec.linkLost = false

	readings := rec.recording.Append(first, samples)
	if full {
		rec.recording.Skip(limit) // the last of its time may have been lost
	}
	if rec.recording.Backlog() {
		if err := rec.recording.Flush(); err != nil {
			return err
		}
	}
	if err := rec.enter(rec.watcher.Add(first, readings)); err != nil {
		return err
	}
	if full || rec.Until != nil && rec.Until(readings) {
		return errFinished
	}
	return rec.operate(end)
}

// loseLink ends the signal for the detector, so that it never joins what came
// before an outage to what comes after.
func (rec *recorder) loseLink() error {
	rec.linkLost = true
	return rec.enter(rec.watcher.Flush())
}

// enter passes the detector's events to the guide.
func (rec *recorder) enter(events []signal.Event) error {
	for i, event := range events {
		if !event.Revised {
			events[i] = rec.breaks().mark(event, rec.lastEvent)
			rec.lastEvent = event.Whole
		}
		if events[i].Aside == "" {
			rec.noteCut(events[i])
		}
	}
	if rec.Guide != nil && len(events) > 0 {
		// A cut must never point at samples that are not on disk.
		if err := rec.recording.Flush(); err != nil {
			return err
		}
		if err := rec.Guide.take(events); err != nil {
			return err
		}
	}

	busy := rec.watcher.Busy()
	if rec.Guide != nil {
		rec.Guide.follow(busy)
	}
	rec.rig.update(func() { rec.rig.status.Cutting = busy })
	return nil
}

// noteCut lets the operator go on, and draws the traces from a sound cut's zero.
func (rec *recorder) noteCut(event signal.Event) {
	if rec.operator != nil {
		rec.operator.sawCut(rec.recording.Extent().End)
	}
	if len(event.Doubts) > 0 {
		return
	}
	zero := make([]float64, len(event.Readings))
	for c, reading := range event.Readings {
		zero[c] = reading.Zero
	}
	rec.rig.update(func() { rec.rig.setZero(zero) })
}

func (rec *recorder) breaks() breaks {
	extent := rec.recording.Extent()
	spans := slices.Clone(extent.Gaps)
	if rec.linkLost {
		spans = append(spans, signal.Span{From: extent.End, To: extent.End})
	}
	// A cut that is under way at Start may be the rest of one that Stop has left in the plan.
	if !rec.rig.Choice.Ends() {
		spans = append(spans, signal.Span{})
	}
	return breaks{rate: rec.recording.Rate, spans: spans}
}

// operate lets the operator of a simulated machine do his next step.
func (rec *recorder) operate(now int64) error {
	if rec.operator == nil || !rec.operator.free(now, rec.watcher.Busy()) {
		return nil
	}
	levels := study.UsualLevels()
	if rec.Guide != nil {
		state := rec.Guide.State()
		if state.Manual || state.OnHold {
			return nil
		}
		_, shown := rec.Guide.Next()
		run := rec.operator.chooseRun(shown, state)
		if run == nil {
			return errFinished
		}
		levels = run.Levels
	}

	err := rec.operator.work(Conditions(rec.Study.Data().Setup, levels), rec.newest)
	if err != nil && rec.rig.Choice.IsLathe() {
		return i18n.Errorf("the virtual lathe cannot make this cut: %w", Explain(err))
	}
	return nil // an emulator that does not answer shows as a lost device
}
