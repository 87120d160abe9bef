package crash

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestACrashLeavesALogThatNamesTheStudy(t *testing.T) {
	if folder := os.Getenv("CRASH_INTO"); folder != "" {
		log, _ := Start(folder, "1.2.3")
		log.Opened("first.cutlab")
		log.Opened(filepath.Join(folder, "дослід 2.cutlab"))
		go panic("the tool broke")
		select {}
	}

	folder := t.TempDir()
	alive, err := Start(folder, "1.2.3")
	if err != nil {
		t.Fatal(err)
	}
	if report, found := Last(folder); found {
		t.Errorf("a running window was taken for a crash: %+v", report)
	}

	child := exec.Command(os.Args[0], "-test.run", t.Name())
	child.Env = append(os.Environ(), "CRASH_INTO="+folder)
	if child.Run() == nil {
		t.Fatal("the child did not crash")
	}
	report, _ := Last(folder)
	text, err := os.ReadFile(report.Log)
	if err != nil || !strings.Contains(string(text), "panic: the tool broke") {
		t.Errorf("%+v holds %q, %v", report, text, err)
	}
	if want := filepath.Join(folder, "дослід 2.cutlab"); report.Study != want {
		t.Errorf("the study is %q, want %q", report.Study, want)
	}

	if err := alive.Close(); err != nil {
		t.Error(err)
	}
	if _, again := Last(folder); again {
		t.Error("a crash was reported twice, or a clean end once")
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 {
		t.Errorf("left behind: %v", left)
	}
}
