package importer

import (
	"maps"
	"slices"
	"strings"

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
	// of numbers is a factor, but for the runs' numbers and the other responses.
	Factors []study.Variable
}

// mostBlocks bounds the terms that blocks add to a surface.
const mostBlocks = 50

// responseReader reads a table as one response.
type responseReader struct {
	sheet    *table.Sheet
	rows     []table.Row // one for each value of the response
	uses     map[int]columnUse
	response analysis.Response
	warnings []string
}

// columnUse is a column's part in a surface, or why it has none.
type columnUse struct {
	role Role
	why  string
}

func (r *responseReader) warn(warning string) { r.warnings = append(r.warnings, warning) }

// ReadResponse reads a response and its factors, in their columns' own units.
func ReadResponse(s *table.Sheet, columns SurfaceColumns) (analysis.Response, []string, error) {
	r := &responseReader{sheet: s}
	if err := r.read(columns); err != nil {
		return analysis.Response{}, nil, err
	}
	return r.response, r.warnings, nil
}

func (r *responseReader) read(columns SurfaceColumns) error {
	r.uses = map[int]columnUse{}
	response, err := responseColumns(r.sheet, columns.Response)
	if err != nil {
		return err
	}
	for _, column := range response {
		r.uses[column] = columnUse{role: "response"}
	}
	block := -1
	if columns.Block != "" {
		block, err = r.sheet.Find(columns.Block)
		if err != nil {
			return err
		}
		r.uses[block] = columnUse{role: "block"}
	}

	codings, err := r.chooseFactors(columns.Factors, response)
	if err != nil {
		return err
	}
	factors := slices.Sorted(maps.Keys(codings))
	filler := blankFiller{Sheet: r.sheet, factors: factors, measured: response}
	sheet, _, inherited := filler.filled()
	r.sheet = sheet
	for _, column := range inherited {
		r.warn(sheet.Name + ": " + inheritedNote(sheet.Columns[column]))
	}

	if err := r.readValues(response); err != nil {
		return err
	}
	if err := r.readFactors(factors, codings); err != nil {
		return err
	}
	if block < 0 {
		return nil
	}
	return r.readBlocks(block)
}

// readValues reads the response from its column, or from those of its repeats.
func (r *responseReader) readValues(columns []int) error {
	heading := r.sheet.Columns[columns[0]]
	left := 0
	for _, row := range r.sheet.Rows {
		before := len(r.rows)
		for _, column := range columns {
			if table.IsBlank(row.Cell(column)) {
				continue
			}
			value, err := requiredNumber(r.sheet, row, column)
			if err != nil {
				return err
			}
			r.rows = append(r.rows, row)
			r.response.Data.Values = append(r.response.Data.Values, value)
		}
		if len(r.rows) == before {
			left++
		}
	}
	if len(r.rows) == 0 {
		return i18n.Errorf("%s, column %s: it has no values yet", r.sheet.Name, heading.Title)
	}
	if left > 0 {
		r.warn(i18n.T("Rows left out because they have no %s: %d.", heading.Title, left))
	}

	r.response.Name = heading.Name
	if len(columns) > 1 {
		r.response.Name = strings.TrimSpace(withoutNumber(heading.Name))
	}
	r.response.Data.Levels = make([][]float64, len(r.rows))
	return nil
}

// readFactors reads the columns of the factors. Those with no coding are coded over their levels.
func (r *responseReader) readFactors(columns []int, codings map[int]plan.Range) error {
	for _, column := range columns {
		if len(r.response.Factors) > plan.MaxFactors {
			break
		}
		if err := r.readFactor(column, codings[column]); err != nil {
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
		r.uses[column] = columnUse{why: i18n.T("it does not vary")}
		r.warn(i18n.T("Column %s does not vary, and stays out of the surface.", heading.Title))
		return nil
	}
	name := unescapeFormula(heading.Name)
	if name == "" || slices.Contains(r.response.Factors, name) {
		return i18n.Errorf("%s, column %d: a factor needs a heading of its own", r.sheet.Name, column+1)
	}
	if coding.Low == coding.High {
		coding = span
	}

	r.uses[column] = columnUse{role: "factor"}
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
