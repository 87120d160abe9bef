package ui

import (
	"cmp"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/ui/dialogs"
	"cutlab/ui/reporttab"
	"cutlab/ui/session"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// menuState is the items that come and go with the study's history.
type menuState struct {
	undo, redo *fyne.MenuItem
}

func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierControl}
}

// item returns a menu item. Under a dialog its shortcut goes to the dialog's field instead.
func (w *window) item(label string, shortcut fyne.Shortcut, do func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		w.Post(func() { // by then the menu itself has closed
			if w.Window.Canvas().Overlays().Top() == nil {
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
	line, d := fyne.NewMenuItemSeparator, w.Session
	var recent []*fyne.MenuItem
	for _, path := range w.recent() {
		recent = append(recent, w.item(files.Stem(path), nil, func() { w.open(path) }))
	}
	quit := w.item(i18n.T("Quit"), control(fyne.KeyQ), func() { w.leave(w.Window.Close) })
	quit.IsQuit = true
	file := fyne.NewMenu(i18n.T("File"),
		w.item(i18n.T("New study"), control(fyne.KeyN), w.newStudy),
		w.item(i18n.T("New study on the virtual lathe"), nil, w.newLathe),
		w.item(i18n.T("Worked example"), nil, w.newExample),
		w.item(i18n.T("Open a study")+"…", control(fyne.KeyO), w.pickStudy),
		submenu(i18n.T("Recent"), recent...), line(),
		w.studyItem(i18n.T("Name the study")+"…", control(fyne.KeyS), w.name),
		w.studyItem(i18n.T("Save a copy")+"…", nil, func() { w.saveCopy(i18n.T("Save a copy"), func(string) { w.buildMenu() }) }), line(),
		w.studyItem(i18n.T("Import a table")+"…", control(fyne.KeyI), func() { dialogs.PickTable(d) }),
		w.studyItem(i18n.T("Import a recording")+"…", nil, func() { dialogs.PickRecording(d) }),
		w.studyItem(i18n.T("Import a folder of recordings")+"…", nil, func() { dialogs.PickRecordings(d) }), line(),
		w.studyItem(i18n.T("Export the report")+"…", control(fyne.KeyE), func() { reporttab.Export(d, ".pdf", false) }),
		w.studyItem(i18n.T("Export the cuts")+"…", nil, w.exportCuts), line(), quit)

	w.menu.undo = w.studyItem(i18n.T("Undo"), &fyne.ShortcutUndo{}, func() {
		w.Fail(w.Study.Undo())
		w.Update()
	})
	w.menu.redo = w.studyItem(i18n.T("Redo"), &fyne.ShortcutRedo{}, func() {
		w.Fail(w.Study.Redo())
		w.Update()
	})
	rig := fyne.NewMenu(i18n.T("Device"),
		w.studyItem(i18n.T("Choose the device")+"…", control(fyne.KeyD), func() { dialogs.Device(d, nil) }),
		w.studyItem(i18n.T("Start or stop (Space)"), nil, func() { dialogs.StartOrStop(d) }))
	w.Window.SetMainMenu(fyne.NewMainMenu(file, fyne.NewMenu(i18n.T("Edit"), w.menu.undo, w.menu.redo), w.viewMenu(), rig,
		fyne.NewMenu(i18n.T("Help"), w.item(i18n.T("Manual")+" (F1)", nil, w.showManual), w.item(i18n.T("Keys"), nil, w.showKeys), w.item(i18n.T("About CutLab"), nil, w.showAbout))))
}

func (w *window) updateMenu() {
	if undo, redo := w.Study.History(); w.menu.undo.Disabled == undo || w.menu.redo.Disabled == redo {
		w.menu.undo.Disabled, w.menu.redo.Disabled = !undo, !redo
		w.Window.MainMenu().Refresh()
	}
}

func (w *window) viewMenu() *fyne.Menu {
	menu := fyne.NewMenu(i18n.T("View"))
	for i, name := range pageNames() {
		menu.Items = append(menu.Items, w.studyItem(name, control(fyne.KeyName(strconv.Itoa(i+1))), func() { w.Show(session.Page(i)) }))
	}
	option := func(label string, checked bool, set func()) *fyne.MenuItem {
		item := w.item(label, nil, func() {
			w.Window.Canvas().Unfocus()
			set()
			w.SaveSettings()
			if w.Study == nil {
				w.build(session.Plan)
			} else {
				w.build(session.Page(w.bar.SelectedIndex()))
			}
		})
		item.Checked = checked
		return item
	}
	themeItem := func(label, choice string) *fyne.MenuItem {
		return option(label, w.Settings.Theme == choice, func() {
			w.Settings.Theme = choice
			fyne.CurrentApp().Settings().SetTheme(theme.Theme(choice))
		})
	}
	language := func(label string, choice i18n.Language) *fyne.MenuItem {
		return option(label, w.Settings.Language == choice, func() {
			w.Settings.Language = choice
			i18n.Use(choice)
		})
	}
	menu.Items = append(menu.Items, fyne.NewMenuItemSeparator(),
		submenu(i18n.T("Theme"), themeItem(i18n.T("As the system"), theme.System), themeItem(i18n.T("Light"), theme.Light), themeItem(i18n.T("Dark"), theme.Dark)),
		submenu(i18n.T("Language"), language(i18n.T("As the system"), ""), language("English", i18n.English), language("Українська", i18n.Ukrainian)))
	return menu
}

// showManual opens the manual at the page on what is in view.
func (w *window) showManual() {
	page := w.PageOfDialog()
	if w.Window.Canvas().Overlays().Top() != nil && page == "" {
		return
	}
	if t, ok := w.current.(documented); ok {
		page = cmp.Or(page, t.Page())
	} else if w.current != nil {
		page = cmp.Or(page, map[session.Page]string{session.Calibration: "calibration", session.Fit: "methods", session.Use: "teaching", session.Learn: "teaching"}[session.Page(w.bar.SelectedIndex())])
	}
	dialogs.Manual(w.Session, cmp.Or(page, "first-lab"))
}

func (w *window) showKeys() {
	var rows []widgets.Row
	for _, key := range [][2]string{
		{i18n.T("Space"), i18n.T("start or stop recording")},
		{"→   ←", i18n.T("on the Traces tab: skip a run, step back")},
		{"R, Backspace", i18n.T("on the Traces tab: exclude the last cut and make it again")},
		{"Enter", i18n.T("enter a force, open a cut, or take a calibration reading")},
		{"Ctrl+1 … Ctrl+8", i18n.T("turn to a tab")},
		{"F1", i18n.T("open the manual at what is in view")},
		{"Ctrl+Z, Ctrl+Y", i18n.T("undo, redo")},
	} {
		rows = append(rows, widgets.Row{Label: key[0], Field: widgets.NewCaption(key[1], widgets.Font{})})
	}
	w.Dialog(i18n.T("Keys"), widgets.Form(rows...), i18n.T("Close"))
}

func (w *window) showAbout() {
	text := i18n.T("CutLab %s, a workbench for metal-cutting laboratories. Free software under the MIT licence. Its drivers for real ADCs have been tested against emulators only.", fyne.CurrentApp().Metadata().Version)
	w.Dialog(i18n.T("About CutLab"), widgets.Wide(460, widgets.NewText(text, widgets.Font{})), i18n.T("Close"))
}
