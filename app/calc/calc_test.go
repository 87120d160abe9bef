package calc

import (
	"strings"
	"testing"

	"cutlab/app/study"
)

// oneInput returns a calculator with one input, and nothing to solve.
func oneInput(in Input) Calculator {
	return Calculator{Declare: func(k *Case) {
		in.Key = "x"
		in.Name = "x"
		in.Value = new(0.0)
		k.Inputs = []*Input{&in}
	}}
}

func TestAnInputIsTypedOrElseTheStudysOrElseTheDefault(t *testing.T) {
	own := func(value float64) func() float64 { return func() float64 { return value } }
	options := []Option{{Value: 1}, {Value: 2}}
	cases := []struct {
		name   string
		input  Input
		typed  study.Inputs
		value  float64
		origin Origin
	}{
		{"nothing else", Input{Default: 1}, nil, 1, Example},
		{"the study's", Input{Default: 1, Own: own(2)}, nil, 2, Own},
		{"typed over the study's", Input{Default: 1, Own: own(2)}, study.Inputs{"x": 3}, 3, Typed},
		{"the study has none", Input{Default: 1, Own: own(None)}, nil, 1, Example},
		{"the study's is impossible", Input{Default: 1, Own: own(-2)}, nil, 1, Example},
		{"a listed option", Input{Default: 1, Options: options}, study.Inputs{"x": 2}, 2, Typed},
		{"an option that is gone", Input{Default: 1, Options: options}, study.Inputs{"x": 7}, 1, Example},
	}
	for _, c := range cases {
		k := oneInput(c.input).Prepare(nil, study.Model{Inputs: c.typed})
		if in := k.Inputs[0]; k.Err != nil || *in.Value != c.value || in.Origin != c.origin {
			t.Errorf("%s: %g of origin %d, error %v", c.name, *in.Value, in.Origin, k.Err)
		}
	}
}

func TestAnImpossibleValueIsRefusedWithItsReason(t *testing.T) {
	cases := []struct {
		input  Input
		value  float64
		reason string
	}{
		{Input{}, 0, "above 0"},
		{Input{}, 1e7, "no cut can have"},
		{Input{}, 1e-9, "no cut can have"},
		{Input{Limits: NotNegative}, -1, "cannot be negative"},
		{Input{Limits: Between(-60, 60)}, 61, "from -60 to 60"},
		{Input{Limits: Between(0, 2), Microns: true}, 3, "from 0 to 2000"},
		{Input{Whole: true}, 1.5, "whole number"},
		{Input{Tick: true}, 2, "from 0 to 1"},
	}
	for _, c := range cases {
		k := oneInput(c.input).Prepare(nil, study.Model{Inputs: study.Inputs{"x": c.value}})
		refusal, blamed := k.Err.(InputError)
		if !blamed || refusal.Key != "x" || !strings.Contains(refusal.Error(), c.reason) {
			t.Errorf("%g: got %v, want %q", c.value, k.Err, c.reason)
		}
	}
}

func TestQuantitiesAreWrittenInTheirUnits(t *testing.T) {
	cases := map[string]Quantity{
		"30.42 µm":     {Value: 0.030416, Microns: true},
		"569 N":        {Value: 569.49, Unit: "N"},
		"−25.11°":      {Value: -25.112, Unit: "°"},
		"1; 2; 3; … s": {Series: []float64{1, 2, 3, 4}, Unit: "s"},
		"—":            {Value: None, Unit: "N"},
	}
	for want, q := range cases {
		if got := strings.ReplaceAll(q.Text(), noBreakSpace, " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
