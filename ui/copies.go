package ui

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
)

// copyToHandIn writes the study with only the samples around its cuts.
func (w *window) copyToHandIn() {
	title := i18n.T("Copy to hand in")
	w.leave(func() {
		name := i18n.T("%s (to hand in)", w.StudyName())
		w.SaveAs(title, name, []string{store.Extension}, func(path string) {
			s := w.Study
			var written os.FileInfo
			write := func(ctx context.Context, progress func(float64)) (err error) {
				if err := s.CopyToHandIn(ctx, path, progress); err != nil {
					return err
				}
				written, err = os.Stat(path)
				return err
			}
			w.Work(i18n.T("Copying the study"), write, func() {
				w.Tell(title, i18n.T("%s takes %s. It holds the whole study, with only the signal around its cuts.",
					path, dialogs.Megabytes(written.Size())))
			})
		})
	})
}

func (w *window) pickToRescue() {
	w.leave(func() { w.PickFile(i18n.T("Rescue a study"), []string{store.Extension}, w.rescue) })
}

// offerRescue shows why a study cannot be opened, and offers to rescue it if it is damaged.
func (w *window) offerRescue(path string, err error) {
	if !errors.As(err, new(store.DamagedError)) {
		w.ShowError(err)
		return
	}
	w.Ask(i18n.T("The study is damaged"), err.Error(), i18n.T("Rescue it"), func() { w.rescue(path) })
}

// rescue asks for a name, writes there what can be read of a study, and lists what is lost.
func (w *window) rescue(path string) {
	name := i18n.T("%s (rescued)", files.Stem(path))
	w.SaveAs(i18n.T("Rescue a study"), name, []string{store.Extension}, func(out string) {
		var losses store.Losses
		write := func(ctx context.Context, progress func(float64)) (err error) {
			losses, err = store.Rescue(ctx, path, out, progress)
			return err
		}
		w.Work(i18n.T("Rescue a study"), write, func() { w.tellOfRescue(out, losses) })
	})
}

func (w *window) tellOfRescue(path string, losses store.Losses) {
	const mostLines = 10 // more would not fit a small screen
	lines := losses.Sentences()
	if len(lines) == 0 {
		lines = []string{i18n.T("Nothing was lost.")}
	}
	if len(lines) > mostLines {
		more := i18n.T("Further losses: %d. “cutlab rescue” lists them all.", len(lines)-mostLines)
		lines = append(lines[:mostLines], more)
	}
	lines = slices.Concat([]string{i18n.T("Written: %s", path)}, lines, []string{losses.Caution()})

	open := func() bool {
		w.Post(func() { w.open(path) })
		return true
	}
	text := strings.TrimSpace(strings.Join(lines, "\n"))
	w.Tell(i18n.T("The study is rescued"), text, session.Action{Label: i18n.T("Open it"), Do: open})
}
