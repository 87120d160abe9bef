package tracestab

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

const (
	asideWidth     = 250
	asideRowHeight = 42
)

// asideList shows the events that were set aside, newest first. One of them is
// marked, and C makes that one a cut. It is hidden while there are none.
type asideList struct {
	*fyne.Container
	tab    *Tab
	title  *widgets.Text
	list   *widget.List
	events []study.Aside
	picked int // the ID of the event that the user clicked; otherwise the newest is marked
}

func newAsideList(t *Tab) *asideList {
	a := &asideList{tab: t, title: widgets.NewText("", widgets.Font{Bold: true})}
	a.list = widget.NewList(
		func() int { return len(a.events) },
		func() fyne.CanvasObject { return newAsideRow(a) },
		func(i widget.ListItemID, row fyne.CanvasObject) {
			row.(*asideRow).index = i
			row.Refresh()
		},
	)
	restore := widget.NewButton(i18n.T("Make it a cut  C"), func() { t.Key(fyne.KeyC) })
	a.Container = widgets.FixedWidth(asideWidth, container.NewBorder(a.title, restore, nil, nil, a.list))
	return a
}

// load shows the study's events as they are now.
func (a *asideList) load() {
	a.events = nil
	for _, recording := range a.tab.Study.Recordings() {
		a.events = append(a.events, a.tab.Data().AsideIn(recording.ID)...)
	}
	slices.Reverse(a.events)
	a.title.SetText(i18n.T("Set aside: %d", len(a.events)))
	wasVisible := a.Visible()
	widgets.SetVisible(a.Container, len(a.events) > 0)
	if a.Visible() != wasVisible {
		a.tab.viewing.Refresh()
	}
	a.list.Refresh()
}

// marked returns the ID of the event that C acts on, or 0.
func (a *asideList) marked() int {
	switch {
	case len(a.events) == 0:
		return 0
	case slices.ContainsFunc(a.events, func(e study.Aside) bool { return e.Cut.ID == a.picked }):
		return a.picked
	}
	return a.events[0].Cut.ID
}

// pick marks an event, and shows it in the trace.
func (a *asideList) pick(event study.Aside) {
	a.tab.showWindow(event.Cut.Window)
	a.picked = event.Cut.ID
	a.tab.Refresh()
}

func (a *asideList) restore() {
	if id := a.marked(); id != 0 {
		a.tab.ShowError(a.tab.Guide.Restore(id))
	}
}

// asideRow is one event of the list: when it was, its greatest force, and why it is no cut.
type asideRow struct {
	widget.BaseWidget
	list  *asideList
	index int
}

func newAsideRow(list *asideList) *asideRow {
	r := &asideRow{list: list}
	r.ExtendBaseWidget(r)
	return r
}

// Tapped is for fyne.Tappable. The row takes the click itself, so that the list never takes the keyboard.
func (r *asideRow) Tapped(*fyne.PointEvent) {
	if r.index < len(r.list.events) {
		r.list.pick(r.list.events[r.index])
	}
}

// CreateRenderer is for fyne.Widget.
func (r *asideRow) CreateRenderer() fyne.WidgetRenderer { return widgets.Painted(r, r.paint) }

func (r *asideRow) paint(p *widgets.Painter, size fyne.Size) fyne.Size {
	const pad = 8
	least := fyne.NewSize(100, asideRowHeight)
	t := r.list.tab
	if r.index >= len(r.list.events) || t.Study == nil {
		return least
	}
	event := r.list.events[r.index]
	if event.Cut.ID == r.list.marked() {
		accent := theme.Accent(p.Style)
		p.Card(0, 0, size.Width, size.Height, p.Tint(accent, 0.14), p.Tint(accent, 0.6))
	}

	force := greatestForce(t.Data(), event.Cut)
	forceWidth := p.Text(force, size.Width-2*pad, 3, widgets.Font{Size: 13, Align: fyne.TextAlignTrailing})
	bold := widgets.Font{Size: 13, Bold: true}
	p.Text(bold.Fit(r.when(event.Cut.Window), size.Width-forceWidth-4*pad), pad, 3, bold)
	small := widgets.Font{Size: 12, Ink: p.Muted()}
	p.Text(small.Fit(event.Why.String(), size.Width-2*pad), pad, 22, small)
	return least
}

// when returns the time of an event in its recording, after the recording's number if there are several.
func (r *asideRow) when(window *study.Window) string {
	all := r.list.tab.Study.Recordings()
	for i, recording := range all {
		if window == nil || recording.ID != window.Recording {
			continue
		}
		seconds := i18n.Fixed(float64(window.Whole.From)/recording.Rate, 1)
		if len(all) == 1 {
			return i18n.T("at %s s", seconds)
		}
		return i18n.T("no. %d, at %s s", i+1, seconds)
	}
	return ""
}

// greatestForce writes an event's greatest force, or its greatest reading if it has no forces.
func greatestForce(d *study.Data, event study.Cut) string {
	values := d.Tally().Forces(event)
	calibrated := len(values) > 0
	if !calibrated {
		values = event.Values
	}
	components := values.Components()
	if len(components) == 0 {
		return ""
	}
	greatest := components[0]
	for _, c := range components {
		if c != study.M && math.Abs(values[c]) > math.Abs(values[greatest]) {
			greatest = c
		}
	}
	unit := study.UnitName(event.Unit)
	if calibrated {
		unit = greatest.Unit()
	}
	return greatest.Symbol() + " " + wording.Force(values[greatest]) + " " + unit
}
