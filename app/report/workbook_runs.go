package report

import (
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// writeRuns writes the runs that the law rests on, with their logarithms and the row of sums.
func (s *lawSheet) writeRuns() {
	headRow := s.firstRun - 1
	s.SetRowHeight(headRow, headRowHeight)
	for i, head := range s.runHeads() {
		s.SetText(1+i, headRow, head, document.HeadCell)
	}

	for i, run := range s.fit.Used {
		row := s.firstRun + i
		s.writeInputs(run, row)
		for j, term := range s.terms {
			s.SetFormula(s.columns.logs+j, row, s.termFormula(term, row), document.FourDecimalsCell)
		}
		s.SetFormula(s.columns.law, row, s.lawFormula(row), document.OneDecimalCell)
		s.writeDeviations(run, row)
	}

	s.SetText(1, s.totalRow(), "Σ", document.HeadCell)
	for j := range s.terms {
		column := s.columns.logs + j
		s.SetFormula(column, s.totalRow(), "SUM("+s.ofAllRuns(column)+")", document.FourDecimalsCell)
	}
}

func (s *lawSheet) runHeads() []string {
	heads := []string{i18n.T("Run")}
	for _, factor := range s.fit.Factors {
		heads = append(heads, factor.Label())
	}
	for i := range s.columns.mean - s.columns.cuts {
		heads = append(heads, i18n.T("Cut %d", i+1))
	}
	heads = append(heads, i18n.T("mean"))
	heads = append(heads, sumHeads(s.fit, s.terms)...)
	return append(heads, i18n.T("by the law"), i18n.T("cuts"), i18n.T("miss²"), i18n.T("scatter²"))
}

// writeInputs writes a run's number, its levels, its cuts and their mean.
func (s *lawSheet) writeInputs(run analysis.Run, row int) {
	s.SetNumber(1, row, float64(run.Number), document.BodyCell)
	for i, factor := range s.fit.Factors {
		s.SetNumber(s.columns.levels+i, row, run.Levels[factor], document.InputCell)
	}

	for i, force := range run.Forces {
		s.SetNumber(s.columns.cuts+i, row, force, document.InputCell)
	}
	for column := s.columns.cuts + len(run.Forces); column < s.columns.mean; column++ {
		s.SetEmpty(column, row, document.InputCell)
	}
	s.SetFormula(s.columns.mean, row, average(s.cutsInRow(row)), document.OneDecimalCell)
}

func (s *lawSheet) cutsInRow(row int) string {
	return cellRange(s.columns.cuts, row, s.columns.mean-1, row)
}

// logColumn returns the column of the logarithm of a factor, or of the force.
func (s *lawSheet) logColumn(factor study.Factor) int {
	column, _ := s.termColumn(analysis.Term{factor})
	return column
}

// termColumn finds a term's column, whatever the order of its factors.
func (s *lawSheet) termColumn(term analysis.Term) (column int, found bool) {
	reversed := slices.Clone(term)
	slices.Reverse(reversed)
	i := slices.IndexFunc(s.terms, func(t analysis.Term) bool {
		return slices.Equal(t, term) || slices.Equal(t, reversed)
	})
	return s.columns.logs + i, i >= 0
}

func (s *lawSheet) termFormula(term analysis.Term, row int) string {
	switch {
	case len(term) == 2:
		return cell(s.logColumn(term[0]), row) + "*" + cell(s.logColumn(term[1]), row)
	case term[0] == analysis.TheForce:
		return "LOG10(" + cell(s.columns.mean, row) + ")"
	}
	return "LOG10(" + cell(s.columns.levels+slices.Index(s.fit.Factors, term[0]), row) + ")"
}

// lawFormula returns the law's force at the levels in a row.
func (s *lawSheet) lawFormula(row int) string {
	formula := s.coefficients[0].String()
	for i, exponent := range s.coefficients[1:] {
		formula += "*" + cell(s.columns.levels+i, row) + "^" + exponent.String()
	}
	return formula
}

// meansAtLevelsOf returns the cells of the mean forces of the base tool's runs that have a run's levels.
func (s *lawSheet) meansAtLevelsOf(run analysis.Run) (cells []string) {
	for i, other := range s.fit.Used {
		differs := func(factor study.Factor) bool { return other.Levels[factor] != run.Levels[factor] }
		if !slices.ContainsFunc(s.fit.Factors, differs) {
			cells = append(cells, cell(s.columns.mean, s.firstRun+i))
		}
	}
	return cells
}

// writeDeviations writes what a run adds to the test of adequacy. If no run has
// repeats, runs with equal levels serve as repeats, in the row of the first of them.
func (s *lawSheet) writeDeviations(run analysis.Run, row int) {
	repeats := s.cutsInRow(row)
	oneCutEach := s.fit.Cuts() == len(s.fit.Used)
	if oneCutEach && s.fit.Adequacy.OK() {
		equalRuns := s.meansAtLevelsOf(run)
		if equalRuns[0] != cell(s.columns.mean, row) {
			return
		}
		repeats = strings.Join(equalRuns, ",")
	}

	miss := cell(s.columns.law, row) + "-" + average(repeats)
	s.SetFormula(s.columns.count, row, "COUNT("+repeats+")", document.BodyCell)
	s.SetFormula(s.columns.miss, row, "("+miss+")^2", document.OneDecimalCell)
	s.SetFormula(s.columns.scatter, row, "DEVSQ("+repeats+")", document.OneDecimalCell)
}

// writeNormalEquations writes the equations' matrix from the row of sums.
func (s *lawSheet) writeNormalEquations() {
	heads := []string{i18n.T("Normal equations"), "lg C"}
	unknowns := []analysis.Term{{}} // lg C is multiplied by 1, the product of no logarithms
	for _, factor := range s.fit.Factors {
		heads = append(heads, factor.Exponent())
		unknowns = append(unknowns, analysis.Term{factor})
	}
	for i, head := range append(heads, "=") {
		s.SetText(1+i, s.NextRow, head, document.HeadCell)
	}
	s.NextRow++

	columns := append(slices.Clone(unknowns), analysis.Term{analysis.TheForce})
	for _, ofRow := range unknowns {
		for j, ofColumn := range columns {
			s.SetFormula(2+j, s.NextRow, s.sumFormula(slices.Concat(ofRow, ofColumn)), document.FourDecimalsCell)
		}
		s.NextRow++
	}
}

// sumFormula returns a term's sum over the runs. That of the empty term is their number.
func (s *lawSheet) sumFormula(term analysis.Term) string {
	if column, found := s.termColumn(term); found {
		return cell(column, s.totalRow())
	}
	return "COUNT(" + s.ofAllRuns(s.columns.mean) + ")"
}

// writeCorrections writes the other tools' runs with their K.
func (s *lawSheet) writeCorrections() {
	givesNoK := func(run analysis.Run) bool {
		return run.Base || len(run.Forces) == 0 || slices.Contains(s.fit.Mixed, run.Number)
	}
	runs := slices.DeleteFunc(slices.Clone(s.fit.Runs), givesNoK)
	if len(runs) > 0 {
		s.AddLine(i18n.T("Other tools: levels, cuts, mean and K"), document.BoldCell)
	}

	for _, run := range runs {
		row := s.NextRow
		s.writeInputs(run, row)
		s.SetText(1, row, i18n.T("Run %d: %s", run.Number, run.Levels.Tool()), document.BodyCell)

		base := s.lawFormula(row)
		if means := s.meansAtLevelsOf(run); len(means) > 0 {
			base = average(means...)
		}
		s.SetFormula(s.columns.mean+1, row, cell(s.columns.mean, row)+"/("+base+")", document.FourDecimalsCell)
		s.NextRow++
	}
}
