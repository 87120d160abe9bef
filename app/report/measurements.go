package report

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// mostSeriesOfAFactor is how many series may vary one factor and still get a
// table each. A factorial table falls into many more, of two or three runs.
const mostSeriesOfAFactor = 2

// numberedSeries is a series with its number and its runs' numbers in the plan.
type numberedSeries struct {
	*study.Series
	number     int
	runNumbers []int
}

// numberSeries returns the plan's series, planned experiments apart.
func numberSeries(plan *study.Plan) (all []numberedSeries) {
	lastRun := 0
	for i := range plan.Series {
		series := numberedSeries{Series: &plan.Series[i], number: i + 1}
		for range series.Runs {
			lastRun++
			series.runNumbers = append(series.runNumbers, lastRun)
		}
		if series.Experiment == nil {
			all = append(all, series)
		}
	}
	return all
}

// reportedSeries returns the series that get a table each. If there are too many
// of one factor, it joins all the runs into one series.
func reportedSeries(plan *study.Plan) []numberedSeries {
	all := numberSeries(plan)
	if !hasTooManySeries(all) {
		return all
	}

	joined := numberedSeries{Series: &study.Series{}, number: 1}
	for at, run := range plan.LawRuns() {
		joined.Runs = append(joined.Runs, *run)
		joined.runNumbers = append(joined.runNumbers, at.Number)
	}
	return []numberedSeries{joined}
}

func hasTooManySeries(all []numberedSeries) bool {
	count := map[study.Factor]int{}
	for _, series := range all {
		count[series.Factor]++
		if count[series.Factor] > mostSeriesOfAFactor {
			return true
		}
	}
	return false
}

func (s numberedSeries) heading() document.Heading {
	return subheading(i18n.T("Series %d: %s", s.number, s.Title()))
}

// hasGraph reports whether the series gives a line. One run of another tool
// does, together with the base tool's.
func (s numberedSeries) hasGraph() bool {
	return s.Factor != "" && (len(s.Runs) >= 2 || s.Factor.Angle())
}

// withoutTorque returns the fits of the forces, or torque's if there is no other.
// Torque has a unit of its own, so it shares no graph with them.
func withoutTorque(fits []*analysis.Fit) []*analysis.Fit {
	if len(fits) == 1 {
		return fits
	}
	return slices.DeleteFunc(slices.Clone(fits), func(f *analysis.Fit) bool { return f.Component == study.M })
}

// measurements returns the section with each series' table and graph.
func measurements(d *study.Data, result *analysis.Result) (blocks []document.Block) {
	if d.Plan.Empty() {
		blocks = append(blocks, paragraph(i18n.T("No cuts have been made yet.")))
	}

	tally := d.Tally()
	factorsLeft := d.Plan.Used()
	for _, series := range reportedSeries(&d.Plan) {
		table := seriesTable(d, series, result)
		if len(table.Rows) == 0 {
			continue
		}

		blocks = append(blocks, series.heading(), table)
		blocks = append(blocks, smallPrint(seriesNotes(series, tally, result))...)
		if !series.hasGraph() || len(result.Fits) == 0 {
			continue
		}

		blocks = append(blocks, seriesGraphs(result.Fits, series.Series)...)
		blocks = append(blocks, corrections(result.Fits, series.Factor)...)
		factorsLeft = slices.DeleteFunc(factorsLeft, func(f study.Factor) bool { return f == series.Factor })
	}
	return slices.Concat(blocks, otherFactors(result, factorsLeft), smallPrint(asideNotes(d.Aside)))
}

// seriesGraphs returns one linear graph of all the forces against an angle. Any other
// factor gets a sheet of log paper for each force, so that their constructions do not overlap.
func seriesGraphs(fits []*analysis.Fit, series *study.Series) []document.Block {
	together := figure.BySeries(withoutTorque(fits), series)
	caption := together.Title
	together.Title = ""
	if series.Factor.Angle() {
		return []document.Block{figureRow(seriesHeight, caption, together)}
	}

	var rows []document.Block
	for pair := range slices.Chunk(fits, 2) {
		row := figureRow(seriesHeight, figure.BySeries(pair, series).Title)
		for _, fit := range pair {
			graph := figure.BySeries([]*analysis.Fit{fit}, series)
			graph.Title = ""
			row.Items = append(row.Items, graph)
		}
		rows = append(rows, row)
	}
	return rows
}

// otherFactors returns the graphs and corrections of factors that no series varies alone.
func otherFactors(result *analysis.Result, factors []study.Factor) (blocks []document.Block) {
	for _, factor := range factors {
		var graphs []figure.Figure
		for _, fit := range result.Fits {
			if graph, ok := figure.ByFactor(fit, factor); ok {
				graphs = append(graphs, graph)
			}
		}

		caption := i18n.T("Effect of %s, from all the runs", factor.Symbol())
		blocks = append(blocks, figurePairs(seriesHeight, caption, graphs)...)
		blocks = append(blocks, corrections(result.Fits, factor)...)
	}
	return blocks
}
