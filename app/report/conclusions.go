package report

import (
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// ownTextLines is the room for a text that the student has not typed.
const ownTextLines = 4

// conclusions returns the section with what the laws say, and the student's own text.
func conclusions(d *study.Data, result *analysis.Result) (blocks []document.Block) {
	if result.HasLaw() {
		blocks = append(blocks, subheading(i18n.T("What the laws say")))
	}
	for _, fit := range result.Laws() {
		blocks = append(blocks, paragraph(wording.Facts(fit)...))
	}
	if proportions, ok := result.Proportions(); ok && d.Operation() == study.Turning {
		blocks = append(blocks, paragraph(wording.Proportions(proportions)))
	}

	blocks = append(blocks, subheading(i18n.T("Analysis")))
	if strings.TrimSpace(d.Report.Analysis) == "" && MeasurementSection.On(d) {
		blocks = append(blocks, document.Paragraph{Text: AnalysisPrompt(), Tone: document.Aside, Lead: true})
	}
	blocks = append(blocks, ownText(d.Report.Analysis), subheading(i18n.T("Conclusions")))
	blocks = append(blocks, results(result)...)
	return append(blocks, ownText(d.Report.Conclusions))
}

// AnalysisPrompt lists the steps by which the analysis should explain a factor's effect.
func AnalysisPrompt() string {
	return i18n.T("For each factor, explain in turn what happens to: 1) the section of the cut; " +
		"2) the primary deformation zone; 3) the secondary zone and the force on the rake face; " +
		"4) the force on the flank. 5) Say which change prevails, and compare with the measured effect.")
}

// results states each law with its confidence interval, and says which are not shown to be adequate.
func results(result *analysis.Result) []document.Block {
	if !result.HasLaw() {
		return nil
	}

	blocks := []document.Block{paragraph(i18n.T("The result of the experiment:"))}
	remarks := intervalPlaces(result.Laws())
	for _, fit := range result.Laws() {
		blocks = append(blocks, document.Formula{Text: wording.Result(fit), Strong: true})

		if fit.Verdict() != analysis.Adequate {
			remarks = append(remarks, wording.VerdictFor(fit))
		}
		if fit.Method == analysis.Graphical {
			remarks = append(remarks, wording.StaleLines(fit)...)
		}
	}

	if len(remarks) > 0 {
		blocks = append(blocks, paragraph(remarks...))
	}
	return blocks
}

// intervalPlaces says at which setting each law's ± holds, in one sentence for each setting.
func intervalPlaces(fits []*analysis.Fit) (sentences []string) {
	var settings []string // in order of first appearance
	components := map[string][]string{}
	for _, fit := range fits {
		if !fit.Interval.OK() {
			continue
		}
		setting := intervalSetting(fit).String()
		if components[setting] == nil {
			settings = append(settings, setting)
		}
		components[setting] = append(components[setting], fit.Component.Symbol())
	}

	for _, setting := range settings {
		sentences = append(sentences, i18n.T("For %s, the ± is the confidence interval of the mean at %s.",
			strings.Join(components[setting], ", "), setting))
	}
	return sentences
}

// ownText returns the student's text, or lines to write it on.
func ownText(text string) document.Block {
	if strings.TrimSpace(text) == "" {
		return document.Ruled{Lines: ownTextLines}
	}
	return paragraph(text)
}
