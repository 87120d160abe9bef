package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/files"
	"cutlab/app/format/table"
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

// tableFlags adds --where and --map, and returns the latter.
func (p *Program) tableFlags(c *cobra.Command) *string {
	c.Flags().StringArrayVar(&p.where, "where", nil, i18n.T("use only the rows with COLUMN=VALUE"))
	return c.Flags().String("map", "", i18n.T("assign columns, and use no others: t=COLUMN,S=COLUMN,Pz=COLUMN"))
}

// parseMap reads --map. It returns nil if the flag is not given.
func parseMap(text string) ([]importer.Assignment, error) {
	if text == "" {
		return nil, nil
	}

	pairs, err := importer.ParseMap(text)
	if err != nil {
		return nil, usageError{fmt.Errorf("--map: %w", err)}
	}
	return pairs, nil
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
	case pairs != nil || p.where != nil:
		return source{}, usageError{i18n.Errorf("--map and --where are for tables, and %s is a study", path)}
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

// readTable reads a table's runs. With no pairs, its columns are recognised by their names.
func (p *Program) readTable(path string, pairs []importer.Assignment) (*importer.Table, error) {
	sheet, err := table.Open(path, importer.SheetOptions(p.decimal.Mark))
	if err != nil {
		return nil, err
	}
	for _, condition := range p.where {
		sheet, err = rowsWhere(sheet, condition)
		if err != nil {
			return nil, err
		}
	}

	if pairs != nil {
		roles, err := importer.Assign(sheet, pairs)
		if err != nil {
			return nil, err
		}
		return importer.ReadTable(sheet, roles)
	}

	roles := importer.Recognise(sheet)
	read, err := importer.ReadTable(sheet, roles)
	if err != nil {
		return nil, err
	}
	read.Warnings = importer.Unused(sheet, roles)
	return read, nil
}

// rowsWhere keeps the rows that meet one condition of --where.
func rowsWhere(sheet *table.Sheet, condition string) (*table.Sheet, error) {
	name, value, found := strings.Cut(condition, "=")
	if !found {
		return nil, usageError{i18n.Errorf("--where should look like COLUMN=VALUE")}
	}

	column, err := sheet.Find(name)
	if err != nil {
		return nil, err
	}
	return importer.Where(sheet, column, value)
}
