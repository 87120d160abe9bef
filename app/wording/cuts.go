package wording

import (
	"cutlab/app/analysis"
	"cutlab/app/i18n"
)

// mostCutWarnings keeps a wholly wrong channel from burying the other warnings.
const mostCutWarnings = 30

// CutWarnings says what a reader of the laws should know about the cuts.
func CutWarnings(result *analysis.Result) (sentences []string) {
	for _, force := range result.LeftOut {
		sentences = append(sentences, LeftOut(force))
	}
	for _, cut := range result.Flagged {
		sentences = append(sentences, Flagged(cut))
	}
	sentences = sentences[:min(len(sentences), mostCutWarnings)]

	if result.Uncalibrated > 0 {
		sentences = append(sentences,
			i18n.T("Cuts with readings that no calibration turns into forces: %d.", result.Uncalibrated))
	}
	return sentences
}

// LeftOut says why a force takes no part in its law.
func LeftOut(f analysis.LeftOutForce) string {
	return i18n.T("Run %d, cut %d is left out: %v. If the sign is reversed, invert the input.",
		f.Run, f.Place, f.Component.Check(f.Force))
}

// Flagged names a flagged cut and its flags.
func Flagged(f analysis.FlaggedCut) string {
	return i18n.T("Run %d, cut %d is in the fit although it is flagged: %s.", f.Run, f.Place, f.Cut.Doubts())
}
