package ui

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/analysis"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// playedFeeds are those of the recordings, in the order of their names.
var playedFeeds = []float64{0.1, 0.2, 0.4, 0.8}

// planOneCutAtEachFeed starts a study of one series over playedFeeds.
func (u *user) planOneCutAtEachFeed() {
	u.press("New study")
	u.ok(u.Try(func(d *study.Data) error {
		series := study.Series{Factor: study.Feed, Repeats: 1}
		for _, feed := range playedFeeds {
			levels := study.UsualLevels()
			levels[study.Feed] = feed
			series.Runs = append(series.Runs, study.Run{ID: d.Plan.NewID(), Levels: levels})
		}
		d.Plan.Series = []study.Series{series}
		return nil
	}))
}

// playFolder chooses a folder's first recording, takes its first channel for Pz,
// and then only accepts what is offered.
func (u *user) playFolder(first string) {
	u.key(fyne.KeySpace)
	u.pickOption("Recording from a file  ·  file:PATH")
	u.pickOption("as fast as it is read")
	find[*widgets.Entry](u)[1].SetText(first)

	isChannel := func(list *widget.Select) bool { return slices.Contains(list.Options, "not a force") }
	u.until("the channels", func() bool { return slices.ContainsFunc(find[*widget.Select](u), isChannel) })
	lists := find[*widget.Select](u)
	lists[slices.IndexFunc(lists, isChannel)].SetSelected("Pz")

	for played := range len(playedFeeds) {
		if played > 0 {
			u.choose("Start or stop (Space)")
			u.see("The next recording in its folder")
		}
		u.press("Use this device")
		u.until("the file's end", func() bool { return len(u.Study.Recordings()) > played && u.Rig == nil })
	}
}

// expectPlayedLaw checks Pz = C·S^y within 1 %, and that its report can be written.
func (u *user) expectPlayedLaw(c, y float64) {
	u.Helper()
	fit := analysis.Analyse(u.Data(), analysis.Options{}).Law(study.Pz)
	if fit == nil || u.Data().Plan.Cuts() != len(playedFeeds) || u.Data().Simulated() {
		u.Fatalf("%d cuts give %+v", u.Data().Plan.Cuts(), fit)
	}
	u.Logf("Pz = %.1f·S^%.4f; events set aside: %d", fit.Law.C, fit.Law.Exponents[0], len(u.Data().Aside))
	if math.Abs(fit.Law.C/c-1) > 0.01 || math.Abs(fit.Law.Exponents[0]/y-1) > 0.01 {
		u.Errorf("want Pz = %g·S^%g", c, y)
	}
	u.press("Open the report")
	u.press("Export PDF")
	u.see(u.save("report.pdf"))
}

func TestAFolderIsPlayedFileByFile(t *testing.T) {
	u := newUser(t)
	u.planOneCutAtEachFeed()

	random := rand.New(rand.NewPCG(13, 2))
	var paths []string
	for i, feed := range playedFeeds {
		var text strings.Builder
		text.WriteString("time,bridge 1 (N),travel (mm)\n")
		for n := range 1200 {
			force := 5 + 0.3*random.NormFloat64()
			if n >= 300 && n < 800 {
				force += 900 * math.Pow(feed, 0.75) * (1 + 0.02*random.NormFloat64())
			}
			fmt.Fprintf(&text, "%.2f,%.2f,%d\n", float64(n)/100, force, n)
		}
		paths = append(paths, u.file(fmt.Sprintf("cuts/cut%d.csv", 8+i), text.String()))
	}

	u.playFolder(paths[0])
	u.expectPlayedLaw(900, 0.75)
}
