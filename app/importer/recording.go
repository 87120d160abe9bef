package importer

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/recfile"
	"cutlab/app/sheet"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// IsRecording tells a recording from a table of forces. Plain text is a
// recording if no column is a factor, and it has a time column or many rows.
func IsRecording(path string) bool {
	if recfile.HasSignature(path) {
		return true
	}
	head, err := files.Head(path, 64<<10)
	if err != nil || sheet.IsWorkbook(head) {
		return false
	}
	s, err := sheet.Parse(path, head[:bytes.LastIndexAny(head, "\r\n")+1], SheetOptions(sheet.Point))
	if err != nil {
		return false
	}
	long, timed := len(s.Rows) > 200, false
	for i, role := range Recognise(s) {
		name := s.Columns[i].Name
		kind, _, _ := sheet.Unit(s.Columns[i].Unit)
		if recfile.IsTimeName(name) && (len(name) > 1 || long || kind == sheet.Time) {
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
	order := collate.New(language.Und, collate.Numeric)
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
			if order.SortStrings(members); len(members) == 0 {
				return nil, i18n.Errorf("%s holds no recordings", path)
			}
		}
		for _, member := range members {
			if member = recfile.Canonical(member); !slices.Contains(expanded, member) {
				expanded = append(expanded, member)
			}
		}
	}
	return expanded, nil
}

// Trace is a recording of another program that has been looked through.
type Trace struct {
	recfile.Header
	Path     string
	Samples  int64          // per channel
	First    []float64      // each channel's first value; NaN if it has none
	Totals   []signal.Stats // each channel over the whole file
	Others   []int          // the channels whose names or units say that they are not forces
	Cuts     []signal.Measured
	Warnings []string

	options recfile.Options
	bins    *signal.Bins
}

var notAForce = regexp.MustCompile(`(?i)^(ta[ck]h?o|tach|rpm|speed|spindle|encoder|trig|sync|temp|тахо|оберт|оборот|темп|синхр)`)

// Begin is for recfile.Read.
func (t *Trace) Begin(h recfile.Header) error {
	t.Header, t.bins = h, signal.NewBins(h.Rate, len(h.Channels))
	t.First = slices.Repeat([]float64{math.NaN()}, len(h.Channels))
	for i, c := range h.Channels {
		if notAForce.MatchString(c.Name) || slices.Contains([]string{"rpm", "°c", "hz", "об/хв", "об/мин"}, strings.ToLower(c.Unit)) {
			t.Others = append(t.Others, i)
		}
	}
	return nil
}

// Frames is for recfile.Read.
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
func Scan(ctx context.Context, path string, options recfile.Options) (*Trace, error) {
	t := &Trace{Path: path, options: options}
	var err error
	if t.Warnings, err = recfile.Read(ctx, path, options, t); err != nil {
		return nil, err
	}
	for c := range t.Channels {
		t.Totals = append(t.Totals, t.bins.Stats(c, t.bins.Span()))
	}
	for _, cut := range t.bins.Cuts(t.Others...) {
		t.Cuts = append(t.Cuts, signal.Measured{Cut: cut, Readings: t.bins.Measure(cut)})
	}
	if len(t.Cuts) == 0 {
		t.Warnings = append(t.Warnings, i18n.T("%s: no tool enters or leaves the work, so this is all idle or all cut, and the zero is unknown. The plain means of its channels can serve if the rig was zeroed.", filepath.Base(path)))
	}
	return t, nil
}

// PlainMeans returns the whole recording as one cut with no zero.
func (t *Trace) PlainMeans() signal.Measured {
	whole := signal.Cut{Whole: t.bins.Span(), Steady: t.bins.Span()}
	return signal.Measured{Cut: whole, Readings: t.bins.Measure(whole)}
}

// Use says what one channel of the recordings is.
type Use struct {
	Channel   string
	Component study.Component // empty if it is not a force
	Inverted  bool
}

// Uses proposes a use for each channel name in the traces. Fz, Fy and Fx are
// taken as the dynamometer's Pz, Py and Px, and a force that is negative in
// every cut is inverted.
func Uses(traces []*Trace) (uses []Use) {
	axes := map[string]study.Component{"fz": study.Pz, "fy": study.Py, "fx": study.Px}
	for _, t := range traces {
		for _, c := range t.Channels {
			if slices.ContainsFunc(uses, func(u Use) bool { return u.Channel == c.Name }) {
				continue
			}
			use := Use{Channel: c.Name, Component: axes[fold(c.Name)], Inverted: negative(traces, c.Name)}
			if component, ok := lookUp(c.Name).component(); ok {
				use.Component = component
			}
			if slices.ContainsFunc(uses, func(u Use) bool { return u.Component == use.Component }) {
				use.Component = ""
			}
			uses = append(uses, use)
		}
	}
	return uses
}

func negative(traces []*Trace, channel string) (found bool) {
	for _, t := range traces {
		c := slices.IndexFunc(t.Channels, func(c recfile.Channel) bool { return c.Name == channel })
		cuts := t.Cuts
		if len(cuts) == 0 {
			cuts = []signal.Measured{t.PlainMeans()}
		}
		for _, cut := range cuts {
			if c >= 0 && cut.Readings[c].Mean >= 0 {
				return false
			}
			found = found || c >= 0
		}
	}
	return found
}

// Batch is recordings on their way into a study.
type Batch struct {
	Traces  []*Trace
	Uses    []Use
	Newtons bool // the values are N and N·m, whatever their files call them
	Entries []Entry
}

