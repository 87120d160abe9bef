package ltr

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"cutlab/device"
)

// The layout of L-Card's ltr212.bio.
const (
	firmwareName      = "ltr212.bio"
	firmwareSignature = "SAEXE@L - Card"
	firmwareHeader    = 256
	checkedBytes      = 49143 // of the program, which the module's CRC covers
	programWords      = 24575
)

// sizeOffsets are where the header keeps the sizes of the data, the program and the loader.
var sizeOffsets = [3]int{0x36, 0x46, 0x56}

// firmware is a firmware file as it goes over the wire.
type firmware struct {
	words  []uint32
	crc    uint16
	madeUp bool
}

func loadFirmware(path string) (firmware, error) {
	if path == "" {
		if path = findFirmware(); path == "" {
			return firmware{}, device.Faultf(device.NoFirmware, "%s", firmwareName)
		}
	}
	f, err := os.Open(path)
	if err != nil {
		return firmware{}, device.Faultf(device.NoFirmware, "%v", err)
	}
	defer f.Close()
	file, err := io.ReadAll(io.LimitReader(f, 1<<20))
	if err != nil || len(file) < firmwareHeader || !bytes.HasPrefix(file, []byte(firmwareSignature)) {
		return firmware{}, device.Faultf(device.BadFirmware, "%s", path)
	}
	var sections [3][]byte
	rest := file[firmwareHeader:]
	for i, at := range sizeOffsets {
		size := int64(le.Uint32(file[at:]))
		if size > int64(len(rest)) {
			return firmware{}, device.Faultf(device.BadFirmware, "%s", path)
		}
		sections[i], rest = rest[:size], rest[size:]
	}
	var program []byte
	for b := sections[1]; len(b) >= 4; b = b[4:] {
		program = append(program, b[1], b[0], b[2])
	}
	if len(program) < checkedBytes {
		return firmware{}, device.Faultf(device.BadFirmware, "%s", path)
	}
	fw := firmware{crc: crc16(program[:checkedBytes]), madeUp: bytes.Equal(file, MadeUpFirmware())}
	pairs := func(b []byte, high int) {
		for ; len(b) >= 2; b = b[2:] {
			fw.words = append(fw.words, uint32(b[high])<<24|uint32(b[1-high])<<16|wordProgram)
		}
	}
	pairs(sections[2], 0)
	pairs(sections[0], 1)
	pairs(append(program, 0), 0)
	return fw, nil
}

// findFirmware looks beside the program and in L-Card's install folders.
func findFirmware() (found string) {
	if program, err := os.Executable(); err == nil {
		beside := filepath.Join(filepath.Dir(program), firmwareName)
		if _, err := os.Stat(beside); err == nil {
			return beside
		}
	}
	roots := []string{"/usr/share/ltrapi", "/usr/local/share/ltrapi", "/usr/share/lcard", "/opt/lcard"}
	for _, variable := range []string{"ProgramFiles(x86)", "ProgramFiles", "ProgramData"} {
		if folder := os.Getenv(variable); folder != "" {
			roots = append(roots, filepath.Join(folder, "L-Card"), filepath.Join(folder, "LCard"))
		}
	}
	for _, root := range roots {
		_ = filepath.WalkDir(root, func(path string, _ os.DirEntry, _ error) error { // most of the folders do not exist
			if strings.EqualFold(filepath.Base(path), firmwareName) && found == "" {
				found = path
				return filepath.SkipAll
			}
			return nil
		})
	}
	return found
}

// MadeUpFirmware returns random bytes in the layout of a firmware file, to try
// the Emulator with. The driver refuses to send it to a real module.
func MadeUpFirmware() []byte {
	file := make([]byte, firmwareHeader)
	copy(file, firmwareSignature)
	rng := rand.New(rand.NewPCG(212, 0))
	for i, size := range []uint32{32702, 65532, 96} {
		le.PutUint32(file[sizeOffsets[i]:], size)
		for range size {
			file = append(file, byte(rng.Uint32()))
		}
	}
	return file
}
