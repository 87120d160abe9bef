package mat

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"cutlab/app/format/recording/internal/readertest"
)

// writer writes MAT by the description of the format. Its numbers are written out, to check the reader's constants.
type writer struct{ order binary.ByteOrder }

var little, big = writer{binary.LittleEndian}, writer{binary.BigEndian}

func (w writer) bytes(value any) string {
	b, err := binary.Append(nil, w.order, value)
	if err != nil {
		panic(err)
	}
	return string(b)
}

func (w writer) element(kind uint32, data string) string {
	if len(data) > 0 && len(data) <= 4 {
		return w.bytes(uint32(len(data))<<16|kind) + data + strings.Repeat("\x00", 4-len(data))
	}
	return w.bytes([]uint32{kind, uint32(len(data))}) + data + strings.Repeat("\x00", -len(data)&7)
}

func (w writer) array(name string, class, rows, columns uint32, content string) string {
	head := w.element(6, w.bytes([]uint32{class, 0})) + w.element(5, w.bytes([]uint32{rows, columns}))
	return w.element(14, head+w.element(1, name)+content)
}

func (w writer) doubles(name string, rows uint32, values ...float64) string {
	return w.array(name, 6, rows, uint32(len(values))/rows, w.element(9, w.bytes(values)))
}

func (w writer) text(name, text string) string {
	return w.array(name, 4, 1, uint32(len(text)), w.element(16, text))
}

func (w writer) packed(variable string) string {
	var out bytes.Buffer
	packer := zlib.NewWriter(&out)
	_, _ = packer.Write([]byte(variable)) // a buffer takes everything
	_ = packer.Close()
	return w.bytes([]uint32{15, uint32(out.Len())}) + out.String()
}

func (w writer) file(variables ...string) string {
	title := fmt.Sprintf("%-124s", "MATLAB 5.0 MAT-file")
	return title + w.bytes([]uint16{0x0100, 0x4D49}) + strings.Join(variables, "")
}

var cases = []readertest.Case{
	{
		Name:    "vectors and their time",
		Content: little.file(little.doubles("t", 1, 0, 0.5, 1), little.doubles("Fz", 3, 7, 8, 6)),
		Want:    "2 [{Fz }] [0] [7 8 6]",
	},
	{
		Name: "packed big-endian matrix with its rate and unit",
		Content: big.file(
			big.packed(big.doubles("F", 3, 3, 1, 2, 6, 4, 5)),
			big.packed(big.array("fs", 6, 1, 1, big.element(2, "\xC8"))),
			big.text("unit", "kN")),
		Want: "200 [{F1 kN} {F2 kN}] [0] [3 6 1 4 2 5]",
	},
	{
		Name: "structure with channels in rows and their names",
		Content: little.file(little.array("s", 2, 1, 1,
			little.element(5, little.bytes(uint32(6)))+little.element(1, "data\x00\x00dt\x00\x00\x00\x00names\x00")+
				little.doubles("", 2, 3, 6, 1, 4, 2, 5)+little.doubles("", 1, 0.01)+
				little.array("", 1, 1, 2, little.text("", "Fz [N]")+little.text("", "Fy")))),
		Want: "100 [{Fz N} {Fy }] [0] [3 6 1 4 2 5]",
	},
	{
		Name:    "time with no name",
		Content: little.file(little.doubles("M", 3, 0, 0.25, 0.5, 7, 8, 6)),
		Want:    "4 [{M2 }] [0] [7 8 6]",
		Warning: "guess",
	},
	{Name: "no rate", Content: little.file(little.doubles("Fz", 3, 7, 8, 6)), Refusal: "--rate"},
	{Name: "version 7.3", Content: fmt.Sprintf("%-124s\x00\x02IM", "MATLAB 7.3"), Refusal: "-v7"},
	{
		Name:    "too few values",
		Content: little.file(little.array("F", 6, 1<<30, 1<<30, little.element(9, "12345678"))),
		Refusal: "damaged",
	},
	{
		Name:    "too large",
		Content: little.file(little.packed(little.bytes([]uint32{14, MaxUnpacked + 8}))),
		Refusal: "at most 512 MB",
	},
}

func TestMAT(t *testing.T) { readertest.Check(t, Format, cases) }

func FuzzMAT(f *testing.F) { readertest.Fuzz(f, Format, cases) }
