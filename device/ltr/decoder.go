package ltr

import "cutlab/device"

// channel describes the codes of an input with one of the eight ranges.
func channel(rangeCode int) device.Channel {
	limit := float64(int(10) << (rangeCode & 3)) // mV
	if rangeCode >= 4 {
		return device.Channel{Unit: "mV", Scale: limit / (2 * midScale), Max: 2*midScale - 1}
	}
	return device.Channel{Unit: "mV", Scale: limit / midScale, Offset: -limit, Max: 2*midScale - 1}
}

// decoder puts data words together into frames. Each word carries a counter
// modulo 16 and its input, which between them tell how many words were lost.
type decoder struct {
	inputs  []device.Input
	codes   []int32 // the frame being built
	word    int64   // the number of the next word, lost ones included
	counter uint32  // that the next word should have
	started bool
	intact  bool // no word of this frame has been lost
}

func newDecoder(inputs []device.Input) *decoder {
	return &decoder{inputs: inputs, codes: make([]int32, len(inputs))}
}

// take adds a word. When that completes a frame in codes, it returns the frame's number.
func (d *decoder) take(w uint32) (frame int64, whole bool) {
	if w&0x8000 != 0 {
		return 0, false // not data; if it stands for a lost word, the counter will say so
	}
	size, counter := int64(2*len(d.inputs)), w>>4&0xF
	if !d.started {
		d.counter, d.started = counter, true
	}
	lost := int64((counter - d.counter) & 0xF)
	for tries := size; d.inputs[(d.word+lost)%size/2].Number != int(w&7); lost += 16 {
		if tries--; tries == 0 { // no loss explains it: the word itself is corrupt
			return 0, false
		}
	}
	d.word, d.counter = d.word+lost, counter+1
	at := d.word % size
	d.intact = at == 0 || d.intact && lost == 0
	if at%2 == 0 {
		d.codes[at/2] = int32(w >> 16 & 0xFF << 16)
	} else {
		d.codes[at/2] |= int32(w >> 16)
	}
	d.word++
	return d.word/size - 1, at == size-1 && d.intact
}

// skipTo accounts for a loss that the counter cannot see, by advancing to about
// a frame and by at least one whole cycle of the counter and the inputs.
func (d *decoder) skipTo(frame int64) {
	size := int64(2 * len(d.inputs))
	cycle := int64(16)
	for cycle%size != 0 {
		cycle += 16
	}
	d.word, d.intact = d.word+cycle*max(1, (frame*size-d.word)/cycle), false
}
