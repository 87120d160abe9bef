package analysis

import (
	"math"
	"strconv"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/models/force"
)

// Power writes C·t^x·S^y in notation.
func Power(law force.Law, factors []study.Factor) string {
	text := i18n.Digits(law.C, 4)
	for i, f := range factors {
		text += "·" + notation.Sup(f.Symbol(), i18n.Fixed(law.Exponents[i], 3))
	}
	return text
}

// Formula returns the general law in notation, with a K for each angle that varies.
func (f *Fit) Formula() string {
	text := f.Component.Symbol() + " = " + Power(f.Law, f.Factors)
	for _, angle := range study.Factors {
		if len(f.K[angle]) > 0 {
			text += "·" + notation.Sub("K", angle.Symbol())
		}
	}
	return text
}

// Partial returns the partial law of a line in notation.
func Partial(l force.Line, c study.Component, f study.Factor) string {
	return c.Symbol() + " = " + Power(force.Law{C: l.Intercept, Exponents: []float64{l.Slope}}, []study.Factor{f})
}

// Sound reports whether the law passes every test that could be made, on cuts that can test it.
func (f *Fit) Sound() bool {
	a := f.Adequacy
	return a.Err == nil && a.Value.Manual.Passed() && a.Value.Strict.Passed() && f.relativeScatter() <= wildScatter
}

// Verdict says in a sentence whether the law is adequate.
func (f *Fit) Verdict() string {
	switch a := f.Adequacy; {
	case a.Err != nil:
		return i18n.T("Adequacy cannot be tested: %v.", a.Err)
	case f.Sound():
		return i18n.T("The law is adequate by both the manual's test and the strict one: it misses the run means by no more than repeated cuts scatter.")
	case a.Value.Manual.Passed() && a.Value.Strict.Passed():
		return i18n.T("The tests find no fault, but repeated cuts scatter by %s of the mean force, which would hide almost any. Check that each cut is in its right run.", i18n.Percent(f.relativeScatter(), 0))
	case a.Value.Manual.Passed():
		return i18n.T("The verdicts differ: the law is adequate by the manual's test, but not by the strict one, which allows for a mean of several cuts being more exact than one cut.")
	}
	return i18n.T("The law is not adequate by either test: it misses the run means by more than repeated cuts scatter.")
}

// Scatter says in a sentence what Cochran's test found.
func (f *Fit) Scatter() string {
	c := f.Cochran
	if c.Err != nil {
		return i18n.T("Cochran's test cannot be made: %v.", c.Err)
	}
	text := i18n.T("All runs scatter alike (Cochran's test).")
	if !c.Value.Equal() {
		text = i18n.T("Run %d scatters more than the others (Cochran's test); cut it again.", f.Used[c.Value.Run].Number)
	}
	if c.Value.Approximate {
		text += " " + i18n.T("The runs differ in their numbers of cuts, so this test is approximate.")
	}
	return text
}

// Remarks returns what is doubtful about the corrections K.
func (f *Fit) Remarks() (sentences []string) {
	for _, angle := range study.Factors {
		for _, k := range f.K[angle] {
			if !k.Measured {
				sentences = append(sentences, i18n.T("K at %s is taken against the law, because the base tool has no run at the same settings.", angle.Setting(k.Angle)))
			}
		}
	}
	if len(f.Mixed) > 0 {
		numbers := make([]string, len(f.Mixed))
		for i, n := range f.Mixed {
			numbers[i] = strconv.Itoa(n)
		}
		sentences = append(sentences, i18n.T("These runs differ from the base tool's in more than one angle or setting, and give no K: %s.", strings.Join(numbers, ", ")))
	}
	return sentences
}

// Warnings returns the sentences that a reader of the law must not miss.
func (f *Fit) Warnings() (sentences []string) {
	if f.Err != nil {
		return []string{i18n.T("No law: %v.", f.Err)}
	}
	if !f.Sound() {
		sentences = append(sentences, f.Verdict())
	}
	if f.Cochran.Err == nil && !f.Cochran.Value.Equal() {
		sentences = append(sentences, f.Scatter())
	}
	return append(sentences, f.Remarks()...)
}

// Facts returns what the law says of each factor, in sentences.
func (f *Fit) Facts() (sentences []string) {
	p := f.Component.Symbol()
	for i, factor := range f.Factors {
		if ratio := math.Pow(2, f.Law.Exponents[i]); ratio >= 1 {
			sentences = append(sentences, i18n.T("Doubling the %s raises %s %s times.", factor.Name()+" "+factor.Symbol(), p, i18n.Fixed(ratio, 2)))
		} else {
			sentences = append(sentences, i18n.T("Doubling the %s lowers %s by %s.", factor.Name()+" "+factor.Symbol(), p, i18n.Percent(1-ratio, 0)))
		}
	}
	for _, angle := range study.Factors {
		if k := f.K[angle]; len(k) > 0 {
			first, last := k[0], k[len(k)-1]
			from, to, change := angle.Amount(first.Angle), angle.Amount(last.Angle), last.K/first.K-1
			if change >= 0 {
				sentences = append(sentences, i18n.T("Changing %s from %s to %s raises %s by %s.", angle.Symbol(), from, to, p, i18n.Percent(change, 0)))
			} else {
				sentences = append(sentences, i18n.T("Changing %s from %s to %s lowers %s by %s.", angle.Symbol(), from, to, p, i18n.Percent(-change, 0)))
			}
		}
	}
	return sentences
}

// Proportions compares the forces at the middle run with the usual ones. It is
// empty unless all three have a law.
func (r *Result) Proportions() string {
	var at study.Levels
	var p []float64
	for _, c := range study.Components[:3] {
		fit := r.Fit(c)
		if fit == nil || fit.Err != nil {
			return ""
		}
		if at == nil {
			at = fit.Typical()
		}
		p = append(p, fit.At(at))
	}
	return i18n.T("At %s the forces stand as %s = 1 : %s : %s; handbooks give 1 : 0.40–0.45 : 0.30–0.35 for φ = 45°.",
		at, notation.Formula("P_{z} : P_{y} : P_{x}"), i18n.Fixed(p[1]/p[0], 2), i18n.Fixed(p[2]/p[0], 2))
}
