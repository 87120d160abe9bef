package store

import (
	"database/sql"
	"errors"

	"cutlab/app/i18n"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// firstStoredLevel is the lowest level of the pyramid that is saved. The one below
// would take a quarter of the file, and is quickly made again from the samples.
const firstStoredLevel = 1

// Envelope fills ranges, laid out as [column][channel], with the extremes of the readings in a span.
func (r *Recording) Envelope(span signal.Span, ranges []trace.Range) error {
	return r.pyramid.Envelope(span, ranges, r.scanAtOnce)
}

func (r *Recording) tileSum(key trace.TileKey, extremes []byte) int64 {
	return checksum(extremes, r.ID, int64(key.Level), key.Number)
}

func (r *Recording) writeTiles(tx *sql.Tx, tiles []trace.Tile) error {
	const upsert = `INSERT INTO tiles VALUES (?, ?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET extremes = excluded.extremes, crc = excluded.crc`
	for _, t := range tiles {
		if t.Level < firstStoredLevel {
			continue
		}
		_, err := tx.Exec(upsert, r.ID, t.Level, t.Number, t.Extremes, r.tileSum(t.TileKey, t.Extremes))
		if err != nil {
			return err
		}
	}
	return nil
}

// readTile returns a tile's verified extremes, or nil for one that has no samples.
func (r *Recording) readTile(key trace.TileKey) (extremes []byte, err error) {
	span := key.Span()
	next, more := r.nextFrame(span.From)
	if !more || next >= span.To {
		return nil, nil
	}
	if key.Level < firstStoredLevel {
		return trace.ExtremesOf(key, len(r.Channels), r.scanAtOnce)
	}

	query := "SELECT extremes, " + r.file.sumColumn() + " FROM tiles WHERE recording = ? AND level = ? AND number = ?"
	var sum int64
	err = r.file.db.QueryRow(query, r.ID, key.Level, key.Number).Scan(&extremes, &sum)
	if errors.Is(err, sql.ErrNoRows) || err == nil && r.file.differs(sum, r.tileSum(key, extremes)) {
		err = i18n.Errorf("recording %d: the overview at %s s fails its checksum", r.ID, r.seconds(span.From))
	}
	if err != nil {
		return nil, r.file.damaged(err)
	}
	return extremes, nil
}
