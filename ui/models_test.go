package ui

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/importer"
	"cutlab/app/settings"
	"cutlab/app/study"
	"cutlab/models/plan"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// fill types into the field that follows a label.
func (u *user) fill(label, text string) {
	u.Helper()
	found := false
	for _, o := range u.visible() {
		if name, ok := o.(*widgets.Text); ok && strings.HasPrefix(strings.ReplaceAll(name.Text, "\u00a0", " "), label) {
			found = true
		} else if entry, ok := o.(*widgets.Entry); ok && found {
			entry.SetText(text)
			entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
			return
		}
	}
	u.Fatalf("no field %q in:\n%s", label, u.text())
}

func (u *user) reportSays(texts ...string) {
	u.Helper()
	u.choose("Export the report…")
	path := u.save("report.pdf")
	u.press("Close")
	out, err := exec.Command("pdftotext", path, "-").Output()
	u.ok(err)
	for _, text := range texts {
		if !strings.Contains(strings.Join(strings.Fields(string(out)), " "), text) {
			u.Errorf("the report lacks %q", text)
		}
	}
}

func TestB4FromPlanToReport(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.press("Experiments")
	u.press("B4 plan for chip compression")
	u.see("Runs: 24.")
	u.press("Add to the plan")
	u.see("Runs measured: 0 of 24")
	runs := u.Data().Plan.Series[0].Runs
	for i, run := range runs[:23] { // a plane, and a scatter of ±0.001
		u.enter(fmt.Sprintf("%.4f", 3-0.004*run.Levels[study.Speed]-run.Levels[study.Feed]+0.001*float64(i%3-1)))
	}
	u.ShowModel("chip")
	last := runs[23].Levels
	u.fill("Mass of the chip", fmt.Sprint((3-0.004*last[study.Speed]-last[study.Feed])*7.85*last[study.Feed]*80))
	u.press("Enter ξ in run 24")
	u.Show(session.Plan)
	u.see("Runs measured: 24 of 24")
	u.press("Show the surface")
	u.see("ξ is best at V = 200 m/min; S = 0.600 mm/rev")
	u.press("Remove insignificant terms")
	if kept := calc.NewLab(u.Data(), nil).Case(calc.All(u.Data())[0]).Surface.Coded; len(kept) < 3 || len(kept) > 12 {
		t.Errorf("%d of 15 terms are kept", len(kept))
	}
	u.press("Chip compression")
	u.press("Model")
	u.fill("Cutting speed", "100")
	u.see("a chip compression of 2.25")
	u.reportSays("Box's B4 plan", "Coefficients of ξ", "Lines of equal ξ", "Model of chip compression", "a chip compression of 2.25")
}

func TestExperimentTakesAFilledTableAndAnotherPsi(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.press("Experiments")
	u.press("B4 plan for chip compression")
	u.press("Add to the plan")
	u.see("Runs measured: 0 of 24")
	u.enter("9")
	table := ""
	for _, run := range u.Data().Plan.Series[0].Runs { // in reverse order
		at := run.Levels
		table = fmt.Sprintf("%g,%g,%g,%g,%g\n", at[study.Speed], at[study.Feed], at[study.Rake], at[study.PlanAngle], 3-0.02*at[study.Rake]) + table
	}
	u.Settings.Folder = filepath.Dir(u.file("tables/ξ.csv", "V,S,γ,φ,ξ\n"+table))
	u.press("Table")
	menu := find[*widget.PopUpMenu](u)[0]
	menu.ActivateNext()
	menu.ActivateNext()
	menu.TriggerLast()
	find[*widget.List](u)[1].Select(1) // past the list of places, and the parent folder
	u.press("Choose")
	u.see("that it replaces: 1.")
	u.press("Import")
	u.see("New values from ξ.csv: 24. Runs measured: 24 of 24.")
	for _, b := range find[*widget.Button](u) {
		if b.Icon == theme.DocumentCreateIcon() {
			b.OnTapped()
		}
	}
	u.fill("Name", "Steel 20")
	u.fill("ψ", "0.5")
	u.press("Apply")
	u.press("Show the surface")
	u.reportSays("Steel 20", "ψ = 0.5")
	// ξ = 3 − 0.02·γ = 3 − 0.01·γ/ψ
	for _, c := range calc.NewLab(u.Data(), nil).Case(calc.All(u.Data())[0]).Surface.Natural {
		if want := map[plan.Term]float64{{}: 3, {I: 3}: -0.01}[c.Term]; math.Abs(c.Value-want) > 1e-9 {
			t.Errorf("%+v, want %g", c, want)
		}
	}
}

