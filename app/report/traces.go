package report

import (
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/trace"
)

// traces returns the appendix with the trace of each cut that was recorded.
func traces(source Source) []document.Block {
	if source.Study == nil {
		return nil
	}

	var graphs []figure.Figure
	for at, run := range source.Data.Plan.Runs() {
		for i, cut := range run.Cuts {
			if cut.Window == nil {
				continue
			}
			recording := source.Study.Recording(cut.Window.Recording)
			if recording == nil {
				continue
			}

			view := trace.NewView(source.Data, recording, false)
			graph, err := figure.CutTrace(view, cut.Window.Cut)
			graph.Title = i18n.T("Run %d, cut %d", at.Number, i+1)
			switch {
			case err != nil:
				graph.Title += ": " + err.Error()
			case cut.Excluded:
				graph.Title += ", " + i18n.T("excluded")
			}
			graphs = append(graphs, graph)
		}
	}
	return figurePairs(traceHeight, "", graphs)
}
