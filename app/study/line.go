package study

import "slices"

// Line is a straight line on log-log paper: P = Intercept·level^Slope.
type Line struct {
	Intercept float64 `json:"intercept"`
	Slope     float64 `json:"slope"`
}

// DrawnLine is a line that the student drew by eye for one series.
type DrawnLine struct {
	Component Component `json:"component"`
	Runs      []int     `json:"runs"` // the IDs of the series' runs; any one that remains finds the series
	Line      Line      `json:"line"`
	Fitted    Line      `json:"fitted"` // the least-squares line at the time, which shows if the forces change
}

func (l DrawnLine) isOf(c Component, series *Series) bool {
	inSeries := func(run Run) bool { return slices.Contains(l.Runs, run.ID) }
	return l.Component == c && slices.ContainsFunc(series.Runs, inSeries)
}

// DrawnLine returns the line that the student drew for a series, if there is one.
func (r *Report) DrawnLine(c Component, series *Series) (line DrawnLine, found bool) {
	for _, line := range r.Drawn {
		if line.isOf(c, series) {
			return line, true
		}
	}
	return DrawnLine{}, false
}

// SetLine keeps a line that the student has drawn while least squares gave another.
func (r *Report) SetLine(c Component, series *Series, line, fitted Line) {
	drawn := DrawnLine{Component: c, Line: line, Fitted: fitted}
	for _, run := range series.Runs {
		drawn.Runs = append(drawn.Runs, run.ID)
	}

	r.Drawn = slices.DeleteFunc(r.Drawn, func(old DrawnLine) bool { return old.isOf(c, series) })
	r.Drawn = append(r.Drawn, drawn)
}

// ForgetLines removes the lines that the student drew for a component.
func (r *Report) ForgetLines(c Component) {
	delete(r.Lines, c)
	r.Drawn = slices.DeleteFunc(r.Drawn, func(line DrawnLine) bool { return line.Component == c })
}
