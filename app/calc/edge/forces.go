package edge

import (
	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

// The limits of the slip-line model.
const (
	roughnessesInChip = 2   // a cut no thicker than so many Ra only flattens the peaks
	inertiaSpeed      = 600 // m/min, from which the metal's inertia counts
	thickestChecked   = 1   // a/ρ, up to which the source checked the model
	steepestExit      = 45  // degrees; slip lines that reach the surface more steeply overstress it
)

func forces() calc.Calculator {
	return calc.Calculator{
		Key:   ForcesKey,
		Name:  i18n.T("Forces"),
		Title: i18n.T("Forces on a rounded edge"),
		Caveat: i18n.T("After Kryvoruchko (2002). The slip-line field is rebuilt from plasticity theory, " +
			"and has not been compared with measurements. " +
			"It misses one claim of the source: P(a) turns straight below a = ρ, not above. " +
			"A dead zone over the rake face, a steep exit and roughness are not covered."),
		Declare: declareForces,
	}
}

// forcesCase is the slip-line model of one cut. The model's states are in
// units of the radius ρ and the shear yield stress k.
type forcesCase struct {
	*calc.Case

	// The inputs.
	cut        model.Cut
	thickness  float64
	path       float64
	kept       float64
	entrySlope float64
	roughness  float64
	speed      float64

	steady   model.State
	state    model.State // after the path so far: a bulge, if that is too short for a chip
	thinnest float64     // aminP/ρ, below which the specific force is over twice a sharp tool's
}

func declareForces(k *calc.Case) {
	c := &forcesCase{Case: k}

	rake := rakeInput(&c.cut)
	rake.Own = func() float64 { return k.Lab.BaseAngle(study.Rake) }
	width := widthInput(&c.cut)
	width.Group = i18n.T("The cut")

	k.Inputs = []*calc.Input{
		radiusInput(&c.cut, k.Lab.Data),
		rake,
		frictionInput(&c.cut),
		width,
		{
			Key:     "thickness",
			Name:    i18n.T("thickness of cut"),
			Symbol:  "a",
			Unit:    unit.MM(),
			Value:   &c.thickness,
			Default: 0.04,
			Limits:  calc.Between(0, 1000),
			Usual:   calc.Between(0, 0.4),
			Microns: true,
		},
		{
			Key:     "shear-stress",
			Name:    i18n.T("shear yield stress"),
			Symbol:  "k",
			Unit:    unit.MPa(),
			Value:   &c.cut.ShearStress,
			Default: 600,
			Usual:   calc.Between(50, 1500),
			Own:     func() float64 { return k.Lab.Result(turning(nil), "shear_stress") },
		},
	}
	for _, in := range k.Inputs {
		in.Required = true
	}
	k.Inputs = append(k.Inputs, c.optionalInputs()...)
	k.Solve = c.solve
}

func (c *forcesCase) optionalInputs() []*calc.Input {
	return []*calc.Input{
		{
			Group:   i18n.T("Before the chip"),
			Key:     "path",
			Name:    i18n.T("path so far, to see the bulge"),
			Symbol:  "L",
			Unit:    unit.MM(),
			Value:   &c.path,
			Default: calc.None,
			Limits:  calc.NotNegative,
		},
		keptInput(&c.kept),
		{
			Key:     "entry-slope",
			Name:    i18n.T("slope of entry in a whole cut"),
			Symbol:  "δ",
			Unit:    unit.Degrees,
			Value:   &c.entrySlope,
			Default: 1,
			Limits:  calc.Between(0.01, 45),
			Usual:   calc.Between(0.1, 25),
		},
		{
			Group:   i18n.T("For the warnings, if known"),
			Key:     "roughness",
			Name:    i18n.T("work's roughness"),
			Symbol:  "Ra",
			Unit:    unit.Microns(),
			Value:   &c.roughness,
			Default: calc.None,
		},
		{
			Key:     "speed",
			Name:    study.Speed.Name(),
			Symbol:  "V",
			Unit:    study.Speed.Unit(),
			Value:   &c.speed,
			Default: calc.None,
		},
	}
}

func (c *forcesCase) solve() error {
	steady, err := c.cut.Steady(c.thickness)
	if err != nil {
		return c.noChip()
	}
	field, _ := model.NewField(c.cut.Rake, c.cut.Friction) // Steady has checked both
	residual, _ := c.cut.Steady(0)

	c.addSteadyForces(steady, field)
	c.warnOfTheCut()
	if c.cut.Radius == 0 {
		c.Verdict = i18n.T("A sharp tool has no ploughing force, no residual force and no least thickness.")
		return nil
	}

	c.steady = field.Chip(c.relativeThickness())
	c.addContact()
	c.addThinCuts(field, residual)
	c.addBulge()
	c.warnOfTheField()
	c.Adverse = c.relativeThickness() < c.thinnest
	c.Verdict = c.verdict(residual)

	c.AddView(i18n.T("Field"), c.drawField)
	c.AddView(i18n.T("Against thickness"), c.drawAgainstThickness)
	c.AddView(i18n.T("Stresses"), c.drawStresses)
	c.AddView(i18n.T("Whole cut"), c.drawWholeCut)
	return nil
}

// relativeThickness returns a/ρ.
func (c *forcesCase) relativeThickness() float64 { return c.thickness / c.cut.Radius }

// newtons turns a force of a state into N.
func (c *forcesCase) newtons(force float64) float64 {
	return c.cut.ShearStress * c.cut.Width * c.cut.Radius * force
}

func (c *forcesCase) noChip() error {
	rake := calc.WithUnit(i18n.Short(c.cut.Rake), unit.Degrees)
	return c.Refuse("rake", i18n.Errorf(
		"at a rake angle of %s and a friction factor of %s the shear angle is under %d°, "+
			"and no steady chip exists; raise the rake angle or lower the friction",
		rake, i18n.Number(c.cut.Friction), model.LeastShearAngle))
}

func (c *forcesCase) addSteadyForces(f model.Forces, field model.Field) {
	c.Group(i18n.T("Steady chip"))
	c.Add("Pz", study.Pz.Name(), "P_{z}", f.Pz, unit.Newtons())
	c.Add("Py", study.Py.Name(), "P_{y}", f.Py, unit.Newtons())
	c.Add("Qz", i18n.T("ploughing force"), "Q_{z}", f.Qz, unit.Newtons())
	c.Add("Qy", i18n.T("ploughing force"), "Q_{y}", f.Qy, unit.Newtons())
	c.Add("compression", i18n.T("chip compression"), "K_{a}", f.Compression, "")
	c.Add("shear_angle", i18n.T("shear angle of a sharp tool"), "Φ", field.ShearAngle(), unit.Degrees)
}

// addLength adds a length that is given in radii.
func (c *forcesCase) addLength(key, name, symbol string, radii float64) {
	c.AddMicrons(key, name, symbol, c.cut.Radius*radii)
}

func (c *forcesCase) addContact() {
	pressure, _ := c.steady.Stress(0)
	c.addLength("contact_length", i18n.T("length of contact"), "s_{B}", c.steady.Contact)
	c.Add("exit_angle", i18n.T("slip lines at the free surface"), "ψ_{C}", c.steady.ExitAngle(), unit.Degrees)
	c.Add("normal_stress", i18n.T("pressure under the edge"), "σ_{K}", pressure*c.cut.ShearStress, unit.MPa())
}

func (c *forcesCase) addThinCuts(field model.Field, residual model.Forces) {
	byForce, byCompression := field.Unprofitable()
	c.thinnest = byForce

	c.Group(i18n.T("Thin cuts"))
	c.addLength("min_thickness", i18n.T("specific force doubles below"), "a_{minP}", byForce)
	c.addLength("min_thickness_by_compression", i18n.T("compression doubles below"), "a_{minK}", byCompression)
	c.addLength("stagnation_height", i18n.T("stagnation point's height"), "h_{N}", field.Stagnation().Y)
	c.addLength("straight_from", i18n.T("P(a) is straight from"), "a_{K}", field.Straight())
	c.Add("residual.Pz", i18n.T("residual force"), "P_{z}", residual.Pz, unit.Newtons())
	c.Add("residual.Py", i18n.T("residual force"), "P_{y}", residual.Py, unit.Newtons())
}

// addBulge adds how the metal piles up at a constant thickness before the chip starts.
func (c *forcesCase) addBulge() {
	a := c.relativeThickness()
	keptThickness := c.kept * a
	sliding := c.cut.Radius * c.steady.Area / keptThickness

	c.Group(i18n.T("Before the chip"))
	c.Add("sliding", i18n.T("path before the chip starts"), "L", sliding, unit.MM())
	if !calc.Known(c.path) {
		c.state = c.steady
		return
	}
	piledArea := keptThickness * c.path / c.cut.Radius
	c.state = c.steady.Supplied(a, piledArea)
	c.Add("bulge.Pz", i18n.T("after the path so far"), "P_{z}", c.newtons(c.state.Pz), unit.Newtons())
	c.Add("bulge.Py", i18n.T("after the path so far"), "P_{y}", c.newtons(c.state.Py), unit.Newtons())
}

func (c *forcesCase) warnOfTheCut() {
	if calc.Known(c.roughness) && microns(c.thickness) <= roughnessesInChip*c.roughness {
		c.Warn(i18n.T("The cut is no thicker than twice the roughness, so no chip will form."))
	}
	if c.speed >= inertiaSpeed {
		c.Warn(i18n.T("From 10 m/s the metal's inertia counts, which the model leaves out."))
	}
}

func (c *forcesCase) warnOfTheField() {
	if c.relativeThickness() > thickestChecked {
		c.Warn(i18n.T("The cut is thicker than the edge's radius; the source checked the model only up to a = ρ."))
	}
	if c.steady.ExitAngle() > steepestExit {
		c.Warn(i18n.T("The slip lines reach the free surface at over 45°, " +
			"which overstresses the work there: the field is approximate."))
	}
}

func (c *forcesCase) verdict(residual model.Forces) string {
	thickness := calc.Amount(microns(c.thickness), unit.Microns())
	thinnest := calc.Amount(microns(c.cut.Radius)*c.thinnest, unit.Microns())
	verdict := i18n.T("A cut of %s is thick enough for this edge, which needs %s.", thickness, thinnest)
	if c.Adverse {
		verdict = i18n.T("A cut of %s is too thin for this edge: below %s it takes over twice a sharp tool's force.",
			thickness, thinnest)
	}
	return verdict + " " + i18n.T(
		"As the cut runs out, allow for a residual force of %s pushing the tool off the work, and %s along the speed.",
		calc.Amount(residual.Py, unit.Newtons()), calc.Amount(residual.Pz, unit.Newtons()))
}
