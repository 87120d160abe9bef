// Package lvm reads LabVIEW Measurement files. It is part of the CutLab program, not a library.
//
// A file is segments, each with a header and with channels of its own. It is read
// in two passes: the first lists the channels of all the segments, and the second
// puts each row's cells in their places among them.
package lvm

import (
	"bytes"
	"errors"
	"io"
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
	Read:       read,
}

// plan is what the first pass finds.
type plan struct {
	keys      []key  // of the channels that are read
	step      string // theirs, as it is written
	timed     bool   // the rows have times
	delimiter byte
	mark      string // the decimal mark that the header states
}

func read(f *reader.File) error {
	p, err := newPlan(f)
	if err != nil {
		return err
	}
	rows, err := p.rows(f)
	if err != nil {
		return err
	}
	return text.Read(f, rows, p.layout)
}

// newPlan lists the channels at one rate: that of the first force, or else of the first channel.
func newPlan(f *reader.File) (*plan, error) {
	w, err := newWalker(f)
	if err != nil {
		return nil, err
	}
	var all []column
	for err == nil {
		var line walkedLine
		line, err = w.next()
		if !line.beginsSegment {
			continue
		}
		for _, c := range w.columns {
			if !slices.ContainsFunc(all, func(o column) bool { return o.key == c.key && o.step == c.step }) {
				all = append(all, c)
			}
		}
		if len(all) > reader.MaxChannels {
			return nil, i18n.Errorf("%s has %d channels; at most %d can be read", f.Name, len(all), reader.MaxChannels)
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	if len(all) == 0 {
		return nil, f.Damaged(timeTitle)
	}

	main := all[max(0, slices.IndexFunc(all, func(c column) bool { return c.LooksLikeForce() }))]
	p := &plan{
		step:      main.step,
		timed:     w.timed(),
		delimiter: w.delimiter,
		mark:      cell(w.header["Decimal_Separator"], 1),
	}
	for _, c := range all {
		switch {
		case !p.hasRateOf(c):
			f.WarnOtherRate(c.Name)
		case !slices.Contains(p.keys, c.key):
			p.keys = append(p.keys, c.key)
		}
	}
	if w.channelsChange {
		f.Warn(i18n.T("its segments have different channels; each is empty where its segment lacks it."))
	}
	return p, nil
}

// hasRateOf reports whether a column has the step of the channels that are read, or none.
func (p *plan) hasRateOf(c column) bool {
	own, _ := rateOf(strings.ReplaceAll(c.step, ",", "."), table.Point)
	main, _ := rateOf(strings.ReplaceAll(p.step, ",", "."), table.Point)
	return own == 0 || main == 0 || reader.Agree(own, main)
}

// places returns the cell of a segment's rows for the time and for each channel,
// or −1 for one that it lacks. It returns nil if none of its channels is read.
func (p *plan) places(columns []column) []int {
	places := slices.Repeat([]int{-1}, 1+len(p.keys))
	for _, c := range slices.Backward(columns) {
		if at := slices.Index(p.keys, c.key); at >= 0 && p.hasRateOf(c) {
			places[0] = c.timeCell
			places[1+at] = c.cell
		}
	}
	if places[0] < 0 {
		return nil
	}
	return places
}

// rows returns the file with its rows' cells in the plan's order, and its other lines empty.
func (p *plan) rows(f *reader.File) (io.Reader, error) {
	w, err := newWalker(f)
	if err != nil {
		return nil, err
	}
	var places []int
	var cells [][]byte
	return text.Generate(func(out []byte) ([]byte, error) {
		line, err := w.next()
		if err != nil {
			return out, err
		}
		if line.beginsSegment {
			places = p.places(w.columns)
		}

		if line.isRow && places != nil {
			cells = splitCells(cells[:0], line.text, p.delimiter)
			out = p.appendRow(out, cells, places)
		}
		if line.ended {
			out = append(out, '\n')
		}
		return out, nil
	}), nil
}

func splitCells(cells [][]byte, line []byte, delimiter byte) [][]byte {
	for {
		end := bytes.IndexByte(line, delimiter)
		if end < 0 {
			return append(cells, line)
		}
		cells = append(cells, line[:end])
		line = line[end+1:]
	}
}

func (p *plan) appendRow(out []byte, cells [][]byte, places []int) []byte {
	for i, place := range places {
		if i > 0 {
			out = append(out, p.delimiter)
		}
		if place >= 0 && place < len(cells) {
			out = append(out, cells[place]...)
		}
	}
	return out
}

// layout describes the lines that rows gives.
func (p *plan) layout(f *reader.File, lines []string) (*text.Layout, error) {
	l := &text.Layout{Delimiter: p.delimiter, InBlocks: true}
	mark := decimalMark(p.mark, lines, p.delimiter)
	if p.timed {
		l.AddTime(timeTitle, mark, 1)
	} else {
		l.AddUnused(timeTitle)
	}
	for _, k := range p.keys {
		l.AddChannel(k.Name, mark, k.Channel)
	}

	rate, exact := rateOf(p.step, mark)
	l.Rate = rate
	if !exact && !p.timed {
		f.Warn(i18n.T("the rate rests on a time step that is rounded to %s s; give the true rate if you know it.",
			p.step))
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
