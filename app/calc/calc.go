// Package calc is the frame of the calculators. A calculator declares its
// inputs once, and its command, its form and its section of the report come
// from that. It is part of the CutLab program, not a library.
//
// Each topic has a package below this one, which returns a Topic, and one line
// in package catalogue. The commands, the window, the report and the manual
// know the topics only through that list. The exception is surface: its
// experiments are part of the plan, with commands, a sheet and a dialog of their own.
//
// The keys of calculators, inputs and options are stored in studies, and those
// of inputs and quantities are flags and JSON names: never change one.
package calc

import (
	"io/fs"
	"slices"

	"cutlab/app/study"
)

// Topic is a group of calculators. It has a button on the Models tab and a page in the manual.
type Topic struct {
	Name string
	Page Page

	// Calculators are those that every study has. Each has a command.
	Calculators []Calculator
	// CommandHelp describes the command that only groups theirs, as "thermal"
	// groups "thermal steady" and "thermal cycle".
	CommandHelp string

	// OfStudy, if set, returns the calculators that follow from a study's data. They have no commands.
	OfStudy func(*study.Data) []Calculator
	// Placeholder is shown while the topic has no calculator at all.
	Placeholder Placeholder

	// CheckPlan, if set, warns of runs that the topic's models speak against.
	CheckPlan func(*study.Data) PlanWarning
}

// PlanWarning is shown under the plan and in the report's section on the equipment.
type PlanWarning struct {
	Text string         // empty if there is nothing to warn of
	Runs map[int]bool   // the IDs of the runs, which the plan marks at their feed
	Why  study.ModelKey // the calculator that explains it
}

// All returns the topic's calculators in a study.
func (t Topic) All(d *study.Data) []Calculator {
	if t.OfStudy == nil {
		return t.Calculators
	}
	return slices.Concat(t.OfStudy(d), t.Calculators)
}

// Page is a page of the manual.
type Page struct {
	Name  string
	Title string // in the manual's contents
	Files fs.FS  // holds NAME.md, and its translation as uk/NAME.md
}

// Placeholder says why a topic is empty, and has the button that fills it.
type Placeholder struct {
	Title  string
	Advice string
	Button Button
}

// Calculator is one model.
type Calculator struct {
	Key    study.ModelKey // its words are also its command
	Name   string         // short, within its topic
	Title  string
	Caveat string // the source, what is rebuilt, and what is not claimed

	// Declare gives a case its Inputs and its Solve, and any Columns and Buttons.
	Declare func(*Case)

	// AlwaysReported puts it in the report even if nothing is entered in it.
	AlwaysReported bool
	// File, if set, gives its command a FILE argument.
	File *FileArgument
	// ExportHelp, if set, gives its command the flag --out, which writes Result.Export.
	ExportHelp string
	// OpenImage, if set, takes an image file that is dropped on the window.
	OpenImage func(w Window, path string)
}

// Reported reports whether the report has the calculator unless the user says otherwise.
func (c Calculator) Reported(d *study.Data) bool {
	entries := d.Models[c.Key]
	hasPicture := entries.Picture != study.Picture{}
	return c.AlwaysReported || len(entries.Inputs) > 0 || len(entries.Rows) > 0 || hasPicture
}

// Prepare returns the calculator's inputs, with the values that some entries give them.
func (c Calculator) Prepare(lab *Lab, entries study.Model) *Case {
	k := &Case{Calculator: c, Lab: lab, Entries: entries}
	c.Declare(k)
	for _, in := range slices.Concat(k.Inputs, k.Columns) {
		in.complete()
	}

	for _, in := range k.Inputs {
		err := in.resolve(entries.Inputs)
		if k.Err == nil {
			k.Err = err
		}
	}
	return k
}

// Run is Prepare with the result.
func (c Calculator) Run(lab *Lab, entries study.Model) *Case {
	k := c.Prepare(lab, entries)
	if k.Err == nil {
		k.Err = k.Solve()
	}
	return k
}

// EditEntries returns the edit of a study that changes what is entered in a calculator.
func EditEntries(key study.ModelKey, change func(*study.Model)) func(*study.Data) error {
	return func(d *study.Data) error {
		entries := d.Models[key]
		change(&entries)
		d.SetModel(key, entries)
		return nil
	}
}
