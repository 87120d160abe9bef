package importer

import (
	"cmp"
	"context"
	"errors"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"cutlab/app/format/recording"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/edge"
	"cutlab/models/signal"
)

// MaxPassFrames is the longest record of tangential turning that is processed.
const MaxPassFrames = 4_000_000

// Tangential is a record of tangential turning, with its forces in N.
type Tangential struct {
	edge.Record
	Name      string
	GapUnit   string // mm, unless the sensor's signal has yet to be scaled
	Simulated bool

	columns [4]int
	scales  [4]float64
	width   int
	chosen  []string
}

// TangentialChannels are the names of the four signals.
var TangentialChannels = []string{"Fz", "Fy", string(study.Gap), string(study.Contact)}

func (t *Tangential) signals() [4]*[]float64 { return [4]*[]float64{&t.Fz, &t.Fy, &t.Gap, &t.Contact} }

// Begin is for recording.Read.
func (t *Tangential) Begin(h recording.Header) error {
	if h.Uneven {
		return i18n.Errorf("%s: the rows are unevenly spaced in time, and the thickness needs even steps", t.Name)
	}
	t.Rate, t.Simulated, t.width = h.Rate, h.Simulated, len(h.Channels)
	var all []string
	for _, c := range h.Channels {
		all = append(all, i18n.Excerpt(c.Name))
	}
	for i, names := range []string{"Fz Pz", "Fy Py", "g gap зазор", "U contact контакт"} {
		named := func(c recording.Channel) bool {
			if i < len(t.chosen) && t.chosen[i] != "" {
				return strings.EqualFold(c.Name, t.chosen[i])
			}
			return slices.ContainsFunc(strings.Fields(names), func(name string) bool { return fold(name) == fold(c.Name) })
		}
		at := slices.IndexFunc(h.Channels, named)
		if at < 0 || slices.ContainsFunc(h.Channels[at+1:], named) {
			return ChannelsError{i18n.Errorf("%s needs one channel for %s; its channels are %s (choose with --map)", t.Name, TangentialChannels[i], strings.Join(all, ", ")), h.Channels}
		}
		unit := h.Channels[at].Unit
		kind, scale, _ := table.Unit(unit)
		switch t.columns[i], t.scales[i] = at, 1; {
		case unit == "" || i == 3:
		case i < 2 && kind == table.Force, i == 2 && kind == table.Length:
			t.scales[i] = scale
		case i == 2:
			t.GapUnit = unit
		default:
			return i18n.Errorf("%s, channel %s: it is in %s, and must be a force; calibrate it first", t.Name, h.Channels[at].Name, study.UnitName(unit))
		}
	}
	return nil
}

// ChannelsError says that a recording's channels do not show which is which.
type ChannelsError struct {
	error
	Channels []recording.Channel
}

// Frames is for recording.Read.
func (t *Tangential) Frames(first int64, frames []float64) error {
	missing := func() error {
		return i18n.Errorf("%s: samples are missing at %s s, and the thickness needs even steps", t.Name, i18n.Digits(float64(len(t.Contact))/t.Rate, 4))
	}
	if first != int64(len(t.Fz)) {
		return missing()
	} else if first+int64(len(frames)/t.width) > MaxPassFrames {
		return i18n.Errorf("%s is too long: a pass may have at most %d samples a channel", t.Name, MaxPassFrames)
	}
	for frame := range slices.Chunk(frames, t.width) {
		for i, values := range t.signals() {
			if math.IsNaN(frame[t.columns[i]]) {
				return missing()
			}
			*values = append(*values, t.scales[i]*frame[t.columns[i]])
		}
	}
	return nil
}

// ReadTangential reads another program's record. Channels may name the file's
// channel for each of TangentialChannels; those it leaves empty go by their usual names.
func ReadTangential(ctx context.Context, path string, options recording.Options, channels []string) (*Tangential, []string, error) {
	t := &Tangential{Name: filepath.Base(path), GapUnit: "mm", chosen: channels}
	warnings, err := recording.Read(ctx, path, options, t)
	return t, warnings, err
}

// LoadTangential reads a study's recording, through its calibration.
func LoadTangential(d *study.Data, r *store.Recording) (*Tangential, error) {
	t, view := &Tangential{Name: r.Name, GapUnit: "mm"}, trace.NewView(d, r, false)
	header := recording.Header{Rate: r.Rate, Simulated: r.Origin == study.Simulated}
	for _, lane := range view.Lanes {
		header.Channels = append(header.Channels, recording.Channel{Name: lane.Name, Unit: lane.Unit})
	}
	if err := t.Begin(header); err != nil {
		return nil, err
	}
	zero := r.Extent().Zero[t.columns[3]] // a view takes the zero off, and the contact signal needs its own level
	// A recording ends just after its pass, so of a very long one the end is what matters.
	span := signal.Span{From: max(0, r.Extent().End-MaxPassFrames), To: r.Extent().End}
	err := view.Scan(context.Background(), span, func(first int64, frames []float64) error { return t.Frames(first-span.From, frames) })
	for i := range t.Contact {
		t.Contact[i] += zero
	}
	return t, err
}

// Store copies the record into a study.
func (t *Tangential) Store(s *store.Study) (*store.Recording, error) {
	info := study.RecordingInfo{Name: t.Name, Started: time.Now(), Rate: t.Rate, Origin: study.Imported, Channels: []study.Channel{
		{Name: "Fz", Component: study.Pz, Unit: "N", Scale: 1}, {Name: "Fy", Component: study.Py, Unit: "N", Scale: 1},
		{Name: string(study.Gap), Unit: cmp.Or(t.GapUnit, "mm"), Scale: 1}, {Name: string(study.Contact), Unit: "V", Scale: 1}}}
	if t.Simulated {
		info.Origin = study.Simulated
	}
	r, err := s.NewRecording(info)
	if err != nil {
		return nil, err
	}
	frames := make([]float64, 0, 4*len(t.Fz))
	for i := range t.Fz {
		frames = append(frames, t.Fz[i], t.Fy[i], t.Gap[i], t.Contact[i])
	}
	r.Append(0, frames)
	if err := r.Flush(); err != nil {
		return nil, errors.Join(err, r.Discard())
	}
	return r, nil
}
