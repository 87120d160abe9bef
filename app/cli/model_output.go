package cli

import (
	"encoding/json"
	"strings"

	"cutlab/app/calc"
	"cutlab/app/notation"
)

// modelOutput is a calculator's quantities and its verdict.
type modelOutput struct {
	solved *calc.Case
	warned
}

func (o *modelOutput) text() []string {
	var lines []string
	for _, table := range o.solved.QuantityTables() {
		if table.Caption != "" {
			lines = append(lines, table.Caption)
		}
		lines = append(lines, columns(nil, table.Rows)...)
	}
	return append(lines, o.solved.Verdict)
}

// MarshalJSON writes the quantities by their keys, in which a dot nests an object.
// Each calculator has keys of its own, so no struct can hold them.
func (o *modelOutput) MarshalJSON() ([]byte, error) {
	fields := map[string]any{
		"verdict":  notation.Plain(o.solved.Verdict),
		"warnings": o.Warnings,
	}
	objects := map[string]map[string]*float64{}
	for _, q := range o.solved.Quantities {
		outer, inner, nested := strings.Cut(q.Key, ".")
		switch {
		case q.Key == "":
			continue
		case nested:
			if objects[outer] == nil {
				objects[outer] = map[string]*float64{}
				fields[outer] = objects[outer]
			}
			objects[outer][inner] = number(q.Value)
		case q.Series != nil:
			fields[q.Key] = q.Series
		default:
			fields[q.Key] = number(q.Value)
		}
	}
	return json.Marshal(fields)
}
