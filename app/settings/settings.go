// Package settings keeps what belongs to the user rather than to a study. It is
// part of the CutLab program, not a library.
//
// The JSON names here are a stored format: add to them, but never change one.
package settings

import (
	"cmp"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/gofrs/flock"

	"cutlab/app/acquire"
	"cutlab/app/calc/material"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
)

const (
	fileName   = "settings.json"
	mostRecent = 8 // studies; as many as a menu shows at a glance
)

// Settings is the user's choices.
type Settings struct {
	Language     i18n.Language       `json:"language"` // empty follows the system
	Theme        string              `json:"theme"`    // "light", "dark", or empty to follow the system
	Recent       []string            `json:"recent"`   // studies, newest first
	Folder       string              `json:"folder"`   // where a file was last opened or saved
	Devices      []acquire.Choice    `json:"devices"`  // the one in use first
	Calibrations []study.Calibration `json:"calibrations"`
	Materials    []material.Material `json:"materials"`        // the user's own
	Silent       bool                `json:"silent,omitempty"` // no sound tells of a cut
	// Tables are the roles that the user gave to the columns of imported tables.
	Tables importer.Corrections `json:"tables,omitempty"`

	saved fields // as this window last read or saved them
}

// DataFolder returns where the settings, unnamed studies and logs are kept.
// CUTLAB_HOME overrides it.
func DataFolder() string {
	if folder := os.Getenv("CUTLAB_HOME"); folder != "" {
		return folder
	}
	home, _ := os.UserHomeDir() // with no home, the working folder serves
	if runtime.GOOS == "windows" {
		return filepath.Join(cmp.Or(os.Getenv("AppData"), home), "CutLab")
	}
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "cutlab")
}

// DataFile returns the path of a file in the data folder, making the folders on the way.
func DataFile(name ...string) (string, error) {
	path := filepath.Join(DataFolder(), filepath.Join(name...))
	return path, files.Explain(filepath.Dir(path), os.MkdirAll(filepath.Dir(path), 0o777))
}

// Load reads the settings. A file that cannot be understood is set aside, not lost.
func Load() *Settings {
	s := read()
	s.saved = s.fields()
	return s
}

func read() *Settings {
	path := filepath.Join(DataFolder(), fileName)
	text, err := os.ReadFile(path)
	if err != nil {
		return new(Settings)
	}
	s := new(Settings)
	if err := json.Unmarshal(text, s); err != nil {
		_ = os.Rename(path, path+".damaged") // if even that fails, so will Save
		return new(Settings)
	}
	return s
}

// Save writes the changes made here, and leaves those that another window has saved meanwhile.
func (s *Settings) Save() error {
	path, err := DataFile(fileName)
	if err != nil {
		return err
	}
	lock := flock.New(path + ".lock")
	if err := lock.Lock(); err != nil {
		return files.Explain(path, err)
	}
	defer lock.Close()

	merged, err := s.merged()
	if err != nil {
		return err
	}
	err = files.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(merged) })
	if err == nil {
		s.saved = s.fields()
	}
	return err
}

// Opened puts a study first among the recent ones.
func (s *Settings) Opened(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	s.Forget(path)
	s.Recent = append([]string{path}, s.Recent[:min(len(s.Recent), mostRecent-1)]...)
}

// Forget takes a study off the recent ones.
func (s *Settings) Forget(path string) {
	s.Recent = slices.DeleteFunc(s.Recent, func(p string) bool { return p == path })
}

// Device returns the device in use, if one was ever chosen.
func (s *Settings) Device() (acquire.Choice, bool) {
	if len(s.Devices) == 0 {
		return acquire.Choice{}, false
	}
	return s.Devices[0], true
}

// Wiring returns the remembered choice for an address, or the usual one.
func (s *Settings) Wiring(address string) acquire.Choice {
	for _, choice := range s.Devices {
		if choice.Address == address {
			choice.Inputs = slices.Clone(choice.Inputs)
			return choice
		}
	}
	return acquire.Usual(address)
}

// Choose makes a device the one in use.
func (s *Settings) Choose(choice acquire.Choice) {
	others := slices.DeleteFunc(s.Devices, func(c acquire.Choice) bool { return c.Address == choice.Address })
	s.Devices = append([]acquire.Choice{choice}, others...)
}

// NewStudyPath returns an unused path for a study that has no name yet.
func NewStudyPath(title string) (string, error) {
	stem := files.SafeName(title + " " + time.Now().Format("2006-01-02 15.04"))
	name := stem
	for n := 2; ; n++ {
		path, err := DataFile("studies", name+store.Extension)
		if _, missing := os.Lstat(path); missing != nil {
			return path, err
		}
		name = stem + " (" + strconv.Itoa(n) + ")"
	}
}

// Unnamed reports whether a study still lives in the data folder.
func Unnamed(path string) bool {
	return files.Same(filepath.Dir(path), filepath.Join(DataFolder(), "studies"))
}
