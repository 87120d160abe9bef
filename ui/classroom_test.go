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
	"fyne.io/fyne/v2/widget"

	"cutlab/app/figure"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

func TestLineByHand(t *testing.T) {
	u := newUser(t)
	u.press("Open the example")
	find[*widget.Select](u)[0].SetSelected("Graphical method")
	graph := find[*widgets.Graph](u)[0]
	for _, depth := range []float64{1, 3} { // the manual's own line, 2100·t^0.95
		u.Window.Canvas().Capture()
		graph.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: graph.PositionOf(figure.Point{X: depth, Y: 2100 * math.Pow(depth, 0.95)})}})
		graph.DragEnd()
	}
	if line := u.Data().Report.Lines[study.Pz][study.Depth]; math.Abs(line.Intercept-2100) > 1 || math.Abs(line.Slope-0.95) > 1e-3 {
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
	set := func(field int, text string) {
		entry := find[*widgets.Entry](u)[field]
		entry.SetText(text)
		entry.OnLeft()
	}
	set(2, "100") // V
	set(4, "7")   // kW, of which 5.6 reach the spindle; 3944 N need 6.6
	u.expect("more power than the machine has")
	set(0, "3,5")
	u.expect("t = 3.5 mm is outside the measured range")
}

func TestDrillingThroughTheWindow(t *testing.T) {
	if os.Getenv("CUTLAB_TESTDATA") == "" {
		t.Skip("CUTLAB_TESTDATA is not set")
	}
	u := newUser(t)
	u.drop([]string{filepath.Join(os.Getenv("CUTLAB_TESTDATA"), "xlsx/Drilling_data.xlsx")})
	u.see("Only rows where")
	lists := find[*widget.Select](u)
	for column, role := range map[int]string{1: "D", 2: "n", 4: "Px"} {
		lists[column].SetSelectedIndex(slices.IndexFunc(lists[column].Options, func(o string) bool { return strings.HasPrefix(o, role+":") }))
	}
	lists[8].SetSelected("Workpiece")
	lists[9].SetSelected("copper")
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
		if u.press("2"); strings.Contains(u.text(), "Right. ") {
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
	for _, language := range []int{2, 1} {
		view := u.Window.MainMenu().Items[2].Items
		view[len(view)-1].ChildMenu.Items[language].Action()
		u.until("the language", func() bool { return true })
		for i, name := range pageNames() {
			u.choose(name)
			u.Window.Canvas().Capture()
			if need, room := u.tabs[i].Content().MinSize(), u.tabs[i].Content().Size(); need.Width > room.Width || need.Height > room.Height {
				t.Errorf("%s needs %v, and has %v", name, need, room)
			}
		}
		if u.choose(pageNames()[3]); language == 2 {
			u.expect("Pz = 4895·t^0,962·S^0,733,  Н")
		}
	}
}
