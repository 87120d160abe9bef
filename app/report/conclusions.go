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
	if proportions, ok := result.Proportions(); ok {
		blocks = append(blocks, paragraph(wording.Proportions(proportions)))
	}

	return append(blocks,
		subheading(i18n.T("Analysis")), ownText(d.Report.Analysis),
		subheading(i18n.T("Conclusions")), ownText(d.Report.Conclusions))
}

// ownText returns the student's text, or lines to write it on.
func ownText(text string) document.Block {
	if strings.TrimSpace(text) == "" {
		return document.Ruled{Lines: ownTextLines}
	}
	return paragraph(text)
}
