package ui

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/widget"

	"cutlab/app/analysis"
	"cutlab/app/cli"
	"cutlab/app/format/recording"
	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/recordingtest"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// pickImportOption chooses an option in the first list that now shows another.
func (u *user) pickImportOption(shown, option string) {
	u.Helper()
	for _, list := range find[*widget.Select](u) {
		i := slices.IndexFunc(list.Options, func(o string) bool { return strings.HasPrefix(o, option) })
		if strings.HasPrefix(list.Selected, shown) && i >= 0 {
			list.SetSelectedIndex(i)
			return
		}
	}
	u.Fatalf("no list shows %q and offers %q", shown, option)
}

// tickImportOption ticks the first box that has a label.
func (u *user) tickImportOption(label string) {
	u.Helper()
	for _, box := range find[*widget.Check](u) {
		if box.Text == label {
			box.SetChecked(true)
			return
		}
	}
	u.Fatalf("no box %q", label)
}

// sendToFeedSeries makes the import dialog's cuts go to a new series of feeds.
func (u *user) sendToFeedSeries(levels string) {
	u.Helper()
	u.pickImportOption("the plan's runs", "a new series: feed")
	find[*widgets.Entry](u)[0].SetText(levels)
}

// finishImport presses Import, and waits until the recordings are in the study.
func (u *user) finishImport() {
	u.Helper()
	u.press("Import")
	u.until("the import's end", func() bool { return !u.Working() && len(u.Study.Recordings()) > 0 })
}

// expectFeedLaw checks that the study gives Pz = constant·S^exponent, within 1 %.
func (u *user) expectFeedLaw(constant, exponent float64) {
	u.Helper()
	fit := analysis.Analyse(u.Data(), analysis.Options{}).Law(study.Pz)
	if fit == nil || len(fit.Law.Exponents) != 1 {
		u.Fatalf("the fit of Pz is %+v", fit)
	}
	u.Logf("Pz = %.1f·S^%.4f", fit.Law.C, fit.Law.Exponents[0])
	if math.Abs(fit.Law.C/constant-1) > 0.01 || math.Abs(fit.Law.Exponents[0]/exponent-1) > 0.01 {
		u.Errorf("want Pz = %g·S^%g", constant, exponent)
	}
}

func loadedChannel(title string, from, to, force float64) recordingtest.Channel {
	return recordingtest.Force(title, recordingtest.Load{From: from, To: to, Force: force})
}

func TestStudentsTurningLabIsImported(t *testing.T) {
	data := os.Getenv("CUTLAB_TESTDATA")
	if data == "" {
		t.Skip("CUTLAB_TESTDATA is not set")
	}
	u := newUser(t)
	u.drop([]string{filepath.Join(data, "cuts", "turning")})
	u.see("f_0_8")
	u.sendToFeedSeries("0.1; 0.2; 0.4; 0.8")
	u.finishImport()

	if done, wanted := u.Data().Tally().Progress(); done != 4 || wanted != 4 || u.Data().Plan.Cuts() != 4 {
		t.Errorf("%d cuts fill %d places of %d", u.Data().Plan.Cuts(), done, wanted)
	}
	u.expectFeedLaw(317, 0.706)

	u.press("Export PDF", session.Report)
	path := u.save("report.pdf")
	u.see(path)
	content, err := os.ReadFile(path)
	u.ok(err)
	if !bytes.HasPrefix(content, []byte("%PDF")) {
		t.Errorf("the report starts %.20q", content)
	}
}

func TestUnnamedChannelsGoToANewSeries(t *testing.T) {
	u := newUser(t)
	u.file("cuts/0.txt", recordingtest.CSV(200, 10, loadedChannel("a (V)", 4, 5, -20)))
	for name, feed := range map[string]float64{"1.txt": 0.1, "2.txt": 0.2, "3.txt": 0.4} {
		u.file("cuts/"+name, recordingtest.CSV(200, 10, loadedChannel("a (V)", 3, 7, -2000*math.Pow(feed, 0.75))))
	}
	u.drop([]string{filepath.Join(u.Settings.Folder, "cuts")})
	u.see("Say which channel is which force")
	u.pickImportOption("not a force", "Pz")
	u.see("do not say that their values are newtons")
	u.tickImportOption("The values are newtons")
	u.expect("no force is above zero")
	u.tickImportOption("invert")
	u.expect("a touch")
	u.expect("Events set aside, which take no place in the plan: 1.")

	u.sendToFeedSeries("0.1; 0; 0.4")
	u.press("Import")
	u.expect("feed is 0")
	find[*widgets.Entry](u)[0].SetText("0,1; 0,2; 0,4")
	u.finishImport()

	u.expectFeedLaw(2000, 0.75)
	if aside := u.Data().Aside; len(aside) != 1 || aside[0].Why != study.Touch {
		t.Errorf("set aside: %+v", aside)
	}
}

