package ltr

import (
	"bufio"
	"io"
	"net"
)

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
	chips
	half   *uint32 // the first payload of a pair
	sender *sender // not nil while acquiring
}

func (e *Emulator) serveModule(conn net.Conn, in *bufio.Reader) {
	const slotBits = 0x0F00
	m := &emulatedModule{Emulator: e, conn: conn, eeprom: emulatedEEPROM(uint32(e.Type))}
	defer m.stopSending()
	defer conn.Close() // first, so that a sender that is stuck writing lets go

	received := make([]byte, 4)
	for {
		if _, err := io.ReadFull(in, received); err != nil {
			return
		}
		w := le.Uint32(received) &^ slotBits
		reply := m.word(w)
		if len(reply) == 0 {
			continue
		}
		if _, err := conn.Write(appendWords(nil, reply...)); err != nil {
			return
		}
		if reply[0]&replyMask == wordInstruction|opStart {
			m.startSending(payloadOf(w))
		}
	}
}

// word takes a word from the client and returns the module's reply, if any.
func (m *emulatedModule) word(w uint32) (reply []uint32) {
	kind := w & kindMask
	switch {
	case kind == wordStop:
		m.stopSending()
		if m.stage == loading && len(m.program) >= 2*programWords {
			m.stage = loaded
		}
		return nil
	case kind == wordReset:
		m.stopSending()
		m.stage = loading
		m.program = nil
		m.chips.reset()
		return []uint32{moduleID<<16 | wordReset}
	case kind == wordProgram && m.stage == loading && len(m.program) < largestFirmware:
		m.program = append(m.program, byte(w>>24), byte(w>>16))
		return nil
	case w == wordHalt && m.stage == running:
		m.stopSending()
		return []uint32{wordHalt}
	case m.sender != nil:
		m.stopSending()
		return refusal()
	}
	return m.obey(w)
}

func refusal() []uint32 { return []uint32{instruction(opParityError, 0)} }

// obey returns the reply to a word that should be an instruction.
func (m *emulatedModule) obey(w uint32) (reply []uint32) {
	code := codeOf(w)
	switch {
	case w != instruction(code, payloadOf(w)):
		return refusal()
	case m.stage == loaded && code == opFirstAfterUp:
		m.stage = running
		return []uint32{w}
	case m.stage != running:
		return refusal()
	}

	payloads, ok := m.execute(code, payloadOf(w))
	if !ok {
		return refusal()
	}
	for _, payload := range payloads {
		reply = append(reply, instruction(code, payload))
	}
	return reply
}

// execute carries out an instruction and returns the payloads of its replies.
func (m *emulatedModule) execute(code, payload uint32) (replies []uint32, ok bool) {
	if isPaired(code, uint32(m.Type)) && m.half == nil {
		m.half = &payload
		return nil, true
	}
	first := payload
	if m.half != nil {
		first = *m.half
		m.half = nil
	}

	register := &m.registers[m.chip][m.register&7]
	switch code {
	case opWiring, opFilters:
	case opResetChips:
		m.chips.reset()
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
		m.setups[payload>>setupInputShift&3] = payload
	case opDAC:
		m.dacs[payload>>8&3] = payload & 0x3F
	case opSupply:
		m.powered = true
		m.fiveVolt = payload == 1
	case opEEPROMMode:
		m.reading = payload == eepromToRead
		return []uint32{payload}, m.reading
	case opReadEEPROM:
		return []uint32{uint32(m.eeprom[int(first)%len(m.eeprom)])}, m.reading
	case opProgramCRC:
		program := m.program[len(m.program)-2*programWords:] // no length is sent, but it comes last
		return []uint32{uint32(crc16(program[:checkedBytes]))}, true
	case opType:
		return []uint32{uint32(m.Type)}, true
	case opVersion:
		return []uint32{0x0100}, true
	case opDate:
		return []uint32{2000, 0x0101}, true
	case opCalibrate:
		m.calibrateZero(m.mean(framesPerSlowFrame))
		return []uint32{payload}, m.powered
	case opStart:
		return []uint32{payload}, m.canStart(payload)
	default: // among them opWriteEEPROM and opWriteSerial
		return nil, false
	}
	return []uint32{payload}, true
}
