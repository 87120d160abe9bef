package ui

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc/edge"
	"cutlab/app/importer"
	"cutlab/app/settings"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// fill types into the field that follows a label.
func (u *user) fill(label, text string) {
	u.Helper()
	pastLabel := false
	for _, object := range u.visible() {
		switch object := object.(type) {
		case *widgets.Text:
			shown := strings.ReplaceAll(object.Text, "\u00a0", " ")
			pastLabel = pastLabel || strings.HasPrefix(shown, label)
		case *widgets.Entry:
			if pastLabel {
				object.SetText(text)
				object.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
				return
			}
		}
	}
	u.Fatalf("no field %q in:\n%s", label, u.text())
}

// pressPencil presses the first button that shows only a pencil.
func (u *user) pressPencil() {
	u.Helper()
	for _, button := range find[*widget.Button](u) {
		if button.Text == "" && button.Icon == theme.DocumentCreateIcon() {
			button.OnTapped()
			return
		}
	}
	u.Fatal("no button has a pencil")
}

// offerOnlyFile writes a file alone in a folder, at which the next file dialog opens.
func (u *user) offerOnlyFile(name, content string) {
	u.Settings.Folder = filepath.Dir(u.file(filepath.Join("offered", name), content))
}

// pickOnlyFile answers the open file dialog with the file of offerOnlyFile.
func (u *user) pickOnlyFile() {
	u.Helper()
	files := find[*widget.List](u)[1] // the first is the list of places
	files.Select(1)                   // the first is the parent folder
	u.press("Choose")
}

// reportSays exports the report as PDF, and looks for texts in it.
func (u *user) reportSays(texts ...string) {
	u.Helper()
	u.choose("Export the report…")
	path := u.save("report.pdf")
	u.press("Close")

	out, err := exec.Command("pdftotext", path, "-").Output()
	u.ok(err)
	inOneLine := strings.Join(strings.Fields(string(out)), " ")
	for _, text := range texts {
		if !strings.Contains(inOneLine, text) {
			u.Errorf("the report lacks %q", text)
		}
	}
}

// openMill opens the calculator of face milling in a new study, and returns what reads its stored inputs.
func openMill(t *testing.T) (u *user, stored func() study.Inputs) {
	u = newUser(t)
	u.press("New study")
	u.press("Milling temperature", session.Models)
	return u, func() study.Inputs { return u.Data().Models["thermal milling"].Inputs }
}

func TestARefusedInputIsUndone(t *testing.T) {
	u, _ := openMill(t)
	u.fill("Width of cut", "130")
	u.see("more than the cutter's diameter")
	u.choose("Undo: editing a calculator's inputs")
	u.see("The edge runs at about")
}

func TestASliderIsStoredOnlyWhenItIsLetGo(t *testing.T) {
	u, stored := openMill(t)
	before := u.text()
	diameter := find[*widget.Slider](u)[0]

	diameter.OnChanged(200)
	u.until("the preview", func() bool { return u.text() != before })
	if len(stored()) > 0 {
		t.Error("a slider in motion wrote to the study")
	}

	diameter.OnChangeEnded(200)
	if stored()["diameter"] != 200 {
		t.Errorf("stored %v", stored())
	}
}

func TestAMaterialIsKeptAndUsed(t *testing.T) {
	u, stored := openMill(t)
	u.pressPencil()
	u.fill("Name", "Our bronze")
	u.fill("Conductivity", "61,5")
	u.press("Keep and use")

	if kept := settings.Load().Materials; len(kept) != 1 || kept[0].Conductivity != 61.5 {
		t.Errorf("kept %+v", kept)
	}
	if stored()["work-conductivity"] != 61.5 {
		t.Errorf("stored %v", stored())
	}
}

func TestMeasurementsAreTypedIntoTheirEmptyCells(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.ShowModel("chip coolant")
	u.fill("Compression when dry", "2")
	u.press("Lay out nine trials")

	// Enter goes on to the next trial's ξ, past the additives that are filled in.
	grid := find[*widgets.Grid](u)[0]
	u.Window.Canvas().Focus(grid)
	grid.Select(widgets.Place{Row: 0, Column: 4})
	for range 9 {
		u.enter("1,5")
	}
	u.see("takes the chip compression from 2.00 to 1.50")
}

func TestAPassIsImportedWithItsChannelsNamed(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.ShowModel(edge.TurningKey)
	u.press("On the virtual lathe")
	u.see("the model fits best with k")
	verdict := regexp.MustCompile(`The residual force.*`).FindString(u.text())

	// The same pass, in other units and under names that tell nothing.
	pass, err := importer.LoadTangential(u.Data(), u.Study.Recordings()[0])
	u.ok(err)
	var file strings.Builder
	file.WriteString("time;a (kN);b;c (µm);d\n")
	for i := range pass.Fz {
		fmt.Fprintf(&file, "%.7f;%.7f;%.4f;%.4f;%.2f\n",
			float64(i)/pass.Rate, pass.Fz[i]/1000, pass.Fy[i], 1000*pass.Gap[i], pass.Contact[i])
	}
	u.offerOnlyFile("прохід.csv", file.String())
	u.press("Import a recording")
	u.pickOnlyFile()

	u.until("the question", func() bool { return len(find[*widget.Select](u)) == 4 })
	for i, list := range find[*widget.Select](u) {
		list.SetSelectedIndex(i)
	}
	u.press("Import")
	u.until("the import", func() bool { return len(u.Study.Recordings()) == 2 && !u.Working() })
	u.expect(verdict)
}

func TestRoundedEdgeFromImageToForces(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.drop([]string{u.file("кромка.png", string(edge.MadeUpPicture()))})
	u.see("Set the scale")
	u.fill("Across the rows", "1,25")
	u.press("Store with the tool")

	u.Show(session.Plan)
	u.see("Too thin for an edge")
	u.press("Show why")
	u.see("too thin for this edge")

	u.press("P(a)")
	u.press("On the virtual lathe")
	u.see("the model fits best with k")
	u.reportSays("кромка.png", "Radius of the cutting edge", "the model fits best with k", "Simulated data")
}
