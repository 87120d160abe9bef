package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// liveLaw writes one component's sheet, on which everything but the levels and
// the cuts is a formula. The results stand at the top, and the runs below them.
type liveLaw struct {
	*page
	fit         *analysis.Fit
	sums        analysis.Sums
	first, last int // the rows of the runs
	// The first column of each group.
	levels, cuts, mean, logs, model int
	coefficients                    []string // the cells of C and the exponents that the tests use
}

func (l *liveLaw) column(c int) string { return l.rows(c, l.first, l.last) }

func (*liveLaw) rows(c, from, to int) string { return cellName(c, from) + ":" + cellName(c, to) }

func (l *liveLaw) write() {
	fit, most := l.fit, 1
	for _, run := range fit.Runs {
		most = max(most, len(run.Forces))
	}
	l.line(fit.Component.Label()+": "+fit.Component.Name(), titleLook)
	l.line(i18n.T("Change a yellow cell, and the laws and the test follow. Excluded cuts are left out."), plainLook)
	l.sums, l.levels = fit.Sums(), 2
	l.cuts = l.levels + len(fit.Factors)
	l.mean = l.cuts + most
	l.logs = l.mean + 1
	l.model = l.logs + len(l.sums.Terms)
	l.first = l.row + 16
	l.last = l.first + len(fit.Used) - 1
	l.check(l.book.SetColWidth(l.name, "A", "A", 36))
	l.check(l.book.SetColWidth(l.name, "B", "AZ", 13))
	l.check(l.book.SetRowHeight(l.name, l.first-1, 32))
	l.row++
	l.laws()
	l.row++
	l.test()
	l.runs()
	l.row = l.last + 3
	l.equations()
	l.corrections()
}

func (l *liveLaw) laws() {
	fit, n, top := l.fit, len(l.fit.Factors), l.row
	for i, head := range methodHead(fit) {
		l.text(1+i, top, head, headLook)
	}
	estimate := func(i int) string { // LINEST lists the slopes backwards, and the constant last
		return fmt.Sprintf("INDEX(LINEST(%s,%s:%s),1,%d)", l.column(l.logs+n), cellName(l.logs, l.first), cellName(l.logs+n-1, l.last), n+1-i)
	}
	for _, method := range analysis.Methods {
		law := fit.By(method).Value
		if !fit.By(method).OK() {
			continue
		}
		l.row++
		l.text(1, l.row, wording.Method(method), cellLook)
		var cells []string
		for i, value := range append([]float64{law.C}, law.Exponents...) {
			switch {
			case method == analysis.Nonlinear: // only a solver could follow a change
				l.text(3+n, l.row, i18n.T("as exported; it does not follow the cells"), plainLook)
				cells = append(cells, l.number(2+i, l.row, value, exactLook))
			case method == analysis.Graphical:
				cells = append(cells, l.formula(2+i, l.row, l.graphical(i), exactLook))
			case i == 0:
				cells = append(cells, l.formula(2, l.row, "10^"+estimate(0), exactLook))
			default:
				cells = append(cells, l.formula(2+i, l.row, estimate(i), exactLook))
			}
		}
		if method == fit.Method {
			l.coefficients = cells
		}
	}
	l.row++
}

// graphical returns the formula of C (0) or of an exponent, for the row being written.
func (l *liveLaw) graphical(coefficient int) string {
	fit := l.fit
	var parts []string
	for _, line := range fit.Lines {
		inSeries := func(r analysis.Run) bool { return r.Series == line.Series }
		from, factor := l.first+slices.IndexFunc(fit.Used, inSeries), slices.Index(fit.Factors, line.Series.Factor)
		to := from + len(slices.DeleteFunc(slices.Clone(fit.Used), func(r analysis.Run) bool { return !inSeries(r) })) - 1
		points := "(" + l.rows(l.logs+len(fit.Factors), from, to) + "," + l.rows(l.logs+factor, from, to) + ")"
		slope, constant := "SLOPE"+points, "10^INTERCEPT"+points
		if line.Hand != nil {
			slope, constant = fmt.Sprint(line.Hand.Slope), fmt.Sprint(line.Hand.Intercept)
		}
		for other := range fit.Factors {
			if other != factor {
				constant += "/" + cellName(l.levels+other, from) + "^" + cellName(3+other, l.row)
			}
		}
		if coefficient == 0 {
			parts = append(parts, constant)
		} else if coefficient == factor+1 {
			parts = append(parts, slope)
		}
	}
	return "AVERAGE(" + strings.Join(parts, ",") + ")"
}

