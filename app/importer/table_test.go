package importer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"cutlab/app/format/table"
	"cutlab/app/study"
)

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// read returns a table's series as text.
func read(content string) (string, error) {
	s, err := table.Parse("table", []byte(content), SheetOptions(table.Unsettled))
	if err != nil {
		return "", err
	}
	forces, err := ReadTable(s, Recognise(s))
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, series := range forces.Series {
		fmt.Fprintf(&text, "%s:", series.Factor)
		for _, run := range series.Runs {
			fmt.Fprintf(&text, " %.6g,%.6g", run.Levels[study.Depth], run.Levels[study.Feed])
			for _, cut := range run.Cuts {
				fmt.Fprintf(&text, "/%.6g", cut.Values[study.Pz])
			}
		}
	}
	return text.String(), nil
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	encode := func(e encoding.Encoding, text string) string {
		s, err := e.NewEncoder().String(text)
		ok(t, err)
		return s
	}
	book := excelize.NewFile()
	ok(t, book.SetCellValue("Sheet1", "A1", "notes"))
	_, err := book.NewSheet("Data")
	ok(t, err)
	ok(t, book.SetSheetRow("Data", "B3", &[]string{"t", "S", "Pz1", "Pz2"}))
	ok(t, book.SetSheetRow("Data", "B4", &[]float64{1.125, 0.2, 1250, 980.5}))
	ok(t, book.SetSheetRow("Data", "B5", &[]string{"2", "", "2 500"}))
	ok(t, book.MergeCell("Data", "C4", "C5"))
	workbook, err := book.WriteToBuffer()
	ok(t, err)

	const clean = "t,S,Pz1,Pz2\n1.125,0.2,1250,980.5\n2,0.2,2500,\n"
	const commas = "\n1,125;0,2;1250;980,5\n2;0,2;2500;\n"
	markedUTF16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for name, content := range map[string]string{
		"clean":                clean,
		"mark and CRLF":        "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"old Mac":              strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16 with tabs":     encode(markedUTF16, strings.ReplaceAll(clean, ",", "\t")),
		"UTF-16 with no mark":  encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"Windows-1251":         encode(charmap.Windows1251, "Глибина різання, мм;Подача, мм/об;Рz1, Н;Рz2, Н"+commas),
		"1251 look-alike only": encode(charmap.Windows1251, "t;S;Рz1;Рz2"+commas),
		"Windows-1252":         encode(charmap.Windows1252, "Mesures à l'été\nap;f;Fc 1;Fc 2"+commas),
		"sep line":             "sep=;\nt;S;Pz1;Pz2" + commas,
		"title and units":      "Lab 3;;;\nDate;2026;;\n\nDEPTH;FEED;PZ1;PZ2\nmm;mm/rev;N;N" + commas,
		"spaced thousands":     "t;S;Pz1;Pz2\n1,125;0,2;1\u00a0250;980,5\n2;0,2;2 500\n",
		"point thousands":      "t;S;Pz1;Pz2\n1,125;0,2;1.250;980,5\n2;0,2;2.500,0\n",
		"quoted thousands":     "t,S,Pz1,Pz2\n1.125,0.2,\"1,250\",980.5\n2,0.2,\"2,500\"\n",
		"quoted commas":        "t,S,Pz1,Pz2\n\"1,125\",\"0,2\",1250,\"980,5\"\n2,\"0,2\",2500\n",
		"empty rows, columns":  ",,,,\n,t,,S,Pz1,Pz2,\n\n,1.125,,0.2,1250,980.5,\n,,,\n, 2 ,,0.2,,2500\n",
		"kilonewtons":          "t [mm],S (mm/rev),Pz1 (kN),Pz2 (kgf)\n1.125,0.2,1.25,99.98317468\n2,0.2,2.5\n",
		"spaces, a row a cut":  "run  t (mm)  S  Pz\n1  1.125 0.2 1250\n2  2 0.2 2500\n1  1.125\t0.2 980.5\n",
		"workbook":             workbook.String(),
	} {
		if got, err := read(content); got != "t: 1.125,0.2/1250/980.5 2,0.2/2500" {
			t.Errorf("%s: %s, %v", name, got, err)
		}
	}
}

func TestSeriesAreStretchesOfOneFactor(t *testing.T) {
	got, err := read("t,S,Pz\n1,0.3,1\n2,0.3,2\n2,0.1,3\n2,0.5,4\n7,0.7,5\n8,0.8,6\n")
	if want := "t: 1,0.3/1 2,0.3/2S: 2,0.1/3 2,0.5/4: 7,0.7/5 8,0.8/6"; got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

func TestNamesAreNeverGuessed(t *testing.T) {
	for heading, want := range map[string]string{
		"t,f,F,Fz,m,n,a":                         "[t S     ]",
		"T,F,PZ,M":                               "[t S Pz M]",
		"t,T,s,Pz":                               "[t  S Pz]",
		"Feed S,κ,Ff,Fp,time":                    "[S phi Px Py ]",
		"T (°C),ap,Pz mean,Pz":                   "[ t  Pz]",
		"Vorschubkraft,Schnittkraft,Passivkraft": "[Px Pz Py]",
	} {
		row := strings.Repeat("1,", strings.Count(heading, ",")) + "1"
		s, err := table.Parse("table", []byte(heading+"\n"+row+"\n"), SheetOptions(table.Point))
		ok(t, err)
		if fmt.Sprint(Recognise(s)) != want {
			t.Errorf("%s: %v, want %s", heading, Recognise(s), want)
		}
	}
}

func FuzzTable(f *testing.F) {
	for _, seed := range []string{
		"t,S,Pz\n1,0.1,5\n2,0.3,9\n",
		"sep=;\n\"t\";Pz (kN)\nmm;N\n1,5;1 250\n",
		"\xff\xfet\x00",
		"PK\x03\x04",
		"run series t Pz\n1 a 1 2\n",
		"",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		got, err := read(content)
		if err == nil && (got == "" || strings.Contains(got, "NaN") || strings.Contains(got, "Inf")) {
			t.Errorf("accepted as %q", got)
		}
	})
}
