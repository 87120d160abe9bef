// Package calibrationtab is the Calibration tab: loading the dynamometer, its
// graphs and its errors. It is part of the CutLab program, not a library.
package calibrationtab

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// Tab is the Calibration tab.
type Tab struct {
	*session.Session
	content fyne.CanvasObject
	full    fyne.CanvasObject // on show when there is a calibration
	empty   fyne.CanvasObject // on show until then

	all     []study.Calibration // the study's, and a blank one for each other instrument it knows
	shown   study.Calibration   // only its place in the study matters
	axis    study.Component
	reading *float64 // the one being read off the graph

	instruments *widgets.Choice
	date        *widgets.Text
	keepBar     *keepBar
	loading     *loading
	grid        *widgets.Grid
	notice      *widgets.Banner
	graph       *widgets.Graph
	residuals   *widgets.Graph
	summary     *widgets.Blocks
	crossTalk   *widgets.Blocks
}

// New builds the tab.
func New(s *session.Session) *Tab {
	t := &Tab{
		Session:   s,
		axis:      study.Pz,
		date:      widgets.NewCaption("", widgets.Font{}),
		notice:    widgets.NewBanner(),
		graph:     dialogs.NewGraph(s),
		residuals: dialogs.NewGraph(s),
		summary:   widgets.NewBlocks(),
		crossTalk: widgets.NewBlocks(),
	}
	t.grid = widgets.NewGrid(pointSheet{t})
	t.loading = newLoading(t)
	t.keepBar = newKeepBar(t)
	t.instruments = widgets.NewChoice(nil, -1, t.chooseInstrument)
	t.graph.OnDragged = func(p figure.Point) {
		t.reading = &p.Y
		t.showGraphs()
	}

	left := container.NewBorder(t.loading.Container, nil, nil, nil, t.grid)
	graphs := container.NewBorder(nil, nil, nil, widgets.FixedWidth(380, t.residuals), t.graph)
	tables := container.NewBorder(nil, nil, nil, widgets.FixedWidth(330, t.crossTalk), t.summary)
	right := container.NewBorder(t.keepBar.Container, container.NewVBox(t.notice, tables), nil, nil, graphs)
	t.full = container.NewBorder(t.toolbar(), nil, widgets.FixedWidth(330, left), nil, right)
	t.empty = t.emptyState()
	t.content = container.NewStack(t.full, t.empty)

	t.grid.Select(widgets.Place{Column: loadColumn})
	return t
}

func (t *Tab) toolbar() fyne.CanvasObject {
	axes := widgets.NewSwitch([]string{"  Pz  ", "Py", "Px", "M"}, t.chooseAxis)
	clearAxis := func() {
		t.askToReplace(i18n.T("Clear the axis"), []study.Component{t.axis}, func() { t.ShowError(t.setPoints(nil)) })
	}
	return container.NewHBox(
		axes.Container,
		widgets.FixedWidth(250, t.instruments.Select),
		t.date,
		layout.NewSpacer(),
		widget.NewButtonWithIcon(i18n.T("Import"), theme.FolderOpenIcon(), t.importPoints),
		widget.NewButton(i18n.T("Certificate"), t.enterCertificate),
		widget.NewButtonWithIcon(i18n.T("Use an earlier one"), theme.HistoryIcon(), t.useEarlier),
		widget.NewButtonWithIcon(i18n.T("Clear the axis"), theme.DeleteIcon(), clearAxis),
	)
}

func (t *Tab) emptyState() fyne.CanvasObject {
	advice := i18n.T("A calibration graph turns the dynamometer's readings into forces. " +
		"Connect the rig or the virtual lathe, and you will be led through loading each axis.")
	connect := func() { t.connect(func() {}) }
	return widgets.EmptyState(
		i18n.T("Not calibrated yet"),
		widgets.NewText(advice, widgets.Font{}),
		widgets.NewPrimaryButton(i18n.T("Connect and calibrate"), theme.MediaPlayIcon(), connect),
		widget.NewButton(i18n.T("Choose the device"), func() { dialogs.Device(t.Session, nil) }),
		widget.NewButton(i18n.T("Type readings by hand"), t.startByHand),
	)
}

func (t *Tab) startByHand() {
	t.Edit(func(d *study.Data) error {
		d.BeginCalibration(study.Calibration{Instrument: i18n.T("typed by hand"), Date: time.Now()})
		return nil
	})
}

func (t *Tab) chooseInstrument(i int) {
	t.loading.cancel()
	t.shown = t.all[i]
	t.reading = nil
	t.Refresh()
}

