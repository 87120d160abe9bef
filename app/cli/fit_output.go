package cli

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/models/force"
)

// lawsOutput is what fit prints.
type lawsOutput struct {
	Laws      map[study.Component]lawJSON `json:"laws"`
	Simulated bool                        `json:"simulated"`
	tablesRead
	warned
	result *analysis.Result
}

type powerJSON struct {
	C         float64      `json:"C"`
	Exponents study.Levels `json:"exponents"`
}

type lawJSON struct {
	Method analysis.Method `json:"method"`
	Runs   int             `json:"runs"`
	Cuts   int             `json:"cuts"`
	powerJSON
	R2       *float64                          `json:"r2"`
	Errors   map[string]errorJSON              `json:"errors"`
	Kienzle  *kienzleJSON                      `json:"kienzle"`
	Adequacy *adequacyJSON                     `json:"adequacy"`
	Interval *intervalJSON                     `json:"interval"`
	Cochran  *cochranJSON                      `json:"cochran"`
	K        map[study.Factor][]correctionJSON `json:"K"`
}

// errorJSON is a coefficient's standard error (for C, that of lg C) and its 95 % interval.
type errorJSON struct {
	SE   *float64 `json:"se"`
	Low  *float64 `json:"low"`
	High *float64 `json:"high"`
}

type kienzleJSON struct {
	Specific float64 `json:"kc11"`
	Exponent float64 `json:"mc"`
}

type adequacyJSON struct {
	Manual   testJSON `json:"manual"`
	Strict   testJSON `json:"strict"`
	Residual float64  `json:"s2_ad"`
	Pure     float64  `json:"s2_exp"`
}

type testJSON struct {
	F        float64  `json:"F"`
	Critical float64  `json:"critical"`
	P        *float64 `json:"p,omitempty"`
	Adequate bool     `json:"adequate"`
}

type intervalJSON struct {
	Mean   float64 `json:"mean"`
	Manual float64 `json:"manual"`
	Strict float64 `json:"strict"`
}

type cochranJSON struct {
	G        float64 `json:"G"`
	Critical float64 `json:"critical"`
	Equal    bool    `json:"equal"`
}

type correctionJSON struct {
	Angle float64 `json:"angle"`
	K     float64 `json:"K"`
}

func newPower(law force.Law, factors []study.Factor) powerJSON {
	power := powerJSON{C: law.C, Exponents: study.Levels{}}
	for i, f := range factors {
		power.Exponents[f] = law.Exponents[i]
	}
	return power
}

// newLaws returns the output for a result, with the warnings of reading its file first.
func newLaws(d *study.Data, result *analysis.Result, warnings []string) *lawsOutput {
	out := &lawsOutput{Laws: map[study.Component]lawJSON{}, Simulated: d.Simulated(), result: result}
	for _, fit := range result.Laws() {
		out.Laws[fit.Component] = newLawJSON(fit)
	}

	out.Warnings = slices.Concat(warnings, wording.CutWarnings(result))
	if out.Simulated {
		out.Warnings = append(out.Warnings, report.SimulatedNotice()+".")
	}
	for _, fit := range result.Fits {
		for _, warning := range wording.LawWarnings(fit) {
			out.Warnings = append(out.Warnings, string(fit.Component)+": "+warning)
		}
	}
	return out
}

func newLawJSON(fit *analysis.Fit) lawJSON {
	law := lawJSON{
		Method:    fit.Method,
		Runs:      len(fit.Used),
		Cuts:      fit.Cuts(),
		powerJSON: newPower(fit.Law, fit.Factors),
		K:         newCorrectionsJSON(fit),
	}

	if fit.Method == analysis.Log {
		law.R2 = number(fit.Log.R2)
		law.Errors = newErrorsJSON(fit)
	}
	if k, ok := fit.Kienzle(); ok {
		law.Kienzle = &kienzleJSON{Specific: k.Specific, Exponent: k.Exponent}
	}
	if fit.Adequacy.OK() {
		law.Adequacy = newAdequacyJSON(fit.Adequacy.Value)
	}
	if fit.Interval.OK() {
		interval := fit.Interval.Value
		law.Interval = &intervalJSON{Mean: interval.Mean, Manual: interval.Manual, Strict: interval.Strict}
	}
	if fit.Cochran.OK() {
		cochran := fit.Cochran.Value
		law.Cochran = &cochranJSON{G: cochran.G, Critical: cochran.Critical, Equal: cochran.Equal()}
	}
	return law
}

func newCorrectionsJSON(fit *analysis.Fit) map[study.Factor][]correctionJSON {
	byAngle := map[study.Factor][]correctionJSON{}
	for _, angle := range analysis.Angles {
		byAngle[angle] = []correctionJSON{} // an empty list, not null
		for _, k := range fit.K[angle] {
			byAngle[angle] = append(byAngle[angle], correctionJSON{Angle: k.Angle, K: k.K})
		}
	}
	return byAngle
}

func newErrorsJSON(fit *analysis.Fit) map[string]errorJSON {
	byName := map[string]errorJSON{}
	for i, bounds := range fit.Log.Intervals() {
		name := "C"
		if i > 0 {
			name = string(fit.Factors[i-1])
		}
		byName[name] = errorJSON{SE: number(fit.Log.StdErrors[i]), Low: number(bounds.Low), High: number(bounds.High)}
	}
	return byName
}

func newAdequacyJSON(a force.Adequacy) *adequacyJSON {
	strict := newTestJSON(a.Strict)
	strict.P = number(a.Strict.P)
	return &adequacyJSON{
		Manual:   newTestJSON(a.Manual),
		Strict:   strict,
		Residual: a.Residual,
		Pure:     a.Pure,
	}
}

func newTestJSON(test force.FTest) testJSON {
	return testJSON{F: test.F, Critical: test.Critical, Adequate: test.Passed()}
}

func (o *lawsOutput) text() (lines []string) {
	for i, fit := range o.result.Laws() {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, lawLines(fit)...)
	}
	return lines
}

// lawLines writes a law, with its tests indented under it.
func lawLines(fit *analysis.Fit) []string {
	const indent = "  "
	lines := []string{
		wording.GeneralLaw(fit) + ", " + fit.Component.Unit(),
		indent + i18n.T("%s; runs: %d, cuts: %d", wording.Method(fit.Method), len(fit.Used), fit.Cuts()),
		indent + wording.Verdict(fit),
	}

	for _, block := range report.Findings(fit) {
		switch block := block.(type) {
		case document.Table:
			lines = append(lines, columns(block.Head, block.Rows)...)
		case document.Paragraph:
			lines = append(lines, indent+block.Text)
		}
	}
	return lines
}
