package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCalibrateMatchesNIST(t *testing.T) {
	for _, c := range []struct {
		file, degree string
		certified    []float64
	}{
		{"nist/Norris.dat", "1", []float64{-0.262323073774029, 1.00211681802045}},
		{"nist/Pontius.dat", "2", []float64{6.73565789473684e-4, 7.32059160401003e-7, -3.16081871345029e-15}},
	} {
		text, err := os.ReadFile(public(t, c.file))
		ok(t, err)
		table := "reading load\n" + strings.Join(strings.Split(string(text), "\n")[60:], "\n")
		got := ask(t, "calibrate", write(t, "nist.txt", table), "--degree", c.degree).Coefficients
		for i, want := range c.certified {
			near(t, c.file, got[i], want, 1e-10*math.Abs(want))
		}
	}
}

func TestCalibrate(t *testing.T) {
	a := ask(t, "calibrate", write(t, "c.csv", "Load (kgf);Reading\n0;1,5\n100;11,30665\n200;21,1133\n"))
	near(t, "zero", a.Coefficients[0], 1.5, 1e-9)
	near(t, "sensitivity", a.Coefficients[1], 0.01, 1e-12)
	refused(t, 1, []string{"too few levels"}, "calibrate", write(t, "c.csv", "load,reading\n5,1\n5,2\n"))
	refused(t, 1, []string{"row 3", "column reading", "empty"}, "calibrate", write(t, "c.csv", "load,reading\n0,1\n5,\n9,3\n"))
}

func TestTracePublicRecordings(t *testing.T) {
	for _, c := range []struct {
		file         string
		rate         float64 // 0 if the rows are uneven
		samples      int64
		first, means []float64
		tolerance    float64
	}{
		{"turning-lvm/f416_a100.lvm", 10000, 65000, []float64{5.716786, -6.452085, -15.916761, -0.829607}, []float64{163.4655, 185.0945, 457.8119, -0.020576}, 5e-5},
		{"dynoware/6-n6000f300ap3ae25.csv", 10000, 10001, []float64{72.6013, -209.473, 82.6721}, []float64{63.0178, -39.7970, 55.7214}, 5e-5},
		{"dynoware/6-n6000f900ap3ae25.csv", 10000, 10001, []float64{341.217, -154.358, 109.497}, []float64{137.6731, -71.6049, 82.5741}, 5e-5},
		{"dynoware/6-n6000f1500ap3ae25.csv", 10000, 10001, []float64{297.821, 65.1855, 44.0369}, []float64{210.7392, -78.4868, 83.5039}, 5e-5},
		{"lgraph/02.03.16_#0073_LGraph2.dat", 1e6, 50000, []float64{294, 291}, []float64{517.640, 256.290}, 5e-4},
		{"lgraph/_0033_E-2010_4R235953.par", 2.5e6, 250000, []float64{-39, 37, -41, -42}, []float64{515.522, 596.297, 182.906, 214.716}, 5e-4},
		{"lgraph/15.06.06_45_lgraph1_oldpar.par", 625000, 30000, []float64{-2, -96, -47, -43}, []float64{-93.110, 335.724, -99.557, -113.673}, 5.1e-4},
		{"lgraph/28.07.11_09_lgraph1_newpar.par", 625000, 50000, []float64{1, -64, -42, -107}, []float64{405.081, -192.084, -134.424, -135.950}, 5e-4},
		{"lvm/short.lvm", 25600, 10, []float64{0.914018, 1.204792}, []float64{0.691714, 1.213871}, 6e-7},
		{"lvm/multi_time_column.lvm", 51200, 3, []float64{-0.035229, 0.532608}, []float64{-0.034767, 0.501047}, 6e-7},
		{"lvm/no_decimal_separator.lvm", 4000, 4, []float64{-0.008807, -0.028189, 0.021503}, []float64{0.003119, -0.023484, 0.003563}, 6e-7},
		{"lvm/with_empty_fields.lvm", 1000, 7, []float64{-0.011923, 7.254639, -0.011923}, []float64{-0.014252, 7.252546, -0.014252}, 6e-7},
		{"lvm/with_comments.lvm", 0, 9, []float64{1.833787, 5.479238, 0}, []float64{1.695239, 5.429610, 79.841456}, 6e-7},
		{"tdms/raw1.tdms", 50000, 2000, []float64{-0.184027}, []float64{0.064708, 0.909788, 1.737600, 2.574797, 3.379743, 4.157383, 4.904163}, 6e-7},
		{"tdms/big_endian.tdms", 1000, 3500, []float64{0, 0}, []float64{0.026405, 0.007031}, 6e-7},
		{"wav/test-8000Hz-le-3ch-5S-24bit.wav", 8000, 5, []float64{-8388608, -8388607, -2}, []float64{-0.2, 0, 0}, 1e-6},
		{"wav/test-48000Hz-2ch-64bit-float-le-wavex.wav", 48000, 480, []float64{0, 0}, []float64{0.051844, 0.051844}, 6e-7},
	} {
		a := ask(t, "trace", public(t, c.file))
		filled := 0
		for _, channel := range a.Channels {
			if channel.Mean == nil {
				continue
			}
			if filled < len(c.first) {
				near(t, c.file+" first", *channel.First, c.first[filled], 6e-7)
			}
			near(t, c.file+" mean", *channel.Mean, c.means[filled], c.tolerance)
			filled++
		}
		if hasCut := string(a.Cuts) != "[]"; c.rate > 0 && a.Rate != c.rate || a.Samples != c.samples || filled != len(c.means) || hasCut != strings.HasPrefix(c.file, "turning") {
			t.Errorf("%s: %g Hz, %d samples, %d channels, cuts %s", c.file, a.Rate, a.Samples, filled, a.Cuts)
		}
	}
	if c := ask(t, "trace", public(t, "lvm/with_empty_fields.lvm")).Channels; len(c) != 7 || c[2].Mean != nil || c[6].Name != "Dev0/Ai0 1" || c[6].Mean == nil {
		t.Errorf("empty cells shifted a column or became 0: %+v", c)
	}
}

