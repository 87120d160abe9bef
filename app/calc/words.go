package calc

import (
	"math"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/notation"
)

func mm() string      { return i18n.T("mm") }
func microns() string { return i18n.T("µm") }
func newtons() string { return i18n.T("N") }
func seconds() string { return i18n.T("s") }

func lawName() string { return i18n.T("the study's law") }

func labelled(name, unit string) string { return strings.TrimSuffix(name+",\u00a0"+unit, ",\u00a0") }

func withUnit(number, unit string) string {
	if unit == "" || unit == "°" {
		return number + unit
	}
	return number + "\u00a0" + unit
}

func digits(v float64, n int) string {
	return strings.ReplaceAll(notation.Scientific(i18n.Digits(v, n)), "-", "−")
}

// amount writes a result in three digits, with its unit.
func amount(v float64, unit string) string { return withUnit(digits(v, 3), unit) }

func (k *Case) add(key, name, symbol string, value float64, unit string) *Quantity {
	k.Quantities = append(k.Quantities, Quantity{Key: key, Name: name, Symbol: notation.Formula(strings.ReplaceAll(symbol, " ", "\u00a0")), Unit: unit, Value: value})
	return &k.Quantities[len(k.Quantities)-1]
}

// outside warns if a value is not within the range that a fit rests on.
func (k *Case) outside(symbol string, v, low, high float64, fit string) {
	if slack := 1e-9 * (high - low); v < low-slack || v > high+slack {
		k.warn(i18n.T("%s = %s is outside the range of %s, %s to %s.", notation.Formula(symbol), i18n.Short(v), fit, i18n.Short(low), i18n.Short(high)))
	}
}

// Text writes the quantity's value and unit for a person.
func (q Quantity) Text() string {
	if q.Words != "" {
		return q.Words
	}
	values, unit, scale := q.Series, q.Unit, 1.0
	if values == nil {
		values = []float64{q.Value}
	}
	if q.Micro {
		unit, scale = microns(), 1000
	}
	var parts []string
	for _, v := range values {
		switch v *= scale; {
		case math.IsNaN(v):
			return "—"
		case math.IsInf(v, 1):
			return "∞"
		case v == math.Round(v):
			parts = append(parts, digits(v, 1))
		case math.Abs(v) >= 100:
			parts = append(parts, digits(v, 3))
		default:
			parts = append(parts, strings.ReplaceAll(notation.Scientific(i18n.Short(v)), "-", "−"))
		}
	}
	if len(parts) > 3 {
		parts = append(parts[:3], "…")
	}
	return withUnit(strings.Join(parts, "; "), unit)
}

// QuantityTables returns the results, a table for each group.
func (r Result) QuantityTables() (tables []Table) {
	for i, q := range r.Quantities {
		if i == 0 || q.Group != "" {
			tables = append(tables, Table{Caption: q.Group, Words: 2})
		}
		t := &tables[len(tables)-1]
		t.Rows = append(t.Rows, []string{i18n.Sentence(q.Name), q.Symbol, q.Text()})
	}
	return tables
}

// InputTable returns the inputs in use, and where each came from.
func (k *Case) InputTable() Table {
	t := Table{Caption: i18n.T("Inputs"), Head: []string{i18n.T("Quantity"), i18n.T("origin"), i18n.T("value")}, Words: 2}
	for _, in := range k.Inputs {
		if !in.Aside && in.Text() != "" {
			origin := [...]string{i18n.T("default"), i18n.T("typed"), in.OwnLabel}[in.Origin]
			t.Rows = append(t.Rows, []string{in.heading(), origin, withUnit(in.Text(), in.ShownUnit())})
		}
	}
	return t
}

// RowTable returns the measurements as they were entered.
func (k *Case) RowTable() Table {
	t := Table{Caption: i18n.T("Measurements")}
	for _, c := range k.Columns {
		t.Head = append(t.Head, c.Short())
	}
	for _, row := range k.Entries.Rows {
		cells := make([]string, len(k.Columns))
		for i, c := range k.Columns {
			if v, filled := row[c.Key]; filled {
				cells[i] = i18n.Number(v)
			}
		}
		t.Rows = append(t.Rows, cells)
	}
	return t
}
