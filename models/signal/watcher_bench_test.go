package signal_test

import (
	"testing"
	"time"

	"cutlab/models/signal"
)

// BenchmarkLongCut compares the cost of a live block late in a cut of 500 s with that early in it.
func BenchmarkLongCut(b *testing.B) {
	const (
		rate  = 1000
		block = rate / 20
	)
	s := newScene(1, rate)
	s.glide(500, s.cuttingLoad(800), 1, 1)
	var early, late time.Duration
	for b.Loop() {
		watcher := signal.NewWatcher(rate, 3, signal.Options{})
		for at := 0; 3*(at+block) <= len(s.frames); at += block {
			start := time.Now()
			watcher.Add(int64(at), s.frames[3*at:3*(at+block)])
			switch second := at / rate; {
			case second >= 10 && second < 110:
				early += time.Since(start)
			case second >= 400 && second < 500:
				late += time.Since(start)
			}
		}
	}
	b.ReportMetric(late.Seconds()/early.Seconds(), "late/early")
	b.ReportMetric(late.Seconds()/100/float64(b.N), "of-real-time")
}
