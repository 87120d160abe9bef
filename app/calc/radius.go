package calc

import (
	"cmp"
	"errors"
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/models/edge"
)

// RadiusKey names the calculator that takes a microscope image.
const RadiusKey study.ModelKey = "edge radius"

// UsePoints makes the radius come from profile points.
func UsePoints(m *study.Model) { m.Inputs.Set("method", new(1.0)) }

type radiusCase struct {
	*Case
	method, bar, barAcross, barDown, scaleX, scaleY, wedge, tilt, turned float64
	crop                                                                 [4]float64 // left, top, right and bottom, in pixels
	from, to                                                             float64    // the band's ends, if the user has moved them

	barMiddle figure.Point // of the bar along the rows, or else the upright one; Y is its row

	picture picture
	area    image.Rectangle
	bands   []edge.Band // of each strip, in rows of the image
	band    edge.Band   // in use
	circle  edge.Circle
	points  []edge.Point
}

var cropKeys = [4]study.InputKey{"crop-left", "crop-top", "crop-right", "crop-bottom"}

func edgeRadius() Calculator {
	return Calculator{Key: RadiusKey, Topic: RoundedEdge, Name: i18n.T("Radius"), Title: i18n.T("Radius of the cutting edge"),
		Caveat: i18n.T("After Kryvoruchko (2002). The band method and the circle fit are rebuilt from geometry. They have been tried on made-up signals only, and on no real microscope image."),
		declare: func(k *Case) {
			r, perPixel, pixels := &radiusCase{Case: k}, i18n.T("µm/px"), i18n.T("px")
			byBar := func(first, second *float64) func() float64 {
				return func() float64 { return r.bar / cmp.Or(*first, *second) }
			}
			k.Inputs = []*Input{
				choice(&r.method, "method", i18n.T("method"), Option{"band", i18n.T("band on an image"), 0}, Option{"points", i18n.T("circle through points"), 1}),
				number(&r.barAcross, "bar-across", "", "", "", 0).orZero().hidden(), number(&r.barDown, "bar-down", "", "", "", 0).orZero().hidden(),
				number(&r.wedge, "wedge", i18n.T("wedge angle"), "β", "°", 90).within(30, 120).usual(30, 120),
				number(&r.tilt, "tilt", i18n.T("tilt"), "χ", "°", 0).within(-60, 60).usual(-60, 60),
				tick(&r.turned, "turned", i18n.T("the edge runs up and down"), 0).aside(),
				number(&r.bar, "bar", i18n.T("length of the scale bar"), "", microns(), 100).aside().under(i18n.T("Scale")),
				number(&r.scaleX, "scale-x", i18n.T("along the rows"), "p_{X}", perPixel, none).from(byBar(&r.barAcross, &r.barDown)),
				number(&r.scaleY, "scale-y", i18n.T("across the rows"), "p_{Y}", perPixel, none).from(byBar(&r.barDown, &r.barAcross)).required(),
				number(&r.from, "band-from", i18n.T("upper end, if moved"), "j_{1}", pixels, none).orZero().under(i18n.T("Band")),
				number(&r.to, "band-to", i18n.T("lower end, if moved"), "j_{2}", pixels, none).orZero(),
			}
			k.Input("scale-x").OwnLabel, k.Input("scale-y").OwnLabel = i18n.T("by the bar"), i18n.T("by the bar")
			k.Inputs = append(k.Inputs, number(&r.barMiddle.X, "bar-column", "", "", "", none).within(-huge, huge).hidden(), number(&r.barMiddle.Y, "bar-row", "", "", "", none).within(-huge, huge).hidden())
			for i, name := range []string{i18n.T("left"), i18n.T("top"), i18n.T("right"), i18n.T("bottom")} {
				if k.Inputs = append(k.Inputs, number(&r.crop[i], cropKeys[i], name, "", pixels, none).orZero().whole().aside()); i == 0 {
					k.Input(cropKeys[0]).under(i18n.T("Crop"))
				}
			}
			k.Columns = []*Input{number(nil, "column", i18n.T("column"), "", pixels, none).within(-huge, huge).required().headed("", "x", "col"),
				number(nil, "row", i18n.T("row"), "", pixels, none).within(-huge, huge).required().headed("", "y")}
			k.solve, k.RowsHint = r.solve, i18n.T("Pixels on the rounding only. Delete clears a cell.")
		}}
}

