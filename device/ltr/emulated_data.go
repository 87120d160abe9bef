package ltr

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"sync"
	"time"

	"cutlab/device"
)

const (
	// lathe150 is the number of the lathe's frames in one of the slow mode's.
	lathe150 = 51
	// queuedBlocks of 20 ms stand for ltrd's buffer, which holds about a million words.
	queuedBlocks = 850
)

func (c *converters) channel(ch int) device.Channel {
	return channel(int(c.setups[ch]>>4&3 | c.setups[ch]>>10&4))
}

// input returns what a converter sees of a bridge's mV at 5 V, after the offset DAC.
func (c *converters) input(ch int, bridge float64) float64 {
	if !c.fiveVolt {
		bridge /= 2
	}
	shift := float64(c.dacs[ch]&mostDACSteps) * dacStep(c.fiveVolt)
	if c.dacs[ch]&neutralDAC != 0 {
		return bridge - shift
	}
	return bridge + shift
}

func (c *converters) code(ch int, bridge float64) uint32 {
	scale := c.channel(ch)
	code := (c.input(ch, bridge)-scale.Offset)/scale.Scale - (float64(c.registers[ch][regOffset]) - midScale)
	return uint32(min(max(math.Round(code), 0), float64(scale.Max)))
}

func (e *Emulator) mean(frames int) (bridges [4]float64) {
	for range frames {
		for ch, v := range e.machine.Next() {
			bridges[ch] += v / float64(frames)
		}
	}
	return bridges
}

// sender is the goroutines that stream data.
type sender struct {
	cancel context.CancelFunc
	done   sync.WaitGroup
}

func (m *emulatedModule) stopSending() {
	if m.sender != nil {
		m.sender.cancel()
		m.sender.done.Wait()
		m.sender = nil
	}
}

func (m *emulatedModule) startSending(mask uint32) {
	ctx, cancel := context.WithCancel(context.Background())
	queue := make(chan []byte, queuedBlocks)
	m.sender = &sender{cancel: cancel}
	m.sender.done.Go(func() {
		defer close(queue)
		m.generate(ctx, mask, queue)
	})
	m.sender.done.Go(func() {
		for b := range queue {
			cut := 0
			if m.Split {
				cut = len(b)/2 | 1
				_, _ = m.conn.Write(b[:cut]) // the next write fails too
				time.Sleep(100 * time.Microsecond)
			}
			if _, err := m.conn.Write(b[cut:]); err != nil {
				cancel()
			}
		}
		if ctx.Err() == nil { // the generator ended by itself
			_ = m.conn.Close()
		}
	})
}

func (m *emulatedModule) generate(ctx context.Context, mask uint32, queue chan<- []byte) {
	rate, merge := slowRate, lathe150
	if m.registers[bits.TrailingZeros32(mask)][regFilter] == filterFast {
		rate, merge = fastRate, 1
	}
	frames, started := int(rate/50), time.Now()
	var counter uint32
	overflowed := false
	for sent := 0; ; sent += frames {
		from, to := float64(sent)/rate, float64(sent+frames)/rate
		passes := func(at float64) bool { return at > 0 && from <= at && at < to }
		pause := time.Until(started.Add(time.Duration(to / cmp.Or(m.Speed, 1) * float64(time.Second))))
		if passes(m.StallAt) {
			pause = m.Stall
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
		}
		if ctx.Err() != nil || passes(m.DisconnectAfter) {
			return
		}
		var words []uint32
		for range frames {
			for ch, v := range m.mean(merge) {
				if mask>>ch&1 != 0 {
					code := m.code(ch, v)
					words = append(words, code&0xFF0000|counter&0xF<<4|uint32(ch), code<<16|(counter+1)&0xF<<4|uint32(ch))
					counter += 2
				}
			}
		}
		if m.DropEvery > 0 && math.Floor(to/m.DropEvery) > math.Floor(from/m.DropEvery) {
			words = words[5:]
		}
		var b []byte
		if overflowed {
			b = appendWords(b, wordOverflow)
		}
		if m.Split { // a time mark inside a sample, whose own word looks like a signal
			b, words = appendWords(b, words[0], 0xFFFFFFF1, wordOverflow), words[1:]
		}
		overflowed = m.OverflowAt > 0 && from >= m.OverflowAt && from < m.OverflowAt+0.1 || len(queue) == cap(queue)
		if !overflowed {
			queue <- appendWords(b, words...)
		}
	}
}
