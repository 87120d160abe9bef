package ltr

import (
	"math/bits"
	"time"

	"cutlab/device"
)

// The kinds of command word, in bits 15..14 and 7..6.
const (
	wordStop        = 0x8000
	wordProgram     = 0x8040
	wordReset       = 0x8080
	wordInstruction = 0x80C0
	kindMask        = 0xF0C0
	replyMask       = 0xF0DF // a reply matches its command in these bits

	// wordHalt stops acquisition. It alone goes with its parity bit clear.
	wordHalt = 0x000080DF
	// wordOverflow is ltrd's signal that it has dropped words.
	wordOverflow = 0xFFFFFFF0
)

// Instruction codes of the LTR212.
const (
	opWiring       = 0x00
	opResetChips   = 0x01
	opSelectChip   = 0x02
	opRegister     = 0x03
	opWrite16      = 0x05
	opRead16       = 0x06
	opWrite24      = 0x07
	opRead24       = 0x08
	opStart        = 0x09
	opCalibrate    = 0x0A
	opWriteEEPROM  = 0x0B // never sent
	opReadEEPROM   = 0x0C
	opSetup        = 0x0D
	opSupply       = 0x0E
	opFilters      = 0x11
	opProgramCRC   = 0x12
	opDAC          = 0x13
	opWriteSerial  = 0x16 // never sent
	opVersion      = 0x17
	opDate         = 0x18
	opEEPROMMode   = 0x19
	opType         = 0x1A
	opParityError  = 0x1B
	opFirstAfterUp = 0x1E
)

// Registers of an AD7730 converter, and values for them.
const (
	regMode   = 2
	regFilter = 3
	regOffset = 5
	regGain   = 6
	regRead   = 0x10

	filterFast   = 0x028200 // 7680 Hz
	filterSlow   = 0x2AA010 // 150.15 Hz
	filterZero   = 0x800000 // for zeroing before the fast mode
	midScale     = 0x800000
	neutralDAC   = 0x20
	eepromToRead = 2
)

// instruction builds a command word, with its parity.
func instruction(code, payload uint32) uint32 {
	w := payload<<16 | wordInstruction | code
	return w | uint32(bits.OnesCount32(w&0xFFFF001F)&1)<<5
}

// crc16 is CRC-16/XMODEM.
func crc16(data []byte) (crc uint16) {
	for _, b := range data {
		crc ^= uint16(b) << 8
		for range 8 {
			crc = crc<<1 ^ (crc>>15)*0x1021
		}
	}
	return crc
}

// stream is the words of a module channel, with ltrd's signals taken out.
type stream struct {
	*link
	buffer  [1 << 16]byte
	pending []byte // read but not yet taken; TCP may cut a word anywhere
	skip    uint32 // words that still belong to a signal
}

// next returns a word that has arrived, if there is one. Of the signals, only
// wordOverflow is passed on.
func (s *stream) next() (uint32, bool) {
	for len(s.pending) >= 4 {
		w := le.Uint32(s.pending)
		s.pending = s.pending[4:]
		switch {
		case s.skip > 0:
			s.skip--
		case w&0xFFF0 == 0xFFF0 && w != wordOverflow:
			s.skip = w & 0xF
		default:
			return w, true
		}
	}
	return 0, false
}

// fill waits for more bytes, until the deadline that the caller has set.
func (s *stream) fill() error {
	kept := copy(s.buffer[:], s.pending)
	n, err := s.conn.Read(s.buffer[kept:])
	if s.pending = s.buffer[:kept+n]; err != nil {
		return device.Faultf(device.Disconnected, "%v", err)
	}
	return nil
}

// await returns the first word that wanted accepts, and drops those before it.
func (s *stream) await(wanted func(uint32) bool) (uint32, error) {
	for {
		w, ok := s.next()
		if ok && wanted(w) {
			s.logf("< %08X", w)
			return w, nil
		}
		if !ok {
			if err := s.fill(); err != nil {
				return 0, err
			}
		}
	}
}

// send writes words, and starts the time limit for their replies.
func (s *stream) send(words ...uint32) error {
	if len(words) > 16 {
		s.logf("> %08X and %d more", words[:4], len(words)-4)
	} else {
		s.logf("> %08X", words)
	}
	err := s.conn.SetDeadline(time.Now().Add(replyTime + time.Second))
	if err == nil {
		_, err = s.conn.Write(appendWords(nil, words...))
	}
	if err != nil {
		return device.Faultf(device.Disconnected, "%v", err)
	}
	return nil
}
