package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"
)

// field is a number, an object or a list in a command's JSON.
type field struct{ json.RawMessage }

func model(t *testing.T, line string, more ...string) field {
	t.Helper()
	code, out, errs := run(t, append(append(strings.Fields(line), more...), "--json")...)
	if code != 0 {
		t.Fatalf("%s: exit %d: %s", line, code, errs)
	}
	return field{[]byte(out)}
}

// expect checks numbers by their names, in which a slash goes down into an object.
func (f field) expect(t *testing.T, tolerance float64, want map[string]float64) {
	t.Helper()
	for path, value := range want {
		at := f.RawMessage
		for name := range strings.SplitSeq(path, "/") {
			var object map[string]json.RawMessage
			ok(t, json.Unmarshal(at, &object))
			at = object[name]
		}
		got := math.NaN()
		if err := json.Unmarshal(at, &got); err != nil || !(math.Abs(got-value) <= tolerance*math.Abs(value)) {
			t.Errorf("%s is %s, want %.12g", path, at, value)
		}
	}
}

func (f field) warns(t *testing.T, words string, want bool) {
	t.Helper()
	var a answer
	if ok(t, json.Unmarshal([]byte(f.only("warnings")), &a.Warnings)); strings.Contains(strings.Join(a.Warnings, " "), words) != want {
		t.Errorf("a warning of %q should be %t: %q", words, want, a.Warnings)
	}
}

func (f field) only(name string) string {
	var object map[string]json.RawMessage
	_ = json.Unmarshal(f.RawMessage, &object) // a missing field fails the caller's check
	return string(object[name])
}

const (
	chipLine      = "chip --mass 500 --density 7.85 --depth 1 --feed 0.35 --length 80 --rake 10"
	vibrationLine = "vibration --diameter 60 --rpm 600 --feed 0.15 --chip-length 40 --compression 2.2"
	steadyLine    = "thermal steady --thickness 0.2 --width 2.8 --wear 0.3 --rake 10 --wedge 72 --compression 2.2 --speed 100 --cutting-force 1100 --thrust-force 500 " +
		"--flank-friction 100 --work-conductivity 40 --tool-conductivity 27 --work-diffusivity 8"
	cycleLine   = "thermal cycle --cut-time 0.06 --idle-time 0.19 --aspect 5 --fourier-rate 6.5"
	forcesLine  = "edge forces --radius 0.08 --thickness 0.08 --width 2.5 --rake 0 --shear-stress 600 --friction 0.72"
	turningLine = "edge turning --diameter 65 --allowance 1 --feed 1 --rpm 120 --sensor-angle 180 --radius 0.08"
)

func TestCalculatorsGiveTheReferenceValues(t *testing.T) {
	for line, want := range map[string]map[string]float64{
		chipLine: {"compression": 2.2748, "shear_angle": 25.112},
		"chip thickness --chip-thickness 0,65 --notch 0.1 --thickness 0.25 --rake 0": {"compression": 2.4, "continuity": 0.8},
		"chip model --rake -10 --plan-angle 10":                                      {"published": 1.9182},
		vibrationLine:                                                                {"cycles": 2, "frequency": 28, "chip_length": 30.6, "amplitude": 0.075, "max_thickness": 0.1875, "simulated/max_thickness": 0.1875},
		vibrationLine + " --asymmetry 1/3":                                           {"frequency": 27.5, "max_thickness": 0.2},
		steadyLine:                                                                   {"rake": 528.1, "flank": 272.0, "mean": 474.4},
		cycleLine:                                                                    {"settled": 0.2924, "mean": 0.5422, "exact": 0.3705},
		cycleLine + " --idle-time 0":                                                 {"mean": 1, "exact": 1},
		"thermal milling --speed 94.24778":                                           {"cut_time": 0.059505, "idle_time": 0.190495},
		"thermal milling --speed 94.24778 --cut-width 125 --wear 0":                  {"cut_time": 0.125, "q2": 0},
		forcesLine:                    {"Pz": 569.49, "Py": 460.16, "Qz": 1.2672 * 120, "Qy": 2.3562 * 120, "compression": 2.8125, "residual/Py": 252.27, "min_thickness": 0.3802 * 0.08},
		forcesLine + " --radius 0":    {"Pz": 3.4785 * 120, "Qz": 0, "compression": 2.4785},
		forcesLine + " --path 0.04":   {"bulge/Pz": 4.0506 * 120, "bulge/Py": 3.6662 * 120},
		forcesLine + " --thickness 0": {"Pz": 209.84},
	} {
		t.Run(line, func(t *testing.T) { model(t, line).expect(t, 2e-4, want) })
	}
	var x []float64
	ok(t, json.Unmarshal([]byte(model(t, cycleLine).only("x")), &x))
	near(t, "the third x", x[2], 0.1358, 1e-4)
	if got := model(t, forcesLine+" --thickness 0").only("compression"); got != "null" {
		t.Errorf("the compression of no chip is %s", got)
	}
	highest := model(t, "thermal milling --limit 400").only("highest_speed")
	model(t, "thermal milling --speed "+highest).expect(t, 1e-6, map[string]float64{"edge_temperature": 400})
}

