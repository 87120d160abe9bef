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
	if err := m.check(); err != nil {
		return r, err
	}

	r.RPM = 1000 * m.Tooth.Speed / (math.Pi * m.Diameter)
	r.Tooth = m.Tooth
	r.Tooth.Thickness = m.MeanThickness()
	r.Tooth.Width = m.Depth / math.Sin(m.PlanAngle*numeric.Degree)
	r.Steady, err = r.Tooth.Steady()
	if err != nil {
		return r, err
	}

	period := 60 / r.RPM
	cuttingShare := m.Arc() / (2 * math.Pi)
	contact := r.Steady.Contact
	r.Cycle = Cycle{
		CutTime:     period * cuttingShare,
		IdleTime:    period * (1 - cuttingShare),
		Aspect:      r.Tooth.Width / (2 * contact),
		FourierRate: m.ToolDiffusivity / (contact * contact),
	}
	r.Settled, r.Share, err = r.Cycle.Settle()
	r.Temperature = r.Steady.Mean * r.Share
	return r, err
}

func (m Milling) check() error {
	return errors.Join(
		numeric.Positive("diameter", m.Diameter),
		numeric.Positive("width of cut", m.WidthOfCut),
		numeric.Within("width of cut", m.WidthOfCut, 0, m.Diameter),
		numeric.Positive("depth", m.Depth),
		numeric.Positive("feed", m.Feed),
		numeric.Within("plan angle", m.PlanAngle, 1, 179),
		numeric.Positive("tool diffusivity", m.ToolDiffusivity),
	)
}
