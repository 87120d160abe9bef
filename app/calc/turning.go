package calc

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/edge"
)

// TurningKey names the calculator that takes a recording of tangential turning.
const TurningKey study.ModelKey = "edge turning"

// RecordingKey is the input that chooses the recording, by its ID.
const RecordingKey study.InputKey = "recording"

// loopSamples is as many as the model is run on, and as are drawn.
const loopSamples = 1500

type turningCase struct {
	*Case
	pass                                          edge.Pass
	cut                                           edge.Cut
	recording, against, smoothing, gapScale, kept float64

	loop   edge.Loop // thinned
	lines  [2]edge.Lines
	model  []edge.Forces // nil if the model cannot follow this pass
	record *importer.Tangential
}

func edgeTurning() Calculator {
	return Calculator{Key: TurningKey, Topic: RoundedEdge, Name: "P(a)", Title: i18n.T("Force against thickness in tangential turning"),
		Caveat:  i18n.T("After Kryvoruchko (2002). The kinematics, the processing and the model laid over the data are rebuilt, and have been tried on simulated records only."),
		declare: func(k *Case) { (&turningCase{Case: k}).declare() }}
}

// passes returns the study's recordings of tangential turning, newest first.
func (l *Lab) passes() (options []Option) {
	if l.Study == nil {
		return nil
	}
	for i, r := range slices.Backward(l.Study.Recordings()) {
		if slices.ContainsFunc(r.Channels, func(c study.Channel) bool { return c.Name == string(study.Contact) }) && slices.ContainsFunc(r.Channels, func(c study.Channel) bool { return c.Name == string(study.Gap) }) {
			options = append(options, Option{strconv.Itoa(i + 1), strconv.Itoa(i+1) + ". " + i18n.Excerpt(r.Name), float64(r.ID)})
		}
	}
	return options
}

func (t *turningCase) declare() {
	p := &t.pass
	if passes := t.Lab.passes(); len(passes) > 0 {
		t.Inputs = []*Input{choice(&t.recording, RecordingKey, i18n.T("recording"), passes...)}
	}
	tool := edgeInputs(t.Case, &t.cut)
	tool[0].within(tiny, 100)
	tool[1].own, tool[3].Group = nil, ""
	t.Inputs = slices.Concat(t.Inputs, []*Input{
		number(&p.Diameter, "diameter", i18n.T("ring's diameter"), "d", mm(), 65).required().under(i18n.T("The pass")), tool[3],
		number(&p.Allowance, "allowance", i18n.T("allowance"), "Δ", mm(), 1).required(),
		number(&p.Feed, "feed", i18n.T("tangential feed"), "S", study.Feed.Unit(), 1).required(),
		number(&p.RPM, "rpm", i18n.T("spindle speed"), "n", i18n.T("rev/min"), 120).required(),
		tick(&t.against, "against", i18n.T("the feed runs against the surface"), 0),
	}, tool[:3], []*Input{keptInput(&t.kept),
		number(&p.SensorAngle, "sensor-angle", i18n.T("angle past the tool"), "ζ", "°", 180).within(30, 330).required().under(i18n.T("The gap sensor")),
		number(&t.gapScale, "gap-scale", i18n.T("scale of its signal"), "", i18n.T("mm/unit"), none).within(-huge, huge),
		number(&t.smoothing, "smoothing", i18n.T("samples in the moving mean"), "", "", 5).within(1, 1001).whole(),
	})
	t.solve, t.Tangential = t.process, func() (edge.Pass, edge.Cut, error) {
		p.Against = t.against == 1
		return *p, t.cut, t.explain(p.Check())
	}
}

