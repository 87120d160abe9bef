package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/files"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/report"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/force"
)

// source is the FILE of fit and report: a table or a study.
type source struct {
	data     *study.Data
	study    *store.Study // nil for a table
	warnings []string
	locate   func(error) error
}

func (s source) close() {
	if s.study != nil {
		_ = s.study.Close() // it was only read
	}
}

// tableFlags adds --where and --map, and returns the latter.
func (p *Program) tableFlags(c *cobra.Command) *string {
	c.Flags().StringArrayVar(&p.where, "where", nil, i18n.T("use only the rows with COLUMN=VALUE"))
	return c.Flags().String("map", "", i18n.T("assign columns, and use no others: t=COLUMN,S=COLUMN,Pz=COLUMN"))
}

func methodFlag(c *cobra.Command) *string {
	return c.Flags().String("method", "", i18n.T("how to fit: log (the default), nonlinear or graphical"))
}

func parseMethod(name string) (analysis.Method, error) {
	if name != "" && !slices.Contains(analysis.Methods, analysis.Method(name)) {
		return "", usageError{i18n.Errorf("--method is log, nonlinear or graphical, not “%s”", name)}
	}
	return analysis.Method(name), nil
}

func parseMap(text string) ([]importer.Assignment, error) {
	if text == "" {
		return nil, nil
	}
	pairs, err := importer.ParseMap(text)
	if err != nil {
		return nil, usageError{fmt.Errorf("--map: %w", err)}
	}
	return pairs, nil
}

func (p *Program) readTable(path string, pairs []importer.Assignment) (*importer.Table, error) {
	s, err := table.Open(path, importer.SheetOptions(p.decimal.Mark))
	if err != nil {
		return nil, err
	}
	for _, condition := range p.where {
		name, value, ok := strings.Cut(condition, "=")
		if !ok {
			return nil, usageError{i18n.Errorf("--where should look like COLUMN=VALUE")}
		}
		column, err := s.Find(name)
		if err == nil {
			s, err = importer.Where(s, column, value)
		}
		if err != nil {
			return nil, err
		}
	}
	roles := importer.Recognise(s)
	if pairs != nil {
		if roles, err = importer.Assign(s, pairs); err != nil {
			return nil, err
		}
	}
	table, err := importer.ReadTable(s, roles)
	if err == nil && pairs == nil {
		table.Warnings = importer.Unused(s, roles)
	}
	return table, err
}

func (p *Program) load(path, mapping string) (source, error) {
	pairs, err := parseMap(mapping)
	if err != nil {
		return source{}, err
	}
	in := source{data: new(study.Data), locate: func(err error) error { return fmt.Errorf("%s: %w", path, err) }}
	if files.IsDatabase(path) || strings.HasSuffix(path, store.Extension) {
		if pairs != nil || p.where != nil {
			return in, usageError{i18n.Errorf("--map and --where are for tables, and %s is a study", path)}
		}
		if in.study, err = store.Read(path); err == nil {
			in.data = in.study.Data()
		}
		return in, err
	}
	table, err := p.readTable(path, pairs)
	if err != nil {
		return in, err
	}
	in.warnings, in.locate = table.Warnings, table.Locate
	return in, in.data.Plan.Merge(table.Series)
}

// parseLaw reads C=5170,t=0.96,S=0.75.
func parseLaw(text string) (analysis.Options, error) {
	options := analysis.Options{Method: analysis.Given, Exponents: study.Levels{}}
	bad := usageError{i18n.Errorf("--law should look like C=5170,t=0.96,S=0.75, with C above 0")}
	for part := range strings.SplitSeq(text, ",") {
		name, number, _ := strings.Cut(strings.TrimSpace(part), "=")
		value, err := i18n.Parse(number)
		role, _ := importer.ParseRole(name)
		switch factor := study.Factor(role); {
		case err != nil:
			return options, bad
		case strings.EqualFold(name, "C"):
			options.C = value
		case role.IsFactor() && !factor.Angle():
			options.Exponents[factor] = value
		default:
			return options, bad
		}
	}
	if options.C <= 0 {
		return options, bad
	}
	return options, nil
}

