package mat

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/i18n"
)

// Limits of a file, which is held in memory because it keeps each channel whole.
const (
	MaxUnpacked = 512 << 20 // bytes
	mostArrays  = 10_000
	mostDepth   = 8 // of structures and cells within each other
)

// The types of an element.
const (
	typeInt8       = 1
	typeUint8      = 2
	typeInt16      = 3
	typeUint16     = 4
	typeInt32      = 5
	typeUint32     = 6
	typeSingle     = 7
	typeDouble     = 9
	typeInt64      = 12
	typeUint64     = 13
	typeMatrix     = 14
	typeCompressed = 15
	typeUTF8       = 16
	typeUTF16      = 17
)

// The classes of an array. Those from double to uint64 are numbers.
const (
	classCell   = 1
	classStruct = 2
	classChar   = 4
	classDouble = 6
	classUint64 = 15

	complexFlag = 0x800
)

// tagSize is the bytes of an element's type and length. Elements start at multiples of it.
const tagSize = 8

var errDamaged = errors.New("damaged")

// array is a variable, or a field of one, that holds real numbers or text.
type array struct {
	owner         string // the path of the structure that has it, if any
	name          string
	rows, columns int
	at            func(i int) float64 // column after column; nil for text
	texts         []string            // a row of characters each, or a cell each
}

// parser reads a file's elements.
type parser struct {
	file     *reader.File
	order    binary.ByteOrder
	unpacked int64
	seen     int
	arrays   []array
}

func (p *parser) tooLarge() error {
	return i18n.Errorf("%s is too large: a MAT file may unpack to at most %d MB and have %d arrays",
		p.file.Name, MaxUnpacked>>20, mostArrays)
}

// readVariables reads the elements that follow the file's header.
func (p *parser) readVariables() error {
	for at := int64(headerSize); at+tagSize <= p.file.Size; {
		if err := p.file.Cancelled(); err != nil {
			return err
		}
		var in io.Reader = io.NewSectionReader(p.file, at, p.file.Size-at)
		kind, size, err := p.readTag(in)
		if err != nil {
			return err
		}
		next := at + tagSize + size

		if kind == typeCompressed {
			in, err = zlib.NewReader(io.LimitReader(in, size))
			if err == nil {
				kind, size, err = p.readTag(in)
			}
		}
		if err == nil {
			err = p.readVariable(in, kind, size)
		}
		if errors.Is(err, errDamaged) || errors.Is(err, zlib.ErrHeader) {
			return p.file.Damaged(fmt.Sprintf("MAT @%d", at))
		}
		if err != nil {
			return err
		}
		at = next
	}
	return nil
}

func (p *parser) readTag(in io.Reader) (kind uint32, size int64, err error) {
	tag := make([]byte, tagSize)
	if _, err := io.ReadFull(in, tag); err != nil {
		return 0, 0, errDamaged
	}
	return p.order.Uint32(tag), int64(p.order.Uint32(tag[4:])), nil
}

func (p *parser) readVariable(in io.Reader, kind uint32, size int64) error {
	const bestPacking = 1100 // zlib shrinks nothing more times than this

	p.unpacked += size
	if p.unpacked > MaxUnpacked {
		return p.tooLarge()
	}
	if kind != typeMatrix || size > bestPacking*p.file.Size {
		return errDamaged
	}
	content := make([]byte, size)
	if _, err := io.ReadFull(in, content); err != nil {
		return io.ErrUnexpectedEOF
	}
	if _, packed := in.(io.Closer); packed { // its checksum is tested at its end
		if _, err := io.CopyN(io.Discard, in, tagSize); !errors.Is(err, io.EOF) {
			return errDamaged
		}
	}
	return p.matrix(content, "", "", 0)
}

// element takes the first element off some bytes.
func (p *parser) element(rest *[]byte) (kind uint32, data []byte, err error) {
	b := *rest
	if len(b) < tagSize {
		return 0, nil, errDamaged
	}
	kind = p.order.Uint32(b)
	if small := kind >> 16; small > 0 { // its data shares the tag
		*rest = b[tagSize:]
		return kind & 0xFFFF, b[4 : 4+min(small, 4)], nil
	}

	size := int64(p.order.Uint32(b[4:]))
	b = b[tagSize:]
	if size > int64(len(b)) {
		return 0, nil, errDamaged
	}
	padded := (size + tagSize - 1) / tagSize * tagSize
	*rest = b[min(padded, int64(len(b))):]
	return kind, b[:size], nil
}

