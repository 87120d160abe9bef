package report

import (
	"cmp"
	"strings"
	"time"

	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Lines to write on, where the study has no text.
const (
	blankNumber = document.BlankLine
	blankWords  = document.BlankLine + document.BlankLine
	blankName   = document.BlankLine + document.BlankLine + document.BlankLine
)

func coverOf(source Source, title string, date time.Time) document.Cover {
	setup := source.Data.Setup
	cover := document.Cover{
		Logo:  source.Data.Logo,
		Kind:  i18n.T("Laboratory report"),
		Title: title,
		Date:  i18n.Date(date),
	}
	if source.Blank {
		cover.Date = blankWords
	}

	for _, name := range []string{setup.Institution, setup.Department} {
		if name != "" {
			cover.Above = append(cover.Above, name)
		}
	}

	people := []document.Person{
		{Role: i18n.T("Student"), Name: setup.Student},
		{Role: i18n.T("Group"), Name: setup.Group},
		{Role: i18n.T("Instructor"), Name: setup.Instructor},
	}
	for _, person := range people {
		if person.Name != "" || source.Blank {
			cover.People = append(cover.People, person.Role+": "+cmp.Or(person.Name, blankName))
		}
	}
	return cover
}

// opening returns the title page, or the same facts in three lines at the head of the first page.
// A blank form gives each name a line of its own to write on.
func opening(cover document.Cover, titlePage, blank bool) []document.Block {
	if titlePage {
		return []document.Block{cover}
	}

	const separator = "  ·  "
	people := strings.Join(append(cover.People, cover.Date), separator)
	if blank {
		people = strings.Join(append(cover.People, i18n.T("Date")+": "+cover.Date), "\n")
	}
	return []document.Block{
		document.Paragraph{Text: strings.Join(append(cover.Above, cover.Kind), separator), Tone: document.Aside},
		document.Heading{Text: cover.Title},
		document.Paragraph{Text: people},
	}
}

func signatures(setup study.Setup, date string) []document.Block {
	people := []document.Person{
		{Role: i18n.T("Student"), Name: setup.Student},
		{Role: i18n.T("Instructor"), Name: setup.Instructor},
	}
	return []document.Block{document.Signatures{Date: date, People: people}}
}