func (p *Program) fit() *cobra.Command {
	c := &cobra.Command{Use: "fit FILE", Short: i18n.T("Fit and test the force laws of a table or a study"), Args: cobra.ExactArgs(1)}
	mapping, method := p.tableFlags(c), methodFlag(c)
	law := c.Flags().String("law", "", i18n.T("test this law instead of fitting one: C=5170,t=0.96,S=0.75"))
	c.RunE = func(_ *cobra.Command, args []string) (err error) {
		var options analysis.Options
		if options.Method, err = parseMethod(*method); err == nil && *law != "" {
			options, err = parseLaw(*law)
		}
		if err != nil {
			return err
		}
		in, err := p.load(args[0], *mapping)
		if err != nil {
			return err
		}
		defer in.close()
		result := analysis.Analyse(in.data, options)
		if *law != "" && len(result.Fits) > 1 {
			result.Fits = result.Fits[:1]
			in.warnings = append(in.warnings, i18n.T("The given law is tested against %s only; choose another force with --map.", result.Fits[0].Component))
		}
		if err := result.Err(); err != nil {
			return in.locate(err)
		}
		return p.print(newLaws(in.data, result, in.warnings))
	}
	return c
}

type lawsOutput struct {
	Laws      map[study.Component]lawJSON `json:"laws"`
	Simulated bool                        `json:"simulated"`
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

func newLaws(d *study.Data, result *analysis.Result, warnings []string) *lawsOutput {
	out := &lawsOutput{Laws: map[study.Component]lawJSON{}, Simulated: d.Simulated(), result: result}
	if out.Warnings = slices.Concat(warnings, result.Warnings); out.Simulated {
		out.Warnings = append(out.Warnings, i18n.T("Simulated data: these forces were not measured on a machine")+".")
	}
	for _, fit := range result.Fits {
		for _, w := range fit.Warnings() {
			out.Warnings = append(out.Warnings, string(fit.Component)+": "+w)
		}
		if fit.Err != nil {
			continue
		}
		law := lawJSON{Method: fit.Method, Runs: len(fit.Used), Cuts: fit.Cuts(), powerJSON: newPower(fit.Law, fit.Factors),
			K: map[study.Factor][]correctionJSON{study.Rake: {}, study.PlanAngle: {}}}
		if fit.Method == analysis.Log {
			law.R2, law.Errors = number(fit.Log.R2), map[string]errorJSON{}
			for i, b := range fit.Log.Intervals() {
				law.Errors[string(append([]study.Factor{"C"}, fit.Factors...)[i])] = errorJSON{number(fit.Log.StdErrors[i]), number(b.Low), number(b.High)}
			}
		}
		if k, _, ok := fit.Kienzle(); ok {
			law.Kienzle = &kienzleJSON{k.Specific, k.Exponent}
		}
		if a := fit.Adequacy.Value; fit.Adequacy.Err == nil {
			law.Adequacy = &adequacyJSON{Residual: a.Residual, Pure: a.Pure,
				Manual: testJSON{F: a.Manual.F, Critical: a.Manual.Critical, Adequate: a.Manual.Passed()},
				Strict: testJSON{F: a.Strict.F, Critical: a.Strict.Critical, Adequate: a.Strict.Passed(), P: number(a.Strict.P)}}
		}
		if v := fit.Interval.Value; fit.Interval.Err == nil {
			law.Interval = &intervalJSON{v.Mean, v.Manual, v.Strict}
		}
		if c := fit.Cochran.Value; fit.Cochran.Err == nil {
			law.Cochran = &cochranJSON{c.G, c.Critical, c.Equal()}
		}
		for angle, corrections := range fit.K {
			for _, k := range corrections {
				law.K[angle] = append(law.K[angle], correctionJSON{k.Angle, k.K})
			}
		}
		out.Laws[fit.Component] = law
	}
	return out
}

func (o *lawsOutput) text() (lines []string) {
	for _, fit := range o.result.Fits {
		if fit.Err != nil {
			continue
		}
		if len(lines) > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, fit.Formula()+", "+fit.Component.Unit(), "  "+i18n.T("%s; runs: %d, cuts: %d", fit.Method.Name(), len(fit.Used), fit.Cuts()))
		lines = append(lines, "  "+fit.Verdict())
		for _, block := range report.Findings(fit) {
			switch b := block.(type) {
			case document.Table:
				lines = append(lines, columns(b.Head, b.Rows)...)
			case document.Paragraph:
				lines = append(lines, "  "+b.Text)
			}
		}
	}
	return lines
}