func TestExperimentIsRecordedHandsFree(t *testing.T) {
	u := newUser(t)
	u.press("Virtual lathe")
	u.until("the study", func() bool { return u.Study != nil })
	u.Settings.Devices[0].Pace = 0
	u.press("Response surfaces", session.Models)
	u.press("New planned experiment")
	u.press("Add to the plan")
	u.press("Record cuts")
	u.press("Start (Space)")
	u.see("The plan is done")
	u.press("Response surfaces", session.Models)
	u.see("Pz is best at t = 1.00 mm; S = 0.100 mm/rev; V = 160 m/min")
	u.press("Enter the responses")
	u.press("Response")
	if u.key(fyne.KeyEscape); u.Window.Canvas().Overlays().Top() != nil {
		t.Fatal("Esc in a field leaves its dialog open")
	}
	u.press("Response")
	u.fill("Name", "V")
	u.press("Add")
	u.see("used twice")
	u.fill("Name", "Rz")
	u.press("Add")
	u.see("Runs measured: 0 of 11")
}

// A factor of the user's own may be negative, which no power law can take.
func TestEveryTabTakesAnExperimentAlone(t *testing.T) {
	own := study.ExperimentDesign{Repeats: 1, Centre: 1, Forces: true, Experiment: study.Experiment{Layout: study.Composite, Variables: []study.Variable{{Factor: "x", Low: -1, High: 1}, {Factor: study.Feed, Low: 0.2, High: 0.3}}}}
	angles := study.ChipExperimentDesign()
	angles.Forces = true
	for _, b := range []study.ExperimentDesign{own, angles} {
		u := newUser(t)
		u.press("New study")
		series, _, err := b.Series()
		u.ok(err)
		u.Edit(func(d *study.Data) error {
			d.Plan.AddExperiment(series)
			for at, run := range d.Plan.Runs() {
				u.ok(d.Plan.SetForce(run.ID, 0, study.Pz, new(3000*run.Levels[study.Feed]+float64(at.Number%3))))
			}
			return nil
		})
		for page := range session.Learn {
			if u.Show(page); strings.Contains(u.text(), "NaN") {
				t.Errorf("tab %d says:\n%s", page, u.text())
			}
		}
		u.reportSays("Coefficients of Pz")
	}
}

func TestAPassIsImportedWithItsChannelsNamed(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.ShowModel(calc.TurningKey)
	u.press("On the virtual lathe")
	u.see("the model fits best with k")
	want, r := u.text(), u.Study.Recordings()[0]
	var file strings.Builder
	pass, err := importer.LoadTangential(u.Data(), r)
	u.ok(err)
	file.WriteString("time;a (kN);b;c (µm);d\n")
	for i := range pass.Fz {
		fmt.Fprintf(&file, "%.7f;%.7f;%.4f;%.4f;%.2f\n", float64(i)/pass.Rate, pass.Fz[i]/1000, pass.Fy[i], 1000*pass.Gap[i], pass.Contact[i])
	}
	u.models.ImportPass(u.file("прохід.csv", file.String()), nil)
	u.until("the question", func() bool { return len(find[*widget.Select](u)) == 4 })
	for i, list := range find[*widget.Select](u) {
		list.SetSelectedIndex(i)
	}
	u.press("Import")
	u.until("the import", func() bool { return len(u.Study.Recordings()) == 2 && !u.Working() })
	u.expect(regexp.MustCompile(`The residual force.*`).FindString(want))
}

func TestCalculatorFrame(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.press("Milling temperature", session.Models)
	u.fill("Width of cut", "130")
	u.see("more than the cutter's diameter")
	u.choose("Undo")
	u.see("The edge runs at about")
	before := u.text()
	slider := find[*widget.Slider](u)[0]
	slider.OnChanged(200)
	if u.until("the draft", func() bool { return u.text() != before }); len(u.Data().Models["thermal milling"].Inputs) > 0 {
		t.Error("a slider in motion wrote to the study")
	}
	if slider.OnChangeEnded(200); u.Data().Models["thermal milling"].Inputs["diameter"] != 200 {
		t.Errorf("stored %v", u.Data().Models)
	}
	for _, b := range find[*widget.Button](u) {
		if b.Text == "" && b.Icon.Name() == "foreground_document-create.svg" {
			b.OnTapped()
			break
		}
	}
	u.fill("Name", "Our bronze")
	u.fill("Conductivity", "61,5")
	u.press("Keep and use")
	if kept := settings.Load().Materials; len(kept) != 1 || kept[0].Conductivity != 61.5 || u.Data().Models["thermal milling"].Inputs["work-conductivity"] != 61.5 {
		t.Errorf("kept %+v", kept)
	}
}

func TestRoundedEdgeFromImageToForces(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.drop([]string{u.file("кромка.png", string(calc.MadeUpPicture()))})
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
