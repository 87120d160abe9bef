package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "report.pdf")
	write := func(text string, failure error) {
		err := Write(path, func(w io.Writer) error {
			_, _ = io.WriteString(w, text)
			return failure
		})
		if !errors.Is(err, failure) {
			t.Errorf("got %v, want %v", err, failure)
		}
	}
	write("whole", nil)
	write("half", errors.New("broken"))

	content, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(folder)
	if string(content) != "whole" || len(entries) != 1 {
		t.Errorf("%q among %v", content, entries)
	}
}

func TestSafeName(t *testing.T) {
	names := map[string]string{
		"Сталь 45": "Сталь 45",
		"../a:b?":  "_a_b_",
		"con.pdf":  "_con.pdf",
		"COM1":     "_COM1",
		"45":       "45",
		"":         "_",
	}
	for text, want := range names {
		if got := SafeName(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
