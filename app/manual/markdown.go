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
)

// readMarkdown reads a file and the pictures that it shows. It returns at least one part.
func readMarkdown(files fs.FS, file string) ([]Part, error) {
	source, err := fs.ReadFile(files, file)
	if err != nil {
		return nil, err
	}
	parser := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser()
	root := parser.Parse(text.NewReader(source))

	var parts []Part
	var part Part
	for _, node := range children(root) {
		image, isPicture := node.FirstChild().(*ast.Image)
		if !isPicture {
			part.Blocks = append(part.Blocks, markdown(source).blocks(node)...)
			continue
		}
		part.Picture, err = fs.ReadFile(files, path.Join(path.Dir(file), string(image.Destination)))
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
		part = Part{}
	}
	return append(parts, part), nil
}

func children(parent ast.Node) []ast.Node {
	var all []ast.Node
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		all = append(all, child)
	}
	return all
}

// markdown is the source of a page, which its nodes point into.
type markdown []byte

func (m markdown) blocks(node ast.Node) []document.Block {
	switch node := node.(type) {
	case *ast.Heading:
		return []document.Block{document.Heading{Level: node.Level, Text: m.words(node)}}
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		code := strings.TrimSpace(string(node.Lines().Value(m)))
		return []document.Block{document.Paragraph{Text: code, Tone: document.Strong}}
	case *ast.List:
		return m.list(node)
	case *tables.Table:
		return []document.Block{m.table(node)}
	}
	return []document.Block{document.Paragraph{Text: m.words(node)}}
}

// list returns a paragraph for each item, after its bullet or number.
func (m markdown) list(list *ast.List) []document.Block {
	var items []document.Block
	for i, item := range children(list) {
		mark := "•"
		if list.IsOrdered() {
			mark = strconv.Itoa(list.Start+i) + "."
		}
		items = append(items, document.Paragraph{Text: mark + "  " + m.words(item)})
	}
	return items
}

func (m markdown) table(table *tables.Table) document.Table {
	var rows [][]string
	for _, row := range children(table) {
		var cells []string
		for _, cell := range children(row) {
			cells = append(cells, strings.ReplaceAll(m.words(cell), `\|`, "|"))
		}
		rows = append(rows, cells)
	}
	head := rows[0]
	return document.Table{Head: head, Rows: rows[1:], Words: len(head)}
}

// words returns a node's text without its marks.
func (m markdown) words(node ast.Node) string {
	var words strings.Builder
	if leaf, isText := node.(*ast.Text); isText {
		value := leaf.Value(m)
		if !leaf.IsRaw() {
			value = util.UnescapePunctuations(value)
		}
		words.Write(value)
		if leaf.SoftLineBreak() {
			words.WriteString(" ")
		}
	}
	for _, child := range children(node) {
		words.WriteString(m.words(child))
	}
	return words.String()
}
