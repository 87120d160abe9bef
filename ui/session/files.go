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
func (s *Session) folder() string {
	if info, err := os.Stat(s.Settings.Folder); err == nil && info.IsDir() {
		return s.Settings.Folder
	}
	home, _ := os.UserHomeDir() // with no home, the working folder serves
	return home
}

func (s *Session) remember(folder string) {
	s.Settings.Folder = folder
	s.SaveSettings()
}

func (s *Session) browse(box *dialog.FileDialog, title, from string) {
	if start, err := storage.ListerForURI(storage.NewFileURI(from)); err == nil {
		box.SetLocation(start)
	}
	box.SetTitleText(title)
	box.SetConfirmText(i18n.T("Choose"))
	box.SetDismissText(i18n.T("Cancel"))
	box.SetView(dialog.ListView)
	s.show(box)
	box.Resize(fyne.NewSize(860, 560))
}

// PickFile asks for a file to read, with one of the extensions if any are given.
func (s *Session) PickFile(title string, extensions []string, picked func(path string)) {
	box := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if err == nil && file != nil {
			err = file.Close()
		}
		s.ShowError(err)
		if err != nil || file == nil {
			return
		}
		path := filepath.FromSlash(file.URI().Path())
		s.remember(filepath.Dir(path))
		picked(path)
	}, s.Window)
	if len(extensions) > 0 {
		box.SetFilter(storage.NewExtensionFileFilter(extensions))
	}
	s.browse(box, title, s.folder())
}

// PickFolder asks for a folder.
func (s *Session) PickFolder(title string, picked func(path string)) {
	box := dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		s.ShowError(err)
		if err == nil && folder != nil {
			picked(filepath.FromSlash(folder.Path()))
		}
	}, s.Window)
	s.browse(box, title, s.folder())
}

// SaveAs asks where to write a file. The name gets the first of the extensions
// unless it has one of them. Fyne's own dialog is not used, because it empties
// the file that is chosen before anything can refuse.
func (s *Session) SaveAs(title, name string, extensions []string, save func(path string)) {
	folder := widgets.NewEntry(s.folder(), nil)
	file := widgets.NewEntry(files.SafeName(name)+extensions[0], nil)
	problem := widgets.NewBanner()
	var confirmed string // the existing file that the user was warned of
	accept := func() bool {
		path, err := savePath(folder.Text, file.Text, extensions)
		if err != nil {
			problem.ShowError(err)
			return false
		}
		if _, err := os.Lstat(path); err == nil && confirmed != path {
			confirmed = path
			warning := i18n.T("%s exists. Press Save again to replace it.", filepath.Base(path))
			problem.ShowMessage(widgets.Warning, warning)
			return false
		}
		s.remember(folder.Text)
		s.Post(func() { save(path) })
		return true
	}

	browse := widget.NewButtonWithIcon("", theme.FolderOpenIcon(), func() { s.PickFolder(title, folder.Set) })
	form := widgets.Form(
		widgets.Row{Label: i18n.T("Folder"), Field: container.NewBorder(nil, nil, nil, browse, folder)},
		widgets.Row{Label: i18n.T("Name"), Field: file},
	)
	content := widgets.FixedWidth(560, container.NewVBox(form, problem))
	box := s.Dialog(title, content, i18n.T("Cancel"), Action{Label: i18n.T("Save"), Do: accept})
	file.OnSubmitted = func(string) {
		accepted := accept()
		if accepted {
			box.Hide()
		}
	}
	s.Window.Canvas().Focus(file)
}

// savePath returns the path that a folder and a name stand for, or why nothing can be saved there.
func savePath(folder, name string, extensions []string) (string, error) {
	path := filepath.Join(folder, files.SafeName(name))
	if !slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
		path += extensions[0]
	}
	if _, err := os.Stat(folder); err != nil {
		return "", files.Explain(folder, err)
	}
	if files.IsDatabase(path) {
		return "", i18n.Errorf("%s is a study and is never overwritten; choose another name", path)
	}
	return path, nil
}

// Export asks for a name, writes the file whole or not at all, and offers to open it.
func (s *Session) Export(title, name, extension string, write func(io.Writer) error) {
	s.SaveAs(title, name, []string{extension}, func(path string) {
		err := files.Write(path, write)
		s.ShowError(err)
		if err == nil {
			s.Written(path)
		}
	})
}

// StudyName returns the study's file name without its extension.
func (s *Session) StudyName() string { return files.Stem(s.Study.Path()) }

// Written tells that a file is ready, and offers to open it.
func (s *Session) Written(path string) {
	open := func() bool {
		absolute, _ := filepath.Abs(path) // it has just been written
		address := &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")}
		err := fyne.CurrentApp().OpenURL(address)
		s.ShowError(err)
		return err == nil
	}
	s.Tell(i18n.T("Saved"), path, Action{Label: i18n.T("Open"), Do: open})
}
