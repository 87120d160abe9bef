package ui

import (
	"slices"
	"time"
	"unicode"

	"fyne.io/fyne/v2"

	"cutlab/ui/dialogs"
)

// heldKey is the pause within which the same key again is taken for its being
// held down. Space must not stop the recording that it has just started.
const heldKey = 700 * time.Millisecond

// onceKeys act once however long they are held.
var onceKeys = []fyne.KeyName{fyne.KeySpace, fyne.KeyH, fyne.KeyC}

// cyrillicKeys are the letters that share a key with R, H and C. In a Cyrillic
// layout Fyne gives the letter, and no name of the key.
var cyrillicKeys = map[rune]fyne.KeyName{'к': fyne.KeyR, 'р': fyne.KeyH, 'с': fyne.KeyC}

func (w *window) typedRune(r rune) {
	if name, ok := cyrillicKeys[unicode.ToLower(r)]; ok {
		w.Key(&fyne.KeyEvent{Name: name})
	}
}

// Key starts and stops on Space, and passes other keys to the tab.
func (w *window) Key(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyUnknown:
		return
	case fyne.KeyEscape:
		w.Dismiss()
	case fyne.KeyF1:
		w.showManual()
	}
	held := e.Name == w.lastKey && time.Since(w.lastKeyAt) <= heldKey
	w.lastKey = e.Name
	w.lastKeyAt = time.Now()
	if w.Study == nil || w.dialogOpen() || held && slices.Contains(onceKeys, e.Name) {
		return
	}

	if e.Name == fyne.KeySpace {
		dialogs.StartOrStop(w.Session)
	} else if t, ok := w.current.(keyHandler); ok {
		t.Key(e.Name)
	}
	w.lastKeyAt = time.Now() // the action may have taken a while
}
