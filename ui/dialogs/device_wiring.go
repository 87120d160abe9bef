package dialogs

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/acquire"
	"cutlab/app/driver"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// wiringForm gives each component and each sensor its input of an ADC.
func (v *deviceDialog) wiringForm(d driver.Driver) fyne.CanvasObject {
	var rows []widgets.Row
	for _, component := range study.Components {
		rows = append(rows, widgets.Row{Label: component.Symbol(), Field: v.componentField(d, component)})
	}
	if d.FirstSensor+len(acquire.Sensors) <= d.Inputs {
		sensors := container.NewHBox(
			v.sensorField(d, study.Gap, i18n.T("gap g")),
			v.sensorField(d, study.Contact, i18n.T("contact U")),
		)
		rows = append(rows, widgets.Row{Label: "P(a)", Field: sensors})
	}
	return widgets.Form(rows...)
}

func inputNames(d driver.Driver) (names []string) {
	for i := range d.Inputs {
		names = append(names, i18n.T("input %s", strconv.Itoa(i+1)))
	}
	return names
}

func rangeNames(d driver.Driver) (names []string) {
	for _, inputRange := range d.Ranges {
		number, unit, _ := strings.Cut(inputRange, " ")
		names = append(names, i18n.Local(number)+" "+study.UnitName(unit))
	}
	return names
}

// componentField is a component's input, range, sign and live level.
func (v *deviceDialog) componentField(d driver.Driver, component study.Component) fyne.CanvasObject {
	in, used := v.choice.Input(component)
	if !used {
		in.Number = -1
	}
	store := func() { v.choice.SetInput(in, in.Number >= 0) }

	numbers := append([]string{i18n.T("not used")}, inputNames(d)...)
	number := widgets.NewChoice(numbers, in.Number+1, func(i int) {
		in.Number = i - 1
		store()
	})
	inputRange := widgets.NewChoice(rangeNames(d), in.Range, func(i int) {
		in.Range = i
		store()
	})
	invert := widgets.NewCheck(i18n.T("invert"), in.Inverted, func(on bool) {
		in.Inverted = on
		store()
	})

	v.levels[component] = widgets.NewLevel(component)
	controls := container.NewHBox(number.FitToOptions(), inputRange.FitToOptions(), invert)
	return container.NewBorder(nil, nil, controls, nil, v.levels[component])
}

// sensorField is the input and range of a signal of tangential turning.
func (v *deviceDialog) sensorField(d driver.Driver, signal study.Component, name string) fyne.CanvasObject {
	in := v.choice.Sensor(signal)
	number := widgets.NewChoice(inputNames(d), in.Number, func(i int) {
		in.Number = i
		v.choice.SetSensor(in)
	})
	inputRange := widgets.NewChoice(rangeNames(d), in.Range, func(i int) {
		in.Range = i
		v.choice.SetSensor(in)
	})
	return container.NewHBox(widgets.NewCaption(name, widgets.Font{}), number.FitToOptions(), inputRange.FitToOptions())
}

// showLevels shows each component's reading, while the device is connected as the dialog has it.
func (v *deviceDialog) showLevels() {
	var levels acquire.Levels
	if v.Rig != nil && v.Rig.Choice.Equal(v.choice) {
		levels = v.Rig.Status().Levels
	}
	for component, bar := range v.levels {
		i := slices.IndexFunc(v.choice.Inputs, func(in driver.Input) bool { return in.Component == component })
		switch {
		case i < 0 || len(levels.Readings) == 0:
			bar.Set(0, "—")
		case levels.Clipped[i]:
			bar.Set(1, i18n.T("overloaded"))
		default:
			unit := study.UnitName(v.Rig.Info.Channels[i].Unit)
			bar.Set(levels.Use[i], i18n.Fixed(levels.Net(i), 4)+" "+unit)
		}
	}
}

// channelsForm reads the chosen recording, and then shows its channels as an import does.
func (v *deviceDialog) channelsForm(playback *driver.Playback) fyne.CanvasObject {
	form := container.NewVBox()
	path := playback.Path(v.choice.Settings)
	if path == "" {
		return form
	}
	if err := v.choice.Check(); err != nil {
		v.notice.ShowError(err)
		return form
	}
	v.notice.Hide()

	scanRecordings(v.Session, []string{path}, func(traces []*importer.Trace) {
		trace := traces[0]
		v.adopt(trace)

		notes := widgets.NewBanner()
		showNotes := func() {
			sentences := slices.Concat(trace.Notes(), channelNotes(v.choice.Channels, trace))
			notes.ShowMessage(widgets.Warning, strings.Join(sentences, " "))
			v.fit()
		}
		form.Add(channelForm(v.choice.Channels, showNotes))
		form.Add(notes)
		showNotes()
	})
	return form
}

// adopt takes from a recording how it was read, and gives the choice a channel
// map of its own to edit: a copy of the last one if that fits, or else a proposal.
func (v *deviceDialog) adopt(trace *importer.Trace) {
	v.choice.Rate = trace.Options.Rate
	v.choice.Decimal = trace.Options.Decimal
	if !v.choice.AssignsChannelsOf(trace) {
		v.choice.Channels = importer.ProposeChannels(trace)
		return
	}
	channels := *v.choice.Channels
	channels.Uses = slices.Clone(channels.Uses)
	v.choice.Channels = &channels
}
