// Package store keeps a study in its SQLite file: its parts, its samples and
// the history of its edits. It is part of the CutLab program, not a library.
package store

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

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

// spareTable comes first in a file, and so in its copies.
var spareTable = fmt.Sprintf(`
CREATE TABLE spare (parts BLOB NOT NULL);
INSERT INTO spare VALUES (zeroblob(%d));`, spareBytes)

const otherTables = `
CREATE TABLE parts (name TEXT PRIMARY KEY, json TEXT NOT NULL, crc INTEGER);
CREATE TABLE recordings (id INTEGER PRIMARY KEY AUTOINCREMENT, info TEXT NOT NULL, state TEXT NOT NULL, crc INTEGER);
CREATE TABLE chunks (recording INTEGER NOT NULL, first INTEGER NOT NULL, frames INTEGER NOT NULL,
	crc INTEGER NOT NULL, samples BLOB NOT NULL);
CREATE UNIQUE INDEX chunks_by_frame ON chunks (recording, first);
CREATE TABLE tiles (recording INTEGER NOT NULL, level INTEGER NOT NULL, number INTEGER NOT NULL,
	extremes BLOB NOT NULL, crc INTEGER);
CREATE UNIQUE INDEX tiles_by_place ON tiles (recording, level, number);`

// shrinking makes a file give back the room of what is deleted.
const shrinking = "PRAGMA auto_vacuum = FULL;"

// Study is an open study file. Its methods may be called from several goroutines.
//
// The file uses SQLite's rollback journal, not its write-ahead log: whatever is
// committed is in the one file, and it works on a network share.
type Study struct {
	path   string
	backup string // the copy made before a migration
	db     *sql.DB
	lock   *flock.Flock // nil when the study is only being read

	version   int
	patience  time.Duration // with a file that another program has locked
	insisting atomic.Int32  // the recorders that have no limit to their patience
	waiting   atomic.Int32
	lastRead  atomic.Pointer[chunk]

	editing    sync.Mutex // held through an edit, disk time included
	mu         sync.Mutex // guards what follows; never held across disk time
	now        state
	undo, redo []step
	revision   int
	recordings []*Recording // abandoned imports too
	lastID     int64        // of a recording
}

// LockedError says that a study can be read but not written.
type LockedError struct{ error }

// DamagedError says that a study is not as it was written. Rescue reads what is left of it.
type DamagedError struct{ error }

// Create makes a new study file and opens it. It never replaces a file.
func Create(path string, data study.Data) (*Study, error) {
	if err := build(path, &data, func(*Study) error { return nil }); err != nil {
		return nil, err
	}
	return Open(path)
}

// build makes a new study file, to which fill adds recordings and pictures. It appears whole or not at all.
func build(path string, data *study.Data, fill func(*Study) error) error {
	first, err := encode(data)
	if err != nil {
		return err
	}
	return publish(path, func(temporary string) error {
		if err := os.WriteFile(temporary, nil, 0o666); err != nil {
			return files.Explain(path, err)
		}
		s := &Study{path: path, db: connect(temporary, false), version: formatVersion, patience: patience}
		err := s.createTables(first)
		if err == nil {
			err = fill(s)
		}
		return errors.Join(err, s.db.Close())
	})
}

func (s *Study) createTables(first state) error {
	if _, err := s.db.Exec(shrinking); err != nil {
		return explain(s.path, err)
	}
	header := fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d;", applicationID, formatVersion)
	return s.transact(func(tx *sql.Tx) error {
		if _, err := tx.Exec(header + spareTable + otherTables); err != nil {
			return err
		}
		return writeParts(tx, state{}, first)
	})
}

func errTaken(path string) error {
	return i18n.Errorf("%s already exists and is never overwritten; choose another name", path)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// publish gives a file that build makes the name path, once it is whole.
func publish(path string, build func(temporary string) error) error {
	if exists(path) {
		return errTaken(path)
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
		return errTaken(path)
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

	if s.version < formatVersion {
		if err := s.migrate(); err != nil {
			return nil, LockedError{errors.Join(err, s.release())}
		}
	}
	s.eraseAbandoned()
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
	options := fmt.Sprintf("_query_only=true&_busy_timeout=%d", patience.Milliseconds())
	if !readOnly {
		// The lock is taken at once, so that a transaction never waits for it halfway.
		options = fmt.Sprintf("_txlock=exclusive&_busy_timeout=%d", attemptTime.Milliseconds())
	}
	source := fmt.Sprintf("file:%s?mode=rw&_sync=FULL&%s", url.PathEscape(path), options)
	db, _ := sql.Open("sqlite3", source) // it fails only for an unknown driver
	db.SetMaxOpenConns(1)
	return db
}

func open(path string, lock *flock.Flock) (*Study, error) {
	s := &Study{path: path, db: connect(path, lock == nil), lock: lock, patience: patience}
	err := s.patiently(context.Background(), func() error {
		if err := s.readVersion(); err != nil {
			return err
		}
		if err := s.readParts(); err != nil {
			return err
		}
		return s.readRecordings()
	})
	if err != nil {
		return nil, errors.Join(s.damaged(err), s.release())
	}
	return s, nil
}

// readVersion asks SQLite, not the header: it first rolls back a migration that was killed.
func (s *Study) readVersion() error { return s.db.QueryRow("PRAGMA user_version").Scan(&s.version) }

// Path returns the name of the file.
func (s *Study) Path() string { return s.path }

// Close leaves the study whole in its one file.
func (s *Study) Close() error {
	if s.lock != nil && s.lock.Locked() {
		s.eraseAbandoned()
	}
	return s.release()
}

func (s *Study) release() error {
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

// transact does work in one transaction. Work is done again if the file was locked.
func (s *Study) transact(work func(*sql.Tx) error) error {
	err := s.patiently(context.Background(), func() error {
		tx, err := s.db.Begin()
		if err != nil {
			return err
		}
		if err := work(tx); err != nil {
			_ = tx.Rollback() // SQLite has rolled back by itself after a full disk
			return err
		}
		return tx.Commit()
	})
	return explain(s.path, err)
}

// damaged explains why the file could not be read.
func (s *Study) damaged(err error) error {
	if isBusy(err) || errors.Is(err, context.Canceled) {
		return explain(s.path, err)
	}
	return DamagedError{i18n.Errorf("%s is damaged (%v); open a copy of it if you have one, "+
		"or rescue it: File → Rescue a study, or “cutlab rescue”", s.path, err)}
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
