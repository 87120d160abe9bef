package dialogs

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/ui/widgets"
)

// The widths of the list's columns.
const (
	sketchWidth = 220
	runWidth    = 340
	textMargin  = 36 // the padding between the columns, and the scroll bar
	textRoom    = batchWidth - sketchWidth - runWidth - textMargin
)

// entryRow is a row of the list, which shows one entry after another as it scrolls.
type entryRow struct {
	sketch *traceSketch
	where  *widgets.Text
	values *widgets.Text
	remark *widgets.Text
	run    *widgets.Choice
	entry  int
}

func (b *batchDialog) newList() *widget.List {
	const smallType = 12

	rows := map[fyne.CanvasObject]*entryRow{}
	count := func() int { return len(b.batch.Entries) }
	create := func() fyne.CanvasObject {
		row := &entryRow{
			sketch: newTraceSketch(),
			where:  widgets.NewText(" ", widgets.Font{}),
			values: widgets.NewText(" ", widgets.Font{}),
			remark: widgets.NewText(" ", widgets.Font{Size: smallType, Bold: true}),
		}
		row.run = widgets.NewChoice(nil, -1, func(i int) {
			b.batch.Entries[row.entry].Run = b.runIDs[i]
			b.byHand = true
			b.showNotes()
			b.list.Refresh()
		})
		object := container.NewBorder(nil, nil,
			widgets.FixedWidth(sketchWidth, row.sketch),
			widgets.PadForScrollBar(container.NewCenter(widgets.FixedWidth(runWidth, row.run.Select))),
			container.New(layout.NewCustomPaddedVBoxLayout(0), row.where, row.values, row.remark))
		rows[object] = row
		return object
	}
	show := func(i widget.ListItemID, object fyne.CanvasObject) { b.showEntry(rows[object], i) }
	list := widget.NewList(count, create, show)
	list.OnSelected = list.Unselect // a row has nothing to be selected for
	return list
}

func (b *batchDialog) showEntry(row *entryRow, index int) {
	entry := b.batch.Entries[index]
	row.entry = index
	row.sketch.show(b.batch, index)

	when := entry.When()
	if entry.Plain {
		when = i18n.T("plain means")
	}
	when = " · " + when + " · " + i18n.T("%s Hz", i18n.Short(entry.Trace.Rate))
	font := row.where.Font
	row.where.SetText(font.Fit(entry.Trace.Name(), textRoom-font.Width(when)) + when)
	row.values.SetText(row.values.Font.Fit(report.CutValues(b.Data(), entry.Cut), textRoom))
	row.remark.SetText(row.remark.Font.Fit(entry.Remark(), textRoom))

	noRun := i18n.T("leave out")
	if entry.Why != "" {
		noRun = i18n.T("set aside")
	}
	row.run.Set(append([]string{noRun}, b.runNames...), slices.Index(b.runIDs, entry.Run))
}
