package text

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
)

// fixedColumn is a column whose numbers have a fixed count of decimals. What follows a
// number's whole part then fits a word, and is checked and converted all at once.
type fixedColumn struct {
	pattern uint64 // the mark, a 0 for each decimal, and the byte after the number
	excess  uint64 // added to the bytes' differences from the pattern, it sets the top bit of a wrong one
	tops    uint64 // the top bits of the pattern's bytes
	digits  uint64 // the bytes of the decimals
	length  int    // of the pattern, and of a line's end after it

	decimalBits uint // 8 for each decimal
	toTop       uint // the shift that puts the last decimal in the top byte
	power       float64
	use         int
}

// fixedColumns returns the columns of a plain row, or nil if rows like it cannot be read by fixedRow.
func (p *fastRows) fixedColumns(line []byte) (columns []fixedColumn) {
	const mostDecimals = 6 // with the mark and the byte after them they fill a word

	rest := line
	for i, c := range p.columns {
		tail := bytes.TrimLeft(rest, "-0123456789")
		if c.use == unused || len(tail) == 0 || len(tail) == len(rest) {
			return nil
		}
		rest = tail
		if tail[0] == c.mark {
			rest = bytes.TrimLeft(tail[1:], "0123456789")
		}
		decimals := max(0, len(tail)-len(rest)-1)
		ending := 1
		if i == len(p.columns)-1 {
			ending = len(rest)
		}
		length := len(tail) - len(rest) + ending
		if decimals > mostDecimals || length > 8 || len(rest) == 0 || i < len(p.columns)-1 && rest[0] != p.delimiter {
			return nil
		}
		use := c.use
		if use == timeColumn {
			use = p.channels
		}
		columns = append(columns, newFixedColumn(tail[:length], decimals, use))
		rest = rest[ending:]
	}
	return columns
}

func newFixedColumn(tail []byte, decimals, use int) fixedColumn {
	c := fixedColumn{
		length:      len(tail),
		decimalBits: uint(8 * decimals),
		toTop:       uint(56 - 8*decimals),
		power:       powersOfTen[decimals],
		use:         use,
	}
	for i, b := range tail {
		excess := uint64(0x7F)
		if i >= 1 && i <= decimals {
			b = '0'
			excess -= 9
			c.digits |= 0xFF << (8 * i)
		}
		c.pattern |= uint64(b) << (8 * i)
		c.excess |= excess << (8 * i)
		c.tops |= 0x80 << (8 * i)
	}
	return c
}

// chunkText is a chunk's buffer. Its fixed size spares a check of bounds at each read.
type chunkText [chunkBytes + padding]byte

func (t *chunkText) word(at int) uint64 {
	at &= chunkBytes - 1
	return binary.LittleEndian.Uint64(t[at : at+8 : at+8])
}

// digitBits is a bit that every digit has and the marks lack, in each byte but the first,
// which may be a sign. It finds the next number without waiting for this one to be checked.
const digitBits = 0x1010101010101000

// fixedRow reads the line at an offset as fastRows.row does, if it has the columns' decimals.
// The time goes to the place after the frame's last.
func fixedRow(text *chunkText, at int, columns []fixedColumn, frame []float64) (next int) {
	for i := range columns {
		c := &columns[i]
		raw := text.word(at)
		wholeBits := uint(bits.TrailingZeros64(^raw&digitBits|1<<63)) & 56
		at += int(wholeBits >> 3)
		tail := text.word(at) ^ c.pattern
		at += c.length

		var negative uint64
		if byte(raw) == '-' {
			negative = 1
		}
		whole := (raw ^ eightZeros ^ negative*('-'^'0')) << (-wholeBits & 63)
		if (tail+c.excess|tail)&c.tops|nonDigits(whole) != 0 || uint64(wholeBits) == negative<<3 {
			return 0
		}

		fraction := tail & c.digits << (c.toTop & 63)
		var digits float64
		if wholeBits+c.decimalBits <= 64 {
			digits = float64(int64(joinDigits(whole>>(c.decimalBits&63) | fraction)))
		} else {
			digits = float64(int64(joinDigits(whole)))*c.power + float64(int64(joinDigits(fraction)))
		}
		frame[c.use] = math.Float64frombits(math.Float64bits(digits/c.power) | negative<<63)
	}
	return at
}
