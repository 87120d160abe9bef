package recording

import (
	"bytes"
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"cutlab/app/files"
	"cutlab/app/i18n"
)

// The signatures of LGraph2 and of LGraph 1.
const (
	lgraph2 = "3571090,7859525"
	lgraph1 = "2571090,1618190"
)

func isPar(head []byte) bool {
	return bytes.HasPrefix(head, []byte(lgraph2)) || bytes.HasPrefix(head, []byte(lgraph1))
}

// sibling returns the file beside path with another extension, in either case.
func sibling(path, extension string) string {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	if _, err := os.Stat(stem + extension); err != nil {
		if _, err := os.Stat(stem + strings.ToUpper(extension)); err == nil {
			return stem + strings.ToUpper(extension)
		}
	}
	return stem + extension
}

// Canonical returns the .par file for an LGraph .dat file, and any other path
// as it is, so that a pair is read once.
func Canonical(path string) string {
	if strings.EqualFold(filepath.Ext(path), ".dat") {
		if head, _ := files.Head(sibling(path, ".par"), 20); isPar(head) {
			return sibling(path, ".par")
		}
	}
	return path
}

// numbered names a channel that its file does not name.
func numbered(number int, coded bool) Channel {
	c := Channel{Name: "ch" + strconv.Itoa(number)}
	if coded {
		c.Unit = "code"
	}
	return c
}

// readLGraph reads an L-Card par/dat pair. The samples stay ADC codes: the
// step in volts differs from board to board, and no sample file proves it.
func (f *file) readLGraph() error {
	par, err := files.Head(Canonical(f.Name()), 1<<16)
	if err != nil {
		return err
	}
	h, frames, err := f.parsePar(par)
	if err != nil {
		return err
	}
	dat, err := os.Open(sibling(f.Name(), ".dat"))
	if err != nil {
		return i18n.Errorf("%s needs its samples, %s, in the same folder", f.name, filepath.Base(sibling(f.Name(), ".dat")))
	}
	defer dat.Close()
	info, err := dat.Stat()
	if err != nil {
		return files.Explain(dat.Name(), err)
	}
	if err := f.begin(h); err != nil {
		return err
	}
	if frame := int64(2 * len(h.Channels)); info.Size()/frame < frames || info.Size()%frame != 0 {
		f.warnCutOff()
	}
	return f.readInterleaved(dat, 0, info.Size(), 2, func(b []byte) float64 { return float64(int16(binary.LittleEndian.Uint16(b))) })
}

func (f *file) parsePar(par []byte) (h Header, frames int64, err error) {
	const namesAt, nameSize = 20960, 24
	le := binary.LittleEndian
	modern, extended := bytes.HasPrefix(par, []byte(lgraph2)), bytes.HasPrefix(par, []byte(lgraph1+" A"))
	if len(par) < 223 || modern && len(par) < 235 || extended && len(par) < 341 {
		return h, 0, f.damaged(i18n.T("it ends too early"))
	}
	h = Header{Format: "LGraph", Coded: true, Rate: 1000 * float64(math.Float32frombits(le.Uint32(par[91:])))}
	frames = int64(int32(le.Uint32(par[67:])))
	active := func(input int) bool { return par[95+input] != 0 }
	switch {
	case extended:
		h.Rate, frames = 1000*math.Float64frombits(le.Uint64(par[109:])), int64(le.Uint64(par[67:]))
		active = func(input int) bool { return le.Uint32(par[117+4*input:]) != 0 }
	case modern:
		if format := le.Uint32(par[223:]); format != 3 {
			return h, 0, f.damagedf("data format %d", int64(format))
		}
		frames = int64(le.Uint64(par[227:]))
	}
	h.Rate = snap(h.Rate, 1e-7)
	for input := range 32 {
		if !active(input) {
			continue
		}
		channel := numbered(input+1, true)
		if at := namesAt + input*nameSize; modern && len(par) >= at+nameSize {
			name, _, _ := bytes.Cut(par[at:at+nameSize], []byte{0})
			if name, _ = charmap.Windows1251.NewDecoder().Bytes(bytes.TrimSpace(name)); len(name) > 0 {
				channel.Name = string(name)
			}
		}
		h.Channels = append(h.Channels, channel)
	}
	if recorded := int(le.Uint16(par[65:])); recorded != len(h.Channels) {
		return h, 0, f.damagedf("channels = %d", int64(recorded))
	}
	return h, frames, nil
}
