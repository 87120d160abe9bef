package dialogs

import (
	"cutlab/app/acquire"
	"cutlab/app/study"
	"cutlab/ui/session"
)

// WithDevice calls use with the device in use, asking for one if none was ever chosen.
func WithDevice(s *session.Session, use func(acquire.Choice)) {
	if choice, ok := s.Settings.Device(); ok {
		use(choice)
	} else {
		Device(s, use)
	}
}

// StartOrStop starts recording, or stops it. In place of a recording that the
// study holds already, it offers the next one.
func StartOrStop(s *session.Session) {
	if s.Recording() {
		s.Stop()
		return
	}
	next, why := nextRecording(s)
	if why != "" {
		openDeviceDialog(s, next, why, s.Start)
	} else {
		WithDevice(s, s.Start)
	}
}

// nextRecording returns what to offer in place of the recording in use, and why.
// The reason is empty if the device in use needs no replacing.
func nextRecording(s *session.Session) (next acquire.Choice, why string) {
	choice, _ := s.Settings.Device()
	d, err := choice.Driver()
	if err != nil || d.Playback == nil {
		return choice, ""
	}
	var held []study.RecordingInfo
	for _, recording := range s.Study.Recordings() {
		held = append(held, recording.RecordingInfo)
	}
	next.Settings, why = d.Playback.Next(choice.Settings, held)
	return next, why
}
