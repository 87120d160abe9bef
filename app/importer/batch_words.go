package importer

import (
	"slices"

	"cutlab/app/i18n"
)

// When returns the entry's start and end in words.
func (e Entry) When() string {
	from := e.Trace.Seconds(e.Event.Whole.From)
	to := e.Trace.Seconds(e.Event.Whole.To)
	return i18n.T("%s–%s s", i18n.Fixed(from, 1), i18n.Fixed(to, 1))
}

// Remark says why an entry is set aside or what is doubtful in it. It is empty for a sound cut.
func (e Entry) Remark() string {
	if e.Why != "" {
		return e.Why.String()
	}
	return e.Cut.Doubts()
}

// WhyNoCuts returns a sentence if no cut is found in a trace, and otherwise nothing.
func (b *Batch) WhyNoCuts(t *Trace) []string { return t.WhyNoCuts(b.search(t)) }

// Summary counts the entries that take no place in the plan, and doubts the places that look wrong.
func (b *Batch) Summary() []string {
	var aside, unplaced int
	for _, e := range b.Entries {
		switch {
		case e.Run != 0, e.Plain:
		case e.Why != "":
			aside++
		default:
			unplaced++
		}
	}

	var sentences []string
	if aside > 0 {
		sentences = append(sentences, i18n.T("Events set aside, which take no place in the plan: %d.", aside))
	}
	if unplaced > 0 {
		sentences = append(sentences, i18n.T("Cuts that found no run, and stay in their recordings: %d.", unplaced))
	}
	return append(sentences, b.unlikeRepeats()...)
}

// repeatsRatio is more than the forces of cuts at one setting differ by, even with a worn tool.
const repeatsRatio = 1.5

// unlikeRepeats returns a sentence on the first run that is given cuts too unlike to be repeats.
func (b *Batch) unlikeRepeats() []string {
	first := map[int]*Entry{} // by run
	for i := range b.Entries {
		entry := &b.Entries[i]
		if entry.Run == 0 || entry.force() == 0 {
			continue
		}
		earlier, seen := first[entry.Run]
		if !seen {
			first[entry.Run] = entry
			continue
		}
		ratio := max(entry.force()/earlier.force(), earlier.force()/entry.force())
		if ratio > repeatsRatio && entry.Cut.Instrument == earlier.Cut.Instrument {
			return []string{i18n.T("%s, %s and %s, %s go to one run, but their forces differ %s times. "+
				"If they were made at different settings, give them different runs.",
				earlier.Trace.Name(), earlier.When(), entry.Trace.Name(), entry.When(), i18n.Digits(ratio, 2))}
		}
	}
	return nil
}

// Warnings tells a command's user how the recordings were taken, and what was left out.
func (b *Batch) Warnings() []string {
	if len(b.Traces) == 0 {
		return nil
	}
	var warnings []string
	for _, t := range b.Traces {
		warnings = slices.Concat(warnings, t.Notes(), b.WhyNoCuts(t))
	}
	for _, e := range b.Entries {
		switch {
		case e.Why != "":
			warnings = append(warnings, i18n.T("%s, %s: set aside: %s.", e.Trace.Name(), e.When(), e.Remark()))
		case e.Run != 0 && e.Remark() != "":
			warnings = append(warnings, i18n.T("%s, %s: the cut is flagged: %s.", e.Trace.Name(), e.When(), e.Remark()))
		}
	}
	return slices.Concat(warnings, b.Summary(), b.ChannelMap.Warnings(b.Traces...))
}
