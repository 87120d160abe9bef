package importer

import (
	"math"

	"cutlab/models/signal"
)

// Band is the least and the greatest of some samples. Both are NaN where there are none.
type Band struct{ Low, High float64 }

// Span returns the frames that the recording covers.
func (t *Trace) Span() signal.Span { return t.bins.Span() }

// Overview returns a channel's bands in so many equal stretches of the whole recording.
func (t *Trace) Overview(channel, stretches int) []Band {
	whole := t.Span()
	bands := make([]Band, stretches)
	for i := range bands {
		span := signal.Span{
			From: whole.From + whole.Len()*int64(i)/int64(stretches),
			To:   whole.From + whole.Len()*int64(i+1)/int64(stretches),
		}
		stats := t.bins.Stats(channel, span)
		if stats.N == 0 { // the stretch may be shorter than the steps in which the samples are summarised
			const step = 0.02 // s
			reach := int64(math.Ceil(step * t.Rate))
			stats = t.bins.Stats(channel, signal.Span{From: span.From - reach, To: span.To + reach})
		}
		bands[i] = Band{Low: stats.Min, High: stats.Max}
		if stats.N == 0 {
			bands[i] = Band{Low: math.NaN(), High: math.NaN()}
		}
	}
	return bands
}
