package importer

import (
	"bytes"
	"context"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/files"
	"cutlab/app/format/recording"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/models/signal"
)

// IsRecording tells a recording from a table of forces. Plain text is a
// recording if no column is a factor, and it has a time column or many rows.
func IsRecording(path string) bool {
	if recording.HasSignature(path) {
		return true
	}
	head, err := files.Head(path, 64<<10)
	if err != nil || table.IsWorkbook(head) {
		return false
	}
	s, err := table.Parse(path, head[:bytes.LastIndexAny(head, "\r\n")+1], SheetOptions(table.Point))
	if err != nil {
		return false
	}
	long, timed := len(s.Rows) > 200, false
	for i, role := range Recognise(s) {
		name := s.Columns[i].Name
		kind, _, _ := table.Unit(s.Columns[i].Unit)
		if recording.IsTimeName(name) && (len(name) > 1 || long || kind == table.Time) {
			timed = true
		} else if _, isFactor := role.factor(); isFactor {
			return false
		}
	}
	return timed || long
}

// Expand replaces each folder by the files in it, in the order a person would
// sort them (cut2 before cut10), and names an LGraph pair once.
func Expand(paths []string) (expanded []string, err error) {
	for _, path := range paths {
		members := []string{path}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			entries, err := os.ReadDir(path)
			if err != nil {
				return nil, files.Explain(path, err)
			}
			members = nil
			for _, e := range entries {
				extension := strings.ToLower(filepath.Ext(e.Name()))
				if e.Type()&^fs.ModeSymlink == 0 && !strings.HasPrefix(e.Name(), ".") && extension != ".tdms_index" && IsRecording(filepath.Join(path, e.Name())) {
					members = append(members, filepath.Join(path, e.Name()))
				}
			}
			if sortByName(members); len(members) == 0 {
				return nil, i18n.Errorf("%s holds no recordings", path)
			}
		}
		for _, member := range members {
			if member = recording.Canonical(member); !slices.Contains(expanded, member) {
				expanded = append(expanded, member)
			}
		}
	}
	return expanded, nil
}

// Trace is a recording of another program that has been looked through.
type Trace struct {
	recording.Header
	Path     string
	Samples  int64          // per channel
	First    []float64      // each channel's first value; NaN if it has none
	Totals   []signal.Stats // each channel over the whole file
	Others   []int          // the channels whose names or units say that they are not forces
	Cuts     []signal.Measured
	Warnings []string

	options recording.Options
	bins    *signal.Bins
}

var notAForce = regexp.MustCompile(`(?i)^(ta[ck]h?o|tach|rpm|speed|spindle|encoder|trig|sync|temp|тахо|оберт|оборот|темп|синхр)`)

// Begin is for recording.Read.
func (t *Trace) Begin(h recording.Header) error {
	t.Header, t.bins = h, signal.NewBins(h.Rate, len(h.Channels))
	t.First = slices.Repeat([]float64{math.NaN()}, len(h.Channels))
	for i, c := range h.Channels {
		if notAForce.MatchString(c.Name) || slices.Contains([]string{"rpm", "°c", "hz", "об/хв", "об/мин"}, strings.ToLower(c.Unit)) {
			t.Others = append(t.Others, i)
		}
	}
	return nil
}

// Frames is for recording.Read.
func (t *Trace) Frames(first int64, frames []float64) error {
	for c := range t.First {
		for i := c; i < len(frames) && math.IsNaN(t.First[c]); i += len(t.First) {
			t.First[c] = frames[i]
		}
	}
	t.Samples += int64(len(frames) / len(t.First))
	t.bins.Add(first, frames)
	return nil
}

// Scan reads a recording and finds its cuts.
func Scan(ctx context.Context, path string, options recording.Options) (*Trace, error) {
	t := &Trace{Path: path, options: options}
	var err error
	if t.Warnings, err = recording.Read(ctx, path, options, t); err != nil {
		return nil, err
	}
	for c := range t.Channels {
		t.Totals = append(t.Totals, t.bins.Stats(c, t.bins.Span()))
	}
	for _, cut := range t.bins.Cuts(t.Others...) {
		t.Cuts = append(t.Cuts, signal.Measured{Cut: cut, Readings: t.bins.Measure(cut)})
	}
	return t, nil
}

// NoCuts returns the warning for a recording in which no cut was found, or nothing.
func (t *Trace) NoCuts() []string {
	if len(t.Cuts) > 0 {
		return nil
	}
	return []string{i18n.T("%s: no tool enters or leaves the work, so this is all idle or all cut, and the zero is unknown. The plain means of its channels can serve if the rig was zeroed.", filepath.Base(t.Path))}
}

// PlainMeans returns the whole recording as one cut with no zero.
func (t *Trace) PlainMeans() signal.Measured {
	whole := signal.Cut{Whole: t.bins.Span(), Steady: t.bins.Span()}
	return signal.Measured{Cut: whole, Readings: t.bins.Measure(whole)}
}