func (r *radiusCase) solve() (err error) {
	if r.picture = r.Lab.picture(r.Entries.Picture, r.turned == 1); r.picture.err != nil {
		return r.picture.err
	}
	r.Simulated = r.Entries.Picture.Simulated
	if r.picture.Micrograph != nil {
		r.area = image.Rect(0, 0, r.picture.Width, r.picture.Height)
		for i, side := range []*int{&r.area.Min.X, &r.area.Min.Y, &r.area.Max.X, &r.area.Max.Y} {
			if known(r.crop[i]) {
				*side = min(int(r.crop[i]), []int{r.picture.Width, r.picture.Height}[i%2])
			}
		}
		r.Views = []View{{Name: i18n.T("Image"), Graphs: r.marked, Tools: r.tools()}}
	}
	var radius float64
	if r.method == 1 {
		radius, err = r.byPoints()
	} else {
		radius, err = r.byBand()
	}
	if err != nil {
		return err
	}
	if r.Verdict = i18n.T("The edge has a radius of %s.", amount(radius, microns())); given(r.Lab.Data.Setup.Tool.EdgeRadius) == i18n.Rounded(radius) {
		r.Verdict += " " + i18n.T("It is stored with the study's tool.")
	} else {
		r.Actions = []Action{{Label: i18n.T("Store with the tool"), Edit: func(d *study.Data) error {
			d.Setup.Tool.EdgeRadius = new(i18n.Rounded(radius))
			return nil
		}}}
	}
	return nil
}

func noScale() error {
	return NeedsError{i18n.Errorf("Set the scale: type the length of the scale bar and drag along the bar, or type the size of a pixel.")}
}

type stripsKey struct {
	image *importer.Micrograph
	area  image.Rectangle
}

var lastStrips memo[stripsKey, []edge.Band]

func (r *radiusCase) strip(i int) image.Rectangle {
	left := r.area.Min.X + i*edge.StripWidth
	return image.Rect(left, r.area.Min.Y, left+edge.StripWidth, r.area.Max.Y)
}

// dropCaption ends an image that the user has not cropped at a sharp step in its
// lowest third: a microscope's caption, which the search would take for the band.
func (r *radiusCase) dropCaption() {
	if known(r.crop[3]) || r.area.Empty() {
		return
	}
	rows := r.picture.Profile(r.area)
	step := (slices.Max(rows) - slices.Min(rows)) / 4
	for j := max(1, 2*len(rows)/3); j < len(rows); j++ {
		if math.Abs(rows[j]-rows[j-1]) > step {
			r.area.Max.Y = r.area.Min.Y + j
			r.warn(i18n.T("From row %d the image looks like a caption, which is left out. Crop the image to choose otherwise.", r.area.Max.Y))
			return
		}
	}
}

