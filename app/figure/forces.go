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
	"cutlab/app/wording"
	"cutlab/models/force"
)

// mostTitleLevels is how many fixed levels fit in a graph's title.
const mostTitleLevels = 2

// ByFactor returns a component's graph against one factor, and whether there is
// anything to draw. If no single series varies the factor, it shows every run,
// carried by the law to one level of the other factors.
func ByFactor(fit *analysis.Fit, factor study.Factor) (Graph, bool) {
	series := seriesOf(fit, factor)
	switch {
	case len(series) == 1 && len(study.Varying(series[0].Runs)) <= 1:
		return BySeries([]*analysis.Fit{fit}, series[0]), true
	case !fit.HasLaw():
		return Graph{}, false
	case len(fit.K[factor]) > 0:
		return correctionGraph(fit, factor), true
	case slices.Contains(fit.Factors, factor):
		return allRunsGraph(fit, factor), true
	}
	return Graph{}, false
}

// seriesOf returns the series of a factor that have a force of the fit's component.
func seriesOf(fit *analysis.Fit, factor study.Factor) (series []*study.Series) {
	for _, run := range fit.Runs {
		if run.Series.Factor == factor && !slices.Contains(series, run.Series) {
			series = append(series, run.Series)
		}
	}
	return series
}

// emptyForceGraph returns the title and the axes for forces against a factor.
func emptyForceGraph(fits []*analysis.Fit, factor study.Factor) Graph {
	var symbols []string
	for _, fit := range fits {
		symbols = append(symbols, fit.Component.Symbol())
	}
	names := strings.Join(symbols, ", ")

	logarithmic := !factor.Angle()
	return Graph{
		Title: names + " = f(" + factor.Symbol() + ")",
		X:     Axis{Label: factor.Label(), Log: logarithmic},
		Y:     Axis{Label: names + ", " + fits[0].Component.Unit(), Log: logarithmic, FromZero: len(fits) > 1},
		Equal: logarithmic,
	}
}

func correctionGraph(fit *analysis.Fit, angle study.Factor) Graph {
	var points []Point
	for _, k := range fit.K[angle] {
		points = append(points, Point{X: k.Angle, Y: k.K})
	}

	g := emptyForceGraph([]*analysis.Fit{fit}, angle)
	g.X.Ticks = xValues(points)
	g.Y.Label = "K"
	g.Layers = []Layer{
		{Mark: Line, Colour: fit.Component, Points: points},
		{Mark: Rings, Colour: fit.Component, Points: points},
	}
	return g
}

// allRunsGraph shows the base tool's runs at the middle levels of the other factors.
func allRunsGraph(fit *analysis.Fit, factor study.Factor) Graph {
	fixed := fit.Typical()
	delete(fixed, factor)
	law := lawAlong(fit, factor, fixed)

	runs := slices.DeleteFunc(slices.Clone(fit.Runs), func(r analysis.Run) bool { return !r.Base })
	points := pointsOfRuns(fit.Component, runs, factor, carriedTo(law, fit, factor))
	points.name()
	line := Layer{
		Name:   i18n.T("general law"),
		Mark:   Line,
		Colour: fit.Component,
		Points: curve(points.cuts.Points, law),
	}

	g := emptyForceGraph([]*analysis.Fit{fit}, factor)
	g.Layers = []Layer{line, points.cuts, points.means, points.excluded}
	if len(line.Points) > 0 {
		general := force.Line{Intercept: law(1), Slope: fit.Exponent(factor)}
		g.Layers = append(g.Layers, construction(analysis.Line{Line: general}, factor, fit.Component, line.Points)...)
	}
	if len(fixed) > 0 {
		g.Title += ", " + i18n.T("all runs brought to %s", fixed)
	}
	return g
}

// lawAlong returns the law's force as a function of one factor, with the others fixed.
func lawAlong(fit *analysis.Fit, factor study.Factor, fixed study.Levels) func(float64) float64 {
	levels := maps.Clone(fixed)
	return func(level float64) float64 {
		levels[factor] = level
		return fit.At(levels)
	}
}

// carriedTo returns the scale that carries a run's forces to the fixed levels of lawAlong.
func carriedTo(law func(float64) float64, fit *analysis.Fit, factor study.Factor) func(analysis.Run) float64 {
	return func(run analysis.Run) float64 { return law(run.Levels[factor]) / fit.At(run.Levels) }
}

// asMeasured is the scale that leaves a run's forces as they are.
func asMeasured(analysis.Run) float64 { return 1 }

