// Package manual turns the pages of the manual into blocks for the window. It is
// part of the CutLab program, not a library.
package manual

import (
	"io/fs"
	"path"
	"slices"

	"cutlab/app/calc/catalogue"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/docs"
)

// Entry is a page in the manual's contents.
type Entry struct {
	Name  string
	Title string
	files fs.FS // holds NAME.md, and its translations in a folder for each language
}

// Contents lists the pages for users, in order. Each topic of the calculators brings its own.
func Contents() []Entry {
	page := func(name, title string) Entry { return Entry{Name: name, Title: title, files: docs.Files} }
	work := []Entry{
		page("first-lab", i18n.T("The first lab")),
		page("studies", i18n.T("Studies and their files")),
		page("rig", i18n.T("Connecting a rig")),
		page("calibration", i18n.T("Calibration")),
		page("tables", i18n.T("Tables")),
		page("importing", i18n.T("Importing")),
		page("report", i18n.T("Report")),
		page("teaching", i18n.T("Teaching, and using the law")),
		page("methods", i18n.T("Methods")),
	}
	var models []Entry
	for _, topic := range catalogue.Topics() {
		models = append(models, Entry{Name: topic.Page.Name, Title: topic.Page.Title, files: topic.Page.Files})
	}
	reference := []Entry{
		page("installing", i18n.T("Installing")),
		page("limits", i18n.T("Limits and faults")),
		page("commands", i18n.T("Commands")),
		page("measurements", i18n.T("Accuracy and speed")),
	}
	return slices.Concat(work, models, reference)
}

// Part is a run of text, and the picture that follows it, if one does.
type Part struct {
	Blocks  []document.Block
	Picture []byte // PNG
}

// Read returns a page of the contents, in the language in use if it has been translated.
func Read(name string) ([]Part, error) {
	contents := Contents()
	i := slices.IndexFunc(contents, func(e Entry) bool { return e.Name == name })
	if i < 0 {
		return nil, &fs.PathError{Op: "open", Path: name + ".md", Err: fs.ErrNotExist}
	}
	files := contents[i].files

	english := name + ".md"
	if i18n.Current() == i18n.English {
		return readMarkdown(files, english)
	}
	translated := path.Join(string(i18n.Current()), english)
	if _, err := fs.Stat(files, translated); err == nil {
		return readMarkdown(files, translated)
	}

	parts, err := readMarkdown(files, english)
	if err != nil {
		return nil, err
	}
	var notice document.Block = document.Paragraph{Text: i18n.T("This page is in English only.")}
	parts[0].Blocks = slices.Insert(parts[0].Blocks, 0, notice)
	return parts, nil
}