// The columns after the law's force.
const (
	countColumn = 1 + iota
	missColumn
	scatterColumn
)

func (l *liveLaw) test() {
	a := l.fit.Adequacy
	if !a.OK() {
		l.line(wording.Verdict(l.fit), plainLook)
		return
	}
	add := func(name, formula string) string {
		l.text(1, l.row, name, cellLook)
		l.row++
		return l.formula(2, l.row-1, formula, exactLook)
	}
	misses, counts := l.column(l.model+missColumn), l.column(l.model+countColumn)
	f1, f2 := fmt.Sprintf("(COUNT(%s)-%d)", misses, len(l.coefficients)), fmt.Sprintf("(SUM(%s)-COUNT(%s))", counts, misses)
	l.line(i18n.T("Adequacy: %s", strings.ToLower(wording.Method(l.fit.Method))), boldLook)
	residual := add("s²"+i18n.T("ad"), "SUM("+misses+")/"+f1)
	pure := add("s²"+i18n.T("exp"), "SUM("+l.column(l.model+scatterColumn)+")/"+f2)
	l.style(2, l.row-2, forceLook)
	l.style(2, l.row-1, forceLook)
	manual := add(i18n.T("F by the manual"), residual+"/"+pure)
	strict := add(i18n.T("F, strict"), "SUMPRODUCT("+misses+","+counts+")/"+f1+"/"+pure)
	critical := add(i18n.T("critical F"), "FINV(0.05,"+f1+","+f2+")")
	for i, f := range []string{manual, strict} {
		l.formula(3, l.row-3+i, fmt.Sprintf(`IF(%s<=%s,"%s","%s")`, f, critical, i18n.T("adequate"), i18n.T("not adequate")), plainLook)
	}
}

// inputs writes a run's number, levels and cuts, and returns the cell of their mean.
func (l *liveLaw) inputs(run analysis.Run, row int) string {
	l.number(1, row, float64(run.Number), cellLook)
	for i, f := range l.fit.Factors {
		l.number(l.levels+i, row, run.Levels[f], inputLook)
	}
	for c := l.cuts; c < l.mean; c++ {
		if l.style(c, row, inputLook); c-l.cuts < len(run.Forces) {
			l.number(c, row, run.Forces[c-l.cuts], inputLook)
		}
	}
	return l.formula(l.mean, row, "AVERAGE("+l.cutsOf(row)+")", forceLook)
}

func (l *liveLaw) cutsOf(row int) string {
	return cellName(l.cuts, row) + ":" + cellName(l.mean-1, row)
}

func (l *liveLaw) law(row int) string {
	formula := l.coefficients[0]
	for i, exponent := range l.coefficients[1:] {
		formula += "*" + cellName(l.levels+i, row) + "^" + exponent
	}
	return formula
}

// logColumn returns the column of a factor's logarithm, or with no factor the force's.
func (l *liveLaw) logColumn(f study.Factor) int {
	return l.logs + slices.Index(append(slices.Clone(l.fit.Factors), ""), f)
}

// alike returns the cells, in a column, of the base runs with a run's levels.
func (l *liveLaw) alike(run analysis.Run, column int) (cells []string) {
	for i, other := range l.fit.Used {
		if !slices.ContainsFunc(l.fit.Factors, func(f study.Factor) bool { return other.Levels[f] != run.Levels[f] }) {
			cells = append(cells, cellName(column, l.first+i))
		}
	}
	return cells
}

