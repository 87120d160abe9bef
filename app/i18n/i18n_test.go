package i18n

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// literalText returns the value of a string literal, or of a sum of them.
func literalText(expression ast.Expr) (string, bool) {
	switch e := expression.(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(e.Value)
		return text, err == nil
	case *ast.BinaryExpr:
		left, leftOK := literalText(e.X)
		right, rightOK := literalText(e.Y)
		return left + right, leftOK && rightOK
	}
	return "", false
}

// translates reports whether a call in a package is of T or Errorf.
func translates(call *ast.CallExpr, inPackage string) bool {
	var name string
	switch f := call.Fun.(type) {
	case *ast.Ident:
		name = inPackage + "." + f.Name
	case *ast.SelectorExpr:
		if owner, ok := f.X.(*ast.Ident); ok {
			name = owner.Name + "." + f.Sel.Name
		}
	}
	return name == "i18n.T" || name == "i18n.Errorf"
}

// usedKeys returns every string that the program passes to T or Errorf.
func usedKeys(t *testing.T) map[string]bool {
	used := map[string]bool{}
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			return err
		}

		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok || !translates(call, file.Name.Name) {
				continue
			}
			if text, ok := literalText(call.Args[0]); ok {
				used[text] = true
			} else {
				t.Errorf("%s: T and Errorf need a literal string", path)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return used
}

func TestEveryStringIsTranslated(t *testing.T) {
	verb := regexp.MustCompile(`%[a-z]`)
	used := usedKeys(t)
	for _, key := range slices.Sorted(maps.Keys(used)) {
		text := catalogue()[key]
		if text == "" {
			t.Errorf("no Ukrainian for %q", key)
		} else if !slices.Equal(verb.FindAllString(key, -1), verb.FindAllString(text, -1)) {
			t.Errorf("%q and %q take different arguments", key, text)
		}
	}
	for key := range catalogue() {
		if !used[key] {
			t.Errorf("%q is no longer used", key)
		}
	}
}
