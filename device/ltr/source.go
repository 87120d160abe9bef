package ltr

import (
	"context"
	"errors"
	"slices"
	"time"

	"cutlab/device"
)

// source is a module that is acquiring.
type source struct {
	*module
	config  device.Config
	zero    zero
	info    device.Info
	decoder *decoder
	order   []int // for each channel, its place in the module's frame
	started time.Time
	carried device.Block // the first frame after a gap
}

func newSource(m *module, config device.Config, at address, kept zero) *source {
	set := settingsOf(config)
	s := &source{
		module:  m,
		config:  config,
		zero:    kept,
		info:    device.Info{Name: name, Serial: m.serial, Rate: slowRate},
		decoder: newDecoder(set.inputs),
		started: time.Now(),
	}
	if set.fast {
		s.info.Rate = fastRate
	}
	if !set.fiveVolt { // half the supply gives half the signal, so it is another instrument to calibrate
		s.info.Serial += " 2.5 V"
	}
	if m.crate == emulatedCrate {
		s.info.Simulator = operator{at.host}
	}
	for _, in := range config.Inputs {
		s.info.Channels = append(s.info.Channels, channel(in.Range))
		s.order = append(s.order, slices.Index(set.inputs, in))
	}
	return s
}

func (s *source) Info() device.Info { return s.info }

// Reopen loads the trims of the first connection in place of balancing again,
// which would take any load on the tool for the zero.
func (s *source) Reopen(ctx context.Context) (device.Source, error) {
	config := s.config
	config.Balance = false
	return openAtZero(ctx, config, s.zero)
}

func (s *source) Read(ctx context.Context) (device.Block, error) {
	for {
		block := s.arrived()
		if len(block.Codes) > 0 {
			return block, nil
		}
		if err := s.wait(ctx); err != nil {
			return device.Block{}, err
		}
	}
}

// arrived returns the frames that have arrived, up to the first gap.
func (s *source) arrived() device.Block {
	block := s.carried
	s.carried = device.Block{}
	for {
		w, ok := s.next()
		if !ok {
			return block
		}
		if w == wordOverflow { // ltrd does not say how much it dropped, so the clock must
			s.logf("< %08X: ltrd's buffer overflowed", w)
			s.decoder.skipTo(int64(time.Since(s.started).Seconds() * s.info.Rate))
			continue
		}
		frame, whole := s.decoder.take(w)
		if !whole {
			continue
		}

		end := block.First + int64(len(block.Codes)/len(s.order))
		if len(block.Codes) > 0 && frame != end {
			s.appendFrame(&s.carried, frame)
			return block
		}
		s.appendFrame(&block, frame)
	}
}

// appendFrame adds the frame that the decoder has just completed to a block.
func (s *source) appendFrame(block *device.Block, frame int64) {
	if len(block.Codes) == 0 {
		block.First = frame
	}
	for _, place := range s.order {
		block.Codes = append(block.Codes, s.decoder.codes[place])
	}
}

// wait is fill with a time limit, which a cancelled context cuts short.
func (s *source) wait(ctx context.Context) error {
	_ = s.conn.SetReadDeadline(time.Now().Add(replyTime)) // on a dead connection the read fails too
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		_ = s.conn.SetReadDeadline(time.Now())
		close(interrupted)
	})

	err := s.fill()
	cancelled := !stop()
	if cancelled {
		<-interrupted
		return ctx.Err()
	}
	s.err = err
	return err
}

// Close stops the module first: closing the connection alone may leave it streaming.
func (s *source) Close() error {
	if s.err != nil {
		return s.conn.Close()
	}
	s.halt()
	return errors.Join(s.err, s.conn.Close())
}
