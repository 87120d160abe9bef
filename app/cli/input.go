package cli

import (
	"fmt"
	"strings"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
)

// source is the FILE of fit and report: a table or a study.
type source struct {
	data     *study.Data
	study    *store.Study // nil for a table
	warnings []string
	locate   func(error) error // adds the file, and a table's rows, to an error about the whole
}

func (s source) close() {
	if s.study != nil {
		_ = s.study.Close() // it was only read
	}
}

// load reads a table or a study. mapping is the text of --map.
func (p *Program) load(path, mapping string) (source, error) {
	pairs, err := parseMap(mapping)
	if err != nil {
		return source{}, err
	}

	isStudy := files.IsDatabase(path) || strings.HasSuffix(path, store.Extension)
	switch {
	case !isStudy:
		return p.loadTable(path, pairs)
	case pairs != nil || p.tables.where != nil:
		return source{}, usageError{i18n.Errorf("--map and --where are for tables, and %s is a study", path)}
	case p.tables.sheet != "" || p.tables.number != 0 || p.tables.levels != nil:
		return source{}, usageError{i18n.Errorf("--sheet, --table and --set are for tables, and %s is a study", path)}
	}
	return loadStudy(path)
}

func loadStudy(path string) (source, error) {
	s, err := store.Read(path)
	if err != nil {
		return source{}, err
	}

	locate := func(err error) error { return fmt.Errorf("%s: %w", path, err) }
	return source{data: s.Data(), study: s, locate: locate}, nil
}

func (p *Program) loadTable(path string, pairs []importer.Assignment) (source, error) {
	read, err := p.readTable(path, pairs)
	if err != nil {
		return source{}, err
	}

	data := new(study.Data)
	if err := data.Plan.Merge(read.Series); err != nil {
		return source{}, err
	}
	return source{data: data, warnings: read.Warnings, locate: read.Locate}, nil
}
