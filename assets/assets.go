// Package assets holds the files that are built into the program.
package assets

import "embed"

// Icon is the program's icon, as PNG.
//
//go:embed icon.png
var Icon []byte

// Ukrainian is the translation catalogue, in a file for each area of the
// program: a JSON object from each English string to its Ukrainian.
//
//go:embed translations/uk/*.json
var Ukrainian embed.FS

// ColumnNames is the words by which the columns of users' tables are known.
//
//go:embed names/columns.txt
var ColumnNames string

// WorkedExample is the lab manual's example, as a table.
//
//go:embed examples/worked-example.csv
var WorkedExample []byte

// QuizEnglish is the self-check's questions. Their key is model-labelled.
//
//go:embed quiz/en.txt
var QuizEnglish []byte

// QuizUkrainian is the same questions in Ukrainian.
//
//go:embed quiz/uk.txt
var QuizUkrainian []byte
