package study

import (
	"reflect"
	"slices"

	"cutlab/app/i18n"
)

// located is a cut with where it is: in a run, or set aside.
type located struct {
	Aside      // with no reason for a cut of the plan
	number int // of its run; 0 if it is set aside
}

func (a located) same(b located) bool { return reflect.DeepEqual(a.Aside, b.Aside) }

// locate returns every cut and event set aside by its ID, and the IDs in order.
func (d *Data) locate() (all map[int]located, ids []int) {
	all = map[int]located{}
	for at, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			if !cut.blank() {
				all[cut.ID] = located{Aside: Aside{Cut: cut, Run: run.ID}, number: at.Number}
				ids = append(ids, cut.ID)
			}
		}
	}
	for _, event := range d.Aside {
		all[event.Cut.ID] = located{Aside: event}
		ids = append(ids, event.Cut.ID)
	}
	return all, ids
}

// CatchUp is for taking back an edit. The receiver is the study before the edit,
// then is the study just after it, and now is the study with whatever has been
// measured since. CatchUp brings all that into the receiver. It fails if a later
// cut rests on the edit: on its run, its levels or its calibration.
func (d *Data) CatchUp(then, now *Data) error {
	d.Plan.LastID = max(d.Plan.LastID, now.Plan.LastID) // an ID is never given twice
	d.Plan.Cursor = now.Plan.Cursor
	if err := d.catchUpCalibrations(then, now); err != nil {
		return err
	}

	own, _ := d.locate()
	earlier, earlierIDs := then.locate()
	present, presentIDs := now.locate()
	for _, id := range earlierIDs {
		if _, remains := present[id]; !remains {
			d.drop(id)
		}
	}
	for _, id := range presentIDs {
		cut := present[id]
		if cut.same(earlier[id]) || cut.same(own[id]) {
			continue
		}
		if !own[id].same(earlier[id]) {
			return i18n.Errorf("a cut that it changed has been changed again since")
		}
		if err := d.takeIn(cut, now); err != nil {
			return err
		}
	}
	return nil
}

// catchUpCalibrations adds the calibrations that came with a rig that was connected since.
func (d *Data) catchUpCalibrations(then, now *Data) error {
	for _, c := range now.Calibrations {
		isSame := func(other Calibration) bool { return c.Is(&other) }
		if slices.ContainsFunc(then.Calibrations, isSame) {
			continue
		}
		if c.Number != len(d.Kept(c.Instrument)) {
			return i18n.Errorf("the rig has got another calibration since")
		}
		d.Calibrations = append(d.Calibrations, c)
	}
	return nil
}

// takeIn puts a cut where it is in the present study.
func (d *Data) takeIn(cut located, now *Data) error {
	if cut.number == 0 {
		d.drop(cut.Cut.ID)
		d.Aside = append(d.Aside, cut.Aside)
		return nil
	}

	_, run := d.Plan.Run(cut.Run)
	_, itsRun, old := d.Plan.Cut(cut.Cut.ID)
	if old != nil && itsRun == run {
		*old = cut.Cut
		return nil
	}
	_, presentRun := now.Plan.Run(cut.Run)
	if run == nil || len(Varying([]Run{*run, *presentRun})) > 0 {
		return i18n.Errorf("a cut has been made since at the levels of run %d", cut.number)
	}
	if d.CalibrationOf(cut.Cut) == nil && now.CalibrationOf(cut.Cut) != nil {
		return i18n.Errorf("a cut of run %d has been made since with that calibration", cut.number)
	}
	d.drop(cut.Cut.ID)
	run.add(cut.Cut)
	return nil
}

// drop removes a cut or an event set aside.
func (d *Data) drop(id int) {
	if _, run, _ := d.Plan.Cut(id); run != nil {
		run.remove(id)
	}
	d.Aside = slices.DeleteFunc(d.Aside, func(a Aside) bool { return a.Cut.ID == id })
}
