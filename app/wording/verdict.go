package wording

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
)

// mostOutliers is how many cuts that stand out are named. More would bury the advice.
const mostOutliers = 5

// Verdict says whether a law is adequate.
func Verdict(fit *analysis.Fit) string {
	switch fit.Verdict() {
	case analysis.Untested:
		return i18n.T("Adequacy cannot be tested: %v.", Reason(fit.Adequacy.Problem))
	case analysis.Adequate:
		return i18n.T("The law is adequate by both the manual's test and the strict one: " +
			"its lack-of-fit variance is not significantly above the pure-error variance.")
	case analysis.Inconclusive:
		return i18n.T("The tests find no fault, but repeated cuts scatter by %s of the mean force, "+
			"which would hide almost any. Check that each cut is in its right run.",
			i18n.Percent(fit.RelativeScatter(), 0))
	case analysis.AdequateByManual:
		return i18n.T("The verdicts differ: the law is adequate by the manual's test, but not by the strict one, " +
			"which allows for a mean of several cuts being more exact than one cut.")
	}
	return i18n.T("The law is not adequate by either test: " +
		"its lack-of-fit variance is significantly above the pure-error variance.")
}

// VerdictFor is Verdict for a text about several components: it names the law's.
func VerdictFor(fit *analysis.Fit) string {
	verdict := []rune(Verdict(fit))
	verdict[0] = unicode.ToLower(verdict[0])
	return i18n.T("For %s, %s", fit.Component.Symbol(), string(verdict))
}

// Cochran says whether a run should be cut again, and explains a G over its critical value if none should.
func Cochran(fit *analysis.Fit) string {
	if !fit.Cochran.OK() {
		return i18n.T("Cochran's test cannot be made: %v.", Reason(fit.Cochran.Problem))
	}

	var text string
	scattered, found := fit.ScatteredRun()
	switch {
	case found:
		text = i18n.T("Run %d scatters by %s of its mean, far more than the others (Cochran's test); cut it again.",
			scattered.Run, i18n.Percent(scattered.Share, 0))
	case fit.Cochran.Value.Equal():
		text = i18n.T("All runs scatter alike (Cochran's test).")
	default:
		text = i18n.T("The runs' variances differ (Cochran's test), as is usual when scatter grows with the force. " +
			"Relative to its mean, no run scatters enough to be repeated.")
	}
	if fit.Cochran.Value.Approximate {
		text += " " + i18n.T("The runs differ in their numbers of cuts, so this test is approximate.")
	}
	return text
}

// StaleLines names the lines that were drawn by hand for other forces than their series has now.
func StaleLines(fit *analysis.Fit) (sentences []string) {
	for _, line := range fit.Lines {
		if line.Stale {
			sentences = append(sentences, i18n.T("The forces have changed since the line %s was drawn by hand. "+
				"Draw it again, or go back to the least-squares lines.",
				PartialLaw(line.Drawn(), fit.Component, line.Series.Factor)))
		}
	}
	return sentences
}

// CorrectionRemarks says what is doubtful about the corrections K.
func CorrectionRemarks(fit *analysis.Fit) (sentences []string) {
	for _, angle := range analysis.Angles {
		for _, k := range fit.K[angle] {
			if !k.Measured {
				sentences = append(sentences, i18n.T("K at %s is taken against the law, "+
					"because the base tool has no run at the same settings.", angle.Setting(k.Angle)))
			}
		}
	}
	if len(fit.Mixed) == 0 {
		return sentences
	}

	var numbers []string
	for _, number := range fit.Mixed {
		numbers = append(numbers, strconv.Itoa(number))
	}
	return append(sentences, i18n.T("These runs differ from the base tool's in more than one angle or setting, "+
		"and give no K: %s.", strings.Join(numbers, ", ")))
}

// LawWarnings returns the sentences that a reader of a component's law must not miss.
func LawWarnings(fit *analysis.Fit) (sentences []string) {
	if !fit.HasLaw() {
		return []string{WhyNoLaw(fit.Problem)}
	}

	if fit.Verdict() != analysis.Adequate {
		sentences = append(sentences, Verdict(fit))
	}
	if _, found := fit.ScatteredRun(); found {
		sentences = append(sentences, Cochran(fit))
	}
	return slices.Concat(sentences, StaleLines(fit), CorrectionRemarks(fit))
}

// Hints says which cuts stand out, and whether the force creeps from cut to cut.
func Hints(fit *analysis.Fit) (sentences []string) {
	outliers := fit.Outliers()
	for _, cut := range outliers[:min(len(outliers), mostOutliers)] {
		sentences = append(sentences, i18n.T("Run %d, cut %d is %s off the law, far more than the rest. "+
			"Look at it; it counts unless you exclude it.", cut.Run, cut.Place, i18n.Percent(cut.Share, 0)))
	}

	if share, found := fit.Creep(); found {
		sentences = append(sentences, i18n.T("From the first cut to the last the force creeps up by %s "+
			"against the law: the tool may be wearing.", i18n.Percent(share, 1)))
	}
	return sentences
}
