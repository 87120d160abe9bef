package playback_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"cutlab/app/driver"
	"cutlab/app/driver/playback"
	"cutlab/app/importer"
	"cutlab/app/study"
)

const rate = 100

// ramp writes a recording of two channels: the frame's number, and its half in kN.
func ramp(t *testing.T, folder, name string, frames int) driver.Settings {
	t.Helper()
	var text strings.Builder
	text.WriteString("time,bridge (V),Fz (kN)\n")
	for n := range frames {
		fmt.Fprintf(&text, "%.2f,%d,%.1f\n", float64(n)/rate, n, float64(n)/2)
	}
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return driver.Settings{Address: "file:" + path}
}

func open(t *testing.T, settings driver.Settings) driver.Stream {
	t.Helper()
	stream, err := playback.Driver().Open(t.Context(), settings, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = stream.Close() })
	return stream
}

// play returns a stream's readings, and checks that its blocks follow each other.
func play(t *testing.T, stream driver.Stream) (readings []float64) {
	t.Helper()
	for {
		block, err := stream.Read(t.Context())
		if errors.Is(err, io.EOF) {
			return readings
		}
		if err != nil || block.First != int64(len(readings)/2) {
			t.Fatalf("a block at frame %d after %d frames: %v", block.First, len(readings)/2, err)
		}
		stream.Info().Convert(block.Samples)
		readings = append(readings, block.Samples...)
	}
}

func TestEverySampleIsPlayedInNewtons(t *testing.T) {
	const frames = 20_001 // more than a reader hands over at once, and no whole number of blocks
	stream := open(t, ramp(t, t.TempDir(), "a.csv", frames))

	var want []float64
	for n := range frames {
		want = append(want, float64(n), 500*float64(n))
	}
	if got := play(t, stream); !slices.Equal(got, want) || stream.Received() != frames {
		t.Errorf("%d readings of %d, ending in %v", len(got), len(want), got[len(got)-2:])
	}
	info := stream.Info()
	if info.Origin != study.Imported || info.Instrument != "" || info.Channels[1].Component != study.Pz {
		t.Errorf("stored as %+v", info)
	}
}

func TestPaceHoldsTheSignalBack(t *testing.T) {
	settings := ramp(t, t.TempDir(), "a.csv", 4*rate)
	settings.Pace = 20
	stream := open(t, settings)
	started := time.Now()
	play(t, stream)
	if took := time.Since(started); took < 200*time.Millisecond {
		t.Errorf("4 s at 20 times real time took %v", took)
	}
}

func TestTheUsersChannelsHoldOnlyForTheSameNames(t *testing.T) {
	settings := ramp(t, t.TempDir(), "a.csv", 300)
	settings.Channels = &importer.ChannelMap{
		Uses: []importer.Use{{Channel: "bridge", Component: study.Py, Inverted: true}, {Channel: "Fz"}},
	}
	info := open(t, settings).Info()
	if c := info.Channels[0]; c.Component != study.Py || c.Scale != -1 || info.Instrument == "" {
		t.Errorf("an inverted Py in volts is stored as %+v", info)
	}

	settings.Channels.Uses[1].Channel = "another"
	if got := open(t, settings).Info().Components(); !slices.Equal(got, []study.Component{study.Pz}) {
		t.Errorf("another recording's channels gave %v", got)
	}
}

func TestNextOffersWhatTheStudyLacks(t *testing.T) {
	folder := t.TempDir()
	first := ramp(t, folder, "cut1.csv", 300)
	ramp(t, folder, "cut2.csv", 300)
	last := ramp(t, folder, "cut10.csv", 300)
	next := playback.Driver().Playback.Next

	if got, why := next(first, nil); got.Address != first.Address || why != "" {
		t.Errorf("a recording that was not played gives way to %s: %s", got.Address, why)
	}
	held := []study.RecordingInfo{{Name: "cut1.csv"}, {Name: "cut2.csv"}}
	if got, why := next(first, held); got.Address != last.Address || !strings.Contains(why, "cut10.csv") {
		t.Errorf("after two recordings comes %s: %s", got.Address, why)
	}
	held = append(held, study.RecordingInfo{Name: "cut10.csv"})
	if got, why := next(last, held); got.Address != last.Address || !strings.Contains(why, "no other") {
		t.Errorf("after the last recording comes %s: %s", got.Address, why)
	}
}
