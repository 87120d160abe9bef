package importer

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/study"
)

// readFile reads a file's tables as the commands do.
func readFile(content []byte, options TableOptions) (*Table, error) {
	book, err := table.Load("file", content)
	if err != nil {
		return nil, err
	}
	source, err := FindTables(book, options)
	if err != nil {
		return nil, err
	}
	return source.Read()
}

// lawOf returns the fit of Pz to a table, or why there is none.
func lawOf(t *Table) (*analysis.Fit, error) {
	var d study.Data
	if err := AddTables(&d, t); err != nil {
		return nil, err
	}
	fit := analysis.Analyse(&d, analysis.Options{}).Law(study.Pz)
	if fit == nil {
		return nil, fmt.Errorf("no law of Pz")
	}
	return fit, nil
}

// follows reports whether a fit is C·t^x·S^y.
func follows(fit *analysis.Fit, c, x, y float64) bool {
	const tolerance = 0.02
	exponents := fit.Law.Exponents
	return len(exponents) == 2 && math.Abs(fit.Law.C/c-1) < tolerance &&
		math.Abs(exponents[0]-x) < tolerance && math.Abs(exponents[1]-y) < tolerance
}

// The tables below follow Pz = 1000·t·S. A bar stands for a line's end.
const (
	meansBody = "|1;0,2;200|2;0,2;400|2;0,1;200|2;0,4;800"
	cutsBody  = "|1;0,2;198;202|2;0,2;404;396|2;0,1;199;201|2;0,4;790;810"
	kiloBody  = "|1;0,2;0,2|2;0,2;0,4|2;0,1;0,2|2;0,4;0,8"
)

func lines(text string) []byte { return []byte(strings.ReplaceAll(text, "|", "\n")) }

