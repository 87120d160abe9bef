package edge

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"cutlab/app/acquire"
	"cutlab/app/calc"
	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
)

// This file has the ways in which a pass comes: from the study, from a rig and from a file.

// passKey tells one loaded pass from another.
type passKey struct {
	recording *store.Recording
	end       int64 // it grows while the recording is being made
	// The forces that two trial readings give, which tell one calibration from another.
	trialPz float64
	trialPy float64
}

type loadedPass struct {
	record *importer.Tangential
	err    error
}

var lastPass cache[passKey, loadedPass]

// loadRecord reads the chosen recording, unless a command has given a record.
func (t *turningCase) loadRecord() error {
	if t.record != nil {
		return nil
	}
	if t.Input(recordingKey) == nil {
		return calc.Needs(i18n.Errorf(
			"Record a pass of tangential turning, or import one. The virtual lathe can make it."))
	}

	d := t.Lab.Data
	r := t.Lab.Study.Recording(int64(t.recording))
	trial := d.RecordingConverter(r.RecordingInfo, r.Components()).Apply(study.Values{study.Pz: 1, study.Py: math.E})
	key := passKey{recording: r, end: r.Extent().End, trialPz: trial[study.Pz], trialPy: trial[study.Py]}
	loaded := lastPass.get(key, func() loadedPass {
		record, err := importer.LoadTangential(d, r)
		return loadedPass{record: record, err: err}
	})
	t.record = loaded.record
	return loaded.err
}

func (t *turningCase) buttons() []calc.Button {
	return []calc.Button{
		{
			Label: i18n.T("Record a pass"),
			Press: func(w calc.Window) {
				w.WithDevice(func(device acquire.Choice) { t.recordPass(w, device) })
			},
		},
		{
			Label: i18n.T("On the virtual lathe"),
			Press: func(w calc.Window) { t.recordPass(w, w.VirtualLathe()) },
		},
		{
			Label: i18n.T("Import a recording"),
			Press: func(w calc.Window) {
				w.PickFile(i18n.T("Import a recording"), nil, func(path string) { importPass(w, path, nil) })
			},
		},
	}
}

// recordPass has a device record the pass that the inputs describe.
func (t *turningCase) recordPass(w calc.Window, device acquire.Choice) {
	pass, err := t.plannedPass()
	if err == nil {
		err = w.ReleaseDevice()
	}
	if err != nil {
		w.ShowError(err)
		return
	}

	s := w.Study()
	var recorded *store.Recording
	record := func(ctx context.Context, progress func(float64)) (err error) {
		recorded, err = acquire.RecordPass(ctx, s, device, pass, t.cut, progress)
		return err
	}
	title := i18n.T("Recording. Let the ring turn, then make the pass: it stops by itself")
	w.Work(title, record, func() { choosePass(w, recorded) })
}

// importPass takes a file into the study. With nil channels, it asks for them if it cannot tell them.
func importPass(w calc.Window, path string, channels []string) {
	s := w.Study()
	var stored *store.Recording
	var unclear importer.ChannelsError
	read := func(ctx context.Context, progress func(float64)) error {
		pass, _, err := importer.ReadTangential(ctx, path, recording.Options{Progress: progress}, channels)
		if channels == nil && errors.As(err, &unclear) {
			return nil
		}
		if err != nil {
			return err
		}
		stored, err = pass.Store(s)
		return err
	}

	w.Work(i18n.T("Import a recording"), read, func() {
		if stored != nil {
			choosePass(w, stored)
			return
		}
		var names []string
		for _, channel := range unclear.Channels {
			names = append(names, channel.Name)
		}
		w.AskChannels(importer.TangentialChannels, names, func(chosen []string) { importPass(w, path, chosen) })
	})
}

func choosePass(w calc.Window, r *store.Recording) {
	w.Edit(calc.EditEntries(TurningKey, func(entries *study.Model) {
		entries.Inputs.Set(recordingKey, new(float64(r.ID)))
	}))
}

// readPassFile reads the FILE of the command.
func readPassFile(ctx context.Context, path string, run *calc.Invocation) error {
	channels, err := parseChannels(run.Map)
	if err != nil {
		return err
	}
	options := recording.Options{Rate: run.Rate, Decimal: run.Decimal}
	record, warnings, err := importer.ReadTangential(ctx, path, options, channels)
	if err != nil {
		return err
	}
	run.Calculator = turning(record)
	run.Warnings = warnings
	return nil
}

// parseChannels reads --map into a channel's name for each of the four signals. One that is not given is "".
func parseChannels(mapping string) ([]string, error) {
	channels := make([]string, len(importer.TangentialChannels))
	for pair := range strings.SplitSeq(mapping, ",") {
		if pair == "" {
			continue
		}
		signal, name, _ := strings.Cut(pair, "=")
		i := slices.Index(importer.TangentialChannels, strings.TrimSpace(signal))
		if i < 0 {
			return nil, calc.BadUsage(i18n.Errorf("--map should look like %s", "Fz=NAME,Fy=NAME,g=NAME,U=NAME"))
		}
		channels[i] = strings.TrimSpace(name)
	}
	return channels, nil
}
