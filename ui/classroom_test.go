package ui

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/figure"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

func TestLineByHand(t *testing.T) {
	u := newUser(t)
	u.press("Open the example")
	find[*widget.Select](u)[0].SetSelected("Graphical method")

	const intercept, slope = 2100, 0.95 // the manual's own line
	graph := find[*widgets.Graph](u)[0]
	for _, depth := range []float64{1, 3} {
		u.Window.Canvas().Capture() // a graph knows its axes once it is drawn
		pointer := graph.PositionOf(figure.Point{X: depth, Y: intercept * math.Pow(depth, slope)})
		graph.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: pointer}})
		graph.DragEnd()
	}

	line := u.Data().Report.Drawn[0].Line
	if math.Abs(line.Intercept-intercept) > 1 || math.Abs(line.Slope-slope) > 1e-3 {
		t.Errorf("the line is %+v", line)
	}
	u.expect("t^0.950·S^0.717")

	u.press("Back to the least-squares lines")
	u.expect("Pz = 4742·t^0.979")
}

func TestCalculator(t *testing.T) {
	u := newUser(t)
	u.press("Open the example")
	u.choose("Use")

	const depth, speed, ratedPower = 0, 2, 4 // the fields' places in the form
	set := func(field int, text string) {
		entry := find[*widgets.Entry](u)[field]
		entry.SetText(text)
		entry.OnLeft()
	}

	set(speed, "100")
	set(ratedPower, "7") // kW, of which 5.6 reach the spindle; 3944 N need 6.6
	u.expect("more power than the machine has")

	set(depth, "3,5")
	u.expect("t = 3.5 mm is outside the measured range")
}

func TestDrillingThroughTheWindow(t *testing.T) {
	if os.Getenv("CUTLAB_TESTDATA") == "" {
		t.Skip("needs the public data sets: CUTLAB_TESTDATA is not set")
	}
	u := newUser(t)
	u.drop([]string{filepath.Join(os.Getenv("CUTLAB_TESTDATA"), "xlsx/Drilling_data.xlsx")})
	u.see("Only rows where")

	const filterColumn, filterValue = 8, 9 // the lists after those of the columns
	lists := find[*widget.Select](u)
	for column, role := range map[int]string{1: "D", 2: "n", 4: "Px"} {
		isRole := func(option string) bool { return strings.HasPrefix(option, role+":") }
		lists[column].SetSelectedIndex(slices.IndexFunc(lists[column].Options, isRole))
	}
	lists[filterColumn].SetSelected("Workpiece")
	lists[filterValue].SetSelected("copper")
	u.press("Import")

	u.choose("Fit")
	u.expect("Px = 925.4·S^0.623·D^2.365·n^-0.612")
}

func TestSelfCheckIsScored(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.choose("Learn")
	pages := find[*container.AppTabs](u)[1]
	pages.SelectIndex(len(pages.Items) - 1)
	u.expect("model-labelled")

	u.press("Ten questions")
	right := 0
	for range 10 {
		u.press("2")
		if strings.Contains(u.text(), "Right. ") {
			right++
		}
		u.press("Next")
	}
	u.expect(fmt.Sprintf("Right answers: %d of 10", right))
}

// TestEveryTabFitsInBothLanguages checks that no tab needs more room than a 1366×768 screen gives.
func TestEveryTabFitsInBothLanguages(t *testing.T) {
	u := newUser(t)
	u.press("Open the example")

	const english, ukrainian = 1, 2 // their places in the menu of languages
	chooseLanguage(u, ukrainian)
	checkThatTabsFit(u)
	u.choose(pageNames()[session.Fit])
	u.expect("Pz = 4895·t^0,962·S^0,733,  Н")

	chooseLanguage(u, english)
	checkThatTabsFit(u)
}

func chooseLanguage(u *user, place int) {
	viewMenu := u.Window.MainMenu().Items[2].Items
	languages := viewMenu[len(viewMenu)-1].ChildMenu.Items
	languages[place].Action()
	u.until("the language", func() bool { return true }) // the window is rebuilt by a posted call
}

func checkThatTabsFit(u *user) {
	for i, name := range pageNames() {
		u.choose(name)
		u.Window.Canvas().Capture()

		need := u.tabs[i].Content().MinSize()
		room := u.tabs[i].Content().Size()
		if need.Width > room.Width || need.Height > room.Height {
			u.Errorf("%s needs %v, and has %v", name, need, room)
		}
	}
}

func TestALineIsDraggedOnTheProjector(t *testing.T) {
	u := newUser(t)
	u.press("Open the example")
	find[*widget.Select](u)[0].SetSelected("Graphical method")

	for _, part := range test.WidgetRenderer(find[*widgets.Graph](u)[0]).Objects() {
		if enlarge, isButton := part.(*widget.Button); isButton {
			enlarge.OnTapped()
		}
	}
	windows := fyne.CurrentApp().Driver().AllWindows()
	projector := windows[len(windows)-1]
	defer projector.Close()
	projector.Canvas().Capture()
	graph := projector.Content().(*fyne.Container).Objects[0].(*widgets.Graph)

	pointer := graph.PositionOf(figure.Point{X: 3, Y: 2081.3 * math.Pow(3, 0.8)}) // the other end stays at 2081.3
	graph.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: pointer}})
	if shown := fmt.Sprint(graph.Graph()); !strings.Contains(shown, "tan ψ = 0.80") {
		t.Error("the exponent on the projector does not follow")
	}
	graph.DragEnd()
	u.expect("t^0.800·S^0.717")
}
