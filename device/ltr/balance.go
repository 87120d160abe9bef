package ltr

import (
	"math"
	"slices"

	"cutlab/device"
)

const (
	mostDACSteps  = 31
	measureFrames = 8
)

// dacCode encodes a number of steps to subtract from an input.
func dacCode(steps int) uint32 {
	if steps >= 0 {
		return neutralDAC | uint32(steps)
	}
	return uint32(-steps)
}

// dacStep returns one step of the offset DAC in mV: the supply over 2000.
func dacStep(fiveVolt bool) float64 {
	if fiveVolt {
		return 2.5
	}
	return 1.25
}

// balance zeroes the unloaded bridges: coarsely with the offset DACs, then with
// the converters' own zero calibration. The result stays in memory; the vendor's
// software would write it to the EEPROM.
func (m *module) balance(s settings) []trim {
	prepare := func(s settings) {
		m.wire()
		if m.setUp(s); s.fast {
			m.power(s, filterZero)
		} else {
			m.power(s, filterSlow)
		}
	}
	m.do(instruction(opResetChips, 0))
	for i, t := range m.factory(s) {
		m.loadTrim(s.inputs[i], trim{offset: midScale, gain: t.gain})
	}
	prepare(s)
	steps := make([]int, len(s.inputs))
	apply := func() {
		for i, in := range s.inputs {
			m.setDAC(in, dacCode(steps[i]))
		}
	}
	apply()
	wide := s
	wide.inputs = slices.Clone(s.inputs)
	for i := range wide.inputs {
		if wide.inputs[i].Range = 2; s.fiveVolt {
			wide.inputs[i].Range = 3
		}
	}
	prepare(wide)
	for i, v := range m.measure(wide) {
		if steps[i] = int(math.Round(v / dacStep(s.fiveVolt))); math.Abs(v) > mostDACSteps*dacStep(s.fiveVolt) && m.err == nil {
			m.err = device.Faultf(device.Unbalanced, "input %d: %.1f mV", s.inputs[i].Number+1, v)
		}
	}
	// Step each DAC towards zero output for as long as that leaves less.
	apply()
	best, settled := m.measure(wide), make([]bool, len(steps))
	for m.err == nil && slices.Contains(settled, false) {
		before := slices.Clone(steps)
		for i := range steps {
			if !settled[i] {
				steps[i] = min(max(steps[i]+int(math.Copysign(1, best[i])), -mostDACSteps), mostDACSteps)
			}
		}
		apply()
		for i, v := range m.measure(wide) {
			if steps[i] != before[i] && math.Abs(v) < math.Abs(best[i]) {
				best[i] = v
			} else {
				steps[i], settled[i] = before[i], true
			}
		}
	}
	prepare(s)
	apply()
	m.do(instruction(opCalibrate, 6))

	trims := make([]trim, len(s.inputs))
	for i, in := range s.inputs {
		mode := m.do(instruction(opSelectChip, uint32(in.Number)), instruction(opRegister, regMode|regRead), instruction(opRead16, 0))[2]
		m.do(instruction(opRegister, regMode), instruction(opWrite16, mode&^1))
		read := func(register uint32) uint32 {
			p := m.do(instruction(opRegister, register|regRead), instruction(opRead24, 0))
			return p[1]&0xFF<<16 | p[2]
		}
		trims[i] = trim{offset: read(regOffset), gain: read(regGain), dac: dacCode(steps[i])}
	}
	return trims
}

// measure returns the mean of a few frames of each input, in mV.
func (m *module) measure(s settings) []float64 {
	m.start(s)
	d, means := newDecoder(s.inputs), make([]float64, len(s.inputs))
	for frames := 0; frames < measureFrames && m.err == nil; {
		if w, ok := m.next(); !ok {
			m.err = m.fill()
		} else if _, whole := d.take(w); whole {
			for i, code := range d.codes {
				c := channel(s.inputs[i].Range)
				means[i] += (float64(code)*c.Scale + c.Offset) / measureFrames
			}
			frames++
		}
	}
	m.halt()
	return means
}
