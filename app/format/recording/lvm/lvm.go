// Package lvm reads LabVIEW Measurement files. It is part of the CutLab program, not a library.
package lvm

import (
	"math"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/text"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Format is LVM.
var Format = reader.Format{
	Name:       "LVM",
	Title:      func() string { return "LVM" },
	Extensions: []string{".lvm"},
	Signature:  func(head []byte) bool { return text.StartsWith(head, "LabVIEW Measurement") },
	Read:       func(f *reader.File) error { return text.Read(f, layout) },
}

// timeTitle heads a column of time, and so begins the line that names the columns.
const timeTitle = "X_Value"

// layout reads the file's header and that of its first segment.
func layout(f *reader.File, lines []string) (*text.Layout, error) {
	l := &text.Layout{Delimiter: '\t'}
	if slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, "Separator,Comma") }) {
		l.Delimiter = ','
	}

	header := map[string]table.Row{} // by the line's first cell
	for i, line := range lines {
		row := table.Row{Cells: table.Split(line, l.Delimiter)}
		header[row.Cell(0)] = row
		if row.Cell(0) == timeTitle {
			l.HeadLines = i + 1
			break
		}
	}
	titles := header[timeTitle].Cells
	if titles == nil {
		return nil, f.Damaged(timeTitle)
	}

	mark := decimalMark(header["Decimal_Separator"].Cell(1), lines[l.HeadLines:], l.Delimiter)
	timed := header["X_Columns"].Cell(1) != "No"
	for i, title := range titles {
		switch {
		case i == 0 && timed:
			l.AddTime(title, mark, 1)
		case title == timeTitle, title == "Comment" && i == len(titles)-1:
			l.AddUnused(title)
		default:
			l.AddChannel(title, mark, reader.Channel{Name: title, Unit: header["Y_Unit_Label"].Cell(i)})
		}
	}

	step := header["Delta_X"].Cell(1)
	rate, exact := rateOf(step, mark)
	l.Rate = rate
	if !exact && !timed {
		f.Warn(i18n.T("the rate rests on a time step that is rounded to %s s; give the true rate if you know it.",
			step))
	}
	return l, nil
}

// decimalMark returns the mark that the rows show, or else the one that the header states.
func decimalMark(stated string, rows []string, delimiter byte) table.Mark {
	var evidence table.Evidence
	for _, row := range rows {
		for _, cell := range table.Split(row, delimiter) {
			evidence.Add(cell)
		}
	}
	if stated == "," {
		return evidence.Mark(table.Comma)
	}
	return evidence.Mark(table.Point)
}

// rateOf returns the rate for a time step as it is written, or 0. LabVIEW often
// rounds the step to six decimals, so that 0.000977 stands for 1024 Hz.
func rateOf(written string, mark table.Mark) (rate float64, exact bool) {
	const rounding = 0.5e-6 // s

	step, err := mark.Number(written)
	if err != nil || step <= 0 {
		return 0, true
	}
	rate = reader.RoundRate(1/step, 0)
	if strings.ContainsAny(written, "eE") || rate == math.Round(rate) {
		return rate, true
	}
	powerOfTwo := math.Exp2(math.Round(math.Log2(rate)))
	if math.Abs(1/powerOfTwo-step) <= rounding {
		return powerOfTwo, true
	}
	return rate, false
}
