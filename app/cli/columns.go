package cli

import (
	"strings"
	"text/tabwriter"

	"cutlab/app/notation"
)

// columns sets a table as indented lines. With no rows there are none.
func columns(head []string, rows [][]string) (lines []string) {
	if len(rows) == 0 {
		return nil
	}
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	if head != nil {
		rows = append([][]string{head}, rows...)
	}
	for _, row := range rows {
		_, _ = w.Write([]byte("  " + notation.Plain(strings.Join(row, "\t")) + "\n")) // a strings.Builder cannot fail
	}
	_ = w.Flush()
	return strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n")
}
