package study

import (
	"slices"

	"cutlab/app/i18n"
)

// Operation is the kind of cutting that a study measures.
type Operation string

// The operations. A study that names none is of turning.
const (
	Turning        Operation = "turning"
	Drilling       Operation = "drilling"
	Milling        Operation = "milling"
	OtherOperation Operation = "other"
)

// Operations lists the operations in the order they are offered.
var Operations = []Operation{Turning, Drilling, Milling, OtherOperation}

// Operation returns the study's operation.
func (d *Data) Operation() Operation {
	if d.Setup.Operation == "" {
		return Turning
	}
	return d.Setup.Operation
}

// GuessOperation is for a plan that has just come from a table. One with no
// depth is not of turning if it has a diameter, or a torque in place of the
// tangential force. Only the user can say what it is.
func (d *Data) GuessOperation() {
	factors := d.Plan.Used()
	if d.Setup.Operation != "" || slices.Contains(factors, Depth) {
		return
	}
	hasTorqueAlone := d.Plan.hasValuesOf(M) && !d.Plan.hasValuesOf(Pz)
	if slices.Contains(factors, "D") || hasTorqueAlone {
		d.Setup.Operation = OtherOperation
	}
}

// hasValuesOf reports whether any cut has a value of a component.
func (p *Plan) hasValuesOf(component Component) bool {
	for _, run := range p.Runs() {
		for _, cut := range run.Cuts {
			if _, has := cut.Values[component]; has {
				return true
			}
		}
	}
	return false
}

// Name returns the operation in words.
func (o Operation) Name() string {
	switch o {
	case Turning:
		return i18n.T("Turning")
	case Drilling:
		return i18n.T("Drilling")
	case Milling:
		return i18n.T("Milling")
	}
	return i18n.T("Other, or not stated")
}

// Components returns those that a report on the operation shows. In turning the
// dynamometer's torque channel feels only the tool's overhang.
func (o Operation) Components() []Component {
	if o == Turning {
		return []Component{Pz, Py, Px}
	}
	return Components
}
