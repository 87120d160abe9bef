package figure

import (
	"image"
	"image/color"
	"math"
)

const (
	gridCells    = 64 // a side; enough for the lines of a polynomial to look smooth
	contourLines = 8  // about
)

// Where a line's label may stand, in cells.
const (
	labelMargin         = 3 // from the borders
	fallingDiagonalCost = 6 // labels line up on the rising diagonal, unless the other is this much nearer
)

// The opacity of the shading at the least value, and what the greatest adds, of 255.
const (
	leastOpacity = 10
	opacityRange = 130
)

// valueGrid is a function's values at the corners of equal cells.
type valueGrid struct {
	low, high       Point
	values          [gridCells + 1][gridCells + 1]float64
	least, greatest float64
}

// gridPlace is a place on a grid, in cells.
type gridPlace struct{ x, y float64 }

// Contours returns a map of a function between two corners: shaded by its value,
// with labelled lines of equal value.
func Contours(low, high Point, f func(x, y float64) float64) Graph {
	grid := newValueGrid(low, high, f)
	g := Graph{X: Axis{Tight: true}, Y: Axis{Tight: true}, Layers: []Layer{extent(low, high)}}

	varies := grid.greatest-grid.least > rounding*math.Abs(grid.greatest)
	if !varies {
		middle := grid.point(gridPlace{gridCells / 2, gridCells / 2})
		fourDigits := max(math.Abs(grid.greatest)/1000, 1e-6)
		middle.Label = TickLabel(grid.greatest, fourDigits)
		g.Layers = append(g.Layers, Layer{Mark: Notes, Points: []Point{middle}})
		return g
	}

	lines := Layer{Mark: Segments, Shade: 1}
	labels := Layer{Mark: Notes}
	step := Step(grid.greatest-grid.least, contourLines)
	for k := math.Floor(grid.least/step) + 1; k*step < grid.greatest; k++ {
		crossings := grid.crossings(k * step)
		for _, place := range crossings {
			lines.Points = append(lines.Points, grid.point(place))
		}
		if place, found := labelPlace(crossings); found {
			label := grid.point(place)
			label.Label = TickLabel(k*step, step)
			labels.Points = append(labels.Points, label)
		}
	}

	g.Picture = Picture{Image: grid.shading(), Min: low, Max: high}
	g.Layers = append(g.Layers, lines, labels)
	return g
}

func newValueGrid(low, high Point, f func(x, y float64) float64) *valueGrid {
	grid := &valueGrid{low: low, high: high, least: math.Inf(1), greatest: math.Inf(-1)}
	for i := range grid.values {
		for j := range grid.values[i] {
			p := grid.point(gridPlace{float64(i), float64(j)})
			value := f(p.X, p.Y)
			grid.values[i][j] = value
			grid.least = min(grid.least, value)
			grid.greatest = max(grid.greatest, value)
		}
	}
	return grid
}

func (g *valueGrid) point(place gridPlace) Point {
	return Point{
		X: g.low.X + (g.high.X-g.low.X)*place.x/gridCells,
		Y: g.low.Y + (g.high.Y-g.low.Y)*place.y/gridCells,
	}
}

// shading returns a pixel for each cell: orange, the stronger the greater its value.
func (g *valueGrid) shading() image.Image {
	picture := image.NewNRGBA(image.Rect(0, 0, gridCells, gridCells))
	for i := range gridCells {
		for j := range gridCells {
			middle := (g.values[i][j] + g.values[i+1][j+1]) / 2
			share := (middle - g.least) / (g.greatest - g.least)
			orange := color.NRGBA{R: 0xE6, G: 0x9F, A: uint8(leastOpacity + opacityRange*share)}
			picture.SetNRGBA(i, gridCells-1-j, orange)
		}
	}
	return picture
}

// crossings returns where the function crosses a level on the cells' sides. They
// come in pairs, and each pair is a piece of the level's line.
func (g *valueGrid) crossings(level float64) (places []gridPlace) {
	for i := range gridCells {
		for j := range gridCells {
			corners := [...]image.Point{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}}
			for side, from := range corners {
				to := corners[(side+1)%len(corners)]
				if place, crosses := g.crossing(from, to, level); crosses {
					places = append(places, place)
				}
			}
		}
	}
	return places
}

func (g *valueGrid) crossing(from, to image.Point, level float64) (gridPlace, bool) {
	first := g.values[from.X][from.Y]
	second := g.values[to.X][to.Y]
	if (first < level) == (second < level) {
		return gridPlace{}, false
	}

	share := (level - first) / (second - first)
	return gridPlace{
		x: float64(from.X) + share*float64(to.X-from.X),
		y: float64(from.Y) + share*float64(to.Y-from.Y),
	}, true
}

// labelPlace returns the place on a line that is nearest to a diagonal, and clear of the borders.
func labelPlace(line []gridPlace) (best gridPlace, found bool) {
	nearest := math.Inf(1)
	for _, p := range line {
		fromBorder := min(p.x, p.y, gridCells-p.x, gridCells-p.y)
		fromDiagonal := min(math.Abs(p.x-p.y), fallingDiagonalCost+math.Abs(p.x+p.y-gridCells))
		if fromBorder > labelMargin && fromDiagonal < nearest {
			nearest = fromDiagonal
			best = p
			found = true
		}
	}
	return best, found
}
