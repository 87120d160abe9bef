package tracestab

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/app/wording"
	"cutlab/models/signal"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// showSpectrum opens a dialog with the spectrum of a span, one lane at a time.
func showSpectrum(s *session.Session, view trace.View, span signal.Span) {
	ctx, cancel := context.WithCancel(context.Background())
	graph := dialogs.NewGraph(s)
	table := widgets.NewBlocks()
	problem := widgets.NewBanner()
	wanted := 0
	showLane := func(index int) {
		wanted = index
		setup := s.Data().Setup
		lane := view.Lanes[index]
		var g figure.Graph
		var peaks []analysis.Peak
		var err error
		compute := func() { g, peaks, err = spectrumGraph(ctx, view, index, span, setup) }

		table.Set()
		problem.ShowMessage(widgets.Info, i18n.T("Computing the spectrum of %s…", lane.Symbol()))
		s.Meanwhile(compute, func() {
			if index != wanted {
				return
			}
			if err != nil {
				problem.ShowError(wording.SpectrumError(err))
				return
			}
			graph.Set(g)
			table.Set(peakTable(lane, peaks))
			problem.Hide()
			if setup.RPM == nil {
				problem.ShowMessage(widgets.Info,
					i18n.T("Enter the spindle speed, and a cutter's teeth, in the set-up to have their peaks named."))
			}
		})
	}
	showLane(0)

	var names []string
	for _, lane := range view.Lanes {
		names = append(names, i18n.Excerpt(lane.Name))
	}
	lanes := widgets.NewChoice(names, 0, showLane)
	side := widgets.FixedWidth(300, container.NewVBox(lanes.Select, table, problem))
	content := container.NewGridWrap(fyne.NewSize(1080, 460), container.NewBorder(nil, nil, nil, side, graph))
	s.Dialog(i18n.T("Spectrum"), content, i18n.T("Close")).SetOnClosed(cancel)
}

func spectrumGraph(
	ctx context.Context, view trace.View, lane int, span signal.Span, setup study.Setup,
) (figure.Graph, []analysis.Peak, error) {
	spectrum, peaks, err := analysis.SpectrumOf(ctx, view, lane, span, setup)
	if err != nil {
		return figure.Graph{}, nil, err
	}
	g := figure.Spectrum(view.Lanes[lane], spectrum, peaks)
	g.Simulated = view.Recording.Info().Origin == study.Simulated
	return g, peaks, nil
}

func peakTable(lane trace.Lane, peaks []analysis.Peak) document.Table {
	table := document.Table{Head: []string{i18n.T("Likely cause"), i18n.T("Hz"), study.UnitName(lane.Unit)}, Words: 1}
	for _, peak := range peaks {
		row := []string{wording.PeakName(peak), i18n.Fixed(peak.Frequency, 1), i18n.Digits(peak.Amplitude, 3)}
		table.Rows = append(table.Rows, row)
	}
	return table
}
