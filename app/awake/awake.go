// Package awake keeps the computer from going to sleep. It is part of the CutLab program, not a library.
package awake

// Keep holds off the computer's sleep until release is called, or the program ends.
// Where the system offers no way to, it does nothing.
func Keep() (release func()) { return keep() }
