package report

import (
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// smallPrint sets notes as one paragraph, or as none if there are none.
func smallPrint(notes []string) []document.Block {
	if len(notes) == 0 {
		return nil
	}
	return []document.Block{document.Paragraph{Text: strings.Join(notes, " "), Tone: document.Aside}}
}

// seriesNotes names a series' cuts that are excluded, left out or flagged.
func seriesNotes(series numberedSeries, tally study.Tally, result *analysis.Result) (notes []string) {
	for r, run := range series.Runs {
		number := series.runNumbers[r]
		for i, cut := range run.Cuts {
			switch {
			case tally.Standing(cut) == study.Excluded && cut.Origin == study.Simulated:
				notes = append(notes,
					i18n.T("Run %d, cut %d (in brackets) is simulated, and excluded: %s.", number, i+1, cut.Reason))
			case tally.Standing(cut) == study.Excluded:
				notes = append(notes, i18n.T("Run %d, cut %d (in brackets) is excluded: %s.", number, i+1, cut.Reason))
			case tally.Counts(cut) && len(cut.Flags) > 0:
				notes = append(notes, wording.Flagged(analysis.FlaggedCut{Run: number, Place: i + 1, Cut: cut}))
			}
		}
	}

	var leftOut []analysis.LeftOutForce
	for _, force := range result.LeftOut {
		if slices.Contains(series.runNumbers, force.Run) {
			leftOut = append(leftOut, force)
		}
	}
	return append(notes, wording.LeftOut(leftOut)...)
}

// experimentNotes names the flagged cuts of the planned experiments.
func experimentNotes(d *study.Data, result *analysis.Result) (notes []string) {
	for _, flagged := range result.Flagged {
		at, _, _ := d.Plan.Cut(flagged.Cut.ID)
		if at.Series.Experiment != nil {
			notes = append(notes, wording.Flagged(flagged))
		}
	}
	return notes
}

// asideNotes counts the events that were seen in the recordings and not taken for cuts, by reason.
func asideNotes(events []study.Aside) []string {
	if len(events) == 0 {
		return nil
	}

	var reasons []study.Reason // in order of first appearance
	count := map[study.Reason]int{}
	for _, event := range events {
		if count[event.Why] == 0 {
			reasons = append(reasons, event.Why)
		}
		count[event.Why]++
	}

	var parts []string
	for _, reason := range reasons {
		parts = append(parts, reason.String()+" – "+strconv.Itoa(count[reason]))
	}
	return []string{i18n.T("Events set aside, which are in no run: %s.", strings.Join(parts, "; "))}
}
