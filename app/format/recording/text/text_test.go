package text

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"cutlab/app/format/recording/internal/readertest"
	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
)

var cases = []readertest.Case{
	{
		Name:    "padded",
		Content: "time,ch1,ch2\n 0.000,25.00,50.00\n 0.001,25.50,-50.00\n",
		Want:    "1000 [{ch1 } {ch2 }] [0] [25 50 25.5 -50]",
	},
	{
		Name:    "gap",
		Content: "t,F\n1,10\n2,20\n3,30\n4,40\n6,60\n",
		Want:    "1 [{F }] [0 5] [10 20 30 40 60]",
		Warning: "gaps are kept",
	},
	{
		Name:    "milliseconds",
		Content: "Час (мс);Pz, кН\n0;1,5\n2;-1e2\n4;\n",
		Want:    "500 [{Pz кН}] [0] [1.5 -100 NaN]",
	},
	{
		Name:    "no heading",
		Content: "0.0 7 8\n0.5 7 9\n1.0 7 9\n",
		Want:    "2 [{ch1 } {ch2 }] [0] [7 8 7 9 7 9]",
	},
	{
		Name:    "clock and remarks",
		Content: "time\tF\tremark\n10:00:00.00\t1\tok\n10:00:00.25\t2\t\n10:00:00.50\t3\tbad\n",
		Want:    "4 [{F }] [0] [1 2 3]",
	},
	{
		Name:    "numbered rows and a name twice",
		Content: "No,time,F,F\r1,0,5,6\r2,1,7,8\r3,2,9,10\r",
		Want:    "1 [{F } {F (2) }] [0] [5 6 7 8 9 10]",
	},
	{
		Name:    "uneven times",
		Content: "time,F\n0,1\n0.875,2\n2.125,3\n2.875,4\n4,5\n5.25,6\n6,7\n",
		Want:    "1 [{F }] [0] [1 2 3 4 5 6 7]",
		Warning: "unevenly spaced",
	},
	{
		Name:    "cut off in a row",
		Content: "time,a,b\n0,1.25,2\n1,1.5,3\n2,1.",
		Want:    "1 [{a } {b }] [0] [1.25 2 1.5 3]",
		Warning: "cut off",
	},
	{
		Name:    "cut off in a number",
		Content: "time,a\n0,1.25\n1,1.25\n2,1.25\n3,1.25\n4,1.25\n5,1.25\n6,1",
		Want:    "1 [{a }] [0] [1.25 1.25 1.25 1.25 1.25 1.25]",
		Warning: "cut off",
	},
	{
		Name:    "no last line end",
		Content: "time,a\n0,1.25\n1,1.75",
		Want:    "1 [{a }] [0] [1.25 1.75]",
	},
	{Name: "dash", Content: "time,a\n0,1\n1,-2\n2,-\n3,4\n", Want: "1 [{a }] [0] [1 -2 NaN 4]"},
	{Name: "no rate", Content: "a,b\n1,2\n1,3\n", Refusal: "--rate"},
	{Name: "not a number", Content: "time,a\n0,1\n1,2\n2,x7\n3,4\n", Refusal: "row 4, column a: “x7”"},
	{Name: "bad time", Content: "time,a\n0,1\n# pause\n#DIV/0!,2\n2,3\n", Refusal: "row 4, column time"},
	{Name: "bad first time", Content: "time,a\n#REF!,5\n1,2\n2,3\n", Refusal: "row 2, column time"},
	{Name: "time goes back", Content: "time,a\n0,1\n1,2\n0.5,3\n", Refusal: "row 4: time goes back"},
	{Name: "endless gap", Content: "time,a\n0,1\n1,2\n2,3\n1e12,3\n", Refusal: "too long"},
	{Name: "huge sample", Content: "time,a\n0,1\n1,1e200\n", Refusal: "sample 2 of a"},
	{Name: "endless line", Content: strings.Repeat("1", 1<<17), Refusal: "longer than"},
}

func TestText(t *testing.T) { readertest.Check(t, Format, cases) }

func FuzzText(f *testing.F) { readertest.Fuzz(f, Format, cases) }

func TestRoundedTimesAreNotGaps(t *testing.T) {
	const rate, gapFrom, gapTo = 7680, 40_000, 40_768
	for _, decimals := range []int{3, 4, 6} {
		var text strings.Builder
		text.WriteString("time,F\n")
		for i := range 50_000 {
			if i < gapFrom || i >= gapTo {
				fmt.Fprintf(&text, "%.*f,1\n", decimals, float64(i)/rate)
			}
		}

		var got readertest.Collected
		_, err := Format.Stream(t.Context(), readertest.Write(t, "a.csv", text.String()), reader.Options{}, &got)
		if err != nil || got.Rate != rate || len(got.Starts) != 2 || math.Abs(float64(got.Starts[1]-gapTo)) > 8 {
			t.Errorf("%d decimals: %g Hz, stretches at %v, %v", decimals, got.Rate, got.Starts, err)
		}
	}
}

func TestNumbersAreReadAsStrconvReadsThem(t *testing.T) {
	layout := &Layout{Delimiter: ';'}
	layout.AddChannel("a", table.Point, reader.Channel{})
	rows := newFastRows(layout, '\n')

	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		v := math.Pow(10, float64(random.IntN(14)-3)) * random.NormFloat64()
		written := strconv.FormatFloat(v, "fffeE"[random.IntN(5)], random.IntN(12), 64)
		want, _ := strconv.ParseFloat(written, 64)
		got := []float64{0}
		_, next := rows.row([]byte(written+"\n"+strings.Repeat("7", padding)), 0, got)
		if got[0] != want || next != len(written)+1 {
			t.Fatalf("%s is read as %v, up to byte %d", written, got, next)
		}
	}
}
