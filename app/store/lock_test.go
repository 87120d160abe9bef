package store

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"cutlab/app/study"
)

func TestOnlyARecorderOutwaitsALongLock(t *testing.T) {
	s, err := Create(filepath.Join(t.TempDir(), "s.cutlab"), study.New())
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	s.patience = 0
	other := connect(s.path, false)
	defer other.Close()
	lock, err := other.Begin()
	if err != nil {
		t.Fatal(err)
	}
	write := func() error {
		_, err := s.Attach([]byte("picture"))
		return err
	}

	if err := write(); !s.Locked() || err == nil || !strings.Contains(err.Error(), "in use") {
		t.Errorf("past its patience: %v", err)
	}

	defer s.Insist()()
	written := make(chan error, 1)
	go func() { written <- write() }()
	for !s.Waiting() && len(written) == 0 {
		time.Sleep(time.Millisecond)
	}
	_ = lock.Rollback()
	if err := <-written; err != nil || s.Locked() {
		t.Errorf("insisting: %v", err)
	}
}
