package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestMain lets the test binary stand in for the program, for the tests that kill it.
func TestMain(m *testing.M) {
	if os.Getenv("CUTLAB_TEST_CHILD") != "" {
		program := Program{Out: os.Stdout, Err: os.Stderr}
		os.Exit(program.Run(context.Background(), os.Args[1:]))
	}
	home, err := os.MkdirTemp("", "cutlab")
	if err != nil || os.Setenv("CUTLAB_HOME", home) != nil {
		os.Exit(1)
	}
	defer os.RemoveAll(home)
	m.Run()
}

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func run(t testing.TB, args ...string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	program := Program{Out: &out, Err: &errs}
	code = program.Run(t.Context(), append([]string{"--lang", "en"}, args...))
	return code, out.String(), errs.String()
}

// answer holds the JSON of every command, under the names that scripts use.
type answer struct {
	Laws, Truth  map[string]law
	Warnings     []string
	OK           bool
	Rate, R2     float64
	Samples      int64
	Gaps         int
	Coefficients []float64
	Recordings   []answer
	Devices      []struct{ Address, Name string }
	Channels     []struct {
		Name, Unit  string
		First, Mean *float64
	}
	Cuts json.RawMessage
}

type law struct {
	Method     string
	Runs, Cuts int
	C          float64
	Exponents  map[string]float64
	Adequacy   *struct {
		Manual, Strict struct {
			F, Critical, P float64
			Adequate       bool
		}
	}
	Kienzle  *struct{ Kc11, Mc float64 }
	Interval *struct{ Mean, Manual, Strict float64 }
	Cochran  *struct {
		G, Critical float64
		Equal       bool
	}
	K map[string][]struct{ Angle, K float64 }
}

func ask(t testing.TB, args ...string) (a answer) {
	t.Helper()
	code, out, errs := run(t, append(args, "--json")...)
	if code != 0 {
		t.Fatalf("%v: exit %d: %s", args, code, errs)
	}
	ok(t, json.Unmarshal([]byte(out), &a))
	if a.Warnings == nil {
		t.Errorf("%v: no list of warnings", args)
	}
	return a
}

func refused(t *testing.T, wantCode int, words []string, args ...string) {
	t.Helper()
	code, out, errs := run(t, args...)
	for _, word := range words {
		if !strings.Contains(errs, word) {
			t.Errorf("%v: %q lacks %q", args, errs, word)
		}
	}
	if code != wantCode || out != "" {
		t.Errorf("%v: exit %d with %q, want %d and no output", args, code, out, wantCode)
	}
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %g", name, got, want, tolerance)
	}
}

func write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	ok(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// public returns a file of the public data sets, which are not part of the project.
func public(t *testing.T, name string) string {
	t.Helper()
	if os.Getenv("CUTLAB_TESTDATA") == "" {
		t.Skip("needs the public data sets: CUTLAB_TESTDATA is not set")
	}
	return filepath.Join(os.Getenv("CUTLAB_TESTDATA"), name)
}

const example = "../../assets/examples/worked-example.csv"

func TestUsage(t *testing.T) {
	mistakes := [][]string{
		{"fit"},
		{"fit", example, "--method", "best"},
		{"fit", example, "--law", "C=0"},
		{"fit", example, "--map", "q q=1"},
		{"fit", example, "--what"},
		{"fit", example, "--lang", "de"},
		{"frobnicate"},
		{"demo"},
		{"report", example},
		{"calibrate", example, "--degree", "3"},
		{"emulate", "kistler"},
		{"trace", example, "--rate", "0"},
		{"record", "x.cutlab", "--device", "lathe", "--seconds", "-1"},
	}
	for _, args := range mistakes {
		refused(t, 2, []string{"--help"}, args...)
	}
	refused(t, 1, []string{"absent.csv", "no such file"}, "fit", "absent.csv")
}
