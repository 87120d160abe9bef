package text

import (
	"io"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/timing"
)

// Outline is what tells a recording from a table of forces.
type Outline struct {
	Rows    int              // of numbers, in the part that is looked at
	Columns []reader.Channel // all but the time
	Above   []string         // every cell above the numbers

	Time       *reader.Channel // a column that is named as time and does not go back; may be nil
	StatesRate bool
}

// OutlineOf looks at the start of a text.
func OutlineOf(f *reader.File, content io.Reader) (Outline, error) {
	in, err := openPlain(f, content)
	if err != nil {
		return Outline{}, err
	}
	s, err := newSurvey(f, in.head)
	if err != nil {
		return Outline{}, err
	}

	rate, _ := s.settings.rate()
	o := Outline{Rows: len(s.body), StatesRate: rate > 0}
	for i := range s.found {
		c := &s.found[i]
		if c == s.time && !c.inferred && (timing.Advances(c.values) || timing.Step(c.values) == 0) {
			o.Time = &c.Channel
		} else {
			o.Columns = append(o.Columns, c.Channel)
		}
	}
	for _, r := range s.above {
		o.Above = append(o.Above, r.cells...)
	}
	return o, nil
}
