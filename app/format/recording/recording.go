// Package recording reads the recordings of other programs, as a stream, so that
// a file of any length needs little memory. It is part of the CutLab program,
// not a library.
//
// Each format is a package below this one, which declares a reader.Format. To
// add one, write its package, add its line to Formats, and translate its
// messages. The commands, their help and the window then know it.
package recording

import (
	"context"
	"errors"
	"path/filepath"

	"cutlab/app/format/recording/reader"
	"cutlab/app/i18n"
)

// What a caller of Read shares with the formats.
type (
	Channel     = reader.Channel
	Header      = reader.Header
	Sink        = reader.Sink
	Options     = reader.Options
	NoRateError = reader.NoRateError
)

// Read streams a recording into a sink. Its format is told from its content.
func Read(ctx context.Context, path string, options Options, sink Sink) (warnings []string, err error) {
	path = Canonical(path)
	format, _ := identify(path)
	warnings, err = format.Stream(ctx, path, options, sink)
	if errors.Is(err, reader.ErrOtherFormat) {
		err = i18n.Errorf("%s is not a recording that CutLab knows: %s", filepath.Base(path), Titles())
	}
	return warnings, err
}
