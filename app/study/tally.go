package study

import (
	"slices"
	"strconv"
)

// Standing says whether a cut counts, and if not, why.
type Standing int

// The standings. The last two count.
const (
	Blank        Standing = iota // it has no values, and only holds a place
	Excluded                     // the user has excluded it
	Unusable                     // none of its forces is above zero
	Uncalibrated                 // it is made, and gives forces once its instrument is calibrated
	Usable
)

// Tally is the one rule of which cuts count. The guide, the plan, the fit and
// the report all ask it. It is for one goroutine, and for a study that does not
// change its calibrations meanwhile.
//
// The zero Tally knows no plan and no calibration. It serves for runs that are
// not in a study yet.
type Tally struct {
	data       *Data
	converters map[string]Converter // by instrument, calibration and channels
}

// Tally returns the rule of which of the study's cuts count.
func (d *Data) Tally() Tally { return Tally{data: d, converters: map[string]Converter{}} }

// Forces returns the forces of every cut in the plan, by the cut's ID.
func (d *Data) Forces() map[int]Values {
	tally := d.Tally()
	forces := map[int]Values{}
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			forces[cut.ID] = tally.Forces(cut)
		}
	}
	return forces
}

// Forces returns a cut's forces. They are derived and never stored, so a
// corrected calibration corrects every cut. An axis with no calibration is absent.
func (t Tally) Forces(cut Cut) Values {
	if cut.Instrument == "" {
		return cut.Values
	}
	if t.data == nil {
		return nil
	}
	channels := cut.Values.Components()
	key := cut.Instrument + " " + strconv.Itoa(cut.Calibration)
	for _, c := range channels {
		key += " " + string(c)
	}
	converter, known := t.converters[key]
	if !known {
		converter = t.data.CalibrationOf(cut).Converter(channels)
		t.converters[key] = converter
	}
	return converter.Apply(cut.Values)
}

// Standing says whether a cut counts.
func (t Tally) Standing(cut Cut) Standing {
	if cut.blank() {
		return Blank
	}
	if cut.Excluded {
		return Excluded
	}
	forces := t.Forces(cut)
	if len(forces) == 0 {
		return Uncalibrated
	}
	for c, force := range forces {
		if c.Check(force) == nil {
			return Usable
		}
	}
	return Unusable
}

// Counts reports whether a cut fills a place in its run.
func (t Tally) Counts(cut Cut) bool { return t.Standing(cut) >= Uncalibrated }

// Force returns one force of a cut, and whether a power law may use it.
func (t Tally) Force(cut Cut, c Component) (float64, bool) {
	force, known := t.Forces(cut)[c]
	return force, known && t.Counts(cut) && c.Check(force) == nil
}

// Done returns the number of a run's cuts that count.
func (t Tally) Done(run *Run) (n int) {
	for _, cut := range run.Cuts {
		if t.Counts(cut) {
			n++
		}
	}
	return n
}

// Progress returns how many of the cuts wanted are made.
func (t Tally) Progress() (done, wanted int) {
	for at, run := range t.data.Plan.Runs() {
		done += min(t.Done(run), at.Series.Repeats)
		wanted += at.Series.Repeats
	}
	return done, wanted
}

// AwaitsCalibration reports whether any cut that counts has no forces yet.
func (t Tally) AwaitsCalibration() bool {
	for _, run := range t.data.Plan.Runs() {
		for _, cut := range run.Cuts {
			if t.Standing(cut) == Uncalibrated {
				return true
			}
		}
	}
	return false
}

// Next returns the first run that lacks cuts, looking from the run with the ID
// from to the end and then from the start. It is nil when the plan is done.
func (t Tally) Next(from int) (Position, *Run) {
	var first *Run
	var firstAt Position
	reached := false
	for at, run := range t.data.Plan.Runs() {
		reached = reached || run.ID == from
		if t.Done(run) >= at.Series.Repeats {
			continue
		}
		if reached {
			return at, run
		}
		if first == nil {
			first = run
			firstAt = at
		}
	}
	return firstAt, first
}

// NextStep is Next after a cut on stepped work. One pass gives each run of a
// series one cut, so the following run of the series comes next, and after its
// last run the first again. A series of tools cannot be made in one pass, and
// keeps its usual order.
func (t Tally) NextStep(after int) (Position, *Run) {
	at, run := t.data.Plan.Run(after)
	if run == nil || slices.ContainsFunc(Varying(at.Series.Runs), Factor.Angle) {
		return t.Next(after)
	}
	runs := at.Series.Runs
	index := slices.IndexFunc(runs, func(r Run) bool { return r.ID == after })
	for ahead := 1; ahead <= len(runs); ahead++ {
		following := &runs[(index+ahead)%len(runs)]
		if t.Done(following) < at.Series.Repeats {
			return t.data.Plan.Run(following.ID)
		}
	}
	return t.Next(after)
}
