package figure

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/force"
)

// ByFactor returns a component's graph against one factor, and whether there is
// anything to draw. If no single series varies the factor, it shows every run,
// carried by the law to one level of the other factors.
func ByFactor(fit *analysis.Fit, factor study.Factor) (Graph, bool) {
	var series []*study.Series
	for _, run := range fit.Runs {
		if run.Series.Factor == factor && !slices.Contains(series, run.Series) {
			series = append(series, run.Series)
		}
	}
	if len(series) == 1 && len(study.Varying(series[0].Runs)) <= 1 {
		return BySeries([]*analysis.Fit{fit}, series[0]), true
	}
	if fit.Err != nil || len(fit.K[factor]) == 0 && !slices.Contains(fit.Factors, factor) {
		return Graph{}, false
	}
	g := blank([]*analysis.Fit{fit}, factor)
	if factor.Angle() {
		g.Y.Label = "K"
		var points []Point
		for _, k := range fit.K[factor] {
			points, g.X.Ticks = append(points, Point{X: k.Angle, Y: k.K}), append(g.X.Ticks, k.Angle)
		}
		g.Layers = []Layer{{Mark: Line, Colour: fit.Component, Points: points}, {Mark: Rings, Colour: fit.Component, Points: points}}
		return g, true
	}
	fixed := fit.Typical()
	at := func(level float64) float64 {
		levels := maps.Clone(fixed)
		levels[factor] = level
		return fit.At(levels)
	}
	runs := slices.DeleteFunc(slices.Clone(fit.Runs), func(r analysis.Run) bool { return !r.Base })
	points := runLayers(fit.Component, runs, factor, true, func(r analysis.Run) float64 { return at(r.Levels[factor]) / fit.At(r.Levels) })
	g.Layers = append([]Layer{{Name: i18n.T("general law"), Mark: Line, Colour: fit.Component, Points: curve(points[0].Points, at)}}, points...)
	if delete(fixed, factor); len(fixed) > 0 {
		g.Title += ", " + i18n.T("all runs brought to %s", fixed)
	}
	return g, true
}

func blank(fits []*analysis.Fit, factor study.Factor) Graph {
	var symbols []string
	for _, fit := range fits {
		symbols = append(symbols, fit.Component.Symbol())
	}
	names := strings.Join(symbols, ", ")
	return Graph{
		Title: names + " = f(" + factor.Symbol() + ")",
		X:     Axis{Label: factor.Label(), Log: !factor.Angle()},
		Y:     Axis{Label: names + ", " + fits[0].Component.Unit(), Log: !factor.Angle(), FromZero: len(fits) > 1},
	}
}

// BySeries returns the graph of one series for components of one unit: on
// log-log paper with the partial laws, or linear for an angle.
func BySeries(fits []*analysis.Fit, series *study.Series) Graph {
	factor := series.Factor
	g := blank(fits, factor)
	if fixed := series.Fixed(); len(fixed) > 0 {
		if len(fixed) > 2 { // the angles would not fit
			maps.DeleteFunc(fixed, func(f study.Factor, _ float64) bool { return f.Angle() })
		}
		g.Title += " " + i18n.T("at %s", fixed)
	}
	for _, fit := range fits {
		runs := slices.DeleteFunc(slices.Clone(fit.Runs), func(r analysis.Run) bool { return r.Series != series })
		points := runLayers(fit.Component, runs, factor, len(fits) == 1, func(analysis.Run) float64 { return 1 })
		line := Layer{Mark: Line, Colour: fit.Component}
		if i := slices.IndexFunc(fit.Lines, func(l analysis.Line) bool { return l.Series == series }); i >= 0 {
			l := fit.Lines[i]
			line.Name, line.Points = analysis.Partial(l.Line, fit.Component, factor), along(l.Line, points[0].Points)
			if teaching := len(fits) == 1 && fit.Method == analysis.Graphical; teaching || l.Hand != nil {
				line.Mark = Thin
				points = append(points, byHand(l, fit.Component, line.Points, teaching)...)
			}
		} else if len(fits) > 1 {
			points[1].Name = fit.Component.Symbol()
		}
		if factor.Angle() {
			line.Points = withBase(fit, runs, factor, points[1].Points)
			points[1].Points, g.X.Ticks = line.Points, nil
			for _, p := range line.Points {
				g.X.Ticks = append(g.X.Ticks, p.X)
			}
		}
		g.Layers = append(append(g.Layers, line), points...)
	}
	return g
}

