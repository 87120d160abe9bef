package figure

import (
	"maps"
	"math"
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// leastDepthExponent is the least x for which a line of equal force can be
// solved for the depth: the formula takes the power 1/x.
const leastDepthExponent = 0.05

// How far the map reaches past the measured range, as ratios. The limits that
// it is drawn for lie on the heavy side.
const (
	lightMargin = 1.3
	heavyMargin = 2.5
)

const (
	forceLabels  = 6    // about how many lines of equal force are drawn
	cornerMargin = 0.05 // the share of the diagonal, at each end, in which a line has no room for its label
)

// The shades of the marks that belong to no component.
const (
	chosenCutShade = 2
	powerShade     = 7
)

// forceMap is the plane of feed (X) and depth (Y), between two corners.
type forceMap struct {
	usage        analysis.Usage
	light, heavy Point
}

// ForceMap returns lines of equal force over feed and depth, with the limits of
// the dynamometer and the machine. It is not ok unless the law has both t and S.
func ForceMap(setup study.Setup, u analysis.Usage) (Graph, bool) {
	if len(u.Fits) == 0 || !canBeMapped(u.Fits[0]) {
		return Graph{}, false
	}

	fit := u.Fits[0]
	leastFeed, greatestFeed, _ := fit.Range(study.Feed)
	leastDepth, greatestDepth, _ := fit.Range(study.Depth)
	chosen := Point{X: u.Levels[study.Feed], Y: u.Levels[study.Depth]}
	m := forceMap{
		usage: u,
		light: Point{X: min(leastFeed, chosen.X) / lightMargin, Y: min(leastDepth, chosen.Y) / lightMargin},
		heavy: Point{X: max(heavyMargin*greatestFeed, chosen.X), Y: max(heavyMargin*greatestDepth, chosen.Y)},
	}

	corners := Rectangle(leastFeed, leastDepth, greatestFeed, greatestDepth)[:4]
	background := []Layer{
		extent(m.light, m.heavy),
		{Name: i18n.T("measured range"), Mark: Band, Points: corners},
	}
	chosenCut := []Layer{
		{Name: i18n.T("your cut"), Mark: Rings, Shade: chosenCutShade, Points: []Point{chosen}},
		{Mark: Dots, Shade: chosenCutShade, Points: []Point{chosen}},
	}
	return Graph{
		Title:  i18n.T("Lines of equal %s", fit.Component.Label()),
		X:      Axis{Label: study.Feed.Label(), Log: true},
		Y:      Axis{Label: study.Depth.Label(), Log: true},
		Layers: slices.Concat(background, m.equalForces(fit), m.forceLimits(setup), m.feedLimits(setup), chosenCut),
	}, true
}

func canBeMapped(fit *analysis.Fit) bool {
	return slices.Contains(fit.Factors, study.Feed) && fit.Exponent(study.Depth) > leastDepthExponent
}

func (m forceMap) forceAt(fit *analysis.Fit, p Point) float64 {
	levels := maps.Clone(m.usage.Levels)
	levels[study.Feed] = p.X
	levels[study.Depth] = p.Y
	return fit.Predict(levels)
}

// contour returns the line on which the force has a value: t = (P/P(t = 1))^(1/x).
// It runs past both sides of the map, to be cut off at the axes.
func (m forceMap) contour(fit *analysis.Fit, force float64) []Point {
	depthAt := func(feed float64) float64 {
		return math.Pow(force/m.forceAt(fit, Point{X: feed, Y: 1}), 1/fit.Exponent(study.Depth))
	}
	return Sampled(m.light.X/2, 2*m.heavy.X, curveSteps, depthAt)
}

// equalForces returns the lines of round forces, each labelled where it crosses the map's diagonal.
func (m forceMap) equalForces(fit *analysis.Fit) (layers []Layer) {
	lightest := m.forceAt(fit, m.light)
	heaviest := m.forceAt(fit, m.heavy)
	_, _, ticks := logPaper(min(lightest, heaviest), max(lightest, heaviest), forceLabels)

	for _, tick := range ticks {
		share := math.Log(tick.Value/lightest) / math.Log(heaviest/lightest)
		inside := share > cornerMargin && share < 1-cornerMargin
		if tick.Label == "" || !inside {
			continue
		}

		label := Point{
			X:     m.light.X * math.Pow(m.heavy.X/m.light.X, share),
			Y:     m.light.Y * math.Pow(m.heavy.Y/m.light.Y, share),
			Label: tick.Label,
		}
		layers = append(layers,
			Layer{Mark: Thin, Colour: fit.Component, Free: true, Points: m.contour(fit, tick.Value)},
			Layer{Mark: Labels, Points: []Point{label}})
	}
	return layers
}

// forceLimits returns the lines of the dynamometer's limits and of the machine's power.
func (m forceMap) forceLimits(setup study.Setup) (layers []Layer) {
	for _, fit := range m.usage.Fits {
		limit := setup.Limits[fit.Component]
		if limit > 0 && canBeMapped(fit) {
			layers = append(layers, Layer{
				Name:   i18n.T("dynamometer's %s", fit.Component.Symbol()),
				Mark:   Dashed,
				Colour: fit.Component,
				Free:   true,
				Points: m.contour(fit, limit),
			})
		}
	}

	first := m.usage.Fits[0]
	if first.Component == study.Pz && m.usage.AllowedByPower > 0 {
		layers = append(layers, Layer{
			Name:   i18n.T("machine's power"),
			Mark:   Line,
			Shade:  powerShade,
			Free:   true,
			Points: m.contour(first, m.usage.AllowedByPower),
		})
	}
	return layers
}

// feedLimits returns an upright line at each end of the machine's feeds that lies on the map.
func (m forceMap) feedLimits(setup study.Setup) (layers []Layer) {
	for _, feed := range []*float64{setup.FeedFrom, setup.FeedTo} {
		if feed == nil || *feed <= m.light.X || *feed >= m.heavy.X {
			continue
		}

		throughEveryDepth := []Point{{X: *feed, Y: 1e-6}, {X: *feed, Y: 1e6}}
		layer := Layer{Mark: Dashed, Free: true, Points: throughEveryDepth}
		if len(layers) == 0 {
			layer.Name = i18n.T("machine's feeds")
		}
		layers = append(layers, layer)
	}
	return layers
}
