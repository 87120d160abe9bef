package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// longestTable is the most runs that a table of working lists one by one.
const longestTable = 60

// widestSums is the most columns of sums that fit across a page.
const widestSums = 8

func laws(result *analysis.Result) (blocks []document.Block) {
	if err := result.Err(); err != nil {
		return []document.Block{document.Paragraph{Text: i18n.T("No law: %v.", err)}}
	}
	blocks = append(blocks, document.Paragraph{Text: i18n.T("The general laws (%s), with the factors in the units of the tables:", strings.ToLower(result.Fits[0].Method.Name()))})
	for _, fit := range result.Fits {
		if fit.Err == nil {
			blocks = append(blocks, document.Formula{Text: fit.Formula() + ",  " + fit.Component.Unit(), Strong: true})
		}
	}
	for _, fit := range result.Fits {
		blocks = append(blocks, document.Heading{Level: 2, Text: fit.Component.Symbol() + ", " + fit.Component.Name()})
		switch {
		case fit.Err != nil:
			blocks = append(blocks, document.Paragraph{Text: i18n.T("No law: %v.", fit.Err)})
		case fit.Component == study.M && len(result.Fits) > 1: // the manual asks for the working of the forces only
			blocks = append(blocks, Comparison(fit), document.Paragraph{Text: fit.Verdict()})
		default:
			for _, method := range []analysis.Method{analysis.Graphical, analysis.Log, analysis.Nonlinear} {
				blocks = append(blocks, Working(fit, method)...)
			}
			blocks = append(blocks, Comparison(fit), Errors(fit), Tests(fit),
				document.Paragraph{Text: strings.Join(append([]string{fit.Verdict(), fit.Scatter()}, fit.Remarks()...), " ")})
		}
	}
	return blocks
}

// Working returns the steps by which a method finds a component's law.
func Working(fit *analysis.Fit, method analysis.Method) []document.Block {
	law, err := fit.By(method)
	if err != nil {
		return []document.Block{document.Paragraph{Text: method.Name() + ": " + err.Error() + "."}}
	}
	var blocks []document.Block
	switch method {
	case analysis.Graphical:
		blocks = graphicalWorking(fit)
	case analysis.Nonlinear:
		blocks = []document.Block{document.Paragraph{Text: i18n.T("Least squares on the forces. C and the exponents are adjusted until the sum of the squared differences between the law and the run means is least:")}}
	default:
		blocks = logWorking(fit)
	}
	return append(blocks, document.Formula{Text: fit.Component.Symbol() + " = " + analysis.Power(law, fit.Factors), Strong: true})
}

func graphicalWorking(fit *analysis.Fit) []document.Block {
	blocks := []document.Block{document.Paragraph{Text: i18n.T("Graphical method. The slope of each series' line on log-log paper is its exponent, and its height at 1 is its constant. Dividing by the factors held fixed gives C:")}}
	g := fit.Graphical.Value
	var names []string
	for i, line := range fit.Lines {
		names = append(names, notation.Sub("C", strconv.Itoa(i+1)))
		text := analysis.Partial(line.Drawn(), fit.Component, line.Series.Factor)
		if line.Hand != nil {
			text = i18n.T("by hand: %s", text)
		}
		text += ";    " + names[i] + " = " + i18n.Digits(line.Drawn().Intercept, 4)
		for j, f := range fit.Factors {
			if f != line.Series.Factor {
				text += " / " + notation.Sup(level(line.Series.Runs[0].Levels, f), i18n.Fixed(g.Exponents[j], 3))
			}
		}
		if len(fit.Factors) > 1 {
			text += " = " + i18n.Digits(g.Constants[i], 4)
		}
		blocks = append(blocks, document.Formula{Text: text})
	}
	if len(names) > 1 {
		blocks = append(blocks, document.Formula{Text: "C = (" + strings.Join(names, " + ") + ")/" + strconv.Itoa(len(names)) + " = " + i18n.Digits(g.C, 4)})
	}
	return blocks
}

// lg names the logarithm of a factor, or with no factor of the force.
func lg(fit *analysis.Fit, f study.Factor) string {
	return "lg\u00a0" + cmp.Or(f.Symbol(), fit.Component.Symbol())
}

func sumHeads(fit *analysis.Fit, sums analysis.Sums) (heads []string) {
	for _, term := range sums.Terms {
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

func logWorking(fit *analysis.Fit) []document.Block {
	model, unknowns := lg(fit, "")+" = lg C", []string{"lg\u00a0C"}
	for _, f := range fit.Factors {
		model, unknowns = model+" + "+f.Exponent()+"·"+lg(fit, f), append(unknowns, f.Exponent())
	}
	sums := fit.Sums()
	t := document.Table{Caption: i18n.T("Sums for %s", fit.Component.Symbol()), Head: append([]string{i18n.T("Run")}, sumHeads(fit, sums)...), Total: true}
	add := func(name string, values []float64) {
		row := []string{name}
		for _, v := range values {
			row = append(row, i18n.Fixed(v, 4))
		}
		t.Rows = append(t.Rows, row)
	}
	for i, row := range sums.Rows[:min(len(sums.Rows), longestTable)] {
		add(strconv.Itoa(fit.Used[i].Number), row)
	}
	if len(sums.Rows) > longestTable {
		add("…", nil)
	}
	add("Σ", sums.Totals)
	blocks := slices.Concat([]document.Block{document.Paragraph{Text: i18n.T("Least squares on logarithms. The logarithm of the law is a straight line in the logarithms of the factors:")},
		document.Formula{Text: model}}, t.Split(widestSums), []document.Block{document.Paragraph{Text: i18n.T("The sums give the normal equations:")}})
	var solution []string
	for j, row := range fit.Log.Normal {
		text := i18n.Number(math.Round(row[0]*1e4)/1e4) + "·" + unknowns[0]
		for i := 1; i < len(unknowns); i++ {
			text += " + " + i18n.Fixed(row[i], 4) + "·" + unknowns[i]
		}
		blocks = append(blocks, document.Formula{Text: strings.NewReplacer("+ -", "− ", "-", "−").Replace(text + " = " + i18n.Fixed(row[len(unknowns)], 4))})
		value := math.Log10(fit.Log.C)
		if j > 0 {
			value = fit.Log.Exponents[j-1]
		}
		solution = append(solution, unknowns[j]+" = "+i18n.Fixed(value, 4)+"\u00a0±\u00a0"+i18n.Fixed(fit.Log.StdErrors[j], 4))
	}
	return append(blocks, document.Paragraph{Text: i18n.T("Their solution, with standard errors:")},
		document.Formula{Text: strings.ReplaceAll(strings.Join(solution, ";   "), "\u00a0±\u00a0—", "") + ";   R² = " + i18n.Fixed(fit.Log.R2, 4)})
}

// Comparison returns the laws of the three methods side by side.
func Comparison(fit *analysis.Fit) document.Table {
	t := document.Table{Caption: i18n.T("The three methods for %s", fit.Component.Symbol()), Head: []string{i18n.T("Method"), "C"}, Words: 1}
	for _, f := range fit.Factors {
		t.Head = append(t.Head, f.Exponent()+" ("+f.Symbol()+")")
	}
	for _, method := range analysis.Methods {
		row := slices.Repeat([]string{"—"}, len(t.Head))
		row[0] = method.Name()
		if law, err := fit.By(method); err == nil {
			row[1] = i18n.Digits(law.C, 4)
			for i, e := range law.Exponents {
				row[2+i] = i18n.Fixed(e, 3)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