func (r *radiusCase) byBand() (float64, error) {
	if r.picture.Micrograph == nil {
		return 0, NeedsError{i18n.Errorf("Open a microscope image in which the edge runs from left to right, or import the points of a profile.")}
	}
	r.dropCaption()
	if r.area.Dy() < edge.LeastRows || r.area.Dx() < edge.StripWidth {
		return 0, i18n.Errorf("the image, as cropped, is %d by %d pixels; the band method needs at least %d by %d", max(0, r.area.Dx()), max(0, r.area.Dy()), edge.StripWidth, edge.LeastRows)
	}
	r.bands = lastStrips.get(stripsKey{r.picture.Micrograph, r.area}, func() (bands []edge.Band) {
		for i := range r.area.Dx() / edge.StripWidth {
			b := edge.FindBand(r.picture.Profile(r.strip(i)))
			bands = append(bands, edge.Band{From: b.From + float64(r.area.Min.Y), To: b.To + float64(r.area.Min.Y), Usable: b.Usable})
		}
		return bands
	})
	var widths []float64
	for _, b := range r.bands {
		if b.Usable {
			widths, r.band.From, r.band.To = append(widths, b.To-b.From), r.band.From+b.From, r.band.To+b.To
		}
	}
	kept, moved := float64(len(widths)), known(r.from) || known(r.to)
	r.band = edge.Band{From: cell(r.Entries.Inputs, "band-from", r.band.From/kept), To: cell(r.Entries.Inputs, "band-to", r.band.To/kept)}
	r.view(i18n.T("Along the edge"), r.profiles)
	if 2*len(widths) < len(r.bands) && !(known(r.from) && known(r.to)) {
		return 0, i18n.Errorf("the band was found in only %d of %d strips; crop the image to the edge, so that each face fills a tenth or more, or set both ends of the band yourself", len(widths), len(r.bands))
	}
	if !known(r.scaleY) {
		return 0, noScale()
	}
	radius, err := edge.BandRadius((r.band.To-r.band.From)*r.scaleY, r.wedge, r.tilt)
	if errors.Is(err, edge.ErrHidden) {
		return 0, r.Input("tilt").refuse(i18n.Errorf("a tilt of half the wedge angle or more hides one face"))
	} else if err != nil {
		return 0, r.Input("band-to").refuse(i18n.Errorf("the band's lower end must be below its upper end"))
	}
	r.add("radius", i18n.T("edge radius"), "ρ", radius, microns())
	r.add("scatter", i18n.T("its scatter along the edge"), "s", stat.StdDev(widths, nil)*radius/(r.band.To-r.band.From), microns())
	r.add("band", i18n.T("width of the band"), "H", r.band.To-r.band.From, i18n.T("px"))
	r.add("strips", i18n.T("strips used"), "", kept, "")
	r.add("dropped", i18n.T("strips dropped"), "", float64(len(r.bands))-kept, "")
	if moved {
		r.warn(i18n.T("The band's ends were set by hand. Clear their fields to have them found again."))
	}
	return radius, nil
}

func (r *radiusCase) byPoints() (float64, error) {
	r.Views = append(r.Views, View{Name: i18n.T("Points"), Sheet: true, Graphs: r.fitted})
	for _, row := range r.rows() {
		r.points = append(r.points, edge.Point{X: row["column"], Y: row["row"]})
	}
	if !known(r.scaleX) || !known(r.scaleY) {
		return 0, noScale()
	}
	circle, err := edge.FitCircle(r.points, r.scaleX, r.scaleY, r.tilt)
	switch {
	case errors.Is(err, edge.ErrFewPoints):
		return 0, NeedsError{i18n.Errorf("A circle needs at least 5 points on the rounding, and there are %d. Points on the faces make the radius too large.", len(r.points))}
	case errors.Is(err, edge.ErrShortArc):
		return 0, i18n.Errorf("the points cover an arc of only %s; a radius needs 30° or more", amount(circle.Arc, "°"))
	case err != nil:
		return 0, i18n.Errorf("the points lie in a line, or no circle settles on them")
	}
	r.circle = circle
	r.add("radius", i18n.T("edge radius"), "ρ", circle.Radius, microns())
	r.add("scatter", i18n.T("scatter of the points"), "s", circle.Scatter, microns())
	r.add("arc", i18n.T("arc that they cover"), "", circle.Arc, "°")
	r.add("points", i18n.T("points"), "", float64(len(r.points)), "")
	if circle.Arc < 60 {
		r.warn(i18n.T("The points cover an arc of under 60°, so the radius is uncertain."))
	}
	if circle.Scatter > 0.05*circle.Radius {
		r.warn(i18n.T("The points scatter by over 5 %% of the radius: the edge is not round, or some lie on the faces."))
	}
	return circle.Radius, nil
}
