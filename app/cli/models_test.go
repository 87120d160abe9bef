package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// modelJSON is the JSON of a command.
type modelJSON []byte

// model runs a command that must succeed, with some arguments after its line.
func model(t *testing.T, line string, more ...string) modelJSON {
	t.Helper()
	code, out, errs := run(t, slices.Concat(strings.Fields(line), more, []string{"--json"})...)
	if code != 0 {
		t.Fatalf("%s: exit %d: %s", line, code, errs)
	}
	return modelJSON(out)
}

// at returns the JSON at a path, in which a slash goes down into an object. It is empty if there is none.
func (j modelJSON) at(path string) string {
	value := json.RawMessage(j)
	for name := range strings.SplitSeq(path, "/") {
		var object map[string]json.RawMessage
		_ = json.Unmarshal(value, &object) // what is missing fails the caller's check
		value = object[name]
	}
	return string(value)
}

// numbers is the values that are wanted, by their paths.
type numbers map[string]float64

// expect checks that each number is within a share of the wanted one, and returns the largest share missed by.
func (j modelJSON) expect(t *testing.T, share float64, want numbers) (worst float64) {
	t.Helper()
	for path, value := range want {
		got := math.NaN()
		err := json.Unmarshal([]byte(j.at(path)), &got)
		miss := math.Abs(got - value)
		if err != nil || !(miss <= share*math.Abs(value)) {
			t.Errorf("%s is %s, want %.12g", path, j.at(path), value)
		}
		if value != 0 {
			worst = max(worst, miss/math.Abs(value))
		}
	}
	return worst
}

func (j modelJSON) warnings(t *testing.T) string {
	t.Helper()
	var warnings []string
	ok(t, json.Unmarshal([]byte(j.at("warnings")), &warnings))
	return strings.Join(warnings, " ")
}

func (j modelJSON) expectWarning(t *testing.T, words string) {
	t.Helper()
	if warnings := j.warnings(t); !strings.Contains(warnings, words) {
		t.Errorf("no warning of %q in %q", words, warnings)
	}
}

const (
	chipLine      = "chip --mass 500 --density 7.85 --depth 1 --feed 0.35 --length 80 --rake 10"
	vibrationLine = "vibration --diameter 60 --rpm 600 --feed 0.15 --chip-length 40 --compression 2.2"
	steadyLine    = "thermal steady --thickness 0.2 --width 2.8 --wear 0.3 --rake 10 --wedge 72 --compression 2.2 " +
		"--speed 100 --cutting-force 1100 --thrust-force 500 --flank-friction 100 " +
		"--work-conductivity 40 --tool-conductivity 27 --work-diffusivity 8"
	cycleLine   = "thermal cycle --cut-time 0.06 --idle-time 0.19 --aspect 5 --fourier-rate 6.5"
	forcesLine  = "edge forces --radius 0.08 --thickness 0.08 --width 2.5 --rake 0 --shear-stress 600 --friction 0.72"
	turningLine = "edge turning --diameter 65 --allowance 1 --feed 1 --rpm 120 --sensor-angle 180 --radius 0.08"
)

func TestCalculatorsGiveTheReferenceValues(t *testing.T) {
	const forceUnit = 600 * 2.5 * 0.08 // k·b·ρ of forcesLine, in N
	cases := []struct {
		line string
		want numbers
	}{
		{
			chipLine,
			numbers{"compression": 2.2748, "shear_angle": 25.112},
		},
		{
			"chip thickness --chip-thickness 0,65 --notch 0.1 --thickness 0.25 --rake 0",
			numbers{"compression": 2.4, "continuity": 0.8},
		},
		{
			"chip model --rake -10 --plan-angle 10",
			numbers{"published": 1.9182},
		},
		{
			vibrationLine,
			numbers{
				"cycles":                  2,
				"frequency":               28,
				"chip_length":             30.6,
				"amplitude":               0.075,
				"max_thickness":           0.1875,
				"simulated/max_thickness": 0.1875,
			},
		},
		{
			vibrationLine + " --asymmetry 1/3",
			numbers{"frequency": 27.5, "max_thickness": 0.2},
		},
		{
			steadyLine,
			numbers{
				"rake":  528.1,
				"flank": 272.0,
				"mean":  474.4,
				"q2T":   100 * (100.0 / 60) / (2.8 * 0.3), // F·V/(b·h) in W/mm², which is MW/m²
			},
		},
		{
			cycleLine,
			numbers{"settled": 0.2924, "mean": 0.5422, "exact": 0.3705},
		},
		{
			cycleLine + " --idle-time 0",
			numbers{"mean": 1, "exact": 1},
		},
		{
			"thermal milling --speed 94.24778",
			numbers{"cut_time": 0.059505, "idle_time": 0.190495},
		},
		{
			"thermal milling --speed 94.24778 --cut-width 125 --wear 0",
			numbers{"cut_time": 0.125, "q2": 0},
		},
		{
			forcesLine,
			numbers{
				"Pz":            569.49,
				"Py":            460.16,
				"Qz":            1.2672 * forceUnit,
				"Qy":            2.3562 * forceUnit,
				"compression":   2.8125,
				"residual/Py":   252.27,
				"min_thickness": 0.3802 * 0.08,
			},
		},
		{
			forcesLine + " --radius 0",
			numbers{"Pz": 3.4785 * forceUnit, "Qz": 0, "compression": 2.4785},
		},
		{
			forcesLine + " --path 0.04",
			numbers{"bulge/Pz": 4.0506 * forceUnit, "bulge/Py": 3.6662 * forceUnit},
		},
		{
			forcesLine + " --thickness 0",
			numbers{"Pz": 209.84},
		},
	}
	for _, c := range cases {
		t.Run(c.line, func(t *testing.T) { model(t, c.line).expect(t, 2e-4, c.want) })
	}
}

