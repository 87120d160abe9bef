package text

import (
	"math"

	"cutlab/app/format/recording/reader"
	"cutlab/app/i18n"
)

// clockRows is how many rows are read ahead to find the rate.
const clockRows = 1 << 15

// framer numbers the rows by their times, and hands them over in blocks. With no
// time column every time is 0, and the rows follow each other.
type framer struct {
	file      *reader.File
	header    reader.Header
	bytesRead int64 // for the progress

	rows       int64
	lastTime   float64
	mayRestart bool // a repeated header has passed, so time may start again

	begun bool
	times []float64 // of the rows in block, until they have shown the rate
	clock clock

	block []float64
	first int64 // the frame number of block's first row
	next  int64 // and that of the next row

	gaps, missing int64
}

// add takes the frame of a line, at a time in seconds.
func (f *framer) add(frame []float64, time float64, line int) error {
	if f.rows > 0 && time < f.lastTime && !f.mayRestart {
		return i18n.Errorf("%s, row %d: time goes back from %s to %s s",
			f.file.Name, line, i18n.Number(f.lastTime), i18n.Number(time))
	}
	step := time - f.lastTime
	f.rows++
	f.lastTime = time
	f.mayRestart = false
	if f.begun {
		return f.place(frame, step)
	}

	f.block = append(f.block, frame...)
	f.times = append(f.times, time)
	if len(f.times) < clockRows {
		return nil
	}
	return f.begin()
}

// begin finds the rate, and places the rows that waited for it.
func (f *framer) begin() error {
	f.clock = newClock(f.times)
	if f.clock.rate > 0 {
		// The times overrule the header, unless it states a whole rate that they agree with.
		agrees := math.Abs(f.clock.rate/f.header.Rate-1) < reader.SameRate
		if !agrees || f.header.Rate != math.Round(f.header.Rate) {
			f.header.Rate = f.clock.rate
		}
	}
	if f.clock.uneven {
		f.header.Uneven = true
		f.file.Warn(i18n.T("the rows are unevenly spaced in time; they are taken at their mean rate, %s Hz.",
			i18n.Digits(f.header.Rate, 4)))
	}
	if err := f.file.Begin(f.header); err != nil {
		return err
	}

	waiting := f.block
	channels := len(f.header.Channels)
	f.begun = true
	f.block = nil
	for i, time := range f.times {
		step := time - f.times[max(0, i-1)]
		if err := f.place(waiting[i*channels:][:channels], step); err != nil {
			return err
		}
	}
	f.times = nil
	return nil
}

// place numbers a frame that comes so many seconds after the one before.
func (f *framer) place(frame []float64, step float64) error {
	skipped := f.clock.frames(step) - 1
	if skipped > 0 || len(f.block) >= reader.BlockSamples {
		if err := f.flush(); err != nil {
			return err
		}
		if skipped > 0 {
			f.gaps++
			f.missing += skipped
			f.next += skipped
		}
		f.first = f.next
	}
	f.block = append(f.block, frame...)
	f.next++
	return nil
}

func (f *framer) flush() error {
	err := f.file.Emit(f.first, f.block, float64(f.bytesRead)/float64(f.file.Size))
	f.block = f.block[:0]
	return err
}

// finish hands over what is left.
func (f *framer) finish() error {
	if !f.begun && f.rows > 0 {
		if err := f.begin(); err != nil {
			return err
		}
	}
	if err := f.flush(); err != nil {
		return err
	}
	if f.gaps > 0 {
		f.file.Warn(i18n.T("time jumps forward, and the gaps are kept. Gaps: %d; samples missing: %d.",
			f.gaps, f.missing))
	}
	return nil
}
