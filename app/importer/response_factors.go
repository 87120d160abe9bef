package importer

import (
	"slices"
	"strconv"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/plan"
)

// chooseFactors returns the columns of the chosen factors with their codings or, with none
// chosen, all the columns of numbers that were set rather than counted, measured or worked out.
func (r *responseReader) chooseFactors(chosen []study.Variable, response []int) (map[int]plan.Range, error) {
	s := r.sheet
	codings := map[int]plan.Range{}
	for _, variable := range chosen {
		column, err := s.Find(string(variable.Factor))
		if err != nil {
			return nil, err
		}
		if r.uses[column].role == "" {
			codings[column] = variable.Range()
		}
	}

	var candidates []int
	for i, c := range s.Columns {
		_, isChosen := codings[i]
		m := meaningOf(c)
		switch {
		case isChosen, r.uses[i].role != "", !anyFilled(s.Rows, i):
		case len(chosen) > 0:
			r.uses[i] = columnUse{why: i18n.T("not assigned")}
		case m.role == RunRole, m.role == RepeatRole:
			r.uses[i] = columnUse{why: i18n.T("numbers of rows")}
		case !anyNumber(s.Rows, i):
			r.uses[i] = columnUse{why: i18n.T("text")}
			r.warn(i18n.T("Column %s holds text, and is not a factor.", c.Title))
		default:
			candidates = append(candidates, i)
		}
	}

	// A plan sets each factor to a few levels, again and again.
	planned := slices.DeleteFunc(slices.Clone(candidates), func(i int) bool { return !hasFewLevels(s, i) })
	for _, i := range candidates {
		why := ""
		switch {
		case len(candidates) > 1 && countsRows(s, i):
			why = i18n.T("numbers of rows")
		case !slices.Contains(planned, i) && r.isMeasured(i, response, len(planned)):
			why = i18n.T("another response")
		case len(candidates) > 1 && isDerived(s.Columns[i]) && len(planned) > 0 && !slices.Contains(planned, i):
			why = i18n.T("calculated values")
		default:
			codings[i] = plan.Range{}
			continue
		}
		r.uses[i] = columnUse{why: why}
		r.warn(i18n.T("Column %s is not taken as a factor: %s. To take it, name the factors with --factor.",
			s.Columns[i].Title, why))
	}
	return codings, nil
}

func isDerived(c table.Column) bool {
	aside := meaningOf(c).aside
	return aside == senseMean || slices.Contains(derived, aside)
}

// isMeasured reports whether a column of many different values is another response: by its name,
// or by standing beside some columns that are planned as factors are.
func (r *responseReader) isMeasured(column int, response []int, planned int) bool {
	c := r.sheet.Columns[column]
	m := meaningOf(c)
	isNamed := m.role.IsComponent() || m.aside == senseResponse || readPhrase(c.Name).has(senseForce) && c.Name != "P"
	switch {
	case m.role.IsFactor() && !slices.Contains(unusualCase, c.Name):
		return false
	case isNamed:
		return planned > 0 || len(r.sheet.Columns) > len(response)+1
	}
	return planned > 1 || planned == 1 && column > response[0]
}

// hasFewLevels reports whether a column varies, and a third or more of its numbers repeat others.
func hasFewLevels(s *table.Sheet, column int) bool {
	levels := map[string]bool{}
	for _, row := range s.Rows {
		if cell := row.Cell(column); cell != "" {
			levels[cell] = true
		}
	}
	m := meaningOf(s.Columns[column])
	isResponse := m.role.IsComponent() || m.aside == senseResponse || m.aside == senseSpread || m.aside == senseMean
	const mostPlanned = 3 // levels of a factor that is named as a response is, such as a set wear
	return len(levels) > 1 && 3*len(levels) <= 2*len(s.Rows) && !(isResponse && len(levels) > mostPlanned)
}

// countsRows reports whether a column has each of the numbers from 1 to that of the rows, in any order.
func countsRows(s *table.Sheet, column int) bool {
	const leastRows = 4 // fewer may be levels
	seen := map[int]bool{}
	for _, row := range s.Rows {
		n, err := strconv.Atoi(row.Cell(column))
		if err != nil || n < 1 || n > len(s.Rows) || seen[n] {
			return false
		}
		seen[n] = true
	}
	return len(seen) >= leastRows && !meaningOf(s.Columns[column]).role.IsFactor()
}
