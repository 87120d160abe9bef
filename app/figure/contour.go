package figure

import (
	"image"
	"image/color"
	"math"
)

// Contours returns a map of a function between two corners: shaded by its value,
// with labelled lines of equal value.
func Contours(low, high Point, f func(x, y float64) float64) Graph {
	const n = 64
	var values [n + 1][n + 1]float64
	place := func(i, j float64) Point { return Point{X: low.X + (high.X-low.X)*i/n, Y: low.Y + (high.Y-low.Y)*j/n} }
	least, most := math.Inf(1), math.Inf(-1)
	for i := range values {
		for j := range values[i] {
			p := place(float64(i), float64(j))
			values[i][j] = f(p.X, p.Y)
			least, most = min(least, values[i][j]), max(most, values[i][j])
		}
	}
	g := Graph{X: Axis{Tight: true}, Y: Axis{Tight: true}, Layers: []Layer{{Mark: Labels, Points: []Point{low, high}}}}
	if !(most-least > 1e-9*math.Abs(most)) {
		middle := place(n/2, n/2)
		middle.Label = TickLabel(most, max(math.Abs(most)/1000, 1e-6))
		g.Layers = append(g.Layers, Layer{Mark: Notes, Points: []Point{middle}})
		return g
	}
	shading := image.NewNRGBA(image.Rect(0, 0, n, n))
	for i := range n {
		for j := range n {
			share := ((values[i][j]+values[i+1][j+1])/2 - least) / (most - least)
			shading.SetNRGBA(i, n-1-j, color.NRGBA{R: 0xE6, G: 0x9F, A: uint8(10 + 130*share)})
		}
	}
	g.Picture = Picture{shading, low, high}
	lines, labels, step := Layer{Mark: Segments, Shade: 1}, Layer{Mark: Notes}, Step(most-least, 8)
	for k := math.Floor(least/step) + 1; k*step < most; k++ {
		level, nearest, label := k*step, math.Inf(1), Point{}
		for i := range n {
			for j := range n {
				corners := [5][2]int{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}, {i, j}}
				for side, a := range corners[:4] {
					b := corners[side+1]
					from, to := values[a[0]][a[1]], values[b[0]][b[1]]
					if (from < level) == (to < level) {
						continue
					}
					t := (level - from) / (to - from)
					x, y := float64(a[0])+t*float64(b[0]-a[0]), float64(a[1])+t*float64(b[1]-a[1])
					lines.Points = append(lines.Points, place(x, y))
					// A label goes near a diagonal, and clear of the borders.
					if far := min(math.Abs(x-y), 6+math.Abs(x+y-n)); far < nearest && min(x, y, n-x, n-y) > 3 {
						nearest, label = far, place(x, y)
					}
				}
			}
		}
		if label.Label = TickLabel(level, step); !math.IsInf(nearest, 1) {
			labels.Points = append(labels.Points, label)
		}
	}
	g.Layers = append(g.Layers, lines, labels)
	return g
}
