//go:build !windows

package awake

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestSleepIsInhibitedUntilRelease(t *testing.T) {
	standIn := filepath.Join(t.TempDir(), "inhibit")
	script := "#!/bin/sh\necho \"$1\" > \"$0.log\"\nshift 3\n\"$@\"\necho released >> \"$0.log\"\n"
	if err := os.WriteFile(standIn, []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	await := func(text string) string {
		for limit := time.Now().Add(time.Minute); time.Now().Before(limit); time.Sleep(time.Millisecond) {
			if log, _ := os.ReadFile(standIn + ".log"); strings.Contains(string(log), text) {
				return string(log)
			}
		}
		t.Fatalf("the stand-in never wrote %q", text)
		return ""
	}

	release := inhibit(standIn)
	if log := await("--what=sleep:idle"); strings.Contains(log, "released") {
		t.Error("the lock ended by itself")
	}
	release()
	await("released")

	inhibit(standIn + "-missing")()
}
