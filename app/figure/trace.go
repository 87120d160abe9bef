package figure

import (
	"image"
	"image/color"
	"math"

	"cutlab/app/trace"
	"cutlab/models/signal"
)

// Trace draws a recording straight into pixels, one stroke to a column, so that a
// frame costs the same however long the recording is.
type Trace struct {
	View     trace.View
	Span     signal.Span
	Overlaid bool    // lanes of one unit share a panel
	Cutoff   float64 // of the display filter in Hz; 0 is none
	Least    float64 // the least height of a scale, as a share of the input's range
	Shades   []Shade
	Style    Style

	// Draw sets these, for whoever labels the picture.
	Panels   []Panel
	TimeStep float64 // s between the vertical rules
	Filtered bool

	ranges []trace.Range
	raster raster
}

// Shade is a stretch of time with a background of its own.
type Shade struct {
	signal.Span
	Colour color.RGBA
}

// Panel is a band of the picture with one vertical scale.
type Panel struct {
	Top, Bottom     int // pixels
	Low, High, Step float64
	Lanes           []int
}

// Y returns the height of a value in pixels.
func (p Panel) Y(v float64) int {
	share := min(max((v-p.Low)/(p.High-p.Low), 0), 1)
	return p.Bottom - 1 - int(share*float64(p.Bottom-p.Top-1))
}

// X returns the column of a frame in a picture of a width.
func (t *Trace) X(frame int64, width int) int {
	share := float64(frame-t.Span.From) / float64(max(1, t.Span.Len()))
	return int(math.Floor(share * float64(width)))
}

// Draw fills the image.
func (t *Trace) Draw(img *image.RGBA) (err error) {
	width := img.Rect.Dx()
	height := img.Rect.Dy()
	if width == 0 || height == 0 || t.Span.Len() == 0 {
		return nil
	}
	t.Filtered = t.Cutoff > 0 && t.Cutoff < t.View.Recording.Info().Rate/2 && trace.CanFilter(t.Span)
	if t.Filtered {
		t.ranges, err = t.View.Filtered(t.Span, width, t.Cutoff)
	} else {
		t.ranges, err = t.View.Envelope(t.Span, width, t.ranges)
	}
	if err != nil {
		return err
	}

	t.layOut(height)
	t.raster.reset(width, height, len(t.View.Lanes))
	t.drawBackground(width)
	t.drawRules(height)
	for _, p := range t.Panels {
		for _, lane := range p.Lanes {
			t.drawLane(width, p, lane)
		}
	}
	t.raster.print(img)
	return nil
}

// layOut gives each lane an equal share of the height.
func (t *Trace) layOut(height int) {
	t.Panels = t.Panels[:0]
	byUnit := map[string]int{}
	for i, lane := range t.View.Lanes {
		if at, ok := byUnit[lane.Unit]; ok && t.Overlaid {
			t.Panels[at].Lanes = append(t.Panels[at].Lanes, i)
			continue
		}
		byUnit[lane.Unit] = len(t.Panels)
		t.Panels = append(t.Panels, Panel{Lanes: []int{i}})
	}

	lanesAbove := 0
	for i := range t.Panels {
		p := &t.Panels[i]
		p.Top = height * lanesAbove / len(t.View.Lanes)
		lanesAbove += len(p.Lanes)
		p.Bottom = max(p.Top+1, height*lanesAbove/len(t.View.Lanes))
		t.setScale(p)
	}
}

// setScale fits a panel's scale to its lanes.
func (t *Trace) setScale(p *Panel) {
	const (
		headroom    = 0.06 // of the lanes' range, above and below them
		ruleSpacing = 3.2  // in heights of the type
		fewestRules = 2.2  // so that a low panel still shows two values
		resolution  = 1e-5 // of the value; a float32 shows nothing finer
		leastLength = 1e-9 // for a lane that is all zero
	)
	all := trace.NoRange
	for _, lane := range p.Lanes {
		for at := lane; at < len(t.ranges); at += len(t.View.Lanes) {
			all.Join(t.ranges[at])
		}
	}
	if all.Empty() {
		all = trace.Range{}
	}
	low := float64(all.Low)
	high := max(float64(all.High), low+t.Least*t.View.Lanes[p.Lanes[0]].Width)
	length := max(high-low, resolution*math.Abs(high), leastLength)
	rules := float64(p.Bottom-p.Top) / (ruleSpacing * float64(t.Style.Size))
	p.Step = Step(length, max(fewestRules, rules))

	// Rounding to half steps keeps the scale from jittering while recording.
	half := p.Step / 2
	p.Low = math.Floor((low-headroom*length)/half) * half
	p.High = math.Ceil((high+headroom*length)/half) * half
}

