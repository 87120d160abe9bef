package manual

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/docs"
)

// shapeOf names a block's kind, with its number of rows if it is a table.
func shapeOf(block document.Block) string {
	if table, isTable := block.(document.Table); isTable {
		return fmt.Sprintf("table of %d", len(table.Rows))
	}
	return fmt.Sprintf("%T", block)
}

// shapeOfPage lists the shapes of a page's blocks, and the sizes of its pictures.
func shapeOfPage(t *testing.T, name string, language i18n.Language) []string {
	i18n.Use(language)
	defer i18n.Use(i18n.English)
	parts, err := Read(name)
	if err != nil {
		t.Fatal(err)
	}

	var shapes []string
	for _, part := range parts {
		for _, block := range part.Blocks {
			shapes = append(shapes, shapeOf(block))
		}
		shapes = append(shapes, fmt.Sprintf("picture of %d bytes", len(part.Picture)))
	}
	return shapes
}

func TestTranslationsKeepTheirPagesShape(t *testing.T) {
	for _, entry := range Contents() {
		want := shapeOfPage(t, entry.Name, i18n.English)
		if _, err := fs.Stat(entry.files, "uk/"+entry.Name+".md"); err != nil {
			englishOnlyNotice := shapeOf(document.Paragraph{})
			want = slices.Insert(want, 0, englishOnlyNotice)
		}
		if got := shapeOfPage(t, entry.Name, i18n.Ukrainian); !slices.Equal(got, want) {
			t.Errorf("%s in English and in Ukrainian:\n%q\n%q", entry.Name, want, got)
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	english, _ := fs.Glob(docs.Files, "*.md")
	ukrainian, _ := fs.Glob(docs.Files, "uk/*.md")
	if len(english) == 0 || len(ukrainian) == 0 {
		t.Fatal("no pages")
	}

	links := regexp.MustCompile(`\]\(([^)#]+)#?([^)]*)\)`)
	for _, page := range slices.Concat(english, ukrainian) {
		text, err := docs.Files.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range links.FindAllStringSubmatch(string(text), -1) {
			file := link[1]
			anchor := link[2]
			target, err := docs.Files.ReadFile(path.Join(path.Dir(page), file))
			if err != nil || anchor != "" && !hasHeading(string(target), anchor) {
				t.Errorf("%s: %s", page, link[0])
			}
		}
	}
}

// hasHeading reports whether a page has the heading that an anchor names.
func hasHeading(page, anchor string) bool {
	asAnchors := strings.NewReplacer(" ", "-", "(", "", ")", "", ",", "")
	return strings.Contains(asAnchors.Replace(strings.ToLower(page)), "#-"+anchor+"\n")
}
