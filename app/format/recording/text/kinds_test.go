package text

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"cutlab/app/format/recording/internal/readertest"
	"cutlab/app/format/recording/reader"
)

// kindRows is three seconds at 100 Hz. The first channel of row i is i%7 + 0.25.
const kindRows = 300

// kind is a way of writing those rows.
type kind struct {
	name       string
	head, foot string
	row        string             // with T for the time and F for the first channel
	time       func(i int) string // nil for seconds
	rate       float64            // as the user gives it
	channel    string             // the first one's name and unit
	warning    string
}

func stamps(layout string) func(int) string {
	start := time.Date(2024, 12, 31, 23, 59, 58, 700e6, time.UTC)
	return func(i int) string { return start.Add(time.Duration(i) * 10 * time.Millisecond).Format(layout) }
}

func counter(first, step int64) func(int) string {
	return func(i int) string { return strconv.FormatInt(first+step*int64(i), 10) }
}

func timed(name, title string, time func(int) string, warning string) kind {
	return kind{name: name, head: title + ";Fz\n", row: "T;F", time: time, channel: "Fz ", warning: warning}
}

var kinds = []kind{
	timed("midnight", "Time", stamps("15:04:05.000"), ""),
	timed("day first", "Zeit", stamps("02.01.2006 15:04:05,000"), ""),
	timed("twelve hours", "Date/Time", stamps("1/2/2006 3:04:05.000 PM"), ""),
	timed("month's name", "when", stamps("02-Jan-2006 15:04:05.000"), ""),
	timed("zone", "time", stamps("2006-01-02T15:04:05.000-07:00"), ""),
	timed("compact", "time", stamps("20060102_150405.000"), ""),
	timed("minutes only", "time", stamps("04:05.00"), ""),
	timed("whole seconds", "time", stamps("15:04:05"), "whole seconds"),
	timed("Unix milliseconds", "timestamp", counter(1_709_649_010_000, 10), ""),
	timed("millis", "millis", counter(812, 10), ""),
	timed("hundredths", "t (1/100 s)", counter(0, 1), ""),
	timed("multiplied time", "Time x10^3 (s)", counter(0, 10), ""),
	{name: "time's unit above", head: "Time in ms\nTime;Fz\n", row: "T;F", time: counter(0, 10), channel: "Fz "},
	{name: "counts of samples", head: "Time;Fz\ns;kN\n300;300\n", row: "T;F", channel: "Fz kN"},
	timed("Latin c", "t, c", nil, ""),
	timed("milliseconds with no unit", "time", counter(0, 10), "guess"),
	timed("microseconds with no unit", "time", counter(0, 10_000), "microseconds"),
	timed("unknown name", "Laufzeit", nil, "guess"),
	{name: "index", row: "T,F", time: counter(0, 1), rate: 100, channel: "ch1 "},
	{
		name:    "settings in comments",
		head:    "# rate = 0.1 kHz\n# unit = kN\n# Fz,Fy\n",
		row:     "F,1",
		channel: "Fz kN",
	},
	{
		name:    "unit that is only mentioned",
		head:    "Range:,5 kN\ntime,Fz\n",
		row:     "T,F",
		channel: "Fz ",
		warning: "mention kN",
	},
	{
		name:    "rate that the times contradict",
		head:    "Sample rate: 1000\ntime (s),Fz\n",
		row:     "T,F",
		channel: "Fz ",
		warning: "states 1000 Hz",
	},
	{
		name:    "step in the heading",
		head:    "X,CH1,Start,Increment,\nSequence,Volt,-1e0,1e-2\n",
		row:     "T,F,",
		time:    counter(0, 1),
		channel: "CH1 Volt",
	},
	{
		name:    "settings beside the samples",
		head:    "Source,CH2,,-0.02,0.25,\nVertical Units,V,,-0.01,0.25,\n",
		row:     ",,,T,F,",
		channel: "CH2 V",
	},
	{
		name:    "LGraph2",
		head:    "Input Rate In kHz: 0.100000\nData Format: Volts\nData as Time Sequence:\n  Ch  1    Ch  2\n\n",
		row:     "   F   1.5",
		channel: "Ch 1 Volts",
	},
	{
		name: "catman",
		head: "CHANNELS: 2\n\nA\tB\nkN\tkN\nT0 =05.03.2024 14:30:10\tT0 =05.03.2024 14:30:10\n" +
			"dt =10 ms\tdt =10 ms\n",
		row:     "F\t1.5\t",
		channel: "A kN",
	},
	{
		name:    "events above and a footer",
		head:    "Sample rate:\t100\nType\tEvent\tTime\n1\tstarted\t0\n\nAI 1 (N)\tAI 2 (N)\n",
		row:     "F\t2",
		foot:    "\nMax\t9\nEnd of data",
		channel: "AI 1 N",
	},
	{
		name:    "a second block of other columns",
		head:    "Time (s)\tFz\n",
		row:     "T\tF",
		foot:    "Time (s)\tTemperature\n0\t20\n1\t21\n",
		channel: "Fz ",
		warning: "Temperature",
	},
	{name: "labels", head: "Tare done\n.3 Fy=2\n", row: "Fz=F N, Fy=2 N", rate: 100, channel: "Fz N"},
	{name: "a label to a line", head: "Ready\n", row: "Fz: F\nFy: 2", rate: 100, channel: "Fz "},
	{name: "monitor's stamps", row: "T -> Fz:F,Fy:2", time: stamps("15:04:05.000"), channel: "Fz "},
	{name: "greeting", head: "Starting, please wait\n", row: "F,1.5,2.5", rate: 100, channel: "ch1 "},
}

