package recording

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// collected is a Sink that keeps everything.
type collected struct {
	Header
	starts []int64 // of the stretches between gaps
	next   int64
	values []float64
}

func (c *collected) Begin(h Header) error {
	c.Header = h
	return nil
}

func (c *collected) Frames(first int64, frames []float64) error {
	if len(c.starts) == 0 || first != c.next {
		c.starts = append(c.starts, first)
	}
	c.next, c.values = first+int64(len(frames)/len(c.Channels)), append(c.values, frames...)
	return nil
}

func read(t testing.TB, content string, options Options) (c collected, warnings string, err error) {
	path := filepath.Join(t.TempDir(), "recording")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	all, err := Read(t.Context(), path, options, &c)
	return c, strings.Join(all, " "), err
}

var le = binary.LittleEndian

func wav(tag, size uint16, data string) string {
	b := le.AppendUint16(le.AppendUint16([]byte("RIFF\x00\x00\x00\x00WAVEfmt \x10\x00\x00\x00"), tag), 1)
	b = le.AppendUint16(le.AppendUint16(le.AppendUint32(le.AppendUint32(b, 500), 0), size), 8*size)
	return string(le.AppendUint32(append(b, "data"...), uint32(len(data)))) + data
}

// tdms returns two interleaved int16 channels in two segments, the second with no metadata.
func tdms() string {
	text := func(b []byte, s string) []byte { return append(le.AppendUint32(b, uint32(len(s))), s...) }
	meta := le.AppendUint32(nil, 2)
	for _, name := range []string{"/'g'/'a'", "/'g'/'it''s'"} {
		meta = le.AppendUint64(le.AppendUint32(le.AppendUint32(le.AppendUint32(text(meta, name), 20), 2), 1), 1)
		meta = le.AppendUint64(le.AppendUint32(text(le.AppendUint32(meta, 1), "wf_increment"), 10), math.Float64bits(0.004))
	}
	segment := func(flags uint32, meta []byte, data string) string {
		lead := le.AppendUint32(le.AppendUint32([]byte("TDSm"), flags), 4713)
		return string(le.AppendUint64(le.AppendUint64(lead, uint64(len(meta)+len(data))), uint64(len(meta)))) + string(meta) + data
	}
	return segment(0x2E, meta, "\x01\x00\xfe\xff") + segment(0x28, nil, "\x03\x00\x04\x00\x05\x00\x06\x00")
}

const lvmSegment = "Channels\t1\nDelta_X\t0,000977\n***End_of_Header***\nX_Value\tF\tComment\n"

var cases = []struct{ name, content, want, warning string }{
	{"padded", "time,ch1,ch2\n 0.000,25.00,50.00\n 0.001,25.50,50.00\n", "1000 [{ch1 } {ch2 }] [0] [25 50 25.5 50]", ""},
	{"gap", "t,F\n1,10\n2,20\n3,30\n4,40\n6,60\n", "1 [{F }] [0 5] [10 20 30 40 60]", "gaps are kept"},
	{"milliseconds", "Час (мс);Pz, кН\n0;1,5\n2;-1e2\n4;\n", "500 [{Pz кН}] [0] [1.5 -100 NaN]", ""},
	{"no heading", "0.0 7 8\n0.5 7 9\n1.0 7 9\n", "2 [{ch1 } {ch2 }] [0] [7 8 7 9 7 9]", ""},
	{"clock and remarks", "time\tF\tremark\n10:00:00.00\t1\tok\n10:00:00.25\t2\t\n10:00:00.50\t3\tbad\n", "4 [{F }] [0] [1 2 3]", ""},
	{"cut off in a row", "time,a,b\n0,1.25,2\n1,1.5,3\n2,1.", "1 [{a } {b }] [0] [1.25 2 1.5 3]", "cut off"},
	{"cut off in a number", "time,a\n0,1.25\n1,1.25\n2,1.25\n3,1.25\n4,1.25\n5,1.25\n6,1", "1 [{a }] [0] [1.25 1.25 1.25 1.25 1.25 1.25]", "cut off"},
	{"no last line end", "time,a\n0,1.25\n1,1.75", "1 [{a }] [0] [1.25 1.75]", ""},
	{"DynoWare cycles", "DynoWare;Version 3\nTime:;12:00\nSampling rate [Hz]:;10\nCycle No:;1\nTime;Fz\ns;N\n8;1,5\n8,1;2\nCycle No:;2\nTime;Fz\ns;N\n0;3\n", "10 [{Fz N}] [0] [1.5 2 3]", ""},
	{"LVM blocks", "LabVIEW Measurement\nX_Columns\tNo\n***End_of_Header***\n" + lvmSegment + "\t1,5\n***Start_Special***\nx\t7\n***End_Special***\n" + lvmSegment + "\t2,5\tnote\n", "1024 [{F }] [0] [1.5 2.5]", ""},
	{"float WAV", wav(3, 4, "\x00\x00\x80\x3f\x00\x00\x00\xc0"), "500 [{ch1 }] [0] [1 -2]", ""},
	{"cut-off WAV", strings.TrimSuffix(wav(1, 2, "\xff\xff\x02\x00ab"), "b"), "500 [{ch1 code}] [0] [-1 2]", "cut off"},
	{"TDMS", tdms(), "250 [{a } {it's }] [0] [1 -2 3 4 5 6]", ""},
}

func TestFormats(t *testing.T) {
	for _, c := range cases {
		got, warnings, err := read(t, c.content, Options{})
		if text := fmt.Sprint(got.Rate, got.Channels, got.starts, got.values); text != c.want || err != nil || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: %s, %q, %v", c.name, text, warnings, err)
		}
	}
}

func TestRoundedTimesAreNotGaps(t *testing.T) {
	for _, decimals := range []int{3, 4, 6} {
		var text strings.Builder
		text.WriteString("time,F\n")
		for i := range 50_000 {
			if i < 40_000 || i >= 40_768 {
				fmt.Fprintf(&text, "%.*f,1\n", decimals, float64(i)/7680)
			}
		}
		got, _, err := read(t, text.String(), Options{})
		if err != nil || got.Rate != 7680 || len(got.starts) != 2 || math.Abs(float64(got.starts[1]-40_768)) > 8 {
			t.Errorf("%d decimals: %g Hz, stretches at %v, %v", decimals, got.Rate, got.starts, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for content, want := range map[string]string{
		"a,b\n1,2\n1,3\n":                            "--rate",
		"time,a\n0,1\n1,2\n2,x7\n3,4\n":              "row 4, column a: “x7”",
		"time,a\n0,1\n# pause\n#DIV/0!,2\n2,3\n":     "row 4, column time",
		"time,a\n0,1\n1,2\n0.5,3\n":                  "row 4: time goes back",
		"time,a\n0,1\n1,2\n2,3\n1e12,3\n":            "too long",
		"DynoWare,V\nTime,Fz\ns,N\n8,1,5\n8,1,2,5\n": "ambiguous",
		strings.Repeat("1", 1<<17):                   "longer than",
		wav(85, 1, "ab"):                             "PCM",
		tdms()[:40]:                                  "no samples",
		"\x00\x01\x00\x00\x05\x07\x00\x00\x09":       "not a recording",
	} {
		if _, _, err := read(t, content, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: %v, want %q", content, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(c.content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if got, _, err := read(t, content, Options{}); err == nil && (len(got.values) == 0 || !(got.Rate > 0) || len(got.values)%len(got.Channels) != 0) {
			t.Errorf("accepted as %+v", got)
		}
	})
}
