package importer

import (
	"slices"

	"cutlab/app/format/table"
	"cutlab/app/study"
)

// usualRepeats is how many cuts the runs of a blank form want, as in the lab manual.
const usualRepeats = 3

func newSeries(name string, runs []study.Run) study.Series {
	s := study.Series{Name: name, Runs: runs}
	if varying := study.Varying(runs); len(varying) == 1 {
		s.Factor = varying[0]
	}
	// The table's own number of cuts is what was wanted.
	for _, run := range runs {
		if done := (study.Tally{}).Done(&run); done > 0 && (s.Repeats == 0 || done < s.Repeats) {
			s.Repeats = min(done, study.MaxRepeats)
		}
	}
	if s.Repeats == 0 {
		s.Repeats = usualRepeats
	}
	return s
}

// namedSeries gathers the runs by the names of their series.
func namedSeries(runs []tableRun) (series []study.Series) {
	var order []string
	members := map[string][]study.Run{}
	for _, run := range runs {
		if members[run.series] == nil {
			order = append(order, run.series)
		}
		members[run.series] = append(members[run.series], run.Run)
	}
	for _, name := range order {
		s := newSeries(name, members[name])
		if table.IsNumber(name) { // a bare number says less than the factor's name
			s.Name = ""
		}
		series = append(series, s)
	}
	return series
}

// inferSeries cuts the runs into stretches in which one factor alone changes.
// Runs that belong to no such stretch are gathered into a series with no factor.
func inferSeries(rows []tableRun) (series []study.Series) {
	runs := make([]study.Run, len(rows))
	for i, row := range rows {
		runs[i] = row.Run
	}

	var loose []study.Run
	endLoose := func() {
		if len(loose) > 0 {
			series = append(series, newSeries("", loose))
			loose = nil
		}
	}
	for len(runs) > 0 {
		length, factor := firstStretch(runs)
		if factor == "" {
			loose = append(loose, runs[:length]...)
		} else {
			endLoose()
			series = append(series, newSeries("", slices.Clip(runs[:length])))
		}
		runs = runs[length:]
	}
	endLoose()
	return series
}

// firstStretch returns how many of the first runs differ in at most one factor, and that factor.
func firstStretch(runs []study.Run) (length int, factor study.Factor) {
	for length = 1; length < len(runs); length++ {
		changed := study.Varying(runs[length-1 : length+1])
		if len(changed) == 0 {
			continue
		}
		if len(changed) > 1 || factor != "" && changed[0] != factor {
			break
		}
		factor = changed[0]
	}
	return length, factor
}
