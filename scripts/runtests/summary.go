package main

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// event is a line of "go test -json".
type event struct {
	Action  string
	Package string
	Test    string // empty in an event of the whole package
	Output  string
	Elapsed float64 // s
}

// name returns that of the test with its package, or of the package alone.
func (e event) name() string { return strings.TrimSpace(e.Package + " " + e.Test) }

// outcome is how a test ended. Of two runs of a test, the greater outcome
// counts: one that is skipped under -short, and passes without it, has passed.
type outcome int

const (
	skipped outcome = iota
	passed
	failed
)

// summary collects the events of one or more runs. A subtest counts as a test.
type summary struct {
	out     io.Writer
	verbose bool

	output   map[string][]string // the lines of each test and package that has not ended
	outcomes map[string]outcome
	reasons  map[string]string // of each skipped test, from the first run that skipped it
}

func newSummary(out io.Writer, verbose bool) *summary {
	return &summary{
		out:      out,
		verbose:  verbose,
		output:   map[string][]string{},
		outcomes: map[string]outcome{},
		reasons:  map[string]string{},
	}
}

func (s *summary) read(events io.Reader) error {
	decoder := json.NewDecoder(events)
	for decoder.More() {
		var e event
		if err := decoder.Decode(&e); err != nil {
			return err
		}
		s.add(e)
	}
	return nil
}

func (s *summary) add(e event) {
	switch e.Action {
	case "build-output":
		fmt.Fprint(s.out, e.Output)
	case "output":
		if isProgress := strings.HasPrefix(e.Output, "=== "); !isProgress {
			s.output[e.name()] = append(s.output[e.name()], e.Output)
		}
	case "pass", "fail", "skip":
		if e.Test == "" {
			s.endPackage(e)
		} else {
			s.endTest(e)
		}
	}
}

// takeOutput returns the lines that a test or a package printed, and forgets them.
func (s *summary) takeOutput(name string) string {
	lines := s.output[name]
	delete(s.output, name)
	return strings.Join(lines, "")
}

func (s *summary) record(name string, o outcome) { s.outcomes[name] = max(s.outcomes[name], o) }

func (s *summary) endTest(e event) {
	name := e.name()
	output := s.takeOutput(name)
	switch e.Action {
	case "pass":
		s.record(name, passed)
		if s.verbose {
			fmt.Fprintf(s.out, "%s\n%s", name, output)
		}
	case "fail":
		s.record(name, failed)
		fmt.Fprintf(s.out, "%s\n%s", name, output)
	case "skip":
		s.record(name, skipped)
		if s.reasons[name] == "" {
			s.reasons[name] = skipReason(output)
		}
	}
}

func (s *summary) endPackage(e event) {
	output := s.takeOutput(e.Package)
	if e.Action != "fail" {
		if e.Action == "pass" && !strings.Contains(output, "[no tests to run]") {
			fmt.Fprintf(s.out, "ok    %s  %.1f s\n", e.Package, e.Elapsed)
		}
		return
	}

	// A panic or a timeout leaves tests that never end.
	for _, name := range slices.Sorted(maps.Keys(s.output)) {
		if strings.HasPrefix(name, e.Package+" ") {
			s.record(name, failed)
			fmt.Fprintf(s.out, "%s\n%s", name, s.takeOutput(name))
		}
	}
	fmt.Fprint(s.out, output)

	// A package that does not build, or fails outside its tests, counts as one failure.
	ownTest := func(name string) bool { return strings.HasPrefix(name, e.Package+" ") }
	if !slices.ContainsFunc(s.named(failed), ownTest) {
		s.record(e.Package, failed)
	}
}

// logEntry is the first line of what t.Log or t.Skip prints.
var logEntry = regexp.MustCompile(`(?m)^\s+\S+\.go:\d+: (.+)$`)

// skipReason returns the last thing that a skipped test logged.
func skipReason(output string) string {
	entries := logEntry.FindAllStringSubmatch(output, -1)
	if len(entries) == 0 {
		return "no reason is given"
	}
	return entries[len(entries)-1][1]
}

// named returns the tests that had an outcome, in order.
func (s *summary) named(want outcome) (names []string) {
	for name, got := range s.outcomes {
		if got == want {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func (s *summary) printEnding() {
	failures := s.named(failed)
	skips := s.named(skipped)

	fmt.Fprintln(s.out)
	for _, name := range failures {
		fmt.Fprintf(s.out, "FAILED %s\n", name)
	}
	for _, name := range skips {
		fmt.Fprintf(s.out, "skipped %s: %s\n", name, s.reasons[name])
	}
	fmt.Fprintf(s.out, "%d passed, %d failed, %d skipped\n", len(s.named(passed)), len(failures), len(skips))
}
