package importer

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// RepeatedError says that a study has a table's cuts already.
type RepeatedError struct{ error }

// AddTables merges tables into a study's data. A row never takes a level that its table does not
// state, nor is a table added twice unasked. They are refused if they complete a plan from which
// no law can be had.
func AddTables(d *study.Data, tables ...*Table) error {
	first := d.Plan.Empty()
	for _, t := range tables {
		if err := t.addTo(&d.Plan); err != nil {
			return err
		}
	}
	if first {
		d.GuessOperation()
	}

	_, next := d.Tally().Next(0)
	if next != nil || len(tables) == 0 {
		return nil
	}
	result := analysis.Analyse(d, analysis.Options{Method: analysis.Log})
	return tables[len(tables)-1].Locate(wording.NoLaw(result))
}

// Fits returns the error with which a plan would refuse the table until the user has a say, if it would.
func (t *Table) Fits(plan *study.Plan) error {
	if _, err := t.newSeries(plan); err != nil {
		return err
	}
	lacking := t.Lacks(plan)
	if len(lacking) == 0 || plan.Empty() {
		return nil
	}
	cause := i18n.Errorf("%s does not state levels that the study's runs have; say what they were, "+
		"for example with %s", t.name, setFlags(lacking))
	return MissingLevelError{cause, lacking}
}

func (t *Table) addTo(plan *study.Plan) error {
	if err := t.Fits(plan); err != nil {
		return err
	}
	series, _ := t.newSeries(plan) // Fits has tried it

	if lacking := t.Lacks(plan); len(lacking) > 0 {
		plan.Series = slices.DeleteFunc(plan.Series, func(s study.Series) bool { return s.Experiment == nil })
		t.warn(i18n.T("%s does not state all the levels of the planned runs, so its own runs replace them. "+
			"To fill in the plan instead, give the levels, for example with %s.", t.name, setFlags(lacking)))
	}
	return plan.Merge(joinComponents(plan.Series, series))
}

// setFlags returns the flags that give some levels.
func setFlags(levels study.Levels) string {
	var flags []string
	for _, factor := range study.Order(levels) {
		flags = append(flags, fmt.Sprintf("--set %s=%g", factor, levels[factor]))
	}
	return strings.Join(flags, " ")
}

func (t *Table) warn(warning string) {
	if !slices.Contains(t.Warnings, warning) {
		t.Warnings = append(t.Warnings, warning)
	}
}

// Lacks returns the factors that a plan's runs have and the table does not state, at their usual level in the plan.
func (t *Table) Lacks(plan *study.Plan) study.Levels {
	var planned []study.Levels
	for _, run := range plan.LawRuns() {
		planned = append(planned, run.Levels)
	}
	stated := (&study.Plan{Series: t.Series}).Used()

	lacking := study.Levels{}
	for _, factor := range plan.Used() {
		if !slices.Contains(stated, factor) {
			lacking[factor], _ = usualLevel(planned, factor)
		}
	}
	return lacking
}

// newSeries returns the table's series without the runs whose cuts the plan has already. A run or two may
// agree by chance; most of them agree only if the file, or an earlier state of it, was imported before.
func (t *Table) newSeries(plan *study.Plan) ([]study.Series, error) {
	stated := (&study.Plan{Series: t.Series}).Used()
	type forceKey struct {
		meanKey
		force float64
	}
	keys := func(run study.Run) (keys []forceKey) {
		levels := maps.Clone(run.Levels)
		maps.DeleteFunc(levels, func(f study.Factor, _ float64) bool { return !slices.Contains(stated, f) })
		at := levelsKey(levels)
		for _, cut := range run.Cuts {
			for component, force := range cut.Values {
				keys = append(keys, forceKey{meanKey{at, component}, force})
			}
		}
		return keys
	}
	present := map[forceKey]int{} // each cut of the plan stands for one of the table, not for all its equals
	for _, run := range plan.Runs() {
		for _, key := range keys(*run) {
			present[key]++
		}
	}

	var fresh []study.Series
	var measured, repeated int
	for _, series := range t.Series {
		runs := series.Runs
		series.Runs = nil
		for _, run := range runs {
			own := keys(run)
			measured += min(len(own), 1)
			if len(own) > 0 && !slices.ContainsFunc(own, func(key forceKey) bool { return present[key] <= 0 }) {
				for _, key := range own {
					present[key]--
				}
				repeated++
				continue
			}
			series.Runs = append(series.Runs, run)
		}
		fresh = append(fresh, series)
	}

	const byChance = 2
	switch {
	case t.Again, repeated == 0, repeated <= byChance && 2*repeated < measured:
		return t.Series, nil
	case repeated == measured:
		return nil, RepeatedError{i18n.Errorf("%s: the study has these cuts already; "+
			"to add them a second time, use --again", t.name)}
	}
	t.warn(i18n.T("%s: runs that the study has already are not added again: %d. "+
		"If they are new cuts, use --again.", t.name, repeated))
	return fresh, nil
}

// levelsKey returns a text that only equal levels share.
func levelsKey(levels study.Levels) string { return fmt.Sprint(map[study.Factor]float64(levels)) }

// joinComponents puts the forces of added runs into the cuts of present runs that have the same levels,
// came from a table too, and lack those components. It returns the series of the runs that are left.
func joinComponents(present, added []study.Series) (left []study.Series) {
	byLevels := map[string][]*study.Run{}
	for _, series := range present {
		for i := range series.Runs {
			key := levelsKey(series.Runs[i].Levels)
			byLevels[key] = append(byLevels[key], &series.Runs[i])
		}
	}

	for _, series := range added {
		runs := series.Runs
		series.Runs = nil
		for _, run := range runs {
			candidates := byLevels[levelsKey(run.Levels)]
			at := slices.IndexFunc(candidates, func(other *study.Run) bool { return complements(*other, run) })
			if at < 0 {
				series.Runs = append(series.Runs, run)
				continue
			}
			target := candidates[at]
			target.Cuts = slices.Clone(target.Cuts)
			for i, cut := range run.Cuts {
				target.Cuts[i].Values = maps.Clone(target.Cuts[i].Values)
				maps.Copy(target.Cuts[i].Values, cut.Values)
			}
		}
		if len(series.Runs) > 0 {
			left = append(left, series)
		}
	}
	return left
}

// complements reports whether a run's cuts are those of another, with other components.
func complements(present, added study.Run) bool {
	if len(added.Cuts) == 0 || len(added.Cuts) > len(present.Cuts) {
		return false
	}
	for i, cut := range added.Cuts {
		old := present.Cuts[i]
		fromTable := old.Origin == cut.Origin && old.Window == nil && old.Instrument == "" && len(old.Values) > 0
		if !fromTable || old.Excluded != cut.Excluded {
			return false
		}
		for component := range cut.Values {
			has := func(c study.Cut) bool { return c.Values.Get(component) != nil }
			if slices.ContainsFunc(present.Cuts, has) {
				return false
			}
		}
	}
	return true
}
