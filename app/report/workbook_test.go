package report

import (
	"math"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"cutlab/app/analysis/sample"
	"cutlab/app/study"
)

func scatteredLab() *study.Data {
	rng := rand.New(rand.NewPCG(5, 6))
	return sample.Lab(func(int) float64 { return 1 + 0.02*rng.NormFloat64() })
}

// manyEqualRuns has more runs at one setting than a function of Excel takes arguments.
func manyEqualRuns() *study.Data {
	runs := []study.Run{sample.Run(sample.At(2, 1), 2100), sample.Run(sample.At(3, 1), 2900)}
	for i := range 260 {
		runs = append(runs, sample.Run(sample.At(1, 1), float64(1000+i%7)))
	}
	return sample.Study(sample.Series(study.Depth, runs...))
}

// formulaCells returns the formulas of the sheet Pz by their addresses.
func formulaCells(t *testing.T, book *excelize.File) map[string]string {
	rows, err := book.GetRows("Pz")
	ok(t, err)
	formulas := map[string]string{}
	for r, row := range rows {
		for c := range row {
			address := cell(c+1, r+1)
			if formula, _ := book.GetCellFormula("Pz", address); formula != "" {
				formulas[address] = formula
			}
		}
	}
	return formulas
}

func storedValue(t *testing.T, book *excelize.File, address string) string {
	value, err := book.GetCellValue("Pz", address, excelize.Options{RawCellValue: true})
	ok(t, err)
	return value
}

func TestEveryFormulaHasAValueAndFitsExcel(t *testing.T) {
	d := manyEqualRuns()
	d.Setup.Student = "Student 1"
	book := openWorkbook(t, d)
	for address, formula := range formulaCells(t, book) {
		if storedValue(t, book, address) == "" || strings.Count(formula, ",") >= 255 {
			t.Errorf("%s = %s has the value %q", address, formula, storedValue(t, book, address))
		}
	}

	properties, err := book.GetDocProps()
	if err != nil || properties.Creator != d.Setup.Student {
		t.Errorf("%+v, %v", properties, err)
	}
}

func TestStoredValuesAreThoseOfARecalculation(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil || testing.Short() {
		t.Skip("needs LibreOffice, which takes seconds to start")
	}

	stripped := t.TempDir()
	recalculated := t.TempDir()
	profile := "-env:UserInstallation=file://" + t.TempDir()
	arguments := []string{profile, "--headless", "--convert-to", "xlsx", "--outdir", recalculated}
	stored := map[string]map[string]string{}
	for name, d := range map[string]*study.Data{"lab.xlsx": scatteredLab(), "many.xlsx": manyEqualRuns()} {
		book := openWorkbook(t, d)
		stored[name] = map[string]string{}
		for address, formula := range formulaCells(t, book) {
			stored[name][address] = storedValue(t, book, address)
			ok(t, book.SetCellValue("Pz", address, nil)) // so that LibreOffice must work it out
			ok(t, book.SetCellFormula("Pz", address, formula))
		}
		ok(t, book.SaveAs(filepath.Join(stripped, name)))
		arguments = append(arguments, filepath.Join(stripped, name))
	}
	ok(t, exec.Command("soffice", arguments...).Run())

	for name, values := range stored {
		book, err := excelize.OpenFile(filepath.Join(recalculated, name))
		ok(t, err)
		for address, before := range values {
			if after := storedValue(t, book, address); !sameValue(before, after) {
				t.Errorf("%s, %s: %q is stored, and %q recalculated", name, address, before, after)
			}
		}
		t.Logf("%s: %d formulas", name, len(values))
		ok(t, book.Close())
	}
}

func sameValue(a, b string) bool {
	x, errOfA := strconv.ParseFloat(a, 64)
	y, errOfB := strconv.ParseFloat(b, 64)
	if errOfA != nil || errOfB != nil {
		return a == b
	}
	return math.Abs(x-y) <= 1e-7*max(1, math.Abs(x))
}
