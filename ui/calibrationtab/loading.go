package calibrationtab

import (
	"context"
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// loadUnit is what the user counts a load in.
type loadUnit int

// The units, in the order of their list.
const (
	newtons loadUnit = iota
	kilogramsForce
	kilogramsOnLever
)

// The most that the fields take. More would be hours of moving weights, and so is a slip of the finger.
const (
	mostSteps  = 50
	mostCycles = 10
)

// loading leads the user through loading and unloading an axis.
type loading struct {
	*fyne.Container
	tab  *Tab
	unit loadUnit

	top       *widgets.Number // the greatest load, in the unit
	steps     *widgets.Number
	cycles    *widgets.Number
	ratio     *widgets.Number // of the lever
	ratioRow  fyne.CanvasObject
	prompt    *widgets.Text
	live      *widgets.Text
	button    *widget.Button
	automatic *widget.Button

	waiting bool               // for a reading to settle
	cancel  context.CancelFunc // ends that wait
	ticks   int
}

func newLoading(t *Tab) *loading {
	l := &loading{
		tab:    t,
		prompt: widgets.NewText("", widgets.Font{Size: 20, Bold: true}),
		live:   widgets.NewHint(""),
		cancel: func() {},
	}
	refresh := func(*float64) { l.refresh() }
	l.top = widgets.NewNumber(widgets.Positive, refresh)
	l.steps = widgets.NewNumber(widgets.WholeUpTo(mostSteps), refresh).Set(new(4.0))
	l.cycles = widgets.NewNumber(widgets.WholeUpTo(mostCycles), refresh).Set(new(2.0))
	l.ratio = widgets.NewNumber(widgets.Positive, func(*float64) { l.reset() }).Set(new(10.0))
	l.button = widgets.NewPrimaryButton("", theme.ConfirmIcon(), l.take)
	l.automatic = widget.NewButton(i18n.T("Load all axes automatically"), l.loadAll)

	names := []string{i18n.T("newtons"), i18n.T("kilograms-force"), i18n.T("weights on a lever, kg")}
	units := widgets.NewChoice(names, int(newtons), func(i int) {
		l.unit = loadUnit(i)
		l.reset()
	})
	counts := container.NewGridWithColumns(2, l.steps.Container, l.cycles.Container)
	form := widgets.Form(
		widgets.Row{Label: i18n.T("Loads in"), Field: units.Select},
		widgets.Row{Label: i18n.T("Up to"), Field: l.top.Container},
		widgets.Row{Label: i18n.T("Steps, cycles"), Field: counts},
	)
	l.ratioRow = widgets.Form(widgets.Row{Label: i18n.T("Lever: load over weight"), Field: l.ratio.Container})
	l.Container = container.NewVBox(form, l.ratioRow, l.prompt, l.live, l.button, l.automatic)

	l.reset()
	return l
}

// weights returns how an amount in the unit becomes a load. It is not ok if the lever's ratio is missing or wrong.
func (l *loading) weights() (w acquire.Weights, ok bool) {
	w = acquire.Weights{Kilograms: l.unit != newtons, Lever: 1}
	if l.unit != kilogramsOnLever {
		return w, true
	}
	ratio, ok := l.ratio.Required()
	if ok {
		w.Lever = ratio
	}
	return w, ok
}

// reset proposes a greatest load for the axis and the unit.
func (l *loading) reset() {
	l.cancel()
	load := acquire.UsualTop(l.tab.Data().Setup, l.tab.axis)
	weights, _ := l.weights() // it is only a proposal
	l.top.Set(new(weights.Amount(load)))
	l.refresh()
}

// amounts returns every step in the unit, or none if a field is wrong.
func (l *loading) amounts() []float64 {
	top, topOK := l.top.Required()
	steps, stepsOK := l.steps.Required()
	cycles, cyclesOK := l.cycles.Required()
	_, leverOK := l.weights()
	if !topOK || !stepsOK || !cyclesOK || !leverOK {
		return nil
	}
	return acquire.LoadSteps(top, int(steps), int(cycles))
}

func (l *loading) unitName() string {
	switch {
	case l.unit == newtons:
		return l.tab.axis.Unit()
	case l.unit == kilogramsOnLever:
		return i18n.T("kg")
	case l.tab.axis == study.M:
		return i18n.T("kgf·m")
	}
	return i18n.T("kgf")
}

// instruction says what to do after some of the steps.
func (l *loading) instruction(amounts []float64, done int) string {
	axis := l.tab.axis.Symbol()
	switch {
	case len(amounts) == 0:
		return i18n.T("Correct the marked field")
	case done >= len(amounts):
		return i18n.T("%s is calibrated", axis)
	case amounts[done] == 0:
		return i18n.T("%d/%d  No load on %s", done+1, len(amounts), axis)
	}
	return i18n.T("%d/%d  Set %s to %s %s", done+1, len(amounts), axis, i18n.Number(amounts[done]), l.unitName())
}

func (l *loading) refresh() {
	t := l.tab
	amounts := l.amounts()
	done := len(t.points())
	l.prompt.SetText(l.instruction(amounts, done))

	if l.waiting {
		l.button.SetText(i18n.T("Waiting for it to settle…"))
	} else {
		l.button.SetText(i18n.T("Take the reading (Enter)"))
	}
	widgets.SetEnabled(l.button, !l.waiting && done < len(amounts))
	widgets.SetVisible(l.ratioRow, l.unit == kilogramsOnLever)
	widgets.SetVisible(l.automatic, t.current().Simulated)
	if t.Rig == nil {
		l.live.SetText(i18n.T("The rig connects with the first reading."))
	}
}

// tick shows the axis's live reading.
func (l *loading) tick() {
	const ticksPerReading = 6 // five a second: digits that change faster cannot be read
	rig := l.tab.Rig
	l.ticks++
	if l.ticks%ticksPerReading != 0 || rig == nil {
		return
	}

	readings := rig.Status().Readings
	channel := slices.Index(rig.Info.Components(), l.tab.axis)
	if channel >= 0 && len(readings) > 0 {
		unit := study.UnitName(rig.Info.Channels[channel].Unit)
		l.live.SetText(i18n.T("Reading now: %s %s", i18n.Fixed(readings[channel], 4), unit))
	}
}

// take connects the rig if need be, and takes the next step's reading.
func (l *loading) take() {
	l.tab.Window.Canvas().Unfocus()
	l.tab.connect(l.awaitReading)
}

// awaitReading waits on another goroutine for the reading to settle, and then calls addPoint.
func (l *loading) awaitReading() {
	t := l.tab
	rig := t.Rig
	axis := t.axis
	amounts := l.amounts()
	done := len(t.points())
	if l.waiting || done >= len(amounts) {
		return
	}
	if !slices.Contains(rig.Info.Components(), axis) {
		t.notice.ShowError(i18n.Errorf("%s has no input; give it one in the device dialog", axis))
		return
	}

	ctx, cancel := context.WithCancel(context.Background())
	l.waiting = true
	l.cancel = cancel
	l.refresh()

	weights, _ := l.weights() // there are no amounts unless it is ok
	load := weights.Load(amounts[done])
	read := func() {
		point, err := rig.Take(ctx, axis, load)
		t.Post(func() { l.addPoint(point, errors.Join(err, ctx.Err())) })
	}
	t.Post(func() { go read() }) // by then a rig that has just been connected is running
}

func (l *loading) addPoint(point study.Point, err error) {
	t := l.tab
	l.waiting = false
	if t.Study == nil { // it was closed during the wait
		return
	}
	l.refresh()
	if errors.Is(err, context.Canceled) {
		return
	}
	if err != nil {
		t.notice.ShowError(err)
		return
	}

	points := append(slices.Clone(t.points()), point)
	t.ShowError(t.setPoints(points))
	t.grid.Reveal(widgets.Place{Row: len(points)})
}

// loadAll calibrates every axis of a simulated rig, which applies the loads itself.
func (l *loading) loadAll() {
	t := l.tab
	l.cancel()
	t.connect(func() {
		rig := t.Rig
		if rig.Simulator() == nil {
			t.notice.ShowError(i18n.Errorf("Only a simulated rig can load itself."))
			return
		}
		setup := t.Data().Setup
		t.Post(func() { // by then a rig that has just been connected is running
			t.askToReplace(l.automatic.Text, study.Components, func() { l.calibrateAll(rig, setup) })
		})
	})
}

func (l *loading) calibrateAll(rig *acquire.Rig, setup study.Setup) {
	var made study.Calibration
	calibrate := func(ctx context.Context, progress func(float64)) (err error) {
		if rig.Choice.IsLathe() {
			made, err = acquire.CalibrateLathe(ctx, rig.Choice, setup, progress)
		} else {
			made, err = rig.CalibrateAll(ctx, setup, progress)
		}
		return err
	}
	l.tab.Work(i18n.T("Loading each axis"), calibrate, func() { l.tab.beginFrom(made) })
}
