package lgraph

import (
	"math"
	"os"
	"strings"
	"testing"

	"cutlab/app/format/recording/internal/readertest"
	"cutlab/app/format/recording/reader"
)

// Each file here records inputs 2 and 5 at 2.5 kHz, for two frames. The offsets
// are written out, so that they check the reader's constants.
const dat = "\x00\x80\xff\x7f\xff\xff\x00\x01"

func par1(signature string, size int) []byte {
	par := make([]byte, size)
	copy(par, signature)
	le.PutUint16(par[65:], 2)
	le.PutUint32(par[67:], 2)
	le.PutUint32(par[83:], math.Float32bits(5)) // the rate of both channels together
	le.PutUint32(par[91:], math.Float32bits(2.5))
	par[95+1] = 1
	par[95+4] = 1
	return par
}

func par1Extended() []byte {
	par := make([]byte, 341)
	copy(par, "2571090,1618190 A")
	le.PutUint16(par[65:], 2)
	le.PutUint64(par[67:], 2)
	le.PutUint64(par[109:], math.Float64bits(2.5))
	le.PutUint32(par[117+4*1:], 1)
	le.PutUint32(par[117+4*4:], 1)
	return par
}

func par2(dataFormat uint32, frames uint64) []byte {
	par := par1("3571090,7859525", 33929)
	le.PutUint32(par[223:], dataFormat)
	le.PutUint64(par[227:], frames)
	copy(par[20960+24*1:], "\xd1\xe8\xeb\xe0\x00old name") // Сила in Windows-1251
	return par
}

func TestLGraph(t *testing.T) {
	const numbered = "2500 [{ch2 code} {ch5 code}] [0] [-32768 32767 -1 256]"
	const named = "2500 [{Сила code} {ch5 code}] [0] [-32768 32767 -1 256]"
	miscounted := par2(3, 2)
	miscounted[65] = 3

	for _, c := range []readertest.Case{
		{Name: "LGraph 1", Content: string(par1("2571090,1618190", 223)), Want: numbered},
		{Name: "LGraph 1, extended", Content: string(par1Extended()), Want: numbered},
		{Name: "LGraph2", Content: string(par2(3, 2)), Want: named},
		{Name: "samples cut off", Content: string(par2(3, 9)), Want: named, Warning: "cut off"},
		{Name: "settings cut off", Content: string(par2(3, 2)[:230]), Refusal: "ends too early"},
		{Name: "other data format", Content: string(par2(1, 2)), Refusal: "data format 1"},
		{Name: "channels miscounted", Content: string(miscounted), Refusal: "channels = 3"},
	} {
		t.Run(c.Name, func(t *testing.T) {
			par := readertest.Write(t, "a.par", c.Content)
			samples := strings.TrimSuffix(par, ".par") + ".DAT"
			if err := os.WriteFile(samples, []byte(dat), 0o600); err != nil {
				t.Fatal(err)
			}
			if main, ok := Format.MainFile(samples); !ok || main != par {
				t.Errorf("the samples go with %q", main)
			}
			c.CheckFile(t, Format, par)
		})
	}
}

func TestHalfOfAPair(t *testing.T) {
	readertest.Check(t, Format, []readertest.Case{
		{Name: "settings alone", Content: string(par2(3, 2)), Refusal: "needs its samples, recording.dat"},
	})
	if _, ok := Format.MainFile(readertest.Write(t, "a.dat", "0 1\n")); ok {
		t.Error("a .dat file with no settings is taken for LGraph's")
	}
}

func FuzzPar(f *testing.F) {
	f.Add(par1("2571090,1618190", 223))
	f.Add(par1Extended())
	f.Add(par2(3, 2)[:300])
	f.Fuzz(func(t *testing.T, par []byte) {
		header, _, err := parsePar(new(reader.File), par)
		if err == nil && len(header.Channels) != int(le.Uint16(par[65:])) {
			t.Errorf("accepted as %+v", header)
		}
	})
}
