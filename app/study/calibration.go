package study

import (
	"errors"
	"slices"
	"time"

	"cutlab/app/i18n"
	"cutlab/models/calibration"
)

// Calibration turns one instrument's readings into forces.
type Calibration struct {
	Instrument string                `json:"instrument"`
	Unit       string                `json:"unit"` // of the readings
	Date       time.Time             `json:"date"`
	Simulated  bool                  `json:"simulated"`
	Points     map[Component][]Point `json:"points"` // by the axis loaded, in the order taken
	// Certified is the reading per N or N·m. It stands in for an axis's points.
	Certified Values `json:"certificate"`
	// KeepsCrossTalk says that a certified axis has the cross-talk of its points. Otherwise it has none.
	KeepsCrossTalk bool   `json:"keeps_cross_talk,omitempty"`
	Dynamometer    string `json:"dynamometer,omitempty"` // empty if it was not named

	// The rest is its place in a study.
	Draft      bool `json:"draft,omitempty"`       // it is being made, and gives no forces
	Number     int  `json:"number,omitempty"`      // among its instrument's kept ones, from 0
	ReplacedBy int  `json:"replaced_by,omitempty"` // the later one that was applied to its cuts; 0 if none
}

// Point is a known load on one axis and the readings under it. A point taken
// from the rig has every channel's reading; a typed one has only its own.
type Point struct {
	Load     float64 `json:"load"` // N or N·m
	Readings Values  `json:"readings"`
}

// Curve fits an axis's calibration graph.
func (c *Calibration) Curve(axis Component) (calibration.Curve, error) {
	var points []calibration.Point
	for _, p := range c.Points[axis] {
		if reading, typed := p.Readings[axis]; typed {
			points = append(points, calibration.Point{Load: p.Load, Reading: reading})
		}
	}
	curve, err := calibration.FitCurve(points)
	switch {
	case errors.Is(err, calibration.ErrNoResponse):
		return curve, i18n.Errorf("the reading of %s does not follow the load; check the wiring and the input", axis)
	case err != nil:
		return curve, i18n.Errorf("a calibration graph needs at least two different loads")
	}
	return curve, nil
}

// Sensitivity returns the reading on a channel for a unit load on an axis, if
// the calibration shows it.
func (c *Calibration) Sensitivity(channel, axis Component) (float64, bool) {
	own, calibrated := c.ownSensitivity(axis)
	if !calibrated || channel == axis {
		return own, calibrated
	}
	return c.crossSensitivity(channel, axis)
}

// ownSensitivity returns an axis's reading for a unit load on it. A nil calibration has none.
func (c *Calibration) ownSensitivity(axis Component) (float64, bool) {
	if c == nil {
		return 0, false
	}
	if certified, ok := c.Certified[axis]; ok {
		return certified, certified != 0
	}
	curve, err := c.Curve(axis)
	return curve.Sensitivity, err == nil
}

// crossSensitivity is Sensitivity for the other channels of a calibrated axis.
// A certificate says nothing of them, so they keep their share of the axis's own
// reading: the certificate then changes that axis's force and no other.
func (c *Calibration) crossSensitivity(channel, axis Component) (float64, bool) {
	scale := 1.0
	if certified, ok := c.Certified[axis]; ok {
		curve, err := c.Curve(axis)
		if err != nil || !c.KeepsCrossTalk {
			return 0, false
		}
		scale = certified / curve.Sensitivity
	}

	var loads, readings []float64
	for _, p := range c.Points[axis] {
		if reading, ok := p.Readings[channel]; ok {
			loads = append(loads, p.Load)
			readings = append(readings, reading)
		}
	}
	slope, known := calibration.Slope(loads, readings)
	return scale * slope, known
}

// HasCrossTalk reports whether it is known what a load on an axis shows on any other channel.
func (c *Calibration) HasCrossTalk(axis Component) bool {
	return slices.ContainsFunc(Components, func(channel Component) bool {
		_, known := c.Sensitivity(channel, axis)
		return known && channel != axis
	})
}

// CrossTalk returns the false load that a channel shows for a unit load on
// another axis.
func (c *Calibration) CrossTalk(channel, axis Component) (float64, bool) {
	cross, known := c.Sensitivity(channel, axis)
	own, calibrated := c.ownSensitivity(channel)
	return cross / own, known && calibrated
}

// Converter gives each calibrated component's force as a sum of weights times
// the readings: [component][channel].
type Converter map[Component]Values

// Converter returns the conversion for readings of the given channels, with
// the cross-talk among them compensated. A nil calibration converts nothing.
func (c *Calibration) Converter(channels []Component) Converter {
	var axes []Component
	var own []float64
	for _, axis := range channels {
		if sensitivity, calibrated := c.ownSensitivity(axis); calibrated {
			axes = append(axes, axis)
			own = append(own, sensitivity)
		}
	}

	matrix := make([][]float64, len(axes))
	for i, channel := range axes {
		matrix[i] = make([]float64, len(axes))
		for j, axis := range axes {
			if i == j {
				matrix[i][j] = own[j]
			} else if cross, known := c.crossSensitivity(channel, axis); known {
				matrix[i][j] = cross
			}
		}
	}
	inverse, err := calibration.Compensation(matrix)
	if err != nil {
		return nil
	}

	converter := Converter{}
	for i, axis := range axes {
		converter[axis] = Values{}
		for j, channel := range axes {
			converter[axis][channel] = inverse[i][j]
		}
	}
	return converter
}

// Converter returns the conversion for an instrument's next readings. With no
// instrument, the readings are forces already.
func (d *Data) Converter(instrument string, channels []Component) Converter {
	if instrument != "" {
		return d.Calibration(instrument).Converter(channels)
	}
	same := Converter{}
	for _, c := range channels {
		same[c] = Values{c: 1}
	}
	return same
}

// Apply returns the forces for readings less their zeros. A component with no
// calibration is absent.
func (v Converter) Apply(readings Values) Values {
	forces := Values{}
	for axis, weights := range v {
		for _, channel := range Components { // in a fixed order, so that the sum rounds the same way each time
			forces[axis] += weights[channel] * readings[channel]
		}
	}
	return forces
}

// Components returns the components that have a value, in order.
func (v Values) Components() []Component {
	return slices.DeleteFunc(slices.Clone(Components), func(c Component) bool {
		_, ok := v[c]
		return !ok
	})
}

// UnitName translates the unit of a reading, if it is one the program knows.
func UnitName(unit string) string {
	switch unit {
	case "mV":
		return i18n.T("mV")
	case "V":
		return i18n.T("V")
	case "mm":
		return i18n.T("mm")
	case "N":
		return i18n.T("N")
	case "N·m":
		return i18n.T("N·m")
	case "", "code":
		return i18n.T("units")
	}
	return unit
}

// SetPoints replaces an axis's points. They take the place of its certificate.
func (c *Calibration) SetPoints(axis Component, points []Point) {
	if c.Points == nil {
		c.Points = map[Component][]Point{}
	}
	c.Points[axis] = points
	delete(c.Certified, axis)
}
