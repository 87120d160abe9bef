// Package lgraph reads the recordings of L-Card's LGraph and LGraph2: a .par file
// of settings, beside a .dat file of samples. It is part of the CutLab program,
// not a library.
//
// The samples stay ADC codes: the step in volts differs from board to board, and
// no sample file proves it.
package lgraph

import (
	"bytes"
	"encoding/binary"
	"io"
	"os"
	"path/filepath"
	"strings"

	"cutlab/app/files"
	"cutlab/app/format/recording/reader"
	"cutlab/app/i18n"
)

// Format is LGraph.
var Format = reader.Format{
	Name:       "LGraph",
	Title:      func() string { return "LGraph par/dat" },
	Extensions: []string{".par"},
	Signature:  isPar,
	MainFile:   parOfDat,
	Read:       read,
}

// sampleSize is the bytes of a code in the .dat file, which has no header.
const sampleSize = 2

var le = binary.LittleEndian

func isPar(head []byte) bool {
	return bytes.HasPrefix(head, []byte(signature2)) || bytes.HasPrefix(head, []byte(signature1))
}

// parOfDat returns the settings that go with a file of samples.
func parOfDat(path string) (string, bool) {
	if !strings.EqualFold(filepath.Ext(path), ".dat") {
		return "", false
	}
	par := sibling(path, ".par")
	head, _ := files.Head(par, reader.HeadBytes) // a missing file has no signature
	return par, isPar(head)
}

// sibling returns the file beside path with another extension, in either case.
func sibling(path, extension string) string {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	for _, candidate := range []string{stem + extension, stem + strings.ToUpper(extension)} {
		if _, err := os.Stat(candidate); err == nil {
			return candidate
		}
	}
	return stem + extension
}

func read(f *reader.File) error {
	par, err := io.ReadAll(io.LimitReader(f.Content(), maxParSize))
	if err != nil {
		return err
	}
	header, frames, err := parsePar(f, par)
	if err != nil {
		return err
	}

	datPath := sibling(f.Path, ".dat")
	dat, err := os.Open(datPath)
	if err != nil {
		return i18n.Errorf("%s needs its samples, %s, in the same folder", f.Name, filepath.Base(datPath))
	}
	defer dat.Close()
	info, err := dat.Stat()
	if err != nil {
		return files.Explain(datPath, err)
	}

	if err := f.Begin(header); err != nil {
		return err
	}
	frameSize := int64(sampleSize * len(header.Channels))
	if info.Size()/frameSize < frames || info.Size()%frameSize != 0 {
		f.WarnCutOff()
	}
	decode := func(b []byte) float64 { return float64(int16(le.Uint16(b))) }
	return f.ReadInterleaved(io.NewSectionReader(dat, 0, info.Size()), sampleSize, decode)
}
