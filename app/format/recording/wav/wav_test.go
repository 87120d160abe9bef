package wav

import (
	"slices"
	"strings"
	"testing"

	"cutlab/app/format/recording/internal/readertest"
	"cutlab/app/format/recording/reader"
)

func chunk(name, content string) string {
	return name + string(le.AppendUint32(nil, uint32(len(content)))) + content
}

// fmtFields returns the usual 16 bytes of a fmt chunk, at 500 Hz.
func fmtFields(tag, channels, size uint16) string {
	b := le.AppendUint16(nil, tag)
	b = le.AppendUint16(b, channels)
	b = le.AppendUint32(b, 500)
	b = le.AppendUint32(b, 500*uint32(channels*size))
	b = le.AppendUint16(b, channels*size)
	return string(le.AppendUint16(b, 8*size))
}

func riff(chunks ...string) string { return chunk("RIFF", "WAVE"+strings.Join(chunks, "")) }

// mono returns a file of one channel. The tags are 1 for PCM and 3 for floats.
func mono(tag, size uint16, data string) string {
	return riff(chunk("fmt ", fmtFields(tag, 1, size)), chunk("data", data))
}

var cases = []readertest.Case{
	{
		Name:    "8 bits",
		Content: mono(1, 1, "\x00\x80\xff"),
		Want:    "500 [{ch1 code}] [0] [-128 0 127]",
	},
	{
		Name:    "16 bits in two channels",
		Content: riff(chunk("fmt ", fmtFields(1, 2, 2)), chunk("data", "\x00\x80\xff\x7f\xff\xff\x00\x01")),
		Want:    "500 [{ch1 code} {ch2 code}] [0] [-32768 32767 -1 256]",
	},
	{
		Name:    "24 bits",
		Content: mono(1, 3, "\xfe\xff\xff\x03\x02\x01"),
		Want:    "500 [{ch1 code}] [0] [-2 66051]",
	},
	{
		Name:    "32 bits",
		Content: mono(1, 4, "\xfd\xff\xff\xff\x00\x00\x01\x00"),
		Want:    "500 [{ch1 code}] [0] [-3 65536]",
	},
	{
		Name:    "floats",
		Content: mono(3, 4, "\x00\x00\x80\x3f\x00\x00\x00\xc0"),
		Want:    "500 [{ch1 }] [0] [1 -2]",
	},
	{
		Name: "doubles, extensible, after a chunk of odd length",
		Content: riff(
			chunk("fmt ", fmtFields(0xFFFE, 1, 8)+"\x16\x00\x40\x00\x00\x00\x00\x00\x03"+strings.Repeat("\x00", 15)),
			chunk("LIST", "abc")+"\x00",
			chunk("data", "\x00\x00\x00\x00\x00\x00\xe0\xbf")),
		Want: "500 [{ch1 }] [0] [-0.5]",
	},
	{
		Name:    "cut off",
		Content: strings.TrimSuffix(mono(1, 2, "\xff\xff\x02\x00ab"), "b"),
		Want:    "500 [{ch1 code}] [0] [-1 2]",
		Warning: "cut off",
	},
	{
		Name:    "length never written",
		Content: mono(1, 2, "") + "\x05\x00",
		Want:    "500 [{ch1 code}] [0] [5]",
		Warning: "cut off",
	},
	{Name: "compressed", Content: mono(85, 1, "ab"), Refusal: "PCM"},
	{Name: "no data", Content: riff(chunk("fmt ", fmtFields(1, 1, 2))), Refusal: "ends too early"},
}

func TestWAV(t *testing.T) { readertest.Check(t, Format, cases) }

func FuzzWAV(f *testing.F) { readertest.Fuzz(f, Format, cases) }

func TestFileOfSeveralBlocks(t *testing.T) {
	var data []byte
	var want []float64
	for i := range 2*reader.BlockSamples + 7 {
		data = le.AppendUint32(data, uint32(i))
		want = append(want, float64(i))
	}
	var got readertest.Collected
	_, err := Format.Stream(t.Context(), readertest.Write(t, "a.wav", mono(1, 4, string(data))), reader.Options{}, &got)
	if err != nil || len(got.Starts) != 1 || !slices.Equal(got.Values, want) {
		t.Errorf("%d values in stretches from %v, %v", len(got.Values), got.Starts, err)
	}
}
