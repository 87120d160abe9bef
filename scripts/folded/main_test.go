package main

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// tallyOf reads a folder that holds one file.
func tallyOf(t *testing.T, name, source string) (*tally, error) {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, name), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	counted := &tally{found: map[kind]int{}}
	return counted, filepath.WalkDir(folder, counted.visit)
}

func TestEachWayOfFoldingIsFound(t *testing.T) {
	// After a tab of 4 columns and "// ", 113 letters end at column 120.
	widest := "\t// " + strings.Repeat("ж", 113)
	cases := []struct {
		line string
		want map[kind]int
	}{
		{line: widest},
		{line: widest + "\r"},
		{line: widest + "ж", want: map[kind]int{longLine: 1}},
		{line: "if a > b {}"},
		{line: "if err := f(); err != nil {}"},
		{line: "if err = f(); err != nil {}", want: map[kind]int{headerEffect: 1}},
		{line: "if a++; a > b {}", want: map[kind]int{headerEffect: 1}},
		{line: "switch a := f(); a {}"},
		{line: "switch f(); a {}", want: map[kind]int{headerEffect: 1}},
		{line: "a, b = f()"},
		{line: "a, b = 1, 2", want: map[kind]int{parallel: 1}},
		{line: "a, b := 1, 2", want: map[kind]int{parallel: 1}},
	}
	for _, c := range cases {
		counted, err := tallyOf(t, "p.go", "package p\nfunc _() {\n"+c.line+"\n}\n")
		if err != nil {
			t.Fatal(err)
		}
		if !maps.Equal(counted.found, c.want) || counted.lines != 4 {
			t.Errorf("%q: %v in %d lines, want %v in 4", c.line, counted.found, counted.lines, c.want)
		}
	}
}

func TestOnlyGoSourceIsRead(t *testing.T) {
	counted, err := tallyOf(t, "notes.md", "not Go\n")
	if err != nil || counted.lines != 0 {
		t.Errorf("%d lines of notes were counted: %v", counted.lines, err)
	}
	if _, err := tallyOf(t, "broken.go", "not Go\n"); err == nil {
		t.Error("source that does not parse was passed")
	}
}
