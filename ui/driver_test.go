package ui

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/device"
	"cutlab/ui/session"
	"cutlab/ui/sound"
	"cutlab/ui/widgets"
)

// user works the window as a person does, by what is written on it. The test's
// goroutine is the window's.
type user struct {
	testing.TB
	*window
	posted chan func()
	heard  []sound.Cue
}

func newUser(t testing.TB) *user {
	t.Setenv("CUTLAB_HOME", t.TempDir())
	i18n.Use(i18n.English)
	u := &user{TB: t, posted: make(chan func(), 1<<12)}
	u.window = newWindow(test.NewTempApp(t), func(f func()) { u.posted <- f })
	u.Settings.Folder = t.TempDir()
	u.Grace = time.Hour // so that a brief job is over when its button returns, on any machine
	u.play = func(cue sound.Cue) { u.heard = append(u.heard, cue) }
	// A test must not reach a rig or an ltrd that happens to be on this computer.
	u.Discover = func(context.Context) ([]device.Found, []string) {
		return []device.Found{{Address: "lathe", Name: "Virtual lathe", Simulated: true}}, nil
	}
	t.Cleanup(u.closeStudy)
	return u
}

func (u *user) ok(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

// visible returns what can be seen and used: the top dialog, or else the window.
func (u *user) visible() (all []fyne.CanvasObject) {
	var walk func(fyne.CanvasObject)
	walk = func(o fyne.CanvasObject) {
		if !o.Visible() {
			return
		}
		all = append(all, o)
		var children []fyne.CanvasObject
		switch o := o.(type) {
		case *container.AppTabs:
			children = []fyne.CanvasObject{o.Selected().Content}
		case *fyne.Container:
			children = o.Objects
		case fyne.Widget:
			children = test.WidgetRenderer(o).Objects()
		}
		for _, child := range children {
			walk(child)
		}
	}
	if top := u.Window.Canvas().Overlays().Top(); top != nil {
		walk(top)
	} else {
		walk(u.Window.Content())
	}
	return all
}

func find[T fyne.CanvasObject](u *user) (found []T) {
	for _, o := range u.visible() {
		if o, ok := o.(T); ok {
			found = append(found, o)
		}
	}
	return found
}

// text returns the messages on show.
func (u *user) text() string {
	var lines []string
	for _, o := range u.visible() {
		switch o := o.(type) {
		case *widgets.Text:
			lines = append(lines, o.Text)
		case *widgets.Banner:
			lines = append(lines, o.Text)
		}
	}
	return strings.ReplaceAll(notation.Plain(strings.Join(lines, "\n")), "\u00a0", " ")
}

// until lets the window work until a condition holds. The limit only ends a hung test.
func (u *user) until(what string, done func() bool) {
	u.Helper()
	limit := time.After(8 * time.Minute)
	for len(u.posted) > 0 || !done() {
		if len(u.posted) == 0 && u.showsOnlyAMessage() && !done() {
			u.Fatalf("waiting for %q, got the message:\n%s", what, u.text())
		}
		select {
		case f := <-u.posted:
			f()
		case <-time.After(100 * time.Millisecond):
		case <-limit:
			u.Fatalf("never came to %q; the window says:\n%s", what, u.text())
		}
	}
}

// showsOnlyAMessage reports whether a dialog is open that can only be closed, as an error is.
func (u *user) showsOnlyAMessage() bool {
	if !u.dialogOpen() {
		return false
	}
	buttons := find[*widget.Button](u)
	return len(buttons) == 1 && buttons[0].Text == "Close"
}

func (u *user) see(text string) {
	u.Helper()
	u.until(text, func() bool { return strings.Contains(u.text(), text) })
}

// expect checks what is on show now.
func (u *user) expect(text string) {
	u.Helper()
	if !strings.Contains(u.text(), text) {
		u.Fatalf("want %q; the window says:\n%s", text, u.text())
	}
}

// press presses a button, on a tab if one is given.
func (u *user) press(label string, on ...session.Page) {
	u.Helper()
	for _, page := range on {
		u.Show(page)
	}
	var button *widget.Button
	u.until(label, func() bool {
		for _, b := range find[*widget.Button](u) {
			if strings.TrimSpace(b.Text) == label && !b.Disabled() {
				button = b
			}
		}
		return button != nil
	})
	button.OnTapped()
}

// key presses a key and lets go of it.
func (u *user) key(name fyne.KeyName) {
	u.lastKey = ""
	if focused := u.Window.Canvas().Focused(); focused != nil {
		focused.TypedKey(&fyne.KeyEvent{Name: name})
	} else {
		u.Window.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: name})
	}
}

// enter types each text and presses Enter after it.
func (u *user) enter(texts ...string) {
	for _, text := range texts {
		for _, r := range text {
			u.Window.Canvas().Focused().TypedRune(r)
		}
		u.key(fyne.KeyReturn)
	}
}

func (u *user) choose(label string) {
	u.Helper()
	for _, menu := range u.Window.MainMenu().Items {
		for _, item := range menu.Items {
			if item.Label == label && !item.Disabled {
				item.Action()
				u.until(label, func() bool { return true })
				return
			}
		}
	}
	u.Fatalf("no menu item %q", label)
}

// save answers the open Save dialog, and returns the file's path.
func (u *user) save(name string) string {
	u.Helper()
	find[*widgets.Entry](u)[1].SetText(name)
	u.press("Save")
	return filepath.Join(u.Settings.Folder, name)
}

func (u *user) file(name, content string) string {
	path := filepath.Join(u.Settings.Folder, name)
	u.ok(os.MkdirAll(filepath.Dir(path), 0o700))
	u.ok(os.WriteFile(path, []byte(content), 0o600))
	return path
}

// pageNames returns the tabs' names in the language in use.
func pageNames() (names []string) {
	for _, title := range tabTitles() {
		names = append(names, title.name)
	}
	return names
}
