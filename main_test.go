package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// TestImportsGoOneWay holds the layers to ui → app → device → models.
func TestImportsGoOneWay(t *testing.T) {
	allowed := map[string][]string{
		"models": {"cutlab/models", "gonum.org/v1/gonum"},
		"device": {"cutlab/device", "cutlab/models"},
		"app":    {"cutlab/app", "cutlab/assets", "cutlab/docs", "cutlab/device", "cutlab/models", "gonum.org", "golang.org", "github.com", "codeberg.org"},
		"ui":     {"cutlab/", "fyne.io", "gonum.org/v1/plot/vg", "github.com/go-gl/glfw", "golang.org/x/sys"},
	}
	checked := 0
	for layer, prefixes := range allowed {
		err := filepath.WalkDir(layer, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			source, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			if strings.Contains(string(source), "lathe.Truth") && filepath.ToSlash(path) != "app/cli/demo.go" {
				t.Errorf("%s looks at the lathe's hidden law", path)
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, source, parser.ImportsOnly)
			if err != nil {
				return err
			}
			for _, spec := range file.Imports {
				name := strings.Trim(spec.Path.Value, `"`)
				first, _, _ := strings.Cut(name, "/")
				foreign := strings.Contains(first, ".") || first == "cutlab"
				impure := layer == "models" && slices.Contains([]string{"os", "io", "time", "sync", "net"}, first)
				if checked++; impure || foreign && !slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(name, p) }) {
					t.Errorf("%s imports %s", path, name)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if checked == 0 {
		t.Error("no imports were found")
	}
}
