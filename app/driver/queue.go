package driver

import (
	"context"
	"time"

	"cutlab/device"
)

// queuedBlocks is over eight minutes of signal from any of the drivers.
const queuedBlocks = 1 << 17

// queue reads a source on a goroutine of its own, so that a slow disk never
// keeps the hardware waiting.
type queue struct {
	blocks chan device.Block
	cancel context.CancelFunc

	// These may be read once blocks is closed.
	err       error
	lastBlock time.Time
}

// newQueue starts reading. It calls arrived with each block, on its own goroutine.
func newQueue(source device.Source, arrived func(device.Block)) *queue {
	ctx, cancel := context.WithCancel(context.Background())
	q := &queue{blocks: make(chan device.Block, queuedBlocks), cancel: cancel, lastBlock: time.Now()}
	go q.fill(ctx, source, arrived)
	return q
}

func (q *queue) fill(ctx context.Context, source device.Source, arrived func(device.Block)) {
	defer close(q.blocks)
	for {
		block, err := source.Read(ctx)
		if err != nil {
			q.err = err
			return
		}
		q.lastBlock = time.Now()
		arrived(block)
		q.blocks <- block
	}
}

// read returns the oldest block. After the last, it returns why the source ended.
func (q *queue) read(ctx context.Context) (device.Block, error) {
	select {
	case block, ok := <-q.blocks:
		if !ok {
			return device.Block{}, q.err
		}
		return block, nil
	case <-ctx.Done():
		return device.Block{}, ctx.Err()
	}
}

// stop returns when the source is no longer being read.
func (q *queue) stop() {
	q.cancel()
	for range q.blocks {
	}
}
