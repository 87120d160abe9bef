package analysis

import (
	"slices"

	"cutlab/models/plan"
)

// Surface is a response's polynomial.
type Surface struct {
	Response
	*plan.Surface
	Lost []plan.Term // asked for, but the runs cannot estimate them
}

// SurfaceProblem is why a response has no surface: it has no values, or its
// runs cannot estimate the Lost terms and nothing of use is left.
type SurfaceProblem struct {
	Response Response
	Lost     []plan.Term
}

// FitSurface fits those of the terms that the response's runs can estimate.
func FitSurface(r Response, terms []plan.Term) (*Surface, *SurfaceProblem) {
	if len(r.Data.Values) == 0 {
		return nil, &SurfaceProblem{Response: r}
	}

	lost := r.Data.Inestimable(terms)
	kept := slices.DeleteFunc(slices.Clone(terms), func(t plan.Term) bool { return slices.Contains(lost, t) })
	onlyConstantLeft := len(kept) == 1 && len(lost) > 0

	fitted, err := r.Data.Fit(kept)
	if err != nil || onlyConstantLeft {
		return nil, &SurfaceProblem{Response: r, Lost: lost}
	}
	return &Surface{Response: r, Surface: fitted, Lost: lost}, nil
}

// Insignificant returns the terms, the constant apart, whose interval holds 0.
func (s *Surface) Insignificant() (terms []plan.Term) {
	for _, coefficient := range s.Coded {
		if coefficient.I > 0 && coefficient.Insignificant() {
			terms = append(terms, coefficient.Term)
		}
	}
	return terms
}

// Inadequate reports whether the test of lack of fit could be made, and failed.
func (s *Surface) Inadequate() bool {
	return s.LackOfFit != nil && s.LackOfFit.F > s.LackOfFit.Critical
}
