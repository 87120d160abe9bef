package importer

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/plan"
)

// SurfaceColumns says which columns of a table make a response surface.
type SurfaceColumns struct {
	Response string
	Block    string // may be empty
	// Factors with Low = High are coded over their levels. With none, every column
	// of numbers is a factor, but for the runs' numbers.
	Factors []study.Variable
}

// mostBlocks bounds the terms that blocks add to a surface.
const mostBlocks = 50

// responseReader reads a table as one response.
type responseReader struct {
	sheet    *table.Sheet
	rows     []table.Row // that have the response
	response analysis.Response
	warnings []string
}

// ReadResponse reads a response and its factors, in their columns' own units.
func ReadResponse(s *table.Sheet, columns SurfaceColumns) (analysis.Response, []string, error) {
	r := &responseReader{sheet: s}
	if err := r.read(columns); err != nil {
		return analysis.Response{}, nil, err
	}
	return r.response, r.warnings, nil
}

func (r *responseReader) read(columns SurfaceColumns) error {
	response, err := r.sheet.Find(columns.Response)
	if err != nil {
		return err
	}
	block := -1
	if columns.Block != "" {
		block, err = r.sheet.Find(columns.Block)
		if err != nil {
			return err
		}
	}

	if err := r.readValues(response); err != nil {
		return err
	}
	if err := r.readFactors(columns.Factors, response, block); err != nil {
		return err
	}
	if block < 0 {
		return nil
	}
	return r.readBlocks(block)
}

func (r *responseReader) readValues(column int) error {
	heading := r.sheet.Columns[column]
	r.rows = slices.DeleteFunc(slices.Clone(r.sheet.Rows), func(row table.Row) bool { return row.Cell(column) == "" })
	if len(r.rows) == 0 {
		return i18n.Errorf("%s, column %s: it has no values yet", r.sheet.Name, heading.Title)
	}
	if left := len(r.sheet.Rows) - len(r.rows); left > 0 {
		r.warnings = append(r.warnings, i18n.T("Rows left out because they have no %s: %d.", heading.Title, left))
	}

	values, err := numbers(r.sheet, r.rows, column)
	r.response.Name = heading.Name
	r.response.Data.Values = values
	r.response.Data.Levels = make([][]float64, len(r.rows))
	return err
}

// readFactors reads the chosen factors or, with none chosen, all the columns that can be one.
func (r *responseReader) readFactors(chosen []study.Variable, otherColumns ...int) error {
	codings := map[int]plan.Range{} // by column
	for _, variable := range chosen {
		column, err := r.sheet.Find(string(variable.Factor))
		if err != nil {
			return err
		}
		codings[column] = variable.Range()
	}

	for i, c := range r.sheet.Columns {
		coding, isChosen := codings[i]
		numbersRuns := lookUp(c.Name) == RunRole || c.Name == "№"
		switch {
		case slices.Contains(otherColumns, i), len(r.response.Factors) > plan.MaxFactors:
			continue
		case isChosen:
		case len(chosen) > 0, numbersRuns, !anyFilled(r.rows, i):
			continue
		case !anyNumber(r.rows, i):
			r.warnings = append(r.warnings, i18n.T("Column %s holds text, and is not a factor.", c.Title))
			continue
		}
		if err := r.readFactor(i, coding); err != nil {
			return err
		}
	}

	if n := len(r.response.Factors); n == 0 || n > plan.MaxFactors {
		return i18n.Errorf("%s needs from 1 to %d factors that vary; choose them with --factor",
			r.sheet.Name, plan.MaxFactors)
	}
	return nil
}

func (r *responseReader) readFactor(column int, coding plan.Range) error {
	heading := r.sheet.Columns[column]
	levels, err := numbers(r.sheet, r.rows, column)
	if err != nil {
		return err
	}
	span := plan.Range{Low: slices.Min(levels), High: slices.Max(levels)}
	if span.Low == span.High {
		r.warnings = append(r.warnings, i18n.T("Column %s does not vary, and stays out of the surface.", heading.Title))
		return nil
	}
	name := unescapeFormula(heading.Name)
	if name == "" || slices.Contains(r.response.Factors, name) {
		return i18n.Errorf("%s, column %d: a factor needs a heading of its own", r.sheet.Name, column+1)
	}
	if coding.Low == coding.High {
		coding = span
	}

	data := &r.response.Data
	r.response.Factors = append(r.response.Factors, name)
	data.Ranges = append(data.Ranges, coding)
	for run, level := range levels {
		data.Levels[run] = append(data.Levels[run], level)
	}
	return nil
}

func (r *responseReader) readBlocks(column int) error {
	for _, row := range r.rows {
		name := row.Cell(column)
		if !slices.Contains(r.response.Blocks, name) {
			r.response.Blocks = append(r.response.Blocks, name)
		}
		if name == "" || len(r.response.Blocks) > mostBlocks {
			cause := i18n.Errorf("every row needs a block, of which there may be up to %d", mostBlocks)
			return r.sheet.Errorf(row, column, cause)
		}
		r.response.Data.Blocks = append(r.response.Data.Blocks, slices.Index(r.response.Blocks, name))
	}
	return nil
}
