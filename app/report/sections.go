package report

import (
	"slices"
	"strconv"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/trace"
)

// Section is a part of the report that the user can turn on or off. Its value is stored in studies.
type Section string

// The sections that are off until asked for.
const (
	CoverSection Section = "cover"
	UseSection   Section = "use"
	TraceSection Section = "traces"
)

// MeasurementSection is the series of cuts. A study of models alone goes without it.
const MeasurementSection Section = "measurements"

// Entry is a section that a study's report can have.
type Entry struct {
	Section
	Title string
	On    bool

	calculator *calc.Calculator
}

// Sections lists a study's sections in order. A study with models and no series
// of cuts leaves out the sections on forces, unless the user asks for them.
func Sections(d *study.Data) []Entry {
	var models []Entry
	for _, c := range calc.All(d) {
		models = append(models, Entry{ModelSection(c), c.Title, c.Reported(d), &c})
	}
	forces := !slices.ContainsFunc(models, func(e Entry) bool { return e.On }) ||
		slices.ContainsFunc(d.Plan.Series, func(s study.Series) bool {
			return s.Experiment == nil && !(&study.Plan{Series: []study.Series{s}}).Empty()
		})
	fixed := func(s Section, title string, on bool) Entry { return Entry{Section: s, Title: title, On: on} }
	all := slices.Concat([]Entry{fixed(CoverSection, i18n.T("Title page"), false), fixed("setup", i18n.T("Equipment, work and tools"), true),
		fixed("diagrams", i18n.T("Forces on the wedge and on the tool"), forces), fixed("chain", i18n.T("Measuring chain and calibration"), forces || len(d.Calibrations) > 0),
		fixed(MeasurementSection, i18n.T("Measurements"), forces), fixed("laws", i18n.T("The laws and their tests"), forces), fixed(UseSection, i18n.T("Using the laws"), false),
		fixed("experiments", i18n.T("Planned experiments"), true)}, models, []Entry{fixed("conclusions", i18n.T("Analysis and conclusions"), true),
		fixed("signatures", i18n.T("Date and signatures"), true), fixed(TraceSection, i18n.T("Appendix: the cuts' traces"), false)})
	for i, e := range all {
		if on, chosen := d.Report.Sections[string(e.Section)]; chosen {
			all[i].On = on
		}
	}
	return all
}

// On reports whether a study's report has the section.
func (s Section) On(d *study.Data) bool {
	return slices.ContainsFunc(Sections(d), func(e Entry) bool { return e.Section == s && e.On })
}

// Set turns the section on or off.
func (s Section) Set(r *study.Report, on bool) {
	if r.Sections == nil {
		r.Sections = map[string]bool{}
	}
	r.Sections[string(s)] = on
}

func (s Section) blocks(source Source, result *analysis.Result, date string) []document.Block {
	switch d := source.Data; {
	case s == "setup":
		return setUp(d, result)
	case s == "diagrams":
		return diagrams()
	case s == "chain" && source.Blank:
		return chain(&study.Data{Setup: d.Setup})
	case s == "chain":
		return chain(d)
	case s == "experiments":
		return experiments(d, source.Blank)
	case s == "signatures":
		return []document.Block{document.Signatures{Date: date, People: [][2]string{{i18n.T("Student"), d.Setup.Student}, {i18n.T("Instructor"), d.Setup.Instructor}}}}
	case source.Blank && s == MeasurementSection:
		return blankSeries(d)
	case source.Blank && (s == "laws" || s == "conclusions"):
		return []document.Block{document.Ruled{Lines: 12}}
	case source.Blank:
		return nil
	case s == MeasurementSection:
		return measurements(d, result)
	case s == "laws":
		return laws(result)
	case s == UseSection:
		return useSection(d, result)
	case s == "conclusions":
		return conclusions(d, result)
	}
	return traces(source)
}

// blankSeries returns a table and graph paper for each series, to fill in by hand.
func blankSeries(d *study.Data) (blocks []document.Block) {
	number := 0
	for i := range d.Plan.Series {
		series := &d.Plan.Series[i]
		if series.Experiment != nil {
			number += len(series.Runs)
			continue
		}
		factors, forces := study.Varying(series.Runs), study.Components[:3]
		t := document.Table{Form: true, Caption: series.Fixed().String(), Head: []string{i18n.T("Run")}}
		for _, f := range factors {
			t.Head = append(t.Head, f.Label())
		}
		for _, c := range forces {
			for cut := range min(series.Repeats, 5) {
				t.Head = append(t.Head, c.Symbol()+" "+strconv.Itoa(cut+1))
			}
			t.Head = append(t.Head, i18n.T("mean"))
		}
		paper := figure.Layer{Mark: figure.Labels}
		for _, run := range series.Runs {
			number++
			row := make([]string, len(t.Head))
			row[0] = strconv.Itoa(number)
			for j, f := range factors {
				row[1+j] = level(run.Levels, f)
			}
			t.Rows = append(t.Rows, row)
			paper.Points = append(paper.Points, figure.Point{X: run.Levels[series.Factor], Y: 54}, figure.Point{X: run.Levels[series.Factor], Y: 4700})
		}
		if blocks = append(blocks, document.Heading{Level: 2, Text: i18n.T("Series %d: %s", i+1, series.Title())}, t); series.Factor != "" && !series.Factor.Angle() {
			blocks = append(blocks, document.Figures{Height: 380, Items: []figure.Figure{figure.Graph{Layers: []figure.Layer{paper},
				X: figure.Axis{Label: series.Factor.Label(), Log: true}, Y: figure.Axis{Label: "P, " + study.Pz.Unit(), Log: true}}}})
		}
	}
	return blocks
}

func traces(source Source) []document.Block {
	var graphs []figure.Figure
	for at, run := range source.Data.Plan.Runs() {
		for i, cut := range run.Cuts {
			if cut.Window == nil || source.Study == nil || source.Study.Recording(cut.Window.Recording) == nil {
				continue
			}
			g, err := figure.CutTrace(trace.NewView(source.Data, source.Study.Recording(cut.Window.Recording), false), cut.Window.Cut)
			if g.Title = i18n.T("Run %d, cut %d", at.Number, i+1); err != nil {
				g.Title += ": " + err.Error()
			} else if cut.Excluded {
				g.Title += ", " + i18n.T("excluded")
			}
			graphs = append(graphs, g)
		}
	}
	return pairs(graphs, 128, "")
}
