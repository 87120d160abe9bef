package ltr

import (
	"math"
	"slices"

	"cutlab/device"
)

const (
	mostDACSteps  = 31
	measureFrames = 8
	calibrateZero = 6 // the payload of opCalibrate
	secondInput   = 1 // the bit of the mode register that selects a converter's other input
)

// The ranges that hold all that the offset DACs can reach.
const (
	range40mV = 2 // at a supply of 2.5 V
	range80mV = 3 // at 5 V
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
	m.ask(opResetChips, 0)
	for i, t := range m.factory(s) {
		m.loadTrim(s.inputs[i], trim{offset: midScale, gain: t.gain})
	}
	m.prepare(s)
	m.setDACs(s, make([]int, len(s.inputs)))

	wide := s.widened()
	m.prepare(wide)
	steps := m.estimateDACs(wide)
	m.refineDACs(wide, steps)

	m.prepare(s)
	m.setDACs(s, steps)
	m.ask(opCalibrate, calibrateZero)

	var trims []trim
	for i, in := range s.inputs {
		m.ask(opSelectChip, uint32(in.Number))
		mode := m.read16(regMode)
		m.write16(regMode, mode&^secondInput)
		trims = append(trims, trim{offset: m.read24(regOffset), gain: m.read24(regGain), dac: dacCode(steps[i])})
	}
	return trims
}

// widened returns the settings with every input on the range that the DACs can span.
func (s settings) widened() settings {
	wide := range40mV
	if s.fiveVolt {
		wide = range80mV
	}
	s.inputs = slices.Clone(s.inputs)
	for i := range s.inputs {
		s.inputs[i].Range = wide
	}
	return s
}

// prepare sets the module up to measure its zeros.
func (m *module) prepare(s settings) {
	m.setWiring()
	m.setUpInputs(s)
	if s.fast {
		m.power(s, filterZero)
	} else {
		m.power(s, filterSlow)
	}
}

func (m *module) setDACs(s settings, steps []int) {
	for i, in := range s.inputs {
		m.setDAC(in, dacCode(steps[i]))
	}
}

// estimateDACs returns the steps that should cancel each input's imbalance.
func (m *module) estimateDACs(s settings) (steps []int) {
	step := dacStep(s.fiveVolt)
	for i, imbalance := range m.measure(s) {
		if math.Abs(imbalance) > mostDACSteps*step {
			m.fail(device.Faultf(device.Unbalanced, "input %d: %.1f mV", s.inputs[i].Number+1, imbalance))
		}
		steps = append(steps, int(math.Round(imbalance/step)))
	}
	return steps
}

// refineDACs steps each DAC towards zero output for as long as that leaves less.
func (m *module) refineDACs(s settings, steps []int) {
	m.setDACs(s, steps)
	least := m.measure(s)
	settled := make([]bool, len(steps))

	for m.err == nil && slices.Contains(settled, false) {
		trial := slices.Clone(steps)
		for i := range trial {
			if !settled[i] {
				towardsZero := int(math.Copysign(1, least[i]))
				trial[i] = min(max(trial[i]+towardsZero, -mostDACSteps), mostDACSteps)
			}
		}
		m.setDACs(s, trial)

		for i, left := range m.measure(s) {
			if trial[i] != steps[i] && math.Abs(left) < math.Abs(least[i]) {
				steps[i] = trial[i]
				least[i] = left
			} else {
				settled[i] = true
			}
		}
	}
}

// measure returns the mean of a few frames of each input, in mV.
func (m *module) measure(s settings) []float64 {
	d := newDecoder(s.inputs)
	means := make([]float64, len(s.inputs))

	m.start(s)
	for frames := 0; frames < measureFrames && m.err == nil; {
		w, ok := m.next()
		if !ok {
			m.err = m.fill()
			continue
		}
		_, whole := d.take(w)
		if !whole {
			continue
		}
		for i, code := range d.codes {
			c := channel(s.inputs[i].Range)
			means[i] += (float64(code)*c.Scale + c.Offset) / measureFrames
		}
		frames++
	}
	m.halt()
	return means
}
