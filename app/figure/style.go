// Package figure builds each graph and diagram once, for the screen, the
// report and files alike. It is part of the CutLab program, not a library.
package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/study"
)

// Figure is anything that can be drawn into a rectangle.
type Figure interface {
	Draw(c draw.Canvas, s Style)
}

// Style is the look of a figure.
type Style struct {
	Size vg.Length // of ordinary text; lines and marks scale with it
	Dark bool
	Mono bool // black and white: marks and dashes tell the layers apart
}

// pick returns the colour, written 0xRRGGBB, that belongs to the style's theme.
func (s Style) pick(light, dark uint32) color.RGBA {
	rgb := light
	if s.Dark {
		rgb = dark
	}

	colour := color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xFF}
	if !s.Mono {
		return colour
	}

	const lightest = 0xB0 // lighter colours are paper and rules, and stay grey
	grey, _ := color.GrayModel.Convert(colour).(color.Gray)
	if grey.Y < lightest {
		grey.Y = 0
	}
	return color.RGBA{R: grey.Y, G: grey.Y, B: grey.Y, A: 0xFF}
}

// Paper returns the colour of the background.
func (s Style) Paper() color.RGBA { return s.pick(0xFFFFFF, 0x1E2329) }

// Ink returns the colour of text and axes.
func (s Style) Ink() color.RGBA { return s.pick(0x1C2530, 0xE6EAEE) }

// Muted returns the colour of secondary text.
func (s Style) Muted() color.RGBA { return s.pick(0x5B6672, 0xA3ADB8) }

// Rule returns the colour of main grid lines and borders.
func (s Style) Rule() color.RGBA { return s.pick(0xC5CCD3, 0x47505A) }

// Faint returns the colour of minor grid lines and shading.
func (s Style) Faint() color.RGBA { return s.pick(0xE9EDF0, 0x2D343C) }

// Alert returns the colour of warnings.
func (s Style) Alert() color.RGBA { return s.pick(0xB3261E, 0xFF8A80) }

// Colour returns a component's colour, from Okabe and Ito's colour-blind-safe set.
func (s Style) Colour(c study.Component) color.RGBA {
	switch c {
	case study.Pz:
		return s.pick(0x0072B2, 0x56B4E9)
	case study.Py:
		return s.pick(0xD55E00, 0xE69F00)
	case study.Px:
		return s.pick(0x009E73, 0x2BC79C)
	case study.M:
		return s.pick(0xB8568D, 0xDD8FBA)
	}
	return s.Muted()
}

// shade returns the i-th colour of Paul Tol's colour-blind-safe "muted" set.
func (s Style) shade(i int) color.RGBA {
	light := []uint32{0x332288, 0xCC6677, 0x117733, 0x999933, 0xAA4499, 0x44AA99, 0x882255, 0x5599CC}
	dark := []uint32{0x9F93F0, 0xEE99AA, 0x66CC88, 0xDDCC77, 0xDD88CC, 0x77DDCC, 0xDD6699, 0x88CCEE}
	return s.pick(light[i%len(light)], dark[i%len(dark)])
}

// Tint returns a colour thinned with the paper to a share of its strength.
func (s Style) Tint(c color.RGBA, share float64) color.RGBA {
	paper := s.Paper()
	mix := func(a, b uint8) uint8 { return uint8(float64(a)*share + float64(b)*(1-share)) }
	return color.RGBA{R: mix(c.R, paper.R), G: mix(c.G, paper.G), B: mix(c.B, paper.B), A: 0xFF}
}

// Box fills a rectangle and draws its border; either colour may be nil.
func Box(c draw.Canvas, r vg.Rectangle, fill, border color.Color) {
	if fill != nil {
		c.SetColor(fill)
		c.Fill(r.Path())
	}
	if border != nil {
		c.SetLineStyle(draw.LineStyle{Color: border, Width: 0.5})
		c.Stroke(r.Path())
	}
}
