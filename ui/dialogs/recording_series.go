package dialogs

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// seriesFactors are the factors that a series of imported cuts can vary.
var seriesFactors = []study.Factor{study.Depth, study.Feed, study.Speed}

// seriesForm describes a new series, for recordings that were made at other
// settings than the plan's.
type seriesForm struct {
	choice *widgets.Choice // the plan's runs, or a new series of one of seriesFactors
	fields *fyne.Container
	levels *widgets.Entry

	fixed      map[study.Factor]*widgets.Entry
	fixedBoxes map[study.Factor]fyne.CanvasObject
}

func newSeriesForm(changed func()) *seriesForm {
	const levelsWidth, fixedWidth = 220, 70
	typed := func(string) { changed() }
	f := &seriesForm{
		levels:     widgets.NewEntry("", typed),
		fixed:      map[study.Factor]*widgets.Entry{},
		fixedBoxes: map[study.Factor]fyne.CanvasObject{},
	}
	f.levels.PlaceHolder = i18n.List([]float64{0.5, 1, 1.5})
	f.fields = container.NewHBox(
		widgets.NewCaption(i18n.T("Levels of the series"), widgets.Font{}),
		widgets.FixedWidth(levelsWidth, f.levels),
	)
	f.fields.Hide()

	options := []string{i18n.T("the plan's runs")}
	for _, factor := range seriesFactors {
		options = append(options, i18n.T("a new series: %s", factor.Name()+" "+factor.Symbol()))
		f.fixed[factor] = widgets.NewEntry("", typed)
		f.fixedBoxes[factor] = container.NewHBox(
			widgets.NewCaption(i18n.T("Fixed %s", factor.Label()), widgets.Font{}),
			widgets.FixedWidth(fixedWidth, f.fixed[factor]),
		)
		f.fields.Add(f.fixedBoxes[factor])
	}

	f.choice = widgets.NewChoice(options, 0, func(int) {
		for factor, box := range f.fixedBoxes {
			widgets.SetVisible(box, factor != f.factor())
		}
		widgets.SetVisible(f.fields, f.wanted())
		changed()
	})
	return f
}

// wanted reports whether the cuts go to a new series.
func (f *seriesForm) wanted() bool { return f.choice.SelectedIndex() > 0 }

// factor returns what the new series varies; it is empty if none is wanted.
func (f *seriesForm) factor() study.Factor {
	if !f.wanted() {
		return ""
	}
	return seriesFactors[f.choice.SelectedIndex()-1]
}

// design returns the series as it is typed. A fixed level may be left empty.
func (f *seriesForm) design() (study.Design, error) {
	design := study.Design{Factor: f.factor(), Fixed: study.Levels{}}

	levels, err := i18n.ParseList(f.levels.Text)
	if err != nil {
		return design, err
	}
	if len(levels) == 0 {
		return design, i18n.Errorf("Type the levels of the new series, in the order of the cuts.")
	}
	design.Levels = levels

	for _, factor := range seriesFactors {
		text := strings.TrimSpace(f.fixed[factor].Text)
		if factor == design.Factor || text == "" {
			continue
		}
		level, err := i18n.Parse(text)
		if err != nil {
			return design, fmt.Errorf("%s: %w", factor.Name(), err)
		}
		design.Fixed[factor] = level
	}
	return design, nil
}
