package importer

import (
	"slices"

	"cutlab/app/format/table"
	"cutlab/app/study"
)

func newSeries(name string, runs []study.Run) study.Series {
	s := study.Series{Name: name, Runs: runs}
	if varying := study.Varying(runs); len(varying) == 1 {
		s.Factor = varying[0]
	}
	// The table's own number of cuts is what was wanted; a blank form wants three.
	for _, run := range runs {
		if done := run.Done(); done > 0 && (s.Repeats == 0 || done < s.Repeats) {
			s.Repeats = min(done, study.MaxRepeats)
		}
	}
	if s.Repeats == 0 {
		s.Repeats = 3
	}
	return s
}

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
	gather := func() {
		if len(loose) > 0 {
			series, loose = append(series, newSeries("", loose)), nil
		}
	}
	for from := 0; from < len(runs); {
		var factor study.Factor
		to := from + 1
		for ; to < len(runs); to++ {
			changed := study.Varying(runs[to-1 : to+1])
			if len(changed) > 1 || len(changed) == 1 && factor != "" && changed[0] != factor {
				break
			}
			if len(changed) == 1 {
				factor = changed[0]
			}
		}
		if factor == "" {
			loose = append(loose, runs[from:to]...)
		} else {
			gather()
			series = append(series, newSeries("", slices.Clip(runs[from:to])))
		}
		from = to
	}
	gather()
	return series
}