func (l *liveLaw) runs() {
	fit, heads := l.fit, []string{i18n.T("Run")}
	for _, f := range fit.Factors {
		heads = append(heads, f.Label())
	}
	for c := l.cuts; c < l.mean; c++ {
		heads = append(heads, i18n.T("Cut %d", c-l.cuts+1))
	}
	heads = slices.Concat(heads, []string{i18n.T("mean")}, sumHeads(fit, l.sums.Terms), []string{i18n.T("by the law"), i18n.T("cuts"), i18n.T("miss²"), i18n.T("scatter²")})
	for i, head := range heads {
		l.text(1+i, l.first-1, head, headLook)
	}
	pooled := fit.Cuts() == len(fit.Used) // runs with equal levels then serve as repeats
	for i, run := range fit.Used {
		row := l.first + i
		mean := l.inputs(run, row)
		for j, term := range l.sums.Terms {
			formula := "LOG10(" + mean + ")"
			if len(term) == 2 {
				formula = cellName(l.logColumn(term[0]), row) + "*" + cellName(l.logColumn(term[1]), row)
			} else if term[0] != "" {
				formula = "LOG10(" + cellName(l.levels+j, row) + ")"
			}
			l.formula(l.logs+j, row, formula, exactLook)
		}
		model, repeats := l.formula(l.model, row, l.law(row), forceLook), l.cutsOf(row)
		if pooled && fit.Adequacy.OK() {
			group := l.alike(run, l.mean)
			if repeats = strings.Join(group, ","); group[0] != mean {
				continue
			}
		}
		l.formula(l.model+countColumn, row, "COUNT("+repeats+")", cellLook)
		l.formula(l.model+missColumn, row, "("+model+"-AVERAGE("+repeats+"))^2", forceLook)
		l.formula(l.model+scatterColumn, row, "DEVSQ("+repeats+")", forceLook)
	}
	l.text(1, l.last+1, "Σ", headLook)
	for j := range l.sums.Terms {
		l.formula(l.logs+j, l.last+1, "SUM("+l.column(l.logs+j)+")", exactLook)
	}
}

// equations writes the normal equations from the row of sums.
func (l *liveLaw) equations() {
	const constant = study.Factor("1")
	unknowns := append([]study.Factor{constant}, l.fit.Factors...)
	l.text(1, l.row, i18n.T("Normal equations"), headLook)
	for i, a := range unknowns {
		name := "lg C"
		if i > 0 {
			name = a.Exponent()
		}
		l.text(2+i, l.row, name, headLook)
		for j, b := range append(slices.Clone(unknowns), "") {
			term := slices.DeleteFunc(analysis.Term{a, b}, func(f study.Factor) bool { return f == constant })
			formula := "COUNT(" + l.column(l.mean) + ")"
			if at := slices.IndexFunc(l.sums.Terms, func(t analysis.Term) bool {
				return slices.Equal(slices.Sorted(slices.Values(t)), slices.Sorted(slices.Values(term)))
			}); at >= 0 {
				formula = cellName(l.logs+at, l.last+1)
			}
			l.formula(2+j, l.row+1+i, formula, exactLook)
		}
	}
	l.text(2+len(unknowns), l.row, "=", headLook)
	l.row += len(unknowns) + 2
}

// corrections writes the other tools' runs with their K.
func (l *liveLaw) corrections() {
	heading := i18n.T("Other tools: levels, cuts, mean and K")
	for _, run := range l.fit.Runs {
		if run.Base || len(run.Forces) == 0 || slices.Contains(l.fit.Mixed, run.Number) {
			continue
		}
		if heading != "" {
			l.line(heading, boldLook)
			heading = ""
		}
		mean, base := l.inputs(run, l.row), l.law(l.row)
		if cells := l.alike(run, l.mean); len(cells) > 0 {
			base = "AVERAGE(" + strings.Join(cells, ",") + ")"
		}
		angles := maps.Clone(run.Levels)
		maps.DeleteFunc(angles, func(f study.Factor, _ float64) bool { return !f.Angle() })
		l.text(1, l.row, i18n.T("Run %d: %s", run.Number, angles), cellLook)
		l.formula(l.mean+1, l.row, mean+"/("+base+")", exactLook)
		l.row++
	}
}
