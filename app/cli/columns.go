package cli

import (
	"strings"
	"text/tabwriter"

	"cutlab/app/notation"
)

// columns sets a table as indented lines. With no rows there are none.
func columns(head []string, rows [][]string) []string {
	if len(rows) == 0 {
		return nil
	}
	if head != nil {
		rows = append([][]string{head}, rows...)
	}

	const spacesBetween = 3
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, spacesBetween, ' ', 0)
	for _, row := range rows {
		line := "  " + notation.Plain(strings.Join(row, "\t")) + "\n"
		_, _ = w.Write([]byte(line)) // a strings.Builder cannot fail
	}
	_ = w.Flush()
	return strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n")
}
