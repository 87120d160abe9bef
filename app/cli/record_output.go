package cli

import (
	"slices"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

type recordOutput struct {
	recordingJSON
	// Cuts and Aside are empty without --cuts.
	Cuts  int                 `json:"cuts"`
	Aside []recordedAsideJSON `json:"aside"`
	warned

	guided bool
}

// recordedAsideJSON is an event that took no place in the plan. Times are in seconds.
type recordedAsideJSON struct {
	Start float64      `json:"start"`
	End   float64      `json:"end"`
	Why   study.Reason `json:"why"`
}

// newRecordOutput describes a finished recording. The notes are its device's.
func newRecordOutput(session acquire.Session, recording *store.Recording, notes []string) *recordOutput {
	out := &recordOutput{
		recordingJSON: newRecording(recording),
		Aside:         []recordedAsideJSON{},
		warned:        warned{slices.Clone(notes)},
		guided:        session.Guide != nil,
	}
	data := session.Study.Data()
	out.addCuts(data, recording)
	for _, aside := range data.AsideIn(recording.ID) {
		whole := aside.Cut.Window.Whole
		out.Aside = append(out.Aside, recordedAsideJSON{
			Start: float64(whole.From) / recording.Rate,
			End:   float64(whole.To) / recording.Rate,
			Why:   aside.Why,
		})
	}

	out.checkSigns(session.Study, recording)
	if recording.Rate < signal.LowestRate {
		out.warn(i18n.T("The rate is %s Hz. Under %d Hz cuts may be missed or measured wrongly, "+
			"so check each on its trace.", i18n.Digits(recording.Rate, 2), signal.LowestRate))
	}
	if out.Gaps > 0 {
		out.warn(i18n.T("Samples were lost; the gaps are marked in the recording."))
	}
	if recording.Origin == study.Simulated {
		out.warn(i18n.T("Simulated data") + ".")
	}
	return out
}

// addCuts counts the plan's cuts that come from a recording, and warns of the doubtful ones.
func (o *recordOutput) addCuts(data *study.Data, recording *store.Recording) {
	for at, run := range data.Plan.Runs() {
		for _, cut := range run.Cuts {
			if cut.Window == nil || cut.Window.Recording != recording.ID {
				continue
			}
			o.Cuts++
			if len(cut.Flags) > 0 {
				o.warn(i18n.T("A cut of run %d is doubtful: %s.", at.Number, cut.Doubts()))
			}
		}
	}
}

// checkSigns warns of a channel that is taken with one sign here and the other in an
// earlier recording. A file's signs are told from its own cuts, so a small force may flip.
func (o *recordOutput) checkSigns(s *store.Study, recording *store.Recording) {
	for _, channel := range recording.Channels {
		isOpposite := func(other study.Channel) bool {
			return other.Name == channel.Name && other.Component == channel.Component && other.Scale*channel.Scale < 0
		}
		hasOpposite := func(earlier *store.Recording) bool {
			return earlier.Instrument == recording.Instrument && slices.ContainsFunc(earlier.Channels, isOpposite)
		}
		if i := slices.IndexFunc(s.Recordings(), hasOpposite); i >= 0 {
			o.warn(i18n.T("%s has the other sign in %s, so the two give no common law for %s. "+
				"Import the recordings together, or play them in the window, which keeps the signs.",
				channel.Name, s.Recordings()[i].Name, channel.Component))
		}
	}
}

func (o *recordOutput) warn(sentence string) { o.Warnings = append(o.Warnings, sentence) }

func (o *recordOutput) text() []string {
	lines := o.recordingJSON.text()
	if o.guided {
		lines = append(lines, i18n.T("Cuts entered in the plan: %d.", o.Cuts))
	}
	for _, aside := range o.Aside {
		lines = append(lines, i18n.T("Set aside, from %s to %s s: %s",
			i18n.Fixed(aside.Start, 2), i18n.Fixed(aside.End, 2), aside.Why.String()))
	}
	return lines
}
