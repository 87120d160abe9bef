package awake

import (
	"runtime"

	"golang.org/x/sys/windows"
)

// The flags of SetThreadExecutionState.
const (
	systemRequired  = 0x00000001
	displayRequired = 0x00000002 // the technician reads the screen and touches no key
	continuous      = 0x80000000
)

var setState = windows.NewLazySystemDLL("kernel32.dll").NewProc("SetThreadExecutionState")

func keep() (release func()) {
	released := make(chan struct{})
	go func() {
		runtime.LockOSThread() // the state belongs to a thread
		defer runtime.UnlockOSThread()
		_, _, _ = setState.Call(continuous | systemRequired | displayRequired)
		<-released
		_, _, _ = setState.Call(continuous)
	}()
	return func() { close(released) }
}
