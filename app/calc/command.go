package calc

import (
	"context"

	"cutlab/app/format/table"
	"cutlab/app/importer"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// FileArgument is the FILE that a calculator's command reads, unless it is given a study.
type FileArgument struct {
	// MapHelp, if set, says that the file is a recording. The command then has --rate, and --map with this help.
	MapHelp string
	// Read reads a file into the invocation.
	Read func(ctx context.Context, path string, run *Invocation) error
}

// Invocation is one run of a calculator's command.
type Invocation struct {
	// Reading a file may change these: the calculator for one that holds the file's content.
	Calculator Calculator
	Entries    study.Model
	Warnings   []string

	Decimal table.Mark // --decimal
	Rate    float64    // --rate, or 0
	Map     string     // --map
}

// UsageError is a mistake in a command's arguments, not in a file.
type UsageError struct{ error }

// BadUsage marks an error as a mistake in the arguments.
func BadUsage(mistake error) error { return UsageError{mistake} }

// ReadRows reads a table of measurements with some columns.
func ReadRows(path string, decimal table.Mark, columns []*Input) ([]study.Inputs, error) {
	var wanted []importer.Wanted
	for _, c := range columns {
		names := []string{c.Name, notation.Plain(notation.Formula(c.Symbol))}
		wanted = append(wanted, importer.Wanted{
			Key:      c.Key,
			Names:    append(names, c.Aliases...),
			Unit:     c.EnglishUnit,
			Optional: !c.Required,
			Check:    c.Possible,
		})
	}
	return importer.ReadMeasurements(path, decimal, wanted)
}
