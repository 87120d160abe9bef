package ltr

import (
	"time"

	"cutlab/device"
)

// module talks to a stopped LTR212. The first error sticks, and makes every
// later call do nothing, so a procedure reads as its list of commands.
type module struct {
	*stream
	err    error
	kind   uint32 // 0 LTR212 or M-3, 1 M-1, 2 M-2
	eeprom []byte // nil if its checksum is wrong
	serial string
}

// do sends instructions in one batch and returns the payloads of their replies.
func (m *module) do(words ...uint32) []uint32 {
	var expected []uint32
	for i := 0; i < len(words); i++ {
		switch code := words[i] & 0x1F; {
		case code == opWrite24, code == opReadEEPROM && m.kind > 0:
			i++ // two words, one reply
		case code == opRead24, code == opDate:
			expected = append(expected, words[i])
		}
		expected = append(expected, words[i])
	}
	payloads := make([]uint32, len(expected))
	if m.err == nil {
		m.err = m.send(words...)
	}
	for i, command := range expected {
		if m.err != nil {
			break
		}
		var reply uint32
		reply, m.err = m.await(func(uint32) bool { return true })
		if m.err == nil && reply&replyMask != command&replyMask {
			m.err = device.Faultf(device.Protocol, "%08X in reply to %08X", reply, command)
		}
		payloads[i] = reply >> 16
	}
	return payloads
}

func (m *module) sendThenWait(pause time.Duration, words ...uint32) {
	if m.err == nil {
		m.err = m.send(words...)
		time.Sleep(pause)
	}
}

// boot resets the module, loads its firmware and reads its identity.
func (m *module) boot(fw firmware) {
	m.sendThenWait(0, wordStop, wordStop, wordReset)
	if m.err == nil {
		var reply uint32
		if reply, m.err = m.await(func(w uint32) bool { return w&kindMask == wordReset }); m.err == nil && reply>>16 != moduleID {
			m.err = device.Faultf(device.NotFound, "the module is %04X, not an LTR212", reply>>16)
		}
		time.Sleep(100 * time.Millisecond)
	}
	m.sendThenWait(300*time.Millisecond, fw.words...)
	m.sendThenWait(200*time.Millisecond, wordStop)
	if m.do(instruction(opFirstAfterUp, 0)); m.err == nil {
		time.Sleep(200 * time.Millisecond)
	}
	if crc := m.do(instruction(opProgramCRC, 0))[0]; m.err == nil && crc != uint32(fw.crc) {
		m.err = device.Faultf(device.BadFirmware, "program CRC %04X, expected %04X", crc, fw.crc)
	}
	m.do(instruction(opResetChips, 0))
	if m.kind = m.do(instruction(opType, 0))[0] & 0xFF; m.kind > 2 {
		m.err = device.Faultf(device.Protocol, "module type %d", m.kind)
	}
	m.readEEPROM()
	about := m.do(instruction(opVersion, 0), instruction(opDate, 0))
	m.logf("type %d, serial %q, firmware %d.%d of %d", m.kind, m.serial, about[0]>>8, about[0]&0xFF, about[1])
}

func eepromSize(kind uint32) uint32 {
	if kind == 0 {
		return 512
	}
	return 4096
}

func (m *module) readEEPROM() {
	m.do(instruction(opEEPROMMode, eepromToRead))
	log := m.log
	m.log = nil // thousands of replies would bury the rest
	var content []byte
	for from := uint32(0); from < eepromSize(m.kind); from += 512 {
		var batch []uint32
		for at := from; at < from+512; at++ {
			if batch = append(batch, instruction(opReadEEPROM, at)); m.kind > 0 {
				batch = append(batch, instruction(opReadEEPROM, 0))
			}
		}
		for _, payload := range m.do(batch...) {
			content = append(content, byte(payload))
		}
	}
	m.log, m.serial = log, cString(content[60:84])
	m.logf("EEPROM: % X", content)
	if end := len(content) - 2; crc16(content[:end]) == le.Uint16(content[end:]) {
		m.eeprom = content
	} else {
		m.logf("the EEPROM's checksum is wrong: the factory calibration is not used")
	}
}

// trim is the calibration of one input, as its converter holds it.
type trim struct {
	offset, gain uint32
	dac          uint32
}

// settings is a configuration of the module.
type settings struct {
	inputs   []device.Input // in ascending order
	fiveVolt bool
	fast     bool
}

// factory returns the inputs' factory calibration, or nil if the module has none for this supply.
func (m *module) factory(s settings) (trims []trim) {
	base := 100
	if !s.fiveVolt {
		base = 600
	}
	if m.eeprom == nil || base > len(m.eeprom) {
		return nil
	}
	for _, in := range s.inputs {
		b := m.eeprom[base+6*(8*in.Range+in.Number):]
		t := trim{offset: le.Uint32(b) & 0xFFFFFF, gain: le.Uint32(b[3:]) & 0xFFFFFF, dac: neutralDAC}
		if s.fast { // the factory offset holds only at 150 Hz
			t.offset = midScale
		}
		trims = append(trims, t)
	}
	return trims
}

func write24(register, value uint32) []uint32 {
	return []uint32{instruction(opRegister, register), instruction(opWrite24, value>>16), instruction(opWrite24, value&0xFFFF)}
}

func (m *module) resetChips() {
	m.wire()
	m.do(instruction(opResetChips, 0))
}

func (m *module) wire() {
	if m.kind == 1 {
		m.do(instruction(opWiring, 0x000F))
	}
}

func (m *module) setUp(s settings) {
	for _, in := range s.inputs {
		payload := uint32(in.Number<<13 | in.Range&3<<4 | in.Range&4<<10 | 0x0100)
		if s.fiveVolt {
			payload |= 0x0080
		}
		m.do(instruction(opSetup, payload))
	}
}

func (m *module) setDAC(in device.Input, code uint32) {
	m.do(instruction(opDAC, uint32(in.Number)<<8|code))
}

func (m *module) loadTrim(in device.Input, t trim) {
	m.do(instruction(opSelectChip, uint32(in.Number)), instruction(opRegister, regMode), instruction(opWrite16, 0x01B0))
	m.do(append(write24(regOffset, t.offset), write24(regGain, t.gain)...)...)
}

func (m *module) power(s settings, filter uint32) {
	var supply uint32
	if s.fiveVolt {
		supply = 1
	}
	m.do(instruction(opSupply, supply))
	for chip := range uint32(4) {
		m.do(append([]uint32{instruction(opSelectChip, chip)}, write24(regFilter, filter)...)...)
	}
	m.do(instruction(opFilters, 0))
}

// configure sets the module up to acquire. With balanced set, the trims come
// from balance and carry their own DAC codes.
func (m *module) configure(s settings, trims []trim, balanced bool) {
	m.resetChips()
	m.setUp(s)
	for _, in := range s.inputs {
		if !balanced {
			m.setDAC(in, neutralDAC)
		}
	}
	for i, t := range trims {
		if m.loadTrim(s.inputs[i], t); balanced {
			m.setDAC(s.inputs[i], t.dac)
		}
	}
	if s.fast {
		m.power(s, filterFast)
	} else {
		m.power(s, filterSlow)
	}
}

func (m *module) start(s settings) {
	var mask uint32
	for _, in := range s.inputs {
		mask |= 1 << in.Number
	}
	m.do(instruction(opStart, mask))
}

func (m *module) halt() {
	if m.sendThenWait(0, wordHalt); m.err == nil {
		_, m.err = m.await(func(w uint32) bool { return w&replyMask == wordHalt })
	}
}
