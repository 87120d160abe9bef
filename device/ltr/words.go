package ltr

import "math/bits"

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
	const (
		coveredBits = 0xFFFF001F
		parityShift = 5
	)
	w := payload<<16 | wordInstruction | code
	parity := uint32(bits.OnesCount32(w&coveredBits) % 2)
	return w | parity<<parityShift
}

// codeOf returns a command word's instruction code.
func codeOf(word uint32) uint32 { return word & 0x1F }

// payloadOf returns the 16 bits that a word carries.
func payloadOf(word uint32) uint32 { return word >> 16 }

// crc16 is CRC-16/XMODEM.
func crc16(data []byte) (crc uint16) {
	const polynomial = 0x1021
	for _, b := range data {
		crc ^= uint16(b) << 8
		for range 8 {
			carry := crc >> 15
			crc = crc<<1 ^ carry*polynomial
		}
	}
	return crc
}
