package calc

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/integrate"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/force"
	"cutlab/models/vibration"
)

// usualFeedExponent is the handbook's y of Pz, for a study with no law of its own.
const usualFeedExponent = 0.75

type vibrationCase struct {
	*Case
	vibration.Cut
	depth, margin, frequency, amplitude, roughness float64

	motion vibration.Motion // as it is set, which may not be the least that breaks the chip
	force  func(thickness float64) float64
	unit   string // of force; empty if it is relative to plain turning
}

func vibrationTurning() Calculator {
	return Calculator{Key: "vibration", Topic: Vibration, Title: i18n.T("Turning with an asymmetric vibration of the tool"),
		Caveat: i18n.T("After Sheleg, Molochko and Danilchyk. The machine is taken as rigid; a real one needs 5 to 50 %% more amplitude. Roughness and wear are the published figures for steels 45 and ШХ15."),
		declare: func(k *Case) {
			v, setup := &vibrationCase{Case: k}, k.Lab.Data.Setup
			k.Inputs = []*Input{
				number(&v.Diameter, "diameter", i18n.T("diameter"), "d", mm(), 60).usual(10, 300).required().from(func() float64 { return given(setup.Diameter) }).under(i18n.T("The cut")),
				number(&v.RPM, "rpm", i18n.T("spindle speed"), "n", i18n.T("rev/min"), 600).usual(50, 2000).required().from(func() float64 { return given(setup.RPM) }),
				number(&v.Feed, "feed", study.Feed.Name(), "S", study.Feed.Unit(), 0.15).usual(0.05, 0.5).required(),
				number(&v.depth, "depth", study.Depth.Name(), "t", mm(), 1.5).usual(0.5, 5),
				number(&v.ChipLength, "chip-length", i18n.T("wanted chip length"), "l", mm(), 40).within(0.1, huge).usual(10, 200).required().under(i18n.T("The chip")),
				compressionInput(&v.Compression, "K").required().from(func() float64 {
					return k.Lab.compression(study.Levels{study.Speed: force.Speed(v.Diameter, v.RPM), study.Feed: v.Feed})
				}),
				number(&v.roughness, "roughness", i18n.T("roughness allowed, if any"), "Ra", microns(), none),
				number(&v.Asymmetry, "asymmetry", i18n.T("asymmetry"), "ξ", "", 0.25).within(0.01, 100).usual(0.25, 4).under(i18n.T("The vibration")),
				number(&v.margin, "margin", i18n.T("amplitude over the least"), "", "%", 0).within(0, 500).usual(0, 100),
				number(&v.frequency, "try-frequency", i18n.T("try another frequency"), "", i18n.T("Hz"), none),
				number(&v.amplitude, "try-amplitude", i18n.T("try another amplitude"), "", mm(), none).orZero(),
			}
			k.solve = v.solve
		}}
}

func (v *vibrationCase) solve() error {
	s, err := v.Setting()
	if err != nil {
		return err
	}
	speed, hertz := force.Speed(v.Diameter, v.RPM), i18n.T("Hz")
	v.add("frequency", i18n.T("frequency"), "f", s.Frequency, hertz).Group = i18n.T("To break the chip")
	v.add("amplitude", i18n.T("least amplitude"), "A = S/2", s.Amplitude, mm())
	v.add("cycles", i18n.T("whole cycles in a revolution"), "z", s.Cycles, "")
	v.add("ratio", i18n.T("cycles in a revolution"), "f/n", s.Ratio, "")
	v.add("advance", i18n.T("advance"), "a", s.Advance, i18n.T("rev"))
	v.add("retreat", i18n.T("retreat"), "b", s.Retreat, i18n.T("rev"))
	v.add("chip_length", i18n.T("chip length obtained"), "l", s.ChipLength, mm())
	v.add("max_thickness", i18n.T("greatest distance between passes"), "", s.MaxThickness, mm())
	v.add("speed", study.Speed.Name(), "v", speed, study.Speed.Unit())
	v.motion = s.Motion
	if v.motion.Amplitude *= 1 + v.margin/100; known(v.amplitude) {
		v.motion.Amplitude = v.amplitude
	}
	if known(v.frequency) {
		v.motion.Ratio = 60 * v.frequency / v.RPM
	}
	if v.motion.Amplitude > 50*v.Feed {
		return v.Input("try-amplitude").refuse(i18n.Errorf("the amplitude is over 50 times the feed"))
	}
	if s.ChipLength < 30 || s.ChipLength > 150 {
		v.warn(i18n.T("The chip will be %s long; 30 to 150 mm is the easiest to remove.", amount(s.ChipLength, mm())))
	}
	set := []string{amount(v.motion.Ratio*v.RPM/60, hertz), amount(v.motion.Amplitude, mm())}
	switch least := v.motion.LeastAmplitude(); {
	case v.motion.Breaks():
		v.Verdict = i18n.T("At %s and an amplitude of %s the chip breaks into pieces about %s long.", set[0], set[1], amount(s.ChipLength*s.Ratio/v.motion.Ratio, mm()))
	case known(least):
		v.Verdict = i18n.T("At %s and an amplitude of %s the chip does not break: this frequency needs %s.", set[0], set[1], amount(least, mm()))
	default:
		v.Verdict = i18n.T("At %s the chip does not break at any amplitude: all passes run side by side.", set[0])
	}
	v.Adverse = !v.motion.Breaks()
	v.simulate(speed)
	v.published(speed)
	v.view(i18n.T("Passes"), v.passes)
	v.Views = append(v.Views, View{Name: i18n.T("Where it breaks"), Graphs: v.breaking, Apart: true}, View{Name: i18n.T("Roughness and wear"), Apart: true, Graphs: v.roughnessGraph, Tables: []Table{publishedWear()}})
	v.Actions = []Action{{Label: i18n.T("Export the motion"), Export: v.writeMotion}}
	return nil
}

