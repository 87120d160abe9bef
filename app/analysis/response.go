package analysis

import (
	"slices"

	"cutlab/app/study"
	"cutlab/models/plan"
)

// Response is one response of a planned experiment, in the runs that have it.
type Response struct {
	Name      string
	Factors   []string // symbols, in the order of Data.Ranges
	Blocks    []string
	Runs      []int // the number of each row of Data in the plan; may be nil
	Data      plan.Data
	Simulated bool
}

// Measurer returns a function that gives a run's typed response, or else the
// mean force of that name in its cuts that count.
func Measurer(d *study.Data) func(study.Run, string) (float64, bool) {
	tally := d.Tally()
	return func(run study.Run, name string) (float64, bool) {
		if value, typed := run.Responses[name]; typed {
			return value, true
		}

		var sum, count float64
		for _, cut := range run.Cuts {
			value, measured := tally.Forces(cut)[study.Component(name)]
			if measured && tally.Counts(cut) {
				sum += value
				count++
			}
		}
		return sum / count, count > 0
	}
}

// ResponseNames returns an experiment's responses: the typed ones, and then the
// forces. Torque is among them once a cut has it.
func ResponseNames(s *study.Series) []string {
	names := slices.Clone(s.Experiment.Responses)
	if s.Repeats <= 0 {
		return names
	}

	for _, component := range study.Components {
		if component != study.M || hasTorque(s) {
			names = append(names, string(component))
		}
	}
	return names
}

func hasTorque(s *study.Series) bool {
	for _, run := range s.Runs {
		for _, cut := range run.Cuts {
			if cut.Values[study.M] != 0 {
				return true
			}
		}
	}
	return false
}

func hasSimulatedCut(run study.Run) bool {
	return slices.ContainsFunc(run.Cuts, func(cut study.Cut) bool { return cut.Origin == study.Simulated })
}

// ResponseOf gathers a response of an experiment.
func ResponseOf(d *study.Data, s *study.Series, name string) Response {
	experiment := s.Experiment
	response := Response{Name: name}
	for _, variable := range experiment.Variables {
		symbol := variable.Factor.Symbol()
		if variable.Factor.Angle() && experiment.Reduction > 0 {
			symbol += "/ψ"
		}
		response.Factors = append(response.Factors, symbol)

		divisor := experiment.Divisor(variable.Factor)
		levels := plan.Range{Low: variable.Low / divisor, High: variable.High / divisor}
		response.Data.Ranges = append(response.Data.Ranges, levels)
	}

	measure := Measurer(d)
	for i, run := range s.Runs {
		value, ok := measure(run, name)
		if !ok {
			continue
		}

		var levels []float64
		for _, variable := range experiment.Variables {
			levels = append(levels, run.Levels[variable.Factor]/experiment.Divisor(variable.Factor))
		}
		response.Runs = append(response.Runs, d.Plan.Number(s, i))
		response.Data.Levels = append(response.Data.Levels, levels)
		response.Data.Values = append(response.Data.Values, value)

		if _, typed := run.Responses[name]; !typed && hasSimulatedCut(run) {
			response.Simulated = true
		}
	}
	return response
}

// TermKey returns a term as scripts know it: 1, V, V*S, V^2.
func (r Response) TermKey(t plan.Term) string {
	switch {
	case t.I == 0:
		return "1"
	case t.J == 0:
		return r.Factors[t.I-1]
	case t.J == t.I:
		return r.Factors[t.I-1] + "^2"
	}
	return r.Factors[t.J-1] + "*" + r.Factors[t.I-1]
}
