package surface

import (
	"fmt"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/models/plan"
)

func (s *surfaceCase) solve() error {
	s.Simulated = s.response.Simulated
	fit, problem := analysis.FitSurface(s.response, s.keptTerms())
	if problem != nil {
		return calc.Needs(wording.SurfaceError(problem))
	}
	s.Surface = fit

	s.Warnings = wording.SurfaceWarnings(fit)
	if len(fit.Runs) < len(s.series.Runs) {
		s.Warn(i18n.T("Only %d of the plan's %d runs have a value so far.", len(fit.Runs), len(s.series.Runs)))
	}
	for i, v := range s.variables {
		s.WarnOutside(v.Factor.Symbol(), s.levels[i], calc.Between(v.Low, v.High), i18n.T("the plan"))
	}

	at := s.toSurface(s.levels)
	s.AddQuantity(calc.Quantity{
		Key:    "value",
		Name:   i18n.T("at these settings"),
		Symbol: fit.Name,
		Value:  fit.At(at...),
	})
	s.Add("interval", i18n.T("its interval, ±"), "", fit.Band(at...), "")
	AddFit(s.Case, fit)

	best, highest := fit.Extremes()
	if s.goal == goalHighest {
		best = highest
	}
	s.Verdict = i18n.T("Within the plan's bounds, %s is best at %s: %s ± %s.",
		fit.Name, s.settingsText(s.toPlan(best)), calc.Digits(fit.At(best...), 4), calc.Digits(fit.Band(best...), 2))

	s.AddView(i18n.T("Map"), s.drawMap)
	s.Views = append(s.Views, calc.View{
		Name:     i18n.T("Coefficients"),
		Formulas: []string{wording.CodedEquation(fit), Coding(s.response), wording.NaturalEquation(fit)},
		Tables:   []calc.Table{Coefficients(fit)},
	})
	s.AddView(i18n.T("Residuals"), s.drawResiduals)

	s.offerToRemove(fit.Insignificant())
	s.offerToGoTo(s.toPlan(best))
	return nil
}

func (s *surfaceCase) keptTerms() []plan.Term {
	var terms []plan.Term
	for i, term := range s.terms {
		if s.kept[i] != 0 {
			terms = append(terms, term)
		}
	}
	return terms
}

// toSurface turns the plan's levels into the surface's, in which an angle may be divided by ψ.
func (s *surfaceCase) toSurface(levels []float64) []float64 {
	levels = slices.Clone(levels)
	for i, v := range s.variables {
		levels[i] /= s.series.Experiment.Divisor(v.Factor)
	}
	return levels
}

// toPlan turns the surface's levels into the plan's.
func (s *surfaceCase) toPlan(levels []float64) []float64 {
	levels = slices.Clone(levels)
	for i, v := range s.variables {
		levels[i] *= s.series.Experiment.Divisor(v.Factor)
	}
	return levels
}

// settingsText writes levels of the plan as "V = 200 m/min; S = 0.600 mm/rev".
func (s *surfaceCase) settingsText(levels []float64) string {
	var settings []string
	for i, v := range s.variables {
		symbol := v.Factor.Symbol()
		afterSymbol := strings.TrimPrefix(v.Label(), symbol)
		unit := strings.TrimPrefix(afterSymbol, ", ")
		settings = append(settings, setting(symbol, calc.Amount(levels[i], unit)))
	}
	return strings.Join(settings, "; ")
}

func setting(symbol, value string) string { return symbol + calc.Unbroken(" = ") + value }

func (s *surfaceCase) offerToRemove(insignificant []plan.Term) {
	if len(insignificant) == 0 {
		return
	}
	untick := func(entries *study.Model) {
		for _, term := range insignificant {
			entries.Inputs.Set(termKey(term), new(0.0))
		}
	}
	s.Offer(i18n.T("Remove insignificant terms"), calc.EditEntries(s.Key, untick))
}

func (s *surfaceCase) offerToGoTo(best []float64) {
	enter := func(entries *study.Model) {
		for i, v := range s.variables {
			level := calc.Between(v.Low, v.High).Clamp(i18n.Rounded(best[i]))
			entries.Inputs.Set(levelKey(i), &level)
		}
	}
	s.Offer(i18n.T("Go to the best settings"), calc.EditEntries(s.Key, enter))
}

// AddFit adds to a case's quantities how well a surface fits.
func AddFit(k *calc.Case, fit *analysis.Surface) {
	k.Group(i18n.T("The fit"))
	k.Add("runs", i18n.T("runs"), "", float64(len(fit.Residuals)), "")
	k.Add("r2", i18n.T("variance explained"), "R²", fit.R2, "")
	k.Add("deviation", i18n.T("scatter about the surface"), "s", fit.Deviation, "")

	test := fit.LackOfFit
	if test == nil {
		k.Add("", i18n.T("lack of fit (needs repeated runs)"), "F", calc.None, "")
		return
	}
	critical := fmt.Sprintf("F_{%d;%d}", test.Miss, test.Pure)
	k.Add("lack_of_fit.F", i18n.T("lack of fit"), "F", test.F, "")
	k.Add("lack_of_fit.critical", i18n.T("the most that passes"), critical, test.Critical, "")
}
