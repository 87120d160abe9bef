package analysis

// OLD NAME: this whole file is a copy of parts of package wording, kept until its callers have switched.

import (
	"context"
	"errors"
	"math"
	"strconv"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/force"
	"cutlab/models/plan"
	"cutlab/models/signal"
)

func (r *Result) fillOld() {
	r.Warnings = oldCutWarnings(r)
	for _, fit := range r.Fits {
		if !fit.HasLaw() {
			fit.Err = errors.New(oldReason(fit.Problem))
		}
	}
}

func (r *Result) Err() error { return oldNoLaw(r) }

func Power(law force.Law, factors []study.Factor) string {
	text := i18n.Digits(law.C, 4)
	for i, f := range factors {
		text += "·" + notation.Sup(f.Symbol(), i18n.Fixed(law.Exponents[i], 3))
	}
	return text
}

func (r Response) Fit(terms []plan.Term) (*Surface, error) {
	s, problem := FitSurface(r, terms)
	return s, oldSurfaceError(problem)
}

func (r Response) TermName(t plan.Term) string { return oldTermName(r, t) }
func (s *Surface) Warnings() []string          { return oldSurfaceWarnings(s) }

func (s *Surface) Equation(coded bool) string {
	if coded {
		return oldCodedEquation(s)
	}
	return oldNaturalEquation(s)
}

func Spectrum(ctx context.Context, view trace.View, lane int, span signal.Span, setup study.Setup) (signal.Spectrum, []Peak, error) {
	s, peaks, err := SpectrumOf(ctx, view, lane, span, setup)
	for i := range peaks {
		peaks[i].Name = oldPeakName(peaks[i])
	}
	return s, peaks, oldSpectrumError(err)
}

// NoLaw returns the reason why no component has a law, or nil if one has.
func oldNoLaw(result *Result) error {
	problem := result.Problem()
	if problem == nil {
		return nil
	}
	return errors.New(oldReason(problem))
}

// Reason words a problem as a clause, with no capital and no full stop.
func oldReason(p *Problem) string {
	factor := p.Factor.Symbol()
	switch p.Kind {
	case NoForces:
		return i18n.T("the study has no forces yet")
	case NoBaseCuts:
		return i18n.T("no cut of the base tool counts yet")
	case NoVaryingFactor:
		return i18n.T("too few levels: columns t, S and V each have one value at most, " +
			"and a law needs at least two levels of one of them")
	case MissingLevel:
		return i18n.T("run %d, column %s: the law needs this level, and it is not entered", p.Run, factor)
	case MissingExponent:
		return i18n.T("%s varies, but the given law has no exponent for it", factor)
	case ConstantFactor:
		return i18n.T("too few levels: column %s hardly changes", factor)
	case Confounded:
		return i18n.T("columns %s vary together, so their exponents cannot be told apart; "+
			"add runs in which %s alone changes", symbols(p.Factors), factor)
	case NoSeries:
		return i18n.T("the graphical method needs a series in which %s alone changes", factor)
	case TooFewRuns:
		return i18n.T("too few levels: a law in %s needs at least %d runs, and there are %d",
			symbols(p.Factors), len(p.Factors)+1, p.Runs)
	case NoRepeats:
		return i18n.T("there are too few repeated cuts")
	case NoScatter:
		return i18n.T("the repeated cuts are all exactly equal")
	case NoFreedom:
		return i18n.T("there are no more different runs than coefficients")
	}
	return i18n.T("the fit does not converge; look for a mistyped force")
}

func symbols(factors []study.Factor) string {
	var all []string
	for _, factor := range factors {
		all = append(all, factor.Symbol())
	}
	return strings.Join(all, ", ")
}

// mostCutWarnings keeps a wholly wrong channel from burying the other warnings.
const mostCutWarnings = 30

// CutWarnings says what a reader of the laws should know about the cuts.
func oldCutWarnings(result *Result) (sentences []string) {
	for _, force := range result.LeftOut {
		sentences = append(sentences, oldLeftOut(force))
	}
	for _, cut := range result.Flagged {
		sentences = append(sentences, oldFlagged(cut))
	}
	sentences = sentences[:min(len(sentences), mostCutWarnings)]

	if result.Uncalibrated > 0 {
		sentences = append(sentences,
			i18n.T("Cuts with readings that no calibration turns into forces: %d.", result.Uncalibrated))
	}
	return sentences
}

// LeftOut says why a force takes no part in its law.
func oldLeftOut(f LeftOutForce) string {
	return i18n.T("Run %d, cut %d is left out of the law of %s: %v. If the sign is reversed, invert the input.",
		f.Run, f.Place, f.Component.Symbol(), f.Component.Check(f.Force))
}

