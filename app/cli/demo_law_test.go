package cli

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// How near the demo must come to the lathe's hidden law.
const (
	exponentTolerance = 0.03
	constantTolerance = 0.06 // as a share
)

func TestDemoRecoversTheHiddenLaw(t *testing.T) {
	seeds := 20
	if os.Getenv("CUTLAB_ALL_SEEDS") == "" {
		seeds = 2
		t.Run("seeds 3 to 20", func(t *testing.T) { t.Skip("each takes some seconds: set CUTLAB_ALL_SEEDS") })
	}

	for seed := 1; seed <= seeds; seed++ {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			checkDemoLaws(t, ask(t, "demo", "--out", folder, "--seed", strconv.Itoa(seed)))
			if seed == 1 {
				checkDemoStudy(t, folder)
				t.Run("report", func(t *testing.T) { checkDemoReport(t, folder) })
			}
		})
	}
}

func checkDemoLaws(t *testing.T, demo answer) {
	var exponentError, constantError float64
	for _, component := range []string{"Pz", "Py", "Px", "M"} {
		found := demo.Laws[component]
		hidden := demo.Truth[component]
		for _, factor := range []string{"t", "S"} {
			exponentError = max(exponentError, math.Abs(found.Exponents[factor]-hidden.Exponents[factor]))
		}
		constantError = max(constantError, math.Abs(found.C/hidden.C-1))
	}

	t.Logf("%s cuts; exponents within %.4f, C within %.2f %%", demo.Cuts, exponentError, 100*constantError)
	recovered := exponentError <= exponentTolerance && constantError <= constantTolerance
	if !recovered {
		t.Error("that is too far from the hidden law")
	}
	if string(demo.Cuts) != "48" || strings.Contains(strings.Join(demo.Warnings, ""), "flagged") {
		t.Errorf("want 48 cuts and none flagged: %q", demo.Warnings)
	}
}

func checkDemoStudy(t *testing.T, folder string) {
	check := ask(t, "check", filepath.Join(folder, "demo.cutlab"))
	recording := check.Recordings[0]
	if !check.OK || string(check.Cuts) != "48" || recording.Rate != 7680 || recording.Gaps != 0 {
		t.Errorf("check: %+v", check)
	}
	refused(t, 1, []string{"never overwritten"}, "demo", "--out", folder)
	checkDemoIsRescued(t, folder)
}

func checkDemoReport(t *testing.T, folder string) {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("needs pdftotext, of poppler-utils")
	}
	text, err := exec.Command("pdftotext", filepath.Join(folder, "report.pdf"), "-").Output()
	ok(t, err)

	parts := []string{
		"Equipment, work and tools",
		"Forces on the wedge",
		"Calibration graph of",
		"Series 4: cutting edge angle φ",
		"normal equations",
		"Doubling the feed",
		"signature",
	}
	for _, part := range parts {
		if !bytes.Contains(text, []byte(part)) {
			t.Errorf("the report lacks %q", part)
		}
	}

	pages := bytes.Count(text, []byte("\f"))
	if marked := bytes.Count(text, []byte("Simulated data: these")); marked != pages {
		t.Errorf("%d of %d pages say that the data is simulated", marked, pages)
	}
}
