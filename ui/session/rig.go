package session

import (
	"context"
	"slices"
	"time"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// tickInterval makes a live trace move smoothly.
const tickInterval = time.Second / 30

// Recording reports whether a recording is in progress.
func (s *Session) Recording() bool { return s.Rig != nil && s.Rig.Status().Recording != nil }

// Connect opens a device, unless one is open, and then calls ready.
func (s *Session) Connect(choice acquire.Choice, ready func()) {
	if s.Rig != nil {
		ready()
		return
	}
	var rig *acquire.Rig
	connect := func(ctx context.Context, _ func(float64)) (err error) {
		rig, err = acquire.Connect(ctx, choice)
		return err
	}
	s.Work(i18n.T("Connecting: %s", choice.Name()), connect, func() {
		s.Rig = rig
		s.stopTicking = s.Every(tickInterval, s.Tick)
		s.reuseCalibration()
		ready()
		rig.Run() // after ready, so that a recording has the very first samples
	})
}

// reuseCalibration copies the rig's newest calibration into a study that has none.
func (s *Session) reuseCalibration() {
	instrument := s.Rig.Info.Instrument
	all := s.Settings.Calibrations
	kept := slices.IndexFunc(all, func(c study.Calibration) bool { return c.Instrument == instrument })
	if kept < 0 || s.Data().Calibration(instrument) != nil {
		return
	}
	s.Edit(func(d *study.Data) error {
		d.SetCalibration(all[kept])
		return nil
	})
}

// Disconnect ends any recording and releases the device.
func (s *Session) Disconnect() {
	rig := s.Rig
	if rig == nil {
		return
	}
	s.Rig = nil
	s.stopTicking()
	s.ShowError(rig.Close())
}

// Start records the chosen device into the study, entering each cut in the plan.
func (s *Session) Start(choice acquire.Choice) {
	if choice.Ends() {
		s.Disconnect() // a file is played from its beginning
	}
	s.Connect(choice, func() {
		s.ShowError(s.Rig.Unload())
		_, err := s.Rig.Record(acquire.Session{Study: s.Study, Guide: s.Guide, Steps: s.Data().Setup.Steps})
		s.ShowError(err)
		s.Show(Traces)
	})
}

// Stop ends the recording. Real bridges stay powered, to stay warm.
func (s *Session) Stop() {
	if s.Rig == nil {
		return
	}
	s.ShowError(s.Rig.Stop())
	if s.Rig.Choice.OnDemand() {
		s.Disconnect()
	}
	s.Update()
}
