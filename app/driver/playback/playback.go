// Package playback is the device file:PATH, which plays another program's
// recording as if it were being made now. Its channels and units are taken as an
// import takes them.
package playback

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cutlab/app/driver"
	"cutlab/app/files"
	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
)

const prefix = "file:"

// Driver returns the declaration.
func Driver() driver.Driver {
	return driver.Driver{
		Prefix:   prefix,
		Form:     prefix + "PATH",
		Name:     i18n.T("Recording from a file"),
		Help:     i18n.T("Plays a recording as if it were live, and ends with it. Its cuts count as imported."),
		Check:    check,
		Open:     open,
		Options:  options,
		Playback: &driver.Playback{Path: pathOf, Next: next},
	}
}

func pathOf(s driver.Settings) string { return strings.TrimPrefix(s.Address, prefix) }

func inNewtons(s *driver.Settings) driver.Value[bool] { return driver.Own(s, "newtons", false) }

func mapping(s *driver.Settings) driver.Value[string] { return driver.Own(s, "map", "") }

func options(s *driver.Settings) []driver.Option {
	path := driver.Value[string]{
		Get: func() string { return pathOf(*s) },
		Put: func(path string) { s.Address = prefix + path },
	}
	// A command takes the channels from --map or from their names, never from the dialog.
	mapFlag := driver.Value[string]{
		Get: mapping(s).Get,
		Put: func(text string) {
			mapping(s).Put(text)
			s.Channels = nil
		},
	}
	checkMap := func(text string) error {
		_, err := parseMap(text)
		return err
	}
	return []driver.Option{
		{
			Label: i18n.T("Recording"),
			Field: driver.File{Value: path, Title: i18n.T("Recording from a file")},
		},
		driver.PaceOption(s, 1, 2, 5, 20, 0),
		{
			Flag:  "rate",
			Help:  i18n.T("samples per second of a recording that has no time column"),
			Fresh: true,
			Field: driver.Number{Value: driver.At(&s.Rate)},
		},
		{
			Flag:  "newtons",
			Help:  i18n.T("take a recording's values as N and N·m, whatever its file calls them"),
			Fresh: true,
			Field: driver.Switch{Value: inNewtons(s)},
		},
		{
			Flag:  "map",
			Help:  i18n.T("the channel of each force, as in Pz=Fz,Py=Fy"),
			Fresh: true,
			Field: driver.Text{Value: mapFlag, Check: checkMap},
		},
	}
}

func parseMap(text string) ([]importer.Assignment, error) {
	if text == "" {
		return nil, nil
	}
	return importer.ParseMap(text)
}

func check(s driver.Settings) error {
	path := pathOf(s)
	if path == "" {
		return i18n.Errorf("Name the recording to play, as in file:PATH.")
	}
	info, err := os.Stat(path)
	if err != nil {
		return files.Explain(path, err)
	}
	if info.IsDir() {
		return i18n.Errorf("%s is a folder; play its recordings one at a time", path)
	}
	return nil
}

// open first looks through the whole recording, as an import does, since the sign
// of a force is told from its cuts.
func open(ctx context.Context, s driver.Settings, _ io.Writer) (driver.Stream, error) {
	if err := check(s); err != nil {
		return nil, err
	}
	reading := recording.Options{Rate: s.Rate, Decimal: s.Decimal}
	trace, err := importer.Scan(ctx, recording.Canonical(pathOf(s)), reading)
	if err != nil {
		return nil, err
	}
	channels, err := channelsOf(trace, s)
	if err != nil {
		return nil, err
	}

	p := &player{
		info:  channels.Info(trace),
		notes: slices.Concat(trace.Warnings, channels.Warnings(trace)),
		pace:  s.Pace,
	}
	p.start(trace.Path, reading)
	return p, nil
}

// channelsOf returns what the device dialog has made of the channels, or else
// what the flags and the channels' names do.
func channelsOf(trace *importer.Trace, s driver.Settings) (*importer.ChannelMap, error) {
	if s.AssignsChannelsOf(trace) {
		return s.Channels, nil
	}
	pairs, err := parseMap(mapping(&s).Get())
	if err != nil {
		return nil, err
	}
	channels := importer.ProposeChannels(trace)
	channels.Newtons = inNewtons(&s).Get()
	return channels, channels.Assign(pairs)
}

// next moves on from a recording that the study holds to the following one of
// its folder that it does not.
func next(s driver.Settings, held []study.RecordingInfo) (driver.Settings, string) {
	isHeld := func(path string) bool {
		named := func(info study.RecordingInfo) bool { return info.Name == filepath.Base(path) }
		return slices.ContainsFunc(held, named)
	}
	path := filepath.Clean(recording.Canonical(pathOf(s)))
	if !isHeld(path) {
		return s, ""
	}

	name := filepath.Base(path)
	folder, _ := importer.Expand([]string{filepath.Dir(path)}) // a folder that cannot be read offers nothing
	for _, following := range folder[slices.Index(folder, path)+1:] {
		if !isHeld(following) {
			s.Address = prefix + following
			return s, i18n.T("The study holds %s already. The next recording in its folder is %s.",
				name, filepath.Base(following))
		}
	}
	return s, i18n.T("The study holds %s already, and no other recording follows it in its folder.", name)
}
