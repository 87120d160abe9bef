package report

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
)

// Source is what a report is made from.
type Source struct {
	Data  *study.Data
	Study *store.Study // holds the recordings; may be nil
	Blank bool         // make a blank form of the plan instead
}

// Formats are the extensions that Write knows.
var Formats = []string{".pdf", ".docx", ".xlsx"}

// Write writes a report in the format that the file's extension names. It never
// replaces one of the inputs.
func Write(path string, source Source, inputs ...string) error {
	extension := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(Formats, extension) {
		return i18n.Errorf("%s: a report can be written as .pdf, .docx or .xlsx", path)
	}
	return files.Write(path, func(w io.Writer) error {
		switch doc := Build(source, time.Now()); extension {
		case ".docx":
			return doc.WriteDOCX(w)
		case ".xlsx":
			return writeWorkbook(w, doc, source)
		default:
			return doc.WritePDF(w)
		}
	}, inputs...)
}

// Build makes the report of a study. By default it has the seven parts of the lab manual's form.
func Build(source Source, date time.Time) document.Document {
	d := source.Data
	result := analysis.Analyse(d, analysis.Options{})
	sections, lab, subject := Sections(d), calc.NewLab(d, source.Study), i18n.T("Cutting forces in turning")
	if first := slices.IndexFunc(sections, func(e Entry) bool { return e.On && e.calculator != nil }); first >= 0 && !MeasurementSection.On(d) {
		subject = calc.Topics()[sections[first].calculator.Topic]
	}
	doc := document.Document{Title: cmp.Or(strings.TrimSpace(d.Setup.Title), subject), Simulated: d.Simulated() && !source.Blank}
	cover := document.Cover{Logo: d.Logo, Kind: i18n.T("Laboratory report"), Title: doc.Title, Date: i18n.Date(date),
		Above: slices.DeleteFunc([]string{d.Setup.Institution, d.Setup.Department}, func(s string) bool { return s == "" })}
	if source.Blank {
		cover.Date = document.BlankLine + document.BlankLine
	}
	for _, p := range [][2]string{{i18n.T("Student"), d.Setup.Student}, {i18n.T("Group"), d.Setup.Group}, {i18n.T("Instructor"), d.Setup.Instructor}} {
		if p[1] != "" || source.Blank {
			cover.People = append(cover.People, p[0]+": "+cmp.Or(p[1], document.BlankLine+document.BlankLine+document.BlankLine))
		}
	}
	if doc.Blocks = []document.Block{cover}; !sections[0].On {
		doc.Blocks = []document.Block{document.Paragraph{Text: strings.Join(append(cover.Above, cover.Kind), "  ·  "), Tone: document.Aside}, document.Heading{Text: doc.Title},
			document.Paragraph{Text: strings.Join(append(cover.People, cover.Date), "  ·  ")}}
	}
	number := 0
	for _, section := range sections[1:] {
		var blocks []document.Block
		switch {
		case !section.On:
		case section.calculator == nil:
			blocks = section.blocks(source, result, cover.Date)
		case !source.Blank:
			k := lab.Case(*section.calculator)
			blocks, doc.Simulated = model(k), doc.Simulated || k.Simulated
		}
		if section.Section == TraceSection && len(blocks) > 0 {
			doc.Blocks = append(doc.Blocks, document.PageBreak{}, document.Heading{Level: 1, Text: section.Title})
		} else if len(blocks) > 0 {
			number++
			doc.Blocks = append(doc.Blocks, document.Heading{Level: 1, Text: strconv.Itoa(number) + "  " + section.Title})
		}
		doc.Blocks = append(doc.Blocks, blocks...)
	}
	return doc
}

func amount(v *float64) string {
	if v == nil {
		return document.BlankLine
	}
	return i18n.Number(*v)
}

