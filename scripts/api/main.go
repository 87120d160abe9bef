// Api prints the exported names of models and device with their types, one to a
// line. Its test holds the program to those of released.txt, a list that may
// only grow. At a release, from the project's root:
//
//	go run ./scripts/api > scripts/api/released.txt
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"log"
	"os"
	"path"
	"slices"
	"strings"
)

func main() {
	lines, err := exported(os.DirFS("."))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Join(lines, "\n"))
}

// exported returns the public API of a source tree, in order.
func exported(tree fs.FS) (lines []string, err error) {
	visit := func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "internal":
			return fs.SkipDir
		case !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}

		source, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, declaration := range declarations(file) {
			lines = append(lines, path.Dir(name)+": "+declaration)
		}
		return nil
	}
	for _, root := range []string{"device", "models"} {
		if err := fs.WalkDir(tree, root, visit); err != nil {
			return nil, err
		}
	}

	slices.Sort(lines)
	return slices.Compact(lines), nil // a name may be declared once for each system
}

func declarations(file *ast.File) (lines []string) {
	dropParameterNames(file)
	for _, declaration := range file.Decls {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			lines = append(lines, function(d)...)
		case *ast.GenDecl:
			for position, spec := range d.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					lines = append(lines, typeAndFields(spec)...)
				case *ast.ValueSpec:
					lines = append(lines, values(d.Tok, spec, position)...)
				}
			}
		}
	}
	return lines
}

// dropParameterNames leaves only the types in every signature, since no caller depends on the names.
func dropParameterNames(file *ast.File) {
	unnamed := func(list *ast.FieldList) {
		if list == nil {
			return
		}
		var fields []*ast.Field
		for _, field := range list.List {
			for range max(1, len(field.Names)) {
				fields = append(fields, &ast.Field{Type: field.Type})
			}
		}
		list.List = fields
	}
	for node := range ast.Preorder(file) {
		if signature, ok := node.(*ast.FuncType); ok {
			unnamed(signature.Params)
			unnamed(signature.Results)
		}
	}
}

func function(d *ast.FuncDecl) []string {
	if !d.Name.IsExported() {
		return nil
	}
	signature := d.Name.Name + strings.TrimPrefix(types.ExprString(d.Type), "func")
	if d.Recv == nil {
		return []string{"func " + signature}
	}

	receiver := types.ExprString(d.Recv.List[0].Type)
	if !ast.IsExported(strings.TrimPrefix(receiver, "*")) {
		return nil
	}
	return []string{"func (" + receiver + ") " + signature}
}

// typeAndFields gives a struct a line for each field, since it may gain more. An
// interface is one line: a new method would break those who implement it.
func typeAndFields(spec *ast.TypeSpec) []string {
	if !spec.Name.IsExported() {
		return nil
	}
	prefix := "type " + spec.Name.Name
	structure, isStruct := spec.Type.(*ast.StructType)
	if !isStruct {
		return []string{prefix + " " + types.ExprString(spec.Type)}
	}

	lines := []string{prefix + " struct"}
	for _, field := range structure.Fields.List {
		fieldType := types.ExprString(field.Type)
		if len(field.Names) == 0 {
			lines = append(lines, prefix+" embeds "+fieldType)
		}
		for _, name := range field.Names {
			if name.IsExported() {
				lines = append(lines, prefix+" field "+name.Name+" "+fieldType)
			}
		}
	}
	return lines
}

// values gives a variable by its name, and a constant with its value, or with
// its position in the group if it counts on from the one before.
func values(keyword token.Token, spec *ast.ValueSpec, position int) (lines []string) {
	for i, name := range spec.Names {
		if !name.IsExported() {
			continue
		}
		line := keyword.String() + " " + name.Name
		if spec.Type != nil {
			line += " " + types.ExprString(spec.Type)
		}
		if keyword == token.CONST && i < len(spec.Values) {
			line += " = " + types.ExprString(spec.Values[i])
		} else if keyword == token.CONST {
			line += fmt.Sprintf(" at iota %d", position)
		}
		lines = append(lines, line)
	}
	return lines
}