// simulate follows the thickness and the force through one cycle.
func (v *vibrationCase) simulate(speed float64) {
	v.force = func(a float64) float64 { return math.Pow(a/v.Feed, usualFeedExponent) }
	if law := v.Lab.predictor(study.Pz); law != nil {
		v.unit, v.Simulated = newtons(), v.Lab.Data.Simulated()
		v.force = func(a float64) float64 {
			if a < tiny*tiny {
				return 0
			}
			return law(study.Levels{study.Depth: v.depth, study.Feed: a, study.Speed: speed})
		}
		v.warnOutsideLaw(study.Levels{study.Depth: v.depth, study.Feed: v.Feed})
	}
	times := v.motion.Cycle(200)
	var thickness, forces []float64
	for _, at := range times {
		thickness, forces = append(thickness, v.motion.Thickness(at)), append(forces, v.force(v.motion.Thickness(at)))
	}
	plain := v.force(v.Feed)
	v.add("simulated.least_thickness", i18n.T("least thickness"), "", math.Round(slices.Min(thickness)*1e12)/1e12, mm()).Group = i18n.T("The simulated passes")
	v.add("simulated.max_thickness", i18n.T("greatest thickness"), "", slices.Max(thickness), mm())
	if v.unit != "" {
		v.add("simulated.plain_force", i18n.T("force in plain turning"), "P_{z}", plain, v.unit)
	}
	v.add("simulated.peak_ratio", i18n.T("peak force over plain turning's"), "", slices.Max(forces)/plain, "")
	v.add("", i18n.T("the same, as published"), "", none, "").Words = i18n.Local("1.35") + "…" + i18n.Local("1.75")
	v.add("simulated.mean_ratio", i18n.T("mean force over plain turning's"), "", integrate.Trapezoidal(times, forces)*v.motion.Ratio/plain, "")
}

func (v *vibrationCase) published(speed float64) {
	fit := i18n.T("the published fits of Ra")
	v.outside("S", v.Feed, 0.075, 0.3, fit)
	v.outside("t", v.depth, 1, 3, fit)
	v.outside("v", speed, 40, 180, fit)
	v.outside("ξ", v.Asymmetry, 0.25, 4, fit)
	byAsymmetry := vibration.RoughnessByAsymmetry(v.Asymmetry)
	if byAsymmetry <= 0 {
		byAsymmetry = none
	}
	v.add("roughness.by_cut", i18n.T("this cut, if ξ = 1/4"), "Ra", vibration.RoughnessByCut(v.Feed, v.depth, speed), microns()).Group = i18n.T("Published roughness: two separate fits")
	v.add("roughness.by_asymmetry", i18n.T("this ξ, if S 0.15, t 1.5, v 70"), "Ra", byAsymmetry, microns())
	switch {
	case !known(v.roughness):
	case v.roughness < 5:
		v.Verdict += " " + i18n.T("For Ra under 5 µm, take ξ = 1/4.")
	case v.roughness <= 6.3:
		v.Verdict += " " + i18n.T("For Ra up to 6.3 µm, take ξ = 1/3.")
	default:
		v.Verdict += " " + i18n.T("For rough work take ξ = 4, which wears the tool least.")
	}
}

func publishedWear() Table {
	return Table{Caption: i18n.T("Published wear (ШХ15, v 96, S 0.15, t 1.5) and the choice of ξ"), Words: 2, Head: []string{"ξ", i18n.T("take it for"), i18n.T("relative wear, µm")}, Rows: [][]string{
		{"1/4", i18n.T("Ra under 5 µm"), i18n.Number(8.3)}, {"1/3", i18n.T("Ra up to 6.3 µm"), "—"}, {"1", "", i18n.Number(8.5)},
		{"4", i18n.T("rougher work, where wear matters most"), i18n.Fixed(8, 1)}, {i18n.T("plain turning"), "", i18n.Number(9.6)}}}
}

// writeMotion writes one cycle, with the exact moments at which the tool turns round.
func (v *vibrationCase) writeMotion(w io.Writer) error {
	rows := [][]string{{"time (s)", "angle (deg)", "offset (mm)", "position (mm)", "thickness (mm)"}}
	for _, at := range v.motion.Cycle(200) {
		var row []string
		for _, value := range []float64{60 * at / v.RPM, 360 * at, v.motion.Offset(at), v.motion.Position(at), v.motion.Thickness(at)} {
			row = append(row, strconv.FormatFloat(math.Round(value*1e12)/1e12+0, 'f', -1, 64))
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}
