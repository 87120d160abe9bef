package dialogs

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// channelForm lets the user say which channel of other programs' recordings is
// which force, with what sign and in what unit. It changes the map in place.
func channelForm(channels *importer.ChannelMap, changed func()) fyne.CanvasObject {
	components := append([]study.Component{""}, study.Components...)
	labels := []string{i18n.T("not a force")}
	for _, component := range study.Components {
		labels = append(labels, string(component))
	}

	const scrollBarRoom, channelGap = 6, 8
	row := container.NewHBox()
	for i := range channels.Uses {
		use := &channels.Uses[i]
		component := widgets.NewChoice(labels, slices.Index(components, use.Component), func(chosen int) {
			use.Component = components[chosen]
			changed()
		})
		invert := widgets.NewCheck(i18n.T("invert"), use.Inverted, func(on bool) {
			use.Inverted = on
			changed()
		})
		name := widgets.NewCaption(i18n.Excerpt(use.Channel), widgets.Font{Bold: true})
		box := container.NewVBox(name, container.NewHBox(component.FitToOptions(), invert))
		row.Add(container.New(layout.NewCustomPaddedLayout(0, scrollBarRoom, 0, channelGap), box))
	}

	newtons := widgets.NewCheck(i18n.T("The values are newtons"), channels.Newtons, func(on bool) {
		channels.Newtons = on
		changed()
	})
	return container.NewVBox(container.NewHScroll(row), container.NewHBox(newtons))
}

// channelNotes returns what is still amiss in a channelForm.
func channelNotes(channels *importer.ChannelMap, traces ...*importer.Trace) []string {
	var notes []string
	if slices.ContainsFunc(traces, channels.NeedsCalibration) {
		notes = append(notes, i18n.T("The files do not say that their values are newtons. Tick the box if they are; "+
			"otherwise the cuts stay readings until you calibrate them."))
	}
	if !channels.Assigned() {
		notes = append(notes, i18n.T("Say which channel is which force, or no cut can be entered."))
	}
	return append(notes, channels.Doubled(traces...)...)
}
