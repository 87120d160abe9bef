package calc

import (
	"math"
	"strconv"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/edge"
)

// EdgeForcesKey names the calculator of the slip-line model.
const EdgeForcesKey study.ModelKey = "edge forces"

func slipLineCaveat() string {
	return i18n.T("After Kryvoruchko (2002). The slip-line field is rebuilt from plasticity theory, and has not been compared with measurements. It misses one claim of the source: P(a) turns straight below a = ρ, not above. A dead zone over the rake face, a steep exit and roughness are not covered.")
}

// edgeInputs declares the tool and the metal. The examples are the source's worked case: steel ШХ15, carbide ВК8.
func edgeInputs(k *Case, c *edge.Cut) []*Input {
	return []*Input{
		number(&c.Radius, "radius", i18n.T("edge radius"), "ρ", mm(), 0.08).within(0, 100).usual(0.002, 0.2).micro().required().from(k.Lab.edgeRadius).under(i18n.T("The edge")),
		rakeInput(&c.Rake, 0).within(-40, 30).usual(-40, 30).from(k.Lab.base(study.Rake)),
		number(&c.Friction, "friction", i18n.T("friction factor"), "m", "", 0.72).within(0, 1).usual(0, 1),
		number(&c.Width, "width", i18n.T("width of cut"), "b", mm(), 2.5).usual(0.5, 10).under(i18n.T("The cut")),
	}
}

func keptInput(value *float64) *Input {
	return number(value, "kept", i18n.T("share of the metal kept ahead"), "k_{c}", "", 1).within(tiny, 1).usual(0.1, 1)
}

func (k *Case) noChip(rake, friction float64) error {
	return k.Input("rake").refuse(i18n.Errorf("at a rake angle of %s and a friction factor of %s the shear angle is under %d°, and no steady chip exists; raise the rake angle or lower the friction",
		withUnit(i18n.Short(rake), "°"), i18n.Number(friction), edge.LeastShearAngle))
}

type edgeCase struct {
	*Case
	edge.Cut
	thickness, path, kept, slope, roughness, speed float64

	steady, state edge.State // state is a bulge if the path is too short for a chip
	least         float64    // aminP/ρ
}

func edgeForces() Calculator {
	return Calculator{Key: EdgeForcesKey, Topic: RoundedEdge, Name: i18n.T("Forces"), Title: i18n.T("Forces on a rounded edge"), Caveat: slipLineCaveat(), declare: func(k *Case) {
		e := &edgeCase{Case: k}
		k.Inputs = append(edgeInputs(k, &e.Cut),
			number(&e.thickness, "thickness", i18n.T("thickness of cut"), "a", mm(), 0.04).within(0, 1000).usual(0, 0.4).micro(),
			number(&e.ShearStress, "shear-stress", i18n.T("shear yield stress"), "k", i18n.T("MPa"), 600).usual(50, 1500).from(func() float64 { return k.Lab.result(edgeTurning(), "shear_stress") }))
		for _, in := range k.Inputs {
			in.required()
		}
		k.Inputs = append(k.Inputs,
			number(&e.path, "path", i18n.T("path so far, to see the bulge"), "L", mm(), none).orZero().under(i18n.T("Before the chip")),
			keptInput(&e.kept),
			number(&e.slope, "entry-slope", i18n.T("slope of entry in a whole cut"), "δ", "°", 1).within(0.01, 45).usual(0.1, 25),
			number(&e.roughness, "roughness", i18n.T("work's roughness"), "Ra", microns(), none).under(i18n.T("For the warnings, if known")),
			number(&e.speed, "speed", study.Speed.Name(), "V", study.Speed.Unit(), none))
		k.solve = e.solve
	}}
}