func TestCalculatorsRefuseByNameAndWarn(t *testing.T) {
	for line, flag := range map[string]string{
		chipLine + " --mass 0": "mass", chipLine + " --mass 10": "mass", chipLine + " --rake 95": "rake", vibrationLine + " --asymmetry -1": "asymmetry", vibrationLine + " --rpm 1/0": "rpm",
		steadyLine + " --wedge 85": "wedge", steadyLine + " --wear -0.1": "wear", steadyLine + " --thrust-force 5000": "thrust-force", "thermal milling --cut-width 126": "cut-width",
		"thermal milling --plan-angle 0": "plan-angle", cycleLine + " --idle-time -1": "idle-time", forcesLine + " --friction 1.1": "friction", forcesLine + " --rake -20": "rake",
		forcesLine + " --rake 31": "rake", forcesLine + " --kept 0": "kept", forcesLine + " --width 1e300": "width",
	} {
		refused(t, 1, []string{"--" + flag + ":"}, strings.Fields(line)...)
	}
	for _, line := range []string{"chip --mass 500", chipLine + " --mass NaN", "thermal", "edge nothing", turningLine, "plan ccd", "plan b4 --factor V=60", "plan other"} {
		refused(t, 2, nil, strings.Fields(line)...)
	}
	for line, words := range map[string]string{
		vibrationLine + " --feed 0.5": "S = 0.5", steadyLine + " --width 30": "b/l", forcesLine + " --thickness 0.2": "a = ρ", forcesLine + " --rake 30 --thickness 0.4": "45°",
		forcesLine + " --roughness 50": "no chip", forcesLine + " --speed 600": "10 m/s",
	} {
		model(t, line).warns(t, words, true)
	}
	for _, line := range []string{chipLine, vibrationLine, steadyLine, cycleLine, forcesLine} {
		model(t, line).warns(t, " ", false)
	}
}

func TestPlanToSurface(t *testing.T) {
	_, table, _ := run(t, strings.Fields("plan ccd --factor V=80:160 --factor x=-1:1 --centre 3 --repeats 2 --seed 5")...)
	lines := strings.Split(strings.TrimSpace(table), "\n")
	if len(lines) != 1+2*(4+4+3) || lines[0] != "run,V,x,y" || strings.HasPrefix(lines[1], "1,80,-1,") && strings.HasPrefix(lines[2], "2,160,-1,") {
		t.Fatalf("the plan:\n%s", table)
	}
	for i, line := range lines[1:] {
		var number int
		var v, x float64
		_, err := fmt.Sscanf(line, "%d,%g,%g,", &number, &v, &x)
		ok(t, err)
		lines[i+1] += fmt.Sprint(3 - 0.02*v + 0.5*x + 0.004*v*x + 0.0001*v*v + x*x)
	}
	model(t, "surface --response y", write(t, "filled.csv", strings.Join(lines, "\n"))).expect(t, 1e-9,
		map[string]float64{"terms/1": 3, "terms/V": -0.02, "terms/x": 0.5, "terms/V*x": 0.004, "terms/V^2": 0.0001, "terms/x^2": 1, "r2": 1, "lowest/levels/V": 109.375})
	for line, want := range map[string]int{"plan lab": 16, "plan b4": 24, "plan factorial --factor a=0:1 --factor b=0:1 --levels 3": 9} {
		if got := strings.Count(model(t, line).only("runs"), "{"); got != want {
			t.Errorf("%s has %d runs, want %d", line, got, want)
		}
	}
	model(t, "plan ccd --factor S=0.1:0.9 --factor V=80:90").warns(t, "axial points of S", true)
	corners := write(t, "corners.csv", "V;S;Ra\n60;0,1;2\n200;0,1;1,5\n60;0,5;6\n200;0,5;5\n130;0,3;3\n")
	refused(t, 1, []string{"V^2, S^2"}, "surface", corners, "--response", "Ra", "--model", "quadratic")
	model(t, "surface --response Ra", corners).warns(t, "V^2, S^2", true)
	refused(t, 1, []string{"row 3", "column S"}, "surface", write(t, "bad.csv", "V,S,Ra\n1,2,3\n2,two,4\n3,5,6\n"), "--response", "Ra")
}