func TestSteppedWorkIsAChoiceOfTheImport(t *testing.T) {
	u := newUser(t)
	steps := recordingtest.Force("Fz",
		recordingtest.Load{From: 3, To: 7, Force: 300},
		recordingtest.Load{From: 7, To: 11, Force: 600},
		recordingtest.Load{From: 11, To: 15, Force: 1200})
	u.drop([]string{u.file("steps.csv", recordingtest.CSV(200, 18, steps))})
	u.see("steps.csv")
	u.tickImportOption("Stepped work: each level is a cut")
	u.until("the search", func() bool { return !u.Working() })
	u.sendToFeedSeries("0.1; 0.2; 0.4")
	u.finishImport()
	u.expectFeedLaw(3000, 1)
}

func TestImportAsksForARateAndWarnsOfALowOne(t *testing.T) {
	u := newUser(t)
	u.drop([]string{u.file("slow.csv", "Fz\n"+strings.Repeat("1\n2\n", 150))})
	u.see("does not state its rate")
	find[*widgets.Entry](u)[0].SetText("5")
	u.press("Continue")
	u.see("Under 10 Hz")
}

// toyFormat is all that a format's package holds. Its file is “TOY1”, and then
// one channel of int16 newtons at 200 Hz.
var toyFormat = reader.Format{
	Name:       "Toy",
	Title:      func() string { return "Toy recorder" },
	Extensions: []string{".toy"},
	Signature:  func(head []byte) bool { return bytes.HasPrefix(head, []byte("TOY1")) },
	Read: func(f *reader.File) error {
		header := reader.Header{Rate: 200, Channels: []reader.Channel{{Name: "Pz", Unit: "N"}}}
		if err := f.Begin(header); err != nil {
			return err
		}
		decode := func(b []byte) float64 { return float64(int16(binary.LittleEndian.Uint16(b))) }
		return f.ReadInterleaved(io.NewSectionReader(f, 4, f.Size-4), 2, decode)
	},
}

func TestToyFormatIsAddedByItsRecipe(t *testing.T) {
	usual := recording.Formats
	t.Cleanup(func() { recording.Formats = usual })
	recording.Formats = append(slices.Clip(usual), toyFormat) // its line of registration

	u := newUser(t)
	content := []byte("TOY1")
	for _, frame := range recordingtest.Frames(200, 10, loadedChannel("", 3, 7, 900)) {
		content = binary.LittleEndian.AppendUint16(content, uint16(math.Round(frame[0])))
	}
	file := u.file("toys/cut.toy", string(content))
	foreign := u.file("toys/other.bin", "\x00\x01\x00\x00\x05\x07\x00\x00\x09")
	folder := filepath.Dir(file)

	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"trace", file}, "Toy: 200 Hz; samples per channel: 2000"},
		{[]string{"import", filepath.Join(t.TempDir(), "a.cutlab"), folder}, "Cuts: 1, recordings: 1"},
		{[]string{"trace", "--help"}, "Toy recorder"},
		{[]string{"import", "--help"}, "Toy recorder"},
		{[]string{"trace", foreign}, "Toy recorder"},
	} {
		var out bytes.Buffer
		program := &cli.Program{Out: &out, Err: &out}
		program.Run(t.Context(), append(c.args, "--lang", "en"))
		if !strings.Contains(out.String(), c.want) {
			t.Errorf("%v lacks %q:\n%s", c.args, c.want, &out)
		}
	}

	u.drop([]string{folder})
	u.see("cut.toy")
	u.finishImport()
	if force := u.Data().Plan.Series[0].Runs[0].Cuts[0].Values[study.Pz]; math.Abs(force-900) > 9 {
		t.Errorf("Pz is %g, want 900", force)
	}

	u.choose("Import a recording…")
	namesExtension := func(label *widget.Label) bool { return strings.Contains(label.Text, ".toy") }
	if !slices.ContainsFunc(find[*widget.Label](u), namesExtension) {
		t.Error("the file dialog does not name the format's extension")
	}
}
