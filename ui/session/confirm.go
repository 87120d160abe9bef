package session

import (
	"errors"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// ConfirmOrigin calls add, after asking if it would mix simulated cuts with real ones.
func (s *Session) ConfirmOrigin(origin study.Origin, add func()) {
	if !s.Data().Mixes(origin) {
		add()
		return
	}
	question := i18n.T("This study has simulated cuts. Add real ones to them?")
	if origin == study.Simulated {
		question = i18n.T("This study has real cuts. Add simulated ones to them?")
	}
	s.Ask(i18n.T("Simulated and real cuts"), question, i18n.T("Add"), add)
}

// errRelabels holds back an edit until the user has answered.
var errRelabels = errors.New("the edit gives cuts other levels")

// TryLevels is Try for an edit that may change levels. If cuts were made at
// those levels, it asks whether they were mistyped or the new ones are new runs,
// and makes the edit after the answer.
func (s *Session) TryLevels(change func(*study.Data) error) error {
	cuts := 0
	err := s.Try(func(d *study.Data) error {
		err := change(d)
		cuts = d.Plan.Relabelled(&s.Data().Plan)
		if err == nil && cuts > 0 {
			return errRelabels
		}
		return err
	})
	if !errors.Is(err, errRelabels) {
		return err
	}

	asNewRuns := func(d *study.Data) error {
		before := s.Data().Unjudged()
		err := change(d)
		d.Plan.SplitRelabelled(&before.Plan)
		return err
	}
	answer := func(label string, edit func(*study.Data) error) Action {
		return Action{Label: label, Do: func() bool {
			s.Post(func() { s.Edit(edit) })
			return true
		}}
	}
	question := i18n.T("Cuts already made at the old level: %d. If the level was mistyped, they get the new one. "+
		"If this is a new run, they stay as they are.", cuts)
	s.Post(func() { // by then a dialog that made the edit has closed
		s.Dialog(i18n.T("Was the level mistyped?"), paragraph(question), i18n.T("Cancel"),
			answer(i18n.T("It was mistyped"), change), answer(i18n.T("It is a new run"), asNewRuns))
	})
	return nil
}
