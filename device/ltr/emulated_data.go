package ltr

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"sync"
	"time"
)

const (
	// framesPerSlowFrame is the number of the lathe's frames in one of the slow mode's.
	framesPerSlowFrame = 51
	packetsPerSecond   = 50
	// queuedPackets stand for ltrd's buffer, which holds about a million words.
	queuedPackets = 850
)

// The emulator's faults.
const (
	droppedWords = 5
	overflowTime = 0.1 // s
	// splitPause keeps the two parts of a split packet from being joined again.
	splitPause = 100 * time.Microsecond
	// wordTimeMark is ltrd's signal of a time mark, which one more word follows.
	wordTimeMark = 0xFFFFFFF1
)

// mean advances the lathe by some frames, and returns the mean of each bridge in mV.
func (e *Emulator) mean(frames int) (bridges [converters]float64) {
	for range frames {
		for input, bridge := range e.machine.Next() {
			bridges[input] += bridge / float64(frames)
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
	queue := make(chan []byte, queuedPackets)
	m.sender = &sender{cancel: cancel}
	m.sender.done.Go(func() {
		defer close(queue)
		m.newAcquisition(mask).run(ctx, queue)
	})
	m.sender.done.Go(func() {
		for packet := range queue {
			if err := m.send(packet); err != nil {
				cancel()
			}
		}
		if ctx.Err() == nil { // the acquisition ended by itself
			_ = m.conn.Close()
		}
	})
}

func (m *emulatedModule) send(packet []byte) error {
	if m.Split {
		insideAWord := len(packet)/2 | 1
		if _, err := m.conn.Write(packet[:insideAWord]); err != nil {
			return err
		}
		time.Sleep(splitPause)
		packet = packet[insideAWord:]
	}
	_, err := m.conn.Write(packet)
	return err
}

// acquisition is the data of one run of the module, from start to stop.
type acquisition struct {
	*emulatedModule
	mask    uint32 // of the inputs
	rate    float64
	merged  int // the lathe's frames in one of the module's
	counter uint32
}

func (m *emulatedModule) newAcquisition(mask uint32) *acquisition {
	firstInput := bits.TrailingZeros32(mask)
	if m.registers[firstInput][regFilter] == filterFast {
		return &acquisition{emulatedModule: m, mask: mask, rate: fastRate, merged: 1}
	}
	return &acquisition{emulatedModule: m, mask: mask, rate: slowRate, merged: framesPerSlowFrame}
}

// stretch is the seconds of signal that a packet covers.
type stretch struct{ from, to float64 }

// holds reports whether a fault that is due at some second falls in the stretch.
func (s stretch) holds(due float64) bool { return due > 0 && s.from <= due && due < s.to }

// run queues packets at the emulator's speed, until it is stopped or is due to disconnect.
func (a *acquisition) run(ctx context.Context, queue chan<- []byte) {
	frames := int(a.rate / packetsPerSecond)
	started := time.Now()
	overflowed := false

	for sent := 0; ; sent += frames {
		now := stretch{from: float64(sent) / a.rate, to: float64(sent+frames) / a.rate}
		a.waitFor(ctx, now, started)
		if ctx.Err() != nil || now.holds(a.DisconnectAfter) {
			return
		}

		var packet []byte
		if overflowed {
			packet = appendWords(packet, wordOverflow)
		}
		packet = appendWords(packet, a.damage(a.words(frames), now)...)

		overflowDue := a.OverflowAt > 0 && now.from >= a.OverflowAt && now.from < a.OverflowAt+overflowTime
		full := len(queue) == cap(queue)
		lostToFullBuffer := full && !a.Lossless
		overflowed = overflowDue || lostToFullBuffer
		if !overflowed {
			queue <- packet
		}
	}
}

// waitFor returns when a stretch is due to be sent.
func (a *acquisition) waitFor(ctx context.Context, now stretch, started time.Time) {
	seconds := now.to / cmp.Or(a.Speed, 1)
	pause := time.Until(started.Add(time.Duration(seconds * float64(time.Second))))
	if now.holds(a.StallAt) {
		pause = a.Stall
	}
	select {
	case <-time.After(pause):
	case <-ctx.Done():
	}
}

// words advances by some frames, and returns their data words.
func (a *acquisition) words(frames int) (words []uint32) {
	for range frames {
		for input, bridge := range a.mean(a.merged) {
			if a.mask>>input&1 != 0 {
				code := a.convert(input, bridge)
				words = append(words, a.dataWord(input, code>>16), a.dataWord(input, code&0xFFFF))
			}
		}
	}
	return words
}

func (a *acquisition) dataWord(input int, payload uint32) uint32 {
	w := payload<<16 | a.counter<<counterShift | uint32(input)
	a.counter = (a.counter + 1) % counterCycle
	return w
}

// damage applies the faults that are due to the words of a stretch.
func (a *acquisition) damage(words []uint32, now stretch) []uint32 {
	if a.DropEvery > 0 && math.Floor(now.to/a.DropEvery) > math.Floor(now.from/a.DropEvery) {
		words = words[droppedWords:]
	}
	if a.Split { // a time mark inside a sample, whose own word looks like a signal
		words = append([]uint32{words[0], wordTimeMark, wordOverflow}, words[1:]...)
	}
	return words
}
