package report

import (
	"math"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/app/wording"
)

const (
	mostListedRuns = 60 // in a table of the working; more than a page of them is never checked by hand
	mostSumColumns = 8  // as many as fit across a page
	sumDecimals    = 4  // with three, the manual's own solution is off in the exponent's second decimal
)

// Working returns the steps by which a method finds a component's law.
func Working(fit *analysis.Fit, method analysis.Method) []document.Block {
	law := fit.By(method)
	if !law.OK() {
		return []document.Block{paragraph(wording.Method(method) + ": " + wording.Reason(law.Problem) + ".")}
	}

	var blocks []document.Block
	switch method {
	case analysis.Graphical:
		blocks = graphicalWorking(fit)
	case analysis.Nonlinear:
		blocks = append(blocks, paragraph(i18n.T("Least squares on the forces. C and the exponents are adjusted "+
			"until the sum of the squared differences between the law and the run means is least:")))
	default:
		blocks = logWorking(fit)
	}

	found := fit.Component.Symbol() + " = " + wording.Power(law.Value, fit.Factors)
	blocks = append(blocks, document.Formula{Text: found, Strong: true})
	if stale := wording.StaleLines(fit); method == analysis.Graphical && len(stale) > 0 {
		blocks = append(blocks, paragraph(stale...))
	}
	return blocks
}

func graphicalWorking(fit *analysis.Fit) []document.Block {
	blocks := []document.Block{paragraph(i18n.T("Graphical method. " +
		"The slope of each series' line on log-log paper is its exponent. Its constant is the force at any " +
		"point of the line over the level to that power; where a graph reaches 1, it is the line's height there. " +
		"Dividing by the factors held fixed gives C:"))}

	var names []string
	for i := range fit.Lines {
		name := notation.Sub("C", strconv.Itoa(i+1))
		names = append(names, name)
		blocks = append(blocks, document.Formula{Text: lineWorking(fit, i, name)})
	}

	if len(names) > 1 {
		mean := "(" + strings.Join(names, " + ") + ")/" + strconv.Itoa(len(names))
		blocks = append(blocks, document.Formula{Text: "C = " + mean + " = " + wording.Constant(fit.Graphical.Value.C)})
	}
	return blocks
}

// lineWorking writes the partial law of the fit's i-th line, and the C that it gives under a name.
func lineWorking(fit *analysis.Fit, i int, name string) string {
	line := fit.Lines[i]
	graphical := fit.Graphical.Value

	text := wording.PartialLaw(line.Drawn(), fit.Component, line.Series.Factor)
	if line.Hand != nil {
		text = i18n.T("by hand: %s", text)
	}

	text += ";    " + name + " = " + wording.Constant(line.Drawn().Intercept)
	for j, factor := range fit.Factors {
		if factor != line.Series.Factor {
			fixed := levelCell(line.Series.Runs[0].Levels, factor)
			text += " / " + notation.Sup(fixed, wording.Exponent(graphical.Exponents[j]))
		}
	}
	if len(fit.Factors) > 1 {
		text += " = " + wording.Constant(graphical.Constants[i])
	}
	return text
}

func logWorking(fit *analysis.Fit) []document.Block {
	model := lg(fit, analysis.TheForce) + " = lg C"
	unknowns := []string{"lg\u00a0C"}
	for _, factor := range fit.Factors {
		model += " + " + factor.Exponent() + "·" + lg(fit, factor)
		unknowns = append(unknowns, factor.Exponent())
	}

	blocks := []document.Block{
		paragraph(i18n.T("Least squares on logarithms. " +
			"The logarithm of the law is a straight line in the logarithms of the factors:")),
		document.Formula{Text: model},
	}
	blocks = append(blocks, sumTable(fit).Split(mostSumColumns)...)

	blocks = append(blocks, paragraph(i18n.T("The sums give the normal equations:")))
	for _, row := range fit.Log.Normal {
		blocks = append(blocks, document.Formula{Text: normalEquation(row, unknowns)})
	}

	return append(blocks,
		paragraph(i18n.T("Their solution, with standard errors:")),
		document.Formula{Text: solution(fit, unknowns)})
}

// lg names the logarithm of a factor, or of the force.
func lg(fit *analysis.Fit, factor study.Factor) string {
	if factor == analysis.TheForce {
		return "lg\u00a0" + fit.Component.Symbol()
	}
	return "lg\u00a0" + factor.Symbol()
}

func sumHeads(fit *analysis.Fit, terms []analysis.Term) (heads []string) {
	for _, term := range terms {
		switch {
		case len(term) == 1:
			heads = append(heads, lg(fit, term[0]))
		case term[0] == term[1]:
			heads = append(heads, "lg²"+term[0].Symbol())
		default:
			heads = append(heads, lg(fit, term[0])+"· "+lg(fit, term[1]))
		}
	}
	return heads
}

func sumTable(fit *analysis.Fit) document.Table {
	sums := fit.Sums()
	table := document.Table{
		Intro:   i18n.T("The logarithms of the levels and of the run means are summed in table %s.", document.Number),
		Caption: i18n.T("Sums for %s", fit.Component.Symbol()),
		Head:    append([]string{i18n.T("Run")}, sumHeads(fit, sums.Terms)...),
		Total:   true,
	}

	for i, values := range sums.Rows {
		table.Rows = append(table.Rows, sumRow(strconv.Itoa(fit.Used[i].Number), values))
	}
	table.Rows = append(listed(table.Rows), sumRow("Σ", sums.Totals))
	return table
}

func sumRow(name string, values []float64) []string {
	row := []string{name}
	for _, value := range values {
		row = append(row, i18n.Fixed(value, sumDecimals))
	}
	return row
}

var trueMinus = strings.NewReplacer("+ -", "− ", "-", "−")

// normalEquation writes a row of coefficients, with the right-hand side last.
func normalEquation(row []float64, unknowns []string) string {
	// The first coefficient may be the number of runs, so it has no trailing zeros.
	scale := math.Pow10(sumDecimals)
	text := i18n.Number(math.Round(row[0]*scale)/scale) + "·" + unknowns[0]
	for i := 1; i < len(unknowns); i++ {
		text += " + " + i18n.Fixed(row[i], sumDecimals) + "·" + unknowns[i]
	}
	text += " = " + i18n.Fixed(row[len(unknowns)], sumDecimals)
	return trueMinus.Replace(text)
}

// solution writes lg C and the exponents, with their standard errors where those are known.
func solution(fit *analysis.Fit, unknowns []string) string {
	values := append([]float64{math.Log10(fit.Log.C)}, fit.Log.Exponents...)

	var parts []string
	for i, unknown := range unknowns {
		part := unknown + " = " + i18n.Fixed(values[i], sumDecimals)
		standardError := fit.Log.StdErrors[i]
		if !math.IsNaN(standardError) && !math.IsInf(standardError, 0) {
			part += "\u00a0±\u00a0" + i18n.Fixed(standardError, sumDecimals)
		}
		parts = append(parts, part)
	}

	parts = append(parts, "R² = "+i18n.Fixed(fit.Log.R2, 4))
	return strings.Join(parts, ";   ")
}
