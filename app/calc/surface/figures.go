package surface

import (
	"math"
	"slices"
	"strings"

	"cutlab/app/calc/sketch"
	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// drawMap draws the surface over two of its factors, or over its only one.
func (s *surfaceCase) drawMap() []figure.Graph {
	if len(s.variables) == 1 {
		return []figure.Graph{s.curve()}
	}
	across := int(s.across)
	up := int(s.up)
	if up == across {
		up = (across + 1) % len(s.variables)
	}
	return []figure.Graph{s.contours(across, up)}
}

// curve draws a surface of one factor.
func (s *surfaceCase) curve() figure.Graph {
	fit := s.Surface
	factor := s.variables[0]
	fitted := figure.Sampled(factor.Low, factor.High, sketch.CurveSteps, func(level float64) float64 {
		return fit.At(s.toSurface([]float64{level})...)
	})

	var runs []figure.Point
	for i, levels := range fit.Data.Levels {
		runs = append(runs, sketch.Point(s.toPlan(levels)[0], fit.Data.Values[i]))
	}
	return figure.Graph{
		Title: fit.Name + " = f(" + fit.Factors[0] + ")",
		X:     figure.Axis{Label: factor.Label()},
		Y:     figure.Axis{Label: fit.Name},
		Layers: []figure.Layer{
			sketch.Line("", sketch.Measured, fitted...),
			runDots(i18n.T("runs"), runs),
		},
	}
}

func runDots(name string, runs []figure.Point) figure.Layer {
	return sketch.Layer(figure.Dots, name, sketch.Model, runs...)
}

// contours draws lines of equal response over two factors, with the others held at their inputs.
func (s *surfaceCase) contours(across, up int) figure.Graph {
	fit := s.Surface
	x := s.variables[across]
	y := s.variables[up]
	response := func(xLevel, yLevel float64) float64 {
		levels := slices.Clone(s.levels)
		levels[across] = xLevel
		levels[up] = yLevel
		return fit.At(s.toSurface(levels)...)
	}
	g := figure.Contours(sketch.Point(x.Low, y.Low), sketch.Point(x.High, y.High), response)
	g.X = figure.Axis{Label: x.Label()}
	g.Y = figure.Axis{Label: y.Label()}

	var held []string
	for i, v := range s.variables {
		if i != across && i != up {
			held = append(held, setting(v.Factor.Symbol(), i18n.Number(s.levels[i])))
		}
	}
	g.Title = i18n.T("Lines of equal %s", fit.Name)
	if len(held) > 0 {
		g.Title += " " + i18n.T("at %s", strings.Join(held, "; "))
	}

	var runs []figure.Point
	for _, levels := range fit.Data.Levels {
		planned := s.toPlan(levels)
		runs = append(runs, sketch.Point(planned[across], planned[up]))
	}
	g.Layers = append(g.Layers,
		runDots(i18n.T("runs"), runs),
		sketch.YourCut(sketch.Point(s.levels[across], s.levels[up])))
	return g
}

func (s *surfaceCase) drawResiduals() []figure.Graph {
	fit := s.Surface
	var fitted, runNumbers []float64
	for i, residual := range fit.Residuals {
		fitted = append(fitted, fit.Data.Values[i]-residual)
		runNumbers = append(runNumbers, float64(fit.Runs[i]))
	}
	return []figure.Graph{
		residualsAgainst(i18n.T("Residuals against the surface"), fit.Name, fitted, fit.Residuals),
		residualsAgainst(i18n.T("Residuals in the order of the runs"), i18n.T("Run"), runNumbers, fit.Residuals),
	}
}

func residualsAgainst(title, label string, xs, residuals []float64) figure.Graph {
	var dots []figure.Point
	for i, residual := range residuals {
		rounded := math.Round(residual*1e9) / 1e9 // so that an exact fit shows zeros, not its rounding errors
		dots = append(dots, sketch.Point(xs[i], rounded))
	}
	zeroLine := []figure.Point{{X: slices.Min(xs)}, {X: slices.Max(xs)}}
	return figure.Graph{
		Title: title,
		X:     figure.Axis{Label: label},
		Y:     figure.Axis{Label: i18n.T("measured less fitted")},
		Layers: []figure.Layer{
			sketch.Layer(figure.Thin, "", sketch.Plain, zeroLine...),
			runDots("", dots),
		},
	}
}
