package force

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Speed returns the cutting speed V = π·D·n/1000 in m/min, for the work's
// diameter D in mm and n in rev/min.
func Speed(diameter, rpm float64) float64 { return math.Pi * diameter * rpm / 1000 }

// Torque returns M = Pz·D/2000 in N·m, for Pz in N and the diameter D in mm.
func Torque(tangential, diameter float64) float64 { return tangential * diameter / 2000 }

// Correction returns the factor K of another tool: the mean force of its run
// over the base tool's at the same levels. Where the base tool made no run at
// those levels its law stands in, and measured is false.
func (l Law) Correction(base []Run, other Run) (k float64, measured bool) {
	var means []float64
	for _, r := range base {
		if slices.Equal(r.Levels, other.Levels) {
			means = append(means, r.Mean())
		}
	}
	if len(means) == 0 {
		return other.Mean() / l.At(other.Levels), false
	}
	return other.Mean() / stat.Mean(means, nil), true
}

// Section returns the cut's thickness a = S·sin φ and width b = t/sin φ in mm,
// for the depth t, the feed S and the plan angle φ in degrees.
func Section(depth, feed, planAngle float64) (thickness, width float64) {
	sin := math.Sin(planAngle * math.Pi / 180)
	return feed * sin, depth / sin
}

// Resultant returns the root of the sum of the components' squares.
func Resultant(components ...float64) float64 { return floats.Norm(components, 2) }

// Power returns N = Pz·V/60 in W, for Pz in N and V in m/min.
func Power(tangential, speed float64) float64 { return tangential * speed / 60 }

// FromPower returns Pz = 60·η·N/V in N, for the power N that the drive takes,
// in W, its efficiency η, and V in m/min.
func FromPower(power, efficiency, speed float64) float64 { return 60 * efficiency * power / speed }

// Normal returns the normal force by theory, σ0·t·S·k^m in N, for the yield
// stress in compression σ0 in MPa, the chip compression k and the polytropic exponent m.
func Normal(yield, depth, feed, compression, polytropic float64) float64 {
	return yield * depth * feed * math.Pow(compression, polytropic)
}

// Kienzle is Kienzle's form of the law, Pz = kc1.1·b·a^(1 − mc).
type Kienzle struct {
	Specific float64 // kc1.1, N/mm²
	Exponent float64 // mc
}

// FitKienzle fits lg(Pz/b) on lg a. Each run's levels are t and S.
func FitKienzle(runs []Run, planAngle float64) (Kienzle, error) {
	perWidth := make([]Run, len(runs))
	for i, r := range runs {
		if len(r.Levels) != 2 || len(r.Cuts) == 0 {
			return Kienzle{}, ErrNotPositive
		}
		thickness, width := Section(r.Levels[0], r.Levels[1], planAngle)
		perWidth[i] = Run{Levels: []float64{thickness}, Cuts: []float64{r.Mean() / width}}
	}
	fit, err := FitLog(perWidth)
	if err != nil {
		return Kienzle{}, err
	}
	return Kienzle{Specific: fit.C, Exponent: 1 - fit.Exponents[0]}, nil
}
