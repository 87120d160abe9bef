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

	"cutlab/app/store"
	"cutlab/app/study"
)

func TestDrilling(t *testing.T) {
	const mapping = "D=Diameter,S=Feed,N=Speed,Px=Thrust force,M=Torque"
	file := public(t, "xlsx/Drilling_data.xlsx")
	for material, want := range map[string]string{
		"cast iron":  "14554.3 0.851527 0.609080 -0.527187; 59.8139 0.974466 0.653226 -0.411597; ",
		"Mild steel": "664.745 2.051047 0.200499 -0.502746; 28.6379 -0.044473 0.246238 -0.006240; ",
		"copper":     "925.399 2.365089 0.623495 -0.612097; 16.487 2.164238 0.581291 -0.657277; ",
	} {
		path, table := filepath.Join(t.TempDir(), "s.cutlab"), filepath.Join(t.TempDir(), "cuts.csv")
		ask(t, "import", path, file, "--map", mapping, "--where", "Workpiece="+material)
		ask(t, "export", path, "--out", table)
		for _, a := range []answer{ask(t, "fit", file, "--map", mapping, "--where", "Workpiece="+material), ask(t, "fit", table)} {
			var got string
			for _, l := range []law{a.Laws["Px"], a.Laws["M"]} {
				got += fmt.Sprintf("%.6g %.6f %.6f %.6f; ", l.C, l.Exponents["D"], l.Exponents["S"], l.Exponents["N"])
			}
			if got != want {
				t.Errorf("%s: %s, want %s", material, got, want)
			}
		}
	}
	refused(t, 1, []string{"brass", "copper"}, "fit", file, "--map", mapping, "--where", "Workpiece=brass")
}

func TestKienzleMatchesThePublishedConstants(t *testing.T) {
	k := ask(t, "fit", public(t, "turning-lvm/Datos_v5.csv"), "--map", "S=f_cal,Pz=Fz").Laws["Pz"].Kienzle
	near(t, "kc1.1", k.Kc11, 1609.5, 0.05)
	near(t, "mc", k.Mc, 0.136, 5e-4)
}

const hostile = `=1+1 <b>&"Сталь"`

func hostileStudy(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	ask(t, "import", path, example)
	s, err := store.Open(path)
	ok(t, err)
	ok(t, errors.Join(s.Edit(func(d *study.Data) error {
		d.Setup.Material, d.Report.Conclusions = hostile, hostile
		return nil
	}), s.Close()))
	return path
}

func TestDOCX(t *testing.T) {
	out := filepath.Join(t.TempDir(), "report.docx")
	ask(t, "report", hostileStudy(t), "--out", out)
	archive, err := zip.OpenReader(out)
	ok(t, err)
	defer archive.Close()
	var text strings.Builder
	elements := map[string]int{}
	for _, file := range archive.File {
		part, err := file.Open()
		ok(t, err)
		for decoder := xml.NewDecoder(part); !strings.HasSuffix(file.Name, ".png"); {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			}
			switch ok(t, err); token := token.(type) {
			case xml.StartElement:
				if elements[token.Name.Local]++; token.Name.Local == "pStyle" {
					elements[token.Attr[0].Value]++
				}
			case xml.CharData:
				text.Write(token)
			}
		}
	}
	if elements["Heading1"] != 7 || elements["tbl"] < 6 || elements["blip"] != 5 || strings.Count(text.String(), hostile) != 2 || !strings.Contains(text.String(), "4895·t0.962") {
		t.Errorf("%v in:\n%.500s", elements, text.String())
	}
}

// TestWorkbookIsLive reads formulas and inputs; what they come to is checked with
// a real spreadsheet in TestWorkbookRecalculates.
func TestWorkbookIsLive(t *testing.T) {
	out := filepath.Join(t.TempDir(), "report.xlsx")
	ask(t, "report", hostileStudy(t), "--out", out)
	book, err := excelize.OpenFile(out)
	ok(t, err)
	defer book.Close()
	cells, err := book.SearchSheet("Report", hostile)
	if ok(t, err); len(cells) != 2 {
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

// TestWorkbookRecalculates changes one force, has LibreOffice recalculate, and
// compares the sheet with the program's answer for the changed table.
func TestWorkbookRecalculates(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil || testing.Short() {
		t.Skip("needs LibreOffice, and time")
	}
	for name, c := range map[string]struct{ table, method string }{
		"repeats":    {"t,S,Pz1,Pz2\n1,0.3,%d,1900\n2,0.3,4000,4100\n3,0.3,6200,\n2,0.1,1920,1810\n2,0.3,4200,2800\n2,0.5,6000,5810\n", "graphical"},
		"a row each": {"t,S,V,Pz\n1,0.1,50,%d\n1,0.1,50,2300\n2,0.1,90,4000\n2,0.3,50,9000\n1,0.3,90,4400\n3,0.2,70,9900\n3,0.2,70,9100\n", "log"},
	} {
		folder := t.TempDir()
		out := filepath.Join(folder, "report.xlsx")
		ask(t, "report", write(t, "t.csv", fmt.Sprintf(c.table, 2500)), "--out", out, "--method", c.method)
		book, err := excelize.OpenFile(out)
		ok(t, err)
		cells, err := book.SearchSheet("Pz", "2500.0")
		ok(t, err)
		ok(t, errors.Join(book.SetCellInt("Pz", cells[0], 2111), book.Save(), book.Close()))
		convert := exec.Command("soffice", "-env:UserInstallation=file://"+folder+"/profile", "--headless", "--convert-to", "xlsx", "--outdir", folder+"/again", out)
		ok(t, convert.Run())
		book, err = excelize.OpenFile(folder + "/again/report.xlsx")
		ok(t, err)
		rows, err := book.GetRows("Pz", excelize.Options{RawCellValue: true})
		ok(t, errors.Join(err, book.Close()))

		l := ask(t, "fit", write(t, "t.csv", fmt.Sprintf(c.table, 2111)), "--method", c.method).Laws["Pz"]
		want := map[string][]float64{
			map[string]string{"log": "Least squares on logarithms", "graphical": "Graphical method"}[c.method]: {l.C, l.Exponents["t"], l.Exponents["S"]},
			"F by the manual": {l.Adequacy.Manual.F}, "F, strict": {l.Adequacy.Strict.F}, "critical F": {l.Adequacy.Manual.Critical},
		}
		for _, row := range rows {
			if len(row) == 0 {
				continue
			}
			for i, value := range want[row[0]] {
				got, _ := strconv.ParseFloat(row[1+i], 64)
				near(t, name+": "+row[0], got, value, 1e-8*value)
			}
			delete(want, row[0])
		}
		if len(want) > 0 {
			t.Errorf("%s: the sheet lacks %v", name, want)
		}
	}
}
