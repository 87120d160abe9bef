// Package quiet keeps Fyne's start-up log out of the commands' standard error,
// where it would complain of the C locale on every run. Go initialises this
// package before Fyne because its path sorts first.
package quiet

import (
	"io"
	"log"
	"os"
)

func init() { log.SetOutput(io.Discard) }

// End lets the log through again.
func End() { log.SetOutput(os.Stderr) }
