package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// publicRecordings have their values as other programs read them.
var publicRecordings = []struct {
	file         string
	rate         float64 // 0 if the rows are uneven
	samples      int64
	first, means []float64 // of the channels that are not empty
	tolerance    float64   // of the means
}{
	{
		file:      "turning-lvm/f416_a100.lvm",
		rate:      10000,
		samples:   65000,
		first:     []float64{5.716786, -6.452085, -15.916761, -0.829607},
		means:     []float64{163.4655, 185.0945, 457.8119, -0.020576},
		tolerance: 5e-5,
	},
	{
		file:      "dynoware/6-n6000f300ap3ae25.csv",
		rate:      10000,
		samples:   10001,
		first:     []float64{72.6013, -209.473, 82.6721},
		means:     []float64{63.0178, -39.7970, 55.7214},
		tolerance: 5e-5,
	},
	{
		file:      "dynoware/6-n6000f900ap3ae25.csv",
		rate:      10000,
		samples:   10001,
		first:     []float64{341.217, -154.358, 109.497},
		means:     []float64{137.6731, -71.6049, 82.5741},
		tolerance: 5e-5,
	},
	{
		file:      "dynoware/6-n6000f1500ap3ae25.csv",
		rate:      10000,
		samples:   10001,
		first:     []float64{297.821, 65.1855, 44.0369},
		means:     []float64{210.7392, -78.4868, 83.5039},
		tolerance: 5e-5,
	},
	{
		file:      "lgraph/02.03.16_#0073_LGraph2.dat",
		rate:      1e6,
		samples:   50000,
		first:     []float64{294, 291},
		means:     []float64{517.640, 256.290},
		tolerance: 5e-4,
	},
	{
		file:      "lgraph/_0033_E-2010_4R235953.par",
		rate:      2.5e6,
		samples:   250000,
		first:     []float64{-39, 37, -41, -42},
		means:     []float64{515.522, 596.297, 182.906, 214.716},
		tolerance: 5e-4,
	},
	{
		file:      "lgraph/15.06.06_45_lgraph1_oldpar.par",
		rate:      625000,
		samples:   30000,
		first:     []float64{-2, -96, -47, -43},
		means:     []float64{-93.110, 335.724, -99.557, -113.673},
		tolerance: 5.1e-4,
	},
	{
		file:      "lgraph/28.07.11_09_lgraph1_newpar.par",
		rate:      625000,
		samples:   50000,
		first:     []float64{1, -64, -42, -107},
		means:     []float64{405.081, -192.084, -134.424, -135.950},
		tolerance: 5e-4,
	},
	{
		file:      "lvm/short.lvm",
		rate:      25600,
		samples:   10,
		first:     []float64{0.914018, 1.204792},
		means:     []float64{0.691714, 1.213871},
		tolerance: 6e-7,
	},
	{
		file:      "lvm/multi_time_column.lvm",
		rate:      51200,
		samples:   3,
		first:     []float64{-0.035229, 0.532608},
		means:     []float64{-0.034767, 0.501047},
		tolerance: 6e-7,
	},
	{
		file:      "lvm/no_decimal_separator.lvm",
		rate:      4000,
		samples:   4,
		first:     []float64{-0.008807, -0.028189, 0.021503},
		means:     []float64{0.003119, -0.023484, 0.003563},
		tolerance: 6e-7,
	},
	{
		file:      "lvm/with_empty_fields.lvm",
		rate:      1000,
		samples:   7,
		first:     []float64{-0.011923, 7.254639, -0.011923},
		means:     []float64{-0.014252, 7.252546, -0.014252},
		tolerance: 6e-7,
	},
	{
		file:      "lvm/with_comments.lvm",
		rate:      0,
		samples:   9,
		first:     []float64{1.833787, 5.479238, 0},
		means:     []float64{1.695239, 5.429610, 79.841456},
		tolerance: 6e-7,
	},
	{
		file:      "tdms/raw1.tdms",
		rate:      50000,
		samples:   2000,
		first:     []float64{-0.184027},
		means:     []float64{0.064708, 0.909788, 1.737600, 2.574797, 3.379743, 4.157383, 4.904163},
		tolerance: 6e-7,
	},
	{
		file:      "tdms/big_endian.tdms",
		rate:      1000,
		samples:   3500,
		first:     []float64{0, 0},
		means:     []float64{0.026405, 0.007031},
		tolerance: 6e-7,
	},
	{
		file:      "wav/test-8000Hz-le-3ch-5S-24bit.wav",
		rate:      8000,
		samples:   5,
		first:     []float64{-8388608, -8388607, -2},
		means:     []float64{-0.2, 0, 0},
		tolerance: 1e-6,
	},
	{
		file:      "wav/test-48000Hz-2ch-64bit-float-le-wavex.wav",
		rate:      48000,
		samples:   480,
		first:     []float64{0, 0},
		means:     []float64{0.051844, 0.051844},
		tolerance: 6e-7,
	},
}