func TestListsAndMissingValuesInJSON(t *testing.T) {
	var heatLeft []float64
	ok(t, json.Unmarshal([]byte(model(t, cycleLine).at("x")), &heatLeft))
	near(t, "the third x", heatLeft[2], 0.1358, 1e-4)

	if got := model(t, forcesLine+" --thickness 0").at("compression"); got != "null" {
		t.Errorf("the compression of no chip is %s", got)
	}
}

func TestTheHighestSpeedReachesTheLimit(t *testing.T) {
	highest := model(t, "thermal milling --limit 400").at("highest_speed")
	model(t, "thermal milling --speed "+highest).expect(t, 1e-6, numbers{"edge_temperature": 400})
}

func TestCalculatorsRefuseByName(t *testing.T) {
	cases := []struct{ line, flag, value string }{
		{chipLine, "--mass", "0"},
		{chipLine, "--mass", "10"},
		{chipLine, "--rake", "95"},
		{vibrationLine, "--asymmetry", "-1"},
		{vibrationLine, "--rpm", "1/0"},
		{steadyLine, "--wedge", "85"},
		{steadyLine, "--wear", "-0.1"},
		{steadyLine, "--thrust-force", "5000"},
		{"thermal milling", "--cut-width", "126"},
		{"thermal milling", "--plan-angle", "0"},
		{cycleLine, "--idle-time", "-1"},
		{forcesLine, "--friction", "1.1"},
		{forcesLine, "--rake", "-20"},
		{forcesLine, "--rake", "31"},
		{forcesLine, "--kept", "0"},
		{forcesLine, "--width", "1e300"},
	}
	for _, c := range cases {
		refused(t, exitFault, []string{c.flag + ":"}, append(strings.Fields(c.line), c.flag, c.value)...)
	}
}

func TestMistakesInAModelsUsage(t *testing.T) {
	mistakes := []string{
		"chip --mass 500",
		chipLine + " --mass NaN",
		"thermal",
		"edge nothing",
		turningLine,
		turningLine + " pass.csv --map Fx=a",
		"plan ccd",
		"plan b4 --factor V=60",
		"plan other",
	}
	for _, line := range mistakes {
		refused(t, exitUsage, nil, strings.Fields(line)...)
	}
}

func TestCalculatorsWarnOutsideTheirRange(t *testing.T) {
	cases := []struct{ line, words string }{
		{vibrationLine + " --feed 0.5", "S = 0.5"},
		{steadyLine + " --width 30", "b/l"},
		{forcesLine + " --thickness 0.2", "a = ρ"},
		{forcesLine + " --rake 30 --thickness 0.4", "45°"},
		{forcesLine + " --roughness 50", "no chip"},
		{forcesLine + " --speed 600", "10 m/s"},
	}
	for _, c := range cases {
		model(t, c.line).expectWarning(t, c.words)
	}

	for _, line := range []string{chipLine, vibrationLine, steadyLine, cycleLine, forcesLine} {
		if warnings := model(t, line).warnings(t); warnings != "" {
			t.Errorf("%s: %s", line, warnings)
		}
	}
}

func TestMeasuredTemperaturesAreNeverGuessed(t *testing.T) {
	deviation := func(table string) string {
		return model(t, "thermal milling --measured", write(t, "measured.csv", table)).at("deviation")
	}
	clean := deviation("speed,temperature\n120,400\n")
	converted := deviation("№;V (m/s);Temperature, °C\n1;2;400\n")
	if converted != clean || clean == "" {
		t.Errorf("the deviation is %s, and from the clean file %s", converted, clean)
	}

	unclear := []struct{ table, words string }{
		{"velocity,temperature\n120,400\n", "velocity"},
		{"speed,temperature (K)\n120,673\n", "“K”"},
		{"speed,temperature\n", "empty"},
	}
	for _, c := range unclear {
		refused(t, exitFault, []string{c.words}, "thermal", "milling", "--measured", write(t, "c.csv", c.table))
	}
}

func TestMotionIsExported(t *testing.T) {
	path := filepath.Join(t.TempDir(), "motion.csv")
	model(t, vibrationLine, "--out", path)
	content, err := os.ReadFile(path)
	ok(t, err)

	// The advance takes 1/14 of a revolution of 0.1 s, and the cycle 1/28 s.
	rows := []string{
		"\n0,0,-0.075,-0.075,",
		"\n0.007142857143,25.714285714286,0.075,",
		"\n0.035714285714,",
	}
	for _, row := range rows {
		if !strings.Contains(string(content), row) {
			t.Errorf("no row %q", row)
		}
	}
}
