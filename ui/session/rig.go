package session

import (
	"cmp"
	"context"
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

// reuseCalibration copies the newest calibration of the rig and its dynamometer
// into a study that has none. If the dynamometer may be another, it asks.
func (s *Session) reuseCalibration() {
	instrument := s.Rig.Info.Instrument
	stored, sure := s.Settings.Newest(instrument, s.Data().Setup.Dynamometer)
	if stored == nil || s.Data().Calibration(instrument) != nil {
		return
	}
	use := func(d *study.Data) error {
		d.SetCalibration(*stored)
		return nil
	}
	if sure {
		s.ShowError(s.Study.Enter(use))
		s.Update()
		return
	}

	question := i18n.T("This device was calibrated on %s with a dynamometer (%s) that may not be this study's. "+
		"Is it the same one?", i18n.Date(stored.Date), cmp.Or(stored.Dynamometer, i18n.T("not named")))
	s.Ask(i18n.T("Dynamometer"), question, i18n.T("Use its calibration"), func() {
		stored.Dynamometer = cmp.Or(stored.Dynamometer, s.Data().Setup.Dynamometer)
		s.Edit(func(d *study.Data) error {
			d.Setup.Dynamometer = stored.Dynamometer
			return use(d)
		})
		s.Settings.Keep(*stored)
		s.SaveSettings()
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
// It asks first if that would mix simulated cuts with real ones.
func (s *Session) Start(choice acquire.Choice) { s.WhenUnlocked(func() { s.start(choice, false) }) }

func (s *Session) start(choice acquire.Choice, mayMix bool) {
	if choice.Ends() {
		s.Disconnect() // a file is played from its beginning
	}
	s.Connect(choice, func() {
		if origin := s.Rig.Info.Origin; !mayMix && s.Data().Mixes(origin) { // only the device knows if it is emulated
			s.Post(func() {
				s.Stop()
				s.ConfirmOrigin(origin, func() { s.start(choice, true) })
			})
			return
		}
		s.ShowError(s.Rig.Unload())
		_, err := s.Rig.Record(acquire.Session{Study: s.Study, Guide: s.Guide, Steps: s.Data().Setup.Steps})
		s.ShowError(err)
		s.Show(Traces)
	})
}

// Stop ends the recording. Real bridges stay powered, to stay warm.
func (s *Session) Stop() { s.StopThen(func() {}) }

// StopThen ends the recording, and calls then once all of it is on disk.
func (s *Session) StopThen(then func()) {
	if s.Rig == nil {
		then()
		return
	}
	s.stopping = true
	s.AwaitEnd(i18n.T("Saving the rest of the recording"), s.Rig.Stop, func(err error) {
		s.stopping = false
		if s.Rig != nil && s.Rig.Choice.OnDemand() {
			s.Disconnect()
		}
		s.Update()
		s.ShowError(err)
		if err == nil {
			then()
		}
	})
}

// Stopping reports whether Stop is waiting for the disk.
func (s *Session) Stopping() bool { return s.stopping && s.Working() }
