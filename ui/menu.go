package ui

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/ui/dialogs"
	"cutlab/ui/reporttab"
	"cutlab/ui/session"
	"cutlab/ui/theme"
)

// historyItems are the menu's items that come and go with the study's history.
type historyItems struct {
	undo, redo *fyne.MenuItem
}

func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierControl}
}

// item returns a menu item. Under a dialog its shortcut goes to the dialog's field instead.
func (w *window) item(label string, shortcut fyne.Shortcut, do func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		w.Post(func() { // by then the menu itself has closed
			if !w.dialogOpen() {
				do()
			} else if field, ok := w.Window.Canvas().Focused().(fyne.Shortcutable); ok && shortcut != nil {
				field.TypedShortcut(shortcut)
			}
		})
	}}
}

// studyItem is an item that needs an open study.
func (w *window) studyItem(label string, shortcut fyne.Shortcut, do func()) *fyne.MenuItem {
	item := w.item(label, shortcut, func() {
		if w.Study != nil {
			do()
		}
	})
	item.Disabled = w.Study == nil
	return item
}

func submenu(label string, items ...*fyne.MenuItem) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", items...), Disabled: len(items) == 0}
}

func (w *window) buildMenu() {
	w.Window.SetMainMenu(fyne.NewMainMenu(w.fileMenu(), w.editMenu(), w.viewMenu(), w.deviceMenu(), w.helpMenu()))
}

func (w *window) fileMenu() *fyne.Menu {
	var recent []*fyne.MenuItem
	for _, path := range w.recent() {
		recent = append(recent, w.item(files.Stem(path), nil, func() { w.open(path) }))
	}
	saveCopy := func() { w.saveCopy(i18n.T("Save a copy"), func(string) { w.buildMenu() }) }
	listRecordings := func() { w.leave(func() { dialogs.StoredRecordings(w.Session) }) }
	exportReport := func() { reporttab.Export(w.Session, ".pdf", false) }
	quit := w.item(i18n.T("Quit"), control(fyne.KeyQ), func() { w.leave(w.Window.Close) })
	quit.IsQuit = true

	return fyne.NewMenu(i18n.T("File"),
		w.item(i18n.T("New study"), control(fyne.KeyN), w.newStudy),
		w.item(i18n.T("New study on the virtual lathe"), nil, w.newLathe),
		w.item(i18n.T("Worked example"), nil, w.newExample),
		w.item(i18n.T("Open a study")+"…", control(fyne.KeyO), w.pickStudy),
		submenu(i18n.T("Recent"), recent...),
		fyne.NewMenuItemSeparator(),
		w.studyItem(i18n.T("Name the study")+"…", control(fyne.KeyS), w.saveAs),
		w.studyItem(i18n.T("Save a copy")+"…", nil, saveCopy),
		w.studyItem(i18n.T("Copy to hand in")+"…", nil, w.copyToHandIn),
		w.studyItem(i18n.T("Recordings")+"…", nil, listRecordings),
		w.item(i18n.T("Rescue a study")+"…", nil, w.pickToRescue),
		fyne.NewMenuItemSeparator(),
		w.studyItem(i18n.T("Import a table")+"…", control(fyne.KeyI), func() { dialogs.PickTable(w.Session) }),
		w.studyItem(i18n.T("Import a recording")+"…", nil, func() { dialogs.PickRecording(w.Session) }),
		w.studyItem(i18n.T("Import a folder of recordings")+"…", nil, func() { dialogs.PickRecordings(w.Session) }),
		fyne.NewMenuItemSeparator(),
		w.studyItem(i18n.T("Export the report")+"…", control(fyne.KeyE), exportReport),
		w.studyItem(i18n.T("Export the cuts")+"…", nil, w.exportCuts),
		fyne.NewMenuItemSeparator(),
		quit,
	)
}

