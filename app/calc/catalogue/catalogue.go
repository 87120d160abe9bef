// Package catalogue lists the calculators' topics. The commands, the Models
// tab, the report and the manual all read this one list. It is part of the
// CutLab program, not a library.
package catalogue

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"cutlab/app/calc"
	"cutlab/app/calc/chip"
	"cutlab/app/calc/edge"
	"cutlab/app/calc/surface"
	"cutlab/app/calc/thermal"
	"cutlab/app/calc/vibration"
	"cutlab/app/study"
)

// Registered has a line for each topic, in the order of the Models tab. They
// are functions because a topic's words follow the language in use.
var Registered = []func() calc.Topic{
	surface.Topic,
	chip.Topic,
	vibration.Topic,
	thermal.Topic,
	edge.Topic,
}

// Topics returns the topics, in the language in use.
func Topics() []calc.Topic {
	var topics []calc.Topic
	for _, topic := range Registered {
		topics = append(topics, topic())
	}
	return topics
}

// Fixed returns the calculators that every study has.
func Fixed() []calc.Calculator {
	var fixed []calc.Calculator
	for _, topic := range Topics() {
		fixed = append(fixed, topic.Calculators...)
	}
	return fixed
}

// All returns a study's calculators, topic by topic.
func All(d *study.Data) []calc.Calculator {
	var all []calc.Calculator
	for _, topic := range Topics() {
		all = append(all, topic.All(d)...)
	}
	return all
}

// Find returns one of the Fixed calculators by its key, which must be one of theirs.
func Find(key study.ModelKey) calc.Calculator {
	fixed := Fixed()
	return fixed[slices.IndexFunc(fixed, hasKey(key))]
}

// TopicOf returns the topic of one of a study's calculators. It is empty if the study has no such calculator.
func TopicOf(d *study.Data, key study.ModelKey) calc.Topic {
	for _, topic := range Topics() {
		if slices.ContainsFunc(topic.All(d), hasKey(key)) {
			return topic
		}
	}
	return calc.Topic{}
}

// CheckPlan joins the topics' warnings about a study's plan. Why is that of the first.
func CheckPlan(d *study.Data) calc.PlanWarning {
	joined := calc.PlanWarning{Runs: map[int]bool{}}
	var texts []string
	for _, topic := range Topics() {
		if topic.CheckPlan == nil {
			continue
		}
		warning := topic.CheckPlan(d)
		if warning.Text == "" {
			continue
		}
		texts = append(texts, warning.Text)
		maps.Copy(joined.Runs, warning.Runs)
		joined.Why = cmp.Or(joined.Why, warning.Why)
	}
	joined.Text = strings.Join(texts, " ")
	return joined
}

func hasKey(key study.ModelKey) func(calc.Calculator) bool {
	return func(c calc.Calculator) bool { return c.Key == key }
}
