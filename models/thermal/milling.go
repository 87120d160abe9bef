package thermal

import (
	"errors"
	"math"

	"cutlab/models/internal/numeric"
)

// Milling is a face mill, centred on the work.
type Milling struct {
	Diameter, WidthOfCut float64 // D and B, mm
	Depth, Feed          float64 // t in mm, and sz in mm a tooth
	PlanAngle            float64 // φ, degrees
	ToolDiffusivity      float64 // ωt, mm²/s
	// Tooth is one tooth's cut. Its Thickness and Width are ignored: they follow from the above.
	Tooth Cut
}

// Milled is the state of a mill's tooth once its cycles have settled.
type Milled struct {
	RPM         float64
	Tooth       Cut // with the mean thickness over the arc
	Steady      Steady
	Cycle       Cycle
	Settled     float64 // x, s
	Share       float64 // the mean time function
	Temperature float64 // the steady mean times Share
}

// Arc returns the angle through which a tooth cuts, 2·asin(B/D), in radians.
func (m Milling) Arc() float64 { return 2 * math.Asin(m.WidthOfCut/m.Diameter) }

// Thickness returns a = sz·sin φ·sin θ in mm at a share of the arc, where θ starts at acos(B/D).
func (m Milling) Thickness(share float64) float64 {
	return m.Feed * math.Sin(m.PlanAngle*numeric.Degree) * math.Cos((share-0.5)*m.Arc())
}

// MeanThickness returns the mean of Thickness over the arc.
func (m Milling) MeanThickness() float64 {
	return m.Thickness(0.5) * 2 * m.WidthOfCut / m.Diameter / m.Arc()
}

// Solve finds the steady temperature of a continuous cut of the mean thickness,
// and scales it by the mean time function of the interrupted one.
func (m Milling) Solve() (r Milled, err error) {
	if err := errors.Join(numeric.Positive("diameter", m.Diameter), numeric.Positive("width of cut", m.WidthOfCut), numeric.Within("width of cut", m.WidthOfCut, 0, m.Diameter),
		numeric.Positive("depth", m.Depth), numeric.Positive("feed", m.Feed), numeric.Within("plan angle", m.PlanAngle, 1, 179), numeric.Positive("tool diffusivity", m.ToolDiffusivity)); err != nil {
		return r, err
	}
	r.RPM, r.Tooth = 1000*m.Tooth.Speed/(math.Pi*m.Diameter), m.Tooth
	r.Tooth.Thickness, r.Tooth.Width = m.MeanThickness(), m.Depth/math.Sin(m.PlanAngle*numeric.Degree)
	if r.Steady, err = r.Tooth.Steady(); err != nil {
		return r, err
	}
	period, cutting, l := 60/r.RPM, m.Arc()/(2*math.Pi), r.Steady.Contact
	r.Cycle = Cycle{CutTime: period * cutting, IdleTime: period * (1 - cutting), Aspect: r.Tooth.Width / (2 * l), FourierRate: m.ToolDiffusivity / (l * l)}
	r.Settled, r.Share, err = r.Cycle.Settle()
	r.Temperature = r.Steady.Mean * r.Share
	return r, err
}
