// Package calibrationtab is the Calibration tab: loading the dynamometer, its
// graphs and its errors. It is part of the CutLab program, not a library.
package calibrationtab

import (
	"slices"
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
	content, full, empty fyne.CanvasObject

	all         []study.Calibration // the study's, and a blank one for each other instrument it knows
	instrument  string
	axis        study.Component
	instruments *widgets.Choice
	dated       *widgets.Text
	loading     *loading
	grid        *widgets.Grid
	notice      *widgets.Banner
	graph       *widgets.Graph
	residuals   *widgets.Graph
	summary     *widgets.Blocks
	crossTalk   *widgets.Blocks
	reading     *float64 // the one being read off the graph
}

// New builds the tab.
func New(d *session.Session) *Tab {
	t := &Tab{Session: d, axis: study.Pz, dated: widgets.NewCaption("", widgets.Font{}), notice: widgets.NewBanner(),
		graph: dialogs.NewGraph(d), residuals: dialogs.NewGraph(d), summary: widgets.NewBlocks(), crossTalk: widgets.NewBlocks()}
	t.grid, t.loading = widgets.NewGrid(points{t}), newLoading(t)
	t.graph.OnDragged = func(p figure.Point) {
		t.reading = &p.Y
		t.showGraphs()
	}
	t.instruments = widgets.NewChoice(nil, -1, func(i int) {
		t.instrument, t.reading = t.all[i].Instrument, nil
		t.Refresh()
	})
	axes := widgets.NewSwitch([]string{"  Pz  ", "Py", "Px", "M"}, func(i int) {
		t.axis, t.reading = study.Components[i], nil
		t.loading.reset()
		t.grid.Select(widgets.Place{Column: loadColumn})
		t.Refresh()
	})
	bar := container.NewHBox(axes.Container, widgets.Wide(250, t.instruments.Select), t.dated, layout.NewSpacer(),
		widget.NewButtonWithIcon(i18n.T("Import"), theme.FolderOpenIcon(), t.importPoints),
		widget.NewButton(i18n.T("Certificate"), t.certificate),
		widget.NewButtonWithIcon(i18n.T("Use an earlier one"), theme.HistoryIcon(), t.reuse),
		widget.NewButtonWithIcon(i18n.T("Clear the axis"), theme.DeleteIcon(), func() { t.Fail(t.setPoints(nil)) }))
	left := widgets.Wide(330, container.NewBorder(t.loading.Container, nil, nil, nil, t.grid))
	tables := container.NewBorder(nil, nil, nil, widgets.Wide(330, t.crossTalk), t.summary)
	right := container.NewBorder(nil, container.NewVBox(t.notice, tables), nil, nil, container.NewBorder(nil, nil, nil, widgets.Wide(380, t.residuals), t.graph))
	t.full = container.NewBorder(bar, nil, left, nil, right)
	t.empty = widgets.Empty(i18n.T("Not calibrated yet"),
		widgets.NewText(i18n.T("A calibration graph turns the dynamometer's readings into forces. Connect the rig or the virtual lathe, and you will be led through loading each axis."), widgets.Font{}),
		widgets.Primary(i18n.T("Connect and calibrate"), theme.MediaPlayIcon(), func() { t.connect(func() {}) }),
		widget.NewButton(i18n.T("Choose the device"), func() { dialogs.Device(d, nil) }),
		widget.NewButton(i18n.T("Type readings by hand"), func() {
			d.Edit(func(data *study.Data) error {
				data.SetCalibration(study.Calibration{Instrument: i18n.T("typed by hand"), Date: time.Now()})
				return nil
			})
		}))
	t.content = container.NewStack(t.full, t.empty)
	t.grid.Select(widgets.Place{Column: loadColumn})
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// connect opens the rig and turns to its calibration.
func (t *Tab) connect(ready func()) {
	if t.Recording() {
		t.Fail(i18n.Errorf("Stop the recording first: a calibration load would be taken for a cut."))
		return
	}
	dialogs.WithDevice(t.Session, func(choice acquire.Choice) {
		t.Connect(choice, func() {
			t.instrument = t.Rig.Info.Instrument
			t.Refresh()
			ready()
		})
	})
}

// Enter turns to the calibration of the rig, if one is connected.
func (t *Tab) Enter() {
	if t.Rig != nil {
		t.instrument = t.Rig.Info.Instrument
		t.Refresh()
	}
}

// Leave takes the load off a simulated rig, and releases the virtual lathe.
func (t *Tab) Leave() {
	if t.loading.cancel(); t.Rig != nil && !t.Recording() {
		if t.Fail(t.Rig.Unload()); t.Rig.Choice.Lathe() {
			t.Disconnect()
		}
	}
}

// current returns the calibration on show.
func (t *Tab) current() *study.Calibration {
	if i := slices.IndexFunc(t.all, func(c study.Calibration) bool { return c.Instrument == t.instrument }); i >= 0 {
		return &t.all[i]
	}
	return &study.Calibration{}
}

// Refresh shows the study as it is now.
func (t *Tab) Refresh() {
	t.all = acquire.Calibrations(t.Study, t.Rig)
	widgets.SetVisible(t.full, len(t.all) > 0)
	if widgets.SetVisible(t.empty, len(t.all) == 0); len(t.all) == 0 {
		return
	}
	if t.current().Instrument == "" {
		t.instrument = t.all[0].Instrument
	}
	var names []string
	for _, c := range t.all {
		names = append(names, report.InstrumentName(c.Instrument))
	}
	c := t.current()
	t.instruments.Set(names, slices.Index(names, report.InstrumentName(c.Instrument)))
	t.dated.SetText(i18n.Date(c.Date))
	t.summary.Set(report.CalibrationTable(c, study.Components))
	cross := report.CrossTalkTable(c)
	cross.Caption = i18n.T("Cross-talk per 100 units, compensated")
	t.crossTalk.Set(cross)
	t.showGraphs()
	t.loading.refresh()
	t.grid.Refresh()
	t.advise()
}

func (t *Tab) advise() {
	c := t.current()
	switch _, err := c.Curve(t.axis); {
	case c.Certified.Get(t.axis) != nil:
		t.notice.Say(widgets.Plain, i18n.T("The certificate's sensitivity is in use for this axis, not the points."))
	case err != nil && len(c.Points[t.axis]) > 1:
		t.notice.Fail(err)
	case err != nil:
		t.notice.Say(widgets.Plain, i18n.T("Take readings from the rig, type them into the table, or import them."))
	default:
		t.notice.Say(widgets.Plain, i18n.T("Drag up and down the graph to read a force off it."))
	}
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

// change edits the calibration on show, dates it today, and files it for other studies.
func (t *Tab) change(edit func(*study.Calibration) error) error {
	blank := *t.current()
	err := t.Try(func(d *study.Data) error {
		if d.Calibration(blank.Instrument) == nil {
			d.SetCalibration(blank)
		}
		c := d.Calibration(blank.Instrument)
		c.Date = time.Now()
		return edit(c)
	})
	if c := t.Data().Calibration(blank.Instrument); err == nil && len(c.Converter(study.Components)) > 0 {
		t.Settings.Keep(*c)
		t.SaveSettings()
	}
	return err
}

func (t *Tab) setPoints(points []study.Point) error {
	return t.change(func(c *study.Calibration) error {
		c.SetPoints(t.axis, points)
		return nil
	})
}
