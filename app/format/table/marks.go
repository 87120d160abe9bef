package table

import "strings"

// markEvidence is what the cells of a column show of their decimal mark.
type markEvidence struct {
	Evidence
	commas   bool // some number has a comma
	hundreds bool // some number has three digits and no mark, beside which 1.250 may well be 1250
}

func (e *markEvidence) add(cell string) {
	const hundredsDigits = 3
	if !strings.ContainsAny(cell, ".,") {
		e.hundreds = e.hundreds || len(cell) == hundredsDigits && IsNumber(cell)
		return
	}
	e.Add(cell)
	e.commas = e.commas || strings.Contains(cell, ",") && IsNumber(cell)
}

// settleMarks gives each column the decimal mark that was chosen, or else the one
// that its own cells show, or else that of the whole table. In a workbook the mark
// matters only to numbers stored as text, and only they are evidence of it.
func (s *Sheet) settleMarks(chosen Mark, page *Page) {
	own := make([]markEvidence, len(s.Columns))
	for _, row := range s.Rows {
		for i, cell := range row.Cells {
			own[i].add(cell)
		}
	}
	all := page.typed
	for i := range own {
		if s.Delimiter == 0 {
			own[i].Evidence = Evidence{}
		}
		all.join(own[i].Evidence)
		all.commas = all.commas || own[i].commas
	}

	for i := range s.Columns {
		// 1.250 with no comma anywhere is a decimal, unless semicolons hint at a
		// country that groups thousands with points.
		usual := Point
		if all.commas || s.Delimiter == ';' || s.Delimiter == 0 && own[i].hundreds {
			usual = Unsettled
		}
		s.Columns[i].Mark = chosen
		if chosen == Unsettled {
			s.Columns[i].Mark = own[i].Mark(all.Mark(usual))
		}
	}
}
