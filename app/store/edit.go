package store

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"

	"cutlab/app/study"
)

// undoDepth is the number of edits that can be taken back.
const undoDepth = 200

// partNames are the rows of the parts table, in the order of partsOf.
var partNames = [...]string{
	"setup", "plan", "aside", "calibrations", "notes", "report", "logo", "calculator", "models",
}

// state is the study at one moment: its parts as stored, and as decoded.
type state struct {
	parts [len(partNames)][]byte
	data  *study.Data
	field string // the field whose typing led here
}

// partsOf returns a pointer to each part, for encoding/json.
func partsOf(d *study.Data) [len(partNames)]any {
	return [...]any{
		&d.Setup, &d.Plan, &d.Aside, &d.Calibrations, &d.Notes, &d.Report, &d.Logo, &d.Calculator, &d.Models,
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

func (s *Study) readParts() (err error) {
	for i, name := range partNames {
		err := s.db.QueryRow("SELECT json FROM parts WHERE name = ?", name).Scan(&s.now.parts[i])
		if errors.Is(err, sql.ErrNoRows) && name != "plan" { // a part that the file lacks is empty
			s.now.parts[i] = []byte("null")
		} else if err != nil {
			return err
		}
	}
	s.now.data, err = s.now.decode()
	return err
}

func writeParts(tx *sql.Tx, old, next state) error {
	for i, name := range partNames {
		if bytes.Equal(old.parts[i], next.parts[i]) {
			continue
		}
		_, err := tx.Exec("INSERT OR REPLACE INTO parts VALUES (?, ?)", name, string(next.parts[i]))
		if err != nil {
			return err
		}
	}
	return nil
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

// Edit changes the study in one transaction, which Undo takes back. If change
// returns an error, the study stays as it was.
func (s *Study) Edit(change func(*study.Data) error) error { return s.Type("", change) }

// Type is Edit for a keystroke in a named field: a run of them is undone together.
func (s *Study) Type(field string, change func(*study.Data) error) error {
	s.editing.Lock()
	defer s.editing.Unlock()
	data, err := s.now.decode()
	if err != nil {
		return err
	}
	if err := change(data); err != nil {
		return err
	}
	next, err := encode(data)
	if err != nil {
		return err
	}
	changed := false
	for i := range next.parts {
		if bytes.Equal(next.parts[i], s.now.parts[i]) {
			next.parts[i] = s.now.parts[i] // the history shares what did not change
		} else {
			changed = true
		}
	}
	if !changed {
		return nil
	}

	next.field = field
	return s.move(next, func(old state) {
		s.redo = nil
		stillTyping := field != "" && field == old.field
		if !stillTyping {
			forgotten := max(0, len(s.undo)+1-undoDepth)
			s.undo = append(s.undo[forgotten:], old)
		}
	})
}

// move writes a state and makes it the current one; remember puts the old one in the history.
func (s *Study) move(next state, remember func(old state)) (err error) {
	next.data, err = next.decode()
	if err != nil {
		return err
	}
	if err := s.transact(func(tx *sql.Tx) error { return writeParts(tx, s.now, next) }); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	remember(state{parts: s.now.parts, field: s.now.field})
	s.now = next
	s.revision++
	return nil
}

// Undo takes back the last edit, if there is one.
func (s *Study) Undo() error { return s.restore(&s.undo, &s.redo) }

// Redo makes an undone edit again, if there is one.
func (s *Study) Redo() error { return s.restore(&s.redo, &s.undo) }

// restore goes back to the last state of one history, and adds the present one to the other.
func (s *Study) restore(from, to *[]state) error {
	s.editing.Lock()
	defer s.editing.Unlock()
	last := len(*from) - 1
	if last < 0 {
		return nil
	}
	return s.move(state{parts: (*from)[last].parts}, func(old state) {
		*from = (*from)[:last]
		*to = append(*to, old)
	})
}

// History reports whether there is anything to undo and to redo.
func (s *Study) History() (undo, redo bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.undo) > 0, len(s.redo) > 0
}
