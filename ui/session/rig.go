package session

import (
	"context"
	"slices"
	"time"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Recording reports whether a recording is in progress.
func (d *Session) Recording() bool { return d.Rig != nil && d.Rig.Status().Recording != nil }

// Connect opens a device, unless one is open, and then calls ready.
func (d *Session) Connect(choice acquire.Choice, ready func()) {
	if d.Rig != nil {
		ready()
		return
	}
	var rig *acquire.Rig
	d.Work(i18n.T("Connecting: %s", choice.Name()), func(ctx context.Context, _ func(float64)) (err error) {
		rig, err = acquire.Connect(ctx, choice)
		return err
	}, func() {
		d.Rig, d.stopTicking = rig, d.Every(time.Second/30, d.Tick)
		d.reuseCalibration()
		ready()
		rig.Run() // after ready, so that a recording has the very first samples
	})
}

// reuseCalibration copies the rig's newest calibration into a study that has none.
func (d *Session) reuseCalibration() {
	instrument := d.Rig.Info.Instrument
	kept := slices.IndexFunc(d.Settings.Calibrations, func(c study.Calibration) bool { return c.Instrument == instrument })
	if kept >= 0 && d.Data().Calibration(instrument) == nil {
		d.Edit(func(data *study.Data) error {
			data.SetCalibration(d.Settings.Calibrations[kept])
			return nil
		})
	}
}

// Disconnect ends any recording and releases the device.
func (d *Session) Disconnect() {
	if rig := d.Rig; rig != nil {
		d.Rig = nil
		d.stopTicking()
		d.Fail(rig.Close())
	}
}

// Start records the chosen device into the study, entering each cut in the plan.
func (d *Session) Start(choice acquire.Choice) {
	d.Connect(choice, func() {
		d.Fail(d.Rig.Unload())
		_, err := d.Rig.Record(acquire.Session{Study: d.Study, Guide: d.Guide})
		d.Fail(err)
		d.Show(Traces)
	})
}

// Stop ends the recording. Real bridges stay powered, to stay warm.
func (d *Session) Stop() {
	if d.Rig == nil {
		return
	}
	if d.Fail(d.Rig.Stop()); d.Rig.Choice.Lathe() {
		d.Disconnect()
	}
	d.Update()
}
