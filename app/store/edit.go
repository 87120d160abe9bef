package store

import (
	"database/sql"
	"encoding/json"
	"fmt"

	"cutlab/app/study"
)

// partNames are the rows of the parts table, in the order of partsOf.
var partNames = [...]string{
	"setup", "plan", "aside", "calibrations", "notes", "report", "logo", "calculator", "models", "imports",
}

// state is the study at one moment: its parts as stored, and as decoded.
type state struct {
	parts [len(partNames)][]byte
	data  *study.Data
}

// partsOf returns a pointer to each part, for encoding/json.
func partsOf(d *study.Data) [len(partNames)]any {
	return [...]any{
		&d.Setup, &d.Plan, &d.Aside, &d.Calibrations, &d.Notes, &d.Report, &d.Logo, &d.Calculator, &d.Models,
		&d.Imports,
	}
}

func encode(d *study.Data) (s state, err error) {
	for i, part := range partsOf(d) {
		s.parts[i], err = json.Marshal(part)
		if err != nil {
			return state{}, err
		}
	}
	return s, nil
}

func (s state) decode() (*study.Data, error) {
	d := new(study.Data)
	for i, part := range partsOf(d) {
		if err := json.Unmarshal(s.parts[i], part); err != nil {
			return nil, fmt.Errorf("%s: %w", partNames[i], err)
		}
	}
	return d, nil
}

// view returns the study as it is shown: with what is derived and never stored.
func (s state) view() (*study.Data, error) {
	d, err := s.decode()
	if err == nil {
		d.MarkFar()
	}
	return d, err
}

// Data returns the study as it is now. It must not be changed.
func (s *Study) Data() *study.Data {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.now.data
}

// Revision returns a number that grows with every change.
func (s *Study) Revision() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.revision
}

// move writes a state and makes it the current one; remember puts the old one in the history.
func (s *Study) move(next state, remember func(old state)) (err error) {
	next.data, err = next.view()
	if err != nil {
		return err
	}
	if err := s.transact(func(tx *sql.Tx) error { return writeParts(tx, s.now, next) }); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	remember(s.now)
	s.now = next
	s.revision++
	return nil
}
