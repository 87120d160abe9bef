package ui

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/analysis"
	"cutlab/app/study"
	"cutlab/device/lathe"
	"cutlab/device/ltr"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/sound"
)

// finish presses Start once, compares the laws with those that a seed hides, and exports the report.
func (u *user) finish(seed uint64) {
	u.key(fyne.KeySpace)
	u.until("the start", func() bool { return len(u.Study.Recordings()) > 0 })
	u.until("the recording's end", func() bool { return !u.Recording() && !u.wasRecording })
	result := analysis.Analyse(u.Data(), analysis.Options{})
	for i, want := range lathe.Truth(seed, acquire.Conditions(u.Data().Setup, result.Base)) {
		got := result.Fits[i].Law
		depthMiss := math.Abs(got.Exponents[0] - want.Exponents[0])
		feedMiss := math.Abs(got.Exponents[1] - want.Exponents[1])
		if math.Abs(got.C/want.C-1) > 0.06 || max(depthMiss, feedMiss) > 0.03 {
			u.Errorf("%s: %+v, want %+v", study.Components[i], got, want)
		}
	}
	for at, run := range u.Data().Plan.Runs() {
		flagged := slices.ContainsFunc(run.Cuts, func(c study.Cut) bool { return len(c.Flags) > 0 })
		if len(run.Cuts) != 3 || flagged {
			u.Errorf("run %d has %+v", at.Number, run.Cuts)
		}
	}
	u.exportReport()
}

func (u *user) exportReport() {
	u.expect("The plan is done, and the report is ready.")
	u.press("Open the report")
	u.press("Export PDF")
	u.see(u.save("report.pdf"))
}

func TestOnePressMakes48Cuts(t *testing.T) {
	u := newUser(t)
	u.press("Virtual lathe")
	u.see("Nothing recorded yet")
	choice := &u.Settings.Devices[0]
	if !choice.Workshop {
		t.Error("the window's lathe is not the workshop")
	}
	choice.Seed = 7
	choice.Pace = 0
	choice.Rate = 480
	u.finish(7)
	if len(u.Data().Aside) == 0 || !slices.Contains(u.heard, sound.Taken) {
		t.Errorf("%d events were set aside, and the sounds were %v", len(u.Data().Aside), u.heard)
	}
}