// BySeries returns the graph of one series for components of one unit: on
// log-log paper with the partial laws, or linear for an angle.
func BySeries(fits []*analysis.Fit, series *study.Series) Graph {
	g := emptyForceGraph(fits, series.Factor)
	if fixed := series.Fixed(); len(fixed) > 0 {
		if len(fixed) > mostTitleLevels {
			maps.DeleteFunc(fixed, func(f study.Factor, _ float64) bool { return f.Angle() })
		}
		g.Title += " " + i18n.T("at %s", fixed)
	}

	for _, fit := range fits {
		layers := seriesLayers(fit, series, len(fits) == 1)
		g.Layers = append(g.Layers, layers...)
		if series.Factor.Angle() {
			g.X.Ticks = xValues(layers[0].Points)
		}
	}
	return g
}

// seriesLayers returns one component's line, and then its points. A component
// that is alone on its graph has the kinds of point named in the legend.
func seriesLayers(fit *analysis.Fit, series *study.Series, alone bool) []Layer {
	factor := series.Factor
	runs := slices.DeleteFunc(slices.Clone(fit.Runs), func(r analysis.Run) bool { return r.Series != series })
	points := pointsOfRuns(fit.Component, runs, factor, asMeasured)
	if alone {
		points.name()
	}

	line := Layer{Mark: Line, Colour: fit.Component}
	var drawn []Layer
	i := slices.IndexFunc(fit.Lines, func(l analysis.Line) bool { return l.Series == series })
	switch {
	case i >= 0:
		fitted := fit.Lines[i]
		line.Name = wording.PartialLaw(fitted.Line, fit.Component, factor)
		line.Points = alongLine(fitted.Line, points.cuts.Points)

		if fit.Method == analysis.Graphical || fitted.Hand != nil {
			line.Mark = Thin
			drawn = append(drawn, drawnLine(fitted, fit.Component, line.Points))
		}
		if len(line.Points) > 0 {
			drawn = append(drawn, construction(fitted, factor, fit.Component, line.Points)...)
		}
	case !alone:
		points.means.Name = fit.Component.Symbol()
	}

	if factor.Angle() {
		points.means.Points = withBaseTool(fit, runs, factor, points.means.Points)
		line.Points = points.means.Points
	}
	return append([]Layer{line, points.cuts, points.means, points.excluded}, drawn...)
}

func heightOf(line force.Line, x float64) float64 { return line.Intercept * math.Pow(x, line.Slope) }

// alongLine samples a line of log-log paper over the x range of some points.
func alongLine(line force.Line, over []Point) []Point {
	return curve(over, func(x float64) float64 { return heightOf(line, x) })
}

// drawnLine returns the line that the graphical method uses.
func drawnLine(line analysis.Line, c study.Component, over []Point) Layer {
	layer := Layer{Mark: Line, Colour: c, Free: true, Points: alongLine(line.Drawn(), over)}
	if line.Hand != nil {
		layer.Name = i18n.T("by hand: %s", wording.PartialLaw(line.Drawn(), c, line.Series.Factor))
	}
	return layer
}

// withBaseTool sorts the means of an angle's series, and adds the base tool's
// force at the same settings if the series lacks it.
func withBaseTool(fit *analysis.Fit, runs []analysis.Run, angle study.Factor, means []Point) []Point {
	hasBase := slices.ContainsFunc(runs, func(r analysis.Run) bool { return r.Base })
	if len(means) > 0 && !hasBase {
		first := means[0]
		for _, k := range fit.K[angle] {
			if k.Angle == first.X {
				means = append(means, Point{X: fit.Used[0].Levels[angle], Y: first.Y / k.K})
			}
		}
	}

	slices.SortStableFunc(means, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	return means
}

// runPoints is the layers that show some runs.
type runPoints struct{ cuts, means, excluded Layer }

// name puts the three kinds of point in the legend.
func (p *runPoints) name() {
	p.cuts.Name = i18n.T("cut")
	p.means.Name = i18n.T("run mean")
	p.excluded.Name = i18n.T("excluded")
}

// pointsOfRuns returns the runs' forces against a factor, each times its run's scale.
func pointsOfRuns(
	c study.Component, runs []analysis.Run, factor study.Factor, scaleOf func(analysis.Run) float64,
) runPoints {
	points := runPoints{
		cuts:     Layer{Mark: Dots, Colour: c},
		means:    Layer{Mark: Rings, Colour: c},
		excluded: Layer{Mark: Crosses, Colour: c},
	}

	for _, run := range runs {
		level := run.Levels[factor]
		scale := scaleOf(run)
		for _, cut := range run.Cuts {
			layer := &points.excluded
			if cut.Counts {
				layer = &points.cuts
			}
			layer.Points = append(layer.Points, Point{X: level, Y: scale * cut.Force, Cut: cut.ID})
		}
		if len(run.Forces) > 0 {
			points.means.Points = append(points.means.Points, Point{X: level, Y: scale * run.Mean()})
		}
	}
	return points
}
