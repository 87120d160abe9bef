package acquire

import (
	"context"
	"slices"
	"sync"

	"cutlab/app/driver"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/models/signal"
)

// Rig is a connected device. After Run it reads by itself, and reconnects to a
// device that comes back. Before Run it advances only while a caller waits on
// it, which makes a simulation repeatable.
type Rig struct {
	Choice Choice
	Info   study.RecordingInfo

	stream  driver.Stream
	cancel  context.CancelFunc
	stopped chan struct{}

	working  sync.Mutex // held while a block is taken in, disk time included
	recorder *recorder

	mu        sync.Mutex // guards what follows; never held across disk time
	meter     meter
	status    Status
	simulator device.Simulator
	changed   chan struct{} // closed and replaced whenever the status may have changed
}

// Status is the state of a rig. Its slices have an entry for each channel.
type Status struct {
	Levels
	Lost      error            // why the device is not answering, while it is not
	Recording *store.Recording // nil when not recording
	Cutting   bool
	Failure   error // why the last recording ended by itself, if it failed
}

// Connect opens a device.
func Connect(ctx context.Context, choice Choice) (*Rig, error) {
	r := &Rig{Choice: choice, changed: make(chan struct{})}
	stream, err := choice.open(ctx, nil)
	if err != nil {
		return nil, err
	}
	r.stream = stream
	r.Info = stream.Info()
	r.simulator = stream.Simulator()
	r.meter = meter{info: r.Info, bins: signal.NewBins(r.Info.Rate, len(r.Info.Channels))}
	return r, nil
}

// Notes returns what the user should know of how the signal is taken.
func (r *Rig) Notes() []string { return r.stream.Notes() }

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
func (r *Rig) Simulator() device.Simulator {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.simulator
}

// Zero takes the present readings as the unloaded ones, for display.
func (r *Rig) Zero() {
	r.update(func() {
		if r.meter.zero != nil { // otherwise the first samples will set it
			r.setZero(r.meter.means(0, 0.4))
		}
	})
}

func (r *Rig) setZero(zero []float64) {
	if r.meter.zero = zero; r.status.Recording != nil {
		r.status.Recording.SetZero(zero)
	}
}

// Run makes the rig read by itself until Close.
func (r *Rig) Run() {
	var ctx context.Context
	ctx, r.cancel = context.WithCancel(context.Background())
	r.stopped = make(chan struct{})
	go func() {
		defer close(r.stopped)
		for ctx.Err() == nil {
			if err := r.pump(ctx); err != nil && ctx.Err() == nil {
				r.reconnect(ctx, err)
			}
		}
	}()
}

// reconnect tries until the device is back. The time it was away becomes a gap.
func (r *Rig) reconnect(ctx context.Context, cause error) {
	r.update(func() { r.status.Lost = Explain(cause) })
	r.working.Lock()
	if r.recorder != nil {
		r.settle(r.recorder.interrupt())
	}
	r.working.Unlock()
	for cause != nil && ctx.Err() == nil {
		cause = r.stream.Reconnect(ctx)
		r.update(func() { r.status.Lost = cause })
	}
}

// pump takes in one block.
func (r *Rig) pump(ctx context.Context) error {
	block, err := r.stream.Read(ctx)
	if err != nil {
		return err
	}
	first, samples := block.First, block.Samples
	r.working.Lock()
	defer r.working.Unlock()
	readings := slices.Clone(samples)
	r.Info.Convert(readings)
	r.update(func() {
		if r.meter.add(first, readings, r.status.Cutting); r.meter.zero == nil && r.meter.seconds() >= 0.2 {
			r.setZero(r.meter.means(0, 0.2))
		}
	})
	if r.recorder != nil {
		r.settle(r.recorder.add(first, samples))
	}
	return nil
}

// await returns once done, which is called with mu held, is true.
func (r *Rig) await(ctx context.Context, done func() bool) error {
	for {
		r.mu.Lock()
		finished, changed := done(), r.changed
		r.mu.Unlock()
		switch {
		case finished:
			return nil
		case r.stopped == nil:
			if err := r.pump(ctx); err != nil {
				return Explain(err)
			}
			continue
		}
		select {
		case <-changed:
		case <-r.stopped:
			return context.Canceled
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
