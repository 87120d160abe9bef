package dialogs

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/files"
	"cutlab/app/format/table"
	tables "cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// What the preview of a table shows.
const (
	previewRows    = 8
	previewColumns = 60
)

// PickTable asks for a table of forces and previews it.
func PickTable(d *session.Session) {
	d.PickFile(i18n.T("Import a table of forces"), nil, func(path string) { Import(d, []string{path}) })
}

// Import previews files and folders: the recordings together, and each table by itself.
func Import(d *session.Session, paths []string) {
	paths, err := importer.Expand(paths)
	if d.Fail(err) {
		return
	}
	var recordings []string
	for _, path := range slices.Backward(paths) { // the first table's preview ends up on top
		if importer.IsRecording(path) {
			recordings = slices.Insert(recordings, 0, path)
		} else if content, err := files.Head(path, table.MaxBytes+1); !d.Fail(err) {
			Table(d, filepath.Base(path), content)
		}
	}
	if len(recordings) > 0 {
		Recordings(d, recordings)
	}
}

// Table previews a table of forces, lets the user assign its columns, and imports it.
func Table(d *session.Session, name string, content []byte) {
	var s *tables.Sheet
	d.Work(i18n.T("Reading %s", name), func(context.Context, func(float64)) (err error) {
		s, err = tables.Parse(name, content, importer.SheetOptions(table.Unsettled))
		return err
	}, func() { previewTable(d, s) })
}

// rowFilter picks the rows with one value in a column, such as one material of a mixed table.
func rowFilter(s *tables.Sheet, picked func(*tables.Sheet)) fyne.CanvasObject {
	titles, column := []string{i18n.T("all rows")}, 0
	for _, c := range s.Columns {
		titles = append(titles, i18n.Excerpt(c.Title))
	}
	var values *widgets.Choice
	values = widgets.NewChoice(nil, -1, func(int) {
		if part, err := importer.Where(s, column, values.Selected); err == nil {
			picked(part)
		}
	})
	columns := widgets.NewChoice(titles, 0, func(i int) {
		picked(s)
		if values.Set(nil, -1); i > 0 {
			column = i - 1
			values.Set(importer.Values(s, column), -1)
			values.SetSelectedIndex(0)
		}
	})
	return container.NewHBox(widgets.NewCaption(i18n.T("Only rows where"), widgets.Font{}), widgets.Wide(220, columns.Select), widgets.NewCaption("=", widgets.Font{}), widgets.Wide(220, values.Select))
}

func previewTable(d *session.Session, s *tables.Sheet) {
	roles, part := importer.Recognise(s), s
	verdict := widgets.NewBanner()
	var table *importer.Table
	var marks *fyne.Container
	read := func() {
		var err error
		if table, err = importer.ReadTable(part, roles); err == nil {
			plan := study.Plan{Series: table.Series}
			verdict.Say(widgets.Good, i18n.T("Ready to import. Series: %d, cuts: %d.", len(plan.Series), plan.Cuts()))
		} else if errors.As(err, new(importer.UnassignedError)) {
			verdict.Say(widgets.Plain, i18n.T("Say above each column what it holds. At least one factor (t, S or V) and one force are needed."))
		} else {
			verdict.Fail(err)
		}
		if errors.As(err, new(tables.AmbiguousError)) {
			marks.Show()
		}
	}
	marks = widgets.Form(widgets.Row{Label: i18n.T("Decimal mark"), Field: widgets.NewChoice([]string{i18n.T("point: 1.25"), i18n.T("comma: 1,25")}, -1, func(i int) {
		for c := range s.Columns {
			s.Columns[c].Mark = []tables.Mark{tables.Point, tables.Comma}[i]
		}
		read()
	}).Select})
	marks.Hide()

	shown := s.Rows[:min(len(s.Rows), previewRows)]
	columns := container.NewHBox()
	for i, c := range s.Columns[:min(len(s.Columns), previewColumns)] {
		const width = 176
		choices := append(append([]importer.Role{""}, importer.Roles()...), "D", "B", "n")
		if own := importer.OwnFactor(c); !slices.Contains(choices, own) {
			choices = append(choices, own)
		}
		var labels []string
		for _, role := range choices {
			labels = append(labels, role.Label())
		}
		assign := widgets.NewChoice(labels, slices.Index(choices, roles[i]), func(chosen int) {
			roles[i] = choices[chosen]
			read()
		})
		cells := ""
		for _, row := range shown {
			cells += widgets.Font{}.Fit(i18n.Excerpt(row.Cell(i)), width-12) + "\n"
		}
		title := widgets.Font{Bold: true}
		columns.Add(widgets.Wide(width, container.NewVBox(assign.Select, widgets.NewText(title.Fit(c.Title, width-12), title), widgets.NewText(cells, widgets.Font{}))))
	}
	read()
	filter := rowFilter(s, func(rows *tables.Sheet) {
		part = rows
		read()
	})
	hint := widgets.NewHint(i18n.T("Rows shown: %s. A row is a run, and several columns of one force are its repeated cuts.", strconv.Itoa(len(shown))+" / "+strconv.Itoa(len(s.Rows))))
	width := min(1100, max(700, columns.MinSize().Width))
	d.Dialog(i18n.T("Import %s", s.Name), widgets.Wide(width, container.NewVBox(hint, container.NewHScroll(columns), filter, marks, verdict)), i18n.T("Cancel"),
		session.Action{Label: i18n.T("Import"), Do: func() bool {
			if table == nil || verdict.Fail(d.Try(func(data *study.Data) error { return importer.AddTables(data, table) })) {
				return false
			}
			d.Show(session.Plan)
			return true
		}})
}