func (t *turningCase) explain(err error) error {
	p, name := t.pass, ""
	if t.record != nil {
		name = t.record.Name
	}
	switch {
	case errors.Is(err, edge.ErrAllowance):
		return t.Input("allowance").refuse(i18n.Errorf("the allowance must be at most 1/25 of the diameter, %s", amount(p.Diameter/25, mm())))
	case errors.Is(err, edge.ErrFeed):
		return t.Input("feed").refuse(i18n.Errorf("the feed must be under the tool's way from first contact to the centre, %s", amount(p.Approach(), mm())))
	case errors.Is(err, edge.ErrSlowRate):
		return i18n.Errorf("%s has %s samples a revolution, and needs at least 100", name, digits(t.record.Rate*p.Period(), 3))
	case errors.Is(err, edge.ErrOpenLevel):
		return i18n.Errorf("%s: the contact signal U must start above 0, with the tool clear of the work", name)
	case errors.Is(err, edge.ErrNoContact):
		return i18n.Errorf("%s: the contact signal U never falls, so there is no contact", name)
	case errors.Is(err, edge.ErrMargins):
		return i18n.Errorf("%s must hold a whole revolution, %s, before the cut and after it", name, amount(p.Period(), seconds()))
	}
	return err
}

type passKey struct {
	recording *store.Recording
	end       int64
	weights   [2]float64 // tell one calibration from another
}

type loadedPass struct {
	*importer.Tangential
	err error
}

var lastPass memo[passKey, loadedPass]

func (t *turningCase) load() (*importer.Tangential, error) {
	if t.Lab.Pass != nil {
		return t.Lab.Pass, nil
	}
	if t.Input(RecordingKey) == nil {
		return nil, NeedsError{i18n.Errorf("Record a pass of tangential turning, or import one. The virtual lathe can make it.")}
	}
	d, r := t.Lab.Data, t.Lab.Study.Recording(int64(t.recording))
	unit := d.Converter(r.Instrument, r.Components()).Apply(study.Values{study.Pz: 1, study.Py: math.E})
	loaded := lastPass.get(passKey{r, r.Extent().End, [2]float64{unit[study.Pz], unit[study.Py]}}, func() (l loadedPass) {
		l.Tangential, l.err = importer.LoadTangential(d, r)
		return l
	})
	return loaded.Tangential, loaded.err
}

func (t *turningCase) process() (err error) {
	if _, _, err = t.Tangential(); err != nil {
		return err
	}
	if t.record, err = t.load(); err != nil {
		return err
	}
	record := t.record.Record
	if t.Simulated = t.record.Simulated; known(t.gapScale) {
		record.Gap = slices.Clone(record.Gap)
		for i := range record.Gap {
			record.Gap[i] *= t.gapScale
		}
	} else if t.record.GapUnit != "mm" {
		return t.Input("gap-scale").refuse(i18n.Errorf("the gap is recorded in %s; give the sensor's millimetres in one of those", study.UnitName(t.record.GapUnit)))
	}
	signals := View{Name: i18n.T("Signals"), Graphs: t.signals}
	t.Views = []View{signals}
	loop, err := t.pass.Process(record, int(t.smoothing))
	if err != nil {
		return t.explain(err)
	}
	peak := loop.Samples[loop.Peak].Thickness
	if peak <= 0 {
		return i18n.Errorf("%s: the gap never grows, so there is no thickness; check the sensor and the sign of its scale", t.record.Name)
	}
	t.lines[0], t.lines[1] = loop.Lines(t.cut.Radius)
	t.loop = loop.Thinned(loopSamples)
	t.add("start", i18n.T("contact starts"), "t_{s}", loop.Start, seconds()).Group = i18n.T("The pass")
	t.add("end", i18n.T("contact ends"), "t_{e}", loop.End, seconds())
	t.add("max_thickness", i18n.T("greatest thickness"), "a", peak, mm()).Micro = true
	for i, c := range []study.Component{study.Pz, study.Py} {
		t.add(string(c)+".intercept", i18n.T("intercept, from a ≥ ρ"), "", t.lines[i].Intercept, newtons()).Group = i18n.T("%s on the falling branch", c.Symbol())
		t.add(string(c)+".slope", i18n.T("slope"), "", t.lines[i].Slope, i18n.T("N/mm"))
		t.add(string(c)+".residual", i18n.T("residual force"), "", t.lines[i].Residual, newtons())
	}
	if expected := t.pass.Duration(); math.Abs((loop.End-loop.Start)/expected-1) > 0.1 {
		t.warn(i18n.T("The contact lasts %s, and these settings give %s: check the diameter, the allowance, the feed and the speed.", amount(loop.End-loop.Start, seconds()), amount(expected, seconds())))
	}
	if !known(t.lines[0].Slope) || !known(t.lines[0].Residual) {
		t.warn(i18n.T("A line with fewer than 10 samples on the falling branch is left out."))
	}
	t.estimate()
	t.Views = []View{{Name: "P(a)", Graphs: t.branches}, signals}
	return nil
}

