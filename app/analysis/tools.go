package analysis

import (
	"slices"

	"cutlab/app/study"
)

// Angles lists the factors in which tools differ. Each gives a correction K.
var Angles = []study.Factor{study.Rake, study.PlanAngle}

// toolKey is a tool's angles in a form that a map can be indexed by.
type toolKey struct {
	rake, planAngle       float64
	hasRake, hasPlanAngle bool
}

func keyOfTool(angles study.Levels) (key toolKey) {
	key.rake, key.hasRake = angles[study.Rake]
	key.planAngle, key.hasPlanAngle = angles[study.PlanAngle]
	return key
}

// Tools returns the γ and φ of each tool in the plan, in order of first use,
// and the number of runs of each.
func Tools(d *study.Data) (tools []study.Levels, runs []int) {
	index := map[toolKey]int{}
	for _, run := range d.Plan.LawRuns() {
		angles := run.Levels.Tool()
		if len(angles) == 0 {
			continue
		}

		key := keyOfTool(angles)
		if _, seen := index[key]; !seen {
			index[key] = len(tools)
			tools = append(tools, angles)
			runs = append(runs, 0)
		}
		runs[index[key]]++
	}
	return tools, runs
}

// baseTool returns the γ and φ with the most runs; of equals, the first used.
func baseTool(d *study.Data) study.Levels {
	tools, runs := Tools(d)
	if len(tools) == 0 {
		return nil
	}
	return tools[slices.Index(runs, slices.Max(runs))]
}
