// Folded lists the lines of Go source that do several things at once, and
// fails if they are commoner than in gonum, periph and Supersonic.
//
//	go run ./scripts/folded [FILE or FOLDER]…
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

const (
	widestLine = 120 // columns
	tabWidth   = 4
)

// kind is a way of folding, and how often it may occur in 1000 lines.
type kind struct {
	name    string
	allowed float64
}

var (
	longLine     = kind{"over 120 columns", 1.4}
	headerEffect = kind{"a side effect in an if or switch header", 0.1}
	parallel     = kind{"a, b = x, y", 0.9}
)

// tally is what the files read so far hold.
type tally struct {
	lines int
	found map[kind]int
}

func main() {
	roots := os.Args[1:]
	if len(roots) == 0 {
		roots = []string{"."}
	}
	t := &tally{found: map[kind]int{}}
	for _, root := range roots {
		if err := filepath.WalkDir(root, t.visit); err != nil {
			log.Fatal(err)
		}
	}
	tooCommon := false
	for _, k := range []kind{longLine, headerEffect, parallel} {
		rate := 1000 * float64(t.found[k]) / float64(t.lines)
		fmt.Printf("%s: %.2f in 1000 lines, at most %.1f\n", k.name, rate, k.allowed)
		tooCommon = tooCommon || rate > k.allowed
	}
	if tooCommon {
		os.Exit(1)
	}
}

func (t *tally) visit(path string, _ fs.DirEntry, err error) error {
	if err != nil || !strings.HasSuffix(path, ".go") {
		return err
	}
	source, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	number := 0
	for line := range strings.Lines(string(source)) {
		number++
		shown := strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", strings.Repeat(" ", tabWidth))
		if utf8.RuneCountInString(shown) > widestLine {
			t.report(longLine, path, number)
		}
	}
	t.lines += number

	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, source, 0)
	if err != nil {
		return err
	}
	for node := range ast.Preorder(file) {
		if k, folded := folding(node); folded {
			t.report(k, path, positions.Position(node.Pos()).Line)
		}
	}
	return nil
}

func (t *tally) report(k kind, path string, line int) {
	t.found[k]++
	fmt.Printf("%s:%d: %s\n", path, line, k.name)
}

// folding says how a statement is folded, if it is.
func folding(node ast.Node) (kind, bool) {
	switch statement := node.(type) {
	case *ast.IfStmt:
		return headerEffect, hasEffect(statement.Init)
	case *ast.SwitchStmt:
		return headerEffect, hasEffect(statement.Init)
	case *ast.AssignStmt:
		return parallel, len(statement.Rhs) > 1
	}
	return kind{}, false
}

// hasEffect reports whether a header does anything but declare its own variables.
func hasEffect(header ast.Stmt) bool {
	assignment, ok := header.(*ast.AssignStmt)
	declares := ok && assignment.Tok == token.DEFINE
	return header != nil && !declares
}