// Flagged names a flagged cut and its flags.
func oldFlagged(f FlaggedCut) string {
	return i18n.T("Run %d, cut %d is in the fit although it is flagged: %s.", f.Run, f.Place, f.Cut.Doubts())
}

// SpectrumError words an error of SpectrumOf. It is nil for nil.
func oldSpectrumError(err error) error {
	if errors.Is(err, ErrShortSelection) {
		return i18n.Errorf("the selection is too short for a spectrum")
	}
	return err
}

// PeakName names all that may cause a line of a spectrum: "teeth / 2 × mains".
func oldPeakName(peak Peak) string {
	var names []string
	for _, harmonic := range peak.Causes {
		name := exciterName(harmonic.Of)
		if harmonic.Multiple > 1 {
			name = strconv.Itoa(harmonic.Multiple) + " × " + name
		}
		names = append(names, name)
	}
	return strings.Join(names, " / ")
}

func exciterName(exciter Exciter) string {
	switch exciter {
	case Teeth:
		return i18n.T("teeth")
	case Spindle:
		return i18n.T("spindle")
	}
	return i18n.T("mains")
}

// The significant digits of a surface's coefficients. In natural units large
// terms nearly cancel, so they need more.
const (
	codedDigits   = 4
	naturalDigits = 6
)

// TermName writes a term of a response's polynomial in notation.
func oldTermName(r Response, t plan.Term) string {
	switch {
	case t.J == 0:
		return r.TermKey(t)
	case t.J == t.I:
		return notation.Sup(operand(r.Factors[t.I-1]), "2")
	}
	return operand(r.Factors[t.J-1]) + "·" + operand(r.Factors[t.I-1])
}

// operand brackets a name that would be misread in a product or under a power.
func operand(name string) string {
	if strings.ContainsAny(name, "/ ") {
		return "(" + name + ")"
	}
	return name
}

func termNames(r Response, terms []plan.Term) string {
	var names []string
	for _, term := range terms {
		names = append(names, oldTermName(r, term))
	}
	return strings.Join(names, ", ")
}

// NaturalEquation writes a surface's polynomial in the factors' own units.
func oldNaturalEquation(s *Surface) string {
	return equation(s.Response, s.Natural, naturalDigits)
}

// CodedEquation writes a surface's polynomial in the coded units x1, x2 and so on.
func oldCodedEquation(s *Surface) string {
	coded := Response{Name: s.Name}
	for i := range s.Factors {
		coded.Factors = append(coded.Factors, notation.Sub("x", strconv.Itoa(i+1)))
	}
	return equation(coded, s.Coded, codedDigits)
}

func equation(r Response, coefficients []plan.Coefficient, digits int) string {
	text := r.Name + " ="
	for i, coefficient := range coefficients {
		switch {
		case coefficient.Value < 0:
			text += " −\u00a0"
		case i > 0:
			text += " +\u00a0"
		default:
			text += " "
		}

		text += notation.Scientific(i18n.Digits(math.Abs(coefficient.Value), digits))
		if coefficient.I > 0 {
			text += "·" + oldTermName(r, coefficient.Term)
		}
	}
	return text
}

// SurfaceError words the reason why a response has no surface. It is nil for nil.
func oldSurfaceError(p *SurfaceProblem) error {
	if p == nil {
		return nil
	}

	runs := len(p.Response.Data.Values)
	if runs == 0 {
		return i18n.Errorf("no run has a value of %s yet", p.Response.Name)
	}
	return i18n.Errorf("the %d runs that have %s cannot estimate the terms %s; make more runs, at other levels",
		runs, p.Response.Name, termNames(p.Response, p.Lost))
}

// SurfaceWarnings says what a reader of a surface should know.
func oldSurfaceWarnings(s *Surface) (sentences []string) {
	if len(s.Lost) > 0 {
		lost := termNames(s.Response, s.Lost)
		sentences = append(sentences, i18n.T("These runs cannot estimate %s, so the surface goes without.", lost))
	}
	if s.Freedom == 0 {
		sentences = append(sentences,
			i18n.T("There are only as many points as coefficients, so the fit says nothing of its own error."))
	}
	if s.Inadequate() {
		sentences = append(sentences,
			i18n.T("The surface misses the runs by more than their repeats scatter: F = %s, above %s.",
				i18n.Digits(s.LackOfFit.F, 3), i18n.Digits(s.LackOfFit.Critical, 3)))
	}
	return sentences
}
