package main

import (
	"strings"
	"testing"
)

// summarise returns what is printed for the events of some runs of "go test -json".
func summarise(t *testing.T, runs ...string) string {
	t.Helper()
	var out strings.Builder
	s := newSummary(&out, false)
	for _, events := range runs {
		if err := s.read(strings.NewReader(events)); err != nil {
			t.Fatal(err)
		}
	}
	s.printEnding()
	return out.String()
}

func TestEachTestCountsOnceOverTwoRuns(t *testing.T) {
	const whole = `
		{"Action":"output","Package":"p","Test":"TestLong","Output":"    a_test.go:5: a figure\n"}
		{"Action":"pass","Package":"p","Test":"TestLong"}
		{"Action":"pass","Package":"p","Test":"TestRacy"}
		{"Action":"output","Package":"p","Test":"TestData","Output":"    a_test.go:8: looking for data\n"}
		{"Action":"output","Package":"p","Test":"TestData","Output":"    a_test.go:9: there is no data\n"}
		{"Action":"skip","Package":"p","Test":"TestData"}
		{"Action":"pass","Package":"p","Elapsed":1.5}
		{"Action":"skip","Package":"untested"}`
	const short = `
		{"Action":"skip","Package":"p","Test":"TestLong"}
		{"Action":"skip","Package":"p","Test":"TestData"}
		{"Action":"output","Package":"p","Test":"TestRacy","Output":"=== RUN   TestRacy\n"}
		{"Action":"output","Package":"p","Test":"TestRacy","Output":"DATA RACE\n"}
		{"Action":"fail","Package":"p","Test":"TestRacy"}
		{"Action":"fail","Package":"p"}`
	const want = `ok    p  1.5 s
p TestRacy
DATA RACE

FAILED p TestRacy
skipped p TestData: there is no data
1 passed, 1 failed, 1 skipped
`
	if got := summarise(t, whole, short); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestAFailedBuildAndATimeoutAreShown(t *testing.T) {
	const events = `
		{"Action":"build-output","ImportPath":"broken","Output":"a.go:1: undefined: x\n"}
		{"Action":"fail","Package":"broken"}
		{"Action":"output","Package":"slow","Test":"TestHung","Output":"panic: test timed out\n"}
		{"Action":"fail","Package":"slow"}`
	const want = `a.go:1: undefined: x
slow TestHung
panic: test timed out

FAILED broken
FAILED slow TestHung
0 passed, 2 failed, 0 skipped
`
	if got := summarise(t, events); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
