package acquire

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"

	"cutlab/app/awake"
	"cutlab/app/driver"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
)

// Rig is a connected device. After Run it reads by itself, and reconnects to a
// device that comes back. Before Run it advances only while a caller waits on
// it, which makes a simulation repeatable.
type Rig struct {
	Choice Choice
	Info   study.RecordingInfo

	stream    driver.Stream
	cancel    context.CancelFunc
	stopped   chan struct{} // nil before Run
	keepAwake func() (release func())

	working  sync.Mutex // held while a block is taken in, disk time included
	recorder *recorder

	mu            sync.Mutex // guards what follows; never held across disk time
	meter         meter
	status        Status
	taken         int64         // the frame after the last that was taken in
	simulatedLoad float64       // of the last calibration point
	changed       chan struct{} // closed and replaced whenever the status may have changed
}

// Status is the state of a rig. Its slices have an entry for each channel.
type Status struct {
	Levels
	Lost      error            // why the device is not answering, while it is not
	Ended     bool             // a played file has no more to give
	Recording *store.Recording // nil when not recording
	Cutting   bool             // an event has begun that the detector has not given yet
	Failure   error            // why the last recording ended by itself, if it failed
}

func errPlayed() error { return i18n.Errorf("the recording has been played to its end") }

// Connect opens a device.
func Connect(ctx context.Context, choice Choice) (*Rig, error) {
	stream, err := choice.open(ctx, nil)
	if err != nil {
		return nil, err
	}
	return newRig(choice, stream), nil
}

func newRig(choice Choice, stream driver.Stream) *Rig {
	return &Rig{
		Choice:    choice,
		Info:      stream.Info(),
		stream:    stream,
		keepAwake: awake.Keep,
		meter:     newMeter(stream.Info()),
		changed:   make(chan struct{}),
	}
}

// update changes what mu guards, and wakes whoever waits on it.
func (r *Rig) update(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	close(r.changed)
	r.changed = make(chan struct{})
}

// Status returns the state now.
func (r *Rig) Status() Status {
	r.mu.Lock()
	defer r.mu.Unlock()
	status := r.status
	status.Levels = r.meter.levels()
	return status
}

// Simulator returns what works the machine of a simulated rig, or nil.
func (r *Rig) Simulator() device.Simulator { return r.stream.Simulator() }

// Notes returns what the user should know of how the signal is taken.
func (r *Rig) Notes() []string { return r.stream.Notes() }

// Zero takes the present readings as the unloaded ones, for display.
func (r *Rig) Zero() {
	r.update(func() {
		if r.meter.zero != nil { // otherwise the first samples will set it
			r.setZero(r.meter.means(settleSeconds))
		}
	})
}

func (r *Rig) setZero(zero []float64) {
	r.meter.zero = zero
	if r.status.Recording != nil {
		r.status.Recording.SetZero(zero)
	}
}

// Run makes the rig read by itself until Close, or until a played file ends.
func (r *Rig) Run() {
	var ctx context.Context
	ctx, r.cancel = context.WithCancel(context.Background())
	r.stopped = make(chan struct{})
	go func() {
		defer close(r.stopped)
		for r.advance(ctx, true) == nil {
		}
	}()
}

// advance takes in one block. If the device is lost and reconnect is set, it
// returns once the device is back. After an error no more blocks will come.
func (r *Rig) advance(ctx context.Context, reconnect bool) error {
	block, err := r.stream.Read(ctx)
	switch {
	case err == nil:
		r.takeIn(block)
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case r.Choice.Ends():
		r.endOfFile(err)
		return errPlayed()
	case reconnect:
		return r.reconnect(ctx, err)
	}
	return err
}

func (r *Rig) takeIn(block driver.Block) {
	r.working.Lock()
	defer r.working.Unlock()
	readings := slices.Clone(block.Samples)
	r.Info.Convert(readings)
	r.update(func() {
		r.taken = block.First + int64(len(readings)/len(r.Info.Channels))
		r.meter.add(block.First, readings, r.status.Cutting)
		if r.meter.zero == nil && r.meter.seconds() >= firstZeroSeconds {
			r.setZero(r.meter.means(firstZeroSeconds))
		}
	})
	if r.recorder == nil {
		return
	}
	if err := r.recorder.add(block.First, block.Samples); err != nil {
		_ = r.endRecording(err) // the status keeps it
	}
}

// endOfFile ends the recording of a played file, as a failure unless the file was read to its end.
func (r *Rig) endOfFile(cause error) {
	r.working.Lock()
	defer r.working.Unlock()
	if errors.Is(cause, io.EOF) {
		cause = errFinished
	}
	r.update(func() { r.status.Ended = true })
	_ = r.endRecording(cause) // the status keeps it
}

// reconnect tries until the device is back. The time it was away becomes a gap.
// The zero stays, in the ADC and on display, since the tool may be in the work.
func (r *Rig) reconnect(ctx context.Context, cause error) error {
	r.working.Lock()
	if r.recorder != nil {
		if err := r.recorder.loseLink(); err != nil {
			_ = r.endRecording(err) // the status keeps it
		}
	}
	r.working.Unlock()

	for cause != nil {
		r.update(func() { r.status.Lost = cause })
		cause = r.stream.Reconnect(ctx)
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	r.update(func() { r.status.Lost = nil })
	return nil
}

// await returns once done, which is called with mu held, is true.
func (r *Rig) await(ctx context.Context, done func() bool) error {
	var end error // why no more blocks will come
	for {
		r.mu.Lock()
		finished := done()
		changed := r.changed
		r.mu.Unlock()
		if finished {
			return nil
		}
		if end != nil {
			return end
		}

		if r.stopped == nil {
			// The lathe always comes back. Nobody would see a wait for a real device.
			end = r.advance(ctx, r.Choice.IsLathe())
			continue
		}
		select {
		case <-changed:
		case <-r.stopped:
			end = context.Canceled
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// Close ends any recording and releases the device.
func (r *Rig) Close() error {
	err := r.Stop()
	if r.stopped != nil {
		r.cancel()
		<-r.stopped
	}
	_ = r.stream.Close() // all is saved; a device that will not stop is reset by the next open
	return err
}
