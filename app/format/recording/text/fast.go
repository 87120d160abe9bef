package text

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"

	"cutlab/app/format/table"
)

// padding is how many bytes must follow a text's last line, so that numbers can be read eight bytes at a time.
const padding = 24

// powersOfTen are exact in a float64, as is any whole number of up to 15 digits.
// Dividing or multiplying the one by the other gives the correctly rounded value.
var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// wholePowers are the same as whole numbers.
var wholePowers = [8]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7}

// fastColumn is a column as fastRows needs it.
type fastColumn struct {
	use  int
	mark byte
}

// fastRows reads rows of plain numbers without allocating. Nearly every row of a long recording is one.
type fastRows struct {
	columns   []fastColumn
	channels  int
	delimiter byte
	lineEnd   byte
}

// noMark is a byte that stands in no number.
const noMark = 0xFF

func newFastRows(l *Layout, lineEnd byte) *fastRows {
	p := &fastRows{channels: len(l.Channels), delimiter: l.Delimiter, lineEnd: lineEnd}
	for _, c := range l.columns {
		mark := byte(c.mark)
		if c.mark == table.Unsettled || mark == l.Delimiter {
			mark = noMark
		}
		p.columns = append(p.columns, fastColumn{c.use, mark})
	}
	return p
}

// row reads the line at an offset into a frame, and returns its time and the offset of
// the next line. That is 0 if the line is anything but plain numbers. The line has its
// end, and padding after it.
//
// Numbers of up to seven digits on each side of the mark are read here, with no loop
// over their digits and no branch on their sign, whose outcome cannot be foreseen.
func (p *fastRows) row(text []byte, at int, frame []float64) (time float64, next int) {
	for i, c := range p.columns {
		if c.use == unused {
			at = p.skipCell(text, at, i)
			if at < 0 {
				return 0, 0
			}
		} else {
			for text[at] == ' ' {
				at++
			}
			negative := 0
			if text[at] == '-' {
				negative = 1
			}
			start := at + negative
			word := binary.LittleEndian.Uint64(text[start:start+8]) ^ eightZeros
			others := nonDigits(word)
			whole := bits.TrailingZeros64(others) / 8
			second := bits.TrailingZeros64(others&(others-1)) / 8

			var digits uint64
			var decimals, end int
			switch {
			case text[start+whole] != c.mark:
				end = start + whole
				digits = leadingDigits(word, whole)
			case second < 8: // the whole number is in the word: close it up over the mark
				below := uint64(1)<<(8*whole&63) - 1
				end = start + second
				decimals = second - whole - 1
				digits = leadingDigits(word&below|word>>8&^below, second-1)
			default:
				from := start + whole + 1
				fraction := binary.LittleEndian.Uint64(text[from:from+8]) ^ eightZeros
				decimals = bits.TrailingZeros64(nonDigits(fraction)) / 8
				end = from + decimals
				digits = leadingDigits(word, whole)*wholePowers[decimals&7] + leadingDigits(fraction, decimals)
			}
			size := float64(int64(digits)) / powersOfTen[decimals&7]
			v := math.Float64frombits(math.Float64bits(size) | uint64(negative)<<63)

			if after := text[end]; uint(whole-1) >= 7 || decimals == 8 || after|0x20 == 'e' {
				var ok bool
				v, end, ok = anyDecimal(text, at, c.mark)
				if !ok {
					return 0, 0
				}
			}
			at = end
			if c.use == timeColumn {
				time = v
			} else {
				frame[c.use] = v
			}
		}

		if text[at] == p.delimiter {
			at++
		} else if text[at] != '\n' && text[at] != '\r' {
			return 0, 0
		}
	}

	for text[at] != p.lineEnd {
		if text[at] != '\r' && text[at] != ' ' {
			return 0, 0
		}
		at++
	}
	return time, at + 1
}

// skipCell returns the offset after a cell that is not used, or −1 if it needs a closer look.
func (p *fastRows) skipCell(text []byte, at, column int) int {
	for text[at] == ' ' {
		at++
	}
	if column == 0 && (text[at] > '9' || text[at] == '#') { // perhaps a line of a repeated header
		return -1
	}
	for text[at] != p.delimiter && text[at] != '"' && text[at] >= ' ' {
		at++
	}
	return at
}

// eightZeros is the digit 0 in each byte. XOR with it turns each digit into its value.
const eightZeros = 0x3030303030303030

// nonDigits returns the top bit of each byte that is above 9.
func nonDigits(word uint64) uint64 {
	const tops, toOverflow = 0x8080808080808080, 0x7676767676767676
	return (word&^tops + toOverflow | word) & tops
}

// leadingDigits returns the number that a word's first 1 to 8 bytes are the digits of.
func leadingDigits(word uint64, count int) uint64 { return joinDigits(word << uint(64-8*count)) }

// joinDigits returns the number that a word's bytes are the digits of. It joins
// them into pairs, the pairs into fours, and those into one.
func joinDigits(word uint64) uint64 {
	word = word * (10<<8 + 1) >> 8 & 0x00FF00FF00FF00FF
	word = word * (100<<16 + 1) >> 16 & 0x0000FFFF0000FFFF
	return word * (10000<<32 + 1) >> 32
}

func isDigit(b byte) bool { return b-'0' <= 9 }

// anyDecimal reads a number such as -12.375 or +1.5e-03 from an offset, and returns the offset after it.
func anyDecimal(text []byte, at int, mark byte) (v float64, end int, ok bool) {
	const longest = 40 // bytes

	var buffer [longest]byte
	plain := buffer[:0]
	for end = at; end < len(text) && len(plain) < longest; end++ {
		b := text[end]
		if b == mark {
			b = '.'
		} else if !isDigit(b) && b != '-' && b != '+' && b|0x20 != 'e' {
			break
		}
		plain = append(plain, b)
	}
	if len(plain) == 0 || len(plain) == longest {
		return 0, 0, false
	}
	v, err := strconv.ParseFloat(string(plain), 64)
	return v, end, err == nil
}

// number reads a cell as its column's mark does, and a plain one much faster.
func number(cell string, mark table.Mark) (float64, error) {
	if mark != table.Unsettled {
		if v, end, ok := anyDecimal([]byte(cell), 0, byte(mark)); ok && end == len(cell) {
			return v, nil
		}
	}
	return mark.Number(cell)
}
