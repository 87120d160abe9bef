package text

// powersOfTen are exact in a float64, as is any whole number of up to 15 digits.
// Dividing the one by the other gives the correctly rounded value.
var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// parseFast reads a row of plain decimals into values, without allocating. Nearly
// every row of a long recording is one. It returns false for any other line,
// which is left to parse.
func (r *rowReader) parseFast(line []byte) bool {
	at := 0
	for i := range r.columns {
		c := &r.columns[i]
		for at < len(line) && line[at] == ' ' {
			at++
		}

		if c.use == unused {
			if i == 0 && at < len(line) && line[at] > '9' { // a word: perhaps a line of a repeated header
				return false
			}
			for at < len(line) && line[at] != r.Delimiter && line[at] != '"' && line[at] >= ' ' {
				at++
			}
		} else {
			v, end, ok := plainDecimal(line, at, byte(c.mark), r.Delimiter)
			if !ok {
				return false
			}
			at = end
			if c.use == timeColumn {
				r.values[len(r.values)-1] = v
			} else {
				r.values[c.use] = v
			}
		}

		if at < len(line) && line[at] == r.Delimiter {
			at++
		} else if !endsAt(line, at) {
			return false
		}
	}
	return endsAt(line, at)
}

func endsAt(line []byte, at int) bool { return at == len(line) || line[at] == '\r' || line[at] == '\n' }

func isDigit(b byte) bool { return b-'0' <= 9 }

// plainDecimal reads a number such as -12.375 from an offset, and returns the offset after it.
func plainDecimal(line []byte, at int, mark, delimiter byte) (v float64, end int, ok bool) {
	negative := at < len(line) && line[at] == '-'
	if negative {
		at++
	}

	var digits uint64
	start := at
	for ; at < len(line) && isDigit(line[at]); at++ {
		digits = 10*digits + uint64(line[at]-'0')
	}
	whole := at - start

	decimals := 0
	if at < len(line) && line[at] == mark && mark != delimiter {
		at++
		start = at
		for ; at < len(line) && isDigit(line[at]); at++ {
			digits = 10*digits + uint64(line[at]-'0')
		}
		decimals = at - start
	}
	if whole == 0 || whole+decimals >= len(powersOfTen) {
		return 0, 0, false
	}

	v = float64(digits) / powersOfTen[decimals]
	if negative {
		v = -v
	}
	return v, at, true
}
