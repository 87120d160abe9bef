package lathe_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"cutlab/device"
	"cutlab/device/lathe"
)

const (
	shopRate = 480
	// newtonsPerMillivolt is the dynamometer's nominal figure for Pz.
	newtonsPerMillivolt = 1 / 1.41e-3
)

// shop is an open workshop, whose Pz is read at its lower rate.
type shop struct {
	*testing.T
	device.Source
	device.Simulator
	device.Machinist
}

func openShop(t *testing.T, seed uint64, dropLinks bool) *shop {
	t.Helper()
	config := device.Config{Seed: seed, Rate: shopRate, Inputs: []device.Input{{}}}
	source, err := lathe.WorkshopDriver(dropLinks).Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	simulator := source.Info().Simulator
	return &shop{T: t, Source: source, Simulator: simulator, Machinist: simulator.(device.Machinist)}
}

// block returns the next block in newtons, with no zero removed.
func (s *shop) block() (forces []float64) {
	s.Helper()
	block, err := s.Read(s.Context())
	if err != nil {
		s.Fatal(err)
	}
	channel := s.Info().Channels[0]
	for _, code := range block.Codes {
		forces = append(forces, (float64(code)*channel.Scale+channel.Offset)*newtonsPerMillivolt)
	}
	return forces
}

// idle returns the mean and the deviation of the next second.
func (s *shop) idle() (zero, noise float64) {
	var forces []float64
	for len(forces) < shopRate {
		forces = append(forces, s.block()...)
	}
	return stat.MeanStdDev(forces, nil)
}

// finish returns the signal of the work whose start returned an error, or nil.
func (s *shop) finish(err error) (forces []float64) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
	for s.Busy() {
		forces = append(forces, s.block()...)
	}
	return forces
}

func TestWorkshopRepeatsWithItsSeed(t *testing.T) {
	signal := func(seed uint64) []float64 {
		s := openShop(t, seed, false)
		return s.finish(s.Cut(usual))
	}
	first := signal(1)
	if !slices.Equal(first, signal(1)) || slices.Equal(first, signal(2)) {
		t.Error("one seed must give one afternoon, and another seed another")
	}
}

func TestRunningMachineShakesWithNoLevel(t *testing.T) {
	for seed := range uint64(4) {
		s := openShop(t, seed, false)
		zero, still := s.idle()
		s.finish(s.SetUp(usual))
		level, shaking := s.idle()
		if math.Abs(level-zero) > 1.5 || shaking < 1.1*still {
			t.Errorf("seed %d: the level moved by %.2f N, and the noise went from %.2f to %.2f N",
				seed, level-zero, still, shaking)
		}
		if len(s.finish(s.SetUp(usual))) > 0 {
			t.Error("a machine that is set up was set up again")
		}
	}
}

func TestToolChangeLoadsTheToolAndMovesTheZero(t *testing.T) {
	t.Parallel()
	s := openShop(t, 1, false)
	tool := usual
	s.finish(s.SetUp(tool))

	var steps []float64
	for range 5 {
		before, _ := s.idle()
		tool.Rake += 5
		forces := s.finish(s.SetUp(tool))
		after, _ := s.idle()
		steps = append(steps, math.Abs(after-before))

		if span := slices.Max(forces) - slices.Min(forces); span < 50 || len(forces) < 10*shopRate {
			t.Errorf("a tool change of %d frames spans %.0f N", len(forces), span)
		}
	}
	if largest := slices.Max(steps); largest < 5 || largest > 90 {
		t.Errorf("the zero stepped by %.1f N", steps)
	}
}

// TestWorkshopCutsFollowTheHiddenLaw takes each cut's force as the median of its
// loaded part, which needs no detector.
func TestWorkshopCutsFollowTheHiddenLaw(t *testing.T) {
	t.Parallel()
	const cuts = 30
	want := lathe.Truth(3, usual)[0].At([]float64{usual.Depth, usual.Feed})
	s := openShop(t, 3, false)
	s.finish(s.SetUp(usual))

	var medians, peaks, lengths []float64
	for range cuts {
		zero, _ := s.idle()
		loaded := slices.DeleteFunc(s.finish(s.Cut(usual)), func(f float64) bool { return f-zero < 0.8*want })
		slices.Sort(loaded)
		medians = append(medians, (loaded[len(loaded)/2]-zero)/want)
		peaks = append(peaks, (loaded[len(loaded)-1]-zero)/want)
		lengths = append(lengths, float64(len(loaded))/shopRate)
	}

	if slices.Min(medians) < 0.95 || slices.Max(medians) > 1.05 || math.Abs(stat.Mean(medians, nil)-1) > 0.01 {
		t.Errorf("the cuts give %.3f of the hidden force", medians)
	}
	if slices.Max(peaks) < 1.25 || slices.Max(lengths)-slices.Min(lengths) < 0.5 {
		t.Errorf("the cuts are all alike: peaks %.2f, lengths %.1f s", peaks, lengths)
	}
}

func TestDroppedLinksLoseSamplesWhileTheLatheWorksOn(t *testing.T) {
	t.Parallel()
	s := openShop(t, 2, true)
	twin := openShop(t, 2, false)
	s.finish(s.SetUp(usual))
	setUp := twin.finish(twin.SetUp(usual))

	// The twin loses nothing, so its codes tell whether each block has the right number.
	var codes []int32
	twinCode := func(frame int64) int32 {
		for int64(len(setUp)+len(codes)) <= frame {
			block, _ := twin.Read(t.Context())
			codes = append(codes, block.Codes...)
		}
		return codes[frame-int64(len(setUp))]
	}

	var gaps, breaks int
	var base int64
	end := int64(len(setUp))
	for gaps <= breaks || breaks == 0 {
		block, err := s.Read(t.Context())
		if errors.Is(err, device.Disconnected) {
			breaks++
			base = end
			s.Source, err = s.Source.(device.Reopener).Reopen(t.Context())
		}
		if err != nil || end > 1000*shopRate {
			t.Fatalf("%d gaps and %d breaks in %d frames: %v", gaps, breaks, end, err)
		}
		if len(block.Codes) == 0 {
			continue
		}
		if base+block.First > end {
			gaps++
		}
		end = base + block.First + int64(len(block.Codes))
		if block.Codes[0] != twinCode(base+block.First) {
			t.Fatalf("frame %d is not the lathe's", base+block.First)
		}
	}
}