func TestRealTurningCut(t *testing.T) {
	var cuts []struct {
		Start, End float64
		Forces     map[string]struct{ Mean float64 }
	}
	file := public(t, "turning-lvm/f416_a100.lvm")
	if ok(t, json.Unmarshal(ask(t, "trace", file).Cuts, &cuts)); len(cuts) != 1 {
		t.Fatalf("%d cuts, want 1", len(cuts))
	}
	near(t, "start", cuts[0].Start, 1.034, 0.03)
	near(t, "end", cuts[0].End, 5.158, 0.03)
	for name, want := range map[string]float64{"Fx": 241.369, "Fy": 283.969, "Fz": 731.318} {
		near(t, name, cuts[0].Forces[name].Mean, want, want/100)
	}
	path := filepath.Join(t.TempDir(), "s.cutlab")
	ask(t, "import", path, file)
	refused(t, 1, []string{"no forces"}, "fit", path) // its forces are labelled Volts
	ask(t, "import", path, file, public(t, "lgraph"), "--newtons")
	if a := ask(t, "check", path); !a.OK || string(a.Cuts) != "2" || len(a.Recordings) != 6 || a.Recordings[0].Samples != 65000 {
		t.Errorf("check: %+v", a)
	}
}

func TestCutOffTDMS(t *testing.T) {
	content, err := os.ReadFile(public(t, "tdms/big_endian.tdms"))
	ok(t, err)
	a := ask(t, "trace", write(t, "short.tdms", string(content[:len(content)-1001])))
	if a.Samples != 3500-126 || !strings.Contains(a.Warnings[0], "cut off") { // 1001 bytes reach into 126 values of 8 bytes
		t.Errorf("%d samples, %q", a.Samples, a.Warnings)
	}
}

func TestScaleAtIndexZero(t *testing.T) {
	content, err := os.ReadFile(public(t, "tdms/raw1.tdms"))
	ok(t, err)
	a := ask(t, "trace", write(t, "zero.tdms", strings.ReplaceAll(string(content), "NI_Scale[1]", "NI_Scale[0]")))
	near(t, "first value", *a.Channels[0].First, -0.184027, 6e-7)
	unknown := strings.NewReplacer("Linear_Slope", "Bridge_Slope", "\x06\x00\x00\x00Linear", "\x06\x00\x00\x00Strain").Replace(string(content))
	refused(t, 1, []string{"scale"}, "trace", write(t, "strain.tdms", unknown))
}
