package acquire

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"cutlab/app/driver"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
)

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newStudy(t testing.TB, data study.Data) *store.Study {
	t.Helper()
	s, err := store.Create(filepath.Join(t.TempDir(), "s.cutlab"), data)
	ok(t, err)
	t.Cleanup(func() { ok(t, s.Close()) })
	return s
}

const (
	scriptRate  = 500 // Hz
	scriptBlock = 25  // frames
)

// script is a dynamometer, in newtons, whose signal a test writes as it goes.
type script struct {
	blocks   []driver.Block
	err      error // comes after the blocks
	received int64
}

func (s *script) Info() study.RecordingInfo {
	info := study.RecordingInfo{Rate: scriptRate, Origin: study.Measured}
	for _, c := range []study.Component{study.Pz, study.Py} {
		info.Channels = append(info.Channels, study.Channel{Name: string(c), Component: c, Unit: "N", Scale: 1})
	}
	return info
}

func (s *script) Read(context.Context) (driver.Block, error) {
	if len(s.blocks) == 0 {
		return driver.Block{}, s.err
	}
	block := s.blocks[0]
	s.blocks = s.blocks[1:]
	return block, nil
}

func (s *script) Received() int64                 { return s.received }
func (s *script) Notes() []string                 { return nil }
func (s *script) Simulator() device.Simulator     { return nil }
func (s *script) Reconnect(context.Context) error { return nil }
func (s *script) Close() error                    { return nil }

// shop is a technician at a rig, with Start pressed.
type shop struct {
	*testing.T
	rig    *Rig
	script *script
	study  *store.Study
	guide  *Guide
	noise  *rand.Rand
	pz, py float64 // the forces now
	lagged bool    // blocks arrive, and wait in the queue
}

// depthPlan has a run at t = 1, 2 and 3 mm. In these tests a cut gives Pz = 500·t.
func depthPlan(t *testing.T, repeats int) study.Data {
	var d study.Data
	design := study.Design{Factor: study.Depth, Levels: []float64{1, 2, 3}, Repeats: repeats}
	ok(t, d.Plan.SetSeries(0, design))
	return d
}

func newShop(t *testing.T, repeats int) *shop {
	s := openShop(t, Usual("usb:e140"), Session{Study: newStudy(t, depthPlan(t, repeats))})
	s.idle(4)
	return s
}

// openShop records a script as if it were the device chosen, which is never opened.
func openShop(t *testing.T, choice Choice, session Session) *shop {
	session.Guide = NewGuide(session.Study)
	s := &shop{T: t, script: &script{}, study: session.Study, guide: session.Guide, noise: rand.New(rand.NewPCG(1, 2))}
	s.rig = newRig(choice, s.script)
	t.Cleanup(func() { ok(t, s.rig.Close()) })
	_, err := s.rig.Record(session)
	ok(t, err)
	return s
}

// load brings the forces to new values within a fifth of a second, and holds them.
func (s *shop) load(seconds, pz, py float64) {
	const rampFrames, chipShake, sensorNoise = scriptRate / 5, 0.03, 0.5
	fromPz := s.pz
	fromPy := s.py
	for first := 0; first < int(seconds*scriptRate); first += scriptBlock {
		block := driver.Block{First: s.script.received}
		for i := range scriptBlock {
			share := min(1, float64(first+i+1)/rampFrames)
			s.pz = fromPz + share*(pz-fromPz)
			s.py = fromPy + share*(py-fromPy)
			shake := 1 + chipShake*s.noise.NormFloat64()
			block.Samples = append(block.Samples,
				s.pz*shake+sensorNoise*s.noise.NormFloat64(),
				s.py*shake+sensorNoise*s.noise.NormFloat64())
		}
		s.script.blocks = append(s.script.blocks, block)
		s.script.received += scriptBlock
		if !s.lagged {
			s.catchUp()
		}
	}
}

func (s *shop) catchUp() {
	s.lagged = false
	for len(s.script.blocks) > 0 {
		ok(s, s.rig.advance(s.Context(), true))
	}
}

func (s *shop) idle(seconds float64) { s.load(seconds, 0, 0) }

// cutting keeps the tool in the work at a depth.
func (s *shop) cutting(seconds, depth float64) { s.load(seconds, 500*depth, 200*depth) }

// cut makes a whole cut, and waits until it must have been taken.
func (s *shop) cut(depth float64) {
	s.cutting(3, depth)
	s.idle(4)
}

// skip lets some seconds of signal go missing.
func (s *shop) skip(seconds float64) { s.script.received += int64(seconds * scriptRate) }

func (s *shop) loseLink(seconds float64) {
	s.script.err = errors.New("the cable is out")
	ok(s, s.rig.advance(s.Context(), true))
	s.skip(seconds)
}

func (s *shop) endFile() {
	s.script.err = io.EOF
	ok(s, s.rig.Wait(s.Context()))
}

// plan writes the depth that each cut's Pz stands for: "1 1 | (2) 2? |". An
// excluded cut is in brackets, and a flagged one has a question mark.
func (s *shop) plan() string {
	var runs []string
	for _, run := range s.study.Data().Plan.Runs() {
		var cuts []string
		for _, cut := range run.Cuts {
			text := fmt.Sprintf("%.2g", cut.Values[study.Pz]/500+0.002)
			if len(cut.Flags) > 0 {
				text += "?"
			}
			if cut.Excluded {
				text = "(" + text + ")"
			}
			cuts = append(cuts, text)
		}
		runs = append(runs, strings.Join(cuts, " "))
	}
	return strings.Join(strings.Fields(strings.Join(runs, " | ")), " ")
}

// expect checks the plan, and the number of the run shown, which is 0 when the plan is done.
func (s *shop) expect(plan string, shown int) {
	s.Helper()
	at, _ := s.guide.Next()
	if s.plan() != plan || at.Number != shown {
		s.Fatalf("the plan is %q with run %d shown, want %q with run %d; set aside: %q",
			s.plan(), at.Number, plan, shown, s.reasons())
	}
}

func (s *shop) reasons() (all []string) {
	for _, event := range s.study.Data().Aside {
		all = append(all, string(event.Why))
	}
	return all
}
