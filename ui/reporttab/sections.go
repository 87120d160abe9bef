package reporttab

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

var sectionListSize = fyne.NewSize(900, 440)

// chooseSections opens the dialog in which sections are turned on and off, and the logo is chosen.
func chooseSections(s *session.Session) {
	checks := container.NewGridWithColumns(2)
	for _, entry := range report.Sections(s.Data()) {
		checks.Add(widgets.NewCheck(entry.Title, entry.On, func(on bool) { setSection(s, entry.Section, on) }))
	}
	list := widgets.FixedMinSize(sectionListSize, container.NewVScroll(container.NewVBox(checks)))

	choose := func() bool {
		s.Post(func() { pickLogo(s) }) // once this dialog has closed
		return true
	}
	remove := func() bool {
		setLogo(s, nil)
		return true
	}
	actions := []session.Action{{Label: i18n.T("Choose a logo"), Do: choose}}
	if s.Data().Logo != nil {
		actions = append(actions, session.Action{Label: i18n.T("Remove the logo"), Do: remove})
	}

	s.Dialog(i18n.T("Sections and logo"), list, i18n.T("Close"), actions...)
}

func setSection(s *session.Session, section report.Section, on bool) {
	s.Edit(func(d *study.Data) error {
		section.Set(&d.Report, on)
		return nil
	})
}

func pickLogo(s *session.Session) {
	s.PickFile(i18n.T("Choose a logo"), []string{".png", ".jpg", ".jpeg"}, func(path string) {
		logo, err := document.ReadLogo(path)
		if err != nil {
			s.ShowError(err)
			return
		}
		setLogo(s, logo)
	})
}

// setLogo keeps a logo, and turns on the title page that shows it. nil removes it.
func setLogo(s *session.Session, logo []byte) {
	s.Edit(func(d *study.Data) error {
		d.Logo = logo
		if logo != nil {
			report.CoverSection.Set(&d.Report, true)
		}
		return nil
	})
}
