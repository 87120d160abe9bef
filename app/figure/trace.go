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
	ink    ink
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
	return p.Bottom - 1 - int(min(max((v-p.Low)/(p.High-p.Low), 0), 1)*float64(p.Bottom-p.Top-1))
}

// X returns the column of a frame in a picture of a width.
func (t *Trace) X(frame int64, width int) int {
	return int(math.Floor(float64(frame-t.Span.From) / float64(max(1, t.Span.Len())) * float64(width)))
}

// Draw fills the image.
func (t *Trace) Draw(img *image.RGBA) (err error) {
	width, height := img.Rect.Dx(), img.Rect.Dy()
	if width == 0 || height == 0 || t.Span.Len() == 0 {
		return nil
	}
	if t.Filtered = t.Cutoff > 0 && t.Cutoff < t.View.Recording.Info().Rate/2 && trace.CanFilter(t.Span); t.Filtered {
		t.ranges, err = t.View.Filtered(t.Span, width, t.Cutoff)
	} else {
		t.ranges, err = t.View.Envelope(t.Span, width, t.ranges)
	}
	if err != nil {
		return err
	}
	t.layOut(height)
	t.ink.reset(width, height, len(t.View.Lanes))
	t.drawBackground(width, height)
	for _, p := range t.Panels {
		for _, lane := range p.Lanes {
			t.drawLane(width, p, lane)
		}
	}
	t.ink.print(img)
	return nil
}

func (t *Trace) layOut(height int) {
	t.Panels = t.Panels[:0]
	byUnit := map[string]int{}
	for i, lane := range t.View.Lanes {
		if at, ok := byUnit[lane.Unit]; ok && t.Overlaid {
			t.Panels[at].Lanes = append(t.Panels[at].Lanes, i)
			continue
		}
		byUnit[lane.Unit], t.Panels = len(t.Panels), append(t.Panels, Panel{Lanes: []int{i}})
	}
	shares := 0
	for i := range t.Panels {
		p, all := &t.Panels[i], trace.NoRange
		p.Top = height * shares / len(t.View.Lanes)
		shares += len(p.Lanes)
		p.Bottom = max(p.Top+1, height*shares/len(t.View.Lanes))
		for _, lane := range p.Lanes {
			for at := lane; at < len(t.ranges); at += len(t.View.Lanes) {
				all.Join(t.ranges[at])
			}
		}
		if all.Empty() {
			all = trace.Range{}
		}
		// Rounding to half steps keeps the scale from jittering while recording.
		low, high := float64(all.Low), float64(all.High)
		high = max(high, low+t.Least*t.View.Lanes[p.Lanes[0]].Width)
		length := max(high-low, 1e-5*math.Abs(high), 1e-9)
		p.Step = Step(length, max(2.2, float64(p.Bottom-p.Top)/(3.2*float64(t.Style.Size))))
		p.Low, p.High = math.Floor(2*(low-0.06*length)/p.Step)*p.Step/2, math.Ceil(2*(high+0.06*length)/p.Step)*p.Step/2
	}
}

func (t *Trace) drawBackground(width, height int) {
	s, paper, rate := t.Style, t.ink.paper, t.View.Recording.Info().Rate
	paint(paper, 0, width, s.Paper())
	shade := func(span signal.Span, c color.RGBA) {
		if from := t.X(span.From, width); span.To > t.Span.From && span.From < t.Span.To {
			paint(paper, from, max(from+2, t.X(span.To, width)), c)
		}
	}
	for _, sh := range t.Shades {
		shade(sh.Span, sh.Colour)
	}
	t.TimeStep = Step(float64(t.Span.Len())/rate, max(2, float64(width)/(9*float64(s.Size))))
	for i := math.Ceil(float64(t.Span.From) / rate / t.TimeStep); i*t.TimeStep*rate < float64(t.Span.To); i++ {
		x := int((i*t.TimeStep*rate - float64(t.Span.From)) / float64(t.Span.Len()) * float64(width))
		paint(paper, x, x+1, s.Faint())
	}
	for _, gap := range t.View.Recording.Extent().Gaps {
		shade(gap, s.Tint(s.Alert(), 0.35))
	}
	for _, p := range t.Panels {
		for i := math.Ceil(p.Low / p.Step); i*p.Step < p.High && p.Bottom <= height; i++ {
			t.ink.rules[p.Y(i*p.Step)] = s.Faint()
		}
		t.ink.rules[min(p.Bottom, height)-1] = s.Rule()
	}
}

func (t *Trace) drawLane(width int, p Panel, lane int) {
	t.ink.colours[lane] = t.Style.Colour(t.View.Lanes[lane].Component)
	stroke := func(x, top, bottom int) { t.ink.stroke(lane, x, max(top, p.Top), min(bottom, p.Bottom-1)) }
	spacing := 1 + int(int64(width)/t.Span.Len()) // the most columns between neighbouring samples
	lastX, lastTop, lastBottom := -2*width, 0, 0
	for x := range width {
		r := t.ranges[x*len(t.View.Lanes)+lane]
		if r.Empty() {
			continue
		}
		top, bottom := p.Y(float64(r.High)), p.Y(float64(r.Low))
		switch steps := x - lastX; {
		case steps == 1:
			stroke(x, min(top, lastBottom), max(bottom, lastTop)+1)
		case steps <= spacing:
			for i := range steps {
				a, b := lastTop+(top-lastTop)*i/steps, lastTop+(top-lastTop)*(i+1)/steps
				stroke(lastX+i+1, min(a, b), max(a, b)+1)
			}
		default:
			stroke(x, top, bottom+1)
		}
		for dx := -2; spacing > 8 && dx <= 2; dx++ { // far enough apart to show each sample
			stroke(x+dx, top-2, top+2)
		}
		lastX, lastTop, lastBottom = x, top, bottom
	}
}
