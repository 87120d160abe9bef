package ui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/widget"

	"cutlab/app/settings"
	"cutlab/app/study"
)

func TestACorrectionIsRememberedForTheSameHeadings(t *testing.T) {
	u := newUser(t)
	u.drop([]string{u.file("a.csv", "Kraft;a\n100;1\n200;2\n")})
	u.see("Say above each column")
	lists := find[*widget.Select](u)
	for column, role := range []string{"Pz:", "t:"} {
		isRole := func(option string) bool { return strings.HasPrefix(option, role) }
		lists[column].SetSelectedIndex(slices.IndexFunc(lists[column].Options, isRole))
	}
	u.press("Import")

	u.Settings.Tables = settings.Load().Tables // as in the next run of the program
	u.drop([]string{u.file("b.csv", "Kraft;a\n300;3\n400;4\n")})
	u.see("as you last corrected them")
	u.press("Import")
	u.choose("Fit")
	u.expect("Pz = 100.0·t^1.000")
}

func TestATableTakesThePlansLevelsAndIsAddedAgainOnlyWhenAsked(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	planned := len(u.Data().Plan.Series)
	path := u.file("a.csv", "t,S,Pz\n0.5,0.2,300\n1,0.2,600\n")

	u.drop([]string{path})
	u.see("unless you confirm")
	u.press("Use these levels")
	u.press("Import")
	plan := u.Data().Plan
	isKept := len(plan.Series) == planned && slices.Contains(plan.Used(), study.Rake)
	if !isKept || len(plan.Series[0].Runs[1].Cuts) != 1 {
		t.Fatalf("the plan became %+v", plan)
	}

	u.drop([]string{path})
	u.see("has these cuts already")
	u.press("Add them again")
	u.see("does not state all the levels")
	u.press("Use these levels")
	u.press("Import")
	if cuts := u.Data().Plan.Cuts(); cuts != 4 {
		t.Errorf("%d cuts", cuts)
	}
}
