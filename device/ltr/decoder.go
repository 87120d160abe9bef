package ltr

import "cutlab/device"

// The bits of a range's code.
const (
	spanBits    = 3 // 10, 20, 40 or 80 mV
	unipolarBit = 4 // from 0 up, in place of ±
)

// The fields of a data word. A sample takes two: its high byte, then its low 16 bits.
const (
	notDataBit     = 0x8000
	counterShift   = 4
	counterCycle   = 16
	inputBits      = 7
	wordsPerSample = 2
)

// channel describes the codes of an input with one of the eight ranges.
func channel(rangeCode int) device.Channel {
	const codes = 2 * midScale
	limit := float64(int(10) << (rangeCode & spanBits)) // mV
	if rangeCode&unipolarBit != 0 {
		return device.Channel{Unit: "mV", Scale: limit / codes, Max: codes - 1}
	}
	return device.Channel{Unit: "mV", Scale: limit / midScale, Offset: -limit, Max: codes - 1}
}

// decoder puts data words together into frames. Each word carries a counter
// modulo 16 and its input, which between them tell how many words were lost.
type decoder struct {
	inputs     []device.Input
	frameWords int64
	codes      []int32 // the frame being built
	word       int64   // the number of the next word, lost ones included
	counter    uint32  // that the next word should have
	started    bool
	intact     bool // no word of this frame has been lost
}

func newDecoder(inputs []device.Input) *decoder {
	return &decoder{
		inputs:     inputs,
		frameWords: int64(wordsPerSample * len(inputs)),
		codes:      make([]int32, len(inputs)),
	}
}

// take adds a word. When that completes a frame in codes, it returns the frame's number.
func (d *decoder) take(w uint32) (frame int64, whole bool) {
	if w&notDataBit != 0 {
		return 0, false // if it stands for a lost word, the counter will say so
	}
	counter := (w >> counterShift) % counterCycle
	if !d.started {
		d.counter = counter
		d.started = true
	}
	lost, explained := d.lostBefore(counter, int(w&inputBits))
	if !explained {
		return 0, false // the word itself is corrupt
	}

	number := d.word + lost
	d.word = number + 1
	d.counter = counter + 1

	place := number % d.frameWords
	d.intact = place == 0 || d.intact && lost == 0
	sample := &d.codes[place/wordsPerSample]
	if place%wordsPerSample == 0 {
		*sample = int32(payloadOf(w)&0xFF) << 16
	} else {
		*sample |= int32(payloadOf(w))
	}
	return number / d.frameWords, place == d.frameWords-1 && d.intact
}

// lostBefore returns the fewest lost words that explain a word's counter and input.
func (d *decoder) lostBefore(counter uint32, input int) (lost int64, explained bool) {
	lost = int64((counter - d.counter) % counterCycle)
	for range d.frameWords {
		place := (d.word + lost) % d.frameWords
		if d.inputs[place/wordsPerSample].Number == input {
			return lost, true
		}
		lost += counterCycle
	}
	return 0, false
}

// skipTo accounts for a loss that the counter cannot see, by advancing to about
// a frame and by at least one whole cycle of the counter and the inputs.
func (d *decoder) skipTo(frame int64) {
	cycle := int64(counterCycle)
	for cycle%d.frameWords != 0 {
		cycle += counterCycle
	}
	cycles := max(1, (frame*d.frameWords-d.word)/cycle)
	d.word += cycles * cycle
	d.intact = false
}