func TestTracePublicRecordings(t *testing.T) {
	for _, c := range publicRecordings {
		a := traced(t, public(t, c.file))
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

		wrongRate := c.rate > 0 && a.Rate != c.rate
		wantsCut := strings.HasPrefix(c.file, "turning")
		if wrongRate || a.Samples != c.samples || filled != len(c.means) || (len(a.Cuts) > 0) != wantsCut {
			t.Errorf("%s: %g Hz, %d samples, %d channels, cuts %+v", c.file, a.Rate, a.Samples, filled, a.Cuts)
		}
	}

	t.Logf("%d public recordings are compared", len(publicRecordings))

	c := traced(t, public(t, "lvm/with_empty_fields.lvm")).Channels
	if len(c) != 7 || c[2].Mean != nil || c[6].Name != "Dev0/Ai0 1" || c[6].Mean == nil {
		t.Errorf("empty cells shifted a column or became 0: %+v", c)
	}
}

func TestRealTurningCut(t *testing.T) {
	file := public(t, "turning-lvm/f416_a100.lvm")
	cuts := traced(t, file).Cuts
	if len(cuts) != 1 {
		t.Fatalf("%d cuts, want 1", len(cuts))
	}
	t.Logf("the cut lasts from %.3f to %.3f s", cuts[0].Start, cuts[0].End)
	near(t, "start", cuts[0].Start, 1.034, 0.03)
	near(t, "end", cuts[0].End, 5.158, 0.03)
	for name, want := range map[string]float64{"Fx": 241.369, "Fy": 283.969, "Fz": 731.318} {
		got := cuts[0].Forces[name].Mean
		t.Logf("%s = %.1f N, %+.2f %% from the reference", name, got, 100*(got/want-1))
		near(t, name, got, want, want/100)
	}

	path := filepath.Join(t.TempDir(), "s.cutlab")
	ask(t, "import", path, file)
	refused(t, 1, []string{"no forces"}, "fit", path) // its forces are labelled Volts
	ask(t, "import", path, file, public(t, "lgraph"), "--newtons", "--again")
	a := ask(t, "check", path)
	if !a.OK || string(a.Cuts) != "2" || len(a.Recordings) != 6 || a.Recordings[0].Samples != 65000 {
		t.Errorf("check: %+v", a)
	}
}

func TestCutOffTDMS(t *testing.T) {
	content, err := os.ReadFile(public(t, "tdms/big_endian.tdms"))
	ok(t, err)
	const lostBytes, lostValues = 1001, 126 // of 8 bytes each
	a := traced(t, write(t, "short.tdms", string(content[:len(content)-lostBytes])))
	if a.Samples != 3500-lostValues || !strings.Contains(a.Warnings[0], "cut off") {
		t.Errorf("%d samples, %q", a.Samples, a.Warnings)
	}
}

func TestScaleAtIndexZero(t *testing.T) {
	content, err := os.ReadFile(public(t, "tdms/raw1.tdms"))
	ok(t, err)
	a := traced(t, write(t, "zero.tdms", strings.ReplaceAll(string(content), "NI_Scale[1]", "NI_Scale[0]")))
	near(t, "first value", *a.Channels[0].First, -0.184027, 6e-7)

	toBridge := strings.NewReplacer("Linear_Slope", "Bridge_Slope", "\x06\x00\x00\x00Linear", "\x06\x00\x00\x00Strain")
	refused(t, 1, []string{"scale"}, "trace", write(t, "strain.tdms", toBridge.Replace(string(content))))
}
