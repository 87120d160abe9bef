package store

import (
	"database/sql"
	"encoding/json"
	"errors"
	"slices"
	"sort"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// A recording's description is its row of the recordings table: its study.RecordingInfo
// and its progress. Every ID that was ever given has a row, so none can vanish unnoticed.
// That of a recording that was removed holds removedText in place of both.
const removedText = "null"

// progress is the part of a description that changes.
type progress struct {
	study.Extent
	// Absent is set in a copy that has only some of the samples: every stretch with none, gaps included.
	Absent []signal.Span `json:"absent,omitempty"`
	// Import is set if the recording belongs to the study only while study.Data.Imports lists it.
	Import bool `json:"import,omitempty"`
}

// holes returns the stretches that have no samples, in order.
func (p progress) holes() []signal.Span {
	if len(p.Absent) > 0 {
		return p.Absent
	}
	return p.Gaps
}

// nextFrame returns the first frame from a given one on that the recording has a sample of.
func (r *Recording) nextFrame(from int64) (frame int64, found bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	holes := r.progress.holes()
	i := sort.Search(len(holes), func(i int) bool { return holes[i].To > from })
	for ; i < len(holes) && holes[i].From <= from; i++ {
		from = holes[i].To
	}
	return from, from < r.progress.End
}

// Partial reports whether samples were left out of the recording on purpose, as in a copy to hand in.
func (r *Recording) Partial() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return len(r.progress.Absent) > 0
}

func descriptionSum(id int64, info, state []byte) int64 {
	return checksum(slices.Concat(info, state), id)
}

func writeDescription(tx *sql.Tx, id int64, info, state []byte) error {
	const upsert = `INSERT INTO recordings VALUES (?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET info = excluded.info, state = excluded.state, crc = excluded.crc`
	_, err := tx.Exec(upsert, id, string(info), string(state), descriptionSum(id, info, state))
	return err
}

func (r *Recording) describe(tx *sql.Tx, now progress) error {
	info, err := json.Marshal(r.RecordingInfo)
	if err != nil {
		return err
	}
	state, err := json.Marshal(now)
	if err != nil {
		return err
	}
	return writeDescription(tx, r.ID, info, state)
}

// markRemoved gives a row to each ID up to last that has none.
func markRemoved(tx *sql.Tx, last int64) error {
	for id := int64(1); id <= last; id++ {
		sum := descriptionSum(id, []byte(removedText), []byte(removedText))
		_, err := tx.Exec("INSERT OR IGNORE INTO recordings VALUES (?, ?, ?, ?)", id, removedText, removedText, sum)
		if err != nil {
			return err
		}
	}
	return nil
}

// lastIDQuery gives the greatest ID that a recording has had.
const lastIDQuery = "SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'recordings'"

func (s *Study) readRecordings() error {
	s.recordings = nil
	if err := s.db.QueryRow(lastIDQuery).Scan(&s.lastID); err != nil {
		return err
	}
	for id := int64(1); id <= s.lastID; id++ {
		r, err := s.readRecording(id)
		if err != nil {
			return err
		}
		if r != nil {
			s.recordings = append(s.recordings, r)
		}
	}

	var later bool
	const query = "SELECT EXISTS (SELECT 1 FROM recordings WHERE id > (" + lastIDQuery + "))"
	err := s.db.QueryRow(query).Scan(&later)
	if later {
		return errDescription(s.lastID + 1)
	}
	return err
}

func errDescription(id int64) error {
	return i18n.Errorf("the description of recording %d fails its checksum", id)
}

// readRecording returns a recording by its verified description, or nil if it was removed.
func (s *Study) readRecording(id int64) (*Recording, error) {
	var info, state []byte
	var sum int64
	query := "SELECT info, state, " + s.sumColumn() + " FROM recordings WHERE id = ?"
	err := s.db.QueryRow(query, id).Scan(&info, &state, &sum)
	absent := errors.Is(err, sql.ErrNoRows)
	switch {
	case absent && s.version == 1 && s.lastID < mostRecordings:
		return nil, nil // format 1 kept no row for a recording that was removed
	case absent || err == nil && s.differs(sum, descriptionSum(id, info, state)):
		return nil, errDescription(id)
	case err != nil || string(info) == removedText:
		return nil, err
	}

	r := &Recording{ID: id, file: s}
	err = errors.Join(json.Unmarshal(info, &r.RecordingInfo), json.Unmarshal(state, &r.progress))
	if err != nil {
		return nil, err
	}
	if n := len(r.Channels); n == 0 || n > study.MaxChannels || !(r.Rate > 0) || r.progress.End < 0 {
		return nil, errors.New("recordings: " + string(info))
	}
	r.isImport = r.progress.Import
	r.saved = r.progress.Samples
	r.pyramid = trace.NewPyramid(len(r.Channels), r.progress.End, r.readTile)
	return r, nil
}

// mostRecordings is more than any study has had. A greater count is damage.
const mostRecordings = 100_000
