package store

import (
	"context"
	"database/sql"
	"errors"

	"cutlab/app/trace"
	"cutlab/models/signal"
)

// Envelope fills ranges, laid out as [column][channel], with the extremes of the readings in a span.
func (r *Recording) Envelope(span signal.Span, ranges []trace.Range) error {
	return r.pyramid.Envelope(span, ranges, func(span signal.Span, visit func(int64, []float64) error) error {
		return r.Scan(context.Background(), span, visit)
	})
}

func (r *Recording) writeTiles(tx *sql.Tx, tiles []trace.Tile) error {
	const upsert = "INSERT INTO tiles VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET extremes = excluded.extremes"
	for _, t := range tiles {
		if _, err := tx.Exec(upsert, r.ID, t.Level, t.Number, t.Extremes); err != nil {
			return err
		}
	}
	return nil
}

func (r *Recording) readTile(key trace.TileKey) (extremes []byte, err error) {
	const query = "SELECT extremes FROM tiles WHERE recording = ? AND level = ? AND number = ?"
	err = r.file.db.QueryRow(query, r.ID, key.Level, key.Number).Scan(&extremes)
	if err != nil && !errors.Is(err, sql.ErrNoRows) { // a tile inside a gap has no row
		return nil, r.file.damaged(err)
	}
	return extremes, nil
}
