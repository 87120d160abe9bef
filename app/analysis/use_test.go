package analysis

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"cutlab/app/study"
)

// exact returns the template plan with Pz = 2000·t·S·(1 − γ/100), times wear for each cut in turn.
func exact(t *testing.T, wear func(cut int) float64) *study.Data {
	d, n := study.New(), 0
	for _, run := range d.Plan.Runs() {
		for range 3 {
			l := run.Levels
			n++
			cut := study.Cut{Made: time.Unix(int64(n*17%48), 0), Values: study.Values{study.Pz: 2000 * l[study.Depth] * l[study.Feed] * (1 - l[study.Rake]/100) * wear(n*17%48)}}
			if _, err := d.Plan.AddCut(run.ID, cut); err != nil {
				t.Fatal(err)
			}
		}
	}
	return &d
}

func TestUse(t *testing.T) {
	d := exact(t, func(int) float64 { return 1 })
	d.Calculator = study.Calculator{Levels: study.Levels{study.Depth: 2, study.Feed: 0.25, study.Rake: 15, study.Speed: 120}, Diameter: new(100.0), Rating: new(2.0)}
	u := Use(d, Analyse(d, Options{}))
	if got, want := fmt.Sprintf("%.1f %.1f %.2f %.2f %.0f", u.Forces[study.Pz], u.Torque, u.Power, u.Available, u.AllowedByPower), "850.0 42.5 1.70 1.60 800"; got != want || len(u.Warnings) != 1 {
		t.Errorf("got %s with %q, want %s", got, u.Warnings, want)
	}
}

func TestHints(t *testing.T) {
	for want, wear := range map[string]func(int) float64{
		"wearing":        func(cut int) float64 { return 1 + float64(cut)/400 },
		"Run 1, cut 1 i": func(cut int) float64 { return map[bool]float64{true: 1.3, false: 1 + 0.02*float64(cut%3)}[cut == 17] },
	} {
		d := exact(t, wear)
		fit := Analyse(d, Options{}).Fit(study.Pz)
		if hints := fit.Hints(); len(hints) != 1 || !strings.Contains(hints[0], want) || fit.Cuts() != 33 {
			t.Errorf("got %q, want %q", hints, want)
		}
	}
}
