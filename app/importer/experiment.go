package importer

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/plan"
)

func writeCSV(w io.Writer, rows [][]string) error {
	if strings.ContainsFunc(strings.Join(slices.Concat(rows...), ""), func(r rune) bool { return r > 127 }) {
		if _, err := io.WriteString(w, "\ufeff"); err != nil { // Excel needs the mark to see UTF-8
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// SurfaceColumns says which columns of a table make a response surface.
type SurfaceColumns struct {
	Response string
	Block    string           // may be empty
	Factors  []study.Variable // with Low = High, a factor is coded over its levels; none takes every number column but run
}

// mostBlocks bounds the terms that blocks add to a surface.
const mostBlocks = 50

// ReadResponse reads a response and its factors, in their columns' own units.
func ReadResponse(s *table.Sheet, columns SurfaceColumns) (r analysis.Response, warnings []string, err error) {
	response, err := s.Find(columns.Response)
	block := -1
	if err == nil && columns.Block != "" {
		block, err = s.Find(columns.Block)
	}
	if err != nil {
		return r, nil, err
	}
	rows := slices.DeleteFunc(slices.Clone(s.Rows), func(row table.Row) bool { return row.Cell(response) == "" })
	if len(rows) == 0 {
		return r, nil, i18n.Errorf("%s, column %s: it has no values yet", s.Name, s.Columns[response].Title)
	} else if len(rows) < len(s.Rows) {
		warnings = append(warnings, i18n.T("Rows left out because they have no %s: %d.", s.Columns[response].Title, len(s.Rows)-len(rows)))
	}
	r.Name, r.Data.Levels = s.Columns[response].Name, make([][]float64, len(rows))
	if r.Data.Values, err = numbers(s, rows, response); err != nil {
		return r, nil, err
	}
	codings := map[int]plan.Range{}
	for _, v := range columns.Factors {
		at, err := s.Find(string(v.Factor))
		if err != nil {
			return r, nil, err
		}
		codings[at] = v.Range()
	}
	for i, c := range s.Columns {
		if len(r.Factors) > plan.MaxFactors {
			break
		}
		coding, chosen := codings[i]
		filled := slices.ContainsFunc(rows, func(row table.Row) bool { return row.Cell(i) != "" })
		if i == response || i == block || !chosen && (len(codings) > 0 || !filled || lookUp(c.Name) == RunRole || c.Name == "№") {
			continue
		}
		if !chosen && !slices.ContainsFunc(rows, func(row table.Row) bool { return table.IsNumber(row.Cell(i)) }) {
			warnings = append(warnings, i18n.T("Column %s holds text, and is not a factor.", c.Title))
			continue
		}
		levels, err := numbers(s, rows, i)
		if err != nil {
			return r, nil, err
		}
		if slices.Min(levels) == slices.Max(levels) {
			warnings = append(warnings, i18n.T("Column %s does not vary, and stays out of the surface.", c.Title))
			continue
		}
		if name := unguard(c.Name); name == "" || slices.Contains(r.Factors, name) {
			return r, nil, i18n.Errorf("%s, column %d: a factor needs a heading of its own", s.Name, i+1)
		}
		if coding.Low == coding.High {
			coding = plan.Range{Low: slices.Min(levels), High: slices.Max(levels)}
		}
		r.Factors, r.Data.Ranges = append(r.Factors, unguard(c.Name)), append(r.Data.Ranges, coding)
		for run, level := range levels {
			r.Data.Levels[run] = append(r.Data.Levels[run], level)
		}
	}
	if n := len(r.Factors); n == 0 || n > plan.MaxFactors {
		return r, nil, i18n.Errorf("%s needs from 1 to %d factors that vary; choose them with --factor", s.Name, plan.MaxFactors)
	}
	for _, row := range rows {
		if block < 0 {
			break
		}
		if !slices.Contains(r.Blocks, row.Cell(block)) {
			if r.Blocks = append(r.Blocks, row.Cell(block)); len(r.Blocks) > mostBlocks || row.Cell(block) == "" {
				return r, nil, s.Errorf(row, block, i18n.Errorf("every row needs a block, of which there may be up to %d", mostBlocks))
			}
		}
		r.Data.Blocks = append(r.Data.Blocks, slices.Index(r.Blocks, row.Cell(block)))
	}
	return r, warnings, nil
}

// numbers reads a column that must have a number in every row.
func numbers(s *table.Sheet, rows []table.Row, column int) ([]float64, error) {
	values := make([]float64, len(rows))
	for i, row := range rows {
		if err := s.Aligned(row); err != nil {
			return nil, err
		}
		v, filled, err := s.Number(row, column)
		if err != nil {
			return nil, err
		}
		if err = study.CheckResponse(s.Columns[column].Title, v); !filled {
			err = i18n.Errorf("the cell is empty")
		}
		if values[i] = v; err != nil {
			return nil, s.Errorf(row, column, err)
		}
	}
	return values, nil
}
