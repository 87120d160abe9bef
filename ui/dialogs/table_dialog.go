package dialogs

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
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

// tableDialogWidth fits the smallest window.
const tableDialogWidth = 940

// Table previews a file's tables of forces, lets the user correct how they are read, and imports them.
func Table(s *session.Session, name string, content []byte) {
	var source *importer.Source
	find := func(context.Context, func(float64)) error {
		book, err := table.Load(name, content)
		if err != nil {
			return err
		}
		source, err = importer.FindTables(book, importer.TableOptions{})
		return err
	}
	s.Work(i18n.T("Reading %s", name), find, func() { showTable(s, source) })
}

// tableDialog is the preview of a file's tables of forces.
type tableDialog struct {
	*session.Session
	source    *importer.Source
	part      *importer.Part   // the one in view
	corrected []*importer.Part // those whose roles the user has changed
	recalled  bool             // roles were taken from an earlier correction
	again     bool             // the user has agreed to add cuts that the study has
	result    *importer.Table  // nil while the tables cannot be read

	preview *tablePreview
	filter  *fyne.Container
	levels  *widgets.Entry
	marks   *fyne.Container // shown once a number is ambiguous
	notes   *widgets.Text
	verdict *widgets.Banner
}

func showTable(s *session.Session, source *importer.Source) {
	t := &tableDialog{
		Session:  s,
		source:   source,
		recalled: source.Recall(s.Settings.Tables),
		filter:   container.NewStack(),
		notes:    widgets.NewHint(""),
		verdict:  widgets.NewBanner(),
	}
	t.preview = newTablePreview(t.assign)
	t.levels = widgets.NewEntry("", func(string) { t.read() })
	t.levels.SetPlaceHolder(i18n.T("such as S = 0.3; V = 100"))
	t.marks = widgets.Form(decimalMarkRow(t.setMark))
	t.marks.Hide()

	const notesHeight = 72 // four lines
	notes := container.NewVScroll(widgets.PadForScrollBar(t.notes))
	notes.SetMinSize(fyne.NewSize(0, notesHeight))
	form := widgets.Form(
		widgets.Row{Label: i18n.T("Only rows where"), Field: t.filter},
		widgets.Row{Label: i18n.T("Levels that the table lacks"), Field: t.levels},
	)

	first := slices.IndexFunc(source.Parts, func(p *importer.Part) bool { return p.Unused == "" })
	content := container.NewVBox(t.preview.content, form, t.marks, notes, t.verdict)
	if len(source.Parts) > 1 {
		content.Objects = slices.Insert(content.Objects, 0, t.partPicker(first))
	}
	t.show(source.Parts[first])

	accept := session.Action{Label: i18n.T("Import"), Do: t.accept}
	s.Dialog(i18n.T("Import %s", source.Name), widgets.FixedWidth(tableDialogWidth, content), i18n.T("Cancel"), accept)
	s.Documented("tables")
}

// partPicker chooses which of several tables is in view, and whether it is imported.
func (t *tableDialog) partPicker(first int) fyne.CanvasObject {
	parts := t.source.Parts
	use := widgets.NewCheck(i18n.T("Import this table"), true, func(used bool) {
		if used == (t.part.Unused == "") {
			return
		}
		t.part.Unused = ""
		if !used {
			t.part.Unused = i18n.T("another was chosen")
		}
		t.read()
	})

	var labels []string
	for _, p := range parts {
		labels = append(labels, i18n.T("Table %d of %d: %s", p.Number, len(parts), p.Place()))
	}
	picker := widgets.NewChoice(labels, first, func(chosen int) {
		t.show(parts[chosen])
		use.SetChecked(t.part.Unused == "")
	})
	return container.NewHBox(picker.FitToOptions(), use)
}

// show puts a table in view.
func (t *tableDialog) show(part *importer.Part) {
	t.part = part
	t.preview.show(part)
	t.filter.Objects = []fyne.CanvasObject{t.rowFilter()}
	t.filter.Refresh()
	t.read()
}

// assign gives a role to a column of the table in view, and of any other with the same headings.
func (t *tableDialog) assign(column int, role importer.Role) {
	for _, p := range t.source.Parts {
		if p == t.part || p.Headed && p.Headings() == t.part.Headings() {
			p.Roles[column] = role
			p.Assigned = true
			t.corrected = append(t.corrected, p)
		}
	}
	t.read()
}

