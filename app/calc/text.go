package calc

import (
	"cmp"
	"math"
	"strings"

	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/notation"
)

const noBreakSpace = "\u00a0"

// Labelled writes a name with its unit, if it has one: "depth, mm".
func Labelled(name, unitName string) string {
	if unitName == "" {
		return name
	}
	return name + "," + noBreakSpace + unitName
}

// WithUnit puts a unit after a written number.
func WithUnit(number, unitName string) string {
	if unitName == "" || unitName == unit.Degrees {
		return number + unitName
	}
	return number + noBreakSpace + unitName
}

// Digits writes a number with so many significant digits.
func Digits(v float64, digits int) string { return typeset(i18n.Digits(v, digits)) }

// typeset gives a written number a real exponent and a real minus.
func typeset(number string) string {
	return strings.ReplaceAll(notation.Scientific(number), "-", "−")
}

// Amount writes a result in three digits, with its unit.
func Amount(v float64, unitName string) string { return WithUnit(Digits(v, 3), unitName) }

// Exact writes a value that a person entered, with its unit.
func Exact(v float64, unitName string) string { return WithUnit(i18n.Number(v), unitName) }

// Label returns the input's name, symbol and unit, for its field.
func (in *Input) Label() string { return Labelled(in.heading(), in.shownUnit()) }

// Short returns the input's symbol and unit, for a column or an axis.
func (in *Input) Short() string { return Labelled(cmp.Or(in.Symbol, in.Name), in.shownUnit()) }

// title returns the input's name and symbol, as they stand within a sentence.
func (in *Input) title() string {
	if in.Symbol == "" {
		return in.Name
	}
	return in.Name + noBreakSpace + notation.Formula(in.Symbol)
}

// heading returns the title as it starts a line.
func (in *Input) heading() string {
	if in.Verbatim {
		return in.title()
	}
	return i18n.Sentence(in.title())
}

func (in *Input) shownUnit() string {
	if in.Microns {
		return unit.Microns()
	}
	return in.Unit
}

// amount writes a value of the input as a person sees it.
func (in *Input) amount(v float64) string { return Exact(v*in.Scale(), in.shownUnit()) }

// Text writes the input's value, without its unit. It is empty if there is no value.
func (in *Input) Text() string {
	value := *in.Value
	if o, listed := in.option(value); listed {
		return o.Label
	}
	switch {
	case math.IsNaN(value):
		return ""
	case in.Tick && value == 0:
		return i18n.T("no")
	case in.Tick:
		return i18n.T("yes")
	case in.Origin == Own:
		return i18n.Short(value * in.Scale())
	}
	return i18n.Number(value * in.Scale())
}

func (in *Input) originText() string {
	switch in.Origin {
	case Typed:
		return i18n.T("typed")
	case Own:
		return in.OwnLabel
	}
	return i18n.T("default")
}

// seriesShown is how many values of a list fit in a cell.
const seriesShown = 3

// Text writes the quantity's value and unit for a person.
func (q Quantity) Text() string {
	if q.Words != "" {
		return q.Words
	}
	values := q.Series
	if values == nil {
		values = []float64{q.Value}
	}
	unitName := q.Unit
	scale := 1.0
	if q.Microns {
		unitName = unit.Microns()
		scale = unit.MicronsPerMM
	}

	var parts []string
	for _, v := range values {
		if math.IsNaN(v) {
			return "—"
		}
		if math.IsInf(v, 1) {
			return "∞"
		}
		parts = append(parts, resultText(v*scale))
	}
	if len(parts) > seriesShown {
		parts = append(parts[:seriesShown], "…")
	}
	return WithUnit(strings.Join(parts, "; "), unitName)
}

// resultText writes a whole number or a large one with no decimals, and any other in four digits.
func resultText(v float64) string {
	switch {
	case v == math.Round(v):
		return Digits(v, 1)
	case math.Abs(v) >= 100:
		return Digits(v, 3)
	}
	return typeset(i18n.Short(v))
}

// QuantityTables returns the results, a table for each group. A row is a name, a symbol and a value.
func (r Result) QuantityTables() []Table {
	var tables []Table
	for i, q := range r.Quantities {
		if i == 0 || q.Group != "" {
			tables = append(tables, Table{Caption: q.Group, Words: 2})
		}
		last := &tables[len(tables)-1]
		last.Rows = append(last.Rows, []string{i18n.Sentence(q.Name), q.Symbol, q.Text()})
	}
	return tables
}

// InputTable returns the inputs in use, and where each came from.
func (k *Case) InputTable() Table {
	table := Table{
		Caption: i18n.T("Inputs"),
		Head:    []string{i18n.T("Quantity"), i18n.T("origin"), i18n.T("value")},
		Words:   2,
	}
	for _, in := range k.Inputs {
		if in.Unreported || in.Text() == "" {
			continue
		}
		value := WithUnit(in.Text(), in.shownUnit())
		table.Rows = append(table.Rows, []string{in.heading(), in.originText(), value})
	}
	return table
}

// RowTable returns the measurements as they were entered.
func (k *Case) RowTable() Table {
	table := Table{Caption: i18n.T("Measurements")}
	for _, column := range k.Columns {
		table.Head = append(table.Head, column.Short())
	}
	for _, row := range k.Entries.Rows {
		cells := make([]string, len(k.Columns))
		for i, column := range k.Columns {
			if v, filled := row[column.Key]; filled {
				cells[i] = i18n.Number(v)
			}
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}
