package wording

import (
	"cutlab/app/analysis"
	"cutlab/app/i18n"
)

// UsageWarnings says which limits the calculator's cut goes past.
func UsageWarnings(u analysis.Usage) (sentences []string) {
	for _, e := range u.Extrapolated {
		sentences = append(sentences, i18n.T("%s is outside the measured range, %s to %s: the law may not hold there.",
			e.Factor.Setting(e.Level), i18n.Digits(e.Low, 3), i18n.Digits(e.High, 3)))
	}
	for _, c := range u.Overloaded {
		sentences = append(sentences, i18n.T("%s is over the dynamometer's limit.", c.Symbol()))
	}
	if u.LacksPower() {
		sentences = append(sentences, i18n.T("The cut needs more power than the machine has."))
	}
	return sentences
}

// KienzleAssumptions says what Kienzle's constants had to assume. It is empty if nothing.
func KienzleAssumptions(k analysis.Kienzle) string {
	if len(k.Assumed) == 0 {
		return ""
	}
	return i18n.T("Kienzle's constants assume %s, which the plan does not give.", k.Assumed)
}
