package edge

import (
	"cmp"
	"image"
	"slices"

	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

// The inputs that the tools set, or that outlast a picture.
const (
	methodKey     study.InputKey = "method"
	wedgeKey      study.InputKey = "wedge"
	tiltKey       study.InputKey = "tilt"
	barKey        study.InputKey = "bar"
	barAcrossKey  study.InputKey = "bar-across"
	barDownKey    study.InputKey = "bar-down"
	barColumnKey  study.InputKey = "bar-column"
	barRowKey     study.InputKey = "bar-row"
	scaleXKey     study.InputKey = "scale-x"
	scaleYKey     study.InputKey = "scale-y"
	bandFromKey   study.InputKey = "band-from"
	bandToKey     study.InputKey = "band-to"
	cropLeftKey   study.InputKey = "crop-left"
	cropTopKey    study.InputKey = "crop-top"
	cropRightKey  study.InputKey = "crop-right"
	cropBottomKey study.InputKey = "crop-bottom"
)

// The columns of a profile's points.
const (
	columnKey study.InputKey = "column"
	rowKey    study.InputKey = "row"
)

// The values of the input "method".
const (
	methodBand   = 0.0
	methodPoints = 1.0
)

// usePoints makes the radius come from the points of a profile.
func usePoints(entries *study.Model) { entries.Inputs.Set(methodKey, new(methodPoints)) }

// radius returns the calculator of an image: of one that a command has read, or with nil of the study's.
func radius(given *importer.Micrograph) calc.Calculator {
	return calc.Calculator{
		Key:   RadiusKey,
		Name:  i18n.T("Radius"),
		Title: i18n.T("Radius of the cutting edge"),
		Caveat: i18n.T("After Kryvoruchko (2002). The band method and the circle fit are rebuilt from geometry. " +
			"They have been tried on made-up signals only, and on no real microscope image."),
		File:      &calc.FileArgument{Read: readRadiusFile},
		OpenImage: openImage,
		Declare: func(k *calc.Case) {
			r := &radiusCase{Case: k, given: given}
			r.declare()
		},
	}
}

// radiusCase measures an edge's radius: by the band in which a microscope's
// signal changes over the rounding, or by a circle through points of a profile.
type radiusCase struct {
	*calc.Case
	given *importer.Micrograph

	// The inputs.
	method   float64
	wedge    float64
	tilt     float64
	turned   float64
	bar      scaleBar
	scaleX   float64 // µm a pixel
	scaleY   float64
	bandFrom float64 // the band's ends, if the user has moved them
	bandTo   float64
	crop     crop

	picture picture
	area    image.Rectangle // what is left of the picture by the crop
	strips  []model.Band    // the band of each strip, in rows of the picture
	band    model.Band      // in use
	points  []model.Point
	circle  model.Circle
}

// scaleBar is the picture's bar of known length. A picture with two magnifications has an upright one too.
type scaleBar struct {
	length float64 // µm
	across float64 // pixels of the bar along the rows, or 0
	down   float64 // pixels of the upright bar, or 0
	// The middle of the bar along the rows, or else of the upright one.
	column float64
	row    float64
}

// crop is the sides of the part of the picture to use, in pixels. Each may be None.
type crop struct{ left, top, right, bottom float64 }

func (r *radiusCase) declare() {
	r.Inputs = slices.Concat(r.methodInputs(), r.scaleInputs(), r.bandInputs(), r.cropInputs())
	r.Columns = pointColumns()
	r.RowsHint = i18n.T("Pixels on the rounding only. Delete clears a cell.")
	r.RowsImported = usePoints
	r.Buttons = r.buttons()
	r.Solve = r.solve
}

func (r *radiusCase) methodInputs() []*calc.Input {
	return []*calc.Input{
		{
			Key:   methodKey,
			Name:  i18n.T("method"),
			Value: &r.method,
			Options: []calc.Option{
				{Flag: "band", Label: i18n.T("band on an image"), Value: methodBand},
				{Flag: "points", Label: i18n.T("circle through points"), Value: methodPoints},
			},
			Default: methodBand,
		},
		{
			Key:     wedgeKey,
			Name:    i18n.T("wedge angle"),
			Symbol:  "β",
			Unit:    unit.Degrees,
			Value:   &r.wedge,
			Default: 90,
			Limits:  calc.Between(30, 120),
			Usual:   calc.Between(30, 120),
		},
		{
			Key:     tiltKey,
			Name:    i18n.T("tilt"),
			Symbol:  "χ",
			Unit:    unit.Degrees,
			Value:   &r.tilt,
			Default: 0,
			Limits:  calc.Between(-60, 60),
			Usual:   calc.Between(-60, 60),
		},
		{
			Key:        "turned",
			Name:       i18n.T("the edge runs up and down"),
			Value:      &r.turned,
			Tick:       true,
			Unreported: true,
		},
	}
}

func (r *radiusCase) scaleInputs() []*calc.Input {
	bar := &r.bar
	return []*calc.Input{
		{Key: barAcrossKey, Value: &bar.across, Default: 0, Limits: calc.NotNegative, Hidden: true},
		{Key: barDownKey, Value: &bar.down, Default: 0, Limits: calc.NotNegative, Hidden: true},
		{Key: barColumnKey, Value: &bar.column, Default: calc.None, Limits: calc.AnyNumber, Hidden: true},
		{Key: barRowKey, Value: &bar.row, Default: calc.None, Limits: calc.AnyNumber, Hidden: true},
		{
			Group:      i18n.T("Scale"),
			Key:        barKey,
			Name:       i18n.T("length of the scale bar"),
			Unit:       unit.Microns(),
			Value:      &bar.length,
			Default:    100,
			Unreported: true,
		},
		{
			Key:      scaleXKey,
			Name:     i18n.T("along the rows"),
			Symbol:   "p_{X}",
			Unit:     i18n.T("µm/px"),
			Value:    &r.scaleX,
			Default:  calc.None,
			Own:      func() float64 { return bar.length / cmp.Or(bar.across, bar.down) },
			OwnLabel: i18n.T("by the bar"),
		},
		{
			Key:      scaleYKey,
			Name:     i18n.T("across the rows"),
			Symbol:   "p_{Y}",
			Unit:     i18n.T("µm/px"),
			Value:    &r.scaleY,
			Default:  calc.None,
			Required: true,
			Own:      func() float64 { return bar.length / cmp.Or(bar.down, bar.across) },
			OwnLabel: i18n.T("by the bar"),
		},
	}
}

func (r *radiusCase) bandInputs() []*calc.Input {
	return []*calc.Input{
		{
			Group:   i18n.T("Band"),
			Key:     bandFromKey,
			Name:    i18n.T("upper end, if moved"),
			Symbol:  "j_{1}",
			Unit:    unit.Pixels(),
			Value:   &r.bandFrom,
			Default: calc.None,
			Limits:  calc.NotNegative,
		},
		{
			Key:     bandToKey,
			Name:    i18n.T("lower end, if moved"),
			Symbol:  "j_{2}",
			Unit:    unit.Pixels(),
			Value:   &r.bandTo,
			Default: calc.None,
			Limits:  calc.NotNegative,
		},
	}
}

func (r *radiusCase) cropInputs() []*calc.Input {
	side := func(key study.InputKey, name string, value *float64) *calc.Input {
		return &calc.Input{
			Key:        key,
			Name:       name,
			Unit:       unit.Pixels(),
			Value:      value,
			Default:    calc.None,
			Limits:     calc.NotNegative,
			Whole:      true,
			Unreported: true,
			HelpPrefix: i18n.T("Crop"),
		}
	}
	sides := []*calc.Input{
		side(cropLeftKey, i18n.T("left"), &r.crop.left),
		side(cropTopKey, i18n.T("top"), &r.crop.top),
		side(cropRightKey, i18n.T("right"), &r.crop.right),
		side(cropBottomKey, i18n.T("bottom"), &r.crop.bottom),
	}
	sides[0].Group = i18n.T("Crop")
	return sides
}

func pointColumns() []*calc.Input {
	return []*calc.Input{
		{
			Key:      columnKey,
			Name:     i18n.T("column"),
			Unit:     unit.Pixels(),
			Limits:   calc.AnyNumber,
			Required: true,
			Aliases:  []string{"x", "col"},
		},
		{
			Key:      rowKey,
			Name:     i18n.T("row"),
			Unit:     unit.Pixels(),
			Limits:   calc.AnyNumber,
			Required: true,
			Aliases:  []string{"y"},
		},
	}
}
