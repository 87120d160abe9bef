package study

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strings"

	"cutlab/app/i18n"
	"cutlab/models/plan"
)

// Layout is a kind of planned experiment.
type Layout string

// The layouts.
const (
	Factorial Layout = "factorial"
	BoxB4     Layout = "b4"
	Composite Layout = "ccd"
)

// Layouts lists the layouts.
var Layouts = []Layout{Factorial, BoxB4, Composite}

// Name returns the layout in words.
func (l Layout) Name() string {
	switch l {
	case BoxB4:
		return i18n.T("Box's B4 plan")
	case Composite:
		return i18n.T("Central composite plan")
	}
	return i18n.T("Full factorial plan")
}

// Compression is the name of the response that the chip model is fitted on.
const Compression = "ξ"

// Experiment makes a series a planned experiment. Each of its runs is made once;
// a repeat is a run of its own, so that it has its own place in a random order.
type Experiment struct {
	ID        int        `json:"id"`
	Layout    Layout     `json:"layout"`
	Variables []Variable `json:"variables"`
	Responses []string   `json:"responses"` // that are typed; forces are the runs' cuts
	// Reduction is the work material's reduction of area ψ. If it is above 0,
	// the surfaces are fitted on γ/ψ and φ/ψ in place of γ and φ.
	Reduction float64 `json:"reduction,omitempty"`
}

// Variable is a factor of an experiment, with the levels that are coded −1 and +1.
type Variable struct {
	Factor Factor  `json:"factor"`
	Unit   string  `json:"unit,omitempty"` // of a factor that the user named
	Low    float64 `json:"low"`
	High   float64 `json:"high"`
}

// Range returns the variable's coding.
func (v Variable) Range() plan.Range { return plan.Range{Low: v.Low, High: v.High} }

// Label returns the symbol and the unit.
func (v Variable) Label() string {
	return strings.TrimSuffix(v.Factor.Symbol()+", "+cmp.Or(v.Unit, v.Factor.Unit()), ", ")
}

// Check returns an error unless the variable can have a level. Unlike a factor
// of a power law, one that the user named may be 0 or negative.
func (v Variable) Check(level float64) error {
	if slices.Contains(Factors, v.Factor) {
		return v.Factor.Check(level)
	}
	return CheckResponse(v.Factor.Symbol(), level)
}

// CheckResponse returns an error unless a number can take part in a surface.
func CheckResponse(name string, v float64) error {
	if !(math.Abs(v) <= largest) {
		return i18n.Errorf("%s is %s, which no cut can have", name, i18n.Number(v))
	}
	return nil
}

// Divisor returns what a factor's level is divided by in the surfaces: ψ or 1.
func (e *Experiment) Divisor(f Factor) float64 {
	if f.Angle() && e.Reduction > 0 {
		return e.Reduction
	}
	return 1
}

// Experiments yields each planned experiment's series.
func (p *Plan) Experiments() iter.Seq[*Series] {
	return func(yield func(*Series) bool) {
		for i := range p.Series {
			if p.Series[i].Experiment != nil && !yield(&p.Series[i]) {
				return
			}
		}
	}
}

// Number returns the number in the whole plan of a series' run, given by its index.
func (p *Plan) Number(series *Series, index int) int {
	for i := 0; i < len(p.Series) && &p.Series[i] != series; i++ {
		index += len(p.Series[i].Runs)
	}
	return index + 1
}

// LawRuns yields the runs that the power law is fitted on. A planned experiment
// has factors and tools of its own, so it takes part only in a study that has
// no other series.
func (p *Plan) LawRuns() iter.Seq2[Position, *Run] {
	plain := slices.ContainsFunc(p.Series, func(s Series) bool { return s.Experiment == nil })
	return func(yield func(Position, *Run) bool) {
		for at, run := range p.Runs() {
			inLaw := at.Series.Experiment == nil || !plain && at.Series.Repeats > 0
			if inLaw && !yield(at, run) {
				return
			}
		}
	}
}

// SetResponse types a response of an experiment's run. A nil value clears it.
func (p *Plan) SetResponse(runID int, name string, value *float64) error {
	_, run := p.Run(runID)
	if run == nil {
		return ErrGone()
	}
	delete(run.Responses, name)
	if value == nil {
		return nil
	}
	if run.Responses == nil {
		run.Responses = map[string]float64{}
	}
	run.Responses[name] = *value
	return CheckResponse(name, *value)
}

// Measured returns the number of an experiment's runs that have all their responses.
func (s *Series) Measured() (n int) {
	for _, run := range s.Runs {
		made := Tally{}.Done(&run) >= s.Repeats
		if made && len(run.Responses) >= len(s.Experiment.Responses) {
			n++
		}
	}
	return n
}

// RemoveExperiment takes an experiment out of the plan, with its runs.
func (p *Plan) RemoveExperiment(id int) {
	p.Series = slices.DeleteFunc(p.Series, func(s Series) bool { return s.Experiment != nil && s.Experiment.ID == id })
}
