package session

import (
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/ui/widgets"
)

// folder returns where a file dialog starts.
func (d *Session) folder() string {
	if info, err := os.Stat(d.Settings.Folder); err == nil && info.IsDir() {
		return d.Settings.Folder
	}
	home, _ := os.UserHomeDir() // with no home, the working folder serves
	return home
}

func (d *Session) remember(folder string) {
	d.Settings.Folder = folder
	d.SaveSettings()
}

func (d *Session) browse(box *dialog.FileDialog, title, from string) {
	if start, err := storage.ListerForURI(storage.NewFileURI(from)); err == nil {
		box.SetLocation(start)
	}
	box.SetTitleText(title)
	box.SetConfirmText(i18n.T("Choose"))
	box.SetDismissText(i18n.T("Cancel"))
	box.SetView(dialog.ListView)
	d.show(box)
	box.Resize(fyne.NewSize(860, 560))
}

// PickFile asks for a file to read, with one of the extensions if any are given.
func (d *Session) PickFile(title string, extensions []string, picked func(path string)) {
	box := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if !d.Fail(err) && file != nil && !d.Fail(file.Close()) {
			path := filepath.FromSlash(file.URI().Path())
			d.remember(filepath.Dir(path))
			picked(path)
		}
	}, d.Window)
	if len(extensions) > 0 {
		box.SetFilter(storage.NewExtensionFileFilter(extensions))
	}
	d.browse(box, title, d.folder())
}

// PickFolder asks for a folder.
func (d *Session) PickFolder(title string, picked func(path string)) {
	d.browse(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		if !d.Fail(err) && folder != nil {
			picked(filepath.FromSlash(folder.Path()))
		}
	}, d.Window), title, d.folder())
}

// SaveAs asks where to write a file. The name gets the first of the extensions
// unless it has one of them. Fyne's own dialog is not used, because it empties
// the file that is chosen before anything can refuse.
func (d *Session) SaveAs(title, name string, extensions []string, save func(path string)) {
	folder, file, problem := widgets.NewEntry(d.folder(), nil), widgets.NewEntry(files.SafeName(name)+extensions[0], nil), widgets.NewBanner()
	browse := widget.NewButtonWithIcon("", theme.FolderOpenIcon(), func() { d.PickFolder(title, folder.Set) })
	var confirmed string
	accept := func() bool {
		path := filepath.Join(folder.Text, files.SafeName(file.Text))
		if !slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
			path += extensions[0]
		}
		if _, err := os.Stat(folder.Text); problem.Fail(files.Explain(folder.Text, err)) {
			return false
		}
		if files.IsDatabase(path) {
			return !problem.Fail(i18n.Errorf("%s is a study and is never overwritten; choose another name", path))
		}
		if _, err := os.Lstat(path); err == nil && confirmed != path {
			confirmed = path
			problem.Say(widgets.Caution, i18n.T("%s exists. Press Save again to replace it.", filepath.Base(path)))
			return false
		}
		d.remember(folder.Text)
		d.Post(func() { save(path) })
		return true
	}
	box := d.Dialog(title, widgets.Wide(560, container.NewVBox(widgets.Form(
		widgets.Row{Label: i18n.T("Folder"), Field: container.NewBorder(nil, nil, nil, browse, folder)},
		widgets.Row{Label: i18n.T("Name"), Field: file}), problem)), i18n.T("Cancel"), Action{i18n.T("Save"), accept})
	file.OnSubmitted = func(string) {
		if accept() {
			box.Hide()
		}
	}
	d.Window.Canvas().Focus(file)
}

// Export asks for a name, writes the file whole or not at all, and offers to open it.
func (d *Session) Export(title, name, extension string, write func(io.Writer) error) {
	d.SaveAs(title, name, []string{extension}, func(path string) {
		if !d.Fail(files.Write(path, write)) {
			d.Written(path)
		}
	})
}

// StudyName returns the study's file name without its extension.
func (d *Session) StudyName() string { return files.Stem(d.Study.Path()) }

// Written tells that a file is ready, and offers to open it.
func (d *Session) Written(path string) {
	d.Dialog(i18n.T("Saved"), widgets.Wide(520, widgets.NewText(path, widgets.Font{})), i18n.T("Close"), Action{i18n.T("Open"), func() bool {
		absolute, _ := filepath.Abs(path)
		return !d.Fail(fyne.CurrentApp().OpenURL(&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")}))
	}})
}
