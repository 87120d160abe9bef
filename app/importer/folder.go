package importer

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cutlab/app/files"
	"cutlab/app/format/recording"
	"cutlab/app/format/recording/text"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

const (
	// sniffBytes is how much of a text file is read to tell a recording from a table.
	sniffBytes = 64 << 10
	// longestTypedTable is more rows than anyone measures and types one by one.
	longestTypedTable = 200
)

// IsRecording tells a recording from a table of forces. Plain text is a
// recording if no column is a factor, and it has a time column or many rows.
func IsRecording(path string) bool {
	if recording.HasSignature(path) {
		return true
	}
	head, err := files.Head(path, sniffBytes)
	if err != nil || table.IsWorkbook(head) {
		return false
	}
	wholeLines := head[:bytes.LastIndexAny(head, "\r\n")+1]
	sheet, err := table.Parse(path, wholeLines, SheetOptions(table.Point))
	if err != nil {
		return false
	}

	long := len(sheet.Rows) > longestTypedTable
	timed := false
	for i, role := range Recognise(sheet) {
		column := sheet.Columns[i]
		kind, _, _ := table.Unit(column.Unit)
		// In a short table, a bare t is the depth of cut.
		mayBeDepth := len(column.Name) == 1 && !long && kind != table.Time
		if text.IsTimeName(column.Name) && !mayBeDepth {
			timed = true
		} else if role.IsFactor() {
			return false
		}
	}
	return timed || long
}

// Expand replaces each folder by the recordings in it, in the order a person
// would sort them (cut2 before cut10). A recording that is kept in several files
// is named once.
func Expand(paths []string) ([]string, error) {
	var expanded []string
	for _, path := range paths {
		members := []string{path}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			members, err = recordingsIn(path)
			if err != nil {
				return nil, err
			}
		}
		for _, member := range members {
			main := recording.Canonical(member)
			if !slices.Contains(expanded, main) {
				expanded = append(expanded, main)
			}
		}
	}
	return expanded, nil
}

func recordingsIn(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, files.Explain(folder, err)
	}

	var paths []string
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		isFileOrLink := entry.Type()&^fs.ModeSymlink == 0
		hidden := strings.HasPrefix(entry.Name(), ".")
		if isFileOrLink && !hidden && IsRecording(path) {
			paths = append(paths, path)
		}
	}
	if len(paths) == 0 {
		return nil, i18n.Errorf("%s holds no recordings", folder)
	}
	sortByName(paths)
	return paths, nil
}