func along(l force.Line, over []Point) []Point {
	return curve(over, func(x float64) float64 { return l.Intercept * math.Pow(x, l.Slope) })
}

// byHand returns the line of the graphical method; for teaching, with its slope
// triangle and its height at 1.
func byHand(l analysis.Line, c study.Component, over []Point, teaching bool) []Layer {
	drawn, factor := l.Drawn(), l.Series.Factor
	line := Layer{Mark: Line, Colour: c, Free: true, Points: along(drawn, over)}
	if l.Hand != nil {
		line.Name = i18n.T("by hand: %s", analysis.Partial(drawn, c, factor))
	}
	if !teaching || len(over) == 0 {
		return []Layer{line}
	}
	at := func(share float64) Point {
		x := over[0].X * math.Pow(over[len(over)-1].X/over[0].X, share)
		return Point{X: x, Y: drawn.Intercept * math.Pow(x, drawn.Slope)}
	}
	from, to, one := at(0.3), at(0.8), Point{X: 1, Y: drawn.Intercept}
	constant := cmp.Or(map[study.Factor]string{study.Depth: "C′", study.Feed: "C″"}[factor], "C‴") + " = " + i18n.Digits(drawn.Intercept, 4)
	return []Layer{line,
		{Mark: Labels, Points: []Point{{X: 1, Y: 1.2 * l.Intercept}}}, // holds the axes open as far as 1
		{Mark: Dashed, Free: true, Points: []Point{from, {X: to.X, Y: from.Y}, to}},
		{Mark: Dashed, Free: true, Colour: c, Points: along(drawn, []Point{from, one})},
		{Mark: Dashed, Free: true, Points: []Point{{X: 1, Y: 1e-9}, one}},
		{Mark: Labels, Free: true, Points: []Point{{X: 0.85, Y: 1.12 * max(one.Y, l.Intercept), Label: constant}, {X: to.X, Y: from.Y / 1.25, Label: factor.Exponent() + " = tan α = " + i18n.Fixed(drawn.Slope, 2)}}},
	}
}

// withBase sorts the means of an angle's series, and adds the base tool's force
// at the same settings if the series lacks it.
func withBase(fit *analysis.Fit, runs []analysis.Run, angle study.Factor, means []Point) []Point {
	if len(means) > 0 && len(fit.K[angle]) > 0 && !slices.ContainsFunc(runs, func(r analysis.Run) bool { return r.Base }) {
		if i := slices.IndexFunc(fit.K[angle], func(k analysis.Correction) bool { return k.Angle == means[0].X }); i >= 0 {
			means = append(means, Point{X: fit.Used[0].Levels[angle], Y: means[0].Y / fit.K[angle][i].K})
		}
	}
	slices.SortStableFunc(means, func(a, b Point) int { return int(math.Copysign(1, a.X-b.X)) })
	return means
}

// runLayers returns the cuts, the run means and the excluded cuts, each force times scale.
func runLayers(c study.Component, runs []analysis.Run, factor study.Factor, named bool, scale func(analysis.Run) float64) []Layer {
	cuts, means, excluded := Layer{Mark: Dots, Colour: c}, Layer{Mark: Rings, Colour: c}, Layer{Mark: Crosses, Colour: c}
	if named {
		cuts.Name, means.Name, excluded.Name = i18n.T("cut"), i18n.T("run mean"), i18n.T("excluded")
	}
	for _, run := range runs {
		x, k := run.Levels[factor], scale(run)
		for _, cut := range run.Cuts {
			if p := (Point{X: x, Y: k * cut.Force, Cut: cut.ID}); cut.Excluded {
				excluded.Points = append(excluded.Points, p)
			} else {
				cuts.Points = append(cuts.Points, p)
			}
		}
		if len(run.Forces) > 0 {
			means.Points = append(means.Points, Point{X: x, Y: k * run.Mean()})
		}
	}
	return []Layer{cuts, means, excluded}
}

// curve samples a function over the x range of some points.
func curve(over []Point, f func(float64) float64) []Point {
	if len(over) == 0 {
		return nil
	}
	low, high := over[0].X, over[0].X
	for _, p := range over {
		low, high = min(low, p.X), max(high, p.X)
	}
	return Sampled(low, high, 32, f)
}
