// Package readertest helps to test the formats of recordings.
package readertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cutlab/app/format/recording/reader"
)

// Collected is a reader.Sink that keeps everything.
type Collected struct {
	reader.Header
	Starts []int64 // of the stretches between gaps
	Values []float64

	next int64
}

// Begin is for reader.Sink.
func (c *Collected) Begin(h reader.Header) error {
	c.Header = h
	return nil
}

// Frames is for reader.Sink.
func (c *Collected) Frames(first int64, frames []float64) error {
	if len(c.Starts) == 0 || first != c.next {
		c.Starts = append(c.Starts, first)
	}
	c.next = first + int64(len(frames)/len(c.Channels))
	c.Values = append(c.Values, frames...)
	return nil
}

// String writes the rate, the channels, the stretches' starts and the values.
func (c *Collected) String() string { return fmt.Sprint(c.Rate, c.Channels, c.Starts, c.Values) }

// Write puts content in a file of a new folder, and returns its path.
func Write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Case is a file and what reading it gives.
type Case struct {
	Name    string
	Content string
	Want    string // as Collected writes it
	Warning string // a part of the warnings; empty if there are none
	Refusal string // a part of the error; empty if there is none
}

// Check reads each case's content in a format, whose signature it must have.
func Check(t *testing.T, format reader.Format, cases []Case) {
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			if format.Signature != nil && !format.Signature([]byte(c.Content)) {
				t.Error("the signature is not recognised")
			}
			c.CheckFile(t, format, Write(t, "recording", c.Content))
		})
	}
}

// CheckFile reads a file that is already written, and compares it with the case.
func (c Case) CheckFile(t *testing.T, format reader.Format, path string) {
	t.Helper()
	var got Collected
	all, err := format.Stream(t.Context(), path, reader.Options{}, &got)
	if c.Refusal != "" {
		if err == nil || !strings.Contains(err.Error(), c.Refusal) {
			t.Errorf("got %v, want a refusal with %q", err, c.Refusal)
		}
		return
	}

	if err != nil || got.String() != c.Want {
		t.Errorf("got %s, %v; want %s", &got, err, c.Want)
	}
	warnings := strings.Join(all, " ")
	if !strings.Contains(warnings, c.Warning) || c.Warning == "" && warnings != "" {
		t.Errorf("the warnings are %q, want %q", warnings, c.Warning)
	}
}

// Fuzz holds that whatever a format accepts is whole frames at a rate. The cases are its seeds.
func Fuzz(f *testing.F, format reader.Format, cases []Case) {
	for _, c := range cases {
		f.Add(c.Content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		var got Collected
		_, err := format.Stream(t.Context(), Write(t, "recording", content), reader.Options{}, &got)
		if err != nil {
			return
		}
		if len(got.Values) == 0 || !(got.Rate > 0) || len(got.Values)%len(got.Channels) != 0 {
			t.Errorf("accepted as %s", &got)
		}
	})
}
