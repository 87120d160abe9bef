package table

import (
	"errors"
	"testing"
)

func TestNumber(t *testing.T) {
	for _, c := range []struct {
		cell string
		mark Mark
		want float64
	}{
		{"1,250", Comma, 1.25},
		{"1,250", Point, 1250},
		{"1.250", Comma, 1250},
		{"1.250", Point, 1.25},
		{"0,25", Point, 0.25},
		{"1.234,5", Point, 1234.5},
		{"1,234.5", Comma, 1234.5},
		{"−1\u00a0250,5", Unsettled, -1250.5},
		{"1,250E+03", Unsettled, 1250},
		{"45°", Unsettled, 45},
	} {
		if got, err := c.mark.Number(c.cell); got != c.want || err != nil {
			t.Errorf("%q with the mark %q is %g, %v; want %g", c.cell, c.mark, got, err, c.want)
		}
	}

	if _, err := Unsettled.Number("1,250"); !errors.As(err, new(AmbiguousError)) {
		t.Errorf("1,250 with no mark gives %v", err)
	}
	for _, cell := range []string{"", "NaN", "Inf", "0x10", "1,2,3", "1e999", "12 5"} {
		if got, err := Point.Number(cell); err == nil {
			t.Errorf("%q is taken for %g", cell, got)
		}
	}
}
