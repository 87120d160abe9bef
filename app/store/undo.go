package store

import (
	"bytes"
	"slices"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// undoDepth is the number of edits that can be taken back.
const undoDepth = 200

// step is an edit in the history. Taking it back leads from after to before.
type step struct {
	name          study.EditName
	field         string // the field whose typing it was
	before, after state  // their parts only
}

func (s state) same(other state) bool {
	return slices.EqualFunc(s.parts[:], other.parts[:], bytes.Equal)
}

// stored returns the state without its decoded data.
func (s state) stored() state { return state{parts: s.parts} }

// Edit makes one of the user's own edits in one transaction, which Undo takes
// back. If change returns an error, the study stays as it was.
func (s *Study) Edit(change func(*study.Data) error) error { return s.EditField("", change) }

// EditField is Edit for a keystroke in a named field: a run of them is undone together.
func (s *Study) EditField(field string, change func(*study.Data) error) error {
	s.editing.Lock()
	defer s.editing.Unlock()
	next, err := s.changed(change)
	if err != nil || next.same(s.now) {
		return err
	}
	name, err := nameEdit(s.now, next)
	if err != nil {
		return err
	}

	return s.move(next, func(old state) {
		s.redo = nil
		last := len(s.undo) - 1
		if field != "" && last >= 0 && s.undo[last].field == field && s.undo[last].after.same(old) {
			s.undo[last].after = next
			return
		}
		forgotten := max(0, len(s.undo)+1-undoDepth)
		s.undo = append(s.undo[forgotten:], step{name: name, field: field, before: old.stored(), after: next})
	})
}

func nameEdit(before, after state) (study.EditName, error) {
	data, err := decodeAll(before, after)
	if err != nil {
		return nil, err
	}
	return study.NameEdit(data[0], data[1]), nil
}

func decodeAll(states ...state) (all []*study.Data, err error) {
	for _, s := range states {
		data, err := s.decode()
		if err != nil {
			return nil, err
		}
		all = append(all, data)
	}
	return all, nil
}

// Enter is Edit for what is not the user's own edit, such as a measured cut. Undo never takes it back.
func (s *Study) Enter(change func(*study.Data) error) error {
	s.editing.Lock()
	defer s.editing.Unlock()
	next, err := s.changed(change)
	if err != nil || next.same(s.now) {
		return err
	}
	return s.move(next, func(state) {})
}

// changed returns the present state with a change.
func (s *Study) changed(change func(*study.Data) error) (state, error) {
	data, err := s.now.decode()
	if err != nil {
		return state{}, err
	}
	if err := change(data); err != nil {
		return state{}, err
	}
	next, err := encode(data)
	for i := range next.parts {
		if bytes.Equal(next.parts[i], s.now.parts[i]) {
			next.parts[i] = s.now.parts[i] // the history shares what did not change
		}
	}
	return next, err
}

// Undo takes back the user's last edit, if there is one, and keeps all that was entered since.
func (s *Study) Undo() error { return s.takeBack(&s.undo, &s.redo) }

// Redo makes an undone edit again, if there is one.
func (s *Study) Redo() error { return s.takeBack(&s.redo, &s.undo) }

// takeBack takes back the last step of one history, and adds the way back to the other.
func (s *Study) takeBack(from, to *[]step) error {
	s.editing.Lock()
	defer s.editing.Unlock()
	last := len(*from) - 1
	if last < 0 {
		return nil
	}
	edit := (*from)[last]
	next, err := s.changed(edit.takeBack)
	if err != nil {
		return i18n.Errorf("“%s” must stay as it is: %w", edit.name(), err)
	}
	return s.move(next, func(old state) {
		*from = (*from)[:last]
		*to = append(*to, step{name: edit.name, before: old.stored(), after: next})
	})
}

// takeBack turns the present study into the one without the step.
func (e step) takeBack(now *study.Data) error {
	present, err := encode(now)
	if err != nil {
		return err
	}
	// The plan, the events set aside and the calibrations are merged cut by cut.
	// Any other part that the edit left alone stays as it is now.
	before := e.before
	for i, part := range studyParts {
		merged := part.name == "plan" || part.name == "aside" || part.name == "calibrations"
		if !merged && bytes.Equal(e.before.parts[i], e.after.parts[i]) {
			before.parts[i] = present.parts[i]
		}
	}
	data, err := decodeAll(before, e.after)
	if err != nil {
		return err
	}
	if err := data[0].CatchUp(data[1], now); err != nil {
		return err
	}
	*now = *data[0]
	return nil
}

// History names the edits that Undo and Redo would take up. A name is empty if there is none.
func (s *Study) History() (undo, redo string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return lastName(s.undo), lastName(s.redo)
}

func lastName(steps []step) string {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].name()
}
