package calc

import (
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/notation"
)

// The shades of the things that the drawings share.
const (
	modelShade    = 1
	measuredShade = 2
	chipShade     = 4
	exactShade    = 6
	workShade     = 8
)

func pt(x, y float64) figure.Point { return figure.Point{X: x, Y: y} }

func axis(symbol, unit string) figure.Axis {
	return figure.Axis{Label: labelled(notation.Formula(symbol), unit)}
}

func fromZero(symbol, unit string) figure.Axis {
	a := axis(symbol, unit)
	a.FromZero = true
	return a
}

func layer(mark figure.Mark, name string, shade int, points ...figure.Point) figure.Layer {
	return figure.Layer{Name: notation.Formula(name), Mark: mark, Shade: shade, Points: points}
}

func line(name string, shade int, points []figure.Point) figure.Layer {
	return layer(figure.Line, name, shade, points...)
}

// free keeps a layer from widening the axes.
func free(l figure.Layer) figure.Layer {
	l.Free = true
	return l
}

func note(x, y float64, text string) figure.Layer {
	return layer(figure.Notes, "", 0, figure.Point{X: x, Y: y, Label: notation.Formula(text)})
}

// here marks the user's own cut.
func here(x, y float64) figure.Layer {
	return layer(figure.Rings, i18n.T("your cut"), 7, pt(x, y))
}

// level is a dashed line across a graph.
func level(name string, y float64) figure.Layer {
	return free(layer(figure.Dashed, name, 0, pt(-huge, y), pt(huge, y)))
}

func one(g figure.Graph) []figure.Graph { return []figure.Graph{g} }
