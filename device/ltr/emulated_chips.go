package ltr

import (
	"math"

	"cutlab/device"
)

// emulatedGain is the made-up factory gain of every input and range.
const emulatedGain = 0x593CEA

// emulatedEEPROM returns the EEPROM of a type of module.
func emulatedEEPROM(kind uint32) []byte {
	eeprom := make([]byte, eepromSize(kind))
	copy(eeprom[serialAt:], "EMULATED")
	copy(eeprom[nameAt:], "LTR212")

	entry := le.AppendUint64(nil, emulatedGain<<24|midScale)[:trimBytes]
	for _, table := range []int{fiveVoltAt, halfSupplyAt} {
		if table > len(eeprom) {
			continue
		}
		for i := range ranges * trimsPerRange {
			copy(eeprom[table+i*trimBytes:], entry)
		}
	}

	crcAt := len(eeprom) - 2
	le.PutUint16(eeprom[crcAt:], crc16(eeprom[:crcAt]))
	return eeprom
}

// chips is the emulated converters: all the state that a reset of them clears.
type chips struct {
	chip, register uint32 // that are selected
	registers      [converters][8]uint32
	setups, dacs   [converters]uint32
	powered        bool
	fiveVolt       bool
}

func (c *chips) reset() {
	*c = chips{}
	for chip := range c.registers {
		c.registers[chip][regOffset] = midScale
		c.registers[chip][regGain] = emulatedGain
	}
}

// canStart reports whether the inputs of a mask are all set up.
func (c *chips) canStart(mask uint32) bool {
	for input := range converters {
		used := mask>>input&1 != 0
		if used && (c.setups[input] == 0 || c.registers[input][regFilter] == 0) {
			return false
		}
	}
	return c.powered && mask > 0 && mask < 1<<converters
}

// channel describes the codes of an input on the range that it was set to.
func (c *chips) channel(input int) device.Channel {
	rangeCode := int(c.setups[input] >> setupSpanShift & spanBits)
	if c.setups[input]&setupUnipolar != 0 {
		rangeCode |= unipolarBit
	}
	return channel(rangeCode)
}

// seen returns what a converter sees of a bridge's mV at 5 V, after the offset DAC.
func (c *chips) seen(input int, bridge float64) float64 {
	if !c.fiveVolt {
		bridge /= 2
	}
	shift := float64(c.dacs[input]&mostDACSteps) * dacStep(c.fiveVolt)
	if c.dacs[input]&neutralDAC != 0 {
		return bridge - shift
	}
	return bridge + shift
}

// convert returns an input's code for a bridge's mV at 5 V.
func (c *chips) convert(input int, bridge float64) uint32 {
	scale := c.channel(input)
	offset := float64(c.registers[input][regOffset]) - midScale
	code := (c.seen(input, bridge)-scale.Offset)/scale.Scale - offset
	return uint32(min(max(math.Round(code), 0), float64(scale.Max)))
}

// calibrateZero sets each offset register so that the bridges read zero as they are now.
func (c *chips) calibrateZero(bridges [converters]float64) {
	for input, bridge := range bridges {
		codes := math.Round(c.seen(input, bridge) / c.channel(input).Scale)
		c.registers[input][regOffset] = uint32(midScale + codes)
	}
}
