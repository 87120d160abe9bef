package importer

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cutlab/app/files"
	"cutlab/app/format/recording"
	"cutlab/app/format/recording/timing"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// longestTypedTable is more rows than anyone measures and types one by one.
const longestTypedTable = 200

// IsRecording tells a recording from a table of forces. Text or a workbook is a
// recording if it has many rows and their time or its rate. With only one of
// these it is a recording unless it names a factor.
func IsRecording(path string) bool {
	if recording.HasSignature(path) {
		return true
	}
	outline, err := recording.Outline(context.Background(), path) // it reads only the start
	if err != nil {
		return false
	}

	long := outline.Rows > longestTypedTable
	timed := outline.StatesRate
	if time := outline.Time; time != nil {
		seconds, _ := timing.Named(*time)
		mayBeDepth := strings.EqualFold(time.Name, "t") && seconds == 0
		timed = timed || !mayBeDepth
	}
	if long && timed {
		return true
	}

	namesFactor := slices.ContainsFunc(outline.Columns, func(c recording.Channel) bool { return isFactor(c.Name) })
	if long {
		return !namesFactor
	}
	return timed && !namesFactor && !slices.ContainsFunc(outline.Above, func(cell string) bool {
		name, _ := table.SplitUnit(cell)
		return len(name) > 1 && isFactor(name) // a lone letter there is a unit, such as s or V
	})
}

func isFactor(name string) bool { return lookUp(name).IsFactor() }

// Listing is the files that some paths stand for.
type Listing struct {
	// Files have each folder replaced by the recordings in it, in the order a person
	// would sort them (cut2 before cut10). A recording that is kept in several files is named once.
	Files []string
	// Passed are the folders' other files.
	Passed []string
}

// List looks through files and folders.
func List(ctx context.Context, paths []string) (Listing, error) {
	var l Listing
	for _, path := range paths {
		members := []string{path}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			members, err = l.recordingsIn(ctx, path)
			if err != nil {
				return Listing{}, err
			}
		}
		for _, member := range members {
			main := recording.Canonical(member)
			if !slices.Contains(l.Files, main) {
				l.Files = append(l.Files, main)
			}
		}
	}
	l.Passed = slices.DeleteFunc(l.Passed, func(path string) bool { return slices.Contains(l.Files, path) })
	return l, nil
}

// Expand returns the files of a Listing.
func Expand(paths []string) ([]string, error) {
	l, err := List(context.Background(), paths)
	return l.Files, err
}

// systemFiles are what Windows leaves in folders.
var systemFiles = []string{"thumbs.db", "desktop.ini"}

func (l *Listing) recordingsIn(ctx context.Context, folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, files.Explain(folder, err)
	}

	var paths, passed []string
	for _, entry := range entries {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		path := filepath.Join(folder, entry.Name())
		isFileOrLink := entry.Type()&^fs.ModeSymlink == 0
		switch {
		case strings.HasPrefix(entry.Name(), "."), slices.Contains(systemFiles, strings.ToLower(entry.Name())):
		case isFileOrLink && IsRecording(path):
			paths = append(paths, path)
		default:
			passed = append(passed, path)
		}
	}
	sortByName(paths)
	sortByName(passed)
	if len(paths) == 0 && len(passed) > 0 {
		return nil, i18n.Errorf("%s holds no recordings, only %s", folder, baseNames(passed))
	}
	if len(paths) == 0 {
		return nil, i18n.Errorf("%s holds no recordings", folder)
	}
	l.Passed = append(l.Passed, passed...)
	return paths, nil
}

// Warnings names the files that are passed over, if there are any.
func (l Listing) Warnings() []string {
	if len(l.Passed) == 0 {
		return nil
	}
	return []string{i18n.T("Not taken for recordings, and left out: %s. "+
		"If one of them holds a cut, every later cut moves up a place.", baseNames(l.Passed))}
}

func baseNames(paths []string) string {
	var names []string
	for _, path := range paths {
		names = append(names, filepath.Base(path))
	}
	return strings.Join(names, ", ")
}