var readLayouts = []struct {
	name, text string
	cuts       int
	warning    string // a part of one that must be given
}{
	{"a bare total", "t;S;Pz" + meansBody + "|7;0,9;1600", 4, "totals"},
	{"a bare mean", "t;S;Pz" + meansBody + "|1,75;0,225;400", 4, "totals"},
	{"a label at the right", "t;S;Pz;Note" + meansBody + "|2;0,2;900;Mean", 4, "totals"},
	{"a thousand on the unit", "t;S;Pz, 1000 N" + kiloBody, 4, "multiplied"},
	{"a thousand in words", "t;S;Pz, тис. Н" + kiloBody, 4, "multiplied"},
	{"a word after the unit", "t;S;Pz (kN) measured" + kiloBody, 4, ""},
	{"a sensor's range", "Force sensor, 1000 kgf||t;S;Pz" + meansBody, 4, ""},
	{"a divided name", "t;S;Pz/1000, N" + kiloBody, 4, "multiplied"},
	{"a multiplier in the title", "Forces ×10³ N||t;S;Pz" + kiloBody, 4, "multiplied"},
	{"a column of units", "t;S;Pz;Unit|1;0,2;0,2;kN|2;0,2;0,4;kN|2;0,1;0,2;kN|2;0,4;0,8;kN", 4, "takes kN"},
	{"a unit on the first table", "t;S;Pz, kN|1;0,2;0,2|2;0,2;0,4||t;S;Pz|2;0,1;0,2|2;0,4;0,8", 4, "takes kN"},
	{"a factor's unit in the title", "Depth in µm||t;S;Pz|1000;0,2;200|2000;0,2;400|2000;0,4;800", 3, "µm"},
	{"a negative power", "t;f, mm·obr⁻¹;Pz" + meansBody, 4, ""},
	{"levels with no sign", "Feed 0,2 mm/rev|t;Pz|1;200|2;400||t = const = 2|S;Pz|0,1;200|0,4;800", 4, ""},
	{"a month's name", "t;S;Pz|01.трав;0,2;300|2;0,2;400|2;0,4;800", 3, "holds the date"},
	{"English words", "Depth of cut ap (mm);Feed rate f (mm/rev);Main cutting force Fc (N)" + meansBody, 4, ""},
	{"Russian words", "Глубина резания t, мм;Подача Sо, мм/об;Сила резания, Н" + meansBody, 4, ""},
	{"Polish words", "Głębokość skrawania [mm];Posuw [mm/obr];Siła skrawania Fc [N]" + meansBody, 4, ""},
	{"German words", "Schnitttiefe ap in mm;Vorschub f / mm/U;Schnittkraft Fc / N" + meansBody, 4, ""},
	{"Portuguese words", "Profundidade de corte (mm);Avanço (mm/rot);Força de corte (N)" + meansBody, 4, ""},
	{"Chinese words", "背吃刀量ap（mm）;进给量f/(mm/r);主切削力Fz/N" + meansBody, 4, ""},
	{"a symbol of its own", "Depth of cut d;Feed;Pz" + meansBody, 4, "taken as t"},
	{"units above", "mm;mm/rev;kN|t;S;Pz" + kiloBody, 4, ""},
	{"units below", "t;S;Pz|[mm];[mm/rev];[kN]" + kiloBody, 4, ""},
	{"three rows", "Глибина;Подача;Сила різання|t;S;Pz|мм;мм/об;кН" + kiloBody, 4, ""},
	{"unit in the title", "Cutting forces, kN|t;S;Pz" + kiloBody, 4, "kN"},
	{"unit over a group", ";;Сила різання, кН|t;S;Pz" + kiloBody, 4, ""},
	{"unit after a word", "t;S;Pz, kN (measured)" + kiloBody, 4, ""},
	{"multiplier on the unit", "t;S;Pz, ×10³ Н" + kiloBody, 4, "1000"},
	{"multiplier in brackets", "t;S;Pz (10^3 N)" + kiloBody, 4, "1000"},
	{"multiplier after the unit", "t;S;Pz, Н·10³" + kiloBody, 4, "1000"},
	{"multiplier on the name", "t;S;Pz·10⁻³, Н" + kiloBody, 4, "1000"},
	{"multiplier the loose way", "t;S;Pz×10³, Н" + kiloBody, 4, "1000"},
	{"multiplier below", "t;S;Pz|мм;мм/об;×10³ Н" + kiloBody, 4, "1000"},
	{"multiplier of the feed", "t;S·10², мм/об;Pz|1;20;200|2;20;400|2;10;200|2;40;800", 4, "0.01"},
	{"column numbers", "t;S;Pz|1;2;3" + meansBody, 4, ""},
	{"repeats numbered below", "t;S;Pz, Н;|;;1;2" + cutsBody, 8, ""},
	{"repeats and column numbers", "t;S;Pz, Н;|;;1;2|1;2;3;4" + cutsBody, 8, ""},
	{"repeats in words", "t;S;Сила різання, Н;|;;дослід 1;дослід 2" + cutsBody, 8, ""},
	{"repeats in Roman", "t;S;Pz;|;;I;II" + cutsBody, 8, ""},
	{"repeats above", ";;Cut 1;Cut 2|t;S;Pz;Pz" + cutsBody, 8, ""},
	{"repeats in brackets", "t;S;Pz (1);Pz (2)" + cutsBody, 8, ""},
	{"repeats with nothing below", "t;S;Pz;" + cutsBody, 8, "repeated cuts"},
	{"a mean", "t;S;Pz;Pz сер." + cutsBody, 4, ""},
	{"a mean alone", "t;S;P̄z" + meansBody, 4, ""},
	{"a mean in brackets", "t;S;Pz;Pz (avg)" + cutsBody, 4, ""},
	{"a calculated force", "t;S;Pz експ;Pz розр" + cutsBody, 4, ""},
	{"a calculated force below", "t;S;Pz;|;;measured;calculated" + cutsBody, 4, ""},
	{"a logarithm", "t;S;Pz;lgPz" + cutsBody, 4, ""},
	{"a deviation", "t;S;Pz;ΔPz" + cutsBody, 4, ""},
	{"a square", "t;S;Pz;Pz²" + cutsBody, 4, ""},
	{"readings", "t;S;Pz, Н;Pz, мВ" + cutsBody, 4, ""},
	{"a plain mean", "t;S;Pz1;Pz2;Pz|1;0,2;190;210;200|2;0,2;404;396;400|2;0,4;790;810;800", 6, ""},
	{"a column with no name", "t;S;Pz;|1;0,2;200;3|2;0,2;400;4|2;0,4;800;3", 3, "not recognised"},
	{"cuts down", "t;S;Pz|1;0,2;198|;;202|2;0,2;404|;;396|2;0,4;790|;;810", 6, ""},
	{"cuts down with means", "t;S;Вимір;Pz|1;0,2;1;198|;;2;202|;;Середнє;200|2;0,2;1;404|;;2;396|;;Середнє;400" +
		"|2;0,4;1;790|;;2;810|;;Середнє;800", 6, ""},
	{"numbers that start over", "№;t;S;Pz|1;1;0,2;200|2;2;0,2;400|1;2;0,1;200|2;2;0,4;800", 4, ""},
	{"ditto marks", "t;S;Pz|1;0,2;200|2;-//-;400|-//-;0,4;800", 3, ""},
	{"units in the cells", "t;S;Pz|1 мм;0,2;200 Н|2 мм;0,2;400 Н|2 мм;0,4;0,8 кН", 3, ""},
	{"totals", "t;S;Pz" + meansBody + "|Разом;;1600|Середнє;;400|Виконав: студент", 4, ""},
	{"a total with no label", "t;S;Pz" + meansBody + "|;;1600", 4, ""},
	{"results below", "t;S;Pz" + meansBody + "||C;1000|x;1|R2;0,99", 4, ""},
	{"a table of results below", "t;S;Pz" + meansBody + "||Cp;xp;yp|1000;1;1", 4, ""},
	{"a comment", "t;S;Pz|# 3;0,2;9" + meansBody, 4, "a comment"},
	{"a preamble", "Lab 3|Date;12.05.2026|Group;31||;t;S;Pz|;1;0,2;200|;2;0,2;400|;2;0,4;800", 3, ""},
	{"stacked", "S = 0,2 мм/об|t;Pz|1;200|2;400||t = 2 мм|S;Pz|0,1;200|0,4;800", 4, "one experiment"},
	{"stacked with no gap", "Таблиця 1 (S=0,2)|t;Pz|1;200|2;400|Таблиця 2, t=2|S;Pz|0,1;200|0,4;800", 4, ""},
	{"levels under the tables", "t;Pz|1;200|2;400|S = 0,2||S;Pz|0,1;200|0,4;800|t = 2", 4, ""},
	{"levels in two cells", "Подача S, мм/об;0,2|t;Pz|1;200|2;400||t =;2;мм|S;Pz|0,1;200|0,4;800", 4, ""},
	{"levels in a comma file", "S = 0,2 mm/rev|t,Pz|1,200|2,400|3,600|t = 2|S,Pz|0.1,200|0.4,800", 5, ""},
	{"levels among spaces", "Feed S = 0.2 mm/rev|t Pz|1 200|2 400|Depth t = 2 mm|S Pz|0.1 200|0.4 800", 4, ""},
	{"levels across the body", "t;Pz|S = 0,2|1;200|2;400|S = 0,4|1;400|2;800", 4, ""},
	{"levels in a column of words", "Режим;t;Pz|S = 0,2;1;200|;2;400|S = 0,4;1;400|;2;800", 4, ""},
	{"side by side", "S=0,2;;;t=2|t;Pz;;S;Pz|1;200;;0,1;200|2;400;;0,4;800|3;600", 5, ""},
	{"side by side with no gap", "S=0,2;;t=2|t;Pz;S;Pz|1;200;0,1;200|2;400;0,4;800", 4, ""},
	{"side by side, one lower", "t;S;Pz|1;0,2;200;;t;S;Pz|2;0,2;400;;2;0,1;200|;;;;2;0,4;800", 4, ""},
	{"transposed", "№;1;2;3|t;1;2;2|S;0,2;0,2;0,4|Pz1;198;404;790|Pz2;202;396;810|Середнє;200;400;800", 6, ""},
	{"transposed with units", "t;мм;1;2;2|S;мм/об;0,2;0,2;0,4|Pz;кН;0,2;0,4;0,8", 3, ""},
	{"transposed with repeats", "t;;1;2;2|S;;0,2;0,2;0,4|Pz;1;198;404;790|;2;202;396;810", 6, ""},
	{"transposed twice", "S=0,2|t;1;2|Pz;200;400|t=2|S;0,1;0,4|Pz;200;800", 4, ""},
	{"a table of means again", "t;S;Pz1;Pz2" + cutsBody + "||t;S;Pz" + meansBody, 8, "repeat the forces"},
	{"a component in each table", "t;S;Py" + meansBody + "||t;S;Pz" + meansBody, 4, ""},
	{"a date", "t;S;Pz|01.05.2026;0,2;300|2;0,2;400|2;0,4;800", 3, "date"},
	{"a force of zero", "t;S;Pz;Px|1;0,2;200;0|2;0,2;400;90|2;0,4;800;99", 3, "row 2, column Px"},
	{"Px is no pixels", "t;S;Сила різання, Н;|;;Px;Pz|1;0,2;60;200|2;0,2;0;400|2;0,4;99;800", 3, "Px is left out"},
	{"a transposed mean", ";I;II;III;Mean|t;1;2;2;1,67|S;0,2;0,2;0,4;0,27|Pz;200;400;800;467", 3, ""},
	{"a drifting speed", "t;S;V;Pz|1;0,2;100;200|2;0,2;98;400|2;0,1;96;200|2;0,4;94;800", 4, "barely"},
}