func (e *edgeCase) solve() error {
	forces, err := e.Steady(e.thickness)
	if err != nil {
		return e.noChip(e.Rake, e.Friction)
	}
	field, _ := edge.NewField(e.Rake, e.Friction) // Steady has checked both
	residual, _ := e.Steady(0)
	e.add("Pz", study.Pz.Name(), "P_{z}", forces.Pz, newtons()).Group = i18n.T("Steady chip")
	e.add("Py", study.Py.Name(), "P_{y}", forces.Py, newtons())
	e.add("Qz", i18n.T("ploughing force"), "Q_{z}", forces.Qz, newtons())
	e.add("Qy", i18n.T("ploughing force"), "Q_{y}", forces.Qy, newtons())
	e.add("compression", i18n.T("chip compression"), "K_{a}", forces.Compression, "")
	e.add("shear_angle", i18n.T("shear angle of a sharp tool"), "Φ", field.ShearAngle(), "°")
	if known(e.roughness) && 1000*e.thickness <= 2*e.roughness {
		e.warn(i18n.T("The cut is no thicker than twice the roughness, so no chip will form."))
	}
	if e.speed >= 600 {
		e.warn(i18n.T("From 10 m/s the metal's inertia counts, which the model leaves out."))
	}
	if e.Radius == 0 {
		e.Verdict = i18n.T("A sharp tool has no ploughing force, no residual force and no least thickness.")
		return nil
	}
	rho, a := e.Radius, e.thickness/e.Radius
	e.steady = field.Chip(a)
	normal, _ := e.steady.Stress(0)
	length := func(key, name, symbol string, value float64) *Quantity {
		q := e.add(key, name, symbol, rho*value, mm())
		q.Micro = true
		return q
	}
	length("contact_length", i18n.T("length of contact"), "s_{B}", e.steady.Contact)
	e.add("exit_angle", i18n.T("slip lines at the free surface"), "ψ_{C}", e.steady.ExitAngle(), "°")
	e.add("normal_stress", i18n.T("pressure under the edge"), "σ_{K}", normal*e.ShearStress, i18n.T("MPa"))
	var byCompression float64
	e.least, byCompression = field.Unprofitable()
	length("min_thickness", i18n.T("specific force doubles below"), "a_{minP}", e.least).Group = i18n.T("Thin cuts")
	length("min_thickness_by_compression", i18n.T("compression doubles below"), "a_{minK}", byCompression)
	length("stagnation_height", i18n.T("stagnation point's height"), "h_{N}", field.Stagnation().Y)
	length("straight_from", i18n.T("P(a) is straight from"), "a_{K}", field.Straight())
	e.add("residual.Pz", i18n.T("residual force"), "P_{z}", residual.Pz, newtons())
	e.add("residual.Py", i18n.T("residual force"), "P_{y}", residual.Py, newtons())
	e.bulge(a)
	if a > 1 {
		e.warn(i18n.T("The cut is thicker than the edge's radius; the source checked the model only up to a = ρ."))
	}
	if e.steady.ExitAngle() > 45 {
		e.warn(i18n.T("The slip lines reach the free surface at over 45°, which overstresses the work there: the field is approximate."))
	}
	e.Adverse = a < e.least
	cut, least := amount(1000*e.thickness, microns()), amount(1000*rho*e.least, microns())
	if e.Verdict = i18n.T("A cut of %s is thick enough for this edge, which needs %s.", cut, least); e.Adverse {
		e.Verdict = i18n.T("A cut of %s is too thin for this edge: below %s it takes over twice a sharp tool's force.", cut, least)
	}
	e.Verdict += " " + i18n.T("As the cut runs out, allow for a residual force of %s pushing the tool off the work, and %s along the speed.", amount(residual.Py, newtons()), amount(residual.Pz, newtons()))
	e.view(i18n.T("Field"), e.field)
	e.view(i18n.T("Against thickness"), e.againstThickness)
	e.view(i18n.T("Stresses"), e.stresses)
	e.view(i18n.T("Whole cut"), e.wholeCut)
	return nil
}

// bulge adds the state after the path so far, at a constant thickness a/ρ.
func (e *edgeCase) bulge(a float64) {
	e.add("sliding", i18n.T("path before the chip starts"), "L", e.Radius*e.steady.Area/(e.kept*a), mm()).Group = i18n.T("Before the chip")
	if e.state = e.steady; known(e.path) {
		e.state = e.steady.Supplied(a, e.kept*a*e.path/e.Radius)
		unit := e.ShearStress * e.Width * e.Radius
		e.add("bulge.Pz", i18n.T("after the path so far"), "P_{z}", unit*e.state.Pz, newtons())
		e.add("bulge.Py", i18n.T("after the path so far"), "P_{y}", unit*e.state.Py, newtons())
	}
}

// ThinRuns returns a warning about the runs whose cut, a = S·sin φ, is too thin for
// the study's tool, or "". The friction is that of the calculator of forces.
func ThinRuns(d *study.Data) (warning string, thin map[int]bool) {
	radius, thin := given(d.Setup.Tool.EdgeRadius), map[int]bool{}
	if !(radius > 0) {
		return "", nil
	}
	friction, least := cell(d.Models[EdgeForcesKey].Inputs, "friction", 0.72), map[float64]float64{}
	var numbers []string
	var needed float64
	for at, run := range d.Plan.Runs() {
		feed, rake := run.Levels[study.Feed], run.Levels[study.Rake]
		if _, done := least[rake]; !done {
			least[rake] = 0.4 // the source's own rule, where the model has no steady chip
			if field, err := edge.NewField(rake, friction); err == nil {
				least[rake], _ = field.Unprofitable()
			}
		}
		if phi, set := run.Levels[study.PlanAngle]; set {
			feed *= math.Sin(phi * degree)
		}
		if feed > 0 && 1000*feed < least[rake]*radius {
			if thin[run.ID], needed = true, max(needed, least[rake]*radius); len(numbers) < 12 {
				numbers = append(numbers, strconv.Itoa(at.Number))
			}
		}
	}
	if len(thin) == 0 {
		return "", nil
	} else if len(thin) > len(numbers) {
		numbers = append(numbers, "…")
	}
	return i18n.T("Too thin for an edge of radius %s, so that the power law may fail: run %s. Keep S·sin φ above %s.", amount(radius, microns()), strings.Join(numbers, ", "), amount(needed, microns())), thin
}
