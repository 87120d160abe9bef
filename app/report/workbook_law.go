package report

import (
	"fmt"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/wording"
	"cutlab/models/force"
)

// The columns of the table of laws. The method's name is in column 1.
const (
	constantColumn      = 2
	firstExponentColumn = 3
)

// mostArguments is how many terms a formula lists. Excel takes 255 arguments and 8192 characters.
const mostArguments = 60

// writeLaws writes a row for each method that gives a law.
func (s *lawSheet) writeLaws() {
	for i, head := range methodHead(s.fit) {
		s.SetText(1+i, s.NextRow, head, document.HeadCell)
	}
	s.NextRow++

	for _, method := range analysis.Methods {
		law := s.fit.By(method)
		if !law.OK() {
			continue
		}

		s.SetText(1, s.NextRow, wording.Method(method), document.BodyCell)
		var cells []document.Address
		switch {
		case method == analysis.Log:
			cells = s.writeLiveLaw(s.logFormulas(), law.Value)
		case method == analysis.Graphical && len(s.fit.Lines) <= mostArguments:
			cells = s.writeLiveLaw(s.graphicalFormulas(), law.Value)
		default:
			cells = s.writeFixedLaw(law.Value)
		}
		if method == s.fit.Method {
			s.coefficients = cells
		}
		s.NextRow++
	}
}

// writeLiveLaw writes the formulas of C and of the exponents.
func (s *lawSheet) writeLiveLaw(formulas []string, law force.Law) (cells []document.Address) {
	values := append([]float64{law.C}, law.Exponents...)
	for i, formula := range formulas {
		cells = append(cells, s.SetFormula(constantColumn+i, s.NextRow, formula, values[i], document.FourDecimalsCell))
	}
	return cells
}

// writeFixedLaw writes a law as numbers: one that needs a solver, or more lines than a formula holds.
func (s *lawSheet) writeFixedLaw(law force.Law) (cells []document.Address) {
	for i, value := range append([]float64{law.C}, law.Exponents...) {
		cells = append(cells, s.SetNumber(constantColumn+i, s.NextRow, value, document.FourDecimalsCell))
	}
	note := i18n.T("as exported; it does not follow the cells")
	s.SetText(constantColumn+len(cells), s.NextRow, note, document.PlainCell)
	return cells
}

// logFormulas returns C and the exponents by least squares on logarithms.
func (s *lawSheet) logFormulas() []string {
	count := len(s.fit.Factors)
	forces := s.ofAllRuns(s.logColumn(analysis.TheForce))
	levels := cellRange(s.columns.logs, s.firstRun, s.columns.logs+count-1, s.lastRun)
	estimate := func(place int) string { return fmt.Sprintf("INDEX(LINEST(%s,%s),1,%d)", forces, levels, place) }

	// LINEST lists the slopes backwards, and the constant last.
	formulas := []string{"10^" + estimate(count+1)}
	for i := range count {
		formulas = append(formulas, estimate(count-i))
	}
	return formulas
}

// graphicalFormulas returns C and the exponents, for the row being written, as the means of what the lines give.
func (s *lawSheet) graphicalFormulas() []string {
	var constants []string
	slopes := make([][]string, len(s.fit.Factors))
	for _, line := range s.fit.Lines {
		varied := slices.Index(s.fit.Factors, line.Series.Factor)
		firstRow, lastRow := s.rowsOfLine(line)
		slope, constant := s.lineFormulas(line, firstRow, lastRow)

		for fixed := range s.fit.Factors {
			if fixed != varied {
				level := cell(s.columns.levels+fixed, firstRow)
				exponent := cell(firstExponentColumn+fixed, s.NextRow)
				constant += "/" + level + "^" + exponent
			}
		}
		constants = append(constants, constant)
		slopes[varied] = append(slopes[varied], slope)
	}

	formulas := []string{average(constants...)}
	for _, ofFactor := range slopes {
		formulas = append(formulas, average(ofFactor...))
	}
	return formulas
}

// rowsOfLine returns the rows of the runs of a line's series.
func (s *lawSheet) rowsOfLine(line analysis.Line) (first, last int) {
	for i, run := range s.fit.Used {
		if run.Series != line.Series {
			continue
		}
		last = s.firstRun + i
		if first == 0 {
			first = last
		}
	}
	return first, last
}

// lineFormulas returns a line's slope and its height at 1. Those of a line drawn by hand are numbers.
func (s *lawSheet) lineFormulas(line analysis.Line, firstRow, lastRow int) (slope, height string) {
	if line.Hand != nil {
		return fmt.Sprint(line.Hand.Slope), fmt.Sprint(line.Hand.Intercept)
	}

	forces := s.logColumn(analysis.TheForce)
	levels := s.logColumn(line.Series.Factor)
	points := cellRange(forces, firstRow, forces, lastRow) + "," + cellRange(levels, firstRow, levels, lastRow)
	return "SLOPE(" + points + ")", "10^INTERCEPT(" + points + ")"
}

func average(arguments ...string) string { return "AVERAGE(" + strings.Join(arguments, ",") + ")" }

// writeAdequacy writes Fisher's test, by the manual and strict.
func (s *lawSheet) writeAdequacy() {
	if !s.fit.Adequacy.OK() {
		s.AddLine(wording.Verdict(s.fit), document.PlainCell)
		return
	}
	s.AddLine(i18n.T("Adequacy: %s", strings.ToLower(wording.Method(s.fit.Method))), document.BoldCell)

	misses := s.ofAllRuns(s.columns.miss)
	counts := s.ofAllRuns(s.columns.count)
	scatters := s.ofAllRuns(s.columns.scatter)
	residualFreedom := fmt.Sprintf("(COUNT(%s)-%d)", misses, len(s.coefficients))
	pureFreedom := fmt.Sprintf("(SUM(%s)-COUNT(%s))", counts, misses)

	a := s.fit.Adequacy.Value
	residual := s.addResult("s²"+i18n.T("ad"), a.Residual, "SUM(%s)/%s", misses, residualFreedom)
	pure := s.addResult("s²"+i18n.T("exp"), a.Pure, "SUM(%s)/%s", scatters, pureFreedom)
	manual := s.addResult(i18n.T("F by the manual"), a.Manual.F, "%s/%s", residual, pure)
	strict := s.addResult(i18n.T("F, strict"), a.Strict.F,
		"SUMPRODUCT(%s,%s)/%s/%s", misses, counts, residualFreedom, pure)
	critical := s.addResult(i18n.T("critical F"), a.Manual.Critical, "FINV(0.05,%s,%s)", residualFreedom, pureFreedom)

	s.writeVerdict(manual, critical, a.Manual)
	s.writeVerdict(strict, critical, a.Strict)
}

// writeVerdict writes beside an F whether it passes.
func (s *lawSheet) writeVerdict(f, critical document.Address, test force.FTest) {
	formula := fmt.Sprintf(`IF(%s<=%s,"%s","%s")`, f, critical, i18n.T("adequate"), i18n.T("not adequate"))
	s.SetTextFormula(f.Column+1, f.Row, formula, adequacyWord(test), document.PlainCell)
}

// addResult writes a row with a name and a formula, which is filled in as by fmt.Sprintf.
func (s *lawSheet) addResult(name string, value float64, format string, args ...any) document.Address {
	row := s.NextRow
	s.NextRow++
	s.SetText(1, row, name, document.BodyCell)
	return s.SetFormula(2, row, fmt.Sprintf(format, args...), value, document.FourDecimalsCell)
}
