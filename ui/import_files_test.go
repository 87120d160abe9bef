package ui

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"cutlab/app/format/recording/recordingtest"
	"cutlab/ui/widgets"
)

func TestImportNamesWhatItLeavesOut(t *testing.T) {
	u := newUser(t)
	cut := recordingtest.CSV(200, 10, loadedChannel("Fz", 3, 7, 900))
	folder := filepath.Dir(u.file("cuts/1.csv", cut))
	u.file("cuts/2.csv", "the recorder failed\n")
	u.drop([]string{folder})
	u.see("Not taken for recordings, and left out: 2.csv")
	u.finishImport()

	u.drop([]string{u.file("copy.csv", cut)})
	u.see("copy.csv is left out: the study has its cuts already, from 1.csv")
	u.tickImportOption("Repeated files too")
	u.press("Import")
	u.until("the second cut", func() bool { return u.Data().Plan.Cuts() == 2 && !u.Working() })
}

func TestGuessedRateCanBeCorrected(t *testing.T) {
	u := newUser(t)
	var text strings.Builder
	text.WriteString("time,Fz\n")
	for i, frame := range recordingtest.Frames(200, 10, loadedChannel("", 3, 7, 900)) {
		fmt.Fprintf(&text, "%d,%.2f\n", i, frame[0])
	}
	u.drop([]string{u.file("cut.csv", text.String())})
	u.see("This is a guess")
	find[*widgets.Entry](u)[0].SetText("200")
	u.press("Continue")
	u.see("3.0–7.0 s · 200 Hz")
}
