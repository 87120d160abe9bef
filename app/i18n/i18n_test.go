package i18n

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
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

// keys returns every string that the program passes to T or Errorf.
func keys(t *testing.T) (found []string) {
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
			if !ok {
				continue
			}
			var name string
			switch f := call.Fun.(type) {
			case *ast.Ident:
				name = file.Name.Name + "." + f.Name
			case *ast.SelectorExpr:
				if owner, ok := f.X.(*ast.Ident); ok {
					name = owner.Name + "." + f.Sel.Name
				}
			}
			if !slices.Contains([]string{"i18n.T", "i18n.Errorf"}, name) {
				continue
			}
			text, ok := literalText(call.Args[0])
			if !ok {
				t.Errorf("%s: %s needs a literal string", path, name)
			} else if !slices.Contains(found, text) {
				found = append(found, text)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestEveryStringIsTranslated(t *testing.T) {
	verbs := regexp.MustCompile(`%[a-z]`)
	used := keys(t)
	for _, key := range used {
		if text, ok := catalogue()[key]; !ok || text == "" {
			t.Errorf("no Ukrainian for %q", string(key))
		} else if !slices.Equal(verbs.FindAllString(string(key), -1), verbs.FindAllString(text, -1)) {
			t.Errorf("%q and %q take different arguments", string(key), text)
		}
	}
	for key := range catalogue() {
		if !slices.Contains(used, key) {
			t.Errorf("%q is no longer used", string(key))
		}
	}
}

func TestNumbers(t *testing.T) {
	defer Use(English)
	for language, want := range map[Language]string{English: "4895 0.0123 1.00 0.00 0.3; -10", Ukrainian: "4895 0,0123 1,00 0,00 0,3; -10"} {
		Use(language)
		if got := strings.Join([]string{Digits(4895.04, 3), Digits(0.012345, 3), Digits(1, 3), Fixed(-0.001, 2), List([]float64{0.1 + 0.2, -10})}, " "); got != want {
			t.Errorf("%s: %s, want %s", language, got, want)
		}
	}
	for text, want := range map[string]float64{"0,25": 0.25, " −1.5 ": -1.5, "1\u00a0250,5": 1250.5, "2e-3": 0.002, ",5": 0.5} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("%q is %g, %v; want %g", text, got, err, want)
		}
	}
	for _, text := range []string{"", "NaN", "Inf", "0x10", "1,2,3", "1 2", "1e999", "1_000"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("%q was taken for %g", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"0,25", "1 250,5; −3", "2e-3", "1e999", ";"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		values, _ := ParseList(text)
		if again, err := ParseList(List(values)); err != nil || List(again) != List(values) {
			t.Errorf("%q was read as %v, and then as %v, %v", text, values, again, err)
		}
	})
}
