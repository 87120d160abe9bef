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
)

// migrations[n-1] turns a file of format version n into one of version n+1.
var migrations = [formatVersion - 1]string{
	// Version 2 has the events set aside, and flags that version 1 has no words for.
	`INSERT OR IGNORE INTO parts VALUES ('aside', 'null')`,
}

// migrate brings a file of an older version up to date, in one transaction,
// after copying it as it is. If either step fails, nothing has changed.
func (s *Study) migrate(version int) error {
	backup := backupPath(s.path, version)
	err := publish(backup, func(temporary string) error {
		return files.Explain(backup, copyFile(s.path, temporary))
	})
	if err != nil {
		return err
	}

	err = s.transact(func(tx *sql.Tx) error {
		for _, statement := range migrations[version-1:] {
			if _, err := tx.Exec(statement); err != nil {
				return err
			}
		}
		_, err := tx.Exec(fmt.Sprintf("PRAGMA user_version = %d", formatVersion))
		return err
	})
	if err != nil {
		return errors.Join(err, os.Remove(backup))
	}
	s.backup = backup
	return nil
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
