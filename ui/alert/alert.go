// Package alert speaks to the user when the window cannot open. It needs no
// OpenGL. It is part of the CutLab program, not a library.
package alert

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"

	"cutlab/app/i18n"
)

// CheckOpenGL returns an error with the remedy unless a window with OpenGL 2.1 can
// be made. Fyne would only log that and end. It must run on the main goroutine.
func CheckOpenGL() error {
	err := tryWindow()
	if err == nil {
		return nil
	}
	if runtime.GOOS == "windows" {
		return i18n.Errorf("CutLab's window needs OpenGL 2.1, and this computer or remote desktop does not offer it."+
			"\n\nInstall the video card's driver from its maker. "+
			"Over Remote Desktop, start CutLab at the computer itself before you connect, "+
			"or put Mesa's software OpenGL (opengl32.dll and the files that come with it) beside cutlab.exe."+
			"\n\nThe commands of cutlab-cli.exe work without it."+
			"\n\n(%w)", err)
	}
	return i18n.Errorf("CutLab's window needs OpenGL 2.1, and this computer or remote desktop does not offer it."+
		"\n\nInstall the package libgl1-mesa-dri, and start CutLab with LIBGL_ALWAYS_SOFTWARE=1. "+
		"A remote desktop must have its GLX extension turned on."+
		"\n\nThe commands work without it: see “cutlab --help”."+
		"\n\n(%w)", err)
}

func tryWindow() (err error) {
	defer func() { // the binding panics on the errors that it does not expect
		if failure := recover(); failure != nil {
			err = fmt.Errorf("%v", failure)
		}
	}()
	if err := glfw.Init(); err != nil {
		return err
	}

	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	window, err := glfw.CreateWindow(16, 16, "", nil, nil)
	if window != nil {
		window.Destroy()
	} else if err == nil { // the binding only logs an error of the platform
		err = errors.New("GLFW: PlatformError")
	}
	glfw.DefaultWindowHints()
	return err
}
