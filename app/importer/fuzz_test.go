package importer

import (
	"bytes"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"cutlab/app/analysis"
	"cutlab/app/format/recording"
	"cutlab/app/format/table"
	"cutlab/models/plan"
)

func finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

func anyValue(float64) error { return nil }

func FuzzResponse(f *testing.F) {
	for _, seed := range []string{
		"V,S,y\n1,1,2\n2,1,3\n1,2,5\n2,2,9\n",
		"run;V;b;y\n1;0,5;a;2\n2;1,5;b;3\n3;2;a;\n4;3;b;7\n",
		"V,y\n1e-320,1\n0,2\n",
		"y\n",
		"V,V,y\n1,2,3\n2,1,4",
	} {
		f.Add(seed, "")
		f.Add(seed, "b")
	}
	f.Fuzz(func(t *testing.T, content, block string) {
		s, err := table.Parse("a.csv", []byte(content), table.Options{})
		if err != nil {
			return
		}
		response, _, err := ReadResponse(s, SurfaceColumns{Response: "y", Block: block})
		if err != nil {
			return
		}
		fit, problem := analysis.FitSurface(response, plan.Terms(len(response.Factors), plan.Quadratic))
		if problem != nil {
			return
		}
		lowest, highest := fit.Extremes()
		for _, c := range fit.Natural {
			if !finite(c.Value, fit.R2, fit.At(lowest...), fit.At(highest...)) {
				t.Fatalf("accepted as %+v", fit.Surface)
			}
		}
	})
}

// FuzzSmallReaders gives one file to the readers of points, loads, passes and pasted cells.
func FuzzSmallReaders(f *testing.F) {
	for _, seed := range []string{
		"column,row\n1,2\n3,4\n",
		"1 2\n3 4\n",
		"load (kN);reading\n1,5;2\n",
		"t,Fz,Fy,g,U\n0,1,2,3,4\n1,1,2,3,4\n2,1,2,3,4\n",
		"1,5\t2\n\t3",
		"t=a,Pz=b",
	} {
		f.Add(seed)
	}
	wanted := []Wanted{
		{Key: "column", Unit: "mm", Check: anyValue},
		{Key: "row", Check: anyValue},
		{Key: "z", Optional: true, Check: anyValue},
	}
	path := filepath.Join(f.TempDir(), "a.csv")

	f.Fuzz(func(t *testing.T, content string) {
		ok(t, os.WriteFile(path, []byte(content), 0o600))
		var accepted []float64
		rows, _ := ReadMeasurements(path, table.Unsettled, wanted)
		for _, row := range rows {
			accepted = append(accepted, row["column"], row["row"], row["z"])
		}
		loads, readings, _ := ReadLoads(path, table.Unsettled)

		pass, _, err := ReadTangential(t.Context(), path, recording.Options{}, nil)
		if err == nil {
			accepted = slices.Concat(accepted, pass.Fz, pass.Gap)
			if len(pass.Fz) != len(pass.Contact) {
				t.Error("the channels differ in length")
			}
		}

		_, _ = ParseMap(content)
		HasHeading(content)
		_ = Paste(content, func(_, _ int, v float64) error {
			accepted = append(accepted, v)
			return nil
		})
		if !finite(slices.Concat(accepted, loads, readings)...) {
			t.Errorf("accepted %v, %v, %v", accepted, loads, readings)
		}
	})
}

func FuzzMicrograph(f *testing.F) {
	small := image.NewGray(image.Rect(0, 0, 3, 2))
	for _, encode := range []func(io.Writer, image.Image) error{
		png.Encode,
		bmp.Encode,
		func(w io.Writer, m image.Image) error { return tiff.Encode(w, m, nil) },
		func(w io.Writer, m image.Image) error { return jpeg.Encode(w, m, nil) },
	} {
		var file bytes.Buffer
		if err := encode(&file, small); err != nil {
			f.Fatal(err)
		}
		f.Add(file.Bytes())
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		m, err := DecodeMicrograph("a", content)
		if err == nil && (len(m.Grey) != m.Width*m.Height || m.Turned().Preview(50).Bounds().Empty()) {
			t.Errorf("accepted as %d by %d", m.Width, m.Height)
		}
	})
}
