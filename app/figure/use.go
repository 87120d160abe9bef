package figure

import (
	"maps"
	"math"
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Residuals returns the cuts' misses against the law's force, and against the
// order of the cuts, where tool wear shows.
func Residuals(fit *analysis.Fit) [2]Graph {
	graphs := [2]Graph{
		{Title: i18n.T("Residuals against the law"), X: Axis{Label: fit.Component.Label(), Log: true}},
		{Title: i18n.T("Residuals in the order of the cuts"), X: Axis{Label: i18n.T("cut")}},
	}
	for i := range graphs {
		dots, marked := Layer{Mark: Dots, Colour: fit.Component}, Layer{Name: i18n.T("stands out"), Mark: Rings}
		for n, r := range fit.Residuals() {
			p := Point{X: []float64{r.Fitted, float64(n + 1)}[i], Y: 100 * r.Share, Cut: r.ID}
			if dots.Points = append(dots.Points, p); r.Outlier {
				marked.Points = append(marked.Points, p)
			}
		}
		graphs[i].Y.Label = i18n.T("off the law") + ", %"
		graphs[i].Layers = []Layer{{Mark: Thin, Points: curve(dots.Points, func(float64) float64 { return 0 })}, dots, marked}
	}
	return graphs
}

// ForceMap returns lines of equal force over feed and depth, with the limits of
// the dynamometer and the machine. It is not ok unless the law has both t and S.
func ForceMap(setup study.Setup, u analysis.Usage) (Graph, bool) {
	mapped := func(f *analysis.Fit) bool {
		t := slices.Index(f.Factors, study.Depth)
		return t >= 0 && slices.Contains(f.Factors, study.Feed) && f.Law.Exponents[t] > 0.05
	}
	if len(u.Fits) == 0 || !mapped(u.Fits[0]) {
		return Graph{}, false
	}
	main, chosen := u.Fits[0], Point{X: u.Levels[study.Feed], Y: u.Levels[study.Depth]}
	s0, s1, _ := main.Range(study.Feed)
	t0, t1, _ := main.Range(study.Depth)
	measured := Layer{Name: i18n.T("measured range"), Mark: Band, Points: []Point{{X: s0, Y: t0}, {X: s1, Y: t0}, {X: s1, Y: t1}, {X: s0, Y: t1}}}
	low, high := Point{X: min(s0, chosen.X) / 1.3, Y: min(t0, chosen.Y) / 1.3}, Point{X: max(2.5*s1, chosen.X), Y: max(2.5*t1, chosen.Y)}
	at := func(f *analysis.Fit, p Point) float64 {
		levels := maps.Clone(u.Levels)
		levels[study.Feed], levels[study.Depth] = p.X, p.Y
		return f.Predict(levels)
	}
	contour := func(f *analysis.Fit, force float64) []Point {
		x := f.Law.Exponents[slices.Index(f.Factors, study.Depth)]
		return curve([]Point{{X: low.X / 2}, {X: 2 * high.X}}, func(s float64) float64 { return math.Pow(force/at(f, Point{X: s, Y: 1}), 1/x) })
	}
	g := Graph{Title: i18n.T("Lines of equal %s", main.Component.Label()), X: Axis{Label: study.Feed.Label(), Log: true}, Y: Axis{Label: study.Depth.Label(), Log: true},
		Layers: []Layer{{Mark: Labels, Points: []Point{low, high}}, measured}}
	least, most := at(main, low), at(main, high)
	_, _, levels := logPaper(min(least, most), max(least, most), 6)
	for _, level := range levels {
		if share := math.Log(level.Value/least) / math.Log(most/least); level.Label != "" && share > 0.05 && share < 0.95 {
			label := Point{X: low.X * math.Pow(high.X/low.X, share), Y: low.Y * math.Pow(high.Y/low.Y, share), Label: level.Label}
			g.Layers = append(g.Layers, Layer{Mark: Thin, Colour: main.Component, Free: true, Points: contour(main, level.Value)}, Layer{Mark: Labels, Points: []Point{label}})
		}
	}
	for _, f := range u.Fits {
		if limit := setup.Limits[f.Component]; limit > 0 && mapped(f) {
			g.Layers = append(g.Layers, Layer{Name: i18n.T("dynamometer's %s", f.Component.Symbol()), Mark: Dashed, Colour: f.Component, Free: true, Points: contour(f, limit)})
		}
	}
	if main.Component == study.Pz && u.AllowedByPower > 0 {
		g.Layers = append(g.Layers, Layer{Name: i18n.T("machine's power"), Mark: Line, Shade: 7, Free: true, Points: contour(main, u.AllowedByPower)})
	}
	name := i18n.T("machine's feeds")
	for _, feed := range []*float64{setup.FeedFrom, setup.FeedTo} {
		if feed != nil && *feed > low.X && *feed < high.X {
			g.Layers, name = append(g.Layers, Layer{Name: name, Mark: Dashed, Free: true, Points: []Point{{X: *feed, Y: 1e-6}, {X: *feed, Y: 1e6}}}), ""
		}
	}
	g.Layers = append(g.Layers, Layer{Name: i18n.T("your cut"), Mark: Rings, Shade: 2, Points: []Point{chosen}}, Layer{Mark: Dots, Shade: 2, Points: []Point{chosen}})
	return g, true
}

// Comparison returns several studies' laws of a component against one factor,
// with their run means brought to common levels of the others.
func Comparison(studies []analysis.Compared, c study.Component, factor study.Factor) Graph {
	const mostNamed = 12
	common := analysis.Common(studies, c)
	g := Graph{Title: c.Symbol() + " = f(" + factor.Symbol() + ")", X: Axis{Label: factor.Label(), Log: true}, Y: Axis{Label: c.Label(), Log: true}}
	for i, s := range studies {
		fit := s.Law(c)
		if fit == nil || !slices.Contains(fit.Factors, factor) {
			continue
		}
		at := func(level float64) float64 {
			levels := maps.Clone(common)
			levels[factor] = level
			return fit.At(levels)
		}
		means := runLayers(c, fit.Used, factor, false, func(r analysis.Run) float64 { return at(r.Levels[factor]) / fit.At(r.Levels) })[1].Points
		line := Layer{Mark: Line, Shade: i + 1, Points: curve(means, at)}
		if len(studies) <= mostNamed {
			line.Name = i18n.Excerpt(s.Name)
		}
		g.Layers, g.Simulated = append(g.Layers, line, Layer{Mark: Dots, Shade: i + 1, Points: means}), g.Simulated || s.Data.Simulated()
	}
	if delete(common, factor); len(common) > 0 {
		g.Title += " " + i18n.T("at %s", common)
	}
	return g
}