func TestWholeLabOnTheEmulator(t *testing.T) {
	if testing.Short() {
		t.Skip("takes some seconds")
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	var served sync.WaitGroup
	served.Go(func() { _ = (&ltr.Emulator{Seed: 4, Speed: 40, Lossless: true}).Serve(t.Context(), listener) })
	t.Cleanup(served.Wait)

	// At the module's low rate, recording costs less than emulating.
	u := newUser(t)
	choice := acquire.Usual("ltr://" + listener.Addr().String() + "/1")
	choice.Rate = slices.Min(ltr.Driver().Rates)
	u.Settings.Choose(choice)
	u.press("New study")
	u.choose("Choose the device…")
	u.press("For the emulator")
	u.press("Test connection")
	u.see("The device answers")
	u.press("Use this device")
	u.choose("Calibration")
	u.press("Connect and calibrate")
	u.see("No load on Pz")
	for _, axis := range study.Components {
		u.press(string(axis))
		for step := 1; step <= 17; step++ {
			u.see(fmt.Sprintf("%d/17", step))
			u.key(fyne.KeyReturn)
		}
		u.see(string(axis) + " is calibrated")
	}
	u.press("Keep this calibration")
	u.press("Keep")
	u.finish(4)

	u.press("Close")
	u.choose("New study")
	u.choose("Start or stop (Space)")
	u.see("calibrated 20") // the calibration came along, with its date
	u.choose("Quit")
	u.expect("Stop it?")
}

// planOnly starts a study with one series, of one cut to a run.
func (u *user) planOnly(factor study.Factor, levels ...float64) {
	u.press("New study")
	u.Edit(func(d *study.Data) error {
		d.Plan.Series = nil
		return d.Plan.SetSeries(0, study.Design{Factor: factor, Levels: levels, Repeats: 1})
	})
}

// chooseFile makes a recording the device, played as fast as it is read.
func (u *user) chooseFile(path string) {
	choice := acquire.Usual("file:" + path)
	choice.Pace = 0
	u.Settings.Choose(choice)
}

// untilPlayed waits until the study has some recordings, and the last has ended.
func (u *user) untilPlayed(recordings int) {
	u.Helper()
	u.until("the file's end", func() bool { return len(u.Study.Recordings()) == recordings && u.Rig == nil })
}

// playForces plays a signal in which each force lasts 3 s, with 4 s of idle signal between. A force
// is Pz and Py; those of one slice follow each other with no pause.
func (u *user) playForces(rate int, passes ...[][2]float64) {
	u.Helper()
	noise := rand.New(rand.NewPCG(3, 4))
	var text strings.Builder
	text.WriteString("time (s),Pz (N),Py (N)\n")
	frame := 0
	hold := func(seconds int, force [2]float64) {
		for range seconds * rate {
			shake := 1 + 0.03*noise.NormFloat64()
			fmt.Fprintf(&text, "%.3f,%.2f,%.2f\n", float64(frame)/float64(rate),
				force[0]*shake+0.5*noise.NormFloat64(), force[1]*shake+0.5*noise.NormFloat64())
			frame++
		}
	}
	hold(4, [2]float64{})
	for _, pass := range passes {
		for _, force := range pass {
			hold(3, force)
		}
		hold(4, [2]float64{})
	}

	before := len(u.Study.Recordings())
	u.chooseFile(u.file(fmt.Sprintf("%d/signal %d.csv", before, before), text.String()))
	u.key(fyne.KeySpace)
	u.untilPlayed(before + 1)
}

// pass returns a pass with a plateau at each Pz.
func pass(pz ...float64) (forces [][2]float64) {
	for _, force := range pz {
		forces = append(forces, [2]float64{force, 0.4 * force})
	}
	return forces
}

// expectPz checks each run's cuts, to the nearest 10 N.
func (u *user) expectPz(want string) {
	u.Helper()
	var runs [][]float64
	for _, run := range u.Data().Plan.Runs() {
		cuts := []float64{}
		for _, cut := range run.Cuts {
			cuts = append(cuts, 10*math.Round(cut.Values[study.Pz]/10))
		}
		runs = append(runs, cuts)
	}
	if got := fmt.Sprint(runs); got != want {
		u.Fatalf("the runs have %s, want %s; set aside: %+v", got, want, u.Data().Aside)
	}
}

func TestOneKeyMakesACutOfAnEventSetAside(t *testing.T) {
	u := newUser(t)
	u.planOnly(study.Depth, 1, 2)
	u.playForces(200, pass(300), [][2]float64{{600, -2000}})
	u.expectPz("[[300] []]")
	u.expect("Set aside: a push of a hand or a wrench")
	u.expect("Set aside: 1")

	u.key(fyne.KeyR)
	u.expect("nothing is excluded")
	u.Window.Canvas().OnTypedRune()('с') // the key C in a Ukrainian layout
	u.expectPz("[[300] [600]]")
	u.expect("The plan is done, and the report is ready.")
	if !slices.Equal(u.heard, []sound.Cue{sound.Taken}) {
		t.Errorf("the sounds were %v", u.heard)
	}
}

func TestCutsAreShiftedForOneThatWasMissed(t *testing.T) {
	u := newUser(t)
	u.planOnly(study.Depth, 1, 2, 3, 4)
	u.choose("Sounds")
	u.playForces(200, pass(200), pass(600), pass(800))
	u.expectPz("[[200] [600] [800] []]")
	dialogs.Cut(u.Session, u.Data().Plan.Series[0].Runs[1].Cuts[0].ID)
	u.press("one was missed  →")
	u.expectPz("[[200] [] [600] [800]]")
	u.press("Not a cut")
	u.expectPz("[[200] [] [] [800]]")
	u.key(fyne.KeyC)
	u.expectPz("[[200] [] [600] [800]]")
	if len(u.heard) > 0 {
		t.Errorf("with sounds off, there were %v", u.heard)
	}
}

func TestSteppedWorkIsAChoice(t *testing.T) {
	u := newUser(t)
	u.planOnly(study.Depth, 1, 2, 3)
	u.Show(session.Traces)
	checks := find[*widget.Check](u)
	checks[slices.IndexFunc(checks, func(c *widget.Check) bool { return c.Text == "Stepped work" })].SetChecked(true)
	u.playForces(200, pass(200, 400, 600))
	u.expectPz("[[200] [400] [600]]")
}

func TestTheWindowAsksForAnotherToolAndWarnsOfALowRate(t *testing.T) {
	u := newUser(t)
	u.planOnly(study.Rake, 0, 10)
	u.playForces(200, pass(300))
	u.expect("Change the tool: γ = 10°.")
	u.playForces(5)
	u.expect("only 5.0 samples a second")
}

func TestTheReportIsNeverReadyWithNoLaw(t *testing.T) {
	u := newUser(t)
	u.planOnly(study.Depth, 1, 2)
	u.Edit(func(d *study.Data) error {
		for _, run := range d.Plan.Runs() {
			run.Cuts = []study.Cut{{ID: d.Plan.NewID(), Instrument: "rig", Values: study.Values{study.Pz: 1}}}
		}
		return nil
	})
	u.Show(session.Traces)
	u.expect("not forces until the rig is calibrated")

	calibrate := func(sensitivity float64) {
		u.Edit(func(d *study.Data) error {
			d.SetCalibration(study.Calibration{Instrument: "rig", Certified: study.Values{study.Pz: sensitivity}})
			return nil
		})
	}
	calibrate(-0.01)
	u.expect("Cuts made: 0 of 2")
	calibrate(0.01)
	u.expect("the report is ready")

	u.Edit(func(d *study.Data) error {
		d.Plan.RemoveRun(d.Plan.Series[0].Runs[1].ID)
		return nil
	})
	u.expect("it gives no law")
}

// traceView is the picture of a recording, as the mouse finds it.
type traceView interface {
	fyne.CanvasObject
	fyne.Draggable
	desktop.Mouseable
	desktop.Hoverable
	desktop.Cursorable
}

func TestAZeroCanBeDragged(t *testing.T) {
	u := newUser(t)
	u.planOnly(study.Depth, 1, 2)
	u.playForces(200, pass(300))
	cut := func() study.Cut { return u.Data().Plan.Series[0].Runs[0].Cuts[0] }
	before := cut().Window.Cut
	u.ShowCut(cut().ID)
	u.Window.Canvas().Capture()

	// The first edge from the left is where the zero before the cut begins.
	view := find[traceView](u)[0]
	mouse := &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(0, view.Size().Height/2)}}
	for view.Cursor() != desktop.HResizeCursor && mouse.Position.X < view.Size().Width {
		mouse.Position.X++
		view.MouseMoved(mouse)
	}
	view.MouseDown(mouse)
	view.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: mouse.Position.AddXY(40, 0)}})
	view.DragEnd()

	after := cut().Window.Cut
	if after.Before.From <= before.Before.From || after.Before.To != before.Before.To || after.Steady != before.Steady {
		t.Errorf("the window went from %v to %v", before, after)
	}
	u.expectPz("[[300] []]")
}

