package ltr

import (
	"bufio"
	"io"
	"math"
	"net"
)

// emulatedGain is the made-up factory gain of every input and range.
const emulatedGain = 0x593CEA

// stage is how far the emulated module has come since its reset.
type stage int

const (
	unknown stage = iota
	loading
	loaded
	running
)

// emulatedModule is the LTR212 behind one connection. It answers a command that
// comes out of order with the module's error code.
type emulatedModule struct {
	*Emulator
	conn    net.Conn
	stage   stage
	program []byte
	eeprom  []byte
	reading bool // the EEPROM is open for reading
	converters
	half   *uint32 // the first word of a pair
	sender *sender // not nil while acquiring
}

// converters is the state that a reset of the chips clears.
type converters struct {
	chip, register uint32
	registers      [4][8]uint32
	setups, dacs   [4]uint32
	powered        bool
	fiveVolt       bool
}

func (e *Emulator) serveModule(conn net.Conn, in *bufio.Reader) {
	m := &emulatedModule{Emulator: e, conn: conn, eeprom: make([]byte, eepromSize(uint32(e.Type)))}
	copy(m.eeprom[60:], "EMULATED")
	copy(m.eeprom[80:], "LTR212")
	for _, base := range []int{100, 600} {
		for at := base; at < base+384 && base < len(m.eeprom); at += 6 {
			copy(m.eeprom[at:], []byte{0, 0, midScale >> 16, emulatedGain & 0xFF, emulatedGain >> 8 & 0xFF, emulatedGain >> 16})
		}
	}
	le.PutUint16(m.eeprom[len(m.eeprom)-2:], crc16(m.eeprom[:len(m.eeprom)-2]))
	defer m.stopSending()
	defer conn.Close()
	for b := make([]byte, 4); ; {
		if _, err := io.ReadFull(in, b); err != nil {
			return
		}
		w := le.Uint32(b) &^ 0x0F00 // the slot bits
		if reply := m.word(w); len(reply) > 0 {
			if _, err := conn.Write(appendWords(nil, reply...)); err != nil {
				return
			}
			if reply[0]&replyMask == wordInstruction|opStart {
				m.startSending(w >> 16)
			}
		}
	}
}

func (m *emulatedModule) word(w uint32) (reply []uint32) {
	refusal := []uint32{instruction(opParityError, 0)}
	switch kind := w & kindMask; {
	case kind == wordStop:
		if m.stopSending(); m.stage == loading && len(m.program) >= 2*programWords {
			m.stage = loaded
		}
		return nil
	case kind == wordReset:
		m.stopSending()
		m.stage, m.program = loading, nil
		m.resetChips()
		return []uint32{moduleID<<16 | wordReset}
	case kind == wordProgram && m.stage == loading && len(m.program) < 1<<20:
		m.program = append(m.program, byte(w>>24), byte(w>>16))
		return nil
	case w == wordHalt && m.stage == running:
		m.stopSending()
		return []uint32{wordHalt}
	case m.sender != nil:
		m.stopSending()
		return refusal
	case kind != wordInstruction || w != instruction(w&0x1F, w>>16):
		return refusal
	case m.stage == loaded && w&0x1F == opFirstAfterUp:
		m.stage = running
		return []uint32{w}
	case m.stage != running:
		return refusal
	}
	payloads, ok := m.execute(w&0x1F, w>>16)
	if !ok {
		return refusal
	}
	for _, p := range payloads {
		reply = append(reply, instruction(w&0x1F, p))
	}
	return reply
}

func (m *emulatedModule) resetChips() {
	m.converters = converters{}
	for chip := range m.registers {
		m.registers[chip][regOffset], m.registers[chip][regGain] = midScale, emulatedGain
	}
}

// execute carries out an instruction and returns the payloads of its replies.
func (m *emulatedModule) execute(code, payload uint32) (replies []uint32, ok bool) {
	register := &m.registers[m.chip][m.register&7]
	if paired := code == opWrite24 || code == opReadEEPROM && m.Type > 0; paired && m.half == nil {
		m.half = &payload
		return nil, true
	}
	first := payload
	if m.half != nil {
		first, m.half = *m.half, nil
	}
	switch code {
	case opWiring, opFilters:
	case opResetChips:
		m.resetChips()
	case opSelectChip:
		m.chip = payload & 3
	case opRegister:
		m.register = payload
	case opWrite16:
		*register = payload
	case opWrite24:
		*register = first<<16 | payload
	case opRead16:
		return []uint32{*register & 0xFFFF}, m.register&regRead != 0
	case opRead24:
		return []uint32{*register >> 16, *register & 0xFFFF}, m.register&regRead != 0
	case opSetup:
		m.setups[payload>>13&3] = payload
	case opDAC:
		m.dacs[payload>>8&3] = payload & 0x3F
	case opSupply:
		m.powered, m.fiveVolt = true, payload == 1
	case opEEPROMMode:
		m.reading = payload == eepromToRead
		return []uint32{payload}, m.reading
	case opReadEEPROM:
		return []uint32{uint32(m.eeprom[int(first)%len(m.eeprom)])}, m.reading
	case opProgramCRC:
		return []uint32{uint32(crc16(m.program[len(m.program)-2*programWords:][:checkedBytes]))}, true
	case opType:
		return []uint32{uint32(m.Type)}, true
	case opVersion:
		return []uint32{0x0100}, true
	case opDate:
		return []uint32{2000, 0x0101}, true
	case opCalibrate:
		for ch, v := range m.mean(lathe150) {
			m.registers[ch][regOffset] = uint32(midScale + math.Round(m.input(ch, v)/m.channel(ch).Scale))
		}
		return []uint32{payload}, m.powered
	case opStart:
		for ch := range m.setups {
			if payload>>ch&1 != 0 && (m.setups[ch] == 0 || m.registers[ch][regFilter] == 0) {
				return nil, false
			}
		}
		return []uint32{payload}, m.powered && payload > 0 && payload < 16
	default: // among them opWriteEEPROM and opWriteSerial
		return nil, false
	}
	return []uint32{payload}, true
}
