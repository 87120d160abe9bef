package importer

import (
	"maps"
	"math"
	"slices"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// partRuns is the runs of one table of a file.
type partRuns struct {
	*forcesReader
	part *Part
	runs []tableRun
}

// MissingLevelError says that a table lacks a level that the law needs.
type MissingLevelError struct {
	error
	Suggested study.Levels // for each factor lacking, the usual level elsewhere
}

// Read reads the tables that are used as one experiment.
func (s *Source) Read() (*Table, error) {
	used := usedParts(s.Parts)
	if len(used) == 0 {
		return nil, UnassignedError{i18n.Errorf("%s: no table is chosen", s.Name)}
	}

	var tables []*partRuns
	for _, p := range used {
		read, err := s.readPart(p)
		if err != nil {
			return nil, err
		}
		tables = append(tables, read)
	}
	if err := shareLevels(tables); err != nil {
		return nil, err
	}
	if err := compareTables(s.Name, tables); err != nil {
		return nil, err
	}

	t := &Table{name: s.Name, place: s.Name}
	if rows := tables[0].account.Rows; len(tables) == 1 {
		t.place = i18n.T("%s, rows %d–%d", tables[0].Name, rows[0], rows[1])
	}
	if err := t.gather(tables); err != nil {
		return nil, err
	}
	s.account(t, tables)
	return t, nil
}

func (s *Source) readPart(p *Part) (*partRuns, error) {
	fixed := maps.Clone(s.Set)
	if fixed == nil {
		fixed = study.Levels{}
	}
	maps.Copy(fixed, TitleLevels(p.Sheet))
	for i, role := range p.Roles {
		if hasValues(p.Rows, i) {
			delete(fixed, study.Factor(role))
		}
	}

	r, err := newForcesReader(p, fixed, usedParts(s.Parts))
	if err != nil {
		return nil, err
	}
	runs, err := r.runs()
	switch {
	case err != nil:
		return nil, err
	case len(runs) == 0:
		return nil, i18n.Errorf("%s has headings but no rows of numbers", p.Name)
	case len(runs) > study.MaxRuns:
		return nil, i18n.Errorf("a study can hold at most %d runs", study.MaxRuns)
	}

	// With under two runs left there is no law, and the forces that were left out are the cause.
	hasCuts := func(run tableRun) bool { return len(run.Cuts) > 0 }
	if r.unusable != nil && len(matching(runs, hasCuts)) < 2 {
		return nil, r.unusable
	}
	r.warnOfImplausible(runs)
	return &partRuns{forcesReader: r, part: p, runs: runs}, nil
}

// shareLevels gives each table the factors that only others have. A level is taken from the first
// table's title, which may be the file's; or from the others if they all agree, and it is not t or S.
func shareLevels(tables []*partRuns) error {
	var all []study.Levels
	for _, t := range tables {
		for _, run := range t.runs {
			all = append(all, run.Levels)
		}
	}
	general := TitleLevels(tables[0].Sheet)

	for _, factor := range study.Order(all...) {
		usual, levels := usualLevel(all, factor)
		level, known := general[factor]
		if !known {
			level = usual
			known = levels == 1 && factor != study.Depth && factor != study.Feed
		}
		for _, t := range tables {
			lacks := func(run tableRun) bool { return !hasLevel(run.Levels, factor) }
			if !slices.ContainsFunc(t.runs, lacks) {
				continue
			}
			rows := t.account.Rows
			if !known {
				cause := i18n.Errorf("%s, rows %d–%d: this table does not state %s, as the file's other tables do; "+
					"give it with --set %s=LEVEL, or choose one table with --sheet or --table",
					t.Name, rows[0], rows[1], factor, factor)
				return MissingLevelError{cause, study.Levels{factor: usual}}
			}
			for _, i := range matching(t.runs, lacks) {
				t.runs[i].Levels[factor] = level
			}
			t.account.Levels[factor] = level
			t.account.warn(i18n.T("rows %d–%d do not state %s, and take %s from another table.",
				rows[0], rows[1], factor, study.Levels{factor: level}))
		}
	}
	return nil
}

func hasLevel(levels study.Levels, factor study.Factor) bool {
	_, set := levels[factor]
	return set
}

// usualLevel returns a factor's most frequent level, and how many different ones it has.
func usualLevel(all []study.Levels, factor study.Factor) (usual float64, levels int) {
	counts := map[float64]int{}
	most := 0
	for _, one := range all {
		level, set := one[factor]
		if !set {
			continue
		}
		counts[level]++
		if counts[level] > most {
			most = counts[level]
			usual = level
		}
	}
	return usual, len(counts)
}

// meanKey is a component at some levels.
type meanKey struct {
	levels    string
	component study.Component
}

// means returns the table's mean forces.
func (t *partRuns) means() map[meanKey]float64 {
	sums := map[meanKey]float64{}
	counts := map[meanKey]float64{}
	for _, run := range t.runs {
		levels := levelsKey(run.Levels)
		for _, cut := range run.Cuts {
			for component, force := range cut.Values {
				if !cut.Excluded {
					sums[meanKey{levels, component}] += force
					counts[meanKey{levels, component}]++
				}
			}
		}
	}
	for key := range sums {
		sums[key] /= counts[key]
	}
	return sums
}

// compareTables refuses tables that give other forces at the same levels, as those of two materials
// do, and leaves out one that only repeats another's forces, as a sheet of means does.
func compareTables(file string, tables []*partRuns) error {
	const (
		copied      = 0.002 // the most that rounding moves a mean
		otherLaw    = 0.1   // the most that several means of one experiment differ by, on average
		otherSingle = 0.3   // and that one does
	)
	// Of a table of cuts and one of their means, the cuts are kept.
	tables = slices.Clone(tables)
	slices.SortStableFunc(tables, func(a, b *partRuns) int {
		return len(b.runs[0].Cuts) - len(a.runs[0].Cuts)
	})
	means := make([]map[meanKey]float64, len(tables))
	for i, t := range tables {
		means[i] = t.means()
	}

	for i, later := range tables {
		copies := map[meanKey]bool{}
		for j, earlier := range tables[:i] {
			var shared, difference float64
			for key, force := range means[i] {
				other, both := means[j][key]
				if !both {
					continue
				}
				shared++
				difference += math.Log(force / other)
				copies[key] = copies[key] || math.Abs(force/other-1) <= copied
			}
			if shared > 1 && math.Abs(difference)/shared > otherLaw || math.Abs(difference) > otherSingle*shared {
				both := listParts([]*Part{earlier.part, later.part})
				return i18n.Errorf("%s: tables %s give different forces at the same levels, "+
					"so they are not one experiment; choose one with --sheet or --table", file, both)
			}
		}
		maps.DeleteFunc(copies, func(_ meanKey, isCopy bool) bool { return !isCopy })
		if len(copies) > 1 && len(copies) == len(means[i]) {
			later.runs = nil
			later.account.Used = false
			later.account.Why = i18n.T("they repeat the forces of another table")
			rows := later.account.Rows
			later.account.warn(i18n.T("rows %d–%d are not read: %s.", rows[0], rows[1], later.account.Why))
		}
	}
	return nil
}

// gather makes series of the tables' runs.
func (t *Table) gather(tables []*partRuns) error {
	var all []study.Run
	for _, part := range tables {
		for _, run := range part.runs {
			all = append(all, run.Run)
		}
	}
	if len(all) > study.MaxRuns {
		return i18n.Errorf("a study can hold at most %d runs", study.MaxRuns)
	}
	if note := steadySpeed(all); note != "" {
		t.Warnings = append(t.Warnings, t.name+": "+note)
	}

	for _, part := range tables {
		series := inferSeries(part.runs)
		if part.has(SeriesRole) {
			series = namedSeries(part.runs)
		}
		t.Series = append(t.Series, joinComponents(t.Series, series)...)
	}
	return nil
}

// account says what was read of each of the file's tables.
func (s *Source) account(t *Table, tables []*partRuns) {
	var read []*Part
	for _, p := range s.Parts {
		a := p.unusedAccount()
		if i := slices.IndexFunc(tables, func(t *partRuns) bool { return t.part == p }); i >= 0 {
			a = tables[i].account
		}
		if a.Used {
			read = append(read, p)
		}
		t.Read = append(t.Read, a.of(s.Name, p))
		t.Warnings = append(t.Warnings, a.warnings...)
	}
	if len(read) > 1 {
		t.Warnings = append(t.Warnings, i18n.T("%s: these tables are read as one experiment: %s.",
			s.Name, listParts(read)))
	}

	for _, factor := range study.Order(s.Set) {
		takes := func(p *partRuns) bool {
			level, fixed := p.account.Levels[factor]
			return fixed && level == s.Set[factor]
		}
		if !slices.ContainsFunc(tables, takes) {
			t.Warnings = append(t.Warnings, i18n.T("%s states %s itself, so the level that you gave is not used.",
				s.Name, factor))
		}
	}
}
