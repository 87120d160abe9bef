// Package manual turns the pages of the manual into blocks for the window. It is
// part of the CutLab program, not a library.
package manual

import (
	"io/fs"
	"path"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/docs"
)

// Entry is a page in the manual's contents.
type Entry struct{ Name, Title string }

// Contents lists the pages for users, in order.
func Contents() []Entry {
	return []Entry{{"first-lab", i18n.T("The first lab")}, {"rig", i18n.T("Connecting a rig")}, {"calibration", i18n.T("Calibration")}, {"importing", i18n.T("Importing")},
		{"teaching", i18n.T("Teaching, and using the law")}, {"methods", i18n.T("Methods")}, {"experiments", i18n.T("Planned experiments")}, {"chip", i18n.T("Chip compression")},
		{"vibration", i18n.T("Vibration turning")}, {"temperature", i18n.T("Milling temperature")}, {"rounded-edge", i18n.T("Rounded edge")},
		{"installing", i18n.T("Installing")}, {"limits", i18n.T("Limits and faults")}, {"commands", i18n.T("Commands")}, {"measurements", i18n.T("Accuracy and speed")}}
}

// Part is a run of text, and the picture that follows it, if one does.
type Part struct {
	Blocks  []document.Block
	Picture []byte // PNG
}

// Read returns a page, in the language in use if it has been translated.
func Read(name string) ([]Part, error) {
	file, parts := path.Join(string(i18n.Current()), name+".md"), []Part{{}}
	if _, err := fs.Stat(docs.Files, file); err != nil {
		if file = name + ".md"; i18n.Current() != i18n.English {
			parts[0].Blocks = []document.Block{document.Paragraph{Text: i18n.T("This page is in English only.")}}
		}
	}
	source, err := docs.Files.ReadFile(file)
	if err != nil {
		return nil, err
	}
	for node := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source)).FirstChild(); node != nil; node = node.NextSibling() {
		last := &parts[len(parts)-1]
		if image, ok := node.FirstChild().(*ast.Image); !ok {
			last.Blocks = append(last.Blocks, blocks(node, source)...)
		} else if last.Picture, err = docs.Files.ReadFile(path.Join(path.Dir(file), string(image.Destination))); err != nil {
			return nil, err
		} else {
			parts = append(parts, Part{})
		}
	}
	return parts, nil
}

func blocks(node ast.Node, source []byte) (out []document.Block) {
	switch node := node.(type) {
	case *ast.Heading:
		return []document.Block{document.Heading{Level: node.Level, Text: words(node, source)}}
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		return []document.Block{document.Paragraph{Text: strings.TrimSpace(string(node.Lines().Value(source))), Tone: document.Strong}}
	case *ast.List:
		for item := node.FirstChild(); item != nil; item = item.NextSibling() {
			mark := "•"
			if node.IsOrdered() {
				mark = strconv.Itoa(node.Start+len(out)) + "."
			}
			out = append(out, document.Paragraph{Text: mark + "  " + words(item, source)})
		}
		return out
	case *tables.Table:
		var rows [][]string
		for row := node.FirstChild(); row != nil; row = row.NextSibling() {
			var cells []string
			for cell := row.FirstChild(); cell != nil; cell = cell.NextSibling() {
				cells = append(cells, strings.ReplaceAll(words(cell, source), `\|`, "|"))
			}
			rows = append(rows, cells)
		}
		return []document.Block{document.Table{Head: rows[0], Rows: rows[1:], Words: len(rows[0])}}
	}
	return []document.Block{document.Paragraph{Text: words(node, source)}}
}

// words returns a node's text without its marks.
func words(node ast.Node, source []byte) (all string) {
	if t, ok := node.(*ast.Text); ok {
		if all = string(t.Value(source)); !t.IsRaw() {
			all = string(util.UnescapePunctuations([]byte(all)))
		}
		if t.SoftLineBreak() {
			all += " "
		}
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all += words(child, source)
	}
	return all
}
