// Package store keeps a study in its SQLite file: its parts, its samples and
// the history of its edits. It is part of the CutLab program, not a library.
package store

import (
	"bytes"
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"sync"

	"github.com/gofrs/flock"
	"github.com/mattn/go-sqlite3"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Extension ends the name of a study file.
const Extension = ".cutlab"

const (
	applicationID = 0x4375744C // "CutL"
	formatVersion = 2
)

const schema = `
CREATE TABLE parts (name TEXT PRIMARY KEY, json TEXT NOT NULL);
CREATE TABLE recordings (id INTEGER PRIMARY KEY AUTOINCREMENT, info TEXT NOT NULL, state TEXT NOT NULL);
CREATE TABLE chunks (recording INTEGER NOT NULL, first INTEGER NOT NULL, frames INTEGER NOT NULL,
	crc INTEGER NOT NULL, samples BLOB NOT NULL);
CREATE UNIQUE INDEX chunks_by_frame ON chunks (recording, first);
CREATE TABLE tiles (recording INTEGER NOT NULL, level INTEGER NOT NULL, number INTEGER NOT NULL,
	extremes BLOB NOT NULL);
CREATE UNIQUE INDEX tiles_by_place ON tiles (recording, level, number);`

// Study is an open study file. Its methods may be called from several goroutines.
//
// The file uses SQLite's rollback journal, not its write-ahead log: whatever is
// committed is in the one file, and it works on a network share.
type Study struct {
	path   string
	backup string // the copy made before a migration
	db     *sql.DB
	lock   *flock.Flock // nil when the study is only being read

	editing    sync.Mutex // held through an edit, disk time included
	mu         sync.Mutex // guards what follows; never held across disk time
	now        state
	undo, redo []step
	revision   int
	recordings []*Recording
}

// LockedError says that a study can be read but not written.
type LockedError struct{ error }

// Create makes a new study file and opens it. It never replaces a file.
func Create(path string, data study.Data) (*Study, error) {
	first, err := encode(&data)
	if err != nil {
		return nil, err
	}
	err = publish(path, func(temporary string) error {
		if err := os.WriteFile(temporary, nil, 0o666); err != nil {
			return files.Explain(path, err)
		}
		s := &Study{path: path, db: connect(temporary, false)}
		header := fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d;", applicationID, formatVersion)
		err := s.transact(func(tx *sql.Tx) error {
			if _, err := tx.Exec(header + schema); err != nil {
				return err
			}
			return writeParts(tx, state{}, first)
		})
		return errors.Join(err, s.db.Close())
	})
	if err != nil {
		return nil, err
	}
	return Open(path)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// publish gives a file that build makes the name path, once it is whole.
func publish(path string, build func(temporary string) error) error {
	taken := i18n.Errorf("%s already exists and is never overwritten; choose another name", path)
	if exists(path) {
		return taken
	}
	temporary := files.TempName(path)
	defer os.Remove(temporary)
	if err := build(temporary); err != nil {
		return err
	}

	// A link never replaces a file, but it also fails on a USB stick.
	err := os.Link(temporary, path)
	if err == nil {
		return nil
	}
	if exists(path) {
		return taken
	}
	return files.Explain(path, os.Rename(temporary, path))
}

// Open opens a study to work on it. Only one program at a time can. A file of
// an older format is migrated, after a backup.
func Open(path string) (*Study, error) {
	if err := recognise(path); err != nil {
		return nil, err
	}
	lock, err := takeLock(path)
	if err != nil {
		return nil, err
	}
	s, err := open(path, lock)
	if err != nil {
		return nil, err
	}

	// SQLite is asked, not the header: it has by now rolled back a migration that was killed.
	var version int
	err = s.db.QueryRow("PRAGMA user_version").Scan(&version)
	if err == nil && version < formatVersion {
		err = s.migrate(version)
	}
	if err != nil {
		return nil, LockedError{errors.Join(err, s.Close())}
	}
	return s, nil
}

// takeLock locks a file beside the study. The system drops the lock when its
// holder dies, so it is never stale.
func takeLock(path string) (*flock.Flock, error) {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return nil, files.Explain(path, err)
	}
	lockPath := filepath.Join(filepath.Dir(target), "."+filepath.Base(target)+".lock")
	lock := flock.New(lockPath, flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, LockedError{files.Explain(path, err)}
	}
	if !locked {
		return nil, LockedError{errInUse(path)}
	}
	return lock, nil
}

func errInUse(path string) error {
	return i18n.Errorf("%s is in use by another program; close it there first", path)
}

// Read opens a study only to read it, which works while another program has it
// open. A file of an older format is read as it is, and stays untouched.
func Read(path string) (*Study, error) {
	if err := recognise(path); err != nil {
		return nil, err
	}
	return open(path, nil)
}

// The header of an SQLite file.
const (
	headerBytes     = 100
	versionAt       = 60
	applicationIDAt = 68
)

// recognise reads the header, so that SQLite never touches a foreign or newer file.
func recognise(path string) error {
	head, err := files.Head(path, headerBytes)
	if err != nil {
		return err
	}
	database := len(head) == headerBytes && bytes.HasPrefix(head, []byte(files.DatabaseMagic))
	if !database || binary.BigEndian.Uint32(head[applicationIDAt:]) != applicationID {
		return i18n.Errorf("%s is not a CutLab study", path)
	}
	version := binary.BigEndian.Uint32(head[versionAt:])
	if version < 1 || version > formatVersion {
		return i18n.Errorf("%s has format version %d, and this CutLab reads version %d; install a newer CutLab",
			path, version, formatVersion)
	}
	return nil
}

func connect(path string, readOnly bool) *sql.DB {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	// A reader also opens the file for writing if it can, to roll back what a killed writer left.
	source := fmt.Sprintf("file:%s?mode=rw&_sync=FULL&_busy_timeout=30000&_query_only=%t",
		url.PathEscape(path), readOnly)
	db, _ := sql.Open("sqlite3", source) // it fails only for an unknown driver
	db.SetMaxOpenConns(1)
	return db
}

func open(path string, lock *flock.Flock) (*Study, error) {
	s := &Study{path: path, db: connect(path, lock == nil), lock: lock}
	err := s.readParts()
	if err == nil {
		err = s.readRecordings()
	}
	if err != nil {
		return nil, errors.Join(s.damaged(err), s.Close())
	}
	return s, nil
}

// Path returns the name of the file.
func (s *Study) Path() string { return s.path }

// Close leaves the study whole in its one file.
func (s *Study) Close() error {
	err := s.db.Close()
	if s.lock == nil || !s.lock.Locked() {
		return err
	}
	// Unix removes the file while it is locked; Windows only once it is not.
	removed := os.Remove(s.lock.Path()) == nil
	err = errors.Join(err, s.lock.Unlock())
	if !removed {
		_ = os.Remove(s.lock.Path()) // a lock file left behind does no harm
	}
	return err
}

// SaveCopy writes the study to a new file.
func (s *Study) SaveCopy(path string) error {
	return publish(path, func(temporary string) error {
		if err := os.WriteFile(temporary, nil, 0o666); err != nil {
			return files.Explain(path, err)
		}
		db := connect(s.path, false)
		_, err := db.Exec("VACUUM INTO ?", temporary)
		return explain(path, errors.Join(err, db.Close()))
	})
}

func (s *Study) transact(work func(*sql.Tx) error) error {
	tx, err := s.db.Begin()
	if err != nil {
		return explain(s.path, err)
	}
	if err := work(tx); err != nil {
		_ = tx.Rollback() // SQLite has rolled back by itself after a full disk
		return explain(s.path, err)
	}
	return explain(s.path, tx.Commit())
}

func (s *Study) damaged(err error) error {
	if e, ok := errors.AsType[sqlite3.Error](err); ok && e.Code == sqlite3.ErrBusy {
		return explain(s.path, err)
	}
	return i18n.Errorf("%s is damaged (%v); open a copy of it if you have one", s.path, err)
}

func explain(path string, err error) error {
	e, ok := errors.AsType[sqlite3.Error](err)
	if !ok {
		return err
	}
	switch e.Code {
	case sqlite3.ErrFull, sqlite3.ErrIoErr:
		return i18n.Errorf("%s cannot be written: the disk is full or was removed; "+
			"all that was saved before is intact", path)
	case sqlite3.ErrReadonly, sqlite3.ErrPerm, sqlite3.ErrCantOpen:
		return i18n.Errorf("%s is read-only; save a copy and work on that", path)
	case sqlite3.ErrBusy, sqlite3.ErrLocked:
		return errInUse(path)
	}
	return fmt.Errorf("%s: %w", path, err)
}
