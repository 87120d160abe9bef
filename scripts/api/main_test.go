package main

import (
	_ "embed"
	"os"
	"slices"
	"strings"
	"testing"
)

//go:embed released.txt
var released string

func TestReleasedNamesStay(t *testing.T) {
	current, err := exported(os.DirFS("../.."))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(released) {
		line = strings.TrimSpace(line)
		if !slices.Contains(current, line) {
			t.Errorf("gone or changed since its release: %s", line)
		}
	}
}
