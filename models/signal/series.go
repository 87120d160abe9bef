package signal

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// stretch is a range of places in a series, as Span is of frames.
type stretch struct{ from, to int }

func (r stretch) len() int { return max(0, r.to-r.from) }

func (r stretch) middle() float64 { return float64(r.from+r.to) / 2 }

// head returns the first n places of the stretch, or all of it.
func (r stretch) head(n int) stretch { return stretch{r.from, min(r.to, r.from+n)} }

// tail returns the last n places of the stretch, or all of it.
func (r stretch) tail(n int) stretch { return stretch{max(r.from, r.to-n), r.to} }

// shifted returns the stretch n places later.
func (r stretch) shifted(n int) stretch { return stretch{r.from + n, r.to + n} }

// within returns the values in a stretch, as far as there are any.
func within[T float64 | bin](values []T, r stretch) []T {
	from := min(max(r.from, 0), len(values))
	to := min(max(r.to, from), len(values))
	return values[from:to]
}

// stretchesWhere returns the unbroken stretches of the places below n at which a test holds.
func stretchesWhere(n int, holds func(int) bool) []stretch {
	var found []stretch
	from := 0
	for i := 0; i <= n; i++ {
		if i < n && holds(i) {
			continue
		}
		if i > from {
			found = append(found, stretch{from, i})
		}
		from = i + 1
	}
	return found
}

// mean returns the mean of the values, or 0 if there are none.
func mean(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return floats.Sum(values) / float64(len(values))
}

// deviation returns the root mean square distance of the values from their mean.
func deviation(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return stat.PopStdDev(values, nil)
}

// median returns the median of the values, or 0 if there are none.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}

// spread returns the median distance of the values from a centre.
func spread(values []float64, centre float64) float64 {
	distances := make([]float64, len(values))
	for i, value := range values {
		distances[i] = math.Abs(value - centre)
	}
	return median(distances)
}

// weightedMedian returns the value that has half of the weight on each side.
func weightedMedian(values, weights []float64) float64 {
	remaining := floats.Sum(weights) / 2
	for _, i := range ascending(values) {
		remaining -= weights[i]
		if remaining <= 0 {
			return values[i]
		}
	}
	return 0
}

// ascending returns the places of the values, from the least value to the greatest.
func ascending(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(values[i], values[j]), i-j)
	})
	return order
}

// windowMeans returns the mean of every window of a width, by its first place.
func windowMeans(values []float64, width int) []float64 {
	means := make([]float64, max(0, len(values)-width+1))
	sum := 0.0
	for i, value := range values {
		sum += value
		if first := i - width + 1; first >= 0 {
			means[first] = sum / float64(width)
			sum -= values[first]
		}
	}
	return means
}

// windowVariances returns the variance of every window of a width, by its first place.
func windowVariances(values []float64, width int) []float64 {
	squares := floats.MulTo(make([]float64, len(values)), values, values)
	variances := windowMeans(squares, width)
	for i, centre := range windowMeans(values, width) {
		variances[i] = max(0, variances[i]-centre*centre)
	}
	return variances
}

// movingMean returns the centred mean at every place. At the ends the window
// stays whole, or mains hum would pass for a step.
func movingMean(values []float64, width int) []float64 {
	width = max(1, min(width, len(values)))
	means := windowMeans(values, width)
	centred := make([]float64, len(values))
	for i := range centred {
		first := min(max(i-width/2, 0), len(means)-1)
		centred[i] = means[first]
	}
	return centred
}

// movingMedian returns the median of the values within a reach of every place.
// It keeps steps and ramps, and removes peaks and dips narrower than the reach.
func movingMedian(values []float64, reach int) []float64 {
	medians := make([]float64, len(values))
	var sorted []float64
	for i := -reach; i < len(values); i++ {
		if entering := i + reach; entering < len(values) {
			at, _ := slices.BinarySearch(sorted, values[entering])
			sorted = slices.Insert(sorted, at, values[entering])
		}
		if leaving := i - reach - 1; leaving >= 0 {
			at, _ := slices.BinarySearch(sorted, values[leaving])
			sorted = slices.Delete(sorted, at, at+1)
		}
		if i >= 0 {
			medians[i] = sorted[len(sorted)/2]
		}
	}
	return medians
}

// length returns the Euclidean length of a vector.
func length(vector []float64) float64 { return math.Sqrt(floats.Dot(vector, vector)) }

// difference returns the vector a − b.
func difference(a, b []float64) []float64 { return floats.SubTo(make([]float64, len(a)), a, b) }
