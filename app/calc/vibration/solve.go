package vibration

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/integrate"

	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/vibration"
)

const (
	secondsPerMinute = 60
	degreesPerTurn   = 360

	// The source's range of chips that are easiest to remove, in mm.
	shortestEasyChip = 30
	longestEasyChip  = 150

	// mostFeedsInAmplitude bounds the simulation, which looks back over every pass that the amplitude reaches.
	mostFeedsInAmplitude = 50

	// cycleSteps is the number of steps in a simulated or exported cycle.
	cycleSteps = 200
)

func (t *turningCase) solve() error {
	setting, err := t.cut.Setting()
	if err != nil {
		return err
	}
	t.addSetting(setting)

	t.motion = t.motionAsSet(setting.Motion)
	if t.motion.Amplitude > mostFeedsInAmplitude*t.cut.Feed {
		return t.Refuse("try-amplitude", i18n.Errorf("the amplitude is over 50 times the feed"))
	}
	if setting.ChipLength < shortestEasyChip || setting.ChipLength > longestEasyChip {
		t.Warn(i18n.T("The chip will be %s long; 30 to 150 mm is the easiest to remove.",
			calc.Amount(setting.ChipLength, unit.MM())))
	}
	t.Verdict = t.verdict(setting)
	t.Adverse = !t.motion.Breaks()

	t.chooseForceLaw()
	t.addSimulation()
	t.addPublished()

	t.Views = []calc.View{
		{
			Name:   i18n.T("Passes"),
			Graphs: t.drawPasses,
		},
		{
			Name:        i18n.T("Where it breaks"),
			Graphs:      t.drawBreaking,
			Independent: true,
		},
		{
			Name:        i18n.T("Roughness and wear"),
			Graphs:      t.drawRoughness,
			Tables:      []calc.Table{publishedWear()},
			Independent: true,
		},
	}

	t.Export = t.writeMotion
	label := i18n.T("Export the motion")
	t.Offers = []calc.Button{{
		Label: label,
		Press: func(w calc.Window) { w.ExportCSV(label, t.Title, t.writeMotion) },
	}}
	return nil
}

func (t *turningCase) addSetting(s model.Setting) {
	t.Group(i18n.T("To break the chip"))
	t.Add("frequency", i18n.T("frequency"), "f", s.Frequency, unit.Hertz())
	t.Add("amplitude", i18n.T("least amplitude"), "A = S/2", s.Amplitude, unit.MM())
	t.Add("cycles", i18n.T("whole cycles in a revolution"), "z", s.Cycles, "")
	t.Add("ratio", i18n.T("cycles in a revolution"), "f/n", s.Ratio, "")
	t.Add("advance", i18n.T("advance"), "a", s.Advance, i18n.T("rev"))
	t.Add("retreat", i18n.T("retreat"), "b", s.Retreat, i18n.T("rev"))
	t.Add("chip_length", i18n.T("chip length obtained"), "l", s.ChipLength, unit.MM())
	t.Add("max_thickness", i18n.T("greatest distance between passes"), "", s.MaxThickness, unit.MM())
	t.Add("speed", study.Speed.Name(), "v", t.speed(), study.Speed.Unit())
}

// motionAsSet gives the least motion that breaks the chip its margin, or what the user tries in its place.
func (t *turningCase) motionAsSet(least model.Motion) model.Motion {
	motion := least
	motion.Amplitude *= 1 + t.margin/100
	if calc.Known(t.triedAmplitude) {
		motion.Amplitude = t.triedAmplitude
	}
	if calc.Known(t.triedFrequency) {
		motion.Ratio = secondsPerMinute * t.triedFrequency / t.cut.RPM
	}
	return motion
}

func (t *turningCase) verdict(setting model.Setting) string {
	frequency := calc.Amount(t.motion.Ratio*t.cut.RPM/secondsPerMinute, unit.Hertz())
	amplitude := calc.Amount(t.motion.Amplitude, unit.MM())
	if t.motion.Breaks() {
		length := setting.ChipLength * setting.Ratio / t.motion.Ratio
		return i18n.T("At %s and an amplitude of %s the chip breaks into pieces about %s long.",
			frequency, amplitude, calc.Amount(length, unit.MM()))
	}
	if least := t.motion.LeastAmplitude(); calc.Known(least) {
		return i18n.T("At %s and an amplitude of %s the chip does not break: this frequency needs %s.",
			frequency, amplitude, calc.Amount(least, unit.MM()))
	}
	return i18n.T("At %s the chip does not break at any amplitude: all passes run side by side.", frequency)
}

// chooseForceLaw takes the study's law of Pz, with the thickness for its feed.
// With no law, the force is relative to plain turning's.
func (t *turningCase) chooseForceLaw() {
	law := t.Lab.Predictor(study.Pz)
	if law == nil {
		t.force = func(thickness float64) float64 {
			return math.Pow(thickness/t.cut.Feed, calc.HandbookFeedExponent)
		}
		return
	}

	t.force = func(thickness float64) float64 {
		if thickness < calc.Negligible {
			return 0
		}
		return law(study.Levels{study.Depth: t.depth, study.Feed: thickness, study.Speed: t.speed()})
	}
	t.forceUnit = unit.Newtons()
	t.Simulated = t.Lab.Data.Simulated()
	t.WarnOutsideLaw(study.Levels{study.Depth: t.depth, study.Feed: t.cut.Feed})
}

// addSimulation follows the thickness and the force through one cycle.
func (t *turningCase) addSimulation() {
	moments := t.motion.Cycle(cycleSteps)
	var thicknesses, forces []float64
	for _, turns := range moments {
		thickness := t.motion.Thickness(turns)
		thicknesses = append(thicknesses, thickness)
		forces = append(forces, t.force(thickness))
	}
	plainForce := t.force(t.cut.Feed)
	meanForce := integrate.Trapezoidal(moments, forces) * t.motion.Ratio
	thinnest := withoutNoise(slices.Min(thicknesses))

	t.Group(i18n.T("The simulated passes"))
	t.Add("simulated.least_thickness", i18n.T("least thickness"), "", thinnest, unit.MM())
	t.Add("simulated.max_thickness", i18n.T("greatest thickness"), "", slices.Max(thicknesses), unit.MM())
	if t.forceUnit != "" {
		t.Add("simulated.plain_force", i18n.T("force in plain turning"), "P_{z}", plainForce, t.forceUnit)
	}
	t.Add("simulated.peak_ratio", i18n.T("peak force over plain turning's"), "", slices.Max(forces)/plainForce, "")
	t.AddQuantity(publishedPeakRatio())
	t.Add("simulated.mean_ratio", i18n.T("mean force over plain turning's"), "", meanForce/plainForce, "")
}

// withoutNoise rounds a value to 12 decimals, so that a computed zero is 0.
func withoutNoise(v float64) float64 { return math.Round(v*1e12) / 1e12 }

// writeMotion writes one cycle as CSV, with the exact moments at which the tool turns round.
func (t *turningCase) writeMotion(w io.Writer) error {
	cell := func(v float64) string {
		return strconv.FormatFloat(withoutNoise(v)+0, 'f', -1, 64) // adding 0 turns −0 into 0
	}
	rows := [][]string{{"time (s)", "angle (deg)", "offset (mm)", "position (mm)", "thickness (mm)"}}
	for _, turns := range t.motion.Cycle(cycleSteps) {
		rows = append(rows, []string{
			cell(secondsPerMinute * turns / t.cut.RPM),
			cell(degreesPerTurn * turns),
			cell(t.motion.Offset(turns)),
			cell(t.motion.Position(turns)),
			cell(t.motion.Thickness(turns)),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