// rowFilter picks the rows with one value in a column, such as one material of a mixed table.
func (t *tableDialog) rowFilter() fyne.CanvasObject {
	const listWidth = 240
	part := t.part
	column := -1
	var options []string
	selected := -1
	if len(part.Where) > 0 {
		column = part.Where[0].Column
		options = importer.Values(part.Sheet, column)
		selected = slices.Index(options, part.Where[0].Value)
	}

	var values *widgets.Choice
	values = widgets.NewChoice(options, selected, func(int) {
		part.Where = []importer.Condition{{Column: column, Value: values.Selected}}
		t.read()
	})

	titles := []string{i18n.T("all rows")}
	for _, c := range part.Columns {
		titles = append(titles, i18n.Excerpt(c.Title))
	}
	columns := widgets.NewChoice(titles, column+1, func(chosen int) {
		column = chosen - 1
		part.Where = nil
		values.Set(nil, -1)
		if column >= 0 {
			values.Set(importer.Values(part.Sheet, column), -1)
			values.SetSelectedIndex(0)
		}
		t.read()
	})
	values.PlaceHolder = " "
	return container.NewHBox(widgets.FixedWidth(listWidth, columns.Select), widgets.NewCaption("=", widgets.Font{}),
		widgets.FixedWidth(listWidth, values.Select))
}

func (t *tableDialog) setMark(mark table.Mark) {
	for _, p := range t.source.Parts {
		for c := range p.Columns {
			p.Columns[c].Mark = mark
		}
	}
	t.read()
}

// read reads the tables as they are now assigned, and says how that went.
func (t *tableDialog) read() {
	t.result = nil
	set, err := importer.ParseLevels(t.levels.Text)
	if err == nil {
		t.source.Set = set
		t.result, err = t.source.Read()
	}

	var notes []string
	if t.recalled {
		notes = append(notes, i18n.T("The columns are assigned as you last corrected them for these headings."))
	}
	if err == nil {
		t.result.Again = t.again
		notes = append(notes, t.result.Notes(t.part.Number)...)
	}
	t.notes.SetText(strings.Join(notes, "\n"))
	t.preview.colour(t.result)
	if err == nil {
		err = t.result.Fits(&t.Data().Plan)
	}
	t.showVerdict(err)
}

func (t *tableDialog) showVerdict(err error) {
	var missing importer.MissingLevelError
	switch {
	case err == nil:
		t.showReady()
	case errors.As(err, new(importer.UnassignedError)):
		t.verdict.ShowMessage(widgets.Info,
			i18n.T("Say above each column what it holds. At least one factor (t, S or V) and one force are needed."))
	case errors.As(err, new(importer.RepeatedError)):
		t.verdict.ShowWithButton(widgets.Warning, i18n.T("The study has these cuts already."),
			i18n.T("Add them again"), func() {
				t.again = true
				t.read()
			})
	case errors.As(err, &missing):
		t.offerLevels(widgets.Warning, missing.Suggested,
			i18n.T("The table does not state all the levels that the other runs have. "+
				"Type them above, or confirm that they were %s.", missing.Suggested))
	default:
		t.verdict.ShowError(err)
	}
	if isAmbiguous(err) {
		t.marks.Show()
	}
}

func (t *tableDialog) showReady() {
	plan := study.Plan{Series: t.result.Series}
	ready := i18n.T("Ready to import. Series: %d, cuts: %d.", len(plan.Series), plan.Cuts())
	lacking := t.result.Lacks(&t.Data().Plan)
	if len(lacking) == 0 {
		t.verdict.ShowMessage(widgets.Success, ready)
		return
	}
	t.offerLevels(widgets.Success, lacking, ready+" "+
		i18n.T("The table's runs will replace the plan's, unless you confirm that they were cut at %s.", lacking))
}

// offerLevels shows a message with a button that enters some levels beside those that are typed.
func (t *tableDialog) offerLevels(severity widgets.Severity, levels study.Levels, message string) {
	t.verdict.ShowWithButton(severity, message, i18n.T("Use these levels"), func() {
		all := maps.Clone(levels)
		maps.Copy(all, t.source.Set)
		var typed []string
		for _, factor := range study.Order(all) {
			typed = append(typed, factor.Symbol()+" = "+strconv.FormatFloat(all[factor], 'f', -1, 64))
		}
		t.levels.Set(strings.Join(typed, "; "))
		t.read()
	})
}

func (t *tableDialog) accept() bool {
	if t.result == nil {
		return false
	}
	err := t.Try(func(d *study.Data) error { return importer.AddTables(d, t.result) })
	if err != nil {
		t.showVerdict(err)
		return false
	}

	for _, p := range t.corrected {
		t.Settings.Tables.Remember(p)
	}
	if len(t.corrected) > 0 {
		t.SaveSettings()
	}
	t.Show(session.Plan)
	return true
}
