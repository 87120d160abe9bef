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

// The ways to count a load.
const (
	newtons = iota
	kilograms
	lever
)

// loading leads through loading and unloading an axis.
type loading struct {
	*fyne.Container
	tab                *Tab
	way                int
	top, steps, cycles *widgets.Number
	ratio              *widgets.Number
	ratioRow           fyne.CanvasObject
	prompt, live       *widgets.Text
	button, automatic  *widget.Button
	cancel             context.CancelFunc
	waiting            bool
	ticks              int
}

func newLoading(t *Tab) *loading {
	l := &loading{tab: t, prompt: widgets.NewText("", widgets.Font{Size: 20, Bold: true}), live: widgets.NewHint(""), cancel: func() {}}
	changed := func(*float64) { l.refresh() }
	l.top, l.ratio = widgets.NewNumber(widgets.Positive, changed), widgets.NewNumber(widgets.Positive, func(*float64) { l.reset() }).Set(new(10.0))
	l.steps, l.cycles = widgets.NewNumber(widgets.Count(50), changed).Set(new(4.0)), widgets.NewNumber(widgets.Count(10), changed).Set(new(2.0))
	l.ratioRow = widgets.Form(widgets.Row{Label: i18n.T("Lever: load over weight"), Field: l.ratio.Container})
	ways := widgets.NewChoice([]string{i18n.T("newtons"), i18n.T("kilograms-force"), i18n.T("weights on a lever, kg")}, newtons, func(i int) {
		l.way = i
		l.reset()
	})
	l.button = widgets.Primary("", theme.ConfirmIcon(), l.take)
	l.automatic = widget.NewButton(i18n.T("Load all axes automatically"), l.loadAll)
	l.Container = container.NewVBox(widgets.Form(
		widgets.Row{Label: i18n.T("Loads in"), Field: ways.Select}, widgets.Row{Label: i18n.T("Up to"), Field: l.top.Container},
		widgets.Row{Label: i18n.T("Steps, cycles"), Field: container.NewGridWithColumns(2, l.steps.Container, l.cycles.Container)}),
		l.ratioRow, l.prompt, l.live, l.button, l.automatic)
	l.reset()
	return l
}

func (l *loading) weights() acquire.Weights {
	w := acquire.Weights{Kilograms: l.way != newtons, Lever: 1}
	if l.way != lever {
		return w
	}
	if ratio, ok := l.ratio.Required(); ok {
		w.Lever = ratio
	}
	return w
}

// reset proposes a greatest load for the axis and the units.
func (l *loading) reset() {
	l.cancel()
	l.top.Set(new(l.weights().Amount(acquire.UsualTop(l.tab.Data().Setup, l.tab.axis))))
	l.refresh()
}

// amounts returns every step in the user's units, or none if a field is wrong.
func (l *loading) amounts() []float64 {
	top, ok1 := l.top.Required()
	steps, ok2 := l.steps.Required()
	cycles, ok3 := l.cycles.Required()
	if !ok1 || !ok2 || !ok3 {
		return nil
	}
	return acquire.LoadSteps(top, int(steps), int(cycles))
}

func (l *loading) refresh() {
	t, amounts := l.tab, l.amounts()
	done, unit := len(t.current().Points[t.axis]), t.axis.Unit()
	switch {
	case l.way == lever:
		unit = i18n.T("kg")
	case l.way == kilograms && t.axis == study.M:
		unit = i18n.T("kgf·m")
	case l.way == kilograms:
		unit = i18n.T("kgf")
	}
	switch {
	case done >= len(amounts):
		l.prompt.SetText(i18n.T("%s is calibrated", t.axis.Symbol()))
	case amounts[done] == 0:
		l.prompt.SetText(i18n.T("%d/%d  No load on %s", done+1, len(amounts), t.axis.Symbol()))
	default:
		l.prompt.SetText(i18n.T("%d/%d  Set %s to %s %s", done+1, len(amounts), t.axis.Symbol(), i18n.Number(amounts[done]), unit))
	}
	if l.button.SetText(i18n.T("Take the reading (Enter)")); l.waiting {
		l.button.SetText(i18n.T("Waiting for it to settle…"))
	}
	widgets.SetEnabled(l.button, !l.waiting && done < len(amounts))
	widgets.SetVisible(l.ratioRow, l.way == lever)
	widgets.SetVisible(l.automatic, t.current().Simulated)
	if t.Rig == nil {
		l.live.SetText(i18n.T("The rig connects with the first reading."))
	}
}

func (l *loading) tick() {
	t := l.tab
	if l.ticks++; l.ticks%6 != 0 || t.Rig == nil {
		return
	}
	if status, i := t.Rig.Status(), slices.Index(t.Rig.Info.Components(), t.axis); i >= 0 && len(status.Readings) > 0 {
		l.live.SetText(i18n.T("Reading now: %s %s", i18n.Fixed(status.Readings[i], 4), study.UnitName(t.Rig.Info.Channels[i].Unit)))
	}
}

// take waits for the next step's reading to settle, and adds it.
func (l *loading) take() {
	t := l.tab
	t.Window.Canvas().Unfocus()
	t.connect(func() {
		axis, amounts, rig := t.axis, l.amounts(), t.Rig
		done := len(t.current().Points[axis])
		if l.waiting || done >= len(amounts) {
			return
		}
		if !slices.Contains(rig.Info.Components(), axis) {
			t.notice.Fail(i18n.Errorf("%s has no input; give it one in the device dialog", axis))
			return
		}
		ctx, cancel := context.WithCancel(context.Background())
		l.waiting, l.cancel = true, cancel
		l.refresh()
		load := l.weights().Load(amounts[done])
		t.Post(func() { // by then a rig that has just been connected is running
			go func() {
				point, err := rig.Take(ctx, axis, load)
				t.Post(func() { l.taken(point, errors.Join(err, ctx.Err())) })
			}()
		})
	})
}

func (l *loading) taken(point study.Point, err error) {
	t := l.tab
	if l.waiting = false; t.Study == nil {
		return
	}
	if l.refresh(); errors.Is(err, context.Canceled) || err != nil && t.notice.Fail(err) {
		return
	}
	points := append(slices.Clone(t.current().Points[t.axis]), point)
	t.Fail(t.setPoints(points))
	t.grid.Reveal(widgets.Place{Row: len(points)})
}

// loadAll calibrates a simulated rig with no one at the weights.
func (l *loading) loadAll() {
	t := l.tab
	l.cancel()
	t.connect(func() {
		rig, setup := t.Rig, t.Data().Setup
		if rig.Simulator() == nil {
			t.notice.Fail(i18n.Errorf("Only a simulated rig can load itself."))
			return
		}
		var made study.Calibration
		t.Post(func() {
			t.Work(i18n.T("Loading each axis"), func(ctx context.Context, progress func(float64)) (err error) {
				if rig.Choice.Lathe() {
					made, err = acquire.CalibrateLathe(ctx, rig.Choice, setup, progress)
				} else {
					made, err = rig.CalibrateAll(ctx, setup, progress)
				}
				return err
			}, func() {
				t.Fail(t.change(func(c *study.Calibration) error {
					*c = made
					return nil
				}))
			})
		})
	})
}
