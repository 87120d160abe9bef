package store

import (
	"bytes"
	"database/sql"
	"errors"
	"slices"

	"cutlab/app/i18n"
)

// sumColumn returns the SQL for the checksum of a part, a description or a tile. Format 1 has none.
func (s *Study) sumColumn() string {
	if s.version == 1 {
		return "0"
	}
	return "crc"
}

// differs reports whether what sumColumn gave shows a row to be damaged.
func (s *Study) differs(stored, computed int64) bool { return s.version > 1 && stored != computed }

func partSum(name string, text []byte) int64 { return checksum(slices.Concat([]byte(name), text)) }

func (s *Study) readParts() (err error) {
	for i, part := range studyParts {
		s.now.parts[i], err = s.readPart(part.name)
		if err != nil {
			return err
		}
	}
	s.now.data, err = s.now.view()
	return err
}

// readPart returns a part's verified JSON.
func (s *Study) readPart(name string) (text []byte, err error) {
	var sum int64
	err = s.db.QueryRow("SELECT json, "+s.sumColumn()+" FROM parts WHERE name = ?", name).Scan(&text, &sum)
	absent := errors.Is(err, sql.ErrNoRows)
	if absent && s.version == 1 && name != "plan" { // format 1 has fewer parts
		return []byte("null"), nil
	}
	if absent || err == nil && s.differs(sum, partSum(name, text)) {
		return nil, i18n.Errorf("the part “%s” fails its checksum", name)
	}
	return text, err
}

// writeParts writes the parts that differ between two states, and the spare copy of them all.
func writeParts(tx *sql.Tx, old, next state) error {
	for i, part := range studyParts {
		text := next.parts[i]
		if bytes.Equal(old.parts[i], text) {
			continue
		}
		sum := partSum(part.name, text)
		_, err := tx.Exec("INSERT OR REPLACE INTO parts VALUES (?, ?, ?)", part.name, string(text), sum)
		if err != nil {
			return err
		}
	}
	return writeSpare(tx, next)
}
