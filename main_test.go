package main

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// sourceFile is a file of the program that is not a test.
type sourceFile struct {
	path    string // with forward slashes
	text    string
	imports []string
}

func sourceFiles(t *testing.T) []sourceFile {
	t.Helper()
	var files []sourceFile
	read := func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			return err
		}
		file := sourceFile{path: filepath.ToSlash(name), text: string(text)}
		for _, spec := range parsed.Imports {
			file.imports = append(file.imports, strings.Trim(spec.Path.Value, `"`))
		}
		files = append(files, file)
		return nil
	}
	for _, layer := range []string{"models", "device", "app", "ui"} {
		if err := filepath.WalkDir(layer, read); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

// isUnder reports whether a path is one of the folders, or lies in one.
func isUnder(name string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool {
		return name == folder || strings.HasPrefix(name, folder+"/")
	})
}

// boundary limits what the files in a folder import.
type boundary struct {
	folder string
	only   []string // if given, all that they may import from beyond the standard library
	never  []string
}

func (b boundary) allows(imported string) bool {
	first, _, _ := strings.Cut(imported, "/")
	isStandard := !strings.Contains(first, ".") && first != "cutlab"
	if isUnder(imported, b.never...) {
		return false
	}
	return isStandard || b.only == nil || isUnder(imported, b.only...)
}

var boundaries = []boundary{
	// The layers: ui → app → device → models.
	{
		folder: "models",
		only:   []string{"cutlab/models", "gonum.org/v1/gonum"},
		never:  []string{"os", "io", "time", "sync", "net"},
	},
	{folder: "device", only: []string{"cutlab/device", "cutlab/models"}},
	{folder: "app", never: []string{"cutlab/ui", "fyne.io"}},
	{
		folder: "ui",
		only:   []string{"cutlab", "fyne.io", "gonum.org/v1/plot/vg", "github.com/go-gl/glfw", "golang.org/x/sys"},
	},

	// The jobs within app.
	{
		folder: "app/study",
		only:   []string{"cutlab/app/i18n", "cutlab/app/notation", "cutlab/models", "gonum.org/v1/gonum"},
	},
	{folder: "app/trace", only: []string{"cutlab/app/study", "cutlab/models"}},
	{folder: "app/format", never: []string{"cutlab/app/study", "cutlab/app/store", "cutlab/app/importer"}},
	{folder: "app/analysis", never: []string{"cutlab/app/i18n", "cutlab/app/wording", "cutlab/app/store"}},
	{
		folder: "app/document",
		never:  []string{"cutlab/app/study", "cutlab/app/store", "cutlab/app/analysis", "cutlab/app/report"},
	},
	{folder: "app/report", never: []string{"archive/zip", "github.com", "codeberg.org"}},
}

func TestImportsKeepToTheirBoundaries(t *testing.T) {
	files := sourceFiles(t)
	for _, b := range boundaries {
		checked := 0
		for _, file := range files {
			if !isUnder(file.path, b.folder) {
				continue
			}
			checked++
			for _, imported := range file.imports {
				if !b.allows(imported) {
					t.Errorf("%s imports %s", file.path, imported)
				}
			}
		}
		if checked == 0 {
			t.Errorf("%s holds no source", b.folder)
		}
	}
}

func TestOnlyTheStoreKnowsSQL(t *testing.T) {
	for _, file := range sourceFiles(t) {
		if slices.Contains(file.imports, "database/sql") && !isUnder(file.path, "app/store") {
			t.Errorf("%s imports database/sql", file.path)
		}
	}
}

func TestTheCalculatorsFrameKnowsNoTopic(t *testing.T) {
	for _, file := range sourceFiles(t) {
		for _, imported := range file.imports {
			isTopic := isUnder(imported, "cutlab/app/calc") && imported != "cutlab/app/calc/unit"
			if path.Dir(file.path) == "app/calc" && isTopic {
				t.Errorf("%s imports %s", file.path, imported)
			}
		}
	}
}

func TestTopicsAreKnownOnlyThroughTheCatalogue(t *testing.T) {
	allowed := []string{
		"cutlab/app/calc/catalogue",
		"cutlab/app/calc/material", // not a topic
		"cutlab/app/calc/surface",  // the one exception: its experiments are part of the plan
	}
	for _, file := range sourceFiles(t) {
		if isUnder(file.path, "app/calc") {
			continue
		}
		for _, imported := range file.imports {
			if strings.HasPrefix(imported, "cutlab/app/calc/") && !isUnder(imported, allowed...) {
				t.Errorf("%s imports %s", file.path, imported)
			}
		}
	}
}

func TestEveryUSBDeviceHasAUdevRule(t *testing.T) {
	const rulesPath = "assets/packaging/70-cutlab.rules"
	const ruleForm = `SUBSYSTEM=="usb", ATTR{idVendor}=="%s", ATTR{idProduct}=="%s", MODE="0660", TAG+="uaccess"`
	text, err := os.ReadFile(rulesPath)
	if err != nil {
		t.Fatal(err)
	}
	rules := strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n")

	idLiteral := regexp.MustCompile(`usb\.ID\{Vendor: 0x(\w{4}), Product: 0x(\w{4})\}`)
	checked := 0
	for _, file := range sourceFiles(t) {
		ids := idLiteral.FindAllStringSubmatch(file.text, -1)
		if len(ids) != strings.Count(file.text, "usb.ID{") {
			t.Errorf("%s: write each ID as usb.ID{Vendor: 0x1234, Product: 0x5678}", file.path)
		}
		for _, id := range ids {
			checked++
			rule := fmt.Sprintf(ruleForm, strings.ToLower(id[1]), strings.ToLower(id[2]))
			if !slices.Contains(rules, rule) {
				t.Errorf("%s needs this line in %s:\n%s", file.path, rulesPath, rule)
			}
		}
	}
	if checked == 0 {
		t.Error("no USB ID was found")
	}
}

func TestOnlyTheDemoSeesTheHiddenLaw(t *testing.T) {
	for _, file := range sourceFiles(t) {
		if strings.Contains(file.text, "lathe.Truth") && file.path != "app/cli/demo.go" {
			t.Errorf("%s looks at the lathe's hidden law", file.path)
		}
	}
}
