package cli

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"cutlab/app/study"
)

// markup is a user's text that a careless writer would take for a formula, or for XML.
const markup = `=1+1 <b>&"Сталь"`

// reportWithMarkup writes the report of a study that has the markup in two places, and returns its path.
func reportWithMarkup(t *testing.T, name string) string {
	path := editedExample(t, func(d *study.Data) {
		d.Setup.Material = markup
		d.Report.Conclusions = markup
	})
	out := filepath.Join(t.TempDir(), name)
	ask(t, "report", path, "--out", out)
	return out
}

// docxContent is what the XML parts of a DOCX file hold.
type docxContent struct {
	text   strings.Builder
	counts map[string]int // of elements by name, and of paragraphs by style
}

func readDOCX(t *testing.T, path string) *docxContent {
	archive, err := zip.OpenReader(path)
	ok(t, err)
	defer archive.Close()

	content := &docxContent{counts: map[string]int{}}
	for _, file := range archive.File {
		part, err := file.Open()
		ok(t, err)
		if !strings.HasSuffix(file.Name, ".png") {
			ok(t, content.readPart(part))
		}
		ok(t, part.Close())
	}
	return content
}

func (c *docxContent) readPart(part io.Reader) error {
	decoder := xml.NewDecoder(part)
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}

		switch token := token.(type) {
		case xml.StartElement:
			c.counts[token.Name.Local]++
			if token.Name.Local == "pStyle" {
				c.counts[token.Attr[0].Value]++
			}
		case xml.CharData:
			c.text.Write(token)
		}
	}
}

func TestDOCX(t *testing.T) {
	docx := readDOCX(t, reportWithMarkup(t, "report.docx"))

	sections := docx.counts["Heading1"]
	tables := docx.counts["tbl"]
	pictures := docx.counts["blip"]
	if sections != 7 || tables < 6 || pictures != 5 {
		t.Errorf("%d sections, %d tables and %d pictures", sections, tables, pictures)
	}

	text := docx.text.String()
	if strings.Count(text, markup) != 2 || !strings.Contains(text, "4895·t0.962") {
		t.Errorf("the user's text or the law is missing from:\n%s", text)
	}
}

// TestWorkbookIsLive reads formulas and inputs; what they come to is checked with
// a real spreadsheet in TestWorkbookRecalculates.
func TestWorkbookIsLive(t *testing.T) {
	book, err := excelize.OpenFile(reportWithMarkup(t, "report.xlsx"))
	ok(t, err)
	defer book.Close()

	cells, err := book.SearchSheet("Report", markup)
	ok(t, err)
	if len(cells) != 2 {
		t.Errorf("the user's text is in %v", cells)
	}
	for _, cell := range cells {
		if formula, _ := book.GetCellFormula("Report", cell); formula != "" {
			t.Errorf("%s became the formula %s", cell, formula)
		}
	}

	if formula, _ := book.GetCellFormula("Pz", "B5"); !strings.Contains(formula, "LINEST") {
		t.Errorf("C is %q", formula)
	}
}

// The force that stands for %d in a liveTable, as it is exported and as it is then changed.
const (
	exportedForce = 2500
	changedForce  = 2111
)

// liveTable is a table whose workbook is recalculated.
type liveTable struct {
	file             string // of the workbook
	table            string
	method, rowOfLaw string
}

var liveTables = []liveTable{
	{
		file: "repeats.xlsx",
		table: "t,S,Pz1,Pz2\n1,0.3,%d,1900\n2,0.3,4000,4100\n3,0.3,6200,\n" +
			"2,0.1,1920,1810\n2,0.3,4200,2800\n2,0.5,6000,5810\n",
		method:   "graphical",
		rowOfLaw: "Graphical method",
	},
	{
		file: "a-row-each.xlsx",
		table: "t,S,V,Pz\n1,0.1,50,%d\n1,0.1,50,2300\n2,0.1,90,4000\n2,0.3,50,9000\n" +
			"1,0.3,90,4400\n3,0.2,70,9900\n3,0.2,70,9100\n",
		method:   "log",
		rowOfLaw: "Least squares on logarithms",
	},
}

