package store

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// A packed chunk holds one channel after another. Each starts with its form,
// which says how its samples are made of integers. This is part of the file format.
const (
	formBits  = 4
	shiftBits = 6 // the number of low bits that are 0 in every integer, and are not written
	halfBits  = 32

	singleForm = 14 // the bits of a float32
	doubleForm = 15 // the bits of a float64, which are not packed
)

// divisors are the other forms: a sample is an integer over one of them. They
// serve an ADC's codes, the numbers of a text file, and those of a WAV file.
var divisors = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1 << 31}

// pack returns frames in few bytes. Nothing is lost but the sign of a zero.
func pack(samples []float64, channels int) []byte {
	w := bitWriter{bytes: make([]byte, 0, 2*len(samples))}
	integers := make([]int64, len(samples)/channels)
	for c := range channels {
		form := toIntegers(integers, samples[c:], channels)
		w.write(uint64(form), formBits)
		if form == doubleForm {
			for i := range integers {
				word := math.Float64bits(samples[i*channels+c])
				w.write(word&math.MaxUint32, halfBits)
				w.write(word>>halfBits, halfBits)
			}
			continue
		}
		w.write(uint64(dropLowZeros(integers)), shiftBits)
		w.writeIntegers(integers)
	}
	return w.finish()
}

// toIntegers fills integers from every stride-th sample, in the first form that is exact.
func toIntegers(integers []int64, samples []float64, stride int) (form int) {
	for form, divisor := range divisors {
		if toMultiples(integers, samples, stride, divisor) {
			return form
		}
	}
	for i := range integers {
		sample := samples[i*stride]
		if float64(float32(sample)) != sample {
			return doubleForm
		}
		integers[i] = int64(int32(math.Float32bits(float32(sample))))
	}
	return singleForm
}

func toMultiples(integers []int64, samples []float64, stride int, divisor float64) (exact bool) {
	for i := range integers {
		sample := samples[i*stride]
		n := math.RoundToEven(sample * divisor)
		if n/divisor != sample || math.Abs(n) >= largestCode {
			return false
		}
		integers[i] = int64(n)
	}
	return true
}

// dropLowZeros shifts out the low bits that are 0 in every integer, and returns their number.
func dropLowZeros(integers []int64) (shift int) {
	var used int64
	for _, n := range integers {
		used |= n
	}
	if used == 0 || used&1 == 1 {
		return 0
	}
	shift = bits.TrailingZeros64(uint64(used))
	for i := range integers {
		integers[i] >>= shift
	}
	return shift
}

// unpack returns the frames that pack was given, or false if the bytes do not hold so many.
func unpack(packed []byte, frames int64, channels int) (samples []float64, ok bool) {
	if frames < 1 || frames > int64(len(packed)/channels*riceBlock) { // a block takes a byte at least
		return nil, false
	}
	r := bitReader{bytes: packed}
	samples = make([]float64, int(frames)*channels)
	integers := make([]int64, frames)
	for c := range channels {
		form := int(r.read(formBits))
		if form == doubleForm {
			for i := range integers {
				low := r.read(halfBits)
				samples[i*channels+c] = math.Float64frombits(r.read(halfBits)<<halfBits | low)
			}
			continue
		}

		shift := r.read(shiftBits)
		r.readIntegers(integers)
		switch {
		case form == singleForm:
			for i, n := range integers {
				samples[i*channels+c] = float64(math.Float32frombits(uint32(n << shift)))
			}
		case form < len(divisors):
			for i, n := range integers {
				samples[i*channels+c] = float64(n<<shift) / divisors[form]
			}
		default:
			return nil, false
		}
	}
	return samples, int(r.at+7)/8 == len(packed)
}

// unpackVersion1 reads the samples of format version 1: little-endian int32 codes, or float64.
func unpackVersion1(stored []byte, coded bool) (samples []float64) {
	const codeBytes, floatBytes = 4, 8
	if coded {
		for b := range slices.Chunk(stored[:len(stored)/codeBytes*codeBytes], codeBytes) {
			samples = append(samples, float64(int32(binary.LittleEndian.Uint32(b))))
		}
		return samples
	}
	for b := range slices.Chunk(stored[:len(stored)/floatBytes*floatBytes], floatBytes) {
		samples = append(samples, math.Float64frombits(binary.LittleEndian.Uint64(b)))
	}
	return samples
}
