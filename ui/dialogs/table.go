package dialogs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// What the preview of a table shows, and how wide it is.
const (
	previewRows        = 8
	previewColumns     = 60
	previewColumnWidth = 176
	previewLeastWidth  = 700
	previewMostWidth   = 1100
)

// PickTable asks for a table of forces and previews it.
func PickTable(s *session.Session) {
	s.PickFile(i18n.T("Import a table of forces"), nil, func(path string) { Import(s, []string{path}) })
}

// Table previews a table of forces, lets the user assign its columns, and imports it.
func Table(s *session.Session, name string, content []byte) {
	var sheet *table.Sheet
	parse := func(context.Context, func(float64)) (err error) {
		sheet, err = table.Parse(name, content, importer.SheetOptions(table.Unsettled))
		return err
	}
	s.Work(i18n.T("Reading %s", name), parse, func() { showTable(s, sheet) })
}

// tableDialog is the preview of a table of forces.
type tableDialog struct {
	*session.Session
	sheet  *table.Sheet
	picked *table.Sheet // the rows that the filter lets through
	roles  []importer.Role
	result *importer.Table // nil while the table cannot be read

	marks   *fyne.Container // shown once a number is ambiguous
	verdict *widgets.Banner
}

func showTable(s *session.Session, sheet *table.Sheet) {
	t := &tableDialog{
		Session: s,
		sheet:   sheet,
		picked:  sheet,
		roles:   importer.Recognise(sheet),
		verdict: widgets.NewBanner(),
	}
	t.marks = widgets.Form(decimalMarkRow(t.setMark))
	t.marks.Hide()
	t.read()

	shown := sheet.Rows[:min(len(sheet.Rows), previewRows)]
	columns := container.NewHBox()
	for i := range min(len(sheet.Columns), previewColumns) {
		columns.Add(t.column(i, shown))
	}
	hint := widgets.NewHint(i18n.T(
		"Rows shown: %s. A row is a run, and several columns of one force are its repeated cuts.",
		fmt.Sprintf("%d / %d", len(shown), len(sheet.Rows))))

	content := container.NewVBox(hint, container.NewHScroll(columns), t.rowFilter(), t.marks, t.verdict)
	width := min(previewMostWidth, max(previewLeastWidth, columns.MinSize().Width))
	accept := session.Action{Label: i18n.T("Import"), Do: t.accept}
	s.Dialog(i18n.T("Import %s", sheet.Name), widgets.FixedWidth(width, content), i18n.T("Cancel"), accept)
}

// column shows a column's title and first cells, under the list that assigns it.
func (t *tableDialog) column(index int, rows []table.Row) fyne.CanvasObject {
	const textWidth = previewColumnWidth - 12
	column := t.sheet.Columns[index]

	// Besides the roles of turning, a column may be a factor of drilling or milling, or one of its own.
	choices := slices.Concat([]importer.Role{""}, importer.Roles(), []importer.Role{"D", "B", "n"})
	if own := importer.OwnFactor(column); !slices.Contains(choices, own) {
		choices = append(choices, own)
	}
	var labels []string
	for _, role := range choices {
		labels = append(labels, role.Label())
	}
	assign := widgets.NewChoice(labels, slices.Index(choices, t.roles[index]), func(chosen int) {
		t.roles[index] = choices[chosen]
		t.read()
	})

	var cells strings.Builder
	for _, row := range rows {
		cells.WriteString(widgets.Font{}.Fit(i18n.Excerpt(row.Cell(index)), textWidth) + "\n")
	}
	bold := widgets.Font{Bold: true}
	return widgets.FixedWidth(previewColumnWidth, container.NewVBox(
		assign.Select,
		widgets.NewText(bold.Fit(column.Title, textWidth), bold),
		widgets.NewText(cells.String(), widgets.Font{}),
	))
}

// rowFilter picks the rows with one value in a column, such as one material of a mixed table.
func (t *tableDialog) rowFilter() fyne.CanvasObject {
	const listWidth = 220
	pick := func(rows *table.Sheet) {
		t.picked = rows
		t.read()
	}

	var column int
	var values *widgets.Choice
	values = widgets.NewChoice(nil, -1, func(int) {
		if rows, err := importer.Where(t.sheet, column, values.Selected); err == nil {
			pick(rows)
		}
	})

	titles := []string{i18n.T("all rows")}
	for _, c := range t.sheet.Columns {
		titles = append(titles, i18n.Excerpt(c.Title))
	}
	columns := widgets.NewChoice(titles, 0, func(chosen int) {
		pick(t.sheet)
		values.Set(nil, -1)
		if chosen > 0 {
			column = chosen - 1
			values.Set(importer.Values(t.sheet, column), -1)
			values.SetSelectedIndex(0)
		}
	})

	return container.NewHBox(
		widgets.NewCaption(i18n.T("Only rows where"), widgets.Font{}),
		widgets.FixedWidth(listWidth, columns.Select),
		widgets.NewCaption("=", widgets.Font{}),
		widgets.FixedWidth(listWidth, values.Select),
	)
}

func (t *tableDialog) setMark(mark table.Mark) {
	for c := range t.sheet.Columns {
		t.sheet.Columns[c].Mark = mark
	}
	t.read()
}

// read reads the table as it is now assigned, and says how that went.
func (t *tableDialog) read() {
	result, err := importer.ReadTable(t.picked, t.roles)
	t.result = result
	switch {
	case err == nil:
		plan := study.Plan{Series: result.Series}
		t.verdict.ShowMessage(widgets.Success,
			i18n.T("Ready to import. Series: %d, cuts: %d.", len(plan.Series), plan.Cuts()))
	case errors.As(err, new(importer.UnassignedError)):
		t.verdict.ShowMessage(widgets.Info,
			i18n.T("Say above each column what it holds. At least one factor (t, S or V) and one force are needed."))
	default:
		t.verdict.ShowError(err)
	}
	if isAmbiguous(err) {
		t.marks.Show()
	}
}

func (t *tableDialog) accept() bool {
	if t.result == nil {
		return false
	}
	err := t.Try(func(d *study.Data) error { return importer.AddTables(d, t.result) })
	if err != nil {
		t.verdict.ShowError(err)
		return false
	}
	t.Show(session.Plan)
	return true
}
