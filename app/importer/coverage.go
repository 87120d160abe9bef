package importer

import (
	"cmp"
	"slices"

	"cutlab/models/signal"
)

// detect finds a trace's events. The detector looks only where every channel has
// samples, so where some have none for long, the others are searched by themselves.
func (t *Trace) detect(options signal.Options) []signal.Event {
	groups := t.coverageGroups(options.Ignore)
	if len(groups) < 2 {
		return t.bins.Events(options)
	}

	var events []signal.Event
	fullest := t.Totals[groups[0][0]].N
	together := 2*t.Totals[groups[len(groups)-1][0]].N > fullest
	if together {
		events = t.bins.Events(options)
	}
	for i, group := range groups {
		alone := signal.Options{Steps: options.Steps}
		for c := range t.Channels {
			if !slices.Contains(group, c) {
				alone.Ignore = append(alone.Ignore, c)
			}
		}
		for _, event := range t.bins.Events(alone) {
			unseen := i == 0 && !together || lacksChannel(event, groups)
			overlaps := slices.ContainsFunc(events, func(e signal.Event) bool {
				return e.Whole.From < event.Whole.To && event.Whole.From < e.Whole.To
			})
			if unseen && !overlaps {
				events = append(events, event)
			}
		}
	}
	slices.SortFunc(events, func(a, b signal.Event) int { return cmp.Compare(a.Whole.From, b.Whole.From) })
	return events
}

// coverageGroups sorts the channels that are searched by where they have samples, the fullest first.
func (t *Trace) coverageGroups(ignore []int) (groups [][]int) {
	slack := int64(t.Rate) // a second, in which no cut with its zero fits
	near := func(a, b int64) bool { return max(a-b, b-a) <= slack }
	for c, total := range t.Totals {
		if total.N == 0 || slices.Contains(ignore, c) {
			continue
		}
		at := slices.IndexFunc(groups, func(g []int) bool {
			return near(t.Totals[g[0]].N, total.N) && near(t.begins[g[0]], t.begins[c])
		})
		if at < 0 {
			groups = append(groups, []int{c})
		} else {
			groups[at] = append(groups[at], c)
		}
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return cmp.Compare(t.Totals[b[0]].N, t.Totals[a[0]].N) })
	return groups
}

// lacksChannel reports whether some channel has no samples in an event.
func lacksChannel(event signal.Event, groups [][]int) bool {
	return slices.ContainsFunc(groups, func(g []int) bool { return event.Readings[g[0]].N == 0 })
}