func TestAnOlderStudyOpensAndNamesItsBackup(t *testing.T) {
	u := newUser(t)
	content, err := os.ReadFile("../app/report/testdata/format-1.cutlab")
	u.ok(err)
	u.drop([]string{u.file("old.cutlab", string(content))})
	u.expect("old.format-1.cutlab")
}

func TestARealLabPlayedLive(t *testing.T) {
	data := os.Getenv("CUTLAB_TESTDATA")
	if data == "" {
		t.Skip("CUTLAB_TESTDATA is not set")
	}
	u := newUser(t)
	u.planOnly(study.Feed, 0.1, 0.2, 0.4, 0.8)
	u.chooseFile(filepath.Join(data, "cuts", "turning", "f_0_1"))
	u.key(fyne.KeySpace)
	u.untilPlayed(1)
	for file := 2; file <= 4; file++ {
		u.key(fyne.KeySpace) // the device dialog offers the folder's next file
		u.press("Use this device")
		u.untilPlayed(file)
	}

	law := analysis.Analyse(u.Data(), analysis.Options{}).Law(study.Pz).Law
	t.Logf("Pz = %.1f·S^%.4f, with %d events set aside", law.C, law.Exponents[0], len(u.Data().Aside))
	if u.Data().Plan.Cuts() != 4 || math.Abs(law.C/317-1) > 0.01 || math.Abs(law.Exponents[0]/0.706-1) > 0.01 {
		t.Errorf("%d cuts give %+v, want 317·S^0.706", u.Data().Plan.Cuts(), law)
	}
	u.exportReport()
}
