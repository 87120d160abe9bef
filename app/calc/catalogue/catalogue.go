// Package catalogue lists the calculators. It is part of the CutLab program, not a library.
package catalogue

import (
	"cutlab/app/calc"
	"cutlab/app/study"
)

// All returns a study's calculators.
func All(d *study.Data) []calc.Calculator { return calc.All(d) }

// Find returns the calculator with a key, of those that every study has.
func Find(key study.ModelKey) calc.Calculator { return calc.Find(key) }

// TopicOf returns the topic of one of a study's calculators.
func TopicOf(d *study.Data, key study.ModelKey) (topic struct{ Name string }) {
	for _, c := range All(d) {
		if c.Key == key {
			topic.Name = calc.Topics()[c.Topic]
		}
	}
	return topic
}
