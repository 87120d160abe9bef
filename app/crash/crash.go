// Package crash leaves a log when the program ends without closing, and finds it
// at the next start. It is part of the CutLab program, not a library.
package crash

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

const (
	// The name of a log starts with one of these.
	runningPrefix = "running "
	crashPrefix   = "crash "
	// studyLine starts a line of the log that names the open study.
	studyLine = "study: "
)

// Log is the log of a running window. It is removed when the window closes, so
// one that is left, and whose lock nobody holds, tells of a crash or a power cut.
// A nil Log does nothing: a folder that cannot be written must not stop the work.
type Log struct {
	file *os.File
	lock *flock.Flock
}

// Start begins a log in a folder, and has the runtime write any fatal error into it.
func Start(folder, version string) (*Log, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}

	started := time.Now().Format("2006-01-02 15.04.05 ")
	unique := rand.Text()[:4] // two windows may start in one second
	stem := filepath.Join(folder, runningPrefix+started+unique)
	lock := flock.New(stem + ".lock")
	if err := lock.Lock(); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(stem+".txt", os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, errors.Join(err, lock.Unlock())
	}

	_, err = fmt.Fprintf(file, "CutLab %s, %s, %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	err = errors.Join(err, debug.SetCrashOutput(file, debug.CrashOptions{}))
	return &Log{file: file, lock: lock}, err
}

// Write adds to the log.
func (l *Log) Write(text []byte) (int, error) {
	if l == nil {
		return len(text), nil
	}
	return l.file.Write(text)
}

// Opened notes the study that is open now; the path is empty if none is.
func (l *Log) Opened(path string) {
	if l == nil {
		return
	}
	if absolute, err := filepath.Abs(path); err == nil && path != "" {
		path = absolute
	}

	// If these fail, the start page still lists the study as recent.
	_, _ = fmt.Fprintln(l.file, studyLine+strconv.Quote(path))
	_ = l.file.Sync()
}

// Close removes the log: the program is ending as it should.
func (l *Log) Close() error {
	if l == nil {
		return nil
	}
	return errors.Join(
		debug.SetCrashOutput(nil, debug.CrashOptions{}),
		l.file.Close(),
		os.Remove(l.file.Name()),
		l.lock.Unlock(),
		os.Remove(l.lock.Path()),
	)
}

// Report is what a crash left.
type Report struct {
	Log   string // the path of its log
	Study string // that was open; may be empty
}

// Last returns the newest crash that has not been reported yet, and marks them all as reported.
func Last(folder string) (last Report, found bool) {
	entries, _ := os.ReadDir(folder) // no folder, no crash
	for _, entry := range entries {  // in order of name, and so of time
		stem, isLog := strings.CutSuffix(entry.Name(), ".txt")
		if !isLog || !strings.HasPrefix(stem, runningPrefix) {
			continue
		}
		if path, crashed := renameIfCrashed(folder, stem); crashed {
			last = Report{Log: path, Study: lastStudy(path)}
			found = true
		}
	}
	return last, found
}

// renameIfCrashed gives a log the name of a crash, unless its window is still running.
func renameIfCrashed(folder, stem string) (path string, crashed bool) {
	lock := flock.New(filepath.Join(folder, stem+".lock"))
	if free, _ := lock.TryLock(); !free {
		return "", false
	}

	path = filepath.Join(folder, crashPrefix+strings.TrimPrefix(stem, runningPrefix)+".txt")
	err := os.Rename(filepath.Join(folder, stem+".txt"), path)

	// A lock file that is left behind does no harm.
	_ = lock.Unlock()
	_ = os.Remove(lock.Path())
	return path, err == nil
}

// lastStudy returns the study that a log names last. It is empty if the log
// cannot be read, or that line was cut off.
func lastStudy(log string) (study string) {
	text, _ := os.ReadFile(log)
	for line := range strings.Lines(string(text)) {
		if quoted, ok := strings.CutPrefix(strings.TrimSpace(line), studyLine); ok {
			study, _ = strconv.Unquote(quoted)
		}
	}
	return study
}
