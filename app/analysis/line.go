package analysis

import (
	"math"
	"slices"

	"cutlab/app/study"
	"cutlab/models/force"
)

const (
	// leastLineShift is how far, as a share of the force, the least-squares line
	// must have moved for the forces to count as changed. Less does not show in a printed law.
	leastLineShift = 1e-4
	// widestMissByEye is how far from least squares an eye puts a line. It judges
	// the lines of format 1, which does not say what they were drawn for.
	widestMissByEye = 0.1
)

// Line is a series' least-squares line on log-log paper.
type Line struct {
	force.Line
	Series    *study.Series
	Low, High float64     // the levels at its ends
	Hand      *force.Line // the student's own, which the graphical method then uses
	Stale     bool        // Hand was drawn for other forces than the series has now

	points force.Series
}

// Drawn returns the line that the graphical method uses.
func (l Line) Drawn() force.Line {
	if l.Hand != nil {
		return *l.Hand
	}
	return l.Line
}

// distance returns the greater |ln| of another line's height over this one's, at the two ends.
func (l Line) distance(other study.Line) float64 {
	at := func(level float64) float64 {
		return math.Abs(math.Log(other.Intercept/l.Intercept) + (other.Slope-l.Slope)*math.Log(level))
	}
	return max(at(l.Low), at(l.High))
}

// splitBySeries cuts runs, which are in the plan's order, into those of each series.
func splitBySeries(runs []Run) (groups [][]Run) {
	for i, run := range runs {
		if i == 0 || run.Series != runs[i-1].Series {
			groups = append(groups, nil)
		}
		last := len(groups) - 1
		groups[last] = append(groups[last], run)
	}
	return groups
}

// fitLines fits a line to each series in which one factor of the law changes.
func (f *Fit) fitLines(report *study.Report) {
	for _, runs := range splitBySeries(f.Used) {
		series := runs[0].Series
		points := force.Series{
			Factor: slices.Index(f.Factors, series.Factor),
			Runs:   modelRuns(runs, f.Factors),
		}
		fitted, err := points.Line()
		if err != nil || len(varyingFactors(runs)) != 1 {
			continue
		}

		line := Line{Line: fitted, Series: series, Low: math.Inf(1), points: points}
		for _, run := range runs {
			line.Low = min(line.Low, run.Levels[series.Factor])
			line.High = max(line.High, run.Levels[series.Factor])
		}
		f.findHandLine(&line, report)
		f.Lines = append(f.Lines, line)
	}
}

// findHandLine gives the next of the fit's lines the student's own, if there is one.
func (f *Fit) findHandLine(line *Line, report *study.Report) {
	if drawn, found := report.DrawnLine(f.Component, line.Series); found {
		line.Hand = new(force.Line(drawn.Line))
		line.Stale = line.distance(drawn.Fitted) > leastLineShift
		return
	}

	factor := line.Series.Factor
	ofFactor, found := report.Lines[f.Component][factor]
	taken := slices.ContainsFunc(f.Lines, func(l Line) bool { return l.Series.Factor == factor })
	if found && !taken {
		line.Hand = new(force.Line(ofFactor))
		line.Stale = line.distance(ofFactor) > widestMissByEye
	}
}
