package trace

import "math"

// Range is the lowest and the highest of some readings.
type Range struct{ Low, High float32 }

// NoRange is the range of no readings.
var NoRange = Range{Low: math.MaxFloat32, High: -math.MaxFloat32}

// Empty reports whether the range holds no reading.
func (r Range) Empty() bool { return r.Low > r.High }

// Join widens the range to hold another.
func (r *Range) Join(other Range) {
	if other.Low < r.Low {
		r.Low = other.Low
	}
	if other.High > r.High {
		r.High = other.High
	}
}

// Include widens the range to hold a reading. A NaN leaves it as it is.
func (r *Range) Include(reading float64) {
	r.Join(Range{Low: float32(reading), High: float32(reading)})
}