// drawBackground draws what is the same in every row: the shades, the time's rules and the gaps.
func (t *Trace) drawBackground(width int) {
	const ruleSpacing = 9 // in heights of the type; room for a label
	const leastShade = 2  // pixels, so that the shortest gap shows
	s := t.Style
	background := t.raster.background
	fillPixels(background, 0, width, s.Paper())
	shade := func(span signal.Span, c color.RGBA) {
		if span.To > t.Span.From && span.From < t.Span.To {
			from := t.X(span.From, width)
			fillPixels(background, from, max(from+leastShade, t.X(span.To, width)), c)
		}
	}
	for _, sh := range t.Shades {
		shade(sh.Span, sh.Colour)
	}

	rate := t.View.Recording.Info().Rate
	rules := float64(width) / (ruleSpacing * float64(s.Size))
	t.TimeStep = Step(float64(t.Span.Len())/rate, max(2, rules))
	stepFrames := t.TimeStep * rate
	for i := math.Ceil(float64(t.Span.From) / stepFrames); i*stepFrames < float64(t.Span.To); i++ {
		x := int((i*stepFrames - float64(t.Span.From)) / float64(t.Span.Len()) * float64(width))
		fillPixels(background, x, x+1, s.Faint())
	}

	for _, gap := range t.View.Recording.Extent().Gaps {
		shade(gap, s.Tint(s.Alert(), 0.35))
	}
}

// drawRules draws the horizontal rules of each panel, and its lower edge.
func (t *Trace) drawRules(height int) {
	for _, p := range t.Panels {
		for i := math.Ceil(p.Low / p.Step); i*p.Step < p.High && p.Bottom <= height; i++ {
			t.raster.rules[p.Y(i*p.Step)] = t.Style.Faint()
		}
		t.raster.rules[min(p.Bottom, height)-1] = t.Style.Rule()
	}
}

// traceColumn is the rows that a lane covers in a column of pixels.
type traceColumn struct{ x, top, bottom int }

func (t *Trace) drawLane(width int, p Panel, lane int) {
	const dotSpacing = 8 // samples farther apart than so many columns are drawn as dots
	const dotRadius = 2
	t.raster.colours[lane] = t.Style.Colour(t.View.Lanes[lane].Component)
	stroke := func(x, top, bottom int) { t.raster.stroke(lane, x, max(top, p.Top), min(bottom, p.Bottom-1)) }
	spacing := 1 + int(int64(width)/t.Span.Len()) // the most columns between neighbouring samples

	last := traceColumn{x: -2 * width}
	for x := range width {
		r := t.ranges[x*len(t.View.Lanes)+lane]
		if r.Empty() {
			continue
		}
		this := traceColumn{x: x, top: p.Y(float64(r.High)), bottom: p.Y(float64(r.Low))}
		switch steps := x - last.x; {
		case steps == 1: // reach the column before
			stroke(x, min(this.top, last.bottom), max(this.bottom, last.top)+1)
		case steps <= spacing: // a line from the sample before
			for i := range steps {
				from := last.top + (this.top-last.top)*i/steps
				to := last.top + (this.top-last.top)*(i+1)/steps
				stroke(last.x+i+1, min(from, to), max(from, to)+1)
			}
		default: // after a gap
			stroke(x, this.top, this.bottom+1)
		}
		if spacing > dotSpacing {
			for dx := -dotRadius; dx <= dotRadius; dx++ {
				stroke(x+dx, this.top-dotRadius, this.top+dotRadius)
			}
		}
		last = this
	}
}
