package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.pdf")
	for _, failure := range []error{nil, errors.New("broken")} {
		if err := Write(path, func(w io.Writer) error {
			_, _ = io.WriteString(w, map[bool]string{true: "whole", false: "half"}[failure == nil])
			return failure
		}); !errors.Is(err, failure) {
			t.Errorf("got %v, want %v", err, failure)
		}
	}
	content, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(filepath.Dir(path)); string(content) != "whole" || len(entries) != 1 {
		t.Errorf("%q among %v", content, entries)
	}
}

func TestSafeName(t *testing.T) {
	for text, want := range map[string]string{"Сталь 45": "Сталь 45", "../a:b?": "_a_b_", "con.pdf": "_con.pdf", "COM1": "_COM1", "45": "45", "": "_"} {
		if got := SafeName(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
