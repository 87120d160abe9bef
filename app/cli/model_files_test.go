package cli

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"
)

// edgeImages returns a microscope's view of a 90° wedge with a radius of 160 rows, in 8 and in 16 bits.
func edgeImages() (*image.Gray, *image.Gray16) {
	bounds := image.Rect(0, 0, 64, 400)
	shallow := image.NewGray(bounds)
	deep := image.NewGray16(bounds)
	for y := range bounds.Dy() {
		sine := min(max((float64(y)-200)/160, -math.Sqrt2/2), math.Sqrt2/2)
		grey := 100/math.Sqrt(1-sine*sine) + 40*sine
		for x := range bounds.Dx() {
			shallow.SetGray(x, y, color.Gray{Y: uint8(grey + 0.5)})
			deep.SetGray16(x, y, color.Gray16{Y: uint16(300 * grey)})
		}
	}
	return shallow, deep
}

func TestRadiusFromEachKindOfImage(t *testing.T) {
	shallow, deep := edgeImages()
	deflated := &tiff.Options{Compression: tiff.Deflate}
	cases := []struct {
		name      string
		tolerance float64
		encode    func(io.Writer) error
	}{
		{"16.png", 2e-4, func(w io.Writer) error { return png.Encode(w, deep) }},
		{"16.tif", 2e-4, func(w io.Writer) error { return tiff.Encode(w, deep, deflated) }},
		{"8.bmp", 0.01, func(w io.Writer) error { return bmp.Encode(w, shallow) }},
		{"8.jpg", 0.01, func(w io.Writer) error { return jpeg.Encode(w, shallow, &jpeg.Options{Quality: 95}) }},
	}
	for _, c := range cases {
		var file bytes.Buffer
		ok(t, c.encode(&file))

		whole := write(t, c.name, file.String())
		found := model(t, "edge radius --scale-x 2 --scale-y 0.5", whole)
		found.expect(t, c.tolerance, numbers{"radius": 80.61, "strips": 4})

		cutOff := write(t, c.name, file.String()[:file.Len()/2])
		refused(t, exitFault, []string{c.name}, "edge", "radius", "--scale-y", "1", cutOff)
	}
}

func TestRadiusFromPoints(t *testing.T) {
	const points = "187,154\n220,130\n259,115\n300,110\n341,115\n380,130\n413,154\n"
	for _, heading := range []string{"column,row\n", ""} {
		found := model(t, "edge radius --scale-x 0.5 --scale-y 0.5 --tilt 20", write(t, "points.csv", heading+points))
		found.expect(t, 1e-4, numbers{"radius": 79.886, "arc": 90.06})
	}
}

// The directions of the feed, beside that of the work's surface.
const (
	withSurface    = 1
	againstSurface = -1
)

// referencePass returns the rows of the pass of turningLine: 7 s at 1000 Hz. In
// contact Pz = 150 + 5000·a and Py = 280 + 2200·a; the forces drift, and the ring runs out.
func referencePass(direction float64) []string {
	const (
		outerRadius = 32.5
		innerRadius = 31.5
		spin        = 4 * math.Pi // radians a second
		sensorLag   = 0.25        // seconds, for half a turn
	)
	// The tool is some way short of the centre, at a distance from the axis, and its cutting direction is turned.
	way := func(seconds float64) float64 { return 10 - 2*seconds }
	distance := func(way float64) float64 { return math.Hypot(innerRadius, way) }
	turn := func(seconds float64) float64 { return direction * math.Atan(way(seconds)/innerRadius) }

	var rows []string
	for i := range 7001 {
		now := float64(i) / 1000

		var pz, py float64
		contact := 5.0
		if now > 1 && now < 5.25 {
			thickness := min(outerRadius, distance(way(now)+1)) - distance(way(now))
			pz = 150 + 5000*thickness
			py = 280 + 2200*thickness
			contact = 0.01
		}
		sin, cos := math.Sincos(turn(now))
		fz := pz*cos - py*sin + 20 + 2*now
		fy := py*cos + pz*sin - 10 + now

		// The moment at which the spot under the sensor was cut, by iteration.
		cutAt := now
		for range 9 {
			cutAt = now - sensorLag - turn(cutAt)/spin
		}
		removed := max(0, outerRadius-distance(way(cutAt)))
		gap := 0.5 + 0.02*math.Sin(spin*now) + removed

		rows = append(rows, fmt.Sprintf("%.3f,%.4f,%.4f,%.8f,%g\n", now, fz, fy, gap, contact))
	}
	return rows
}

func writePass(t *testing.T, rows []string) string {
	return write(t, "pass.csv", "t,Fz,Fy,g,U\n"+strings.Join(rows, ""))
}

func TestTurning(t *testing.T) {
	pass := writePass(t, referencePass(withSurface))
	model(t, turningLine, pass).expect(t, 5e-4, numbers{
		"max_thickness": 0.23249,
		"Pz/intercept":  149.4,
		"Pz/slope":      4977,
		"Pz/residual":   149.6,
		"Py/intercept":  279.7,
		"Py/slope":      2190,
		"Py/residual":   279.8,
	})
	model(t, turningLine+" --gap-scale 2", pass).expect(t, 5e-4, numbers{"max_thickness": 2 * 0.23249})
	model(t, turningLine+" --feed 1.3", pass).expectWarning(t, "contact lasts")

	impossible := map[string]string{"allowance": "3", "feed": "9", "sensor-angle": "20"}
	for flag, value := range impossible {
		refused(t, exitFault, []string{flag}, append(strings.Fields(turningLine), pass, "--"+flag, value)...)
	}
}

func TestTurningAgainstTheSurface(t *testing.T) {
	pass := writePass(t, referencePass(againstSurface))
	model(t, turningLine+" --against", pass).expect(t, 0.02, numbers{"Pz/slope": 5000, "Py/slope": 2200})
}

func TestTurningRefusesAnIncompleteRecord(t *testing.T) {
	rows := referencePass(withSurface)
	var everyTenth []string
	for i := 0; i < len(rows); i += 10 {
		everyTenth = append(everyTenth, rows[i])
	}

	cases := []struct {
		rows  []string
		words string
	}{
		{slices.Concat(rows[:3000], rows[3001:]), "missing at 3"},
		{rows[:5600], "whole revolution"},
		{everyTenth, "a revolution, and needs"},
		{rows[:900], "no contact"},
	}
	for _, c := range cases {
		args := append(strings.Fields(turningLine), writePass(t, c.rows))
		refused(t, exitFault, []string{"pass.csv", c.words}, args...)
	}
}
