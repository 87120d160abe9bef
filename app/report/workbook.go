package report

import (
	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
)

// workbook returns a sheet of live formulas for each law, and then the report as it stands.
func workbook(source Source, report document.Document) document.Workbook {
	book := document.Workbook{Title: report.Title, Author: report.Author}
	if !source.Blank {
		for _, fit := range analyse(source.Data).Laws() {
			sheet := book.AddSheet(string(fit.Component), document.Landscape, report.Notice)
			writeLawSheet(sheet, fit)
		}
	}

	sheet := book.AddSheet(i18n.T("Report"), document.Portrait, report.Notice)
	note := i18n.T("This sheet is the report as it was exported. The sheets of the forces recalculate.")
	sheet.AddLine(note, document.PlainCell)
	sheet.AddBlocks(report.Blocks)
	return book
}

// The layout of a law's sheet.
const (
	resultRows       = 16 // above the runs, for the three laws and the test
	headRowHeight    = 32 // points: two lines
	nameColumnWidth  = 36 // letters
	valueColumnWidth = 13
	lastWideColumn   = 52 // AZ
)

// runColumns is where the parts of a run's row start. Its number is in column 1.
type runColumns struct {
	levels, cuts, mean, logs int
	law                      int // the law's force
	count, miss, scatter     int // what the test of adequacy adds up
}

func runColumnsOf(fit *analysis.Fit, terms []analysis.Term) (c runColumns) {
	mostCuts := 1
	for _, run := range fit.Runs {
		mostCuts = max(mostCuts, len(run.Forces))
	}

	c.levels = 2
	c.cuts = c.levels + len(fit.Factors)
	c.mean = c.cuts + mostCuts
	c.logs = c.mean + 1
	c.law = c.logs + len(terms)
	c.count = c.law + 1
	c.miss = c.count + 1
	c.scatter = c.miss + 1
	return c
}

// lawSheet is one component's sheet, on which everything but the levels and the
// cuts is a formula. The results stand at the top, and the runs below them.
type lawSheet struct {
	*document.Sheet
	fit               *analysis.Fit
	sums              analysis.Sums
	terms             []analysis.Term
	columns           runColumns
	firstRun, lastRun int                // the rows of the runs that the law rests on
	rowOfRun          map[int]int        // by the run's number
	coefficients      []document.Address // C and the exponents by the study's method
}

func writeLawSheet(sheet *document.Sheet, fit *analysis.Fit) {
	sheet.AddLine(fit.Component.Label()+": "+fit.Component.Name(), document.TitleCell)
	advice := i18n.T("Change a yellow cell, and the laws and the test follow. Excluded cuts are left out.")
	sheet.AddLine(advice, document.PlainCell)

	sums := fit.Sums()
	s := lawSheet{Sheet: sheet, fit: fit, sums: sums, terms: sums.Terms, rowOfRun: map[int]int{}}
	s.columns = runColumnsOf(fit, s.terms)
	s.firstRun = s.NextRow + resultRows
	s.lastRun = s.firstRun + len(fit.Used) - 1
	s.SetColumnWidth(1, 1, nameColumnWidth)
	s.SetColumnWidth(2, lastWideColumn, valueColumnWidth)

	s.NextRow++
	s.writeLaws()
	s.NextRow++
	s.writeAdequacy()

	s.writeRuns()
	s.NextRow = s.totalRow() + 2
	s.writeNormalEquations()
	s.NextRow++
	s.writeCorrections()
}

func (s *lawSheet) totalRow() int { return s.lastRun + 1 }

// cell returns a cell's address for a formula.
func cell(column, row int) string { return document.Address{Column: column, Row: row}.String() }

// cellRange returns the range from one corner to the other for a formula.
func cellRange(fromColumn, fromRow, toColumn, toRow int) string {
	return cell(fromColumn, fromRow) + ":" + cell(toColumn, toRow)
}

// ofAllRuns returns the range of a column in the runs that the law rests on.
func (s *lawSheet) ofAllRuns(column int) string {
	return cellRange(column, s.firstRun, column, s.lastRun)
}
