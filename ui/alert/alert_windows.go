package alert

import "golang.org/x/sys/windows"

// Show shows a message, and returns when it is closed.
func Show(message string) {
	text := windows.StringToUTF16Ptr(message)
	title := windows.StringToUTF16Ptr("CutLab")
	_, _ = windows.MessageBox(0, text, title, windows.MB_OK|windows.MB_ICONERROR) // there is nowhere left to report to
}

// Console reports whether the program has somewhere to print.
func Console() bool {
	handle, err := windows.GetStdHandle(windows.STD_ERROR_HANDLE)
	return err == nil && handle != 0
}
