package ui

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/settings"
	"cutlab/assets"
	"cutlab/ui/widgets"
)

const (
	startPageWidth = 980
	mostRecent     = 5 // studies on the start page; more would not fit a small screen
)

// startPage offers the ways to begin.
func (w *window) startPage() fyne.CanvasObject {
	logo := canvas.NewImageFromResource(fyne.NewStaticResource("icon.png", assets.Icon))
	logo.SetMinSize(fyne.NewSquareSize(84))
	title := container.NewBorder(nil, nil, container.NewPadded(logo), nil, container.NewVBox(
		widgets.NewText("CutLab", widgets.Font{Size: 36, Bold: true}),
		widgets.NewText(i18n.T("From the plan of a cutting experiment to its signed report."), widgets.Font{Size: 17}),
	))

	offers := container.NewGridWithColumns(3,
		offerCard(
			i18n.T("Your own experiment"),
			i18n.T("The lab manual's four series, ready to be changed. Record the cuts, type them or import them."),
			widgets.NewPrimaryButton(i18n.T("New study"), theme.ContentAddIcon(), w.newStudy),
		),
		offerCard(
			i18n.T("The manual's example"),
			i18n.T("Six runs of three cuts, fitted by all three methods and tested for adequacy."),
			widgets.NewPrimaryButton(i18n.T("Open the example"), theme.DocumentIcon(), w.newExample),
		),
		offerCard(
			i18n.T("No machine at hand"),
			i18n.T("A simulated lathe with a hidden law of its own. Press Start once and watch it make 48 cuts."),
			widgets.NewPrimaryButton(i18n.T("Virtual lathe"), theme.MediaPlayIcon(), w.newLathe),
		),
	)
	page := container.NewVBox(title, container.NewPadded(offers), container.NewPadded(w.studyButtons()))
	return container.NewCenter(widgets.FixedWidth(startPageWidth, page))
}

func offerCard(heading, text string, button *widget.Button) fyne.CanvasObject {
	head := widgets.NewText(heading, widgets.Font{Size: 18, Bold: true})
	body := container.NewPadded(container.NewVBox(widgets.NewText(text, widgets.Font{})))
	return widget.NewCard("", "", container.NewBorder(head, button, nil, nil, body))
}

// studyButtons returns a button that opens any study, and one for each recent study.
func (w *window) studyButtons() fyne.CanvasObject {
	buttons := container.NewVBox(container.NewHBox(
		widget.NewButtonWithIcon(i18n.T("Open a study"), theme.FolderOpenIcon(), w.pickStudy),
		widgets.NewCaption(i18n.T("or drop a study, a table or a folder of recordings on the window"), widgets.Font{}),
	))
	recent := w.recent()
	for _, path := range recent[:min(len(recent), mostRecent)] {
		place := filepath.Dir(path)
		if settings.Unnamed(path) {
			place = i18n.T("not named yet")
		}
		label := widgets.Font{Bold: true}.Fit(files.Stem(path)+"   ·   "+place, startPageWidth-100)
		button := widget.NewButtonWithIcon(label, theme.HistoryIcon(), func() { w.open(path) })
		button.Alignment = widget.ButtonAlignLeading
		button.Importance = widget.LowImportance
		buttons.Add(button)
	}
	return buttons
}

// recent returns the recent studies that can be reached now.
func (w *window) recent() (paths []string) {
	for _, path := range w.Settings.Recent {
		if _, err := os.Stat(path); err == nil {
			paths = append(paths, path)
		}
	}
	return paths
}
