package playback

import (
	"context"
	"io"
	"slices"
	"sync/atomic"
	"time"

	"cutlab/app/driver"
	"cutlab/app/format/recording"
	"cutlab/app/study"
	"cutlab/device"
)

// blockTime is the seconds of signal in a block, about as much as an ADC sends at once.
const blockTime = 0.04

// player is the driver.Stream of a recording. The file is read only as fast as
// its blocks are taken, so nothing is lost at any pace.
type player struct {
	info  study.RecordingInfo
	notes []string
	pace  float64

	blocks chan driver.Block
	err    error // why blocks is closed
	cancel context.CancelFunc

	waiting  *driver.Block // taken from blocks, but not yet due
	started  time.Time
	received atomic.Int64
}

// start begins to read the file.
func (p *player) start(path string, options recording.Options) {
	ctx, cancel := context.WithCancel(context.Background())
	p.cancel = cancel
	p.blocks = make(chan driver.Block, 1)
	go func() {
		defer close(p.blocks)
		_, p.err = recording.Read(ctx, path, options, &splitter{ctx: ctx, blocks: p.blocks})
		if p.err == nil {
			p.err = io.EOF
		}
	}()
}

func (p *player) Info() study.RecordingInfo { return p.info }

func (p *player) Notes() []string { return p.notes }

func (p *player) Simulator() device.Simulator { return nil }

func (p *player) Received() int64 { return p.received.Load() }

func (p *player) Read(ctx context.Context) (driver.Block, error) {
	if p.waiting == nil {
		select {
		case block, ok := <-p.blocks:
			if !ok {
				return driver.Block{}, p.err
			}
			p.waiting = &block
		case <-ctx.Done():
			return driver.Block{}, ctx.Err()
		}
	}

	block := *p.waiting
	end := block.First + int64(len(block.Samples)/len(p.info.Channels))
	if err := p.waitFor(ctx, end); err != nil {
		return driver.Block{}, err
	}
	p.waiting = nil
	p.received.Store(end)
	return block, nil
}

// waitFor returns when a frame is due at the player's pace.
func (p *player) waitFor(ctx context.Context, frame int64) error {
	if p.started.IsZero() {
		p.started = time.Now()
	}
	if p.pace > 0 {
		seconds := float64(frame) / p.info.Rate / p.pace
		due := p.started.Add(time.Duration(seconds * float64(time.Second)))
		select {
		case <-time.After(time.Until(due)):
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// Reconnect fails, for a recording does not go on after its end or a fault.
func (p *player) Reconnect(context.Context) error {
	_ = p.Close() // it never fails
	return p.err
}

func (p *player) Close() error {
	p.cancel()
	for range p.blocks { // until the file is closed
	}
	return nil
}

// splitter is the recording.Sink that cuts a file's frames into blocks.
type splitter struct {
	ctx      context.Context
	blocks   chan<- driver.Block
	channels int
	frames   int // in a block
}

func (s *splitter) Begin(header recording.Header) error {
	s.channels = len(header.Channels)
	s.frames = max(1, int(header.Rate*blockTime))
	return nil
}

func (s *splitter) Frames(first int64, frames []float64) error {
	for samples := range slices.Chunk(frames, s.frames*s.channels) {
		select {
		case s.blocks <- driver.Block{First: first, Samples: slices.Clone(samples)}:
		case <-s.ctx.Done():
			return s.ctx.Err()
		}
		first += int64(s.frames)
	}
	return nil
}
