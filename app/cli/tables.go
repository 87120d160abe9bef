package cli

import (
	"fmt"
	"maps"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
)

// tableChoice is the flags that say how tables are read, and what was then read.
type tableChoice struct {
	sheet  string
	number int
	levels []string // of --set
	where  []string
	again  bool

	read []importer.Reading
}

// tablesRead is the part of an output that says what was read.
type tablesRead struct {
	Read []importer.Reading `json:"read,omitempty"`
}

func (t *tablesRead) setRead(read []importer.Reading) { t.Read = read }

// tableOutput is the output of a command that may read tables.
type tableOutput interface{ setRead([]importer.Reading) }

// sheetFlags adds the flags of every command that reads tables.
func (p *Program) sheetFlags(c *cobra.Command) {
	flags := c.Flags()
	flags.StringVar(&p.tables.sheet, "sheet", "", i18n.T("read only this sheet of a workbook"))
	flags.IntVar(&p.tables.number, "table", 0, i18n.T("read only the file's table with this number, from 1"))
	flags.StringArrayVar(&p.tables.levels, "set", nil, i18n.T("give a level that the table lacks: S=0.3"))
}

// tableFlags adds the flags for tables of forces, and returns --map.
func (p *Program) tableFlags(c *cobra.Command) *string {
	p.sheetFlags(c)
	c.Flags().StringArrayVar(&p.tables.where, "where", nil, i18n.T("use only the rows with COLUMN=VALUE"))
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

// tableOptions returns what the flags say of how tables are read.
func (p *Program) tableOptions(pairs []importer.Assignment) (importer.TableOptions, error) {
	options := importer.TableOptions{
		Decimal: p.decimal.Mark,
		Sheet:   p.tables.sheet,
		Number:  p.tables.number,
		Map:     pairs,
		Set:     study.Levels{},
	}
	if options.Number < 0 {
		return options, positive("table", 0)
	}
	for _, text := range p.tables.levels {
		levels, err := importer.ParseLevels(text)
		if err != nil {
			return options, usageError{fmt.Errorf("--set: %w", err)}
		}
		maps.Copy(options.Set, levels)
	}
	return options, nil
}

// readTable reads the runs of a file's tables. With no pairs, their columns are recognised by their names.
func (p *Program) readTable(path string, pairs []importer.Assignment) (*importer.Table, error) {
	options, err := p.tableOptions(pairs)
	if err != nil {
		return nil, err
	}
	book, err := table.OpenBook(path)
	if err != nil {
		return nil, err
	}
	source, err := importer.FindTables(book, options)
	if err != nil {
		return nil, err
	}
	for _, part := range source.Parts {
		if err := p.chooseRows(part); err != nil {
			return nil, err
		}
	}

	read, err := source.Read()
	if err != nil {
		return nil, err
	}
	read.Again = p.tables.again
	p.tables.read = append(p.tables.read, read.Read...)
	return read, nil
}

// chooseRows gives a table that is used the conditions of --where.
func (p *Program) chooseRows(part *importer.Part) error {
	if part.Unused != "" {
		return nil
	}
	for _, condition := range p.tables.where {
		name, value, found := strings.Cut(condition, "=")
		if !found {
			return usageError{i18n.Errorf("--where should look like COLUMN=VALUE")}
		}
		column, err := part.Find(name)
		if err != nil {
			return err
		}
		part.Where = append(part.Where, importer.Condition{Column: column, Value: value})
	}
	return nil
}
