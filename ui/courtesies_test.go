package ui

import (
	"context"
	"math/rand/v2"
	"path/filepath"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"cutlab/app/crash"
	"cutlab/app/document"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

func TestTheStudyIsOfferedAfterACrash(t *testing.T) {
	u := newUser(t)
	u.press("Open the example")
	path := u.Study.Path()
	u.closeStudy()
	u.build(session.Plan)
	u.offerAfter(crash.Report{Log: "crash.txt", Study: path})
	u.expect("The log is in crash.txt")
	u.press("Open it")
	u.see("Cuts made: 18 of 18")
}

func TestClosingDuringWorkAsksFirst(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	var stopped, closed bool
	u.Work("", func(ctx context.Context, _ func(float64)) error {
		<-ctx.Done()
		stopped = true
		return nil
	}, func() { t.Error("abandoned work was finished") })
	u.leave(func() { closed = stopped })
	if closed {
		t.Fatal("nothing was asked")
	}
	u.press("Stop it")
	u.until("the close", func() bool { return closed })
}

func TestF1OpensThePageOnWhatIsInView(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	for want, turn := range map[string]func(){
		"The first lab":       func() { u.Show(session.Plan) },
		"Calibration":         func() { u.Show(session.Calibration) },
		"Methods":             func() { u.Show(session.Fit) },
		"Milling temperature": func() { u.ShowModel("thermal cycle") },
		"Rounded edge":        func() { u.ShowModel("edge forces") },
	} {
		turn()
		u.key(fyne.KeyF1)
		if got := find[*widgets.Blocks](u)[0].Shown()[0].(document.Heading).Text; got != want {
			t.Errorf("opened %q, want %q", got, want)
		}
		u.key(fyne.KeyEscape)
	}
}

// studyWithSignal writes a study with some seconds of four channels, and returns its path.
func (u *user) studyWithSignal(seconds int) string {
	const rate = 7680
	s, err := store.Create(filepath.Join(u.TempDir(), "a.cutlab"), study.New())
	u.ok(err)
	info := study.RecordingInfo{Rate: rate, Coded: true, Origin: study.Simulated}
	for _, c := range study.Components {
		info.Channels = append(info.Channels, study.Channel{Component: c, Scale: 1})
	}
	r, err := s.NewRecording(info)
	u.ok(err)

	noise := rand.New(rand.NewPCG(1, 1))
	second := make([]float64, len(info.Channels)*rate)
	for at := range seconds {
		for j := range second {
			second[j] = float64(at/3%2*1000 + noise.IntN(40))
		}
		r.Append(int64(rate*at), second)
		if r.Backlog() {
			u.ok(r.Flush())
		}
	}
	u.ok(r.Flush())
	u.ok(s.Close())
	return s.Path()
}

// BenchmarkOpen opens a study and shows the whole of its trace: an hour of four channels against ten seconds.
func BenchmarkOpen(b *testing.B) {
	u := newUser(b)
	paths := [2]string{u.studyWithSignal(10), u.studyWithSignal(3600)}
	var took [2]time.Duration
	for round := range 21 { // in turns, so that both meet the same load; the first round only loads the fonts
		for i, path := range paths {
			start := time.Now()
			u.open(path)
			u.Show(session.Traces)
			took[i] += time.Since(start) * time.Duration(min(1, round))
			u.closeStudy()
		}
	}
	b.ReportMetric(float64(took[1])/float64(took[0]), "hour/ten-seconds")
}
