// Package report says what a study's report holds: its sections, tables,
// sentences and the workbook's formulas. Package document writes the files.
// It is part of the CutLab program, not a library.
package report

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
)

// Source is what a report is made from.
type Source struct {
	Data  *study.Data
	Study *store.Study // holds the recordings; may be nil
	Blank bool         // make a blank form of the plan instead
}

// Formats are the extensions that Write knows.
var Formats = []string{".pdf", ".docx", ".xlsx"}

// Write writes a report in the format that the file's extension names. It never
// replaces one of the inputs.
func Write(path string, source Source, inputs ...string) error {
	extension := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(Formats, extension) {
		return i18n.Errorf("%s: a report can be written as .pdf, .docx or .xlsx", path)
	}

	write := func(w io.Writer) error {
		doc := Build(source, time.Now())
		switch extension {
		case ".docx":
			return doc.WriteDOCX(w)
		case ".xlsx":
			return workbook(source, doc).WriteXLSX(w)
		}
		return doc.WritePDF(w)
	}
	return files.Write(path, write, inputs...)
}

// Build makes the report of a study. By default it has the seven parts of the lab manual's form.
func Build(source Source, date time.Time) document.Document {
	d := source.Data
	sections := Sections(d)
	title := cmp.Or(strings.TrimSpace(d.Setup.Title), subject(d, sections))
	cover := coverOf(source, title, date)
	doc := document.Document{Title: title, Author: d.Setup.Student, Style: StyleOf(d)}
	if d.Simulated() && !source.Blank {
		doc.Notice = SimulatedNotice()
	}

	result := analyse(d)
	solve := calculatorSolver(source)
	number := 0
	for _, section := range sections {
		var blocks []document.Block
		switch {
		case section.Section == CoverSection:
			doc.Blocks = opening(cover, section.On, source.Blank)
		case !section.On:
		case section.calculator == nil && source.Blank:
			blocks = section.blankBlocks(d, result, cover.Date)
		case section.calculator == nil:
			blocks = section.blocks(source, result, cover.Date)
		case !source.Blank:
			var simulated bool
			blocks, simulated = solve(section)
			if simulated {
				doc.Notice = SimulatedNotice()
			}
		}
		if len(blocks) == 0 {
			continue
		}

		heading := document.Heading{Level: 1, Text: section.Title}
		if section.Section == TraceSection { // an appendix has a page of its own, and no number
			doc.Blocks = append(doc.Blocks, document.PageBreak{})
		} else {
			number++
			heading.Text = strconv.Itoa(number) + "  " + section.Title
		}
		doc.Blocks = append(doc.Blocks, heading)
		doc.Blocks = append(doc.Blocks, blocks...)
	}
	return doc
}

// subject is the title of a study that has none. A study of models alone is named after the first.
func subject(d *study.Data, sections []Entry) string {
	first := slices.IndexFunc(sections, func(e Entry) bool { return e.On && e.calculator != nil })
	if first >= 0 && !MeasurementSection.On(d) {
		return topicName(d, sections[first])
	}

	switch d.Operation() {
	case study.Turning:
		return i18n.T("Cutting forces in turning")
	case study.Drilling:
		return i18n.T("Cutting forces in drilling")
	case study.Milling:
		return i18n.T("Cutting forces in milling")
	}
	return i18n.T("Cutting forces")
}

// analyse returns the laws of the components that the study's operation has.
func analyse(d *study.Data) *analysis.Result {
	return analysis.Analyse(d, analysis.Options{}).Of(d.Operation().Components())
}

// StyleOf returns the style chosen for a study's report, or else the language's usual one.
func StyleOf(d *study.Data) document.Style {
	if chosen := document.Style(d.Report.Style); slices.Contains(document.Styles, chosen) {
		return chosen
	}
	if i18n.Current() == i18n.Ukrainian {
		return document.DSTU
	}
	return document.Compact
}

// SimulatedNotice is what every page of a report on simulated data says.
func SimulatedNotice() string {
	return i18n.T("Simulated data: these forces were not measured on a machine")
}
