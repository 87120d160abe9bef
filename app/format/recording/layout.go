package recording

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// dialect is a kind of text recording.
type dialect string

const (
	plain    dialect = "text"
	dynoWare dialect = "DynoWare"
	lvm      dialect = "LVM"
)

func dialectOf(text string) dialect {
	switch text = strings.TrimLeft(text, "\" \r\n"); {
	case strings.HasPrefix(text, "LabVIEW Measurement"):
		return lvm
	case strings.HasPrefix(text, "DynoWare"), strings.HasPrefix(text, "Cycle No:"):
		return dynoWare
	}
	return plain
}

// Uses of a column, other than as the channel of that number.
const (
	skipped = -1
	timed   = -2
)

// layout is how the rows of a text recording are read.
type layout struct {
	Header
	delimiter byte
	uses      []int // of each column
	titles    []string
	marks     []table.Mark
	timeScale float64 // to seconds; 0 with no time column
	headLines int     // before the first row
	strict    bool    // a cell past the last column means that the columns have shifted
}

func (l *layout) add(title string, mark table.Mark, use int) {
	l.titles, l.marks, l.uses = append(l.titles, title), append(l.marks, mark), append(l.uses, use)
}

func (l *layout) addChannel(title string, mark table.Mark, c Channel) {
	l.add(title, mark, len(l.Channels))
	l.Channels = append(l.Channels, c)
}

var timeName = regexp.MustCompile(`(?i)^(t|t[_ ]s|((elapsed|relative)[_ ])?time|timestamp|seconds|sec|x_value|час|время|zeit|tempo|tiempo)$`)

// IsTimeName reports whether a column's name says that it holds time.
func IsTimeName(name string) bool {
	return timeName.MatchString(name)
}

// plainLayout finds the columns of CSV-like text, and of a DynoWare export
// below its header.
func (f *file) plainLayout(lines []string, d dialect) (*layout, error) {
	l := &layout{Header: Header{Format: string(d)}}
	lines = slices.Clone(lines)
	for i, line := range lines[:min(len(lines), 40)] {
		l.Simulated = l.Simulated || strings.HasPrefix(line, "#") && (strings.Contains(line, "Simulated") || strings.Contains(line, i18n.T("Simulated data")))
		key, value, isKey := strings.Cut(line, ":")
		if d != dynoWare || !isKey && i > 0 || strings.HasPrefix(key, "Time") && key != "Time" {
			continue
		}
		if rate, err := table.Point.Number(strings.Trim(value, ",;\t \"")); err == nil && strings.HasPrefix(key, "Sampling rate") {
			l.Rate = rate
		}
		lines[i] = ""
	}
	s, err := table.Parse(f.name, []byte(strings.Join(lines, "\n")), table.Options{Decimal: f.Decimal})
	if err != nil {
		return nil, err
	}
	if len(s.Rows) == 0 {
		return nil, i18n.Errorf("%s holds no samples", f.name)
	}
	for _, row := range s.Rows[:len(s.Rows)-1] {
		if err := s.Aligned(row); err != nil {
			return nil, err
		}
	}
	l.delimiter, l.headLines, l.strict = s.Delimiter, s.Rows[0].Line-1, s.Delimiter == ',' || s.Delimiter == table.Spaces
	for i, c := range s.Columns {
		var filled, numbers int
		for _, row := range s.Rows {
			if cell := row.Cell(i); table.IsNumber(cell) {
				filled, numbers = filled+1, numbers+1
			} else if !isMissing(cell) {
				filled++
			}
		}
		kind, scale, _ := table.Unit(c.Unit)
		counter := slices.Contains([]string{"#", "№", "no", "index", "sample", "samples"}, strings.ToLower(c.Name)) || s.Headed && c.Name == ""
		switch {
		case l.timeScale == 0 && filled > 0 && (kind == table.Time && i == 0 || IsTimeName(c.Name) && (kind == table.Time || c.Unit == "") || !s.Headed && i == 0 && f.Rate == 0 && rises(s, i)):
			l.add(c.Title, c.Mark, timed)
			l.timeScale = cmp.Or(scale, 1)
		case 2*numbers < filled, filled == 0 && c.Name == "", counter && rises(s, i):
			l.add(c.Title, c.Mark, skipped)
		default:
			l.addChannel(c.Title, c.Mark, Channel{Name: cmp.Or(c.Name, numbered(len(l.Channels)+1, false).Name), Unit: c.Unit})
		}
	}
	return l, nil
}

// rises reports whether a column beside others grows from each row to the next.
func rises(s *table.Sheet, column int) bool {
	last := math.Inf(-1)
	for _, row := range s.Rows[:max(1, len(s.Rows)-1)] {
		v, ok, _ := s.Number(row, column)
		if !ok || v <= last {
			return false
		}
		last = v
	}
	return len(s.Columns) > 1 && len(s.Rows) > 2
}

// lvmLayout reads the headers of a LabVIEW Measurement file.
func (f *file) lvmLayout(lines []string) (*layout, error) {
	l := &layout{Header: Header{Format: string(lvm)}, delimiter: '\t'}
	if slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, "Separator,Comma") }) {
		l.delimiter = ','
	}
	header := map[string]table.Row{}
	var names []string
	for i, line := range lines {
		if cells := table.Split(line, l.delimiter); len(cells) > 0 && cells[0] == "X_Value" {
			names, l.headLines = cells, i+1
			break
		} else if len(cells) > 0 {
			header[cells[0]] = table.Row{Cells: cells}
		}
	}
	if names == nil {
		return nil, f.damaged("X_Value")
	}
	var evidence table.Evidence
	for _, line := range lines[l.headLines:] {
		for _, cell := range table.Split(line, l.delimiter) {
			evidence.Add(cell)
		}
	}
	mark := table.Point
	if header["Decimal_Separator"].Cell(1) == "," {
		mark = table.Comma
	}
	mark = evidence.Mark(mark)
	for i, name := range names {
		switch {
		case i == 0 && header["X_Columns"].Cell(1) != "No":
			l.add(name, mark, timed)
			l.timeScale = 1
		case name == "X_Value", name == "Comment" && i == len(names)-1:
			l.add(name, mark, skipped)
		default:
			l.addChannel(name, mark, Channel{Name: name, Unit: header["Y_Unit_Label"].Cell(i)})
		}
	}
	cell := header["Delta_X"].Cell(1)
	if step, err := mark.Number(cell); err == nil && step > 0 {
		// Delta_X is often rounded to six decimals: 0.000977 stands for 1024 Hz.
		l.Rate = snap(1/step, 0)
		if !strings.ContainsAny(cell, "eE") && l.Rate != math.Round(l.Rate) {
			if power := math.Exp2(math.Round(math.Log2(l.Rate))); math.Abs(1/power-step) <= 0.5e-6 {
				l.Rate = power
			} else if l.timeScale == 0 {
				f.warn(i18n.T("the rate rests on a time step that is rounded to %s s; give the true rate if you know it.", cell))
			}
		}
	}
	return l, nil
}
