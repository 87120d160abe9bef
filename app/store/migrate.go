package store

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"cutlab/app/files"
	"cutlab/app/trace"
)

// migrate brings a file of format 1 up to date, in one transaction, after
// copying it as it is. If either step fails, nothing has changed.
func (s *Study) migrate() error {
	backup := backupPath(s.path, s.version)
	err := publish(backup, func(temporary string) error {
		return files.Explain(backup, copyFile(s.path, temporary))
	})
	if err != nil {
		return err
	}

	if err := s.transact(s.migrateFrom1); err != nil {
		return errors.Join(err, os.Remove(backup))
	}
	s.backup = backup
	s.version = formatVersion
	_, _ = s.db.Exec(shrinking + "VACUUM") // with no room for this, the file only stays larger
	return nil
}

// migrateFrom1 adds the checksums, the spare and the new parts, and packs the samples.
func (s *Study) migrateFrom1(tx *sql.Tx) error {
	const sums = `ALTER TABLE parts ADD COLUMN crc INTEGER;
		ALTER TABLE recordings ADD COLUMN crc INTEGER;
		ALTER TABLE tiles ADD COLUMN crc INTEGER;
		PRAGMA user_version = 2;`
	if _, err := tx.Exec(sums + spareTable); err != nil {
		return err
	}
	if err := writeParts(tx, state{}, s.now); err != nil {
		return err
	}
	if _, err := tx.Exec("DELETE FROM tiles WHERE level < ?", firstStoredLevel); err != nil {
		return err
	}
	for _, r := range s.recordings {
		if err := r.describe(tx, r.progress); err != nil {
			return err
		}
		if err := r.packOldChunks(tx); err != nil {
			return err
		}
		if err := r.sumOldTiles(tx); err != nil {
			return err
		}
	}
	return markRemoved(tx, s.lastID)
}

// packOldChunks packs the chunks of format 1. One that is damaged stays so.
func (r *Recording) packOldChunks(tx *sql.Tx) error {
	const query = `SELECT first, frames, crc, samples FROM chunks
		WHERE recording = ? AND first > ? ORDER BY first LIMIT 1`
	const update = "UPDATE chunks SET crc = ?, samples = ? WHERE recording = ? AND first = ?"
	row := chunkRow{first: -1}
	for {
		err := tx.QueryRow(query, r.ID, row.first).Scan(&row.first, &row.frames, &row.sum, &row.samples)
		if errors.Is(err, sql.ErrNoRows) {
			return nil
		}
		if err != nil {
			return err
		}
		c, err := r.unpackChunk(row)
		if err != nil {
			continue
		}
		packed := r.packChunk(c)
		if _, err := tx.Exec(update, packed.sum, packed.samples, r.ID, row.first); err != nil {
			return err
		}
	}
}

func (r *Recording) sumOldTiles(tx *sql.Tx) error {
	const query = `SELECT level, number, extremes FROM tiles
		WHERE recording = ? AND (level, number) > (?, ?) ORDER BY level, number LIMIT 1`
	var tile trace.Tile
	for {
		err := tx.QueryRow(query, r.ID, tile.Level, tile.Number).Scan(&tile.Level, &tile.Number, &tile.Extremes)
		if errors.Is(err, sql.ErrNoRows) {
			return nil
		}
		if err != nil {
			return err
		}
		if err := r.writeTiles(tx, []trace.Tile{tile}); err != nil {
			return err
		}
	}
}

// Backup returns the path of the copy that Open made before it migrated an older file, or "".
func (s *Study) Backup() string { return s.backup }

// backupPath returns an unused name beside a study: NAME.format-1.cutlab.
func backupPath(path string, version int) string {
	stem := fmt.Sprintf("%s.format-%d", strings.TrimSuffix(path, filepath.Ext(path)), version)
	backup := stem + Extension
	for n := 2; exists(backup); n++ {
		backup = fmt.Sprintf("%s (%d)%s", stem, n, Extension)
	}
	return backup
}

// copyFile copies a file, and returns once the copy is on the disk.
func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Sync(), target.Close())
}