func (k kind) content() string {
	var text strings.Builder
	text.WriteString(k.head)
	for i := range kindRows {
		time := fmt.Sprintf("%.2f", float64(i)/100)
		if k.time != nil {
			time = k.time(i)
		}
		fill := strings.NewReplacer("Fz", "Fz", "Fy", "Fy", "T", time, "F", fmt.Sprint(float64(i%7)+0.25))
		text.WriteString(fill.Replace(k.row) + "\r\n")
	}
	return text.String() + k.foot
}

func TestKindsOfText(t *testing.T) {
	for _, k := range kinds {
		var got readertest.Collected
		path := readertest.Write(t, "a", k.content())
		all, err := Format.Stream(t.Context(), path, reader.Options{Rate: k.rate}, &got)
		if err != nil {
			t.Errorf("%s: %v", k.name, err)
			continue
		}

		first := got.Channels[0]
		width := len(got.Channels)
		rows := got.Values[max(0, len(got.Values)-kindRows*width):]
		right := len(rows) == kindRows*width && rows[0] == 0.25 && rows[6*width] == 6.25 && len(got.Starts) == 1
		if got.Rate != 100 || first.Name+" "+first.Unit != k.channel || !right {
			t.Errorf("%s: %.200s", k.name, &got)
		}
		warnings := strings.Join(all, " ")
		if !strings.Contains(warnings, k.warning) || k.warning == "" && warnings != "" {
			t.Errorf("%s: the warnings are %q, want %q", k.name, warnings, k.warning)
		}
	}
}

func FuzzKindsOfText(f *testing.F) {
	var seeds []readertest.Case
	for _, k := range kinds {
		seeds = append(seeds, readertest.Case{Content: k.content()[:len(k.head)+200] + k.foot})
	}
	readertest.Fuzz(f, Format, seeds)
}

// A long file is parsed in chunks on several cores, by three parsers of rising generality.
func TestLongFileIsReadAsStrconvReadsIt(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, lineEnd := range []string{"\n", "\r\n"} {
		var text strings.Builder
		var want []float64
		text.WriteString("time (s),a,b,c" + lineEnd)
		for i := range 40_000 {
			fmt.Fprintf(&text, "%.6f", float64(i)/100)
			for _, decimals := range []int{0, 6, 3} {
				if random.IntN(2000) == 0 {
					decimals = random.IntN(10)
				}
				v := math.Pow(10, float64(random.IntN(8))) * (random.Float64() - 0.5)
				written := strconv.FormatFloat(v, 'f', decimals, 64)
				v, _ = strconv.ParseFloat(written, 64)
				want = append(want, v)
				text.WriteString("," + written)
			}
			text.WriteString(lineEnd)
		}

		var got readertest.Collected
		_, err := Format.Stream(t.Context(), readertest.Write(t, "a", text.String()), reader.Options{}, &got)
		if err != nil || got.Rate != 100 || !slices.Equal(got.Values, want) {
			t.Errorf("%g Hz, %d values of %d, %v", got.Rate, len(got.Values), len(want), err)
		}

		spoilt := strings.Replace(text.String(), "\n350.000000,", "\n350.000000,x", 1)
		readertest.Case{Refusal: "row 35002, column a"}.CheckFile(t, Format, readertest.Write(t, "a", spoilt))
	}
}
