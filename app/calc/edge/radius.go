package edge

import (
	"errors"
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

const (
	// captionStep is the share of the picture's whole range of brightness by which
	// one row differs from the next at a caption. A rounding changes far more slowly.
	captionStep = 0.25
	// leastSureArc is the arc, in degrees, under which a small scatter moves the radius much.
	leastSureArc = 60
	// mostRoundScatter is the share of the radius over which points are not on one circle.
	mostRoundScatter = 0.05
)

func (r *radiusCase) solve() error {
	r.picture = r.loadPicture()
	if r.picture.err != nil {
		return r.picture.err
	}
	r.Simulated = r.Entries.Picture.Simulated
	if r.picture.Micrograph != nil {
		r.area = r.crop.of(r.picture.Width, r.picture.Height)
		r.Views = []calc.View{{Name: i18n.T("Image"), Graphs: r.drawPicture, Tools: r.tools()}}
	}

	measure := r.byBand
	if r.method == methodPoints {
		measure = r.byPoints
	}
	measured, err := measure()
	if err != nil {
		return err
	}

	r.Verdict = i18n.T("The edge has a radius of %s.", calc.Amount(measured, unit.Microns()))
	rounded := i18n.Rounded(measured)
	if storedRadius(r.Lab.Data) == rounded {
		r.Verdict += " " + i18n.T("It is stored with the study's tool.")
		return nil
	}
	r.Offer(i18n.T("Store with the tool"), func(d *study.Data) error {
		d.Setup.Tool.EdgeRadius = new(rounded)
		return nil
	})
	return nil
}

// of returns what the crop leaves of a picture. It is empty if its sides have crossed.
func (c crop) of(width, height int) image.Rectangle {
	side := func(value float64, otherwise, most int) int {
		if !calc.Known(value) {
			return otherwise
		}
		return min(int(value), most)
	}
	return image.Rectangle{
		Min: image.Pt(side(c.left, 0, width), side(c.top, 0, height)),
		Max: image.Pt(side(c.right, width, width), side(c.bottom, height, height)),
	}
}

func noScale() error {
	return calc.Needs(i18n.Errorf("Set the scale: type the length of the scale bar and drag along the bar, " +
		"or type the size of a pixel."))
}

// byBand returns the radius in µm, from the width of the band across the picture.
func (r *radiusCase) byBand() (float64, error) {
	if r.picture.Micrograph == nil {
		return 0, calc.Needs(i18n.Errorf("Open a microscope image in which the edge runs from left to right, " +
			"or import the points of a profile."))
	}
	r.dropCaption()
	if r.area.Dx() < model.StripWidth || r.area.Dy() < model.LeastRows {
		return 0, i18n.Errorf("the image, as cropped, is %d by %d pixels; the band method needs at least %d by %d",
			max(0, r.area.Dx()), max(0, r.area.Dy()), model.StripWidth, model.LeastRows)
	}

	r.strips = lastStrips.get(stripsKey{picture: r.picture.Micrograph, area: r.area}, r.findStrips)
	mean, widths := meanBand(r.strips)
	r.band = model.Band{
		From: calc.ValueOr(r.Entries.Inputs, bandFromKey, mean.From),
		To:   calc.ValueOr(r.Entries.Inputs, bandToKey, mean.To),
	}
	r.AddView(i18n.T("Along the edge"), r.drawProfiles)

	dropped := len(r.strips) - len(widths)
	bothEndsSet := calc.Known(r.bandFrom) && calc.Known(r.bandTo)
	if dropped > len(widths) && !bothEndsSet {
		return 0, i18n.Errorf("the band was found in only %d of %d strips; crop the image to the edge, "+
			"so that each face fills a tenth or more, or set both ends of the band yourself",
			len(widths), len(r.strips))
	}
	if !calc.Known(r.scaleY) {
		return 0, noScale()
	}

	width := widthOf(r.band)
	measured, err := model.BandRadius(width*r.scaleY, r.wedge, r.tilt)
	if errors.Is(err, model.ErrHidden) {
		return 0, r.Refuse(tiltKey, i18n.Errorf("a tilt of half the wedge angle or more hides one face"))
	}
	if err != nil {
		return 0, r.Refuse(bandToKey, i18n.Errorf("the band's lower end must be below its upper end"))
	}

	scatter := stat.StdDev(widths, nil) * measured / width
	r.Add("radius", i18n.T("edge radius"), "ρ", measured, unit.Microns())
	r.Add("scatter", i18n.T("its scatter along the edge"), "s", scatter, unit.Microns())
	r.Add("band", i18n.T("width of the band"), "H", width, unit.Pixels())
	r.Add("strips", i18n.T("strips used"), "", float64(len(widths)), "")
	r.Add("dropped", i18n.T("strips dropped"), "", float64(dropped), "")
	if calc.Known(r.bandFrom) || calc.Known(r.bandTo) {
		r.Warn(i18n.T("The band's ends were set by hand. Clear their fields to have them found again."))
	}
	return measured, nil
}

// dropCaption ends a picture that the user has not cropped at a sharp step in its
// lowest third: a microscope's caption, which the search would take for the band.
func (r *radiusCase) dropCaption() {
	if calc.Known(r.crop.bottom) || r.area.Empty() {
		return
	}
	brightness := r.picture.Profile(r.area)
	sharpStep := captionStep * (slices.Max(brightness) - slices.Min(brightness))
	lowestThird := max(1, 2*len(brightness)/3)
	for row := lowestThird; row < len(brightness); row++ {
		if math.Abs(brightness[row]-brightness[row-1]) > sharpStep {
			r.area.Max.Y = r.area.Min.Y + row
			r.Warn(i18n.T("From row %d the image looks like a caption, which is left out. "+
				"Crop the image to choose otherwise.", r.area.Max.Y))
			return
		}
	}
}

type stripsKey struct {
	picture *importer.Micrograph
	area    image.Rectangle
}

var lastStrips cache[stripsKey, []model.Band]

// strip returns the i-th upright strip of the area.
func (r *radiusCase) strip(i int) image.Rectangle {
	left := r.area.Min.X + i*model.StripWidth
	return image.Rect(left, r.area.Min.Y, left+model.StripWidth, r.area.Max.Y)
}

// findStrips looks for the band in each strip.
func (r *radiusCase) findStrips() []model.Band {
	top := float64(r.area.Min.Y)
	var bands []model.Band
	for i := range r.area.Dx() / model.StripWidth {
		band := model.FindBand(r.picture.Profile(r.strip(i)))
		band.From += top
		band.To += top
		bands = append(bands, band)
	}
	return bands
}

// meanBand returns the mean of the usable bands, and the width of each. With none, its ends are None.
func meanBand(bands []model.Band) (mean model.Band, widths []float64) {
	for _, band := range bands {
		if band.Usable {
			mean.From += band.From
			mean.To += band.To
			widths = append(widths, widthOf(band))
		}
	}
	mean.From /= float64(len(widths))
	mean.To /= float64(len(widths))
	return mean, widths
}

func widthOf(band model.Band) float64 { return band.To - band.From }

// byPoints returns the radius in µm of the circle through the marked points.
func (r *radiusCase) byPoints() (float64, error) {
	r.Views = append(r.Views, calc.View{Name: i18n.T("Points"), Sheet: true, Graphs: r.drawCircle})
	for _, row := range r.CompleteRows() {
		r.points = append(r.points, model.Point{X: row[columnKey], Y: row[rowKey]})
	}
	if !calc.Known(r.scaleX) || !calc.Known(r.scaleY) {
		return 0, noScale()
	}

	circle, err := model.FitCircle(r.points, r.scaleX, r.scaleY, r.tilt)
	switch {
	case errors.Is(err, model.ErrFewPoints):
		return 0, calc.Needs(i18n.Errorf("A circle needs at least 5 points on the rounding, and there are %d. "+
			"Points on the faces make the radius too large.", len(r.points)))
	case errors.Is(err, model.ErrShortArc):
		return 0, i18n.Errorf("the points cover an arc of only %s; a radius needs 30° or more",
			calc.Amount(circle.Arc, unit.Degrees))
	case err != nil:
		return 0, i18n.Errorf("the points lie in a line, or no circle settles on them")
	}
	r.circle = circle

	r.Add("radius", i18n.T("edge radius"), "ρ", circle.Radius, unit.Microns())
	r.Add("scatter", i18n.T("scatter of the points"), "s", circle.Scatter, unit.Microns())
	r.Add("arc", i18n.T("arc that they cover"), "", circle.Arc, unit.Degrees)
	r.Add("points", i18n.T("points"), "", float64(len(r.points)), "")
	if circle.Arc < leastSureArc {
		r.Warn(i18n.T("The points cover an arc of under 60°, so the radius is uncertain."))
	}
	if circle.Scatter > mostRoundScatter*circle.Radius {
		r.Warn(i18n.T("The points scatter by over 5 %% of the radius: " +
			"the edge is not round, or some lie on the faces."))
	}
	return circle.Radius, nil
}