func (t *Tab) chooseAxis(i int) {
	t.axis = study.Components[i]
	t.reading = nil
	t.loading.reset()
	t.grid.Select(widgets.Place{Column: loadColumn})
	t.Refresh()
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// connect opens the rig and shows its calibration.
func (t *Tab) connect(ready func()) {
	if t.Recording() {
		t.ShowError(i18n.Errorf("Stop the recording first: a calibration load would be taken for a cut."))
		return
	}
	dialogs.WithDevice(t.Session, func(choice acquire.Choice) {
		if t.Rig == nil && choice.Ends() {
			t.ShowError(i18n.Errorf("A played recording cannot be loaded with weights. " +
				"Choose a device, or type its calibration by hand."))
			return
		}
		t.Connect(choice, func() {
			t.showRig()
			ready()
		})
	})
}

// Enter shows the calibration of the rig, if one is connected.
func (t *Tab) Enter() {
	if t.Rig != nil {
		t.showRig()
	}
}

// showRig shows the rig's new calibration, or else the one in force.
func (t *Tab) showRig() {
	t.shown = study.Calibration{Instrument: t.Rig.Info.Instrument, Draft: true}
	t.Refresh()
}

// Leave takes the load off a simulated rig, and releases the virtual lathe.
func (t *Tab) Leave() {
	t.loading.cancel()
	if t.Rig == nil || t.Recording() {
		return
	}
	t.ShowError(t.Rig.Unload())
	if t.Rig.Choice.IsLathe() {
		t.Disconnect()
	}
}

// current returns the calibration on show.
func (t *Tab) current() *study.Calibration {
	for i, c := range t.all {
		if c.Is(&t.shown) {
			return &t.all[i]
		}
	}
	return &study.Calibration{}
}

// points returns those of the axis on show.
func (t *Tab) points() []study.Point { return t.current().Points[t.axis] }

// Refresh shows the study as it is now.
func (t *Tab) Refresh() {
	t.all = acquire.Calibrations(t.Study, t.Rig)
	widgets.SetVisible(t.full, len(t.all) > 0)
	widgets.SetVisible(t.empty, len(t.all) == 0)
	if len(t.all) == 0 {
		return
	}

	t.settleShown()
	var names []string
	for _, c := range t.all {
		names = append(names, listName(c))
	}
	c := t.current()
	t.instruments.Set(names, slices.Index(names, listName(*c)))
	t.date.SetText(i18n.Date(c.Date))

	t.summary.Set(report.CalibrationTable(c, study.Components))
	cross := report.CrossTalkTable(c)
	cross.Caption = i18n.T("Cross-talk per 100 units, compensated")
	t.crossTalk.Set(cross)

	t.keepBar.show(t)
	t.showGraphs()
	t.loading.refresh()
	t.grid.Refresh()
	t.advise()
}

// settleShown chooses another calibration if the one on show is not in the list:
// that in force for its instrument, or for the first instrument.
func (t *Tab) settleShown() {
	if t.current().Instrument != "" {
		return
	}
	inForce := cmp.Or(t.Data().Calibration(t.shown.Instrument), t.Data().Calibration(t.all[0].Instrument), &t.all[0])
	t.shown = *inForce
}

// listName tells a calibration from the study's others.
func listName(c study.Calibration) string {
	name := report.InstrumentName(c.Instrument)
	if c.Draft {
		return i18n.T("new: %s", name)
	}
	if c.Dynamometer != "" {
		name = c.Dynamometer + ", " + name
	}
	return strconv.Itoa(c.Number+1) + ": " + name
}

// advise says under the graph what is wrong with the axis, or what to do next.
func (t *Tab) advise() {
	c := t.current()
	_, err := c.Curve(t.axis)

	var advice string
	switch {
	case c.Certified.Get(t.axis) != nil && c.HasCrossTalk(t.axis):
		advice = i18n.T("The certificate's sensitivity is in use for this axis, with the cross-talk of its points.")
	case c.Certified.Get(t.axis) != nil:
		advice = i18n.T("%s is calibrated by certificate, and its cross-talk is not compensated.", t.axis.Symbol())
	case err == nil:
		advice = i18n.T("Drag up and down the graph to read a force off it.")
	case len(t.points()) <= 1:
		advice = i18n.T("Take readings from the rig, type them into the table, or import them.")
	default:
		t.notice.ShowError(err)
		return
	}
	t.notice.ShowMessage(widgets.Info, advice)
}

func (t *Tab) showGraphs() {
	graph, residuals := figure.Calibration(t.current(), t.axis)
	if t.reading != nil {
		graph = figure.ReadOff(graph, t.current(), t.axis, *t.reading)
	}
	t.graph.Set(graph)
	t.residuals.Set(residuals)
}

// Follow shows the live reading.
func (t *Tab) Follow() { t.loading.tick() }

// Key takes a reading on Enter.
func (t *Tab) Key(key fyne.KeyName) {
	if (key == fyne.KeyReturn || key == fyne.KeyEnter) && t.full.Visible() {
		t.loading.take()
	}
}
