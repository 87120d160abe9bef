// Package timing turns the times that a recording gives for its rows into a rate
// and frame numbers. It is part of the CutLab program, not a library.
package timing

import (
	"math"

	"cutlab/app/format/recording/reader"
	"cutlab/app/i18n"
)

const (
	// clockRows is how many rows are read ahead to find the rate.
	clockRows = 1 << 15
	// A clock with ticks this long, in s, shows the rate only roughly.
	roughTick = 0.5
	// The rate has changed on the way if the frames last longer or shorter than their times by this share.
	mostDrift = 0.02
)

// Framer numbers rows by their times, and hands them to a file in blocks. With no
// time column every time is 0, and the rows follow each other.
type Framer struct {
	Done float64 // the share of the file read so far, for the progress
	// InBlocks says that time starting again is usual in the format, and needs no warning.
	InBlocks bool

	file   *reader.File
	header reader.Header
	scale  float64 // the seconds in a unit of time

	rows       int64
	origin     float64 // the first time, in the file's unit
	lastTime   float64 // likewise
	mayRestart bool
	restarts   int
	rewound    float64 // the seconds that time has gone back by, in all

	begun bool
	times []float64 // of the rows in block, in s, until they have shown the rate
	clock clock

	block []float64
	first int64 // the frame number of block's first row
	next  int64 // and that of the next row

	gaps, missing int64
}

// NewFramer returns a framer for times whose unit is so many seconds.
func NewFramer(f *reader.File, header reader.Header, seconds float64) *Framer {
	return &Framer{file: f, header: header, scale: seconds}
}

// Restart says that a new part of the file begins, in which time may start again.
func (f *Framer) Restart() { f.mayRestart = true }

// Add takes the frames of consecutive rows, with a time for each. The first is at a row of the file.
func (f *Framer) Add(frames, times []float64, row int) error {
	channels := len(f.header.Channels)
	for i := 0; i < len(times); {
		run := f.evenRun(times[i:])
		var err error
		if run > 1 {
			err = f.addRun(frames[i*channels:][:run*channels], times[i+run-1])
		} else {
			err = f.addRow(frames[i*channels:][:channels], times[i], row+i)
		}
		if err != nil {
			return err
		}
		i += max(1, run)
	}
	return nil
}

// evenRun returns how many of the times follow on with no gap, once the rate is known.
func (f *Framer) evenRun(times []float64) int {
	if !f.begun {
		return 0
	}
	last := f.lastTime
	longest := f.clock.gap / f.scale
	for i, time := range times {
		if step := time - last; !(step >= 0 && step <= longest) {
			return i
		}
		last = time
	}
	return len(times)
}

// addRun hands over frames that follow on with no gap, without copying them.
func (f *Framer) addRun(frames []float64, lastTime float64) error {
	if err := f.flush(); err != nil {
		return err
	}
	count := int64(len(frames) / len(f.header.Channels))
	f.rows += count
	f.next += count
	f.first = f.next
	f.lastTime = lastTime
	f.mayRestart = false
	return f.file.Emit(f.next-count, frames, f.Done)
}

func (f *Framer) addRow(frame []float64, time float64, row int) error {
	if math.IsNaN(time) || math.IsInf(time, 0) {
		return i18n.Errorf("%s, row %d: the time is missing", f.file.Name, row)
	}
	if f.rows == 0 {
		f.origin = time
		rows := min(clockRows, int(f.file.Size)/len(frame)+1) // no sample takes under a byte, unless it is packed
		f.block = make([]float64, 0, rows*len(frame))
		f.times = make([]float64, 0, rows)
		f.lastTime = time
	}
	step := (time - f.lastTime) * f.scale
	if step < 0 {
		if err := f.goBack(time, row); err != nil {
			return err
		}
	}
	f.rows++
	f.lastTime = time
	f.mayRestart = false
	if f.begun {
		return f.place(frame, step)
	}

	f.block = append(f.block, frame...)
	f.times = append(f.times, (time-f.origin)*f.scale)
	if len(f.times) < clockRows {
		return nil
	}
	return f.begin()
}

// goBack accepts an earlier time at the start of a new part, or if it is the first time again.
func (f *Framer) goBack(time float64, row int) error {
	const leastPart = 10 // rows; times that go back more often are in disorder
	again := time <= f.origin && f.rows >= int64(f.restarts+1)*leastPart
	if !f.mayRestart && !f.InBlocks && !again {
		return i18n.Errorf("%s, row %d: time goes back from %s to %s s",
			f.file.Name, row, i18n.Number(f.lastTime*f.scale), i18n.Number(time*f.scale))
	}
	if f.restarts == 0 && !f.mayRestart && !f.InBlocks {
		f.file.Warn(i18n.T("time starts again at row %d; the parts are read one after another.", row))
	}
	f.restarts++
	f.rewound += (f.lastTime - time) * f.scale
	return nil
}

// begin finds the rate, and places the rows that waited for it.
func (f *Framer) begin() error {
	f.clock = newClock(f.times)
	f.settleRate()
	if err := f.file.Begin(f.header); err != nil {
		return err
	}

	waiting := f.block
	channels := len(f.header.Channels)
	f.begun = true
	f.block = waiting[:0] // no frame is written before it has been read
	for i, time := range f.times {
		step := time - f.times[max(0, i-1)]
		if err := f.place(waiting[i*channels:][:channels], step); err != nil {
			return err
		}
	}
	f.times = nil
	return nil
}

// settleRate lets the times overrule the header, unless it states a whole rate that they agree with.
func (f *Framer) settleRate() {
	stated := f.header.Rate
	rough := f.clock.tick >= roughTick
	switch {
	case f.clock.rate == 0:
		f.clock.gap = math.Inf(1)
	case reader.Agree(f.clock.rate, stated) && stated == math.Round(stated):
	case rough && math.Abs(f.clock.rate-stated) < mostDrift*stated:
	default:
		f.header.Rate = f.clock.rate
		if rough && f.file.Rate == 0 {
			f.file.Warn(i18n.T("the clock shows only whole seconds, so the rate is counted from the rows: %s Hz.",
				i18n.Digits(f.header.Rate, 4)))
		}
	}
	if f.clock.uneven {
		f.header.Uneven = true
		f.file.Warn(i18n.T("the rows are unevenly spaced in time; they are taken at their mean rate, %s Hz.",
			i18n.Digits(f.header.Rate, 4)))
	}
}

// place numbers a frame that comes so many seconds after the one before.
func (f *Framer) place(frame []float64, step float64) error {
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

func (f *Framer) flush() error {
	err := f.file.Emit(f.first, f.block, f.Done)
	f.block = f.block[:0]
	return err
}

// Finish hands over what is left.
func (f *Framer) Finish() error {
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
	f.checkDrift()
	return nil
}

// checkDrift warns if the rate of the first rows does not hold for the whole file.
func (f *Framer) checkDrift() {
	if f.clock.rate == 0 || f.rows <= clockRows {
		return
	}
	byTimes := (f.lastTime-f.origin)*f.scale + f.rewound
	byFrames := float64(f.next-1-int64(f.restarts)) / f.clock.rate
	if math.Abs(byFrames-byTimes) > mostDrift*byTimes+float64(f.restarts+1)*f.clock.tick {
		f.file.Warn(i18n.T("the rate changes on the way: the rows span %s s, but %s s at the rate of the first ones.",
			i18n.Digits(byTimes, 4), i18n.Digits(byFrames, 4)))
	}
}
