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

// QuizEnglish is the self-check's questions. Their key is model-labelled.
//
//go:embed quiz/en.txt
var QuizEnglish []byte

// QuizUkrainian is the same questions in Ukrainian.
//
//go:embed quiz/uk.txt
var QuizUkrainian []byte
