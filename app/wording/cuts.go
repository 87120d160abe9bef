package wording

import (
	"cutlab/app/analysis"
	"cutlab/app/i18n"
)

// mostLeftOut keeps a wholly wrong channel from burying the other warnings.
const mostLeftOut = 30

// CutWarnings says what a reader of the laws should know about the cuts. It names every flagged cut.
func CutWarnings(result *analysis.Result) (sentences []string) {
	sentences = LeftOut(result.LeftOut)
	for _, cut := range result.Flagged {
		sentences = append(sentences, Flagged(cut))
	}
	if result.Uncalibrated > 0 {
		sentences = append(sentences,
			i18n.T("Cuts with readings that no calibration turns into forces: %d.", result.Uncalibrated))
	}
	return sentences
}

// LeftOut says why each of the first of some forces takes no part in its law.
func LeftOut(forces []analysis.LeftOutForce) (sentences []string) {
	for _, f := range forces[:min(len(forces), mostLeftOut)] {
		shown := f.Force
		if shown < 0 { // the usual case, in which the digits say nothing
			shown = i18n.Rounded(shown)
		}
		why := f.Component.Check(shown)
		sentences = append(sentences, i18n.T("Run %d, cut %d is left out of the law of %s: %v. "+
			"If the sign is reversed, invert the input.", f.Run, f.Place, f.Component.Symbol(), why))
	}
	return sentences
}

// Flagged names a flagged cut and its flags.
func Flagged(f analysis.FlaggedCut) string {
	return i18n.T("Run %d, cut %d is in the fit although it is flagged: %s.", f.Run, f.Place, f.Cut.Doubts())
}
