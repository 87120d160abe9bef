package edge

import (
	"slices"
	"strconv"

	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

// recordingKey is the input that chooses the recording, by its ID.
const recordingKey study.InputKey = "recording"

// turning returns the calculator of a pass: of one that a command has read, or with nil of the study's.
func turning(given *importer.Tangential) calc.Calculator {
	return calc.Calculator{
		Key:   TurningKey,
		Name:  "P(a)",
		Title: i18n.T("Force against thickness in tangential turning"),
		Caveat: i18n.T("After Kryvoruchko (2002). The kinematics, the processing and the model laid over the data " +
			"are rebuilt, and have been tried on simulated records only."),
		File: &calc.FileArgument{
			MapHelp: i18n.T("name the channels: Fz=NAME,Fy=NAME,g=NAME,U=NAME"),
			Read:    readPassFile,
		},
		Declare: func(k *calc.Case) {
			t := &turningCase{Case: k, record: given}
			t.declare()
		},
	}
}

// turningCase turns a recorded pass into force against thickness, and fits the slip-line model to it.
type turningCase struct {
	*calc.Case

	// The inputs.
	recording float64
	pass      model.Pass
	against   float64
	cut       model.Cut
	kept      float64
	gapScale  float64
	smoothing float64

	record   *importer.Tangential
	loop     model.Loop // thinned
	pzLines  model.Lines
	pyLines  model.Lines
	modelled []model.Forces // at each sample of the loop; nil if the model cannot follow this pass
}

func (t *turningCase) declare() {
	if passes := recordedPasses(t.Lab.Study); len(passes) > 0 {
		t.Inputs = []*calc.Input{{
			Key:     recordingKey,
			Name:    i18n.T("recording"),
			Value:   &t.recording,
			Options: passes,
			Default: passes[0].Value,
		}}
	}

	rounding := radiusInput(&t.cut, t.Lab.Data)
	rounding.Limits.Low = calc.Tiny // the lines are fitted to stretches that are measured in radii
	tool := []*calc.Input{rounding, rakeInput(&t.cut), frictionInput(&t.cut), keptInput(&t.kept)}

	t.Inputs = slices.Concat(t.Inputs, t.passInputs(), tool, t.sensorInputs())
	t.Buttons = t.buttons()
	t.Solve = t.solve
}

// recordedPasses returns a study's recordings of tangential turning, newest first.
func recordedPasses(s *store.Study) []calc.Option {
	if s == nil {
		return nil
	}
	var options []calc.Option
	for i, r := range slices.Backward(s.Recordings()) {
		if hasChannel(r, string(study.Contact)) && hasChannel(r, string(study.Gap)) {
			number := strconv.Itoa(i + 1)
			options = append(options, calc.Option{
				Flag:  number,
				Label: number + ". " + i18n.Excerpt(r.Name),
				Value: float64(r.ID),
			})
		}
	}
	return options
}

func hasChannel(r *store.Recording, name string) bool {
	return slices.ContainsFunc(r.Channels, func(c study.Channel) bool { return c.Name == name })
}

func (t *turningCase) passInputs() []*calc.Input {
	return []*calc.Input{
		{
			Group:    i18n.T("The pass"),
			Key:      "diameter",
			Name:     i18n.T("ring's diameter"),
			Symbol:   "d",
			Unit:     unit.MM(),
			Value:    &t.pass.Diameter,
			Default:  65,
			Required: true,
		},
		widthInput(&t.cut),
		{
			Key:      "allowance",
			Name:     i18n.T("allowance"),
			Symbol:   "Δ",
			Unit:     unit.MM(),
			Value:    &t.pass.Allowance,
			Default:  1,
			Required: true,
		},
		{
			Key:      "feed",
			Name:     i18n.T("tangential feed"),
			Symbol:   "S",
			Unit:     study.Feed.Unit(),
			Value:    &t.pass.Feed,
			Default:  1,
			Required: true,
		},
		{
			Key:      "rpm",
			Name:     i18n.T("spindle speed"),
			Symbol:   "n",
			Unit:     unit.RPM(),
			Value:    &t.pass.RPM,
			Default:  120,
			Required: true,
		},
		{
			Key:   "against",
			Name:  i18n.T("the feed runs against the surface"),
			Value: &t.against,
			Tick:  true,
		},
	}
}

func (t *turningCase) sensorInputs() []*calc.Input {
	return []*calc.Input{
		{
			Group:    i18n.T("The gap sensor"),
			Key:      "sensor-angle",
			Name:     i18n.T("angle past the tool"),
			Symbol:   "ζ",
			Unit:     unit.Degrees,
			Value:    &t.pass.SensorAngle,
			Default:  180,
			Limits:   calc.Between(30, 330),
			Required: true,
		},
		{
			Key:     "gap-scale",
			Name:    i18n.T("scale of its signal"),
			Unit:    i18n.T("mm/unit"),
			Value:   &t.gapScale,
			Default: calc.None,
			Limits:  calc.AnyNumber,
		},
		{
			Key:     "smoothing",
			Name:    i18n.T("samples in the moving mean"),
			Value:   &t.smoothing,
			Default: 5,
			Limits:  calc.Between(1, 1001),
			Whole:   true,
		},
	}
}
