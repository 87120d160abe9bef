package store_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
)

// copyOfFormat1 puts a study that CutLab 0.1.0 wrote into a folder of its own.
func copyOfFormat1(t *testing.T) (path string, content []byte) {
	content, err := os.ReadFile("../report/testdata/format-1.cutlab")
	ok(t, err)
	path = filepath.Join(t.TempDir(), "lab.cutlab")
	ok(t, os.WriteFile(path, content, 0o600))
	return path, content
}

func contentOf(t *testing.T, path string) []byte {
	content, err := os.ReadFile(path)
	ok(t, err)
	return content
}

// versionOf reads the user version from an SQLite header.
func versionOf(t *testing.T, path string) uint32 {
	return binary.BigEndian.Uint32(contentOf(t, path)[60:])
}

func namesBeside(t *testing.T, path string) (names []string) {
	entries, err := os.ReadDir(filepath.Dir(path))
	ok(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestReadingFormat1LeavesItUntouched(t *testing.T) {
	path, original := copyOfFormat1(t)
	s, err := store.Read(path)
	ok(t, err)
	ok(t, s.Check(t.Context()))
	ok(t, s.Close())
	if !bytes.Equal(contentOf(t, path), original) || len(namesBeside(t, path)) != 1 {
		t.Errorf("the file was changed, or its folder: %q", namesBeside(t, path))
	}
}

func TestFormat1IsMigratedAfterABackup(t *testing.T) {
	path, original := copyOfFormat1(t)
	taken := filepath.Join(filepath.Dir(path), "lab.format-1.cutlab")
	ok(t, os.WriteFile(taken, []byte("another backup"), 0o600))

	s, err := store.Open(path)
	ok(t, err)
	backup := s.Backup()
	if filepath.Base(backup) != "lab.format-1 (2).cutlab" || !bytes.Equal(contentOf(t, backup), original) {
		t.Errorf("the backup %q is not the old file", backup)
	}
	if string(contentOf(t, taken)) != "another backup" {
		t.Error("an earlier backup was replaced")
	}
	old, err := store.Read(backup)
	ok(t, err)
	defer old.Close()
	if !reflect.DeepEqual(s.Data(), old.Data()) || len(s.Recordings()) != len(old.Recordings()) {
		t.Error("the migration changed the study")
	}
	ok(t, s.Check(t.Context()))

	ok(t, s.Edit(func(d *study.Data) error {
		d.AddAside(study.Cut{Values: study.Values{study.Pz: 1.3}}, study.Touch, 1)
		return nil
	}))
	s = reopen(t, s)
	if aside := s.Data().Aside; len(aside) != 1 || aside[0].Why != study.Touch || aside[0].Cut.Values[study.Pz] != 1.3 {
		t.Errorf("set aside after reopening: %+v", aside)
	}
	if versionOf(t, path) != 2 || s.Backup() != "" {
		t.Errorf("version %d, and a second backup %q", versionOf(t, path), s.Backup())
	}
}

func TestAFailedMigrationChangesNothing(t *testing.T) {
	for name, fault := range map[string]string{
		"damaged":    "UPDATE parts SET json = '{no'",
		"unwritable": "CREATE TRIGGER full BEFORE INSERT ON parts BEGIN SELECT RAISE(ABORT, 'no room'); END",
	} {
		path, _ := copyOfFormat1(t)
		tamper(t, path, fault)
		before := contentOf(t, path)
		_, err := store.Open(path)
		_, offersCopy := errors.AsType[store.LockedError](err)
		if err == nil || offersCopy != (name == "unwritable") {
			t.Errorf("%s: %v", name, err)
		}
		if !bytes.Equal(contentOf(t, path), before) || len(namesBeside(t, path)) != 1 {
			t.Errorf("%s: the file was changed, or its folder: %q", name, namesBeside(t, path))
		}
	}
}
