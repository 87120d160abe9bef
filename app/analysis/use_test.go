package analysis

import (
	"slices"
	"testing"

	"cutlab/app/analysis/sample"
	"cutlab/app/study"
)

func TestUse(t *testing.T) {
	d := sample.Lab(sample.Exactly)
	d.Calculator = study.Calculator{
		Levels:   study.Levels{study.Depth: 2, study.Feed: 0.25, study.Rake: 15, study.Speed: 120},
		Diameter: new(100.0),
		Rating:   new(2.0),
	}

	u := Use(d, Analyse(d, Options{}))
	near(t, "Pz", u.Forces[study.Pz], 850, 1e-6)
	near(t, "the torque", u.Torque, 42.5, 1e-6)
	near(t, "the power", u.Power, 1.7, 1e-6)
	near(t, "the power at the spindle", u.Available, 1.6, 1e-6)
	near(t, "the force that it allows", u.AllowedByPower, 800, 1e-6)
	if !u.LacksPower() || len(u.Extrapolated) > 0 || len(u.Overloaded) > 0 {
		t.Errorf("lacks power: %t; outside: %v; overloaded: %v", u.LacksPower(), u.Extrapolated, u.Overloaded)
	}
}

func TestACutPastTheLimitsIsMarked(t *testing.T) {
	d := sample.Lab(sample.Exactly)
	d.Setup.Limits = study.Values{study.Pz: 6000}
	d.Calculator.Levels = sample.At(7, 0.5)

	u := Use(d, Analyse(d, Options{}))
	want := []Extrapolation{{Factor: study.Depth, Level: 7, Low: 0.5, High: 3}}
	if !slices.Equal(u.Extrapolated, want) || !slices.Equal(u.Overloaded, []study.Component{study.Pz}) {
		t.Errorf("outside: %v; overloaded: %v", u.Extrapolated, u.Overloaded)
	}
}
