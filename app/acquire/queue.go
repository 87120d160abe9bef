package acquire

import (
	"context"
	"time"

	"cutlab/device"
)

// queuedBlocks is over a minute of signal from any of the drivers.
const queuedBlocks = 1 << 14

// queued reads a source on a goroutine of its own, so that a slow disk never
// keeps the hardware waiting.
type queued struct {
	device.Source
	blocks chan device.Block
	err    error // why blocks is closed
	cancel context.CancelFunc
	ended  time.Time // when the last block came; read it after blocks is closed
}

func enqueue(source device.Source) *queued {
	ctx, cancel := context.WithCancel(context.Background())
	q := &queued{Source: source, blocks: make(chan device.Block, queuedBlocks), cancel: cancel, ended: time.Now()}
	go func() {
		defer close(q.blocks)
		for {
			var block device.Block
			if block, q.err = source.Read(ctx); q.err != nil {
				return
			}
			q.ended = time.Now()
			q.blocks <- block
		}
	}()
	return q
}

func (q *queued) Read(ctx context.Context) (device.Block, error) {
	select {
	case block, ok := <-q.blocks:
		if !ok {
			return block, q.err
		}
		return block, nil
	case <-ctx.Done():
		return device.Block{}, ctx.Err()
	}
}

func (q *queued) Close() error {
	q.cancel()
	for range q.blocks { // until the reader has stopped
	}
	return q.Source.Close()
}
