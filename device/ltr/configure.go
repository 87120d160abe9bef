package ltr

import "cutlab/device"

// The payload of opSetup.
const (
	setupInputShift = 13
	setupSpanShift  = 4 // of the range's two low bits
	setupUnipolar   = 0x1000
	setup24Bits     = 0x0100
	setupFiveVolt   = 0x0080
)

const (
	fullBridges  = 0x000F // the payload of opWiring
	modeForTrims = 0x01B0 // of the mode register, while the offset and gain are written
)

// configureFactory sets the module up to acquire with its factory calibration.
func (m *module) configureFactory(s settings) {
	m.resetChips()
	m.setUpInputs(s)
	for _, in := range s.inputs {
		m.setDAC(in, neutralDAC)
	}
	for i, t := range m.factory(s) {
		m.loadTrim(s.inputs[i], t)
	}
	m.power(s, s.filter())
}

// configureBalanced sets the module up to acquire with the trims that balance found.
func (m *module) configureBalanced(s settings, trims []trim) {
	m.resetChips()
	m.setUpInputs(s)
	for i, t := range trims {
		m.loadTrim(s.inputs[i], t)
		m.setDAC(s.inputs[i], t.dac)
	}
	m.power(s, s.filter())
}

// filter returns the value of the filter register, which sets the rate.
func (s settings) filter() uint32 {
	if s.fast {
		return filterFast
	}
	return filterSlow
}

func (m *module) resetChips() {
	m.setWiring()
	m.ask(opResetChips, 0)
}

func (m *module) setWiring() {
	if m.kind == typeM1 {
		m.ask(opWiring, fullBridges)
	}
}

func (m *module) setUpInputs(s settings) {
	for _, in := range s.inputs {
		payload := uint32(in.Number<<setupInputShift | in.Range&spanBits<<setupSpanShift | setup24Bits)
		if in.Range&unipolarBit != 0 {
			payload |= setupUnipolar
		}
		if s.fiveVolt {
			payload |= setupFiveVolt
		}
		m.ask(opSetup, payload)
	}
}

func (m *module) setDAC(in device.Input, code uint32) { m.ask(opDAC, uint32(in.Number)<<8|code) }

func (m *module) loadTrim(in device.Input, t trim) {
	m.ask(opSelectChip, uint32(in.Number))
	m.write16(regMode, modeForTrims)
	m.write24(regOffset, t.offset)
	m.write24(regGain, t.gain)
}

// power switches the bridges' supply on, and sets every converter's filter.
func (m *module) power(s settings, filter uint32) {
	var supply uint32
	if s.fiveVolt {
		supply = 1
	}
	m.ask(opSupply, supply)
	for chip := range uint32(converters) {
		m.ask(opSelectChip, chip)
		m.write24(regFilter, filter)
	}
	m.ask(opFilters, 0) // the firmware's own filters stay off
}

// These read and write a register of the selected converter.

func (m *module) write16(register, value uint32) {
	m.do(instruction(opRegister, register), instruction(opWrite16, value))
}

func (m *module) write24(register, value uint32) {
	m.do(instruction(opRegister, register), instruction(opWrite24, value>>16), instruction(opWrite24, value&0xFFFF))
}

func (m *module) read16(register uint32) uint32 {
	m.ask(opRegister, register|regRead)
	return m.ask(opRead16, 0)
}

func (m *module) read24(register uint32) uint32 {
	m.ask(opRegister, register|regRead)
	halves := m.do(instruction(opRead24, 0))
	return (halves[0]&0xFF)<<16 | halves[1]
}
