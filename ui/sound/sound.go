// Package sound plays the short tones that tell a technician at the machine what
// became of a cut. It is part of the CutLab program, not a library.
package sound

import (
	"encoding/binary"
	"math"
	"sync"
)

// Cue is something that has a sound.
type Cue int

// The cues.
const (
	Taken    Cue = iota // two rising tones
	Doubtful            // three low ones
)

// tone is a pitch in Hz that lasts some seconds.
type tone struct{ pitch, seconds float64 }

// The pitches lie above the rumble of a lathe.
var tunes = map[Cue][]tone{
	Taken:    {{1047, 0.09}, {1568, 0.16}},
	Doubtful: {{523, 0.17}, {523, 0.17}, {415, 0.3}},
}

const (
	rate     = 22050 // samples per second
	loudness = 0.6   // of full scale
	fade     = 0.015 // s at each end of a tone, or it would click
)

var playing sync.Mutex

// Play starts a cue and returns at once. It does nothing while another is
// playing, or if the computer has no way to play sound.
func Play(cue Cue) {
	if !playing.TryLock() {
		return
	}
	go func() {
		defer playing.Unlock()
		play(wav(tunes[cue]))
	}()
}

// wav returns a tune as a WAV file of one channel and 16 bits.
func wav(tune []tone) []byte {
	le := binary.LittleEndian
	var samples []byte
	for _, t := range tune {
		for i := range int(t.seconds * rate) {
			at := float64(i) / rate
			envelope := min(1, at/fade, (t.seconds-at)/fade)
			value := loudness * envelope * math.Sin(2*math.Pi*t.pitch*at)
			samples = le.AppendUint16(samples, uint16(int16(value*math.MaxInt16)))
		}
	}

	const pcm, channels, sampleBytes = 1, 1, 2
	format := le.AppendUint16(nil, pcm)
	format = le.AppendUint16(format, channels)
	format = le.AppendUint32(format, rate)
	format = le.AppendUint32(format, rate*sampleBytes)
	format = le.AppendUint16(format, sampleBytes)
	format = le.AppendUint16(format, 8*sampleBytes)

	body := appendChunk([]byte("WAVE"), "fmt ", format)
	body = appendChunk(body, "data", samples)
	return appendChunk(nil, "RIFF", body)
}

func appendChunk(file []byte, name string, content []byte) []byte {
	file = append(file, name...)
	file = binary.LittleEndian.AppendUint32(file, uint32(len(content)))
	return append(file, content...)
}