// matrix reads an array. One within a structure or a cell is given its name.
func (p *parser) matrix(rest []byte, owner, name string, depth int) error {
	p.seen++
	if p.seen > mostArrays {
		return p.tooLarge()
	}
	if len(rest) == 0 || depth > mostDepth {
		return nil
	}
	_, flags, err := p.element(&rest)
	if err != nil || len(flags) < 4 {
		return errDamaged
	}
	class := p.order.Uint32(flags) & 0xFF
	if class > classUint64 { // an object or a function
		return nil
	}
	_, sizes, badSizes := p.element(&rest)
	_, ownName, badName := p.element(&rest)
	if badSizes != nil || badName != nil || len(sizes) < 8 {
		return errDamaged
	}

	a := array{owner: owner, name: name + strings.ToValidUTF8(string(ownName), "?")}
	a.rows = int(p.order.Uint32(sizes))
	a.columns = int(p.order.Uint32(sizes[4:]))
	isFlat := len(sizes) == 8 && p.order.Uint32(flags)&complexFlag == 0
	switch {
	case class == classStruct:
		return p.structure(rest, a, depth)
	case class == classCell:
		return p.cells(rest, a, depth)
	case isFlat && (class == classChar || class >= classDouble):
		return p.values(rest, a, class == classChar)
	}
	return nil
}

func (a array) path() string { return strings.TrimPrefix(a.owner+"."+a.name, ".") }

func (p *parser) structure(rest []byte, a array, depth int) error {
	_, length, badLength := p.element(&rest)
	_, names, badNames := p.element(&rest)
	if badLength != nil || badNames != nil || len(length) < 4 {
		return errDamaged
	}
	width := int(p.order.Uint32(length))
	if width == 0 || len(names) < width {
		return nil
	}

	fields := len(names) / width
	for i := 0; len(rest) > 0; i++ {
		_, content, err := p.element(&rest)
		if err != nil {
			return err
		}
		owner := a.path()
		if a.rows*a.columns > 1 {
			owner = fmt.Sprintf("%s(%d)", owner, i/fields+1)
		}
		name, _, _ := bytes.Cut(names[i%fields*width:][:width], []byte{0})
		if err := p.matrix(content, owner, strings.ToValidUTF8(string(name), "?"), depth+1); err != nil {
			return err
		}
	}
	return nil
}

// cells reads each cell as an array of its own, except that texts are kept together as a list.
func (p *parser) cells(rest []byte, a array, depth int) error {
	for i := 1; len(rest) > 0; i++ {
		_, content, err := p.element(&rest)
		if err != nil {
			return err
		}
		before := len(p.arrays)
		if err := p.matrix(content, a.owner, fmt.Sprintf("%s{%d}", a.name, i), depth+1); err != nil {
			return err
		}
		if len(p.arrays) == before+1 && p.arrays[before].at == nil {
			a.texts = append(a.texts, strings.Join(p.arrays[before].texts, ""))
			p.arrays = p.arrays[:before]
		}
	}
	if a.texts != nil {
		p.arrays = append(p.arrays, a)
	}
	return nil
}

func (p *parser) values(rest []byte, a array, isText bool) error {
	const longestText = 1 << 14 // characters; a longer one is no list of names

	kind, data, err := p.element(&rest)
	if err != nil {
		return err
	}
	count := uint64(a.rows) * uint64(a.columns)
	if count == 0 || isText && (count > longestText || len(data) > 4*longestText) {
		return nil
	}
	size, at := p.decoder(kind, data)
	if isText && kind == typeUTF8 {
		letters := []rune(string(data))
		size = 1
		data = make([]byte, len(letters))
		at = func(i int) float64 { return float64(letters[i]) }
	}
	if at == nil || uint64(len(data)/size) < count {
		return errDamaged
	}

	if !isText {
		a.at = at
	}
	for row := 0; isText && row < a.rows; row++ {
		var text strings.Builder
		for column := range a.columns {
			text.WriteRune(rune(at(column*a.rows + row)))
		}
		a.texts = append(a.texts, strings.Trim(text.String(), " \x00"))
	}
	p.arrays = append(p.arrays, a)
	return nil
}

// decoder returns the size of a value of a type, and the reader of the i-th one; nil if the type is no number.
func (p *parser) decoder(kind uint32, b []byte) (size int, at func(i int) float64) {
	order := p.order
	switch kind {
	case typeInt8:
		return 1, func(i int) float64 { return float64(int8(b[i])) }
	case typeUint8:
		return 1, func(i int) float64 { return float64(b[i]) }
	case typeInt16:
		return 2, func(i int) float64 { return float64(int16(order.Uint16(b[2*i:]))) }
	case typeUint16, typeUTF16:
		return 2, func(i int) float64 { return float64(order.Uint16(b[2*i:])) }
	case typeInt32:
		return 4, func(i int) float64 { return float64(int32(order.Uint32(b[4*i:]))) }
	case typeUint32:
		return 4, func(i int) float64 { return float64(order.Uint32(b[4*i:])) }
	case typeSingle:
		return 4, func(i int) float64 { return float64(math.Float32frombits(order.Uint32(b[4*i:]))) }
	case typeDouble:
		return 8, func(i int) float64 { return math.Float64frombits(order.Uint64(b[8*i:])) }
	case typeInt64:
		return 8, func(i int) float64 { return float64(int64(order.Uint64(b[8*i:]))) }
	case typeUint64:
		return 8, func(i int) float64 { return float64(order.Uint64(b[8*i:])) }
	}
	return 0, nil
}
