package cli

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestPlanToSurface(t *testing.T) {
	const planLine = "plan ccd --factor V=80:160 --factor x=-1:1 --centre 3 --repeats 2 --seed 5"
	_, table, _ := run(t, strings.Fields(planLine)...)
	lines := strings.Split(strings.TrimSpace(table), "\n")
	const runs = 2 * (4 + 4 + 3) // twice the corners, the axial points and the centres
	if len(lines) != 1+runs || lines[0] != "run,V,x,y" {
		t.Fatalf("the plan:\n%s", table)
	}
	if strings.HasPrefix(lines[1], "1,80,-1,") && strings.HasPrefix(lines[2], "2,160,-1,") {
		t.Fatalf("the plan is in the standard order:\n%s", table)
	}

	for i := 1; i < len(lines); i++ {
		var runNumber int
		var v, x float64
		_, err := fmt.Sscanf(lines[i], "%d,%g,%g,", &runNumber, &v, &x)
		ok(t, err)
		lines[i] += fmt.Sprint(3 - 0.02*v + 0.5*x + 0.004*v*x + 0.0001*v*v + x*x)
	}
	filled := write(t, "filled.csv", strings.Join(lines, "\n"))
	model(t, "surface --response y", filled).expect(t, 1e-9, numbers{
		"terms/1":         3,
		"terms/V":         -0.02,
		"terms/x":         0.5,
		"terms/V*x":       0.004,
		"terms/V^2":       0.0001,
		"terms/x^2":       1,
		"r2":              1,
		"lowest/levels/V": 109.375,
	})
}

func TestPlansHaveTheirRuns(t *testing.T) {
	cases := []struct {
		line string
		runs int
	}{
		{"plan lab", 16},
		{"plan b4", 24},
		{"plan factorial --factor a=0:1 --factor b=0:1 --levels 3", 9},
	}
	for _, c := range cases {
		if got := strings.Count(model(t, c.line).at("runs"), "{"); got != c.runs {
			t.Errorf("%s has %d runs, want %d", c.line, got, c.runs)
		}
	}
	model(t, "plan ccd --factor S=0.1:0.9 --factor V=80:90").expectWarning(t, "axial points of S")
}

func TestSurfaceNamesWhatItCannotFit(t *testing.T) {
	corners := write(t, "corners.csv", "V;S;Ra\n60;0,1;2\n200;0,1;1,5\n60;0,5;6\n200;0,5;5\n130;0,3;3\n")
	refused(t, exitFault, []string{"V^2, S^2"}, "surface", corners, "--response", "Ra", "--model", "quadratic")
	model(t, "surface --response Ra", corners).expectWarning(t, "V^2, S^2")

	wordInCell := write(t, "bad.csv", "V,S,Ra\n1,2,3\n2,two,4\n3,5,6\n")
	refused(t, exitFault, []string{"row 3", "column S"}, "surface", wordInCell, "--response", "Ra")
}

// The coefficients are those of Myers, Montgomery and Anderson-Cook, as the rsm package's vignette prints them.
func TestSurfaceMatchesThePublishedComposite(t *testing.T) {
	const line = "surface --response Yield --model quadratic --factor Time=80:90 --factor Temp=170:180"
	table := public(t, "ccd/ChemReact.csv")

	withBlocks := model(t, line+" --block Block", table).expect(t, 1e-6, numbers{
		"coded/1/value":         84.095427,
		"blocks/B2":             -4.457530,
		"coded/Time/value":      0.932541,
		"coded/Temp/value":      0.577712,
		"coded/Time*Temp/value": 0.125,
		"coded/Time^2/value":    -1.308555,
		"coded/Temp^2/value":    -0.933442,
	})
	const halfRange = 5 // of both factors
	without := model(t, line, table).expect(t, 1e-6, numbers{
		"coded/1/value":   81.866214,
		"terms/Time^2":    -1.308163 / (halfRange * halfRange),
		"terms/Temp^2":    -0.933049 / (halfRange * halfRange),
		"terms/Time*Temp": 0.125 / (halfRange * halfRange),
	})
	t.Logf("the largest relative error is %.1e with blocks, and %.1e without", withBlocks, without)
}

func TestSurfaceMatchesNIST(t *testing.T) {
	const headerLines = 60
	cases := []struct {
		file       string
		polynomial string
		certified  numbers
	}{
		{
			file:       "Norris.dat",
			polynomial: "linear",
			certified:  numbers{"terms/1": -0.262323073774029, "terms/x": 1.00211681802045},
		},
		{
			file:       "Pontius.dat",
			polynomial: "quadratic",
			certified: numbers{
				"terms/1":   6.73565789473684e-4,
				"terms/x":   7.32059160401003e-7,
				"terms/x^2": -3.16081871345029e-15,
			},
		},
	}
	for _, c := range cases {
		content, err := os.ReadFile(public(t, "nist/"+c.file))
		ok(t, err)
		rows := strings.Split(string(content), "\n")[headerLines:]
		table := write(t, "nist.txt", "y x\n"+strings.Join(rows, "\n"))

		worst := model(t, "surface --response y --model "+c.polynomial, table).expect(t, 1e-10, c.certified)
		t.Logf("%s: the largest relative error is %.1e", c.file, worst)
	}
}
