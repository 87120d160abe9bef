package sound

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// Flags of PlaySound.
const (
	noDefaultSound = 0x2
	fromMemory     = 0x4
)

var playSound = windows.NewLazySystemDLL("winmm.dll").NewProc("PlaySoundW")

// play returns when a WAV file has been played.
func play(file []byte) {
	if playSound.Find() != nil {
		return
	}
	_, _, _ = playSound.Call(uintptr(unsafe.Pointer(&file[0])), 0, fromMemory|noDefaultSound) // silence does no harm
}
