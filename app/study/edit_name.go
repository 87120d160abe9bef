package study

import (
	"reflect"

	"cutlab/app/i18n"
)

// EditName says what an edit did, in the language in use when it is called.
type EditName func() string

// NameEdit names the edit that turned one study into another, by the weightiest thing that it changed.
func NameEdit(before, after *Data) EditName {
	for _, name := range []func(before, after *Data) EditName{nameCalibrationEdit, nameCutEdit, nameRunEdit} {
		if found := name(before, after); found != nil {
			return found
		}
	}
	switch {
	case !reflect.DeepEqual(before.Plan, after.Plan):
		return func() string { return i18n.T("editing the plan") }
	case !reflect.DeepEqual(before.Setup, after.Setup):
		return func() string { return i18n.T("editing the set-up") }
	case !reflect.DeepEqual(before.Notes, after.Notes):
		return func() string { return i18n.T("editing a note") }
	case !reflect.DeepEqual(before.Report.Lines, after.Report.Lines):
		return func() string { return i18n.T("drawing a line") }
	case !reflect.DeepEqual(before.Calculator, after.Calculator), !reflect.DeepEqual(before.Models, after.Models):
		return func() string { return i18n.T("editing a calculator's inputs") }
	}
	return func() string { return i18n.T("editing the report") }
}

func nameCalibrationEdit(before, after *Data) EditName {
	if reflect.DeepEqual(before.Calibrations, after.Calibrations) {
		return nil
	}
	for _, c := range after.Calibrations {
		kept := before.Kept(c.Instrument)
		switch {
		case c.Draft:
		case c.Number >= len(kept):
			return func() string { return i18n.T("keeping a calibration") }
		case c.ReplacedBy != kept[c.Number].ReplacedBy:
			return func() string { return i18n.T("applying a calibration to earlier cuts") }
		case !reflect.DeepEqual(c, *kept[c.Number]):
			return func() string { return i18n.T("correcting a calibration") }
		}
	}
	return func() string { return i18n.T("editing the new calibration") }
}

func nameCutEdit(before, after *Data) EditName {
	old, oldIDs := before.locate()
	present, ids := after.locate()
	var changed []int
	added := 0
	for _, id := range ids {
		if _, known := old[id]; !known {
			added++
		}
		if !present[id].same(old[id]) {
			changed = append(changed, id)
		}
	}
	removed := len(oldIDs) + added - len(ids)
	count := len(changed)

	switch {
	case removed > 0:
		return func() string { return i18n.T("removing cuts (%d)", removed) }
	case added > 1:
		return func() string { return i18n.T("adding cuts (%d)", added) }
	case count > 1:
		return func() string { return i18n.T("changing or moving cuts (%d)", count) }
	case count == 1:
		return nameOneCutEdit(old[changed[0]], present[changed[0]])
	}
	return nil
}

func nameOneCutEdit(before, after located) EditName {
	run := after.number
	switch {
	case run == 0:
		return func() string { return i18n.T("setting an event aside") }
	case before.number == 0 && after.Cut.Origin != Typed:
		return func() string { return i18n.T("adding a cut to run %d", run) }
	case before.number != 0 && before.Run != after.Run:
		return func() string { return i18n.T("moving a cut to run %d", run) }
	case after.Cut.Excluded && (!before.Cut.Excluded || before.Cut.Reason != after.Cut.Reason):
		return func() string { return i18n.T("excluding a cut of run %d", run) }
	case before.Cut.Excluded && !after.Cut.Excluded:
		return func() string { return i18n.T("including a cut of run %d", run) }
	case after.Cut.Window != nil:
		return func() string { return i18n.T("moving a cut's window in run %d", run) }
	}
	return func() string { return i18n.T("typing a force in run %d", run) }
}

func nameRunEdit(before, after *Data) EditName {
	old := before.Plan.runsByID()
	var changed []int
	runs := 0
	for at, run := range after.Plan.Runs() {
		runs++
		if was := old[run.ID]; was != nil && !reflect.DeepEqual(was.Levels, run.Levels) {
			changed = append(changed, at.Number)
		}
	}
	switch {
	case runs > len(old):
		return func() string { return i18n.T("adding runs") }
	case runs < len(old):
		return func() string { return i18n.T("removing runs") }
	case len(changed) == 1:
		return func() string { return i18n.T("changing a level of run %d", changed[0]) }
	case len(changed) > 1:
		return func() string { return i18n.T("changing the levels of runs (%d)", len(changed)) }
	}
	return nil
}

func (p *Plan) runsByID() map[int]*Run {
	runs := map[int]*Run{}
	for _, run := range p.Runs() {
		runs[run.ID] = run
	}
	return runs
}
