package acquire

import (
	"context"
	"database/sql"
	"slices"
	"testing"
	"time"

	"cutlab/app/driver"
	"cutlab/models/signal"
)

// liveScript is a script whose blocks have all come from the device, which then stays silent.
type liveScript struct{ *script }

func (s liveScript) Read(ctx context.Context) (driver.Block, error) {
	if len(s.blocks) == 0 {
		<-ctx.Done()
		return driver.Block{}, ctx.Err()
	}
	return s.script.Read(ctx)
}

func TestStopKeepsTheSignalThatWaitsForALockedFile(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(*Rig) error{"Stop": (*Rig).Stop, "Quit": (*Rig).Close} {
		s := newShop(t, 1)
		recording := s.rig.Status().Recording
		other, err := sql.Open("sqlite3", s.study.Path()+"?_txlock=exclusive&_busy_timeout=60000")
		ok(t, err)
		lock, err := other.Begin()
		ok(t, err)

		s.lagged = true
		for _, depth := range []float64{1, 2, 3} {
			s.cut(depth)
		}
		s.rig.stream = liveScript{s.script}
		s.rig.Run()
		ended := make(chan error)
		go func() { ended <- end(s.rig) }()
		for !s.study.Waiting() {
			time.Sleep(time.Millisecond)
		}
		ok(t, lock.Rollback())
		ok(t, other.Close())
		ok(t, <-ended)

		s.expect("1 | 2 | 3", 0)
		if recording.Saved() != s.script.received {
			t.Errorf("%s: %d of %d samples are saved", name, recording.Saved(), s.script.received)
		}
	}
}

func TestSamplesLostAtTheEndOfTheTimeAreAGap(t *testing.T) {
	t.Parallel()
	s := openShop(t, Usual("usb:e140"), Session{Study: newStudy(t, depthPlan(t, 1)), Seconds: 3})
	s.idle(2)
	s.skip(5)
	s.idle(1)

	extent := s.study.Recordings()[0].Extent()
	if want := []signal.Span{{From: 2 * scriptRate, To: 3 * scriptRate}}; !slices.Equal(extent.Gaps, want) {
		t.Errorf("gaps %v, want %v", extent.Gaps, want)
	}
	ok(t, s.study.Check(t.Context()))
}

func TestTheComputerStaysAwakeWhileRecording(t *testing.T) {
	t.Parallel()
	rig := newRig(Usual("usb:e140"), &script{})
	awake := false
	rig.keepAwake = func() func() {
		awake = true
		return func() { awake = false }
	}
	_, err := rig.Record(Session{Study: newStudy(t, depthPlan(t, 1))})
	ok(t, err)
	during := awake
	ok(t, rig.Close())
	if !during || awake {
		t.Errorf("awake while recording: %t, and after: %t", during, awake)
	}
}
