package acquire

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/models/signal"
)

// retryTime is the pause between attempts to reach a device that was lost.
const retryTime = 500 * time.Millisecond

// Rig is a connected device. After Run it reads by itself, and reconnects to a
// device that comes back. Before Run it advances only while a caller waits on
// it, which makes a simulation repeatable.
type Rig struct {
	Choice Choice
	Info   study.RecordingInfo

	source  device.Source // nil while the device is lost
	base    int64         // the frame number of the source's first frame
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
	if err := r.attach(ctx); err != nil {
		return nil, Explain(err)
	}
	r.Info = choice.describe(r.source.Info())
	r.meter = meter{info: r.Info, bins: signal.NewBins(r.Info.Rate, len(r.Info.Channels))}
	return r, nil
}

func (r *Rig) attach(ctx context.Context) error {
	source, err := r.Choice.open(ctx, nil)
	if err != nil {
		return err
	}
	if again := r.Choice.describe(source.Info()); r.Info.Rate != 0 && (again.Instrument != r.Info.Instrument || !slices.Equal(again.Channels, r.Info.Channels)) {
		return errors.Join(i18n.Errorf("another device is now at this address: %s", again.Name), source.Close())
	}
	if r.source = source; !r.Choice.Lathe() { // the lathe computes its signal on demand, and loses none
		r.source = enqueue(source)
	}
	r.update(func() { r.simulator, r.status.Lost = source.Info().Simulator, nil })
	return nil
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
	_ = r.source.Close() // it has failed already
	lost := time.Now()
	if q, ok := r.source.(*queued); ok {
		lost = q.ended
	}
	r.source = nil
	r.working.Lock()
	if r.recorder != nil {
		r.settle(r.recorder.interrupt())
	}
	r.working.Unlock()
	for r.source == nil {
		select {
		case <-time.After(retryTime):
		case <-ctx.Done():
			return
		}
		if err := r.attach(ctx); err != nil {
			r.update(func() { r.status.Lost = Explain(err) })
		}
	}
	r.update(func() { r.base = r.meter.end() + max(1, int64(time.Since(lost).Seconds()*r.Info.Rate)) })
}

// pump takes in one block.
func (r *Rig) pump(ctx context.Context) error {
	block, err := r.source.Read(ctx)
	if err != nil {
		return err
	}
	first, samples := r.base+block.First, make([]float64, len(block.Codes))
	for i, code := range block.Codes {
		samples[i] = float64(code)
	}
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
	if r.source != nil {
		_ = r.source.Close() // all is saved; a device that will not stop is reset by the next open
		r.source = nil
	}
	return err
}