func setUp(d *study.Data, result *analysis.Result) []document.Block {
	s, tool := d.Setup, d.Setup.Tool
	var limits []string
	for _, c := range s.Limits.Components() {
		limits = append(limits, c.Symbol()+"\u00a0≤\u00a0"+i18n.Number(s.Limits[c])+"\u00a0"+c.Unit())
	}
	speed := document.BlankLine
	if v, ok := s.Speed(); ok {
		speed = i18n.Digits(v, 3)
	}
	written := func(text string) string { return cmp.Or(text, document.BlankLine+document.BlankLine) }
	blocks := []document.Block{document.Table{Words: 2, Rows: [][]string{
		{i18n.T("Machine"), written(s.Machine)},
		{i18n.T("Spindle speeds"), i18n.T("from %s to %s rev/min", amount(s.RPMFrom), amount(s.RPMTo))},
		{i18n.T("Feeds"), i18n.T("from %s to %s mm/rev", amount(s.FeedFrom), amount(s.FeedTo))},
		{i18n.T("Dynamometer"), written(s.Dynamometer)},
		{i18n.T("Its limits"), written(strings.Join(limits, "; "))},
		{i18n.T("Work material"), written(s.Material)},
		{i18n.T("Work diameter"), "D = " + amount(s.Diameter) + " " + i18n.T("mm")},
		{i18n.T("Tool type and material"), written(tool.Type) + "; " + written(tool.Material)},
		{i18n.T("Tool geometry"), "α = " + amount(tool.Clearance) + "°; α₁ = " + amount(tool.MinorClearance) + "°; φ₁ = " + amount(tool.MinorPlanAngle) +
			"°; λ = " + amount(tool.Inclination) + "°; r = " + amount(tool.NoseRadius) + " " + i18n.T("mm")},
		{i18n.T("Spindle speed"), "n = " + amount(s.RPM) + " " + i18n.T("rev/min")},
		{i18n.T("Cutting speed"), "V = πDn/1000 = " + speed + " " + i18n.T("m/min")},
	}}}
	if tool.EdgeRadius != nil {
		blocks = append(blocks, document.Paragraph{Text: i18n.T("The edge has a radius of %s.", amount(tool.EdgeRadius)+"\u00a0"+i18n.T("µm"))})
	}
	if warning, _ := calc.ThinRuns(d); warning != "" {
		blocks = append(blocks, document.Paragraph{Text: warning})
	}
	if tools := Tools(d, result); len(tools.Rows) > 0 {
		tools.Caption = i18n.T("The tools")
		blocks = append(blocks, tools)
	}
	return blocks
}

// Tools returns the table of the tools that the plan uses.
func Tools(d *study.Data, result *analysis.Result) document.Table {
	t := document.Table{Head: []string{i18n.T("Tool"), study.Rake.Label(), study.PlanAngle.Label(), i18n.T("Runs")}, Words: 1}
	tools, runs := analysis.Tools(d)
	for i, tool := range tools {
		name := strconv.Itoa(i + 1)
		if tool.String() == result.Base.String() {
			name = i18n.T("%d (base, K = 1)", i+1)
		}
		t.Rows = append(t.Rows, []string{name, level(tool, study.Rake), level(tool, study.PlanAngle), strconv.Itoa(runs[i])})
	}
	return t
}

func level(levels study.Levels, f study.Factor) string {
	if v, ok := levels[f]; ok {
		return i18n.Number(v)
	}
	return "—"
}

func diagrams() []document.Block {
	return []document.Block{
		document.Figures{Items: []figure.Figure{figure.Wedge{}, figure.Tool{}}, Height: 178, Caption: i18n.T("Forces on the cutting wedge (left) and on the tool (right)")},
		document.Paragraph{Text: i18n.T("The chip presses on the rake face with the normal force N and the friction F; the work acts on the flank with N₁ and F₁. Their sum P is measured as three components: tangential %s, along the cutting speed; radial %s, along the shank; and axial %s, against the feed.",
			study.Pz.Symbol(), study.Py.Symbol(), study.Px.Symbol())},
	}
}

func conclusions(d *study.Data, result *analysis.Result) (blocks []document.Block) {
	for _, fit := range result.Fits {
		if fit.Err == nil {
			blocks = append(blocks, document.Paragraph{Text: strings.Join(fit.Facts(), " ")})
		}
	}
	if proportions := result.Proportions(); proportions != "" {
		blocks = append(blocks, document.Paragraph{Text: proportions})
	}
	if len(blocks) > 0 {
		blocks = slices.Insert(blocks, 0, document.Block(document.Heading{Level: 2, Text: i18n.T("What the laws say")}))
	}
	for _, own := range [][2]string{{i18n.T("Analysis"), d.Report.Analysis}, {i18n.T("Conclusions"), d.Report.Conclusions}} {
		if blocks = append(blocks, document.Heading{Level: 2, Text: own[0]}); strings.TrimSpace(own[1]) == "" {
			blocks = append(blocks, document.Ruled{Lines: 4})
		} else {
			blocks = append(blocks, document.Paragraph{Text: own[1]})
		}
	}
	return blocks
}
