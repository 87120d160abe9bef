package analysis

import (
	"maps"
	"slices"

	"cutlab/app/study"
)

// Compared is one of several studies side by side.
type Compared struct {
	Name   string
	Data   *study.Data
	Result *Result
}

// Compare analyses a study for comparison.
func Compare(name string, d *study.Data) Compared {
	return Compared{Name: name, Data: d, Result: Analyse(d, Options{})}
}

// CommonLevels returns the levels at which studies are compared: the middle
// ones of the first study that varies each factor.
func CommonLevels(studies []Compared, component study.Component) study.Levels {
	levels := study.Levels{}
	for _, s := range slices.Backward(studies) {
		if fit := s.Result.Law(component); fit != nil {
			maps.Copy(levels, fit.Typical())
		}
	}
	return levels
}
