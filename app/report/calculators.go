package report

import (
	"cutlab/app/calc"
	"cutlab/app/calc/catalogue"
	"cutlab/app/document"
	"cutlab/app/study"
)

// calculatorEntries returns a section for each of a study's calculators.
func calculatorEntries(d *study.Data) (entries []Entry) {
	for _, c := range catalogue.All(d) {
		entries = append(entries, Entry{Section: ModelSection(c), Title: c.Title, On: c.Reported(d), calculator: &c})
	}
	return entries
}

// topicName returns the name of the topic that a calculator's section belongs to.
func topicName(d *study.Data, section Entry) string {
	return catalogue.TopicOf(d, section.calculator.Key).Name
}

// calculatorSolver returns a function that gives a calculator's section, and
// whether it rests on simulated data. Results that several calculators use are found once.
func calculatorSolver(source Source) func(Entry) (blocks []document.Block, simulated bool) {
	lab := calc.NewLab(source.Data, source.Study)
	return func(section Entry) ([]document.Block, bool) {
		solved := lab.Case(*section.calculator)
		return model(solved), solved.Simulated
	}
}
