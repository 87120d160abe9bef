package report

import (
	"bytes"
	"image"
	_ "image/jpeg" // a logo may be one
	"image/png"
	"slices"
	"strconv"

	"golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Section is a part of the report that the user can turn on or off. Its value is stored in studies.
type Section string

// The sections that are off until asked for.
const (
	CoverSection Section = "cover"
	UseSection   Section = "use"
	TraceSection Section = "traces"
)

// Sections lists every section in order.
var Sections = []Section{CoverSection, "setup", "diagrams", "chain", "measurements", "laws", UseSection, "conclusions", "signatures", TraceSection}

// On reports whether a report has the section.
func (s Section) On(r study.Report) bool {
	if on, chosen := r.Sections[string(s)]; chosen {
		return on
	}
	return s != CoverSection && s != UseSection && s != TraceSection
}

// Set turns the section on or off.
func (s Section) Set(r *study.Report, on bool) {
	if r.Sections == nil {
		r.Sections = map[string]bool{}
	}
	r.Sections[string(s)] = on
}

// Title returns the section's heading.
func (s Section) Title() string {
	return []string{i18n.T("Title page"), i18n.T("Equipment, work and tools"), i18n.T("Forces on the wedge and on the tool"), i18n.T("Measuring chain and calibration"),
		i18n.T("Measurements"), i18n.T("The laws and their tests"), i18n.T("Using the laws"), i18n.T("Analysis and conclusions"), i18n.T("Date and signatures"),
		i18n.T("Appendix: the cuts' traces")}[slices.Index(Sections, s)]
}

func (s Section) blocks(source Source, result *analysis.Result, date string) []Block {
	switch d := source.Data; {
	case s == "setup":
		return setUp(d, result)
	case s == "diagrams":
		return diagrams()
	case s == "chain" && source.Blank:
		return chain(&study.Data{Setup: d.Setup})
	case s == "chain":
		return chain(d)
	case s == "signatures":
		return []Block{Signatures{Date: date, People: [][2]string{{i18n.T("Student"), d.Setup.Student}, {i18n.T("Instructor"), d.Setup.Instructor}}}}
	case source.Blank && s == "measurements":
		return blankSeries(d)
	case source.Blank && (s == "laws" || s == "conclusions"):
		return []Block{Ruled{Lines: 12}}
	case source.Blank:
		return nil
	case s == "measurements":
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
func blankSeries(d *study.Data) (blocks []Block) {
	number := 0
	for i := range d.Plan.Series {
		series := &d.Plan.Series[i]
		factors, forces := study.Varying(series.Runs), study.Components[:3]
		t := Table{Form: true, Caption: series.Fixed().String(), Head: []string{i18n.T("Run")}}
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
		if blocks = append(blocks, Heading{Level: 2, Text: i18n.T("Series %d: %s", i+1, series.Title())}, t); series.Factor != "" && !series.Factor.Angle() {
			blocks = append(blocks, Figures{Height: 380, Items: []figure.Figure{figure.Graph{Layers: []figure.Layer{paper},
				X: figure.Axis{Label: series.Factor.Label(), Log: true}, Y: figure.Axis{Label: "P, " + study.Pz.Unit(), Log: true}}}})
		}
	}
	return blocks
}

func traces(source Source) []Block {
	var graphs []figure.Figure
	for at, run := range source.Data.Plan.Runs() {
		for i, cut := range run.Cuts {
			if cut.Window == nil || source.Study == nil || source.Study.Recording(cut.Window.Recording) == nil {
				continue
			}
			g, err := figure.CutTrace(source.Data.View(source.Study.Recording(cut.Window.Recording), false), cut.Window.Cut)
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

// ReadLogo reads a PNG or JPEG picture, and returns it as a PNG of at most 512 pixels a side.
func ReadLogo(path string) ([]byte, error) {
	content, err := files.Head(path, 32<<20)
	if err != nil {
		return nil, err
	}
	var logo image.Image
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	if err == nil && max(size.Width, size.Height) <= 8000 {
		logo, _, err = image.Decode(bytes.NewReader(content))
	}
	if logo == nil || err != nil {
		return nil, i18n.Errorf("%s is not a PNG or JPEG picture of up to 8000 pixels a side", path)
	}
	longest := max(size.Width, size.Height, 512)
	small := image.NewNRGBA(image.Rect(0, 0, max(1, size.Width*512/longest), max(1, size.Height*512/longest)))
	draw.CatmullRom.Scale(small, small.Rect, logo, logo.Bounds(), draw.Src, nil)
	var out bytes.Buffer
	err = png.Encode(&out, small)
	return out.Bytes(), err
}

// picture returns the logo and its size on the page, or nil.
func (c Cover) picture() (image.Image, vg.Point) {
	logo, err := png.Decode(bytes.NewReader(c.Logo))
	if err != nil {
		return nil, vg.Point{}
	}
	size := vg.Point{X: vg.Length(logo.Bounds().Dx()), Y: vg.Length(logo.Bounds().Dy())}
	return logo, size.Scale(min(240/size.X, 100/size.Y))
}
