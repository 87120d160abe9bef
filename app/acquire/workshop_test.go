package acquire

import (
	"fmt"
	"math"
	"os"
	"testing"

	"cutlab/app/analysis"
	"cutlab/app/study"
	"cutlab/device/lathe"
)

// slowRate is the lathe's cheaper rate, in Hz.
const slowRate = 480

func TestOneStartSurvivesTheWorkshop(t *testing.T) {
	t.Parallel()
	seeds := uint64(20)
	if os.Getenv("CUTLAB_ALL_SEEDS") == "" {
		seeds = 3
		t.Run("seeds 4 to 20", func(t *testing.T) { t.Skip("each takes some seconds: set CUTLAB_ALL_SEEDS") })
	}
	for seed := uint64(1); seed <= seeds; seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			choice := Preferred(lathe.Address)
			choice.Seed = seed
			choice.Rate = slowRate
			choice.DropLinks = true
			l := newLab(t, choice)
			recording, err := l.rig.Record(Session{Study: l.study, Guide: l.guide})
			ok(t, err)
			ok(t, l.rig.Wait(t.Context()))

			d := l.study.Data()
			outages := len(recording.Extent().Gaps)
			if d.Plan.Cuts() != 48 || outages == 0 || len(d.Aside) == 0 {
				t.Errorf("%d cuts, %d outages, %d events set aside", d.Plan.Cuts(), outages, len(d.Aside))
			}
			worstCut, flagged := checkCuts(t, d, seed)
			worstC, worstExponent := checkLaws(t, d, seed)
			t.Logf("%d outages, %d events set aside, %d cuts flagged; at worst a cut is off by %.1f %%, "+
				"C by %.1f %% and an exponent by %.3f",
				outages, len(d.Aside), flagged, 100*worstCut, 100*worstC, worstExponent)
		})
	}
}

// checkCuts compares each cut's Pz with the hidden law at its run's settings.
func checkCuts(t *testing.T, d *study.Data, seed uint64) (worst float64, flagged int) {
	const allowed = 0.05 // the metal itself scatters by up to 4 %
	forces := d.Forces()
	for at, run := range d.Plan.Runs() {
		c := Conditions(d.Setup, run.Levels)
		law := lathe.Truth(seed, c)[0]
		want := law.C * math.Pow(c.Depth, law.Exponents[0]) * math.Pow(c.Feed, law.Exponents[1])
		for _, cut := range run.Cuts {
			miss := math.Abs(forces[cut.ID][study.Pz]/want - 1)
			worst = max(worst, miss)
			flagged += min(1, len(cut.Flags))
			if miss > allowed {
				t.Errorf("run %d has %.0f N for %.0f N, flagged %q, at %.1f s", at.Number,
					forces[cut.ID][study.Pz], want, cut.Flags, float64(cut.Window.Whole.From)/slowRate)
			}
		}
	}
	return worst, flagged
}

// checkLaws compares the laws found with the hidden ones.
func checkLaws(t *testing.T, d *study.Data, seed uint64) (worstC, worstExponent float64) {
	result := analysis.Analyse(d, analysis.Options{})
	for i, want := range lathe.Truth(seed, Conditions(d.Setup, result.Base)) {
		fit := result.Law(study.Components[i])
		if fit == nil {
			t.Fatalf("%s has no law", study.Components[i])
		}
		worstC = max(worstC, math.Abs(fit.Law.C/want.C-1))
		for k, exponent := range want.Exponents {
			worstExponent = max(worstExponent, math.Abs(fit.Law.Exponents[k]-exponent))
		}
	}
	if worstC > 0.06 || worstExponent > 0.03 {
		t.Errorf("a law's C is off by %.1f %%, or an exponent by %.3f", 100*worstC, worstExponent)
	}
	return worstC, worstExponent
}

func TestAWeightLeftOnIsNotACut(t *testing.T) {
	l := newLatheLab(t)
	ok(t, l.rig.Simulator().Load(0, 2000))
	l.pass(2)
	l.record()
	ok(t, l.rig.Unload())
	l.pass(5)
	cut := l.cut(0.5)
	if cuts := l.study.Data().Plan.Cuts(); cuts != 1 || len(cut.Flags) > 0 || l.rig.Status().Cutting {
		t.Errorf("%d cuts, the last flagged %q", cuts, cut.Flags)
	}
}

// With one cut to a run, the touch-offs before the first cut move the screen on.
func TestTheFirstTouchOffsShiftNoCut(t *testing.T) {
	t.Parallel()
	for seed := uint64(1); seed <= 6; seed++ {
		choice := Preferred(lathe.Address)
		choice.Seed = seed
		choice.Rate = slowRate
		l := newLab(t, choice)
		ok(t, l.study.Edit(func(d *study.Data) error {
			d.Plan.Series = d.Plan.Series[:1]
			d.Plan.Series[0].Repeats = 1
			return nil
		}))
		_, err := l.rig.Record(Session{Study: l.study, Guide: l.guide})
		ok(t, err)
		ok(t, l.rig.Wait(t.Context()))
		checkCuts(t, l.study.Data(), seed)
	}
}
