package report

import (
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// taughtOrder is the order in which the lab manual teaches the methods.
var taughtOrder = []analysis.Method{analysis.Graphical, analysis.Log, analysis.Nonlinear}

// laws returns the section with the general laws, their working and their tests.
func laws(d *study.Data, result *analysis.Result) []document.Block {
	if problem := result.Problem(); problem != nil {
		return []document.Block{paragraph(wording.WhyNoLaw(problem))}
	}

	method := strings.ToLower(wording.Method(result.Fits[0].Method))
	blocks := []document.Block{
		paragraph(i18n.T("The general laws (%s), with the factors in the units of the tables:", method)),
	}
	for _, fit := range result.Laws() {
		text := wording.GeneralLaw(fit) + ",  " + fit.Component.Unit()
		blocks = append(blocks, document.Formula{Text: text, Strong: true})
	}
	if !MeasurementSection.On(d) { // it names the doubtful cuts, and they must not go unsaid
		blocks = append(blocks, smallPrint(wording.CutWarnings(result))...)
	}

	for _, fit := range result.Fits {
		blocks = append(blocks, subheading(fit.Component.Symbol()+", "+fit.Component.Name()))
		if fit.HasLaw() {
			blocks = append(blocks, workingAndTests(fit)...)
		} else {
			blocks = append(blocks, paragraph(wording.WhyNoLaw(fit.Problem)))
		}
	}
	return blocks
}

// basis says which runs a law rests on.
func basis(fit *analysis.Fit) string {
	var numbers []int
	for _, run := range fit.Used {
		numbers = append(numbers, run.Number)
	}

	text := i18n.T("The law and its tests rest on runs %s (cuts: %d).", wording.Numbers(numbers), fit.Cuts())
	if len(fit.K) > 0 {
		text += " " + i18n.T("The other runs give only the corrections K.")
	}
	return text
}

func workingAndTests(fit *analysis.Fit) []document.Block {
	blocks := []document.Block{paragraph(basis(fit))}
	for _, method := range taughtOrder {
		blocks = append(blocks, Working(fit, method)...)
	}

	judgement := []string{wording.Verdict(fit), wording.Cochran(fit)}
	judgement = append(judgement, wording.CorrectionRemarks(fit)...)
	blocks = append(blocks, MethodTable(fit), ErrorTable(fit))
	blocks = append(blocks, WorkingOfTests(fit)...)
	return append(blocks, testTable(fit), paragraph(judgement...))
}

// methodHead returns the head of a table with a row for each method's law.
func methodHead(fit *analysis.Fit) []string {
	head := []string{i18n.T("Method"), "C"}
	for _, factor := range fit.Factors {
		head = append(head, exponentHead(factor))
	}
	return head
}

// MethodTable returns the laws of the three methods side by side.
func MethodTable(fit *analysis.Fit) document.Table {
	table := document.Table{
		Intro:   i18n.T("Table %s compares the methods.", document.Number),
		Caption: i18n.T("The three methods for %s", fit.Component.Symbol()),
		Head:    methodHead(fit),
		Words:   1,
	}
	for _, method := range analysis.Methods {
		row := emptyRow(wording.Method(method), len(table.Head))
		if law := fit.By(method); law.OK() {
			row[1] = wording.Constant(law.Value.C)
			for i, exponent := range law.Value.Exponents {
				row[2+i] = wording.Exponent(exponent)
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// Findings returns the tests, the corrections and what the law says, without the verdict.
func Findings(fit *analysis.Fit) []document.Block {
	alone := []*analysis.Fit{fit}
	remarks := append(wording.CorrectionRemarks(fit), wording.Facts(fit)...)
	return []document.Block{
		testTable(fit),
		paragraph(wording.Cochran(fit)),
		correctionTable(alone, study.Rake),
		correctionTable(alone, study.PlanAngle),
		ErrorTable(fit),
		paragraph(remarks...),
	}
}
