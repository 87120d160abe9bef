package ui

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/ui/widgets"
)

func TestFromNewStudyToPDF(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.enter("0")
	u.expect("Run 1, column Pz1: tangential force is 0")
	u.enter("12x")
	u.expect("“12x” is not a number")
	if !u.Data().Plan.Empty() {
		t.Fatal("a refused value changed the study")
	}
	// Pz = 2000·t·S: the depths are typed, and the feeds pasted.
	u.enter("199,5", "200.5", "200")
	for _, force := range []string{"400", "600", "800", "1200"} {
		u.enter(force, force, force)
	}
	grid := find[*widgets.Grid](u)[0]
	grid.Paste("240\t240\t240\r\n390\t-390\t390\r\n")
	u.expect("Row 2, column 2 of the copied cells")
	grid.Paste("240\t240\t240\r\n390\t390\t390\r\n600\t600\t600\r\n900\t900\t900\r\n1 500\t1500\t9000\r\n")
	u.expect("Cuts made: 30 of 48")

	u.choose("Fit")
	u.Window.Canvas().Capture() // a graph knows where its points are once it has been drawn
	graph := find[*widgets.Graph](u)[1]
	stray := graph.Graph().Layers[1].Points[14]
	graph.Tapped(&fyne.PointEvent{Position: graph.PositionOf(stray)})
	u.expect("Pz = 9000 N")
	u.expect("far from the law")
	find[*widgets.Entry](u)[0].SetText("") // the flag is offered as the reason
	u.press("Exclude")
	u.expect("Give a reason")
	find[*widgets.Entry](u)[0].SetText("помилка набору")
	u.press("Exclude")
	u.expect("Pz = 2000·t^1.000·S^1.000")
	u.choose("Undo: excluding a cut of run 10")
	u.expect("Cuts made: 30 of 48")
	u.choose("Redo: excluding a cut of run 10")

	u.choose("Report")
	fields := find[*widgets.Entry](u)
	isConclusions := func(e *widgets.Entry) bool { return e.PlaceHolder == "What did the work show?" }
	fields[slices.IndexFunc(fields, isConclusions)].SetText("Сила зростає з подачею; γ = x^{2}")
	u.press("Export PDF")
	path := u.save("звіт.pdf")
	u.see(path)
	u.press("Close")

	u.choose("Name the study…")
	unnamed := u.Study.Path()
	named := u.save("сталь.cutlab")
	u.until("the new name", func() bool { return u.Study.Path() == named })
	u.closeStudy()
	u.open(named)
	if _, err := os.Stat(unnamed); err == nil || u.Data().Plan.Cuts() != 30 || u.Data().Report.Conclusions == "" {
		t.Errorf("after naming and reopening: %d cuts, %+v, the unnamed file: %v",
			u.Data().Plan.Cuts(), u.Data().Report, err)
	}
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not installed")
	}
	text, err := exec.Command("pdftotext", path, "-").Output()
	u.ok(err)
	for _, want := range []string{"Сила зростає з подачею; γ = x^{2}", "is excluded: помилка набору", "2000·t"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("the report lacks %q", want)
		}
	}
}

func TestWorkedExample(t *testing.T) {
	u := newUser(t)
	u.press("Open the example")
	u.expect("Pz = 4895·t^0.962·S^0.733")
	u.expect("The verdicts differ")
	find[*widget.Select](u)[0].SetSelected("Graphical method")
	u.expect("Pz = 4742·t^0.979·S^0.717")
}

func TestPublicTablesThroughTheWindow(t *testing.T) {
	if os.Getenv("CUTLAB_TESTDATA") == "" {
		t.Skip("CUTLAB_TESTDATA is not set")
	}
	hardTurning := map[int]string{0: "Pz", 1: "V", 3: "t"}
	for _, c := range []struct {
		file, law string
		assign    map[int]string
	}{
		{"lalwani/Lalwani_Fz_dados.csv", "1719·t^0.835·S^0.594·V^-0.103", hardTurning},
		{"lalwani/Lalwani_Fy_dados.csv", "887.1·t^0.597·S^0.364·V^-0.059", hardTurning},
		{"lalwani/Lalwani_Fx_dados.csv", "685.5·t^1.157·S^0.207·V^-0.079", hardTurning},
		{"turning-lvm/Datos_v5.csv", "1631·S^0.893", map[int]string{12: "Pz"}},
		{"turning-lvm/f_fixed/Datos_v5.csv", "217.4·t^0.865", map[int]string{13: "Pz"}},
	} {
		u := newUser(t)
		u.drop([]string{filepath.Join(os.Getenv("CUTLAB_TESTDATA"), c.file)})
		u.see("Say above each column")
		lists := find[*widget.Select](u)
		for column, role := range c.assign {
			isRole := func(option string) bool { return strings.HasPrefix(option, role+":") }
			lists[column].SetSelectedIndex(slices.IndexFunc(lists[column].Options, isRole))
		}
		u.press("Import")
		u.choose("Fit")
		u.expect("Pz = " + c.law)
	}
}

func TestFolderOfRecordings(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	for i, depth := range []float64{0.5, 1, 1.5} { // named so that a plain sort would put the last one first
		text := "time,Fz (kN),Taco\n"
		for n := range 2500 {
			force := 0.1 + 0.001*math.Sin(float64(n))
			if n >= 500 && n < 2000 {
				force -= 0.4 * depth
			}
			text += fmt.Sprintf("%.3f,%.5f,%d\n", float64(n)/500, force, n/1000)
		}
		u.file(fmt.Sprintf("cuts/cut%d.csv", 8+i), text)
	}
	u.drop([]string{filepath.Join(u.Settings.Folder, "cuts")})
	u.see("cut10.csv")
	lists := find[*widget.Select](u)
	isCutsPerRun := func(s *widget.Select) bool { return strings.HasPrefix(s.Selected, "as many") }
	lists[slices.IndexFunc(lists, isCutsPerRun)].SetSelected("1")
	u.press("Import")
	u.see("Cuts made: 3 of 48")
	u.press("Export CSV")
	path := u.save("stretch.csv")
	u.see(path)
	text, err := os.ReadFile(path)
	u.ok(err)
	if !strings.HasPrefix(string(text), "time (s),Pz (N),Taco\n") || strings.Count(string(text), "\n") != 2501 {
		t.Errorf("the exported stretch starts %.80q", text)
	}
	u.press("Close")
	u.choose("Fit")
	u.expect("Pz = 400.0·t^1.000")
}
