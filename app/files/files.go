// Package files writes exports whole or not at all, and says in plain words
// why a file cannot be used. It is part of the CutLab program, not a library.
package files

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"cutlab/app/i18n"
)

// DatabaseMagic starts every SQLite file, and so every study.
const DatabaseMagic = "SQLite format 3\x00"

// Head returns up to n bytes from the start of a file.
func Head(path string, n int) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, Explain(path, err)
	}
	defer f.Close()
	head, err := io.ReadAll(io.LimitReader(f, int64(n)))
	return head, Explain(path, err)
}

// IsDatabase reports whether a file is a study or another SQLite file.
func IsDatabase(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	head, _ := Head(path, len(DatabaseMagic))
	return bytes.Equal(head, []byte(DatabaseMagic))
}

// Same reports whether two paths lead to one file or folder.
func Same(a, b string) bool {
	first, err1 := os.Stat(a)
	second, err2 := os.Stat(b)
	return err1 == nil && err2 == nil && os.SameFile(first, second)
}

// TempName returns an unused name for a temporary file in the folder of path.
func TempName(path string) string {
	return filepath.Join(filepath.Dir(path), ".cutlab-"+rand.Text()[:10]+".tmp")
}

// Write makes a file from what write produces. Until that has succeeded, an
// earlier file of the name stays as it was. It never replaces a study, or one
// of the inputs.
func Write(path string, write func(io.Writer) error, inputs ...string) error {
	if err := checkReplaceable(path, inputs); err != nil {
		return err
	}

	temporary, err := os.OpenFile(TempName(path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Explain(path, err)
	}
	defer os.Remove(temporary.Name())

	err = writeAndSync(temporary, write)
	err = errors.Join(err, temporary.Close())
	if err != nil {
		return Explain(path, err)
	}

	if err := os.Rename(temporary.Name(), path); err != nil {
		return i18n.Errorf("%s cannot be replaced; close it in the program that shows it, or choose another name", path)
	}
	return nil
}

// checkReplaceable returns an error if there is a file at path that an export must not replace.
func checkReplaceable(path string, inputs []string) error {
	old, err := os.Stat(path)
	if err != nil {
		return nil // there is none, or writing will fail and say why
	}
	if !old.Mode().IsRegular() {
		return i18n.Errorf("%s is not an ordinary file; choose another name", path)
	}
	if IsDatabase(path) {
		return i18n.Errorf("%s is a study and is never overwritten; choose another name", path)
	}
	for _, input := range inputs {
		if Same(path, input) {
			return i18n.Errorf("%s is the input and is never overwritten; choose another name", path)
		}
	}
	return nil
}

func writeAndSync(f *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(f, 1<<16)
	if err := write(buffer); err != nil {
		return err
	}
	return errors.Join(buffer.Flush(), f.Sync())
}

// Explain turns an error of the operating system into a message with a remedy.
func Explain(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrNotExist):
		return i18n.Errorf("%s: there is no such file or folder", path)
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return i18n.Errorf("%s: access is denied or the folder is read-only; choose another folder", path)
	case errors.Is(err, syscall.ENOSPC):
		return i18n.Errorf("%s: the disk is full; free some space", path)
	case errors.Is(err, syscall.EISDIR):
		return i18n.Errorf("%s is a folder, not a file", path)
	}
	return err
}

// Stem returns a file's name without its folder and its extension.
func Stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// SafeName makes a user's text fit to be a file name on Windows and Linux.
func SafeName(text string) string {
	name := strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`<>:"/\|?*`, r) {
			return '_'
		}
		return r
	}, text)
	name = strings.Trim(name, " .")

	if letters := []rune(name); len(letters) > longestName {
		name = string(letters[:longestName])
	}
	if name == "" || isDeviceName(name) {
		return "_" + name
	}
	return name
}

// longestName leaves room for an extension in the 255 bytes that a name may
// have, when each letter is Cyrillic and takes two.
const longestName = 100

// isDeviceName reports whether Windows would take a file's name for a device's, such as COM1.txt.
func isDeviceName(name string) bool {
	stem, _, _ := strings.Cut(strings.ToUpper(name), ".")
	switch strings.TrimRight(stem, "0123456789") {
	case "CON", "PRN", "AUX", "NUL", "COM", "LPT":
		return true
	}
	return false
}
