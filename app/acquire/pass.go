package acquire

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/stat"

	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/models/edge"
)

// Sensors are the signals that tangential turning needs beside Pz and Py.
var Sensors = []study.Component{study.Gap, study.Contact}

// Sensor returns the input of one of the Sensors. Unless the user has chosen,
// they take the place of Px and M, which that experiment has no use for.
func (c Choice) Sensor(signal study.Component) Input {
	if i := slices.IndexFunc(c.Sensors, func(in Input) bool { return in.Component == signal }); i >= 0 {
		return c.Sensors[i]
	}
	in := Input{Component: signal, Number: 2 + slices.Index(Sensors, signal)}
	if c.Lathe() {
		in.Number += 2
	}
	return in
}

// SetSensor gives one of the Sensors its input.
func (c *Choice) SetSensor(changed Input) {
	c.Sensors = append(slices.DeleteFunc(slices.Clone(c.Sensors), func(in Input) bool { return in.Component == changed.Component }), changed)
}

// wired returns the inputs that are read.
func (c Choice) wired() []Input {
	if !c.tangential {
		return c.Inputs
	}
	pz, _ := c.Input(study.Pz)
	py, _ := c.Input(study.Py)
	return []Input{pz, py, c.Sensor(study.Gap), c.Sensor(study.Contact)}
}

// RecordPass records tangential turning, and ends by itself once the tool has
// left the ring. The virtual lathe makes the pass, and is calibrated first if need be.
func RecordPass(ctx context.Context, s *store.Study, choice Choice, pass edge.Pass, tool edge.Cut, progress func(share float64)) (r *store.Recording, err error) {
	_, hasPz := choice.Input(study.Pz)
	_, hasPy := choice.Input(study.Py)
	forces := choice
	if choice.tangential = true; !hasPz || !hasPy || choice.Check() != nil {
		return nil, i18n.Errorf("Pz, Py, the gap g and the contact U each need an input of their own; assign them in the device dialog")
	}
	rig, err := Connect(ctx, choice)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rig.Close()) }()
	if choice.Lathe() && s.Data().Calibration(rig.Info.Instrument) == nil {
		if err := calibrateFor(ctx, s, forces); err != nil {
			return nil, err
		}
	}
	if machine, ok := rig.Simulator().(device.Turner); ok && machine.Turn(pass, tool) != nil {
		return nil, i18n.Errorf("the virtual lathe cannot make this pass: at the working rake angle no steady chip exists")
	}
	if r, err = rig.Record(Session{Study: s, Until: passOver(pass, rig.Info.Rate, progress)}); err != nil {
		return nil, err
	}
	return r, rig.Wait(ctx)
}

func calibrateFor(ctx context.Context, s *store.Study, lathe Choice) error {
	c, err := CalibrateLathe(ctx, lathe, s.Data().Setup, func(float64) {})
	if err != nil {
		return err
	}
	return s.Edit(func(d *study.Data) error {
		d.SetCalibration(c)
		return nil
	})
}

// passOver returns what watches the contact signal, and reports when the tool has
// touched for half a revolution in all and then been clear for two. A brief touch does not count.
func passOver(pass edge.Pass, rate float64, progress func(float64)) func(readings []float64) bool {
	var first []float64
	var open, touched, clear float64
	return func(readings []float64) bool {
		for frame := range slices.Chunk(readings, 4) {
			switch u := frame[3]; {
			case float64(len(first)) < rate*pass.Period()/10:
				first = append(first, u)
				open = stat.Mean(first, nil)
			case u < open/2:
				touched, clear = touched+1/rate, 0
			default:
				clear += 1 / rate
			}
		}
		progress(min(1, touched/pass.Duration()))
		return touched > pass.Period()/2 && clear > 2*pass.Period()
	}
}
