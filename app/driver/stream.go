package driver

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync/atomic"
	"time"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/device"
)

// retryTime is the pause between attempts to reach a device that was lost.
const retryTime = 500 * time.Millisecond

// adcStream is the Stream of an ADC, over all of its connections.
type adcStream struct {
	adc      device.Driver
	settings Settings
	log      io.Writer
	virtual  bool

	info      study.RecordingInfo
	simulator device.Simulator

	source device.Source // the last that was opened
	queue  *queue        // reads it, unless it is virtual
	closed bool
	base   int64 // the stream's number for the source's frame 0

	received atomic.Int64
}

// OpenADC starts an ADC, which a goroutine then reads as fast as it sends.
func OpenADC(ctx context.Context, adc device.Driver, s Settings, log io.Writer) (Stream, error) {
	return (&adcStream{adc: adc, settings: s, log: log}).open(ctx)
}

// OpenVirtual starts a simulated ADC, which advances only as it is read.
func OpenVirtual(ctx context.Context, adc device.Driver, s Settings, log io.Writer) (Stream, error) {
	return (&adcStream{adc: adc, settings: s, log: log, virtual: true}).open(ctx)
}

func (s *adcStream) open(ctx context.Context) (Stream, error) {
	config := s.settings.config(s.log)
	if err := s.adc.Check(config); err != nil {
		return nil, err
	}
	source, err := s.adc.Open(ctx, config)
	if err != nil {
		return nil, err
	}
	s.info = s.settings.describe(source.Info())
	s.simulator = source.Info().Simulator
	s.attach(source)
	return s, nil
}

func (s *adcStream) attach(source device.Source) {
	s.source = source
	s.closed = false
	if !s.virtual {
		s.queue = newQueue(source, s.receive)
	}
}

// receive notes that a block of the present source has arrived.
func (s *adcStream) receive(block device.Block) {
	frames := len(block.Codes) / len(s.info.Channels)
	s.received.Store(s.base + block.First + int64(frames))
}

func (s *adcStream) Received() int64 { return s.received.Load() }

func (s *adcStream) Info() study.RecordingInfo { return s.info }

func (s *adcStream) Notes() []string { return nil }

func (s *adcStream) Simulator() device.Simulator { return s.simulator }

func (s *adcStream) Read(ctx context.Context) (Block, error) {
	read := s.source.Read
	if s.queue != nil {
		read = s.queue.read
	}
	codes, err := read(ctx)
	if err != nil {
		return Block{}, err
	}
	if s.virtual {
		s.receive(codes)
	}

	block := Block{First: s.base + codes.First, Samples: make([]float64, len(codes.Codes))}
	for i, code := range codes.Codes {
		block.Samples[i] = float64(code)
	}
	return block, nil
}

func (s *adcStream) Reconnect(ctx context.Context) error {
	_ = s.Close() // it has failed already
	if !s.virtual {
		select {
		case <-time.After(retryTime):
		case <-ctx.Done():
			return ctx.Err()
		}
	}

	source, err := s.reopen(ctx)
	if err != nil {
		return err
	}
	found := s.settings.describe(source.Info())
	if found.Instrument != s.info.Instrument || !slices.Equal(found.Channels, s.info.Channels) {
		return errors.Join(i18n.Errorf("another device is now at this address: %s", found.Name), source.Close())
	}

	s.base = s.Received() // a virtual device counts the time that it was away itself
	if !s.virtual {
		away := time.Since(s.queue.lastBlock)
		s.base += max(1, int64(away.Seconds()*s.info.Rate))
	}
	s.attach(source)
	return nil
}

// reopen opens the device without zeroing it, for the tool may be in the cut.
func (s *adcStream) reopen(ctx context.Context) (device.Source, error) {
	if old, ok := s.source.(device.Reopener); ok {
		return old.Reopen(ctx)
	}
	config := s.settings.config(s.log)
	config.Balance = false
	return s.adc.Open(ctx, config)
}

func (s *adcStream) Close() error {
	if s.closed {
		return nil
	}
	s.closed = true
	if s.queue != nil {
		s.queue.stop()
	}
	return s.source.Close()
}
