package learntab

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/learn"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

const (
	slidersWidth = 340
	sliderSteps  = 60
)

// explorer is the force diagram that follows a slider for each factor.
type explorer struct {
	data    *study.Data
	laws    learn.Explorer
	levels  study.Levels
	diagram *widgets.Graph
	forces  *widgets.Text
}

func newExplorer(s *session.Session, data *study.Data) fyne.CanvasObject {
	e := &explorer{
		data:    data,
		laws:    learn.NewExplorer(data),
		levels:  study.Levels{},
		diagram: dialogs.NewGraph(s),
		forces:  widgets.NewText("", widgets.Font{Size: 24, Bold: true}),
	}
	e.diagram.TextSize = 20

	source := i18n.T("This study has no law yet, so these forces are typical of steel and only illustrate the trends.")
	if e.laws.Own {
		source = i18n.T("The forces come from this study's laws, over the range that was measured.")
	}

	side := container.NewVBox(widgets.NewHint(source))
	for _, factor := range study.Factors {
		if levels, varies := e.laws.Ranges[factor]; varies {
			label, slider := e.newSlider(factor, levels)
			side.Objects = append(side.Objects, label, slider)
		}
	}
	side.Add(e.forces)

	e.showForces()
	return container.NewBorder(nil, nil, widgets.FixedWidth(slidersWidth, container.NewPadded(side)), nil, e.diagram)
}

// newSlider returns a factor's slider, set to the middle of its range, and the label that follows it.
func (e *explorer) newSlider(factor study.Factor, levels learn.Range) (*widgets.Text, *widget.Slider) {
	label := widgets.NewText("", widgets.Font{Size: 16})
	setLevel := func(level float64) {
		e.levels[factor] = level
		label.SetText(factor.Name() + "  " + factor.Symbol() + " = " + i18n.Digits(level, 2) + " " + factor.Unit())
	}

	slider := widget.NewSlider(levels.Low, levels.High)
	slider.Step = (levels.High - levels.Low) / sliderSteps
	slider.Value = (levels.Low + levels.High) / 2
	slider.OnChanged = func(level float64) {
		setLevel(level)
		e.showForces()
	}

	setLevel(slider.Value)
	return label, slider
}

func (e *explorer) showForces() {
	e.diagram.Set(e.laws.Diagram(e.levels))
	e.forces.SetText(report.CutValues(e.data, study.Cut{Values: e.laws.Forces(e.levels)}))
}