// The coefficients are those of Myers, Montgomery and Anderson-Cook, as the rsm package's vignette prints them.
func TestSurfaceMatchesThePublishedComposite(t *testing.T) {
	line := "surface " + public(t, "ccd/ChemReact.csv") + " --response Yield --model quadratic --factor Time=80:90 --factor Temp=170:180"
	model(t, line+" --block Block").expect(t, 1e-6, map[string]float64{"coded/1/value": 84.095427, "blocks/B2": -4.457530, "coded/Time/value": 0.932541,
		"coded/Temp/value": 0.577712, "coded/Time*Temp/value": 0.125, "coded/Time^2/value": -1.308555, "coded/Temp^2/value": -0.933442})
	model(t, line).expect(t, 1e-6, map[string]float64{"coded/1/value": 81.866214, "terms/Time^2": -1.308163 / 25, "terms/Temp^2": -0.933049 / 25, "terms/Time*Temp": 0.125 / 25})
}

func TestSurfaceMatchesNIST(t *testing.T) {
	for name, want := range map[string]map[string]float64{
		"Norris.dat linear":     {"terms/1": -0.262323073774029, "terms/x": 1.00211681802045},
		"Pontius.dat quadratic": {"terms/1": 6.73565789473684e-4, "terms/x": 7.32059160401003e-7, "terms/x^2": -3.16081871345029e-15},
	} {
		file, order, _ := strings.Cut(name, " ")
		content, err := os.ReadFile(public(t, "nist/"+file))
		ok(t, err)
		model(t, "surface --response y --model "+order, write(t, "nist.txt", "y x\n"+strings.Join(strings.Split(string(content), "\n")[60:], "\n"))).expect(t, 1e-10, want)
	}
}

func TestRadiusFromEachKindOfFile(t *testing.T) {
	deep, shallow := image.NewGray16(image.Rect(0, 0, 64, 400)), image.NewGray(image.Rect(0, 0, 64, 400))
	for y := range 400 {
		u := min(max((float64(y)-200)/160, -math.Sqrt2/2), math.Sqrt2/2)
		for x := range 64 {
			g := 100/math.Sqrt(1-u*u) + 40*u
			deep.SetGray16(x, y, color.Gray16{Y: uint16(300 * g)})
			shallow.SetGray(x, y, color.Gray{Y: uint8(g + 0.5)})
		}
	}
	for name, encode := range map[string]func(io.Writer) error{
		"16.png": func(w io.Writer) error { return png.Encode(w, deep) }, "16.tif": func(w io.Writer) error { return tiff.Encode(w, deep, &tiff.Options{Compression: tiff.Deflate}) },
		"8.bmp": func(w io.Writer) error { return bmp.Encode(w, shallow) }, "8.jpg": func(w io.Writer) error { return jpeg.Encode(w, shallow, &jpeg.Options{Quality: 95}) },
	} {
		var file bytes.Buffer
		ok(t, encode(&file))
		model(t, "edge radius --scale-x 2 --scale-y 0.5", write(t, name, file.String())).expect(t, map[byte]float64{'1': 2e-4, '8': 0.01}[name[0]], map[string]float64{"radius": 80.61, "strips": 4})
		refused(t, 1, []string{name}, "edge", "radius", "--scale-y", "1", write(t, name, file.String()[:file.Len()/2]))
	}
	const points = "187,154\n220,130\n259,115\n300,110\n341,115\n380,130\n413,154\n"
	for _, heading := range []string{"column,row\n", ""} {
		model(t, "edge radius --scale-x 0.5 --scale-y 0.5 --tilt 20", write(t, "points.csv", heading+points)).expect(t, 1e-4, map[string]float64{"radius": 79.886, "arc": 90.06})
	}
}

