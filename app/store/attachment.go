package store

import (
	"crypto/sha256"
	"database/sql"
	"encoding/hex"

	"cutlab/app/i18n"
)

func attachmentName(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// Attach stores a file's content, which is too large to be rewritten with each
// edit, and returns its name: its SHA-256. It is never changed or removed.
func (s *Study) Attach(content []byte) (name string, err error) {
	name = attachmentName(content)
	return name, s.transact(func(tx *sql.Tx) error {
		_, err := tx.Exec(`CREATE TABLE IF NOT EXISTS attachments (name TEXT PRIMARY KEY, content BLOB NOT NULL);
			INSERT OR IGNORE INTO attachments VALUES (?, ?)`, name, content)
		return err
	})
}

// Attachment returns what Attach stored.
func (s *Study) Attachment(name string) (content []byte, err error) {
	err = s.db.QueryRow("SELECT content FROM attachments WHERE name = ?", name).Scan(&content)
	if err == nil && attachmentName(content) != name {
		err = i18n.Errorf("a picture does not match its checksum")
	}
	if err != nil {
		return nil, s.damaged(err)
	}
	return content, nil
}