// TestWorkbookRecalculates changes one force, has LibreOffice recalculate, and
// compares the sheet with the program's answer for the changed table.
func TestWorkbookRecalculates(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("needs LibreOffice")
	}
	if testing.Short() {
		t.Skip("LibreOffice takes seconds to start")
	}

	// One start of LibreOffice serves all the workbooks.
	exported := t.TempDir()
	recalculated := t.TempDir()
	profile := "-env:UserInstallation=file://" + t.TempDir()
	arguments := []string{profile, "--headless", "--convert-to", "xlsx", "--outdir", recalculated}
	for _, live := range liveTables {
		path := filepath.Join(exported, live.file)
		live.exportAndChange(t, path)
		arguments = append(arguments, path)
	}
	ok(t, exec.Command("soffice", arguments...).Run())

	for _, live := range liveTables {
		live.compare(t, filepath.Join(recalculated, live.file))
	}
}

func (l liveTable) withForce(t *testing.T, force int) string {
	return write(t, "t.csv", fmt.Sprintf(l.table, force))
}

func (l liveTable) exportAndChange(t *testing.T, path string) {
	ask(t, "report", l.withForce(t, exportedForce), "--out", path, "--method", l.method)
	book, err := excelize.OpenFile(path)
	ok(t, err)
	defer book.Close()

	cells, err := book.SearchSheet("Pz", fmt.Sprintf("%d.0", exportedForce))
	ok(t, err)
	ok(t, book.SetCellInt("Pz", cells[0], changedForce))
	ok(t, book.UpdateLinkedValue()) // drops the stored values, which LibreOffice trusts on opening
	ok(t, book.Save())
}

func (l liveTable) compare(t *testing.T, path string) {
	book, err := excelize.OpenFile(path)
	ok(t, err)
	defer book.Close()
	rows, err := book.GetRows("Pz", excelize.Options{RawCellValue: true})
	ok(t, err)

	pz := ask(t, "fit", l.withForce(t, changedForce), "--method", l.method).Laws["Pz"]
	wanted := map[string][]float64{
		l.rowOfLaw:        {pz.C, pz.Exponents["t"], pz.Exponents["S"]},
		"F by the manual": {pz.Adequacy.Manual.F},
		"F, strict":       {pz.Adequacy.Strict.F},
		"critical F":      {pz.Adequacy.Manual.Critical},
	}
	for _, row := range rows {
		if len(row) == 0 {
			continue
		}
		for i, want := range wanted[row[0]] {
			got, err := strconv.ParseFloat(row[1+i], 64)
			ok(t, err)
			t.Logf("%s, %s: LibreOffice %.10g, CutLab %.10g", l.file, row[0], got, want)
			near(t, l.file+": "+row[0], got, want, 1e-8*want)
		}
		delete(wanted, row[0])
	}
	if len(wanted) > 0 {
		t.Errorf("%s: the sheet lacks %v", l.file, wanted)
	}
}

func TestTheOperationNamesTheReport(t *testing.T) {
	table := write(t, "t.csv", "d,f,force\n6,0.1,500\n8,0.1,700\n6,0.2,820\n8,0.2,1100\n")
	mapping := "--map=D=d,S=f,Px=force"
	imported := filepath.Join(t.TempDir(), "a.cutlab")
	ask(t, "import", imported, table, mapping, "--operation=drilling")

	for want, arguments := range map[string][]string{
		"Cutting forces":             {table, mapping},
		"Cutting forces in milling":  {table, mapping, "--operation=milling"},
		"Cutting forces in drilling": {imported},
	} {
		out := filepath.Join(t.TempDir(), "a.xlsx")
		ask(t, append([]string{"report", "--out", out}, arguments...)...)
		book, err := excelize.OpenFile(out)
		ok(t, err)
		properties, err := book.GetDocProps()
		ok(t, errors.Join(err, book.Close()))
		if properties.Title != want {
			t.Errorf("the title is %q, want %q", properties.Title, want)
		}
	}
}
