package acquire

import (
	"net"
	"path/filepath"
	"sync"
	"testing"

	"cutlab/app/driver"
	"cutlab/app/driver/ltr212"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/device/ltr"
)

// emulated serves an emulator on a free port of this computer, and returns the choice of it.
func emulated(t *testing.T, e *ltr.Emulator) Choice {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	ok(t, err)
	var served sync.WaitGroup
	served.Go(func() { _ = e.Serve(t.Context(), listener) })
	t.Cleanup(served.Wait)
	choice := Usual("ltr://" + listener.Addr().String() + "/1")
	choice.Firmware = filepath.Join(t.TempDir(), "made-up.bio")
	ok(t, ltr212.WriteMadeUpFirmware(choice.Firmware))
	return choice
}

func TestReconnectingLeavesAGap(t *testing.T) {
	t.Parallel()
	l := newLab(t, emulated(t, &ltr.Emulator{Speed: 5, DisconnectAfter: 2.5}))
	r, err := l.rig.Record(Session{Study: l.study, Guide: l.guide})
	ok(t, err)
	for len(r.Extent().Gaps) == 0 {
		ok(t, l.rig.advance(t.Context(), true))
	}
	const blocksSent, blockFrames, secondToBoot = 125, 153, 7680
	if gap := r.Extent().Gaps[0]; gap.From != blocksSent*blockFrames || gap.Len() < secondToBoot {
		t.Errorf("gap %v", gap)
	}
}

// scriptedMachine is a script whose operator's cuts are only counted.
type scriptedMachine struct {
	*script
	cuts int
}

var _ driver.Stream = (*scriptedMachine)(nil)

func (m *scriptedMachine) Simulator() device.Simulator { return m }
func (m *scriptedMachine) Load(int, float64) error     { return nil }

func (m *scriptedMachine) Cut(device.Conditions) error {
	m.cuts++
	return nil
}

// On a busy computer the signal waits in the queue. A cut that the operator makes
// comes after all of it, so that signal is no sign that the cut has failed.
func TestTheOperatorNeverCutsTwiceForABacklog(t *testing.T) {
	t.Parallel()
	s := newShop(t, 1)
	ok(t, s.rig.Stop())
	machine := &scriptedMachine{script: s.script}
	s.rig = newRig(Usual("lathe"), machine)
	_, err := s.rig.Record(Session{Study: newStudy(t, study.New())})
	ok(t, err)
	defer s.rig.Close()

	s.lagged = true
	s.idle(30)
	s.catchUp()
	if machine.cuts != 1 {
		t.Errorf("%d cuts were made before the first could show", machine.cuts)
	}
	s.idle(cutTimeout + 1)
	if machine.cuts != 2 {
		t.Errorf("%d cuts were made once the first had failed to show, want 2", machine.cuts)
	}
}