// Entry is a cut of a batch and the run it goes to.
type Entry struct {
	Trace *Trace
	Cut   signal.Measured
	Plain bool // the file has no cut; this is its plain means
	Run   int  // ID; 0 leaves the cut out
}

// NewBatch lists the traces' cuts, with no run yet.
func NewBatch(traces []*Trace) *Batch {
	b := &Batch{Traces: traces, Uses: Uses(traces)}
	for _, t := range traces {
		for _, cut := range t.Cuts {
			b.Entries = append(b.Entries, Entry{Trace: t, Cut: cut})
		}
		if len(t.Cuts) == 0 {
			b.Entries = append(b.Entries, Entry{Trace: t, Cut: t.PlainMeans(), Plain: true})
		}
	}
	return b
}

// AssignInOrder gives the cuts to the runs that lack cuts, in order, at most
// perRun to each; 0 is as many as each lacks. Plain means go in only if asked.
func (b *Batch) AssignInOrder(plan *study.Plan, perRun int, plain bool) {
	var places []int
	for at, run := range plan.Runs() {
		lacking := max(0, at.Series.Repeats-run.Done())
		places = append(places, slices.Repeat([]int{run.ID}, min(lacking, cmp.Or(perRun, lacking)))...)
	}
	for i := range b.Entries {
		if b.Entries[i].Run = 0; len(places) > 0 && (plain || !b.Entries[i].Plain) {
			b.Entries[i].Run, places = places[0], places[1:]
		}
	}
}

// Info returns how a trace will be stored. Channels in a unit of force become
// newtons; if any force is in another unit, the trace needs a calibration.
func (b *Batch) Info(t *Trace) study.RecordingInfo {
	info := study.RecordingInfo{Name: filepath.Base(t.Path), Rate: t.Rate, Origin: study.Imported, Coded: t.Coded, Started: time.Now()}
	if t.Simulated {
		info.Origin = study.Simulated
	}
	if stat, err := os.Stat(t.Path); err == nil {
		info.Started = stat.ModTime()
	}
	for _, c := range t.Channels {
		channel := study.Channel{Name: c.Name, Unit: c.Unit, Scale: 1}
		i := slices.IndexFunc(b.Uses, func(u Use) bool { return u.Channel == c.Name })
		if use := b.Uses[i]; use.Component != "" && !slices.Contains(info.Components(), use.Component) {
			channel.Component = use.Component
			scale, isForce := Role(use.Component).scale(c.Unit)
			named := lookUp(c.Name) != "" || strings.HasPrefix(fold(c.Name), "f")
			if isForce && (c.Unit != "" || named) {
				channel.Scale = scale
			} else if !b.Newtons {
				info.Instrument = t.Format + " (" + cmp.Or(c.Unit, "?") + ")"
			}
			if use.Inverted {
				channel.Scale *= -1
			}
		}
		info.Channels = append(info.Channels, channel)
	}
	return info
}

// Readings returns an entry's means as they will be stored.
func (b *Batch) Readings(e Entry) study.Values {
	values := study.Values{}
	for i, c := range b.Info(e.Trace).Channels {
		if c.Component != "" && e.Cut.Readings[i].N > 0 {
			values[c.Component] = c.Scale * e.Cut.Readings[i].Mean
		}
	}
	return values
}

// copier is the recfile.Sink that stores a recording.
type copier struct{ *study.Recording }

func (copier) Begin(recfile.Header) error { return nil }

func (c copier) Frames(first int64, frames []float64) error {
	if c.Append(first, frames); c.Backlog() {
		return c.Flush()
	}
	return nil
}

// Store copies the recordings into the study and enters their cuts, after
// first applying prepare, all in one edit. On an error nothing is added.
func (b *Batch) Store(ctx context.Context, s *study.Study, prepare func(*study.Data) error, progress func(share float64)) (err error) {
	stored := map[*Trace]*study.Recording{}
	defer func() {
		for _, r := range stored {
			if err != nil {
				err = errors.Join(err, r.Discard())
			}
		}
	}()
	for i, t := range b.Traces {
		r, err := s.NewRecording(b.Info(t))
		if err != nil {
			return err
		}
		stored[t] = r
		options := t.options
		options.Progress = func(share float64) { progress((float64(i) + share) / float64(len(b.Traces))) }
		if _, err := recfile.Read(ctx, t.Path, options, copier{r}); err != nil {
			return err
		}
		if len(t.Cuts) > 0 {
			zero := make([]float64, len(r.Channels))
			for c, reading := range t.Cuts[0].Readings {
				zero[c] = reading.Zero * r.Channels[c].Scale
			}
			r.SetZero(zero)
		}
		if err := r.Flush(); err != nil {
			return err
		}
	}
	measured := make([]signal.Measured, len(b.Entries))
	for i, e := range b.Entries {
		if e.Run != 0 {
			if measured[i], err = stored[e.Trace].Measure(ctx, e.Cut.Cut); err != nil {
				return err
			}
		}
	}
	return s.Edit(func(d *study.Data) error {
		if err := prepare(d); err != nil {
			return err
		}
		for i, e := range b.Entries {
			if e.Run == 0 || len(stored[e.Trace].Components()) == 0 {
				continue
			}
			if _, err := d.Plan.AddCut(e.Run, d.NewCut(stored[e.Trace], measured[i])); err != nil {
				return err
			}
		}
		return nil
	})
}
