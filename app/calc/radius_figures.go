package calc

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"math/rand/v2"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/edge"
)

// picture is a decoded image, or none, or why it could not be read.
type picture struct {
	*importer.Micrograph
	preview image.Image
	err     error
}

type pictureKey struct {
	attachment string
	given      *importer.Micrograph
	turned     bool
}

var lastPicture memo[pictureKey, picture]

func (l *Lab) picture(stored study.Picture, turned bool) picture {
	if l.Micrograph == nil && (stored.Attachment == "" || l.Study == nil) {
		return picture{}
	}
	return lastPicture.get(pictureKey{stored.Attachment, l.Micrograph, turned}, func() (p picture) {
		if p.Micrograph = l.Micrograph; p.Micrograph == nil {
			content, err := l.Study.Attachment(stored.Attachment)
			if err != nil {
				return picture{err: err}
			}
			if p.Micrograph, p.err = importer.DecodeMicrograph(stored.Name, content); p.err != nil {
				return p
			}
		}
		if turned {
			p.Micrograph = p.Turned()
		}
		p.preview = p.Preview(1000)
		return p
	})
}

// SetPicture stores an image in the study for the radius to be measured on. The
// marks and the scale of the one before go, since they do not fit this one.
func SetPicture(s *store.Study, name string, content []byte, simulated bool) error {
	if _, err := importer.DecodeMicrograph(name, content); err != nil {
		return err
	}
	attachment, err := s.Attach(content)
	if err != nil {
		return err
	}
	return s.Edit(func(d *study.Data) error {
		m := study.Model{Picture: study.Picture{Attachment: attachment, Name: name, Simulated: simulated}}
		for _, key := range []study.InputKey{"method", "wedge", "tilt", "bar"} {
			if v, typed := d.Models[RadiusKey].Inputs[key]; typed && !simulated {
				m.Inputs.Set(key, &v)
			}
		}
		d.SetModel(RadiusKey, m)
		return nil
	})
}

// MadeUpPicture returns a simulated image to practise on: a 90° wedge with an edge
// of about 80 µm at 0.5 µm a pixel, above a caption with a bar of 100 µm.
func MadeUpPicture() []byte {
	const width, rows, caption = 640, 420, 40
	img, rng := image.NewGray(image.Rect(0, 0, width, rows+caption)), rand.New(rand.NewPCG(1, 2))
	for x := range width {
		radius := 160 + 5*math.Sin(float64(x)/70)
		for y := range rows {
			u := min(max((float64(y)-rows/2)/radius, -math.Sqrt2/2), math.Sqrt2/2)
			img.Pix[y*width+x] = uint8(130/math.Sqrt(1-u*u) + 52*u - 30 + 6*rng.NormFloat64())
		}
		for y := rows + 16; y < rows+24 && x >= 400 && x < 600; y++ {
			img.Pix[y*width+x] = 255
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, img) // a buffer cannot fail
	return file.Bytes()
}

// marked draws the image with the crop, and with the band or the circle.
func (r *radiusCase) marked() []figure.Graph {
	low, high := pt(-0.5, 0.5-float64(r.picture.Height)), pt(float64(r.picture.Width)-0.5, 0.5)
	g := figure.Graph{Title: r.Entries.Picture.Name, Equal: true, Bare: true, X: figure.Axis{Tight: true}, Y: figure.Axis{Tight: true},
		Picture: figure.Picture{Image: r.picture.preview, Min: low, Max: high}, Layers: []figure.Layer{layer(figure.Labels, "", 0, low, high)}}
	if x, y := r.barMiddle.X, -r.barMiddle.Y; r.barAcross > 0 {
		g.Layers = append(g.Layers, forceLayer(figure.Line, i18n.T("scale bar"), study.M, []figure.Point{pt(x-r.barAcross/2, y), pt(x+r.barAcross/2, y)}))
	} else if r.barDown > 0 {
		g.Layers = append(g.Layers, forceLayer(figure.Line, i18n.T("scale bar"), study.M, []figure.Point{pt(x, y-r.barDown/2), pt(x, y+r.barDown/2)}))
	}
	if r.method == 1 {
		g.Layers = append(g.Layers, r.circleLayers()...)
		return one(g)
	}
	left, right := float64(r.area.Min.X)-0.5, float64(r.area.Max.X)-0.5
	strips := figure.Layer{Name: i18n.T("ends in each strip"), Mark: figure.Dots, Colour: study.Px}
	for i, b := range r.bands {
		if x := left + (float64(i)+0.5)*edge.StripWidth; b.Usable {
			strips.Points = append(strips.Points, pt(x, -b.From), pt(x, -b.To))
		}
	}
	g.Layers = append(g.Layers, forceLayer(figure.Line, i18n.T("crop"), study.Pz, figure.Rectangle(left, 0.5-float64(r.area.Min.Y), right, 0.5-float64(r.area.Max.Y))), strips,
		free(forceLayer(figure.Line, i18n.T("ends of the band"), study.Py, []figure.Point{pt(left, -r.band.From), pt(right, -r.band.From)})),
		free(forceLayer(figure.Line, "", study.Py, []figure.Point{pt(left, -r.band.To), pt(right, -r.band.To)})))
	return one(g)
}

func (r *radiusCase) circleLayers() []figure.Layer {
	layers := []figure.Layer{forceLayer(figure.Line, i18n.T("fitted circle"), study.Py, nil), forceLayer(figure.Dots, i18n.T("points"), study.Px, nil)}
	if c := r.circle; c.Radius > 0 {
		layers[0].Points, layers[0].Free = figure.Arc(pt(c.Centre.X, -c.Centre.Y), c.Axes.X, c.Axes.Y, 0, 2*math.Pi), true
	}
	for _, p := range r.points {
		layers[1].Points = append(layers[1].Points, pt(p.X, -p.Y))
	}
	return layers
}

func (r *radiusCase) fitted() []figure.Graph {
	if len(r.points) == 0 {
		return nil
	}
	return one(figure.Graph{Title: i18n.T("The profile and its circle"), Equal: true, Bare: true, Layers: r.circleLayers()})
}

func (r *radiusCase) profiles() []figure.Graph {
	brightness := line("", modelShade, nil)
	for j, grey := range r.picture.Profile(r.area) {
		brightness.Points = append(brightness.Points, pt(float64(r.area.Min.Y+j), 100*grey/math.MaxUint16))
	}
	end := func(name string, row float64) figure.Layer {
		return free(forceLayer(figure.Line, name, study.Py, []figure.Point{pt(row, -1), pt(row, 101)}))
	}
	graphs := []figure.Graph{{Title: i18n.T("Mean brightness across the edge"), X: axis(i18n.T("row"), ""), Y: axis(i18n.T("brightness"), "%"),
		Layers: []figure.Layer{brightness, end(i18n.T("ends of the band"), r.band.From), end("", r.band.To)}}}
	if radius := r.Quantity("radius"); known(radius) {
		radii := layer(figure.Dots, "", measuredShade)
		for i, b := range r.bands {
			if b.Usable {
				radii.Points = append(radii.Points, pt(float64(r.strip(i).Min.X+edge.StripWidth/2), radius*(b.To-b.From)/(r.band.To-r.band.From)))
			}
		}
		graphs = append(graphs, figure.Graph{Title: i18n.T("Radius in each strip"), X: axis(i18n.T("column"), ""), Y: axis("ρ", microns()), Layers: []figure.Layer{level("", radius), radii}})
	}
	return graphs
}
