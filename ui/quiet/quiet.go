// Package quiet keeps Fyne's start-up log out of the commands' standard error,
// where it would complain of the C locale on every run. Go initialises this
// package before Fyne because its path sorts first. The window gives the log a
// place again.
package quiet

import (
	"io"
	"log"
)

func init() { log.SetOutput(io.Discard) }