// madePass writes the reference record of tangential turning, with a row changed by edit.
func madePass(t *testing.T, edit func(i int, row string) string) string {
	text := "t,Fz,Fy,g,U\n"
	var rows []string
	u, radius := func(t float64) float64 { return 10 - 2*t }, func(u float64) float64 { return math.Hypot(31.5, u) }
	for i := range 7001 {
		now, pz, py, contact := float64(i)/1000, 0.0, 0.0, 5.0
		if a := min(32.5, radius(u(now)+1)) - radius(u(now)); now > 1 && now < 5.25 {
			pz, py, contact = 150+5000*a, 280+2200*a, 0.01
		}
		cut := now
		for range 9 {
			cut = now - 0.25 - math.Atan(u(cut)/31.5)/(4*math.Pi)
		}
		sin, cos := math.Sincos(math.Atan(u(now) / 31.5))
		rows = append(rows, edit(i, fmt.Sprintf("%.3f,%.4f,%.4f,%.8f,%g\n", now, pz*cos-py*sin+20+2*now, py*cos+pz*sin-10+now, 0.5+0.02*math.Sin(4*math.Pi*now)+max(0, 32.5-radius(u(cut))), contact)))
	}
	return write(t, "pass.csv", text+strings.Join(rows, ""))
}

func TestTurning(t *testing.T) {
	whole := madePass(t, func(_ int, row string) string { return row })
	model(t, turningLine, whole).expect(t, 5e-4, map[string]float64{"max_thickness": 0.23249, "Pz/intercept": 149.4, "Pz/slope": 4977, "Pz/residual": 149.6, "Py/intercept": 279.7, "Py/slope": 2190, "Py/residual": 279.8})
	model(t, turningLine+" --feed 1.3", whole).warns(t, "contact lasts", true)
	for flag, value := range map[string]string{"allowance": "3", "feed": "9", "sensor-angle": "20"} {
		refused(t, 1, []string{flag}, append(strings.Fields(turningLine), whole, "--"+flag, value)...)
	}
	for words, keep := range map[string]func(int) bool{"missing at 3": func(i int) bool { return i != 3000 }, "whole revolution": func(i int) bool { return i < 5600 },
		"a revolution, and needs": func(i int) bool { return i%10 == 0 }, "no contact": func(i int) bool { return i < 900 }} {
		path := madePass(t, func(i int, row string) string { return map[bool]string{true: row}[keep(i)] })
		refused(t, 1, []string{"pass.csv", words}, append(strings.Fields(turningLine), path)...)
	}
}

func TestMeasuredTemperaturesAreNeverGuessed(t *testing.T) {
	clean := model(t, "thermal milling --measured", write(t, "a.csv", "speed,temperature\n120,400\n")).only("deviation")
	if got := model(t, "thermal milling --measured", write(t, "b.csv", "№;V (m/s);Temperature, °C\n1;2;400\n")).only("deviation"); got != clean || got == "" {
		t.Errorf("the deviation is %s, and from the clean file %s", got, clean)
	}
	for words, content := range map[string]string{"velocity": "velocity,temperature\n120,400\n", "“K”": "speed,temperature (K)\n120,673\n", "empty": "speed,temperature\n"} {
		refused(t, 1, []string{words}, "thermal", "milling", "--measured", write(t, "c.csv", content))
	}
}

func TestMotionIsExported(t *testing.T) {
	path := filepath.Join(t.TempDir(), "motion.csv")
	model(t, vibrationLine, "--out", path)
	content, err := os.ReadFile(path)
	ok(t, err)
	// The advance takes 1/14 of a revolution of 0.1 s, and the cycle 1/28 s.
	for _, row := range []string{"\n0,0,-0.075,-0.075,", "\n0.007142857143,25.714285714286,0.075,", "\n0.035714285714,"} {
		if !strings.Contains(string(content), row) {
			t.Errorf("no row %q", row)
		}
	}
}
