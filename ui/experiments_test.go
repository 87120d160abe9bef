package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/calc/catalogue"
	"cutlab/app/study"
	"cutlab/device/lathe"
	"cutlab/models/plan"
	"cutlab/ui/session"
)

// planB4 adds the B4 plan for chip compression to a new study, and returns its runs.
func (u *user) planB4() []study.Run {
	u.Helper()
	u.press("New study")
	u.press("Experiments")
	u.press("B4 plan for chip compression")
	u.see("Runs: 24.")
	u.press("Add to the plan")
	u.see("Runs measured: 0 of 24")
	return u.Data().Plan.Series[0].Runs
}

// firstSurface returns the surface of the study's first response.
func (u *user) firstSurface() *analysis.Surface {
	return calc.NewLab(u.Data(), nil).Case(catalogue.All(u.Data())[0]).Surface
}

func TestB4FromPlanToReport(t *testing.T) {
	plane := func(run study.Run) float64 { return 3 - 0.004*run.Levels[study.Speed] - run.Levels[study.Feed] }
	u := newUser(t)
	runs := u.planB4()
	for i, run := range runs[:23] {
		scatter := 0.001 * float64(i%3-1)
		u.enter(fmt.Sprintf("%.4f", plane(run)+scatter))
	}

	// The last chip is weighed, at the calculator's default density, depth and length.
	last := runs[23]
	mass := plane(last) * 7.85 * 1 * last.Levels[study.Feed] * 80
	u.ShowModel("chip")
	u.fill("Mass of the chip", fmt.Sprint(mass))
	u.press("Enter ξ in run 24")
	u.Show(session.Plan)
	u.see("Runs measured: 24 of 24")

	u.press("Show the surface")
	u.see("ξ is best at V = 200 m/min; S = 0.600 mm/rev")
	u.press("Remove insignificant terms")
	if kept := len(u.firstSurface().Coded); kept < 3 || kept > 12 {
		t.Errorf("%d of 15 terms are kept", kept)
	}

	u.press("Chip compression")
	u.press("Model")
	u.fill("Cutting speed", "100")
	u.see("a chip compression of 2.25")
	u.reportSays("Box's B4 plan", "Coefficients of ξ", "Lines of equal ξ",
		"Model of chip compression", "a chip compression of 2.25")
}

func TestExperimentTakesAFilledTableAndAnotherPsi(t *testing.T) {
	u := newUser(t)
	runs := u.planB4()
	u.enter("9")

	table := "V,S,γ,φ,ξ\n"
	for _, run := range slices.Backward(runs) {
		at := run.Levels
		table += fmt.Sprintf("%g,%g,%g,%g,%g\n",
			at[study.Speed], at[study.Feed], at[study.Rake], at[study.PlanAngle], 3-0.02*at[study.Rake])
	}
	u.offerOnlyFile("ξ.csv", table)
	u.press("Table")
	menu := find[*widget.PopUpMenu](u)[0]
	menu.ActivateNext()
	menu.ActivateNext() // "Import responses…"
	menu.TriggerLast()
	u.pickOnlyFile()
	u.see("that it replaces: 1.")
	u.press("Import")
	u.see("New values from ξ.csv: 24. Runs measured: 24 of 24.")

	u.pressPencil()
	u.fill("Name", "Steel 20")
	u.fill("ψ", "0.5")
	u.press("Apply")
	u.press("Show the surface")
	u.reportSays("Steel 20", "ψ = 0.5")

	// ξ = 3 − 0.02·γ = 3 − 0.01·γ/ψ
	want := map[plan.Term]float64{{}: 3, {I: 3}: -0.01}
	for _, c := range u.firstSurface().Natural {
		if math.Abs(c.Value-want[c.Term]) > 1e-9 {
			t.Errorf("%+v, want %g", c, want[c.Term])
		}
	}
}

// expectEachCutInItsRun checks the Pz of each run against the lathe's hidden law.
func (u *user) expectEachCutInItsRun() {
	u.Helper()
	const tolerance = 0.1 // over the scatter of cuts, and far under a step in depth or feed
	d := u.Data()
	measure := analysis.Measurer(d)
	for at, run := range d.Plan.Runs() {
		hidden := lathe.Truth(u.Settings.Devices[0].Seed, acquire.Conditions(d.Setup, run.Levels))[0]
		want := hidden.At([]float64{run.Levels[study.Depth], run.Levels[study.Feed]})
		if got, _ := measure(*run, string(study.Pz)); !(math.Abs(got/want-1) < tolerance) {
			u.Errorf("run %d, at %s, has Pz = %.0f N, want %.0f", at.Number, run.Levels, got, want)
		}
	}
}

func TestExperimentIsRecordedHandsFree(t *testing.T) {
	u := newUser(t)
	u.press("Virtual lathe")
	u.until("the study", func() bool { return u.Study != nil })
	u.Settings.Devices[0].Pace = 0
	u.Settings.Devices[0].Seed = 6550 // its first touch-off passes for a cut until a real one follows

	u.press("Response surfaces", session.Models)
	u.press("New planned experiment")
	u.press("Add to the plan")
	u.press("Record cuts")
	u.press("Start (Space)")
	u.see("The plan is done")
	u.expectEachCutInItsRun()
	u.press("Response surfaces", session.Models)
	u.expect("Pz is best at t = 1.00 mm; S = 0.100 mm/rev") // the speed moves it by less than the cuts scatter

	u.press("Enter the responses")
	u.press("Response")
	u.key(fyne.KeyEscape)
	if u.Window.Canvas().Overlays().Top() != nil {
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

func TestEveryTabTakesAnExperimentAlone(t *testing.T) {
	// A factor of the user's own may be negative, which no power law can take.
	ownFactor := study.ExperimentDesign{
		Repeats: 1,
		Centre:  1,
		Experiment: study.Experiment{
			Layout: study.Composite,
			Variables: []study.Variable{
				{Factor: "x", Low: -1, High: 1},
				{Factor: study.Feed, Low: 0.2, High: 0.3},
			},
		},
	}
	for _, design := range []study.ExperimentDesign{ownFactor, study.ChipExperimentDesign()} {
		design.Forces = true
		series, _, err := design.Series()

		u := newUser(t)
		u.ok(err)
		u.press("New study")
		u.Edit(func(d *study.Data) error {
			d.Plan.AddExperiment(series)
			for at, run := range d.Plan.Runs() {
				force := 3000*run.Levels[study.Feed] + float64(at.Number%3)
				u.ok(d.Plan.SetForce(run.ID, 0, study.Pz, &force))
			}
			return nil
		})

		for page := range session.Learn {
			u.Show(page)
			if strings.Contains(u.text(), "NaN") {
				t.Errorf("tab %d says:\n%s", page, u.text())
			}
		}
		u.reportSays("Coefficients of Pz")
	}
}
