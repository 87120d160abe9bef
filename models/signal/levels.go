package signal

import (
	"cmp"
	"math"
	"slices"
)

// Which of an excursion's plateaus are levels of the cut.

// withoutDwells removes the plateaus in which the tool only leans on the work
// after a cut: far lower than the cut, or far quieter.
func (p *profile) withoutDwells(e excursion, plateaus []plateau, steps bool) []plateau {
	const (
		dwellShare = 0.3 // of the cut's level
		quieter    = 5.0 // times, as a share of the level too
	)
	var kept []plateau
	for _, next := range plateaus {
		if len(kept) > 0 {
			cut := heaviest(kept)
			cutNoise := p.noiseOver(cut.shifted(e.from))
			noise := p.noiseOver(next.shifted(e.from))
			isLow := next.level < dwellShare*cut.level
			if steps { // steps may go down a long way, but not at once
				isLow = next.level < dwellShare*kept[len(kept)-1].level
			}
			isQuiet := noise*quieter < cutNoise*min(1, next.level/cut.level) && cut.len() > p.bins.in(1)
			if isLow || isQuiet {
				continue
			}
		}
		kept = append(kept, next)
	}
	return kept
}

// workingLevels returns the heaviest plateau and those long and high enough to stand beside it.
func (p *profile) workingLevels(plateaus []plateau, steps bool) []plateau {
	const (
		levelShare  = 0.15 // of the heaviest one's level
		lengthShare = 0.1  // of its length
	)
	if len(plateaus) == 0 {
		return nil
	}
	main := heaviest(plateaus)
	return slices.DeleteFunc(slices.Clone(plateaus), func(other plateau) bool {
		isShort := other.len() < p.bins.in(peakSeconds) || float64(other.len()) < lengthShare*float64(main.len())
		isLow := !steps && other.level < levelShare*main.level
		return other != main && (isShort || isLow)
	})
}

// hasLightLead reports whether a lighter load stood on the tool before the
// heaviest plateau. It may be a coolant jet or a hand, and so no part of the cut's force.
func (p *profile) hasLightLead(plateaus []plateau) bool {
	const lightShare = 0.5
	if len(plateaus) == 0 {
		return false
	}
	main := heaviest(plateaus)
	return slices.ContainsFunc(plateaus, func(other plateau) bool {
		return other.from < main.from && other.level < lightShare*main.level && other.len() >= p.bins.in(shortestLead)
	})
}

// joinAcrossDips joins the plateaus of one level that only a dip or a peak parts.
func (s shape) joinAcrossDips(plateaus []plateau, longest int) []plateau {
	var joined []plateau
	for _, next := range plateaus {
		at := slices.IndexFunc(joined, func(earlier plateau) bool {
			return next.from-earlier.to <= longest && math.Abs(next.level/earlier.level-1) < s.band
		})
		if at < 0 {
			joined = append(joined, next)
			continue
		}
		joined = joined[:at+1]
		joined[at].to = next.to
		if next.steady.len() > joined[at].steady.len() {
			joined[at].steady = next.steady
		}
	}
	return joined
}

// isSteady reports whether the plateaus take up a fair part of the time under load.
func (s shape) isSteady(plateaus []plateau) bool {
	const steadyShare = 0.35
	if len(plateaus) == 0 || s.pulsing {
		return false
	}
	level := 0
	for _, one := range plateaus {
		level += one.len()
	}
	return float64(level) >= steadyShare*float64(s.above(s.typical/2).len())
}

// hasSeveral reports whether any plateau lies outside the band of the heaviest.
func (s shape) hasSeveral(levels []plateau) bool {
	main := heaviest(levels)
	return slices.ContainsFunc(levels, func(other plateau) bool {
		return math.Abs(other.level/main.level-1) > s.band
	})
}

// heaviest returns the plateau with the most force times time.
func heaviest(plateaus []plateau) plateau {
	return slices.MaxFunc(plateaus, func(a, b plateau) int {
		return cmp.Compare(a.level*float64(a.len()), b.level*float64(b.len()))
	})
}

func lowestOf(plateaus []plateau) float64 {
	return slices.MinFunc(plateaus, func(a, b plateau) int { return cmp.Compare(a.level, b.level) }).level
}

// divide shares a stretch out among its plateaus, half way between each two.
func divide(whole stretch, plateaus []plateau) []stretch {
	parts := make([]stretch, len(plateaus))
	for i := range plateaus {
		parts[i] = whole
		if i > 0 {
			border := (plateaus[i-1].to + plateaus[i].from) / 2
			parts[i-1].to = border
			parts[i].from = border
		}
	}
	return parts
}
