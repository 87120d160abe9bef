package importer

import (
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// ResponseTable is a response read from the tables of a file.
type ResponseTable struct {
	analysis.Response
	Warnings []string
	Read     []Reading
}

func surfaceVocabulary(columns SurfaceColumns) table.Vocabulary {
	forces := forceVocabulary(nil)
	response := Assignment{Role: Role(study.Pz), Column: columns.Response} // like a force, it may have repeats
	use := func(heading string) table.Use {
		isChosen := func(v study.Variable) bool { return Assignment{Column: string(v.Factor)}.names(heading) }
		use := forces.Use(heading)
		switch {
		case response.names(heading), strings.Contains(heading, " "+columns.Response):
			return table.Output
		case slices.ContainsFunc(columns.Factors, isChosen):
			return table.Input
		case use == table.Output:
			return table.Aside
		}
		return use
	}
	return table.Vocabulary{Use: use, IsSummary: isSummary}
}

// responseColumns returns the column that a name stands for, or its repeats.
func responseColumns(s *table.Sheet, name string) ([]int, error) {
	column, err := s.Find(name)
	if err == nil {
		return []int{column}, nil
	}
	repeats := repeatsNamed(s, name)
	if len(repeats) == 0 {
		return nil, err
	}
	// A column with no heading, beside the response, may be anything.
	return slices.DeleteFunc(repeats, func(i int) bool {
		return s.Columns[i].Unnamed && apart(valuesOf(s, repeats[0], ""), valuesOf(s, i, ""), doubtfulRatio)
	}), nil
}

// ReadSurface reads a response and its factors from the tables of a file that have it.
func ReadSurface(path string, columns SurfaceColumns, options TableOptions) (*ResponseTable, error) {
	book, err := table.OpenBook(path)
	if err != nil {
		return nil, err
	}
	parts, err := findParts(book, surfaceVocabulary(columns), options)
	if err != nil {
		return nil, err
	}
	keepFitting(parts, func(p *Part) bool {
		_, err := responseColumns(p.Sheet, columns.Response)
		return err == nil
	})

	used := usedParts(parts)
	r := &responseReader{sheet: used[0].Sheet}
	if len(used) > 1 {
		r.sheet, err = joinTables(book.Name, used, options.Set)
		if err != nil {
			return nil, err
		}
		r.warn(i18n.T("%s: these tables are read as one experiment: %s.", book.Name, listParts(used)))
	}
	if err := r.read(columns); err != nil {
		return nil, err
	}

	read := &ResponseTable{Response: r.response, Warnings: r.warnings}
	for _, p := range parts {
		a := p.unusedAccount()
		if p.Unused == "" {
			a = r.account(p.Sheet)
		}
		read.Read = append(read.Read, a.of(book.Name, p))
		read.Warnings = append(read.Warnings, a.warnings...)
	}
	return read, nil
}

// account says what was read of one of the tables that the reader's sheet was made of.
func (r *responseReader) account(s *table.Sheet) *account {
	a := newAccount(s)
	for i, c := range s.Columns {
		at := i
		if s.Name != r.sheet.Name || len(s.Rows) < len(r.sheet.Rows) {
			at = slices.IndexFunc(r.sheet.Columns, func(joined table.Column) bool { return joined.Name == c.Name })
		}
		use := r.uses[at]
		a.addColumn(s, i, use.role, 1, use.why)
	}
	return a
}

// joinTables puts tables under one another. A column that one lacks is filled from its title, or from some levels.
func joinTables(file string, parts []*Part, set study.Levels) (*table.Sheet, error) {
	joined := &table.Sheet{Name: file, Headed: true}
	placeOf := func(c table.Column) int {
		return slices.IndexFunc(joined.Columns, func(other table.Column) bool { return other.Name == c.Name })
	}
	errUnlike := i18n.Errorf("%s: tables %s do not have the same columns; choose one with --sheet or --table",
		file, listParts(parts))

	var titles []study.Levels
	for _, p := range parts {
		titles = append(titles, TitleLevels(p.Sheet))
		for i, c := range p.Columns {
			at := placeOf(c)
			switch {
			case !anyFilled(p.Rows, i):
			case at < 0:
				joined.Columns = append(joined.Columns, c)
			case joined.Columns[at].Unit != c.Unit || joined.Columns[at].Power != c.Power:
				return nil, errUnlike
			}
		}
	}
	for _, factor := range study.Order(titles...) {
		if !slices.ContainsFunc(joined.Columns, func(c table.Column) bool { return lookUp(c.Name) == Role(factor) }) {
			joined.Columns = append(joined.Columns, table.Column{Title: string(factor), Name: string(factor)})
		}
	}

	for at, p := range parts {
		cells := make([]func(table.Row) string, len(joined.Columns))
		for i, c := range joined.Columns {
			own := matching(p.Columns, func(other table.Column) bool { return other.Name == c.Name })
			factor := study.Factor(lookUp(c.Name))
			level, stated := titles[at][factor]
			if !stated {
				level, stated = set[factor]
			}
			scale, fits := Role(factor).scale(c.Unit)
			switch {
			case len(own) == 1:
				cells[i] = func(row table.Row) string { return row.Cell(own[0]) }
			case len(own) == 0 && stated && fits && c.Power == 0:
				cells[i] = func(table.Row) string { return strconv.FormatFloat(level/scale, 'e', -1, 64) }
			default:
				return nil, errUnlike
			}
		}
		for _, row := range p.Rows {
			if err := p.Aligned(row); err != nil {
				return nil, err
			}
			whole := table.Row{Line: row.Line}
			for _, cell := range cells {
				whole.Cells = append(whole.Cells, cell(row))
			}
			joined.Rows = append(joined.Rows, whole)
		}
	}
	return joined, nil
}
