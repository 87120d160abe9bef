package modelstab

import (
	"context"
	"errors"
	"path/filepath"

	"cutlab/app/acquire"
	"cutlab/app/calc"
	"cutlab/app/files"
	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// OpenImage takes a microscope image into the study, and turns to the radius.
func (t *Tab) OpenImage(path string) {
	s := t.Study
	t.Work(i18n.T("Open an image"), func(context.Context, func(float64)) error {
		content, err := files.Head(path, importer.MaxImageBytes+1)
		if err == nil {
			err = calc.SetPicture(s, filepath.Base(path), content, false)
		}
		if err == nil { // the search for the band is slow, and is remembered
			calc.NewLab(s.Data(), s).Case(calc.Find(calc.RadiusKey))
		}
		return err
	}, func() { t.ShowModel(calc.RadiusKey) })
}

func (t *Tab) showPass(r *store.Recording) {
	t.change(calc.TurningKey, func(m *study.Model) { m.Inputs.Set(calc.RecordingKey, new(float64(r.ID))) })
}

func (t *Tab) recordPass(choice acquire.Choice) {
	if t.Recording() {
		t.Fail(i18n.Errorf("Stop the recording before changing the device."))
		return
	}
	pass, tool, err := t.k.Tangential()
	if t.Fail(err) {
		return
	}
	t.Disconnect()
	var r *store.Recording
	s := t.Study
	t.Work(i18n.T("Recording. Let the ring turn, then make the pass: it stops by itself"), func(ctx context.Context, progress func(float64)) (err error) {
		r, err = acquire.RecordPass(ctx, s, choice, pass, tool, progress)
		return err
	}, func() { t.showPass(r) })
}

// ImportPass takes a record of tangential turning into the study. With nil channels, it asks for those that it cannot tell.
func (t *Tab) ImportPass(path string, channels []string) {
	var r *store.Recording
	var unknown importer.ChannelsError
	s := t.Study
	t.Work(i18n.T("Import a recording"), func(ctx context.Context, progress func(float64)) error {
		pass, _, err := importer.ReadTangential(ctx, path, recording.Options{Progress: progress}, channels)
		if channels == nil && errors.As(err, &unknown) {
			return nil
		} else if err == nil {
			r, err = pass.Store(s)
		}
		return err
	}, func() {
		if r == nil {
			t.askChannels(path, unknown.Channels)
		} else {
			t.showPass(r)
		}
	})
}

func (t *Tab) askChannels(path string, found []recording.Channel) {
	var names []string
	for _, c := range found {
		names = append(names, c.Name)
	}
	chosen, rows := make([]string, len(importer.TangentialChannels)), []widgets.Row{}
	for i, signal := range importer.TangentialChannels {
		rows = append(rows, widgets.Row{Label: signal, Field: widgets.NewChoice(names, -1, func(at int) { chosen[i] = names[at] }).Select})
	}
	t.Dialog(i18n.T("Which channel is which?"), widgets.Wide(420, widgets.Form(rows...)), i18n.T("Cancel"), session.Action{Label: i18n.T("Import"), Do: func() bool {
		t.Post(func() { t.ImportPass(path, chosen) })
		return true
	}})
}
