package report

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Section is a part of the report that the user can turn on or off. Its value is stored in studies.
type Section string

// The sections that every study can have, in their order. The calculators' come before the conclusions.
const (
	CoverSection       Section = "cover"
	setupSection       Section = "setup"
	diagramSection     Section = "diagrams"
	chainSection       Section = "chain"
	MeasurementSection Section = "measurements"
	lawSection         Section = "laws"
	UseSection         Section = "use"
	experimentSection  Section = "experiments"
	conclusionSection  Section = "conclusions"
	signatureSection   Section = "signatures"
	TraceSection       Section = "traces"
)

// Entry is a section that a study's report can have.
type Entry struct {
	Section
	Title string
	On    bool

	calculator *calc.Calculator // nil unless the section is a calculator's
}

// Sections lists a study's sections in order. A study with models and no series
// of cuts leaves out the sections on forces, unless the user asks for them.
func Sections(d *study.Data) []Entry {
	calculators := calculatorEntries(d)
	hasModels := slices.ContainsFunc(calculators, func(e Entry) bool { return e.On })
	forces := !hasModels || hasSeriesCuts(d.Plan)
	labForm := forces && d.Operation() == study.Turning // the manual asks for the chain even with typed forces
	calibrated := len(d.Calibrations) > 0

	all := []Entry{
		{Section: CoverSection, Title: i18n.T("Title page")},
		{Section: setupSection, Title: i18n.T("Equipment, work and tools"), On: true},
		{Section: diagramSection, Title: i18n.T("Forces on the wedge and on the tool"), On: forces},
		{Section: chainSection, Title: i18n.T("Measuring chain and calibration"), On: labForm || calibrated},
		{Section: MeasurementSection, Title: i18n.T("Measurements"), On: forces},
		{Section: lawSection, Title: i18n.T("The laws and their tests"), On: forces},
		{Section: UseSection, Title: i18n.T("Using the laws")},
		{Section: experimentSection, Title: i18n.T("Planned experiments"), On: true},
	}
	all = append(all, calculators...)
	all = append(all,
		Entry{Section: conclusionSection, Title: i18n.T("Analysis and conclusions"), On: true},
		Entry{Section: signatureSection, Title: i18n.T("Date and signatures"), On: true},
		Entry{Section: TraceSection, Title: i18n.T("Appendix: the cuts' traces")},
	)

	for i, entry := range all {
		if on, chosen := d.Report.Sections[string(entry.Section)]; chosen {
			all[i].On = on
		}
	}
	return all
}

// hasSeriesCuts reports whether any cut has been entered outside the planned experiments.
func hasSeriesCuts(plan study.Plan) bool {
	for at, run := range plan.Runs() {
		if at.Series.Experiment == nil && len(run.Cuts) > 0 {
			return true
		}
	}
	return false
}

// On reports whether a study's report has the section.
func (s Section) On(d *study.Data) bool {
	return slices.ContainsFunc(Sections(d), func(e Entry) bool { return e.Section == s && e.On })
}

// Set turns the section on or off.
func (s Section) Set(r *study.Report, on bool) {
	if r.Sections == nil {
		r.Sections = map[string]bool{}
	}
	r.Sections[string(s)] = on
}

// blocks returns the content of a section that is not a calculator's.
func (s Section) blocks(source Source, result *analysis.Result, date string) []document.Block {
	d := source.Data
	switch s {
	case setupSection:
		return equipment(d, result)
	case diagramSection:
		return forceDiagrams(d.Operation())
	case chainSection:
		return measuringChain(d)
	case MeasurementSection:
		return measurements(d, result)
	case lawSection:
		return laws(d, result)
	case UseSection:
		return usingTheLaws(d, result)
	case experimentSection:
		return append(experiments(d, false), smallPrint(experimentNotes(d, result))...)
	case conclusionSection:
		return conclusions(d, result)
	case signatureSection:
		return signatures(d.Setup, date)
	case TraceSection:
		return traces(source)
	}
	return nil
}

// blankBlocks is blocks for a form to fill in by hand: the set-up and the plan, with no results.
func (s Section) blankBlocks(d *study.Data, result *analysis.Result, date string) []document.Block {
	switch s {
	case setupSection:
		return equipment(d, result)
	case diagramSection:
		return forceDiagrams(d.Operation())
	case chainSection:
		return measuringChain(&study.Data{Setup: d.Setup})
	case MeasurementSection:
		return blankMeasurements(d)
	case conclusionSection:
		prompt := document.Paragraph{Text: AnalysisPrompt(), Tone: document.Aside, Lead: true}
		return []document.Block{prompt, document.Ruled{Lines: blankSectionLines}}
	case lawSection:
		return []document.Block{document.Ruled{Lines: blankSectionLines}}
	case experimentSection:
		return experiments(d, true)
	case signatureSection:
		return signatures(d.Setup, date)
	}
	return nil
}
