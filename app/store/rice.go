package store

import (
	"encoding/binary"
	"math/bits"
)

// Integers are packed as in FLAC: each is predicted from the ones before it, and
// the error is written in a Rice code. These constants are part of the file format.
const (
	riceBlock   = 128 // integers that share an order and a parameter
	orders      = 3   // the prediction is a constant, a line or a parabola
	orderBits   = 2
	widthBits   = 6  // of the Rice parameter: the low bits that are written as they are
	widest      = 40 // the greatest parameter
	exactBlock  = 63 // the parameter of a block whose errors are all 0, and are not written
	longestRun  = 16 // of zero bits; one so long is followed by the whole error
	errorBits   = 48 // of a whole error
	largestCode = 1 << 42
	wordBytes   = 8
)

// bitWriter appends bits, the lowest first.
type bitWriter struct {
	bytes []byte
	word  uint64
	used  uint
}

// write appends the count lowest bits of a value that has no others. The count is under 64.
func (w *bitWriter) write(value uint64, count uint) {
	w.word |= value << w.used
	w.used += count
	if w.used >= 64 {
		w.bytes = binary.LittleEndian.AppendUint64(w.bytes, w.word)
		w.used -= 64
		w.word = value >> (count - w.used)
	}
}

func (w *bitWriter) finish() []byte {
	length := len(w.bytes) + int(w.used+7)/8
	return binary.LittleEndian.AppendUint64(w.bytes, w.word)[:length]
}

// bitReader reads what a bitWriter wrote. Past the end it reads zeros.
type bitReader struct {
	bytes []byte
	at    uint
}

// peek returns the next 57 bits or more.
func (r *bitReader) peek() uint64 {
	i := int(r.at / 8)
	if i+wordBytes <= len(r.bytes) {
		return binary.LittleEndian.Uint64(r.bytes[i:]) >> (r.at % 8)
	}
	var last [wordBytes]byte
	copy(last[:], r.bytes[min(i, len(r.bytes)):])
	return binary.LittleEndian.Uint64(last[:]) >> (r.at % 8)
}

func (r *bitReader) read(count uint) uint64 {
	value := r.peek() & (1<<count - 1)
	r.at += count
	return value
}

// fold turns 0, −1, 1, −2 … into 0, 1, 2, 3 …
func fold(n int64) uint64 { return uint64(n<<1 ^ n>>63) }

func unfold(u uint64) int64 { return int64(u>>1) ^ -int64(u&1) }

// writeIntegers packs integers whose size is under largestCode.
func (w *bitWriter) writeIntegers(integers []int64) {
	var last, slope, bend int64
	var misses [orders][riceBlock]uint64
	for len(integers) > 0 {
		count := min(riceBlock, len(integers))
		var sums [orders]uint64
		for i, n := range integers[:count] {
			first := n - last
			second := first - slope
			misses[0][i] = fold(first)
			misses[1][i] = fold(second)
			misses[2][i] = fold(second - bend)
			sums[0] += misses[0][i]
			sums[1] += misses[1][i]
			sums[2] += misses[2][i]
			last = n
			slope = first
			bend = second
		}

		best := 0
		for order, sum := range sums {
			if sum < sums[best] {
				best = order
			}
		}
		w.write(uint64(best), orderBits)
		w.writeErrors(misses[best][:count], sums[best])
		integers = integers[count:]
	}
}

func (w *bitWriter) writeErrors(misses []uint64, sum uint64) {
	if sum == 0 {
		w.write(exactBlock, widthBits)
		return
	}
	mean := sum / uint64(len(misses))
	width := uint(min(widest, bits.Len64(mean/2)))
	w.write(uint64(width), widthBits)
	for _, miss := range misses {
		run := miss >> width
		if run >= longestRun {
			w.write(0, longestRun)
			w.write(miss, errorBits)
			continue
		}
		low := miss & (1<<width - 1)
		w.write((low<<1|1)<<run, uint(run)+1+width)
	}
}

// readIntegers fills integers with what writeIntegers packed.
func (r *bitReader) readIntegers(integers []int64) {
	var last, slope, bend int64
	for len(integers) > 0 {
		block := integers[:min(riceBlock, len(integers))]
		order := r.read(orderBits)
		r.readErrors(block)
		for i, miss := range block {
			switch order {
			case 0:
				bend = miss - slope
			case 1:
				bend = miss
			default:
				bend += miss
			}
			slope += bend
			last += slope
			block[i] = last
		}
		integers = integers[len(block):]
	}
}

func (r *bitReader) readErrors(misses []int64) {
	width := uint(r.read(widthBits))
	if width == exactBlock {
		clear(misses)
		return
	}
	mask := uint64(1)<<width - 1
	for i := range misses {
		word := r.peek()
		run := uint(bits.TrailingZeros64(word))
		if run >= longestRun {
			r.at += longestRun
			misses[i] = unfold(r.read(errorBits))
			continue
		}
		misses[i] = unfold(uint64(run)<<width | word>>(run+1)&mask)
		r.at += run + 1 + width
	}
}
