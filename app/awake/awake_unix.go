//go:build !windows

package awake

import (
	"os"
	"os/exec"
)

// systemdFolder exists only on a system that systemd runs.
const systemdFolder = "/run/systemd/system"

func keep() (release func()) {
	if _, err := os.Stat(systemdFolder); err != nil {
		return func() {}
	}
	return inhibit("systemd-inhibit")
}

// inhibit has a program hold its lock while cat reads our pipe, which closes even if CutLab is killed.
func inhibit(program string) (release func()) {
	command := exec.Command(program, "--what=sleep:idle", "--who=CutLab", "--why=Recording", "cat")
	pipe, err := command.StdinPipe()
	if err != nil || command.Start() != nil {
		return func() {}
	}
	return func() {
		_ = pipe.Close()
		go func() { _ = command.Wait() }() // a refusal to inhibit harms no recording
	}
}
