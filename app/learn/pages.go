package learn

import (
	"maps"
	"math"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Page is a short lesson: text beside its diagrams.
type Page struct {
	Title   string
	Text    []document.Block
	Figures []figure.Figure
}

// text sets pairs of a heading and its paragraph.
func text(pairs ...string) (blocks []document.Block) {
	for i := 0; i < len(pairs); i += 2 {
		blocks = append(blocks, document.Heading{Level: 2, Text: pairs[i]}, document.Paragraph{Text: pairs[i+1]})
	}
	return blocks
}

// Pages returns the lessons.
func Pages() []Page {
	example := &study.Calibration{Unit: "mV", Simulated: true, Points: map[study.Component][]study.Point{}}
	for i, load := range []float64{0, 1000, 2000, 3000, 4000, 3000, 2000, 1000, 0} {
		example.Points[study.Pz] = append(example.Points[study.Pz], study.Point{Load: load, Readings: study.Values{study.Pz: 0.0014*load + 0.12*float64(i/5)}})
	}
	graph, _ := figure.Calibration(example, study.Pz)
	return []Page{
		{i18n.T("The cutting force"), text(
			i18n.T("Where it comes from"), i18n.T("The wedge shears a layer of metal into a chip. The chip presses and rubs on the rake face; the cut surface springs back, and presses and rubs on the flank. The cutting force is the sum of the forces on both faces."),
			i18n.T("Why three components"), i18n.T("The sum changes direction from cut to cut, so it is measured along three fixed axes. Pz, along the cutting speed, sets the torque and the power. Py, along the shank, pushes the work away and spoils its size. Px, against the feed, loads the feed drive."),
			i18n.T("What changes it"), i18n.T("Depth widens the chip, and the force grows almost in proportion. Feed thickens it; a thick chip is deformed less for its volume, so the force grows more slowly. A greater rake angle lowers the force. A greater plan angle moves force from Py to Px.")),
			[]figure.Figure{figure.Wedge{}, figure.Tool{}}},
		{i18n.T("Mechanical and hydraulic"), text(
			i18n.T("Mechanical dynamometers"), i18n.T("The force bends a spring, and a dial gauge shows how far. They are simple and need no power, but the tool must move visibly, and their mass hides quick changes."),
			i18n.T("Hydraulic dynamometers"), i18n.T("The tool presses a piston or a membrane, and a manometer shows the pressure of the oil: the force over the piston's area. They take great forces, but friction and the slow flow of oil make them sluggish and blind to small ones.")),
			[]figure.Figure{figure.Mechanical, figure.Hydraulic}},
		{i18n.T("Electrical, and the UDM"), text(
			i18n.T("Electrical dynamometers"), i18n.T("A tiny deflection changes something electrical: a gauge's resistance, a coil's inductance, a capacitor's gap, or the charge on a quartz crystal. The dynamometer can therefore be stiff, and follow quick changes."),
			i18n.T("The bridge"), i18n.T("A strain gauge changes its resistance by far less than a percent, so it is wired into a balanced bridge whose output is only the change. A second gauge, equally warm but not strained, cancels the effect of temperature."),
			i18n.T("The UDM"), i18n.T("Its plate rests on 16 elastic supports with strain gauges. Each is stiff along its axis and yields across it, so the upright ones feel Pz and the level ones Py, Px and torque. The UDM-600 takes 6000 N vertically and 3000 N horizontally.")),
			[]figure.Figure{figure.StrainGauge, figure.UDM}},
		{i18n.T("Calibration"), text(
			i18n.T("Why"), i18n.T("A dynamometer gives millivolts, not newtons. Known loads and their readings make the calibration graph, and a force is then read off it: across from the reading to the line, and down."),
			i18n.T("How"), i18n.T("Load each axis in steps and unload it again, more than once. A bent line is non-linearity; a gap between the way up and the way down is hysteresis; a reading on an axis that was not loaded is cross-talk."),
			i18n.T("How well"), i18n.T("An error of 2–3 percent will do for sums of power and strength, and 1–1.5 percent for research. The best rigs reach half a percent.")),
			[]figure.Figure{figure.ReadOff(graph, example, study.Pz, 3.5)}},
		{i18n.T("The lab, and safety"), text(
			i18n.T("The steps"), i18n.T("1. Write down the machine, the dynamometer, the work and the tools.\n2. Clamp the tool, warm the rig up for 15–20 minutes, zero it and calibrate it.\n3. Cut the four series at one speed, three times a run, changing one factor in each.\n4. Fit the laws, find the corrections K, and test adequacy.\n5. Explain the results, and sign the report."),
			i18n.T("Safety"), i18n.T("Your workshop's rules and your instructor come first.\n• Wear goggles; tie back hair and sleeves; no gloves near a turning spindle.\n• Clamp the work and the tool, take the key out of the chuck, and close the guard.\n• Stop the spindle before you measure, change a tool or shift gears.\n• Clear chips with a hook or a brush, never by hand.\n• Keep cables clear of the chuck, and stay within the dynamometer's limits.\n• Know where the emergency stop is, and never leave the machine running.")),
			[]figure.Figure{figure.Chain{Links: []string{i18n.T("Plan"), i18n.T("Calibration"), i18n.T("Forces"), i18n.T("Fit"), i18n.T("Report")}, Signals: make([]string, 4)}, figure.Tool{}}},
	}
}

// Explorer gives the three forces for any t, S, γ and φ.
type Explorer struct {
	Own    bool // by the study's laws; otherwise by handbook-like ones
	Ranges map[study.Factor][2]float64
	fits   map[study.Component]*analysis.Fit
	fixed  study.Levels
}

// NewExplorer uses the study's laws, if it has them.
func NewExplorer(d *study.Data) Explorer {
	u := analysis.Use(d, analysis.Analyse(d, analysis.Options{}))
	e := Explorer{fixed: u.Levels, fits: map[study.Component]*analysis.Fit{},
		Ranges: map[study.Factor][2]float64{study.Depth: {0.5, 3}, study.Feed: {0.08, 0.5}, study.Rake: {-10, 20}, study.PlanAngle: {45, 90}}}
	for _, fit := range u.Fits {
		e.fits[fit.Component], e.Own = fit, e.Own || fit.Component != study.M
		for f := range e.Ranges {
			low, high, _ := fit.Range(f)
			e.Ranges[f] = [2]float64{low, high}
		}
	}
	maps.DeleteFunc(e.Ranges, func(_ study.Factor, r [2]float64) bool { return !(r[0] < r[1]) })
	return e
}

// Forces returns Pz, Py and Px, or those that the study has laws of.
func (e Explorer) Forces(chosen study.Levels) study.Values {
	levels, forces := study.UsualLevels(), study.Values{}
	maps.Copy(levels, e.fixed)
	maps.Copy(levels, chosen)
	if !e.Own { // the usual proportions 1 : 0.42 : 0.33, and the usual trends with the angles
		pz, turn := 1900*levels[study.Depth]*math.Pow(levels[study.Feed], 0.75)*(1-0.01*levels[study.Rake]), levels[study.PlanAngle]/45
		return study.Values{study.Pz: pz * math.Pow(turn, -0.15), study.Py: 0.42 * pz / turn, study.Px: 0.33 * pz * math.Pow(turn, 0.25)}
	}
	for _, c := range study.Components[:3] {
		if fit := e.fits[c]; fit != nil {
			forces[c] = fit.Predict(levels)
		}
	}
	return forces
}

// Diagram returns the tool with its forces, on a scale that holds the heaviest cut in range.
func (e Explorer) Diagram(chosen study.Levels) figure.Tool {
	heavy := study.Levels{}
	for f, r := range e.Ranges {
		if heavy[f] = r[1]; f.Angle() {
			heavy[f] = r[0]
		}
	}
	t := figure.Tool{Forces: e.Forces(chosen)}
	for c, p := range e.Forces(heavy) {
		t.Longest = max(t.Longest, p, t.Forces[c])
	}
	return t
}