func TestLayoutsThatAreRead(t *testing.T) {
	for _, c := range readLayouts {
		read, err := readFile(lines(c.text), TableOptions{})
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		fit, err := lawOf(read)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}

		cuts := (&study.Plan{Series: read.Series}).Cuts()
		warnings := strings.Join(read.Warnings, " ")
		if !follows(fit, 1000, 1, 1) || cuts != c.cuts || !strings.Contains(warnings, c.warning) {
			t.Errorf("%s: %v from %d cuts; %s\n%v", c.name, fit.Law, cuts, warnings, read.Read[0].Lines())
		}
	}
}

func TestLayoutsThatAreRefused(t *testing.T) {
	for _, c := range []struct{ name, text, cause string }{
		{"an unknown force", "Força;n;f|200;55;0,2|400;55;0,4", "ambiguous: Força, n"},
		{"a dynamometer's axes", "t;S;Cutting force;|;;Fz;Fy" + cutsBody, "ambiguous"},
		{"a forgotten level", "t;S;Pz|1;0,2;200|;0,2;400|3;0,2;600|2;0,4;800", "row 3, column t"},
		{"a stray number", "t;S;Pz" + meansBody + "|;;777", "row 6, column t"},
		{"a level stated nowhere", "t;Pz|1;200|2;400||t=2|S;Pz|0,1;200|0,4;800", "--set S="},
		{"a range for a level", "S = 0,1…0,4|t;Pz|1;200|2;400||t=2|S;Pz|0,1;200|0,4;800", "--set S="},
		{"two materials", "Steel|t;Pz|1;200|2;400||Brass|t;Pz|1;120|2;240", "different forces"},
		{"two materials across", ";Steel;Brass|t;Pz;Pz|1;200;160|2;400;320", "differ too much"},
		{"levels over the forces", "t;Pz;|;S=0,1;S=0,2|1;100;200|2;200;400", "no column is known to be a force"},
		{"repeats in two units", "t;Pz1;Pz2|1;200;0,2|2;400;0,4", "differ too much"},
		{"a month", "t;S;Pz|трав.25;0,2;300|2;0,2;400|2;0,4;800", "is a date"},
		{"an unknown unit", "t;S;Pz, ozf" + meansBody, "not a known unit"},
		{"units that vary", "t;S;Pz;Unit|1;0,2;200;N|2;0,2;0,4;kN", "different units"},
		{"only readings", "t;S;Pz, mA" + meansBody, "mA"},
		{"only negative forces", "t;Pz|1;-200|2;-400", "row 2, column Pz"},
		{"too many tables", strings.Repeat("t;Pz|1;2|", table.MaxTables+1), "200 tables"},
	} {
		_, err := readFile(lines(c.text), TableOptions{})
		if err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: %v, want %q", c.name, err, c.cause)
		}
	}
}

func TestImplausibleNumbersAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"t;S;Pz" + kiloBody:                     "specific force",
		"t;S;Pz" + meansBody + "|45413;0,2;300": "row 6: a depth",
		"t;S;Pz" + meansBody + "|2;30;600":      "row 6: a feed",
	} {
		read, err := readFile(lines(text), TableOptions{})
		ok(t, err)
		if !strings.Contains(strings.Join(read.Warnings, " "), want) {
			t.Errorf("%s: %v, want %q", text, read.Warnings, want)
		}
	}
}

func TestEachWordHasOneSense(t *testing.T) {
	for meaning, word := range listedWords {
		if senses[fold(word)] != meaning || fold(word) == "" {
			t.Errorf("%q is listed as %s and as %s", word, meaning, senses[fold(word)])
		}
	}
}

// FuzzLayouts gives a text to the readers of forces, surfaces and loads.
func FuzzLayouts(f *testing.F) {
	for _, c := range readLayouts {
		f.Add(lines(c.text))
	}
	f.Add(lines("load;reading 1;reading 2|1;2;3|0;0;-|5;1;1,1"))
	path := filepath.Join(f.TempDir(), "a.csv")

	f.Fuzz(func(t *testing.T, content []byte) {
		if read, err := readFile(content, TableOptions{}); err == nil {
			_, err = json.Marshal(read) // it fails on what is not finite
			ok(t, err)
			_, _ = lawOf(read)
		}
		ok(t, os.WriteFile(path, content, 0o600))
		_, _ = ReadSurface(path, SurfaceColumns{Response: "Pz"}, TableOptions{})
		_, _ = ReadCalibration(path, TableOptions{})
		_, _ = ParseLevels(string(content))
	})
}
