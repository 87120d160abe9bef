package acquire

import (
	"context"
	"errors"
	"slices"

	"cutlab/app/driver"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/models/edge"
)

// Sensors are the signals that tangential turning needs beside Pz and Py.
var Sensors = []study.Component{study.Gap, study.Contact}

// The channels of a recorded pass are Pz, Py, the gap and the contact signal.
const (
	passChannels   = 4
	contactChannel = 3
)

// What passWatcher waits for, in revolutions of the ring.
const (
	openLevelTurns = 0.1 // at the start, which give the level of the open contact
	touchingTurns  = 0.5 // of contact in all; less is a brief touch and not the pass
	clearTurns     = 2   // after the last contact, in which the gap sensor sees the finished ring
)

// Sensor returns the input of one of the Sensors: the user's choice, or else the
// driver's usual one.
func (c Choice) Sensor(signal study.Component) driver.Input {
	for _, in := range c.Sensors {
		if in.Component == signal {
			return in
		}
	}
	return driver.Input{Component: signal, Number: c.declared().FirstSensor + slices.Index(Sensors, signal)}
}

// forPass returns the choice that reads the channels of a pass.
func (c Choice) forPass() (Choice, error) {
	pz, hasPz := c.Input(study.Pz)
	py, hasPy := c.Input(study.Py)
	c.Reading = []driver.Input{pz, py, c.Sensor(study.Gap), c.Sensor(study.Contact)}
	if !hasPz || !hasPy || c.Ends() || c.Check() != nil {
		return c, i18n.Errorf("Pz, Py, the gap g and the contact U each need an input of their own; " +
			"assign them in the device dialog")
	}
	return c, nil
}

// RecordPass records tangential turning, and ends by itself once the tool has
// left the ring. The virtual lathe makes the pass, and is calibrated first if need be.
func RecordPass(
	ctx context.Context, s *store.Study, choice Choice, pass edge.Pass, tool edge.Cut, progress func(share float64),
) (recording *store.Recording, err error) {
	passChoice, err := choice.forPass()
	if err != nil {
		return nil, err
	}
	rig, err := Connect(ctx, passChoice)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rig.Close()) }()

	if choice.IsLathe() && s.Data().Calibration(rig.Info.Instrument) == nil {
		if err := calibrateFor(ctx, s, choice); err != nil {
			return nil, err
		}
	}
	if machine, ok := rig.Simulator().(device.Turner); ok {
		if err := machine.Turn(pass, tool); err != nil {
			return nil, i18n.Errorf("the virtual lathe cannot make this pass: " +
				"at the working rake angle no steady chip exists")
		}
	}

	watcher := &passWatcher{pass: pass, rate: rig.Info.Rate, progress: progress}
	recording, err = rig.Record(Session{Study: s, Until: watcher.isOver})
	if err != nil {
		return nil, err
	}
	return recording, rig.Wait(ctx)
}

// calibrateFor gives a study a calibration of the virtual lathe.
func calibrateFor(ctx context.Context, s *store.Study, lathe Choice) error {
	calibration, err := CalibrateLathe(ctx, lathe, s.Data().Setup, func(float64) {})
	if err != nil {
		return err
	}
	return s.Enter(func(d *study.Data) error {
		d.SetCalibration(calibration)
		return nil
	})
}

// passWatcher follows a pass by its contact signal, which falls while the tool
// touches the ring.
type passWatcher struct {
	pass     edge.Pass
	rate     float64
	progress func(share float64)

	openSum    float64 // of the first readings
	openFrames float64
	touched    float64 // s in all
	clear      float64 // s since the last contact
}

// isOver takes a block's readings, and reports whether the pass has ended.
func (w *passWatcher) isOver(readings []float64) bool {
	revolution := w.pass.Period()
	for frame := range slices.Chunk(readings, passChannels) {
		contact := frame[contactChannel]
		switch {
		case w.openFrames < w.rate*revolution*openLevelTurns:
			w.openSum += contact
			w.openFrames++
		case contact < w.openSum/w.openFrames/2:
			w.touched += 1 / w.rate
			w.clear = 0
		default:
			w.clear += 1 / w.rate
		}
	}
	w.progress(min(1, w.touched/w.pass.Duration()))
	return w.touched > touchingTurns*revolution && w.clear > clearTurns*revolution
}
