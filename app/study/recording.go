package study

import (
	"time"

	"cutlab/models/signal"
)

// MaxChannels is the most channels that a recording can have.
const MaxChannels = 256

// Channel is one column of a recording: reading = sample·Scale + Offset.
type Channel struct {
	Name      string    `json:"name"`
	Component Component `json:"component,omitempty"` // empty if it is not a force
	Unit      string    `json:"unit"`
	Scale     float64   `json:"scale"`
	Offset    float64   `json:"offset"`
	Low       float64   `json:"low"` // a reading at or past either end is an overload; equal if unknown
	High      float64   `json:"high"`
}

// Width returns the width of the channel's range, or 0 if it is unknown.
func (c Channel) Width() float64 { return c.High - c.Low }

// Clipped reports whether readings reach the ends of the channel's range.
func (c Channel) Clipped(lowest, highest float64) bool {
	return c.Low < c.High && (lowest <= c.Low || highest >= c.High)
}

// RecordingInfo is what is fixed when a recording starts.
type RecordingInfo struct {
	Name       string    `json:"name"`
	Started    time.Time `json:"started"`
	Rate       float64   `json:"rate"`       // frames per second
	Instrument string    `json:"instrument"` // empty if the readings are forces
	Origin     Origin    `json:"origin"`
	Coded      bool      `json:"coded"` // samples are int32 codes of an ADC, not float64
	Channels   []Channel `json:"channels"`
	// Calibration is the number of the instrument's calibration that was in force.
	Calibration int `json:"calibration,omitempty"`
}

// Components returns the components that the channels carry.
func (i RecordingInfo) Components() (components []Component) {
	for _, c := range i.Channels {
		if c.Component != "" {
			components = append(components, c.Component)
		}
	}
	return components
}

// Extent is how far a recording has come.
type Extent struct {
	End     int64         `json:"end"`     // the frame after the last
	Samples int64         `json:"samples"` // per channel; End less the gaps
	Gaps    []signal.Span `json:"gaps"`
	Zero    []float64     `json:"zero"` // the unloaded reading of each channel, for display
}

// Convert turns raw frames into readings, in place.
func (i RecordingInfo) Convert(frames []float64) {
	for c, channel := range i.Channels {
		for at := c; at < len(frames); at += len(i.Channels) {
			frames[at] = frames[at]*channel.Scale + channel.Offset
		}
	}
}

// Unassigned returns the channels that are not forces.
func (i RecordingInfo) Unassigned() (channels []int) {
	for c, channel := range i.Channels {
		if channel.Component == "" {
			channels = append(channels, c)
		}
	}
	return channels
}
