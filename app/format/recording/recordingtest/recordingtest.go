// Package recordingtest makes up recordings of other programs, for tests.
package recordingtest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Load is a steady force in N, from one second to another.
type Load struct{ From, To, Force float64 }

// Channel is a column of a recording.
type Channel struct {
	Title     string
	PerNewton float64 // what it reads for 1 N; 0 stands for 1
	Loads     []Load
}

// Every channel has an offset and some noise, and shakes under a load as in a cut.
const (
	offset  = 20   // N
	noise   = 0.2  // N
	shaking = 0.03 // of the force
)

// Force returns a channel with loads that reads newtons.
func Force(title string, loads ...Load) Channel { return Channel{Title: title, Loads: loads} }

// Frames returns the samples of a recording, frame by frame. They are the same in every call.
func Frames(rate, seconds float64, channels ...Channel) [][]float64 {
	random := rand.New(rand.NewPCG(1, 2))
	frames := make([][]float64, int(rate*seconds))
	for i := range frames {
		time := float64(i) / rate
		for _, channel := range channels {
			force := offset + noise*random.NormFloat64()
			for _, load := range channel.Loads {
				if load.From <= time && time < load.To {
					force += load.Force * (1 + shaking*random.NormFloat64())
				}
			}
			if channel.PerNewton != 0 {
				force *= channel.PerNewton
			}
			frames[i] = append(frames[i], force)
		}
	}
	return frames
}

// CSV returns a recording as text with a time column.
func CSV(rate, seconds float64, channels ...Channel) string {
	var text strings.Builder
	text.WriteString("time")
	for _, channel := range channels {
		text.WriteString("," + channel.Title)
	}
	for i, frame := range Frames(rate, seconds, channels...) {
		fmt.Fprintf(&text, "\n%.4f", float64(i)/rate)
		for _, v := range frame {
			fmt.Fprintf(&text, ",%.6f", v)
		}
	}
	return text.String() + "\n"
}
