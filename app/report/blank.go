package report

import (
	"strconv"

	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

const (
	blankSectionLines = 12 // for the laws or the conclusions, by hand
	mostBlankCuts     = 5  // of each force; more columns are too narrow to write in
)

// The forces that blank log paper must hold, in N. With its margins it is ruled
// from 50 to 5000, which covers the lab's cuts in steel.
const (
	leastPaperForce    = 54
	greatestPaperForce = 4700
)

// blankMeasurements returns a table and log paper for each series, to fill in by hand.
func blankMeasurements(d *study.Data) (blocks []document.Block) {
	for _, series := range numberSeries(&d.Plan) {
		blocks = append(blocks, series.heading(), blankTable(series, d.Operation()))
		if series.Factor != "" && !series.Factor.Angle() {
			blocks = append(blocks, figureRow(logPaperHeight, "", logPaper(series.Series)))
		}
	}
	return blocks
}

func blankTable(series numberedSeries, operation study.Operation) document.Table {
	table := document.Table{Form: true, Caption: effectOf(series.Factor), Head: []string{i18n.T("Run")}}
	if fixed := series.Fixed(); len(fixed) > 0 {
		table.Caption += " (" + fixed.String() + ")"
	}

	factors := study.Varying(series.Runs)
	for _, factor := range factors {
		table.Head = append(table.Head, factor.Label())
	}
	components := study.Turning.Components()
	if operation == study.Drilling {
		components = []study.Component{study.Px, study.M}
	}
	for _, component := range components {
		for cut := range min(series.Repeats, mostBlankCuts) {
			table.Head = append(table.Head, component.Symbol()+" "+strconv.Itoa(cut+1)+", "+component.Unit())
		}
		table.Head = append(table.Head, i18n.T("mean")+", "+component.Unit())
	}

	for i, run := range series.Runs {
		row := make([]string, len(table.Head))
		row[0] = strconv.Itoa(series.runNumbers[i])
		for j, factor := range factors {
			row[1+j] = levelCell(run.Levels, factor)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// logPaper returns an empty graph whose axes hold a series' levels and the usual forces.
func logPaper(series *study.Series) figure.Graph {
	extent := figure.Layer{Mark: figure.Labels} // points with no label widen the axes and show nothing
	for _, run := range series.Runs {
		level := run.Levels[series.Factor]
		extent.Points = append(extent.Points,
			figure.Point{X: level, Y: leastPaperForce},
			figure.Point{X: level, Y: greatestPaperForce})
	}
	extent.Points = append(extent.Points, figure.Point{X: 1, Y: leastPaperForce}) // where C′ and C″ are read
	return figure.Graph{
		Equal:  true,
		X:      figure.Axis{Label: series.Factor.Label(), Log: true},
		Y:      figure.Axis{Label: "P, " + study.Pz.Unit(), Log: true},
		Layers: []figure.Layer{extent},
	}
}
