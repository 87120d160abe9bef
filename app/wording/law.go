// Package wording puts the numbers and verdicts of package analysis into
// formulas and sentences, so that the report, the commands and the window all
// say the same. It is part of the CutLab program, not a library.
package wording

import (
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/models/force"
)

// Force writes a force with the digits that a dynamometer justifies.
func Force(v float64) string { return i18n.Digits(v, 3) }

// Constant writes a law's C.
func Constant(c float64) string { return i18n.Digits(c, 4) }

// Exponent writes an exponent of a law.
func Exponent(exponent float64) string { return i18n.Fixed(exponent, 3) }

// Method returns a way to fit in words.
func Method(m analysis.Method) string {
	switch m {
	case analysis.Nonlinear:
		return i18n.T("Least squares on the forces")
	case analysis.Graphical:
		return i18n.T("Graphical method")
	case analysis.Given:
		return i18n.T("Given law")
	}
	return i18n.T("Least squares on logarithms")
}

// Power writes C·t^x·S^y in notation.
func Power(law force.Law, factors []study.Factor) string {
	text := Constant(law.C)
	for i, factor := range factors {
		text += "·" + notation.Sup(factor.Symbol(), Exponent(law.Exponents[i]))
	}
	return text
}

// CorrectionSymbol returns Kγ or Kφ in notation.
func CorrectionSymbol(angle study.Factor) string { return notation.Sub("K", angle.Symbol()) }

// GeneralLaw writes a component's law in notation, with a K for each angle that varies.
func GeneralLaw(fit *analysis.Fit) string {
	text := fit.Component.Symbol() + " = " + Power(fit.Law, fit.Factors)
	for _, angle := range analysis.Angles {
		if len(fit.K[angle]) > 0 {
			text += "·" + CorrectionSymbol(angle)
		}
	}
	return text
}

// Result writes a law with the manual's confidence interval, as the conclusions must state it:
// Pz = 4895·t^0.962·S^0.733 ± 517 N (±14 %).
func Result(fit *analysis.Fit) string {
	unit := fit.Component.Unit()
	if !fit.Interval.OK() {
		return GeneralLaw(fit) + ",  " + unit
	}

	interval := fit.Interval.Value
	percent := i18n.Digits(100*interval.Manual/interval.Mean, 2)
	return GeneralLaw(fit) + " ± " + Force(interval.Manual) + " " + unit + " (±" + percent + " %)"
}

// Numbers writes rising numbers with their unbroken stretches as ranges: 1–10, 12.
func Numbers(numbers []int) string {
	var parts []string
	for from := 0; from < len(numbers); {
		to := from
		for to+1 < len(numbers) && numbers[to+1] == numbers[to]+1 {
			to++
		}

		part := strconv.Itoa(numbers[from])
		if to > from {
			part += "–" + strconv.Itoa(numbers[to])
		}
		parts = append(parts, part)
		from = to + 1
	}
	return strings.Join(parts, ", ")
}

// PartialLaw writes the law of one series' line in notation.
func PartialLaw(line force.Line, c study.Component, factor study.Factor) string {
	law := force.Law{C: line.Intercept, Exponents: []float64{line.Slope}}
	return c.Symbol() + " = " + Power(law, []study.Factor{factor})
}

// Facts returns what the law says of each factor and each angle, in sentences.
func Facts(fit *analysis.Fit) (sentences []string) {
	for _, factor := range fit.Factors {
		sentences = append(sentences, doubling(fit.Component, factor, fit.Doubling(factor)))
	}
	for _, effect := range fit.AngleEffects() {
		sentences = append(sentences, angleEffect(fit.Component, effect))
	}
	return sentences
}

func doubling(c study.Component, factor study.Factor, ratio float64) string {
	name := factor.Name() + " " + factor.Symbol()
	if ratio >= 1 {
		return i18n.T("Doubling the %s raises %s %s times.", name, c.Symbol(), i18n.Fixed(ratio, 2))
	}
	return i18n.T("Doubling the %s lowers %s by %s.", name, c.Symbol(), i18n.Percent(1-ratio, 0))
}

func angleEffect(c study.Component, effect analysis.AngleEffect) string {
	angle := effect.Factor.Symbol()
	from := effect.Factor.Amount(effect.From)
	to := effect.Factor.Amount(effect.To)
	if effect.Change >= 0 {
		rise := i18n.Percent(effect.Change, 0)
		return i18n.T("Changing %s from %s to %s raises %s by %s.", angle, from, to, c.Symbol(), rise)
	}
	fall := i18n.Percent(-effect.Change, 0)
	return i18n.T("Changing %s from %s to %s lowers %s by %s.", angle, from, to, c.Symbol(), fall)
}

// Proportions compares the three forces with the usual ones.
func Proportions(p analysis.Proportions) string {
	return i18n.T("At %s the forces stand as %s = 1 : %s : %s; handbooks give 1 : 0.40–0.45 : 0.30–0.35 for φ = 45°.",
		p.At, notation.Formula("P_{z} : P_{y} : P_{x}"), i18n.Fixed(p.Radial, 2), i18n.Fixed(p.Axial, 2))
}
