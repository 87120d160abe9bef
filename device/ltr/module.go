package ltr

import (
	"time"

	"cutlab/device"
)

// The types of module.
const (
	typeBasic = 0 // the LTR212 and the M-3
	typeM1    = 1 // which must be told how its bridges are wired
	typeM2    = 2
)

// The pauses of the vendor's client while the module boots.
const (
	afterReset    = 100 * time.Millisecond
	afterFirmware = 300 * time.Millisecond
	afterStop     = 200 * time.Millisecond
	afterBoot     = 200 * time.Millisecond
)

// module talks to a stopped LTR212. The first error sticks, and makes every
// later call do nothing, so a procedure reads as its list of commands.
type module struct {
	*stream
	err    error
	kind   uint32
	eeprom []byte // nil if its checksum is wrong
	serial string
}

// fail keeps an error, unless there is one already.
func (m *module) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// write sends words, and waits for no reply.
func (m *module) write(words ...uint32) {
	if m.err == nil {
		m.err = m.send(words...)
	}
}

// reply returns the first word that wanted accepts, and drops those before it.
func (m *module) reply(wanted func(word uint32) bool) (word uint32) {
	if m.err == nil {
		word, m.err = m.await(wanted)
	}
	return word
}

func (m *module) pause(length time.Duration) {
	if m.err == nil {
		time.Sleep(length)
	}
}

// do sends instructions in one batch and returns the payloads of their replies.
func (m *module) do(words ...uint32) (payloads []uint32) {
	m.write(words...)
	for _, command := range m.answered(words) {
		reply := m.reply(func(uint32) bool { return true })
		if m.err == nil && reply&replyMask != command&replyMask {
			m.err = device.Faultf(device.Protocol, "%08X in reply to %08X", reply, command)
		}
		payloads = append(payloads, payloadOf(reply))
	}
	return payloads
}

// ask sends one instruction and returns the payload of its reply.
func (m *module) ask(code, payload uint32) uint32 { return m.do(instruction(code, payload))[0] }

// answered returns, for each reply that a batch will get, the instruction that it answers.
func (m *module) answered(words []uint32) (commands []uint32) {
	for i := 0; i < len(words); i++ {
		code := codeOf(words[i])
		switch {
		case isPaired(code, m.kind):
			i++ // two words, one reply
		case code == opRead24, code == opDate:
			commands = append(commands, words[i]) // one word, two replies
		}
		commands = append(commands, words[i])
	}
	return commands
}

// isPaired reports whether an instruction takes two words on a type of module.
func isPaired(code, kind uint32) bool {
	return code == opWrite24 || code == opReadEEPROM && kind != typeBasic
}

// bootFrom is boot with the firmware of a file.
func (m *module) bootFrom(path string) {
	fw, err := loadFirmware(path)
	m.fail(err)
	if fw.madeUp && m.crate != emulatedCrate {
		m.fail(device.Faultf(device.BadFirmware, "%s is made up, and this is not the emulator", path))
	}
	m.boot(fw)
}

// boot resets the module, loads its firmware and reads its identity.
func (m *module) boot(fw firmware) {
	m.write(wordStop, wordStop, wordReset)
	id := payloadOf(m.reply(func(w uint32) bool { return w&kindMask == wordReset }))
	if id != moduleID {
		m.fail(device.Faultf(device.NotFound, "the module is %04X, not an LTR212", id))
	}
	m.pause(afterReset)

	m.write(fw.words...)
	m.pause(afterFirmware)
	m.write(wordStop)
	m.pause(afterStop)
	m.ask(opFirstAfterUp, 0)
	m.pause(afterBoot)
	crc := m.ask(opProgramCRC, 0)
	if crc != uint32(fw.crc) {
		m.fail(device.Faultf(device.BadFirmware, "program CRC %04X, expected %04X", crc, fw.crc))
	}

	m.ask(opResetChips, 0)
	m.kind = m.ask(opType, 0) & 0xFF
	if m.kind > typeM2 {
		m.fail(device.Faultf(device.Protocol, "module type %d", m.kind))
	}
	m.readEEPROM()
	about := m.do(instruction(opVersion, 0), instruction(opDate, 0))
	m.logf("type %d, serial %q, firmware %d.%d of %d", m.kind, m.serial, about[0]>>8, about[0]&0xFF, about[1])
}

func (m *module) start(s settings) {
	var mask uint32
	for _, in := range s.inputs {
		mask |= 1 << in.Number
	}
	m.ask(opStart, mask)
}

func (m *module) halt() {
	m.write(wordHalt)
	m.reply(func(w uint32) bool { return w&replyMask == wordHalt })
}
