package dialogs

import (
	"context"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// RecordingName returns an imported recording's file, or else when it was started.
func RecordingName(r *store.Recording) string {
	if r.Origin == study.Imported {
		return r.Name
	}
	return i18n.Date(r.Started) + " " + r.Started.Format("15:04:05")
}

// Megabytes writes a size.
func Megabytes(bytes int64) string { return i18n.T("%s MB", i18n.Fixed(float64(bytes)/1e6, 1)) }

// StoredRecordings lists the study's recordings with their sizes, and lets the user delete them.
func StoredRecordings(s *session.Session) {
	opened := s.Study
	var usages []store.Usage
	read := func(ctx context.Context) (err error) {
		usages, err = opened.Usages(ctx)
		return err
	}
	s.Await(i18n.T("Recordings"), read, func(err error) {
		switch {
		case err != nil:
			s.ShowError(err)
		case len(usages) == 0:
			s.Tell(i18n.T("Recordings"), i18n.T("This study has no recordings."))
		default:
			listRecordings(s, usages)
		}
	})
}

func listRecordings(s *session.Session, usages []store.Usage) {
	const nameWidth = 320
	rows := container.NewVBox()
	var total int64
	for i, usage := range usages {
		total += usage.Bytes
		name := widgets.Font{}.Fit(strconv.Itoa(i+1)+". "+RecordingName(usage.Recording), nameWidth)
		seconds := i18n.Fixed(float64(usage.Extent().Samples)/usage.Rate, 1)
		facts := container.NewGridWithRows(1,
			widget.NewLabel(seconds+" "+i18n.T("s")),
			widget.NewLabel(i18n.T("cuts: %d", usage.Cuts)),
			widget.NewLabel(Megabytes(usage.Bytes)),
		)
		remove := widget.NewButton(i18n.T("Delete"), func() {
			s.Dismiss()
			askToDelete(s, name, usage)
		})
		title := widgets.FixedWidth(nameWidth+20, widget.NewLabel(name))
		rows.Add(container.NewBorder(nil, nil, title, remove, facts))
	}

	sum := widgets.NewHint(i18n.T("In all: %s. A deleted recording's cuts keep their values.", Megabytes(total)))
	list := container.NewBorder(nil, sum, nil, nil, container.NewVScroll(widgets.PadForScrollBar(rows)))
	s.Dialog(i18n.T("Recordings"), container.NewGridWrap(fyne.NewSize(800, 320), list), i18n.T("Close"))
	s.Documented("studies")
}

func askToDelete(s *session.Session, name string, usage store.Usage) {
	question := i18n.T("Delete “%s” and free %s? This cannot be undone. "+
		"Its cuts (%d) keep their values, but their traces can no longer be seen or measured again.",
		name, Megabytes(usage.Bytes), usage.Cuts)
	s.Ask(i18n.T("Delete a recording"), question, i18n.T("Delete for good"), func() {
		s.AwaitEnd(i18n.T("Delete a recording"), usage.Discard, func(err error) {
			s.Update()
			s.ShowError(err)
			if err == nil && len(s.Study.Recordings()) > 0 {
				StoredRecordings(s)
			}
		})
	})
}
