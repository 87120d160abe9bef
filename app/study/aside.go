package study

import (
	"cmp"
	"slices"

	"cutlab/app/i18n"
	"cutlab/models/signal"
)

// Aside is an event that was seen in a recording and takes no place in the
// plan. It is measured like a cut, so that Restore can make it one.
type Aside struct {
	Cut Cut    `json:"cut"`
	Why Reason `json:"why"`
	Run int    `json:"run,omitempty"` // the ID of the run that was due when it began
}

// Reason says why an event is set aside. Each signal.Reason is a reason of the same name.
type Reason string

// The reasons.
const (
	Touch = Reason(signal.Touch)
	Push  = Reason(signal.Push)
	Scrap = Reason(signal.Scrap)

	Interrupted Reason = "interrupted" // the link to the device was lost during it
	NoForce     Reason = "no-force"    // none of its forces is above zero
	ToolChange  Reason = "tool-change" // a doubtful event while the tool was being changed
	Held        Reason = "held"        // the user had put detection on hold
	NoRun       Reason = "no-run"      // no run lacked a cut
	ByHand      Reason = "by-hand"     // the user took it out of the plan
)

// String returns the reason in words.
func (r Reason) String() string {
	switch r {
	case Touch:
		return i18n.T("a touch, too light for a cut")
	case Push:
		return i18n.T("a push of a hand or a wrench")
	case Scrap:
		return i18n.T("a scrap of a cut, too brief to measure")
	case Interrupted:
		return i18n.T("part of it was lost with the signal")
	case NoForce:
		return i18n.T("no force is above zero (if it was a cut, invert the inputs)")
	case ToolChange:
		return i18n.T("work on the tool post")
	case Held:
		return i18n.T("detection was on hold")
	case NoRun:
		return i18n.T("no run was waiting for a cut")
	case ByHand:
		return i18n.T("taken out of the plan by hand")
	}
	return string(r)
}

// LikelyCut reports whether an event with this reason was probably meant as a
// cut. Touches and pushes are a normal part of the work.
func (r Reason) LikelyCut() bool { return r == Scrap || r == Interrupted || r == NoForce || r == NoRun }

// Enter puts a recorded cut in a run, or sets it aside: for the reason given,
// if there is one, or else for that which Judge finds. It returns the cut's ID,
// and the reason if it was set aside.
func (d *Data) Enter(runID int, cut Cut, why Reason) (int, Reason) {
	if why == "" {
		why = d.Judge(runID, cut)
	}
	if why != "" {
		return d.AddAside(cut, why, runID), why
	}
	cut.ID = d.Plan.NewID()
	_, run := d.Plan.Run(runID)
	run.add(cut)
	return cut.ID, ""
}

// AddAside keeps an event out of the plan, and returns its ID.
func (d *Data) AddAside(cut Cut, why Reason, runID int) int {
	if cut.ID == 0 {
		cut.ID = d.Plan.NewID()
	}
	d.Aside = append(d.Aside, Aside{Cut: cut, Why: why, Run: runID})
	return cut.ID
}

// FindAside returns the event set aside that has an ID, or nil.
func (d *Data) FindAside(id int) *Aside {
	for i := range d.Aside {
		if d.Aside[i].Cut.ID == id {
			return &d.Aside[i]
		}
	}
	return nil
}

// AsideIn returns the events set aside in a recording, in order of time.
func (d *Data) AsideIn(recordingID int64) (events []Aside) {
	for _, event := range d.Aside {
		if event.Cut.Window != nil && event.Cut.Window.Recording == recordingID {
			events = append(events, event)
		}
	}
	slices.SortFunc(events, func(a, b Aside) int {
		return cmp.Compare(a.Cut.Window.Whole.From, b.Cut.Window.Whole.From)
	})
	return events
}

// Restore makes an event that was set aside a cut of a run. It keeps its ID.
func (d *Data) Restore(id, runID int) error {
	event := d.FindAside(id)
	if event == nil {
		return ErrGone()
	}
	if event.Cut.blank() {
		return ErrNoForces()
	}
	if err := d.Plan.CheckNew(event.Cut); err != nil {
		return err
	}
	_, err := d.Plan.AddCut(runID, event.Cut)
	if err != nil {
		return err
	}
	d.Aside = slices.DeleteFunc(d.Aside, func(a Aside) bool { return a.Cut.ID == id })
	return nil
}

// PutAside takes a recorded cut out of the plan, and keeps it among the events set aside.
func (d *Data) PutAside(cutID int, why Reason) error {
	_, run, cut := d.Plan.Cut(cutID)
	if cut == nil || cut.Window == nil {
		return ErrGone()
	}
	event := run.remove(cutID)
	event.Excluded = false
	event.Reason = ""
	d.AddAside(event, why, run.ID)
	return nil
}

// ErrNoForces says that a recording cannot give cuts.
func ErrNoForces() error { return i18n.Errorf("no channel of this recording is assigned to a force") }
