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
			s.SetFormula(s.columns.logs+j, row, s.termFormula(term, row), s.sums.Rows[i][j], document.FourDecimalsCell)
		}
		s.SetFormula(s.columns.law, row, s.lawFormula(row), s.fit.At(run.Levels), document.OneDecimalCell)
	}
	s.writeDeviations()

	s.SetText(1, s.totalRow(), "Σ", document.HeadCell)
	for j := range s.terms {
		column := s.columns.logs + j
		s.SetFormula(column, s.totalRow(), "SUM("+s.ofAllRuns(column)+")", s.sums.Totals[j], document.FourDecimalsCell)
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
	return append(heads, i18n.T("by the law"), i18n.T("cuts"), i18n.T("residual²"), i18n.T("scatter²"))
}

// writeInputs writes a run's number, its levels, its cuts and their mean.
func (s *lawSheet) writeInputs(run analysis.Run, row int) {
	s.rowOfRun[run.Number] = row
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
	s.SetFormula(s.columns.mean, row, average(s.cutsInRow(row)), run.Mean(), document.OneDecimalCell)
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

// repeatFormulas is the formulas of some cuts' number, mean and sum of squared deviations.
type repeatFormulas struct{ count, mean, squares string }

func formulasOfCells(cells string) repeatFormulas {
	return repeatFormulas{count: "COUNT(" + cells + ")", mean: average(cells), squares: "DEVSQ(" + cells + ")"}
}

// formulasOfRuns is for the means of some of the base tool's runs, which have the levels that stand in a row.
func (s *lawSheet) formulasOfRuns(numbers []int, row int) repeatFormulas {
	if len(numbers) <= mostArguments {
		var cells []string
		for _, number := range numbers {
			cells = append(cells, cell(s.columns.mean, s.rowOfRun[number]))
		}
		return formulasOfCells(strings.Join(cells, ","))
	}

	matches := "1" // times 1 for each factor that agrees, or 0
	for i := range s.fit.Factors {
		column := s.columns.levels + i
		matches += "*(" + s.ofAllRuns(column) + "=" + cell(column, row) + ")"
	}
	means := s.ofAllRuns(s.columns.mean)
	count := "SUMPRODUCT(" + matches + ")"
	mean := "SUMPRODUCT(" + matches + "*" + means + ")/" + count
	squares := "SUMPRODUCT(" + matches + "*(" + means + "-" + mean + ")^2)"
	return repeatFormulas{count: count, mean: mean, squares: squares}
}

// writeDeviations writes what each run adds to the test of adequacy. If no run has
// repeats, runs with equal levels serve as repeats, in the row of the first of them.
func (s *lawSheet) writeDeviations() {
	for _, repeats := range s.fit.Repeats() {
		row := s.rowOfRun[repeats.Runs[0]]
		formulas := formulasOfCells(s.cutsInRow(row))
		if len(repeats.Runs) > 1 {
			formulas = s.formulasOfRuns(repeats.Runs, row)
		}

		miss := s.fit.At(repeats.Levels) - repeats.Mean()
		square := "(" + cell(s.columns.law, row) + "-" + formulas.mean + ")^2"
		s.SetFormula(s.columns.count, row, formulas.count, float64(len(repeats.Forces)), document.BodyCell)
		s.SetFormula(s.columns.miss, row, square, miss*miss, document.OneDecimalCell)
		s.SetFormula(s.columns.scatter, row, formulas.squares, repeats.Squares(), document.OneDecimalCell)
	}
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
			formula, value := s.sumOf(slices.Concat(ofRow, ofColumn))
			s.SetFormula(2+j, s.NextRow, formula, value, document.FourDecimalsCell)
		}
		s.NextRow++
	}
}

// sumOf returns a term's sum over the runs. That of the empty term is their number.
func (s *lawSheet) sumOf(term analysis.Term) (formula string, value float64) {
	if column, found := s.termColumn(term); found {
		return cell(column, s.totalRow()), s.sums.Totals[column-s.columns.logs]
	}
	return "COUNT(" + s.ofAllRuns(s.columns.mean) + ")", float64(len(s.fit.Used))
}

// addToolRun writes a run under the name of its tool, and returns its row.
func (s *lawSheet) addToolRun(run analysis.Run) int {
	row := s.NextRow
	s.NextRow++
	s.writeInputs(run, row)
	s.SetText(1, row, i18n.T("Run %d: %s", run.Number, run.Levels.Tool()), document.BodyCell)
	return row
}

// writeCorrections writes the other tools' runs with their K.
func (s *lawSheet) writeCorrections() {
	runs := runsWithK(s.fit)
	if len(runs)+len(s.fit.References) > 0 {
		s.AddLine(i18n.T("Other tools: levels, cuts, mean, K and its divisor"), document.BoldCell)
	}

	for _, run := range s.fit.References {
		s.addToolRun(run)
	}
	for _, run := range runs {
		row := s.addToolRun(run)

		base := s.lawFormula(row)
		divisor, baseRuns := s.fit.Divisor(run)
		if len(baseRuns) > 0 {
			base = s.formulasOfRuns(baseRuns, row).mean
		}
		ratio := cell(s.columns.mean, row) + "/" + cell(s.columns.mean+2, row)
		s.SetFormula(s.columns.mean+1, row, ratio, run.Mean()/divisor, document.FourDecimalsCell)
		s.SetFormula(s.columns.mean+2, row, base, divisor, document.OneDecimalCell)
	}
}
