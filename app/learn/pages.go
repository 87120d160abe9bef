package learn

import (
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

// Pages returns the lessons.
func Pages() []Page {
	return []Page{
		cuttingForcePage(), effectsPage(), mechanicalPage(), electricalPage(), calibrationPage(), safetyPage(),
	}
}

// add writes a paragraph under a heading.
func (p *Page) add(heading, text string) {
	p.Text = append(p.Text, document.Heading{Level: 2, Text: heading}, document.Paragraph{Text: text})
}

func cuttingForcePage() Page {
	page := Page{
		Title:   i18n.T("The cutting force"),
		Figures: []figure.Figure{figure.Wedge{}, figure.Tool{}},
	}
	page.add(i18n.T("Where it comes from"),
		i18n.T("The wedge shears a layer of metal into a chip. The chip presses and rubs on the rake "+
			"face; the cut surface springs back, and presses and rubs on the flank. The cutting force is the "+
			"sum of the forces on both faces."))
	page.add(i18n.T("Why three components"),
		i18n.T("The sum changes direction from cut to cut, so it is measured along three fixed axes. "+
			"Pz, along the cutting speed, sets the torque and the power. Py, along the shank, pushes the "+
			"work away and spoils its size. Px, against the feed, loads the feed drive."))
	page.add(i18n.T("What changes it"),
		i18n.T("Depth widens the chip, and the force grows almost in proportion. Feed thickens it; a "+
			"thick chip is deformed less for its volume, so the force grows more slowly. A greater rake "+
			"angle lowers the force. A greater plan angle moves force from Py to Px."))
	return page
}

func mechanicalPage() Page {
	page := Page{
		Title:   i18n.T("Mechanical and hydraulic"),
		Figures: []figure.Figure{figure.Mechanical, figure.Hydraulic},
	}
	page.add(i18n.T("Mechanical dynamometers"),
		i18n.T("The force bends a spring, and a dial gauge shows how far. They are simple and need no "+
			"power, but the tool must move visibly, and their mass hides quick changes."))
	page.add(i18n.T("Hydraulic dynamometers"),
		i18n.T("The tool presses a piston or a membrane, and a manometer shows the pressure of the oil: "+
			"the force over the piston's area. They take great forces, but friction and the slow flow of oil "+
			"make them sluggish and blind to small ones."))
	return page
}

func electricalPage() Page {
	page := Page{
		Title:   i18n.T("Electrical, and the UDM"),
		Figures: []figure.Figure{figure.StrainGauge, figure.UDM},
	}
	page.add(i18n.T("Electrical dynamometers"),
		i18n.T("A tiny deflection changes something electrical: a gauge's resistance, a coil's "+
			"inductance, a capacitor's gap, or the charge on a quartz crystal. The dynamometer can therefore "+
			"be stiff, and follow quick changes."))
	page.add(i18n.T("The bridge"),
		i18n.T("A strain gauge changes its resistance by far less than a percent, so it is wired into a "+
			"balanced bridge whose output is only the change. A second gauge, equally warm but not strained, "+
			"cancels the effect of temperature."))
	page.add(i18n.T("The UDM"),
		i18n.T("Its plate rests on 16 elastic supports with strain gauges. Each is stiff along its axis "+
			"and yields across it, so the upright ones feel Pz and the level ones Py, Px and torque. The "+
			"UDM-600 takes 6000 N vertically and 3000 N horizontally."))
	return page
}

func calibrationPage() Page {
	page := Page{
		Title:   i18n.T("Calibration"),
		Figures: []figure.Figure{exampleCalibrationGraph()},
	}
	page.add(i18n.T("Why"),
		i18n.T("A dynamometer gives millivolts, not newtons. Known loads and their readings make the "+
			"calibration graph, and a force is then read off it: across from the reading to the line, and "+
			"down."))
	page.add(i18n.T("How"),
		i18n.T("Load each axis in steps and unload it again, more than once. A bent line is "+
			"non-linearity; a gap between the way up and the way down is hysteresis; a reading on an axis "+
			"that was not loaded is cross-talk."))
	page.add(i18n.T("How well"),
		i18n.T("An error of 2–3 percent will do for sums of power and strength, and 1–1.5 percent for "+
			"research. The best rigs reach half a percent."))
	return page
}

func safetyPage() Page {
	page := Page{
		Title:   i18n.T("The lab, and safety"),
		Figures: []figure.Figure{stepsDiagram(), figure.Tool{}},
	}
	page.add(i18n.T("The steps"),
		i18n.T("1. Write down the machine, the dynamometer, the work and the tools.\n"+
			"2. Clamp the tool, warm the rig up for 15–20 minutes, zero it and calibrate it.\n"+
			"3. Cut the four series at one speed, three times a run, changing one factor in each.\n"+
			"4. Fit the laws, find the corrections K, and test adequacy.\n"+
			"5. Explain the results, and sign the report."))
	page.add(i18n.T("Safety"),
		i18n.T("Your workshop's rules and your instructor come first.\n"+
			"• Wear goggles; tie back hair and sleeves; no gloves near a turning spindle.\n"+
			"• Clamp the work and the tool, take the key out of the chuck, and close the guard.\n"+
			"• Stop the spindle before you measure, change a tool or shift gears.\n"+
			"• Clear chips with a hook or a brush, never by hand.\n"+
			"• Keep cables clear of the chuck, and stay within the dynamometer's limits.\n"+
			"• Know where the emergency stop is, and never leave the machine running."))
	return page
}

// exampleCalibrationGraph shows how a force is read off a made-up calibration with some hysteresis.
func exampleCalibrationGraph() figure.Graph {
	const (
		sensitivity = 0.0014 // mV/N
		hysteresis  = 0.12   // mV
		readOff     = 3.5    // mV
	)
	var points []study.Point
	add := func(load, offset float64) {
		points = append(points, study.Point{Load: load, Readings: study.Values{study.Pz: sensitivity*load + offset}})
	}
	for _, load := range []float64{0, 1000, 2000, 3000, 4000} {
		add(load, 0)
	}
	for _, load := range []float64{3000, 2000, 1000, 0} {
		add(load, hysteresis)
	}

	example := &study.Calibration{
		Unit:      "mV",
		Simulated: true,
		Points:    map[study.Component][]study.Point{study.Pz: points},
	}
	graph, _ := figure.Calibration(example, study.Pz)
	return figure.ReadOff(graph, example, study.Pz, readOff)
}

func stepsDiagram() figure.Chain {
	steps := []string{i18n.T("Plan"), i18n.T("Calibration"), i18n.T("Forces"), i18n.T("Fit"), i18n.T("Report")}
	unnamedArrows := make([]string, len(steps)-1)
	return figure.Chain{Links: steps, Signals: unnamedArrows}
}
