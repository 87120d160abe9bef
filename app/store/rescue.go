package store

import (
	"context"
	"database/sql"
	"encoding/binary"
	"encoding/json"
	"os"
	"slices"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Losses is what Rescue could not read.
type Losses struct {
	Unverified bool     // the file is of format 1, whose parts have no checksums
	Parts      []string // by their names in the file
	Pictures   []string // by the names of their files
	Recordings []int64  // the IDs of those that are lost whole
	Samples    []LostSamples
}

// LostSamples is the signal that a recording lost. It has gaps in its place.
type LostSamples struct {
	Recording int // counted from 1 in the new study
	Seconds   float64
}

// rescuer reads a damaged study.
type rescuer struct {
	source     *Study
	data       *study.Data
	recordings []*Recording
	losses     Losses
}

// Rescue writes all that can be read of a damaged study into a new file. The damaged one stays untouched.
func Rescue(ctx context.Context, path, out string, progress func(share float64)) (Losses, error) {
	if err := recognise(path); err != nil {
		return Losses{}, err
	}
	if exists(out) {
		return Losses{}, errTaken(out)
	}
	scratch := files.TempName(out)
	defer os.Remove(scratch)
	defer os.Remove(scratch + journalSuffix)
	if err := copyPadded(path, scratch); err != nil {
		return Losses{}, files.Explain(out, err)
	}

	source := &Study{path: path, db: connect(scratch, true)}
	defer source.db.Close()
	r := rescuer{source: source}
	err := r.readParts()
	if err != nil {
		return Losses{}, i18n.Errorf("nothing can be rescued from %s: %w", path, err)
	}
	r.readPictures()
	r.readRecordings()
	if len(r.recordings) == 0 && slices.Contains(r.losses.Parts, "plan") {
		return Losses{}, i18n.Errorf("nothing can be rescued from %s: %w", path,
			i18n.Errorf("neither its plan nor a recording can be read"))
	}
	err = build(out, r.data, func(target *Study) error { return r.fill(ctx, target, progress) })
	return r.losses, err
}

// journalSuffix ends the name of SQLite's record of a transaction that was killed.
const journalSuffix = "-journal"

// copyPadded copies a study, and fills it with zeros to the length that its header
// states. SQLite refuses a short file whole, but of this one only the blank pages.
func copyPadded(from, to string) error {
	const pageSizeAt, pageCountAt = 16, 28
	const mostPadding = 1 << 32 // more is a damaged header
	if err := copyFile(from, to); err != nil {
		return err
	}
	if exists(from + journalSuffix) {
		if err := copyFile(from+journalSuffix, to+journalSuffix); err != nil {
			return err
		}
	}
	head, err := files.Head(to, headerBytes)
	if err != nil {
		return err
	}
	info, err := os.Stat(to)
	if err != nil {
		return err
	}
	stated := int64(binary.BigEndian.Uint16(head[pageSizeAt:])) * int64(binary.BigEndian.Uint32(head[pageCountAt:]))
	if stated <= info.Size() || stated > info.Size()+mostPadding {
		return nil
	}
	return os.Truncate(to, stated)
}

// readParts takes each part from its row, or else from the spare.
func (r *rescuer) readParts() (err error) {
	if err := r.source.readVersion(); err != nil {
		return err
	}
	r.losses.Unverified = r.source.version == 1
	spare := r.source.readSpare()
	var found state
	for i, part := range studyParts {
		text, err := r.source.readPart(part.name)
		if err != nil {
			text = spare[part.name]
		}
		if json.Unmarshal(text, part.in(new(study.Data))) != nil {
			text = []byte("null")
			r.losses.Parts = append(r.losses.Parts, part.name)
		}
		found.parts[i] = text
	}
	r.data, err = found.decode()
	return err
}

// readPictures takes the pictures that are damaged out of the data.
func (r *rescuer) readPictures() {
	for key, model := range r.data.Models {
		if model.Picture.Attachment == "" {
			continue
		}
		if _, err := r.source.Attachment(model.Picture.Attachment); err != nil {
			r.losses.Pictures = append(r.losses.Pictures, model.Picture.Name)
			model.Picture = study.Picture{}
			r.data.Models[key] = model
		}
	}
	slices.Sort(r.losses.Pictures)
}

func (r *rescuer) readRecordings() {
	r.source.lastID = r.lastID()
	for id := int64(1); id <= r.source.lastID; id++ {
		recording, err := r.source.readRecording(id)
		switch {
		case err != nil:
			r.losses.Recordings = append(r.losses.Recordings, id)
		case recording != nil && !recording.abandoned(r.data):
			r.recordings = append(r.recordings, recording)
		}
	}
}

// lastID returns the greatest ID of a recording that anything still names.
func (r *rescuer) lastID() (last int64) {
	ids := slices.Clone(r.data.Imports)
	for _, query := range []string{lastIDQuery, "SELECT max(id) FROM recordings"} {
		var id int64
		_ = r.source.db.QueryRow(query).Scan(&id) // the others may still tell
		ids = append(ids, id)
	}
	for _, run := range r.data.Plan.Runs() {
		for _, cut := range run.Cuts {
			if cut.Window != nil {
				ids = append(ids, cut.Window.Recording)
			}
		}
	}
	for _, id := range ids {
		if id < mostRecordings {
			last = max(last, id)
		}
	}
	return last
}

// fill gives the new study the pictures and the recordings.
func (r *rescuer) fill(ctx context.Context, target *Study, progress func(share float64)) error {
	for _, name := range pictureNames(r.data) {
		if err := r.source.copyAttachment(target, name); err != nil {
			return err
		}
	}
	twins, err := r.copySamples(ctx, target, progress)
	if err != nil {
		return err
	}

	for i, original := range r.recordings {
		twin := twins[i]
		twin.Skip(original.Extent().End)
		if original.Partial() {
			twin.leftOutOf(original)
		}
		if err := twin.Flush(); err != nil {
			return err
		}
		if lost := original.Extent().Samples - twin.Extent().Samples; lost > 0 {
			r.losses.Samples = append(r.losses.Samples, LostSamples{i + 1, float64(lost) / original.Rate})
		}
	}
	return target.transact(func(tx *sql.Tx) error { return markRemoved(tx, r.source.lastID) })
}

// copySamples returns a twin of each recording, with every chunk that passes its checksum.
func (r *rescuer) copySamples(ctx context.Context, target *Study, progress func(float64)) ([]*Recording, error) {
	twins := make([]*Recording, len(r.recordings))
	var done, total int64
	for i, original := range r.recordings {
		twins[i] = target.twinOf(original)
		total += original.Extent().Samples
	}

	var previous *Recording
	err := r.eachChunk(ctx, func(id int64, row chunkRow) error {
		i := slices.IndexFunc(r.recordings, func(original *Recording) bool { return original.ID == id })
		if i < 0 {
			return nil
		}
		c, err := r.recordings[i].unpackChunk(row)
		if err != nil || c.first < twins[i].Extent().End || c.end() > r.recordings[i].Extent().End {
			return nil
		}
		if previous != nil && previous != twins[i] { // or many short recordings would fill the memory
			if err := previous.Flush(); err != nil {
				return err
			}
		}
		previous = twins[i]
		done += c.frames
		progress(float64(done) / float64(max(1, total)))
		return twins[i].take(c.first, c.samples)
	})
	return twins, err
}

// eachChunk visits the rows of chunks that can be read, in the order they were written.
// It needs no index, and steps over damaged pages.
func (r *rescuer) eachChunk(ctx context.Context, visit func(recordingID int64, row chunkRow) error) error {
	const (
		singleSteps  = 64   // after so many failures in a row, the steps grow
		mostFailures = 4000 // by then they have passed over seven hours of recording
	)
	var after int64
	for failures := int64(0); failures < mostFailures; failures++ {
		last, ended, err := r.chunksAfter(ctx, after, visit)
		if ended || err != nil {
			return err
		}
		if last > after {
			failures = 0
		}
		after = max(after, last) + failures/singleSteps + min(1, failures)
	}
	return nil
}

// chunksAfter visits the rows after one, up to the end of the table or to damage. It returns the last one read.
func (r *rescuer) chunksAfter(
	ctx context.Context, after int64, visit func(recordingID int64, row chunkRow) error,
) (last int64, ended bool, err error) {
	const query = "SELECT rowid, recording, first, frames, crc, samples FROM chunks WHERE rowid > ?"
	rows, err := r.source.db.Query(query, after)
	if err != nil {
		return after, false, nil
	}
	defer rows.Close()
	for rows.Next() && ctx.Err() == nil {
		var recordingID int64
		var row chunkRow
		if rows.Scan(&last, &recordingID, &row.first, &row.frames, &row.sum, &row.samples) != nil {
			continue
		}
		if err := visit(recordingID, row); err != nil {
			return last, false, err
		}
	}
	return last, rows.Err() == nil, ctx.Err()
}
