// Package store keeps a study in its SQLite file: its parts, its samples and
// the history of its edits. It is part of the CutLab program, not a library.
package store

import (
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
	formatVersion = 1
)

const schema = `
CREATE TABLE parts (name TEXT PRIMARY KEY, json TEXT NOT NULL);
CREATE TABLE recordings (id INTEGER PRIMARY KEY AUTOINCREMENT, info TEXT NOT NULL, state TEXT NOT NULL);
CREATE TABLE chunks (recording INTEGER NOT NULL, first INTEGER NOT NULL, frames INTEGER NOT NULL,
	crc INTEGER NOT NULL, samples BLOB NOT NULL);
CREATE UNIQUE INDEX chunks_by_frame ON chunks (recording, first);
CREATE TABLE tiles (recording INTEGER NOT NULL, level INTEGER NOT NULL, number INTEGER NOT NULL, extremes BLOB NOT NULL);
CREATE UNIQUE INDEX tiles_by_place ON tiles (recording, level, number);`

// Study is an open study file. Its methods may be called from several goroutines.
//
// The file uses SQLite's rollback journal, not its write-ahead log: whatever is
// committed is in the one file, and it works on a network share.
type Study struct {
	path string
	db   *sql.DB
	lock *flock.Flock // nil when the study is only being read

	editing    sync.Mutex // held through an edit, disk time included
	mu         sync.Mutex // guards what follows; never held across disk time
	now        state
	undo, redo []state
	revision   int
	recordings []*Recording
}

// LockedError says that a study can be read but not written.
type LockedError struct{ error }

// Create makes a new study file and opens it. It never replaces a file.
func Create(path string, data study.Data) (*Study, error) {
	err := publish(path, func(temporary string) error {
		if err := os.WriteFile(temporary, nil, 0o666); err != nil {
			return files.Explain(path, err)
		}
		s := &Study{path: path, db: connect(temporary, false)}
		first, err := encode(&data)
		if err == nil {
			err = s.transact(func(tx *sql.Tx) error {
				_, err := tx.Exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d;", applicationID, formatVersion) + schema)
				return errors.Join(err, writeParts(tx, state{}, first))
			})
		}
		return errors.Join(err, s.db.Close())
	})
	if err != nil {
		return nil, err
	}
	return Open(path)
}

// publish gives a file that build makes the name path, once it is whole.
func publish(path string, build func(temporary string) error) error {
	taken := func() error {
		if _, err := os.Lstat(path); err == nil {
			return i18n.Errorf("%s already exists and is never overwritten; choose another name", path)
		}
		return nil
	}
	if err := taken(); err != nil {
		return err
	}
	temporary := files.Beside(path)
	defer os.Remove(temporary)
	if err := build(temporary); err != nil {
		return err
	}
	if os.Link(temporary, path) == nil {
		return nil
	}
	if err := taken(); err != nil { // a link fails on a taken name, and on a USB stick
		return err
	}
	return files.Explain(path, os.Rename(temporary, path))
}

// Open opens a study to work on it. Only one program at a time can.
func Open(path string) (*Study, error) {
	if err := recognise(path); err != nil {
		return nil, err
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return nil, files.Explain(path, err)
	}
	// The system drops this lock when its holder dies, so it is never stale.
	lock := flock.New(filepath.Join(filepath.Dir(target), "."+filepath.Base(target)+".lock"), flock.SetPermissions(0o666))
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return nil, LockedError{files.Explain(path, err)}
	case !locked:
		return nil, LockedError{i18n.Errorf("%s is in use by another program; close it there first", path)}
	}
	return open(path, lock)
}

// Read opens a study only to read it, which works while another program has it open.
func Read(path string) (*Study, error) {
	if err := recognise(path); err != nil {
		return nil, err
	}
	return open(path, nil)
}

// recognise reads the header, so that SQLite never touches a foreign or newer file.
func recognise(path string) error {
	head, err := files.Head(path, 100)
	if err != nil {
		return err
	}
	if len(head) < 100 || string(head[:16]) != files.DatabaseMagic || binary.BigEndian.Uint32(head[68:]) != applicationID {
		return i18n.Errorf("%s is not a CutLab study", path)
	}
	if version := binary.BigEndian.Uint32(head[60:]); version != formatVersion {
		return i18n.Errorf("%s has format version %d, and this CutLab reads version %d; install a newer CutLab", path, version, formatVersion)
	}
	return nil
}

func connect(path string, readOnly bool) *sql.DB {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	// A reader also opens the file for writing if it can, to roll back what a killed writer left.
	db, _ := sql.Open("sqlite3", fmt.Sprintf("file:%s?mode=rw&_sync=FULL&_busy_timeout=30000&_query_only=%t", url.PathEscape(path), readOnly))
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
	if s.lock != nil && s.lock.Locked() {
		// Unix removes the file while it is locked; Windows only once it is not.
		removed := os.Remove(s.lock.Path()) == nil
		if err = errors.Join(err, s.lock.Unlock()); !removed {
			_ = os.Remove(s.lock.Path()) // a lock file left behind does no harm
		}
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
		return i18n.Errorf("%s cannot be written: the disk is full or was removed; all that was saved before is intact", path)
	case sqlite3.ErrReadonly, sqlite3.ErrPerm, sqlite3.ErrCantOpen:
		return i18n.Errorf("%s is read-only; save a copy and work on that", path)
	case sqlite3.ErrBusy, sqlite3.ErrLocked:
		return i18n.Errorf("%s is in use by another program; close it there first", path)
	}
	return fmt.Errorf("%s: %w", path, err)
}
