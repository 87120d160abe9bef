package edge

import (
	"image"
	"math"

	"cutlab/app/calc"
	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

// The marks on a picture take the colours of the forces, which stand out on grey.
const (
	barColour    = study.M
	cropColour   = study.Pz
	resultColour = study.Py // the band or the circle
	pointsColour = study.Px
)

// onGraph returns where the middle of a pixel is drawn. Rows go down, so a row is −Y.
func onGraph(column, row float64) figure.Point { return sketch.Point(column, -row) }

// onPicture returns the column and the row of a point of the graph.
func onPicture(p figure.Point) model.Point { return model.Point{X: p.X, Y: -p.Y} }

// corner returns where the top left corner of a pixel is drawn.
func corner(pixel image.Point) figure.Point {
	return onGraph(float64(pixel.X)-0.5, float64(pixel.Y)-0.5)
}

// drawPicture draws the picture with the scale bar, and with the band or the circle.
func (r *radiusCase) drawPicture() []figure.Graph {
	low := corner(image.Pt(0, r.picture.Height))
	high := corner(image.Pt(r.picture.Width, 0))

	layers := append([]figure.Layer{sketch.Extent(low, high)}, r.bar.layers()...)
	if r.method == methodPoints {
		layers = append(layers, r.circleLayers()...)
	} else {
		layers = append(layers, r.bandLayers()...)
	}
	return []figure.Graph{{
		Title:   r.Entries.Picture.Name,
		Equal:   true,
		Bare:    true,
		X:       figure.Axis{Tight: true},
		Y:       figure.Axis{Tight: true},
		Picture: figure.Picture{Image: r.picture.preview, Min: low, Max: high},
		Layers:  layers,
	}}
}

// layers draws the bar, if one has been marked.
func (b scaleBar) layers() []figure.Layer {
	var ends []figure.Point
	switch {
	case b.across > 0:
		ends = []figure.Point{onGraph(b.column-b.across/2, b.row), onGraph(b.column+b.across/2, b.row)}
	case b.down > 0:
		ends = []figure.Point{onGraph(b.column, b.row+b.down/2), onGraph(b.column, b.row-b.down/2)}
	default:
		return nil
	}
	return []figure.Layer{sketch.Coloured(figure.Line, i18n.T("scale bar"), barColour, ends...)}
}

func (r *radiusCase) bandLayers() []figure.Layer {
	topLeft := corner(r.area.Min)
	bottomRight := corner(r.area.Max)
	outline := figure.Rectangle(topLeft.X, topLeft.Y, bottomRight.X, bottomRight.Y)

	var stripEnds []figure.Point
	for i, band := range r.strips {
		if band.Usable {
			middle := topLeft.X + (float64(i)+0.5)*model.StripWidth
			stripEnds = append(stripEnds, onGraph(middle, band.From), onGraph(middle, band.To))
		}
	}

	bandEnd := func(name string, row float64) figure.Layer {
		across := []figure.Point{onGraph(topLeft.X, row), onGraph(bottomRight.X, row)}
		return sketch.Clipped(sketch.Coloured(figure.Line, name, resultColour, across...))
	}
	return []figure.Layer{
		sketch.Coloured(figure.Line, i18n.T("crop"), cropColour, outline...),
		sketch.Coloured(figure.Dots, i18n.T("ends in each strip"), pointsColour, stripEnds...),
		bandEnd(i18n.T("ends of the band"), r.band.From),
		bandEnd("", r.band.To),
	}
}

func (r *radiusCase) circleLayers() []figure.Layer {
	circle := sketch.Coloured(figure.Line, i18n.T("fitted circle"), resultColour)
	if c := r.circle; c.Radius > 0 {
		circle.Points = figure.Arc(onGraph(c.Centre.X, c.Centre.Y), c.Axes.X, c.Axes.Y, 0, 2*math.Pi)
		circle = sketch.Clipped(circle)
	}
	points := sketch.Coloured(figure.Dots, i18n.T("points"), pointsColour)
	for _, p := range r.points {
		points.Points = append(points.Points, onGraph(p.X, p.Y))
	}
	return []figure.Layer{circle, points}
}

func (r *radiusCase) drawCircle() []figure.Graph {
	if len(r.points) == 0 {
		return nil
	}
	return []figure.Graph{{
		Title:  i18n.T("The profile and its circle"),
		Equal:  true,
		Bare:   true,
		Layers: r.circleLayers(),
	}}
}

func (r *radiusCase) drawProfiles() []figure.Graph {
	graphs := []figure.Graph{r.brightnessAcross()}
	if measured := r.Quantity("radius"); calc.Known(measured) {
		graphs = append(graphs, r.radiusAlong(measured))
	}
	return graphs
}

func (r *radiusCase) brightnessAcross() figure.Graph {
	var brightness []figure.Point
	for i, grey := range r.picture.Profile(r.area) {
		percent := 100 * grey / math.MaxUint16
		brightness = append(brightness, sketch.Point(float64(r.area.Min.Y+i), percent))
	}
	bandEnd := func(name string, row float64) figure.Layer {
		upright := []figure.Point{sketch.Point(row, -1), sketch.Point(row, 101)} // past both ends of the scale
		return sketch.Clipped(sketch.Coloured(figure.Line, name, resultColour, upright...))
	}
	return figure.Graph{
		Title: i18n.T("Mean brightness across the edge"),
		X:     sketch.Axis(i18n.T("row"), ""),
		Y:     sketch.Axis(i18n.T("brightness"), unit.Percent),
		Layers: []figure.Layer{
			sketch.Line("", sketch.Model, brightness...),
			bandEnd(i18n.T("ends of the band"), r.band.From),
			bandEnd("", r.band.To),
		},
	}
}

func (r *radiusCase) radiusAlong(measured float64) figure.Graph {
	var radii []figure.Point
	for i, band := range r.strips {
		if band.Usable {
			middle := r.strip(i).Min.X + model.StripWidth/2
			radii = append(radii, sketch.Point(float64(middle), measured*widthOf(band)/widthOf(r.band)))
		}
	}
	return figure.Graph{
		Title: i18n.T("Radius in each strip"),
		X:     sketch.Axis(i18n.T("column"), ""),
		Y:     sketch.Axis("ρ", unit.Microns()),
		Layers: []figure.Layer{
			sketch.Level("", measured),
			sketch.Layer(figure.Dots, "", sketch.Measured, radii...),
		},
	}
}
