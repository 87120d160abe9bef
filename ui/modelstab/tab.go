// Package modelstab is the Models tab: every calculator on one frame. It knows
// the topics only through their declarations. It is part of the CutLab program,
// not a library.
package modelstab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/calc"
	"cutlab/app/calc/catalogue"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// inputsWidth is the width of the form and its buttons.
const inputsWidth = 390

// Tab is the Models tab.
type Tab struct {
	*session.Session
	content     fyne.CanvasObject
	topicSwitch *widgets.Switch
	reported    *widget.Check
	placeholder *fyne.Container // in place of calculator, while the topic has none

	calculator  fyne.CanvasObject // holds all of the parts below
	nameButtons *widgets.Picker   // choose one of a topic's few calculators
	nameList    *widgets.Choice   // or one of a study's, which may be many
	form        *form
	buttons     *buttons
	results     *results

	topics   []calc.Topic
	topic    int                    // in view
	chosen   map[int]study.ModelKey // the calculator last in view, by topic
	offered  []calc.Calculator      // of the topic in view
	lab      *calc.Lab
	revision int        // of the study that lab was made from
	shown    *calc.Case // nil while the topic has no calculator

	draft       *study.Model // the entries while a slider is being moved
	draftPosted bool         // a refresh for the draft is on its way
}

// New builds the tab.
func New(s *session.Session) *Tab {
	t := &Tab{
		Session:     s,
		topics:      catalogue.Topics(),
		chosen:      map[int]study.ModelKey{},
		placeholder: container.NewStack(),
	}
	// It opens at the first topic that has something to show in any study.
	t.topic = slices.IndexFunc(t.topics, func(topic calc.Topic) bool { return len(topic.Calculators) > 0 })

	t.calculator = t.buildCalculator()
	t.content = container.NewBorder(t.buildBar(), nil, nil, nil, container.NewStack(t.calculator, t.placeholder))
	return t
}

func (t *Tab) buildBar() fyne.CanvasObject {
	var names []string
	for _, topic := range t.topics {
		names = append(names, topic.Name)
	}
	t.topicSwitch = widgets.NewSwitch(names, func(i int) {
		t.Window.Canvas().Unfocus()
		t.topic = i
		t.Refresh()
	})
	t.topicSwitch.Layout = layout.NewHBoxLayout()

	t.reported = widgets.NewCheck(i18n.T("In the report"), false, t.setReported)
	help := widget.NewButtonWithIcon("", theme.HelpIcon(), func() { dialogs.Manual(t.Session, t.Page()) })
	return container.NewHBox(t.topicSwitch.Container, layout.NewSpacer(), t.reported, help)
}

func (t *Tab) buildCalculator() fyne.CanvasObject {
	open := func(i int) { t.Open(t.offered[i].Key) }
	t.nameButtons = widgets.NewPicker(open)
	t.nameList = widgets.NewChoice(nil, -1, open)
	t.form = newForm(t)
	t.buttons = newButtons(t)
	t.results = newResults(t, t.buttons.firstSteps)

	names := container.NewVBox(t.nameButtons.Container, t.nameList.Select)
	inputs := container.NewBorder(names, t.buttons.underForm, nil, nil, t.form.scroll)
	return container.NewBorder(nil, nil, widgets.FixedWidth(inputsWidth, inputs), nil, t.results.content)
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

// Page names the page of the manual for what is in view.
func (t *Tab) Page() string { return t.topics[t.topic].Page.Name }

// Open turns to a calculator.
func (t *Tab) Open(key study.ModelKey) {
	t.Window.Canvas().Unfocus() // a field that is being typed in saves itself to the calculator it belongs to
	for i, topic := range t.topics {
		if indexOf(topic.All(t.Data()), key) >= 0 {
			t.topic = i
			t.chosen[i] = key
		}
	}
	t.Refresh()
}

func indexOf(calculators []calc.Calculator, key study.ModelKey) int {
	return slices.IndexFunc(calculators, func(c calc.Calculator) bool { return c.Key == key })
}

// OpenImage gives an image file to the first calculator that takes one.
func (t *Tab) OpenImage(path string) {
	for _, c := range catalogue.Fixed() {
		if c.OpenImage != nil {
			c.OpenImage(t.window(), path)
			return
		}
	}
}

// Refresh solves the calculator in view with the study as it is now.
func (t *Tab) Refresh() {
	if t.lab == nil || t.revision != t.Study.Revision() {
		t.lab = calc.NewLab(t.Data(), t.Study)
		t.revision = t.Study.Revision()
	}
	topic := t.topics[t.topic]
	t.topicSwitch.Select(t.topic)
	t.offered = topic.All(t.Data())

	empty := len(t.offered) == 0
	widgets.SetVisible(t.calculator, !empty)
	widgets.SetVisible(t.reported, !empty)
	widgets.SetVisible(t.placeholder, empty)
	if empty {
		t.shown = nil
		t.showPlaceholder(topic.Placeholder)
		return
	}

	chosen := max(0, indexOf(t.offered, t.chosen[t.topic]))
	t.showNames(topic, chosen)
	t.show(t.offered[chosen])
}

func (t *Tab) showPlaceholder(p calc.Placeholder) {
	advice := widgets.NewText(p.Advice, widgets.Font{})
	button := widgets.NewPrimaryButton(p.Button.Label, theme.ContentAddIcon(), func() { p.Button.Press(t.window()) })
	t.placeholder.Objects = []fyne.CanvasObject{widgets.EmptyState(p.Title, advice, button)}
	t.placeholder.Refresh()
}

func (t *Tab) showNames(topic calc.Topic, chosen int) {
	var names []string
	for _, c := range t.offered {
		names = append(names, c.Name)
	}
	mayBeMany := topic.OfStudy != nil
	widgets.SetVisible(t.nameList.Select, mayBeMany)
	if mayBeMany {
		t.nameList.Set(names, chosen)
		t.nameButtons.Set(nil, chosen)
	} else {
		t.nameButtons.Set(names, chosen)
	}
}

func (t *Tab) show(c calc.Calculator) {
	if t.draft == nil {
		t.shown = t.lab.Case(c)
	} else {
		t.shown = c.Run(t.lab, *t.draft)
	}

	t.reported.Checked = report.ModelSection(c).On(t.Data())
	t.reported.Refresh()
	t.form.show(t.shown)
	t.results.show(t.shown)
	t.buttons.show(t.shown)
	t.calculator.Refresh()
}

func (t *Tab) setReported(on bool) {
	t.Edit(func(d *study.Data) error {
		report.ModelSection(t.shown.Calculator).Set(&d.Report, on)
		return nil
	})
}

// change edits the entries of a calculator.
func (t *Tab) change(key study.ModelKey, edit func(*study.Model)) {
	t.draft = nil
	t.Edit(calc.EditEntries(key, edit))
}

// preview shows what an input's value would give, without storing it. A slider
// sends values faster than they are drawn, so only the newest is solved.
func (t *Tab) preview(key study.InputKey, value float64) {
	draft := t.Data().Models[t.shown.Key].Clone()
	draft.Inputs.Set(key, &value)
	t.draft = &draft
	if t.draftPosted {
		return
	}

	t.draftPosted = true
	t.Post(func() {
		t.draftPosted = false
		if t.draft != nil && t.Study != nil {
			t.Refresh()
		}
	})
}
