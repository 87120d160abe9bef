//go:build !windows

package sound

import (
	"bytes"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestTheFirstPlayerThatWorksGetsAWholeWAVFile(t *testing.T) {
	cat, err := exec.LookPath("cat")
	if err != nil {
		t.Skip("there is no cat to stand in for a player")
	}
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	file := wav([]tone{{pitch: 1000, seconds: 0.1}})
	tryPlayers(t.Context(), file) // with no player at all

	heard := filepath.Join(folder, "heard.wav")
	scripts := map[string]string{
		"paplay": "exit 1",
		"aplay":  cat + " > '" + heard + "'",
	}
	for name, script := range scripts {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	tryPlayers(t.Context(), file)

	got, err := os.ReadFile(heard)
	const header, samples = 44, 2205
	if err != nil || len(got) != header+2*samples || !bytes.HasPrefix(got[8:], []byte("WAVEfmt ")) {
		t.Fatalf("the player got %d bytes, %v", len(got), err)
	}
	if size := binary.LittleEndian.Uint32(got[4:]); int(size) != len(got)-8 {
		t.Errorf("the file says that it has %d bytes after its first 8, and has %d in all", size, len(got))
	}
}
