// Package modelstab is the Models tab: every calculator on one frame. It is
// part of the CutLab program, not a library.
package modelstab

import (
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// Tab is the Models tab.
type Tab struct {
	*session.Session
	content, full, empty fyne.CanvasObject
	topics               *widgets.Switch
	names                *widgets.Picker
	surfaces             *widgets.Choice
	reported             *widget.Check
	verdict, warnings    *widgets.Banner
	results              *widgets.Blocks
	caveat               *widgets.Text
	form                 *form
	stage                *stage
	buttons              *fyne.Container
	blank                fyne.CanvasObject // in place of the results, while there is nothing to work on
	advice               *widgets.Text
	offers               *fyne.Container // the buttons, when blank is shown

	topic    calc.Topic
	chosen   map[calc.Topic]study.ModelKey
	offered  []calc.Calculator // of the topic
	lab      *calc.Lab
	revision int
	k        *calc.Case   // in view; nil while the topic has no calculator
	draft    *study.Model // the entries while a slider is being moved
	waiting  bool         // a refresh for the draft has been posted
	labels   []string     // of the buttons
	offering bool         // they are in offers
	actions  []func()
}

// New builds the tab.
func New(d *session.Session) *Tab {
	t := &Tab{Session: d, topic: calc.Chip, chosen: map[calc.Topic]study.ModelKey{}, verdict: widgets.NewBanner(), warnings: widgets.NewBanner(), results: widgets.NewBlocks(), caveat: widgets.NewHint(""), buttons: container.NewVBox()}
	t.form, t.stage, t.warnings.TextSize, t.caveat.Font.Size = newForm(t), newStage(t), 12.5, 12
	pick := func(i int) { t.Open(t.offered[i].Key) }
	t.names, t.surfaces = widgets.NewPicker(pick), widgets.NewChoice(nil, -1, pick)
	t.topics = widgets.NewSwitch(calc.Topics(), func(i int) {
		d.Window.Canvas().Unfocus()
		t.topic = calc.Topic(i)
		t.Refresh()
	})
	t.topics.Layout = layout.NewHBoxLayout()
	t.reported = widgets.NewCheck(i18n.T("In the report"), false, func(on bool) {
		d.Edit(func(data *study.Data) error {
			report.ModelSection(t.k.Calculator).Set(&data.Report, on)
			return nil
		})
	})
	inputs := container.NewBorder(container.NewVBox(t.names.Container, t.surfaces.Select), t.buttons, nil, nil, t.form.scroll)
	numbers := widgets.Wide(325, container.NewVScroll(container.NewVBox(t.warnings, t.results)))
	t.advice, t.offers = widgets.NewText("", widgets.Font{}), container.NewHBox()
	t.blank = widgets.Empty(i18n.T("Nothing to work on yet"), t.advice, t.offers)
	t.full = container.NewBorder(nil, nil, widgets.Wide(390, inputs), nil, container.NewBorder(t.verdict, t.caveat, nil, nil, container.NewStack(container.NewBorder(nil, nil, numbers, nil, t.stage.content), t.blank)))
	t.empty = widgets.Empty(i18n.T("No planned experiment yet"), widgets.NewText(i18n.T("Each response of a planned experiment gets its surface here: coefficients, tests, a map and the best settings."), widgets.Font{}),
		widgets.Primary(i18n.T("New planned experiment"), theme.ContentAddIcon(), func() { dialogs.Experiment(d, dialogs.UsualExperimentDesign()) }))
	help := widget.NewButtonWithIcon("", theme.HelpIcon(), func() { dialogs.Manual(d, t.Page()) })
	t.content = container.NewBorder(container.NewHBox(t.topics.Container, layout.NewSpacer(), t.reported, help), nil, nil, nil, container.NewStack(t.full, t.empty))
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Page names the page of the manual for what is in view.
func (t *Tab) Page() string { return t.topic.Page() }

// Open turns to a calculator.
func (t *Tab) Open(key study.ModelKey) {
	t.Window.Canvas().Unfocus() // a field that is being typed in saves itself to the calculator it belongs to
	for _, c := range calc.All(t.Data()) {
		if c.Key == key {
			t.topic, t.chosen[c.Topic] = c.Topic, key
		}
	}
	t.Refresh()
}

// Refresh solves the calculator in view with the study as it is now.
func (t *Tab) Refresh() {
	d := t.Data()
	if t.lab == nil || t.revision != t.Study.Revision() {
		t.lab, t.revision = calc.NewLab(d, t.Study), t.Study.Revision()
	}
	t.topics.Press(int(t.topic))
	t.offered, t.k = slices.DeleteFunc(calc.All(d), func(c calc.Calculator) bool { return c.Topic != t.topic }), nil
	widgets.SetVisible(t.full, len(t.offered) > 0)
	widgets.SetVisible(t.reported, len(t.offered) > 0)
	if widgets.SetVisible(t.empty, len(t.offered) == 0); len(t.offered) == 0 {
		return
	}
	var names []string
	for _, c := range t.offered {
		names = append(names, c.Name)
	}
	at := max(0, slices.IndexFunc(t.offered, func(c calc.Calculator) bool { return c.Key == t.chosen[t.topic] }))
	if widgets.SetVisible(t.surfaces.Select, t.topic == calc.Surfaces); t.topic == calc.Surfaces {
		t.surfaces.Set(names, at)
		names = nil
	}
	t.names.Set(names, at)
	if t.draft == nil {
		t.k = t.lab.Case(t.offered[at])
	} else {
		t.k = t.offered[at].Solve(t.lab, *t.draft)
	}
	t.reported.Checked = report.ModelSection(t.k.Calculator).On(d)
	t.reported.Refresh()
	t.form.load()
	t.showResult()
	t.showButtons()
	t.stage.load()
	t.full.Refresh()
}

func (t *Tab) showResult() {
	needs := errors.As(t.k.Err, new(calc.NeedsError))
	switch widgets.SetVisible(t.blank, needs && len(t.k.Views) == 0); {
	case t.blank.Visible():
		t.verdict.Fail(nil)
		t.advice.SetText(i18n.Sentence(t.k.Err.Error()))
	case needs:
		t.verdict.Say(widgets.Plain, i18n.Sentence(t.k.Err.Error()))
	case t.k.Err != nil:
		t.verdict.Say(widgets.Bad, i18n.Sentence(t.k.Err.Error()))
	case t.k.Adverse:
		t.verdict.Say(widgets.Caution, t.k.Verdict)
	default:
		t.verdict.Say(widgets.Good, t.k.Verdict)
	}
	t.warnings.Say(widgets.Caution, strings.Join(t.k.Warnings, "\n"))
	t.results.Set(report.Tables(t.k.QuantityTables()...)...)
	t.caveat.SetText(t.k.Caveat)
}

// change edits the entries of a calculator.
func (t *Tab) change(key study.ModelKey, edit func(*study.Model)) {
	t.draft = nil
	t.Edit(func(d *study.Data) error {
		m := d.Models[key]
		edit(&m)
		d.SetModel(key, m)
		return nil
	})
}

// try shows what an input's value would give, without storing it. A slider
// sends values faster than they are drawn, so only the newest is solved.
func (t *Tab) try(key study.InputKey, value float64) {
	t.draft = new(t.Data().Models[t.k.Key].Clone())
	if t.draft.Inputs.Set(key, &value); !t.waiting {
		t.waiting = true
		t.Post(func() {
			if t.waiting = false; t.draft != nil && t.Study != nil {
				t.Refresh()
			}
		})
	}
}
