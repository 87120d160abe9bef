// Package assets holds the files that are built into the program.
package assets

import _ "embed"

// Icon is the program's icon, as PNG.
//
//go:embed icon.png
var Icon []byte

// Ukrainian is the translation catalogue: a JSON object from each English
// string to its Ukrainian.
//
//go:embed translations/uk.json
var Ukrainian []byte

// WorkedExample is the lab manual's example, as a table.
//
//go:embed examples/worked-example.csv
var WorkedExample []byte
