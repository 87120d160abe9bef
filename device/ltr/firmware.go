package ltr

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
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
	largestFirmware   = 1 << 20 // bytes; the known file has a tenth of that
)

// sizeOffsets are where the header keeps the sizes of the data, the program and the loader.
var sizeOffsets = [3]int{0x36, 0x46, 0x56}

// firmware is a firmware file as it goes over the wire.
type firmware struct {
	words  []uint32
	crc    uint16
	madeUp bool
}

// loadFirmware reads a firmware file. With no path it searches the usual places.
func loadFirmware(path string) (firmware, error) {
	if path == "" {
		path = findFirmware()
	}
	if path == "" {
		return firmware{}, device.Faultf(device.NoFirmware, "%s", firmwareName)
	}
	f, err := os.Open(path)
	if err != nil {
		return firmware{}, device.Faultf(device.NoFirmware, "%v", err)
	}
	defer f.Close()

	file, err := io.ReadAll(io.LimitReader(f, largestFirmware))
	fw, ok := parseFirmware(file)
	if err != nil || !ok {
		return firmware{}, device.Faultf(device.BadFirmware, "%s", path)
	}
	return fw, nil
}

func parseFirmware(file []byte) (fw firmware, ok bool) {
	if len(file) < firmwareHeader || !bytes.HasPrefix(file, []byte(firmwareSignature)) {
		return firmware{}, false
	}
	var sections [3][]byte
	rest := file[firmwareHeader:]
	for i, at := range sizeOffsets {
		size := int64(le.Uint32(file[at:]))
		if size > int64(len(rest)) {
			return firmware{}, false
		}
		sections[i] = rest[:size]
		rest = rest[size:]
	}
	data := sections[0]
	loader := sections[2]

	// The file keeps each 24-bit instruction in four bytes.
	var program []byte
	for b := sections[1]; len(b) >= 4; b = b[4:] {
		program = append(program, b[1], b[0], b[2])
	}
	if len(program) < checkedBytes {
		return firmware{}, false
	}

	fw.crc = crc16(program[:checkedBytes])
	fw.madeUp = bytes.Equal(file, MadeUpFirmware())
	fw.words = slices.Concat(
		wordsOf(loader, binary.BigEndian),
		wordsOf(data, binary.LittleEndian),
		wordsOf(append(program, 0), binary.BigEndian), // the zero completes an odd last byte
	)
	return fw, true
}

// wordsOf puts each whole pair of bytes into a program word.
func wordsOf(section []byte, order binary.ByteOrder) (words []uint32) {
	for b := section; len(b) >= 2; b = b[2:] {
		words = append(words, uint32(order.Uint16(b))<<16|wordProgram)
	}
	return words
}

// findFirmware looks beside the program and in L-Card's install folders.
func findFirmware() string {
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
		if path := findFirmwareUnder(root); path != "" {
			return path
		}
	}
	return ""
}

func findFirmwareUnder(root string) (found string) {
	visit := func(path string, _ os.DirEntry, _ error) error {
		if !strings.EqualFold(filepath.Base(path), firmwareName) {
			return nil
		}
		found = path
		return filepath.SkipAll
	}
	_ = filepath.WalkDir(root, visit) // most of the folders do not exist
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
