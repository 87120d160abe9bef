package store

import (
	"database/sql"
	"encoding/json"
	"fmt"

	"cutlab/app/study"
)

// studyPart is a row of the parts table.
type studyPart struct {
	name string
	in   func(*study.Data) any // a pointer to it, for encoding/json
}

var studyParts = [...]studyPart{
	{name: "setup", in: func(d *study.Data) any { return &d.Setup }},
	{name: "plan", in: func(d *study.Data) any { return &d.Plan }},
	{name: "aside", in: func(d *study.Data) any { return &d.Aside }},
	{name: "calibrations", in: func(d *study.Data) any { return &d.Calibrations }},
	{name: "notes", in: func(d *study.Data) any { return &d.Notes }},
	{name: "report", in: func(d *study.Data) any { return &d.Report }},
	{name: "logo", in: func(d *study.Data) any { return &d.Logo }},
	{name: "calculator", in: func(d *study.Data) any { return &d.Calculator }},
	{name: "models", in: func(d *study.Data) any { return &d.Models }},
	{name: "imports", in: func(d *study.Data) any { return &d.Imports }},
}

// state is the study at one moment: its parts as stored, and as decoded.
type state struct {
	parts [len(studyParts)][]byte
	data  *study.Data
}

func encode(d *study.Data) (s state, err error) {
	for i, part := range studyParts {
		s.parts[i], err = json.Marshal(part.in(d))
		if err != nil {
			return state{}, err
		}
	}
	return s, nil
}

func (s state) decode() (*study.Data, error) {
	d := new(study.Data)
	for i, part := range studyParts {
		if err := json.Unmarshal(s.parts[i], part.in(d)); err != nil {
			return nil, fmt.Errorf("%s: %w", part.name, err)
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
