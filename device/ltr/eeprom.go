package ltr

// Where the module's EEPROM keeps what. Its last two bytes are a CRC of the rest.
const (
	serialAt      = 60
	serialBytes   = 24
	nameAt        = 80
	fiveVoltAt    = 100 // the factory calibration for a supply of 5 V
	halfSupplyAt  = 600 // and of 2.5 V, which the basic type lacks
	trimBytes     = 6   // a 24-bit offset and a 24-bit gain
	trimsPerRange = 8   // one for each input of the eight-input mode
	ranges        = 8
)

// eepromBatch is the bytes asked for at once, well within the 2100 words that the module takes.
const eepromBatch = 512

func eepromSize(kind uint32) uint32 {
	if kind == typeBasic {
		return 512
	}
	return 4096
}

func (m *module) readEEPROM() {
	m.ask(opEEPROMMode, eepromToRead)

	log := m.log
	m.log = nil // thousands of replies would bury the rest
	var content []byte
	for from := uint32(0); from < eepromSize(m.kind); from += eepromBatch {
		content = append(content, m.readEEPROMBatch(from)...)
	}
	m.log = log
	m.logf("EEPROM: % X", content)

	m.serial = cString(content[serialAt:][:serialBytes])
	crcAt := len(content) - 2
	if crc16(content[:crcAt]) == le.Uint16(content[crcAt:]) {
		m.eeprom = content
	} else {
		m.logf("the EEPROM's checksum is wrong: the factory calibration is not used")
	}
}

func (m *module) readEEPROMBatch(from uint32) (content []byte) {
	var words []uint32
	for at := from; at < from+eepromBatch; at++ {
		words = append(words, instruction(opReadEEPROM, at))
		if isPaired(opReadEEPROM, m.kind) {
			words = append(words, instruction(opReadEEPROM, 0)) // the address's high bits
		}
	}
	for _, payload := range m.do(words...) {
		content = append(content, byte(payload))
	}
	return content
}

// trim is the calibration of one input, as its converter holds it.
type trim struct {
	offset, gain uint32
	dac          uint32
}

// factory returns the inputs' factory calibration, or nil if the module has none for this supply.
func (m *module) factory(s settings) (trims []trim) {
	table := fiveVoltAt
	if !s.fiveVolt {
		table = halfSupplyAt
	}
	if m.eeprom == nil || table > len(m.eeprom) {
		return nil
	}
	for _, in := range s.inputs {
		entry := m.eeprom[table+trimBytes*(trimsPerRange*in.Range+in.Number):]
		t := trim{offset: uint24(entry), gain: uint24(entry[3:]), dac: neutralDAC}
		if s.fast { // the factory offset holds only at 150 Hz
			t.offset = midScale
		}
		trims = append(trims, t)
	}
	return trims
}

func uint24(b []byte) uint32 { return uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16 }
