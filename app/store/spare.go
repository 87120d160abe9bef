package store

import (
	"bytes"
	"compress/gzip"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"sync"
)

// The spare is a second copy of the parts, for Rescue. A part that grows takes pages
// at the end of the file, which is what a broken download or a pulled USB stick loses.
// The spare has one size, so SQLite rewrites it where it was made, ahead of the samples.
const (
	spareBytes = 64 << 10 // holds about a thousand recorded cuts
	// mostSpared is the JSON past which the spare is not even tried.
	mostSpared = 16 * spareBytes
)

var compressors = sync.Pool{New: func() any {
	w, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // it fails only for an unknown level
	return w
}}

func writeSpare(tx *sql.Tx, now state) error {
	packed, err := packSpare(now)
	if err != nil {
		return err
	}
	content := make([]byte, spareBytes)
	if len(packed) <= spareBytes { // otherwise it is left blank, never stale
		copy(content, packed)
	}
	_, err = tx.Exec("UPDATE spare SET parts = ?", content)
	return err
}

// packSpare returns a gzipped line for each part but the logo: its name, a space, and its JSON.
func packSpare(now state) ([]byte, error) {
	var lines []byte
	for i, part := range studyParts {
		if part.name != "logo" {
			lines = fmt.Appendf(lines, "%s %s\n", part.name, now.parts[i])
		}
	}
	if len(lines) > mostSpared {
		return nil, nil
	}

	var packed bytes.Buffer
	w := compressors.Get().(*gzip.Writer)
	defer compressors.Put(w)
	w.Reset(&packed)
	_, err := w.Write(lines)
	err = errors.Join(err, w.Close())
	return packed.Bytes(), err
}

// readSpare returns the spare's parts by name, or none if it is blank or damaged.
func (s *Study) readSpare() map[string][]byte {
	var content []byte
	if err := s.db.QueryRow("SELECT parts FROM spare").Scan(&content); err != nil {
		return nil
	}
	r, err := gzip.NewReader(bytes.NewReader(content))
	if err != nil {
		return nil
	}
	r.Multistream(false)
	lines, err := io.ReadAll(r) // gzip verifies its own checksum
	if err != nil {
		return nil
	}

	parts := map[string][]byte{}
	for line := range bytes.Lines(lines) {
		name, text, _ := bytes.Cut(bytes.TrimSpace(line), []byte(" "))
		parts[string(name)] = text
	}
	return parts
}
