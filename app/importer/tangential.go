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
}

// TangentialChannels are the names of the four signals.
var TangentialChannels = []string{"Fz", "Fy", string(study.Gap), string(study.Contact)}

// The signals, in the order of TangentialChannels.
const (
	signalFz = iota
	signalFy
	signalGap
	signalContact
	passSignals
)

// passNames are the usual names of each signal's channel.
var passNames = [passSignals][]string{
	signalFz:      {"Fz", "Pz"},
	signalFy:      {"Fy", "Py"},
	signalGap:     {"g", "gap", "зазор"},
	signalContact: {"U", "contact", "контакт"},
}

// ChannelsError says that a recording's channels do not show which is which.
type ChannelsError struct {
	error
	Channels []recording.Channel
}

// passReader is the recording.Sink that fills a Tangential.
type passReader struct {
	pass   *Tangential
	chosen []string // the user's channel for each signal; may be short, or have empty names

	width   int // of a frame
	columns [passSignals]int
	scales  [passSignals]float64
}

func newPassReader(name string, chosen []string) *passReader {
	return &passReader{pass: &Tangential{Name: name, GapUnit: "mm"}, chosen: chosen}
}

func (r *passReader) Begin(h recording.Header) error {
	if h.Uneven {
		return i18n.Errorf("%s: the rows are unevenly spaced in time, and the thickness needs even steps", r.pass.Name)
	}
	r.pass.Rate = h.Rate
	r.pass.Simulated = h.Simulated
	r.width = len(h.Channels)

	for i := range passSignals {
		column, err := r.findChannel(i, h.Channels)
		if err != nil {
			return err
		}
		r.columns[i] = column
		r.scales[i], err = r.scale(i, h.Channels[column])
		if err != nil {
			return err
		}
	}
	return nil
}

// findChannel returns the index of the one channel that carries a signal.
func (r *passReader) findChannel(which int, channels []recording.Channel) (int, error) {
	found := matching(channels, func(c recording.Channel) bool {
		if which < len(r.chosen) && r.chosen[which] != "" {
			return strings.EqualFold(c.Name, r.chosen[which])
		}
		return slices.ContainsFunc(passNames[which], func(name string) bool { return fold(name) == fold(c.Name) })
	})
	if len(found) == 1 {
		return found[0], nil
	}

	var names []string
	for _, c := range channels {
		names = append(names, i18n.Excerpt(c.Name))
	}
	err := i18n.Errorf("%s needs one channel for %s; its channels are %s (choose with --map)",
		r.pass.Name, TangentialChannels[which], strings.Join(names, ", "))
	return 0, ChannelsError{err, channels}
}

// scale returns what turns a signal's channel into N or mm. A gap in another unit keeps it.
func (r *passReader) scale(which int, channel recording.Channel) (float64, error) {
	kind, scale, _ := table.Unit(channel.Unit)
	switch {
	case channel.Unit == "", which == signalContact:
		return 1, nil
	case which == signalGap && kind == table.Length:
		return scale, nil
	case which == signalGap:
		r.pass.GapUnit = channel.Unit
		return 1, nil
	case kind == table.Force:
		return scale, nil
	}
	return 0, i18n.Errorf("%s, channel %s: it is in %s, and must be a force; calibrate it first",
		r.pass.Name, channel.Name, study.UnitName(channel.Unit))
}

func (r *passReader) Frames(first int64, frames []float64) error {
	t := r.pass
	if first != int64(len(t.Fz)) {
		return r.errMissing()
	}
	if first+int64(len(frames)/r.width) > MaxPassFrames {
		return i18n.Errorf("%s is too long: a pass may have at most %d samples a channel", t.Name, MaxPassFrames)
	}

	for frame := range slices.Chunk(frames, r.width) {
		var values [passSignals]float64
		for i, column := range r.columns {
			values[i] = r.scales[i] * frame[column]
		}
		if slices.ContainsFunc(values[:], math.IsNaN) {
			return r.errMissing()
		}
		t.Fz = append(t.Fz, values[signalFz])
		t.Fy = append(t.Fy, values[signalFy])
		t.Gap = append(t.Gap, values[signalGap])
		t.Contact = append(t.Contact, values[signalContact])
	}
	return nil
}

// errMissing says that the next frame is missing.
func (r *passReader) errMissing() error {
	at := float64(len(r.pass.Fz)) / r.pass.Rate
	return i18n.Errorf("%s: samples are missing at %s s, and the thickness needs even steps",
		r.pass.Name, i18n.Digits(at, 4))
}

// ReadTangential reads another program's record. Channels may name the file's
// channel for each of TangentialChannels; those it leaves empty go by their usual names.
func ReadTangential(
	ctx context.Context, path string, options recording.Options, channels []string,
) (*Tangential, []string, error) {
	r := newPassReader(filepath.Base(path), channels)
	warnings, err := recording.Read(ctx, path, options, r)
	return r.pass, warnings, err
}

// LoadTangential reads a study's recording, through its calibration.
func LoadTangential(d *study.Data, stored *store.Recording) (*Tangential, error) {
	view := trace.NewView(d, stored, false)
	header := recording.Header{Rate: stored.Rate, Simulated: stored.Origin == study.Simulated}
	for _, lane := range view.Lanes {
		header.Channels = append(header.Channels, recording.Channel{Name: lane.Name, Unit: lane.Unit})
	}
	r := newPassReader(stored.Name, nil)
	if err := r.Begin(header); err != nil {
		return nil, err
	}

	// A recording ends just after its pass, so of a very long one the end is what matters.
	extent := stored.Extent()
	span := signal.Span{From: max(0, extent.End-MaxPassFrames), To: extent.End}
	err := view.Scan(context.Background(), span, func(first int64, frames []float64) error {
		return r.Frames(first-span.From, frames)
	})

	// A view takes the zero off, and the contact signal needs its own level.
	for i := range r.pass.Contact {
		r.pass.Contact[i] += extent.Zero[r.columns[signalContact]]
	}
	return r.pass, err
}

// Store copies the record into a study.
func (t *Tangential) Store(s *store.Study) (*store.Recording, error) {
	info := study.RecordingInfo{
		Name:    t.Name,
		Started: time.Now(),
		Rate:    t.Rate,
		Origin:  study.Imported,
		Channels: []study.Channel{
			{Name: "Fz", Component: study.Pz, Unit: "N", Scale: 1},
			{Name: "Fy", Component: study.Py, Unit: "N", Scale: 1},
			{Name: string(study.Gap), Unit: cmp.Or(t.GapUnit, "mm"), Scale: 1},
			{Name: string(study.Contact), Unit: "V", Scale: 1},
		},
	}
	if t.Simulated {
		info.Origin = study.Simulated
	}
	r, err := s.NewImport(info)
	if err != nil {
		return nil, err
	}

	frames := make([]float64, 0, passSignals*len(t.Fz))
	for i := range t.Fz {
		frames = append(frames, t.Fz[i], t.Fy[i], t.Gap[i], t.Contact[i])
	}
	r.Append(0, frames)
	err = r.Flush()
	if err == nil {
		err = s.Edit(func(d *study.Data) error {
			d.Imports = append(d.Imports, r.ID)
			return nil
		})
	}
	if err != nil {
		return nil, errors.Join(err, r.Discard())
	}
	return r, nil
}