// estimate finds k, and the model's whole cut at it.
func (t *turningCase) estimate() {
	stress, err := t.loop.ShearStress(t.cut, t.kept)
	if t.cut.ShearStress = stress; err == nil {
		t.model, err = t.cut.Whole(t.loop.Samples, t.kept)
	}
	if known(t.lines[0].Residual) {
		t.Verdict = i18n.T("The residual force is %s pushing the tool off the work, and %s along the speed.", amount(t.lines[1].Residual, newtons()), amount(t.lines[0].Residual, newtons())) + " "
	}
	if err != nil {
		stress = none
		t.warn(i18n.T("The model cannot follow this pass, so k is not estimated: the forces are not positive, or at the working rake angle no steady chip exists."))
	} else {
		t.Verdict += i18n.T("At m = %s, γ = %s and b = %s the model fits best with k = %s.", i18n.Number(t.cut.Friction), study.Rake.Amount(t.cut.Rake), withUnit(i18n.Number(t.cut.Width), mm()), amount(stress, i18n.T("MPa")))
	}
	t.add("shear_stress", i18n.T("shear yield stress"), "k", stress, i18n.T("MPa")).Group = i18n.T("By the slip-line model")
}

func (t *turningCase) branches() (graphs []figure.Graph) {
	peak, rho := t.loop.Samples[t.loop.Peak].Thickness, t.cut.Radius
	for j, c := range []study.Component{study.Pz, study.Py} {
		rising, falling, model := line(i18n.T("rising"), 3, nil), forceLayer(figure.Line, i18n.T("falling"), c, nil), layer(figure.Dashed, i18n.T("model"), 7)
		for i, s := range t.loop.Samples {
			p := pt(1000*s.Thickness, [][]float64{t.loop.Pz, t.loop.Py}[j][i])
			if i <= t.loop.Peak {
				rising.Points = append(rising.Points, p)
			}
			if i >= t.loop.Peak {
				falling.Points = append(falling.Points, p)
			}
			if t.model != nil && (i < t.loop.Peak || i%8 == 0) { // few enough for the dashes to show
				model.Points = append(model.Points, pt(p.X, []float64{t.model[i].Pz, t.model[i].Py}[j]))
			}
		}
		l := t.lines[j]
		graphs = append(graphs, figure.Graph{Title: c.Symbol() + " = f(a)", X: fromZero("a", microns()), Y: fromZero(c.Symbol(), newtons()), Layers: []figure.Layer{rising, falling, model,
			layer(figure.Thin, i18n.T("fitted lines"), 0, pt(0, l.Intercept), pt(1000*peak, l.Intercept+l.Slope*peak)),
			layer(figure.Thin, "", 0, pt(0, l.Residual), pt(200*rho, l.Residual+0.2*rho*l.ResidualSlope)), layer(figure.Rings, i18n.T("residual force"), 7, pt(0, l.Residual))}})
	}
	return graphs
}

func (t *turningCase) signals() []figure.Graph {
	r := t.record
	thinned := func(values []float64) (points []figure.Point) {
		for i := 0; i < len(values); i += 1 + len(values)/loopSamples {
			points = append(points, pt(float64(i)/r.Rate, values[i]))
		}
		return points
	}
	time := axis(i18n.T("time"), seconds())
	return []figure.Graph{
		{Title: i18n.T("The dynamometer's forces"), X: time, Y: axis("F", newtons()), Layers: []figure.Layer{forceLayer(figure.Thin, "Fz", study.Pz, thinned(r.Fz)), forceLayer(figure.Thin, "Fy", study.Py, thinned(r.Fy))}},
		{Title: i18n.T("Gap"), X: time, Y: axis("g", study.UnitName(r.GapUnit)), Layers: []figure.Layer{layer(figure.Thin, "", modelShade, thinned(r.Gap)...)}},
		{Title: i18n.T("Contact"), X: time, Y: axis("U", ""), Layers: []figure.Layer{layer(figure.Thin, "", modelShade, thinned(r.Contact)...)}}}
}
