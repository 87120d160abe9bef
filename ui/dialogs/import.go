package dialogs

import (
	"context"
	"errors"
	"path/filepath"

	"cutlab/app/files"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/ui/session"
)

// tableFile is a file that is taken for a table.
type tableFile struct {
	name    string
	content []byte
}

// Import previews files and folders: the recordings together, and each table by itself.
func Import(s *session.Session, paths []string) {
	s.ConfirmOrigin(study.Imported, func() { importFiles(s, paths) })
}

func importFiles(s *session.Session, paths []string) {
	var listing importer.Listing
	var recordings []string
	var tables []tableFile
	var unread error

	sort := func(ctx context.Context, progress func(float64)) (err error) {
		listing, err = importer.List(ctx, paths)
		if err != nil {
			return err
		}
		for i, path := range listing.Files {
			progress(float64(i) / float64(len(listing.Files)))
			if importer.IsRecording(path) {
				recordings = append(recordings, path)
				continue
			}
			content, err := files.Head(path, table.MaxBytes+1)
			unread = errors.Join(unread, err)
			if err == nil {
				tables = append(tables, tableFile{filepath.Base(path), content})
			}
		}
		return ctx.Err()
	}

	s.Work(i18n.T("Looking through the files"), sort, func() {
		s.ShowError(unread)
		for i := len(tables) - 1; i >= 0; i-- { // the first table's preview ends up on top
			Table(s, tables[i].name, tables[i].content)
		}
		if len(recordings) > 0 {
			previewRecordings(s, recordings, listing.Warnings())
		}
	})
}
