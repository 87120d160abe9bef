package manual

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"testing"

	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/docs"
)

// shape lists a page's kinds of block, the sizes of its tables, and its pictures.
func shape(t *testing.T, name string, language i18n.Language) (kinds []string) {
	i18n.Use(language)
	defer i18n.Use(i18n.English)
	parts, err := Read(name)
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range parts {
		for _, block := range part.Blocks {
			table, _ := block.(document.Table)
			kinds = append(kinds, fmt.Sprintf("%T%d", block, len(table.Rows)))
		}
		kinds = append(kinds, fmt.Sprint(len(part.Picture)))
	}
	return kinds
}

func TestTranslationsKeepTheirPagesShape(t *testing.T) {
	for _, entry := range Contents() {
		english, ukrainian := strings.Join(shape(t, entry.Name, i18n.English), " "), strings.Join(shape(t, entry.Name, i18n.Ukrainian), " ")
		if _, err := fs.Stat(docs.Files, "uk/"+entry.Name+".md"); err != nil {
			english = "report.Paragraph0 " + english // that says it is not translated
		}
		if english != ukrainian {
			t.Errorf("%s:\n%s\n%s", entry.Name, english, ukrainian)
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	english, _ := fs.Glob(docs.Files, "*.md")
	ukrainian, _ := fs.Glob(docs.Files, "uk/*.md")
	if len(english) == 0 || len(ukrainian) == 0 {
		t.Fatal("no pages")
	}
	for _, page := range append(english, ukrainian...) {
		text, _ := docs.Files.ReadFile(page)
		for _, link := range regexp.MustCompile(`\]\(([^)#]+)#?([^)]*)\)`).FindAllStringSubmatch(string(text), -1) {
			target, err := docs.Files.ReadFile(path.Join(path.Dir(page), link[1]))
			headings := strings.NewReplacer(" ", "-", "(", "", ")", "", ",", "").Replace(strings.ToLower(string(target)))
			if err != nil || link[2] != "" && !strings.Contains(headings, "#-"+link[2]+"\n") {
				t.Errorf("%s: %s", page, link[0])
			}
		}
	}
}
