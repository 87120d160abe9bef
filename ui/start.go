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

// startPage offers the ways to begin.
func (w *window) startPage() fyne.CanvasObject {
	logo := canvas.NewImageFromResource(fyne.NewStaticResource("icon.png", assets.Icon))
	logo.SetMinSize(fyne.NewSquareSize(84))
	title := container.NewBorder(nil, nil, container.NewPadded(logo), nil, container.NewVBox(
		widgets.NewText("CutLab", widgets.Font{Size: 36, Bold: true}),
		widgets.NewText(i18n.T("From the plan of a cutting experiment to its signed report."), widgets.Font{Size: 17})))
	offer := func(heading, text, action string, icon fyne.Resource, do func()) fyne.CanvasObject {
		return widget.NewCard("", "", container.NewBorder(widgets.NewText(heading, widgets.Font{Size: 18, Bold: true}), widgets.Primary(action, icon, do), nil, nil,
			container.NewPadded(container.NewVBox(widgets.NewText(text, widgets.Font{})))))
	}
	offers := container.NewGridWithColumns(3,
		offer(i18n.T("Your own experiment"), i18n.T("The lab manual's four series, ready to be changed. Record the cuts, type them or import them."),
			i18n.T("New study"), theme.ContentAddIcon(), w.newStudy),
		offer(i18n.T("The manual's example"), i18n.T("Six runs of three cuts, fitted by all three methods and tested for adequacy."),
			i18n.T("Open the example"), theme.DocumentIcon(), w.newExample),
		offer(i18n.T("No machine at hand"), i18n.T("A simulated lathe with a hidden law of its own. Press Start once and watch it make 48 cuts."),
			i18n.T("Virtual lathe"), theme.MediaPlayIcon(), w.newLathe))

	recent := container.NewVBox(container.NewHBox(widget.NewButtonWithIcon(i18n.T("Open a study"), theme.FolderOpenIcon(), w.pickStudy),
		widgets.NewCaption(i18n.T("or drop a study, a table or a folder of recordings on the window"), widgets.Font{})))
	for _, path := range w.recent() {
		if len(recent.Objects) > 5 {
			break
		}
		place := filepath.Dir(path)
		if settings.Unnamed(path) {
			place = i18n.T("not named yet")
		}
		b := widget.NewButtonWithIcon(widgets.Font{Bold: true}.Fit(files.Stem(path)+"   ·   "+place, 880), theme.HistoryIcon(), func() { w.open(path) })
		b.Alignment, b.Importance = widget.ButtonAlignLeading, widget.LowImportance
		recent.Add(b)
	}
	return container.NewCenter(widgets.Wide(980, container.NewVBox(title, container.NewPadded(offers), container.NewPadded(recent))))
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
