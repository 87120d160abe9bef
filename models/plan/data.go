package plan

import (
	"errors"
	"fmt"
	"slices"

	"cutlab/models/regress"
)

// Data is the runs of an experiment and one response.
type Data struct {
	Ranges []Range     // of each factor
	Levels [][]float64 // of each run, in natural units
	Values []float64   // of each run
	Blocks []int       // of each run, from 0; nil if there is one block
}

func (d Data) check(terms []Term) error {
	factors := len(d.Ranges)
	emptyRange := func(r Range) bool { return !(r.Low < r.High) }
	wrongLength := func(levels []float64) bool { return len(levels) != factors }
	unknownFactor := func(t Term) bool { return t.J < 0 || t.J > t.I || t.I > factors }

	switch {
	case factors == 0 || factors > MaxFactors || slices.ContainsFunc(d.Ranges, emptyRange):
		return fmt.Errorf("plan: a surface needs from 1 to %d factors, each with Low below High", MaxFactors)
	case len(d.Levels) == 0:
		return regress.ErrTooFew
	case len(d.Levels) != len(d.Values) || slices.ContainsFunc(d.Levels, wrongLength) || !d.blocksFitRuns():
		return regress.ErrShape
	case slices.ContainsFunc(terms, unknownFactor):
		return errors.New("plan: a term names a factor that the data lacks")
	}
	return nil
}

// blocksFitRuns reports whether each run has a block, and the blocks are no more than the runs.
func (d Data) blocksFitRuns() bool {
	if d.Blocks == nil {
		return true
	}
	runs := len(d.Levels)
	return len(d.Blocks) == runs && slices.Min(d.Blocks) >= 0 && slices.Max(d.Blocks) < runs
}

// shifts returns the number of blocks after the first.
func (d Data) shifts() int {
	if d.Blocks == nil {
		return 0
	}
	return slices.Max(d.Blocks)
}

// row returns a run's terms in coded units, and then a 0 or 1 for each block but the first.
func (d Data) row(terms []Term, run int) []float64 {
	row := termsAt(d.Ranges, terms, d.Levels[run], d.shifts())
	if d.Blocks != nil && d.Blocks[run] > 0 {
		row[len(terms)+d.Blocks[run]-1] = 1
	}
	return row
}

// termsAt returns the terms at some natural levels, and then a 0 for each of so many shifts.
func termsAt(ranges []Range, terms []Term, levels []float64, shifts int) []float64 {
	x := make([]float64, len(ranges))
	for j, r := range ranges {
		x[j] = r.Coded(levels[j])
	}

	row := make([]float64, len(terms)+shifts)
	for j, t := range terms {
		row[j] = t.at(x)
	}
	return row
}

// groups returns the runs that repeat one another.
func (d Data) groups() (groups [][]int) {
	type condition struct {
		levels [MaxFactors]float64
		block  int
	}
	index := map[condition]int{}
	for run, levels := range d.Levels {
		var c condition
		copy(c.levels[:], levels)
		if d.Blocks != nil {
			c.block = d.Blocks[run]
		}

		group, seen := index[c]
		if !seen {
			group = len(groups)
			index[c] = group
			groups = append(groups, nil)
		}
		groups[group] = append(groups[group], run)
	}
	return groups
}
