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
	running   = "running "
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
	name := filepath.Join(folder, running+time.Now().Format("2006-01-02 15.04.05 ")+rand.Text()[:4])
	l := &Log{lock: flock.New(name + ".lock")}
	err := l.lock.Lock()
	if err != nil {
		return nil, err
	}
	if l.file, err = os.OpenFile(name+".txt", os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
		return nil, errors.Join(err, l.lock.Unlock())
	}
	_, err = fmt.Fprintf(l, "CutLab %s, %s, %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return l, errors.Join(err, debug.SetCrashOutput(l.file, debug.CrashOptions{}))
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
	if absolute, err := filepath.Abs(path); err == nil && path != "" {
		path = absolute
	}
	if _, err := fmt.Fprintln(l, studyLine+strconv.Quote(path)); err == nil && l != nil {
		_ = l.file.Sync() // without it, the start page still lists the study as recent
	}
}

// Close removes the log: the program is ending as it should.
func (l *Log) Close() error {
	if l == nil {
		return nil
	}
	return errors.Join(debug.SetCrashOutput(nil, debug.CrashOptions{}), l.file.Close(), os.Remove(l.file.Name()), l.lock.Unlock(), os.Remove(l.lock.Path()))
}

// Report is what a crash left.
type Report struct {
	Log   string // the path of its log
	Study string // that was open; may be empty
}

// Last returns the newest crash that has not been reported yet, and files the logs of all of them.
func Last(folder string) (last Report, found bool) {
	entries, _ := os.ReadDir(folder) // no folder, no crash
	for _, entry := range entries {
		stem, isLog := strings.CutSuffix(entry.Name(), ".txt")
		if !isLog || !strings.HasPrefix(stem, running) {
			continue
		}
		lock := flock.New(filepath.Join(folder, stem+".lock"))
		if free, _ := lock.TryLock(); !free { // another window is running
			continue
		}
		filed := filepath.Join(folder, "crash "+strings.TrimPrefix(entry.Name(), running))
		err := os.Rename(filepath.Join(folder, entry.Name()), filed)
		if _ = errors.Join(lock.Unlock(), os.Remove(lock.Path())); err != nil { // a lock file left behind does no harm
			continue
		}
		text, _ := os.ReadFile(filed) // an unreadable log names no study
		last, found = Report{Log: filed}, true
		for line := range strings.Lines(string(text)) {
			if quoted, ok := strings.CutPrefix(strings.TrimSpace(line), studyLine); ok {
				last.Study, _ = strconv.Unquote(quoted) // nor does a line that was cut off
			}
		}
	}
	return last, found
}
