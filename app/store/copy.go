package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"os"
	"slices"

	"cutlab/app/files"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// SaveCopy writes the study to a new file.
func (s *Study) SaveCopy(path string) error {
	return publish(path, func(temporary string) error {
		if err := os.WriteFile(temporary, nil, 0o666); err != nil {
			return files.Explain(path, err)
		}
		db := connect(s.path, false)
		err := s.patiently(context.Background(), func() error {
			_, err := db.Exec("VACUUM INTO ?", temporary)
			return err
		})
		return explain(path, errors.Join(err, db.Close()))
	})
}

// CopyToHandIn writes the study to a new file, with only the samples around the
// plan's cuts. It gives the same forces and the same report.
func (s *Study) CopyToHandIn(ctx context.Context, path string, progress func(share float64)) error {
	s.mu.Lock()
	now := s.now
	last := s.lastID
	s.mu.Unlock()
	d, err := now.decode()
	if err != nil {
		return err
	}

	return build(path, d, func(target *Study) error {
		recordings := s.Recordings()
		for i, r := range recordings {
			spans := r.worthHandingIn(d)
			advance := func(done int) {
				progress((float64(i) + float64(done)/float64(len(spans))) / float64(len(recordings)))
			}
			if err := r.copySpans(ctx, target, spans, advance); err != nil {
				return err
			}
		}
		for _, name := range pictureNames(d) {
			if err := s.copyAttachment(target, name); err != nil {
				return err
			}
		}
		return target.transact(func(tx *sql.Tx) error { return markRemoved(tx, last) })
	})
}

// worthHandingIn returns the stretches that the cuts are measured and drawn from, in order of their starts.
func (r *Recording) worthHandingIn(d *study.Data) (spans []signal.Span) {
	isContact := func(c study.Channel) bool { return c.Name == string(study.Contact) }
	if slices.ContainsFunc(r.Channels, isContact) { // a pass of tangential turning, which its model reads whole
		return []signal.Span{{To: r.Extent().End}}
	}
	for _, window := range windowsIn(d, r.ID) {
		margin := window.Whole.Len() / 3 // the report draws a quarter on each side
		spans = append(spans,
			study.Window{Cut: window}.Extent(),
			signal.Span{From: window.Whole.From - margin, To: window.Whole.To + margin})
	}
	slices.SortFunc(spans, func(a, b signal.Span) int { return cmp.Compare(a.From, b.From) })
	return spans
}

// copySpans gives another study some stretches of the recording. They may overlap.
func (r *Recording) copySpans(ctx context.Context, target *Study, spans []signal.Span, advance func(done int)) error {
	twin := target.twinOf(r)
	for i, span := range spans {
		span.From = max(span.From, twin.Extent().End)
		if err := r.scanRaw(ctx, span, r.patientReader(ctx), twin.take); err != nil {
			return err
		}
		advance(i + 1)
	}
	twin.Skip(r.Extent().End)
	if twin.progress.Samples < r.Extent().Samples || r.Partial() {
		twin.leftOutOf(r)
	}
	return twin.Flush()
}

// twinOf returns an empty recording with the ID and the description of one in another study.
func (s *Study) twinOf(r *Recording) *Recording {
	twin := s.emptyRecording(r.RecordingInfo)
	twin.ID = r.ID
	twin.SetZero(r.Extent().Zero)
	return twin
}

// take appends raw frames, and flushes when many wait.
func (r *Recording) take(first int64, samples []float64) error {
	r.Append(first, samples)
	if r.Backlog() {
		return r.Flush()
	}
	return nil
}

// leftOutOf says of a twin that only the original's gaps were lost, and its other holes left out.
func (r *Recording) leftOutOf(original *Recording) {
	r.progress.Absent = r.progress.Gaps
	r.progress.Gaps = original.Extent().Gaps
}

// pictureNames returns the attachments that the study uses.
func pictureNames(d *study.Data) (names []string) {
	for _, model := range d.Models {
		if model.Picture.Attachment != "" {
			names = append(names, model.Picture.Attachment)
		}
	}
	return names
}

func (s *Study) copyAttachment(target *Study, name string) error {
	content, err := s.Attachment(name)
	if err != nil {
		return err
	}
	_, err = target.Attach(content)
	return err
}
