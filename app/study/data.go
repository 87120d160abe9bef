// Package study is the data of a study and the rules of its edits.
// It is part of the CutLab program, not a library.
//
// The JSON names in this package are the file format. A change to them needs a
// new format version and a migration.
package study

import (
	"slices"

	"cutlab/app/i18n"
	"cutlab/models/force"
)

// Data is everything in a study but its recordings.
type Data struct {
	Setup        Setup
	Plan         Plan
	Aside        []Aside       // in the order they were set aside
	Calibrations []Calibration // of each instrument: those kept, in order, and at most one draft
	Notes        []Note
	Report       Report
	Logo         []byte // PNG, for the title page
	Calculator   Calculator
	Models       map[ModelKey]Model
	Imports      []int64 // the recordings whose import was finished, and not undone
}

// Draft returns a copy in which cuts can be entered on trial. Only its lists of
// series, runs, cuts and events set aside are its own; the rest must not be changed.
func (d *Data) Draft() *Data {
	draft := *d
	draft.Aside = slices.Clone(d.Aside)
	draft.Plan.Series = slices.Clone(d.Plan.Series)
	for i, series := range draft.Plan.Series {
		draft.Plan.Series[i].Runs = slices.Clone(series.Runs)
	}
	for _, run := range draft.Plan.Runs() {
		run.Cuts = slices.Clone(run.Cuts)
	}
	return &draft
}

// Setup is the equipment and the people. A number that is nil was not entered.
type Setup struct {
	Title       string   `json:"title"`
	Machine     string   `json:"machine"`
	RPMFrom     *float64 `json:"rpm_from"`
	RPMTo       *float64 `json:"rpm_to"`
	FeedFrom    *float64 `json:"feed_from"` // mm/rev
	FeedTo      *float64 `json:"feed_to"`
	Dynamometer string   `json:"dynamometer"`
	Limits      Values   `json:"limits"` // what the dynamometer may carry
	Material    string   `json:"material"`
	Diameter    *float64 `json:"diameter"` // mm
	RPM         *float64 `json:"rpm"`
	Tool        Tool     `json:"tool"`
	Institution string   `json:"institution"`
	Department  string   `json:"department"`
	Student     string   `json:"student"`
	Group       string   `json:"group"`
	Instructor  string   `json:"instructor"`
	Steps       bool     `json:"steps,omitempty"` // the work is stepped, so one pass holds a whole series

	Operation Operation `json:"operation,omitempty"` // as it was stated; Data.Operation gives the one in force
}

// Tool is what the study's tools have in common. They differ in γ and φ, which
// are levels of the runs.
type Tool struct {
	Type           string   `json:"type"`
	Material       string   `json:"material"`
	Clearance      *float64 `json:"alpha"`  // α, degrees
	MinorClearance *float64 `json:"alpha1"` // α1
	MinorPlanAngle *float64 `json:"phi1"`   // φ1
	Inclination    *float64 `json:"lambda"` // λ
	NoseRadius     *float64 `json:"r"`      // mm
	Teeth          *float64 `json:"teeth"`  // of a milling cutter
	EdgeRadius     *float64 `json:"rho"`    // ρ, µm
}

// Speed returns the cutting speed in m/min that the diameter and n give.
func (s Setup) Speed() (v float64, ok bool) {
	if s.Diameter == nil || s.RPM == nil {
		return 0, false
	}
	return force.Speed(*s.Diameter, *s.RPM), true
}

// Dynamometer is a known dynamometer and the limits that its manual states.
type Dynamometer struct {
	Name   string
	Limits Values
}

// Dynamometers returns the UDM family.
func Dynamometers() []Dynamometer {
	return []Dynamometer{
		{i18n.T("UDM-%d", 100), Values{Pz: 1000}},
		{i18n.T("UDM-%d", 600), Values{Pz: 6000, Py: 3000, Px: 3000}},
		{i18n.T("UDM-%d", 1200), Values{Pz: 12000}},
	}
}

// Plan is the series of runs.
type Plan struct {
	Series []Series `json:"series"`
	LastID int      `json:"last_id"` // runs and cuts are numbered from one counter

	// ToolsApart keeps the base tool's repeated run in a series of γ or φ out of the law, as the
	// lab manual does. A plan of format 1 lacks it, so that its laws stay as they were reported.
	ToolsApart bool `json:"tools_apart,omitempty"`
	// Cursor is the ID of the run from which the guide looks for the next one, so that skipped runs stay skipped.
	Cursor int `json:"cursor,omitempty"`
}

// Series is runs in which one factor changes.
type Series struct {
	Name    string `json:"name"`    // the user's; may be empty
	Factor  Factor `json:"factor"`  // empty if no single factor changes
	Repeats int    `json:"repeats"` // cuts wanted in each run
	Runs    []Run  `json:"runs"`
	// Experiment is nil unless the series is a planned experiment.
	Experiment *Experiment `json:"experiment,omitempty"`
}

// Run is one setting of the machine and the cuts made at it.
type Run struct {
	ID     int    `json:"id"`
	Levels Levels `json:"levels"`
	Cuts   []Cut  `json:"cuts"`
	// Responses are the typed values of a planned experiment's run, by name.
	Responses map[string]float64 `json:"responses,omitempty"`
}

// Note is a user's remark at a moment of a recording.
type Note struct {
	Recording int64  `json:"recording"`
	Frame     int64  `json:"frame"`
	Text      string `json:"text"`
}

// Report is the user's part of the report.
type Report struct {
	// Method is how the general laws are fitted. Empty is least squares on logarithms.
	Method      string                        `json:"method"`
	Analysis    string                        `json:"analysis"`
	Conclusions string                        `json:"conclusions"`
	Sections    map[string]bool               `json:"sections"`        // those that the user has turned on or off
	Lines       map[Component]map[Factor]Line `json:"lines"`           // format 1's, of a factor's first series
	Drawn       []DrawnLine                   `json:"drawn,omitempty"` // by hand
	Style       string                        `json:"style,omitempty"` // empty is the language's usual one
}

// Calculator is the inputs for using the law. A number that is nil was not entered.
type Calculator struct {
	Levels      Levels   `json:"levels"`
	Diameter    *float64 `json:"diameter"`    // mm; the set-up's if nil
	Rating      *float64 `json:"rating"`      // of the machine's drive, kW
	Efficiency  *float64 `json:"efficiency"`  // η
	Wattmeter   *float64 `json:"wattmeter"`   // kW
	Yield       *float64 `json:"yield"`       // σ0, MPa
	Compression *float64 `json:"compression"` // k
	Polytropic  *float64 `json:"polytropic"`  // m
}

// Simulated reports whether any cut that is not excluded comes from a simulation.
func (d *Data) Simulated() bool {
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			if cut.Origin == Simulated && !cut.Excluded {
				return true
			}
		}
	}
	return false
}

// Set gives a factor a level, or with nil takes it away.
func (c *Calculator) Set(f Factor, level *float64) {
	if c.Levels == nil {
		c.Levels = Levels{}
	}
	delete(c.Levels, f)
	if level != nil {
		c.Levels[f] = *level
	}
}