func (w *window) editMenu() *fyne.Menu {
	step := func(move func(*store.Study) error) func() {
		return func() {
			w.WhenUnlocked(func() {
				w.ShowError(move(w.Study))
				w.Update()
			})
		}
	}
	w.menu.undo = w.studyItem(i18n.T("Undo"), &fyne.ShortcutUndo{}, step((*store.Study).Undo))
	w.menu.redo = w.studyItem(i18n.T("Redo"), &fyne.ShortcutRedo{}, step((*store.Study).Redo))
	return fyne.NewMenu(i18n.T("Edit"), w.menu.undo, w.menu.redo)
}

func (w *window) updateMenu() {
	undo, redo := w.Study.History()
	undoChanged := nameItem(w.menu.undo, i18n.T("Undo"), undo)
	redoChanged := nameItem(w.menu.redo, i18n.T("Redo"), redo)
	if undoChanged || redoChanged {
		w.Window.MainMenu().Refresh()
	}
}

// nameItem makes an item of the history name its edit, and reports whether that changed the item.
func nameItem(item *fyne.MenuItem, label, edit string) bool {
	if edit != "" {
		label += ": " + edit
	}
	changed := item.Label != label || item.Disabled != (edit == "")
	item.Label = label
	item.Disabled = edit == ""
	return changed
}

// settingItem is a ticked item that changes one of the user's settings, and builds the window anew.
func (w *window) settingItem(label string, checked bool, set func()) *fyne.MenuItem {
	item := w.item(label, nil, func() {
		w.Window.Canvas().Unfocus()
		set()
		w.SaveSettings()
		page := session.Plan
		if w.Study != nil {
			page = w.page()
		}
		w.build(page)
	})
	item.Checked = checked
	return item
}

func (w *window) viewMenu() *fyne.Menu {
	var items []*fyne.MenuItem
	for i, title := range tabTitles() {
		digit := fyne.KeyName(strconv.Itoa(i + 1))
		items = append(items, w.studyItem(title.name, control(digit), func() { w.Show(session.Page(i)) }))
	}
	themeItem := func(label, choice string) *fyne.MenuItem {
		return w.settingItem(label, w.Settings.Theme == choice, func() {
			w.Settings.Theme = choice
			fyne.CurrentApp().Settings().SetTheme(theme.Theme(choice))
		})
	}
	languageItem := func(label string, choice i18n.Language) *fyne.MenuItem {
		return w.settingItem(label, w.Settings.Language == choice, func() {
			w.Settings.Language = choice
			i18n.Use(choice)
		})
	}

	themes := submenu(i18n.T("Theme"),
		themeItem(i18n.T("As the system"), theme.System),
		themeItem(i18n.T("Light"), theme.Light),
		themeItem(i18n.T("Dark"), theme.Dark),
	)
	languages := submenu(i18n.T("Language"),
		languageItem(i18n.T("As the system"), ""),
		languageItem("English", i18n.English),
		languageItem("Українська", i18n.Ukrainian),
	)
	return fyne.NewMenu(i18n.T("View"), append(items, fyne.NewMenuItemSeparator(), themes, languages)...)
}

func (w *window) deviceMenu() *fyne.Menu {
	return fyne.NewMenu(i18n.T("Device"),
		w.studyItem(i18n.T("Choose the device")+"…", control(fyne.KeyD), func() { dialogs.Device(w.Session, nil) }),
		w.studyItem(i18n.T("Start or stop (Space)"), nil, func() { dialogs.StartOrStop(w.Session) }),
		fyne.NewMenuItemSeparator(),
		w.settingItem(i18n.T("Sounds"), !w.Settings.Silent, func() { w.Settings.Silent = !w.Settings.Silent }),
	)
}

func (w *window) helpMenu() *fyne.Menu {
	return fyne.NewMenu(i18n.T("Help"),
		w.item(i18n.T("Manual")+" (F1)", nil, w.showManual),
		w.item(i18n.T("Keys"), nil, w.showKeys),
		w.item(i18n.T("About CutLab"), nil, w.showAbout),
	)
}
