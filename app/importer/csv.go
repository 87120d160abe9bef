package importer

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// writeCSV writes rows that a spreadsheet opens as they are.
func writeCSV(w io.Writer, rows [][]string) error {
	all := strings.Join(slices.Concat(rows...), "")
	if strings.ContainsFunc(all, func(r rune) bool { return r > unicode.MaxASCII }) {
		if _, err := io.WriteString(w, "\ufeff"); err != nil { // Excel needs the mark to see UTF-8
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// formulaStarts are the characters with which a spreadsheet takes text for a formula.
const formulaStarts = "=+-@\t\r"

// escapeFormula keeps a user's text from running as a formula when the file is opened.
func escapeFormula(text string) string {
	if text != "" && strings.IndexByte(formulaStarts, text[0]) >= 0 {
		return "'" + text
	}
	return text
}

// unescapeFormula undoes escapeFormula.
func unescapeFormula(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && escapeFormula(rest) == text {
		return rest
	}
	return text
}

// numberCell writes a number in full, or nothing if it is not known.
func numberCell(v float64, known bool) string {
	if !known || math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
