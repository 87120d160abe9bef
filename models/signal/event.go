package signal

// Event is a stay of the signal away from its zero: a cut, or something that
// was seen and set aside.
type Event struct {
	Measured
	Aside  Reason  // why it is not a cut; empty for a cut
	Doubts []Doubt // empty for a sound cut
	// Revised marks an event that a Watcher has given as a cut before. A later
	// and far greater one has shown it to be a touch.
	Revised bool
	// Step is its place in its pass, from 1, and Steps how many cuts the pass
	// has. Both are 0 unless Options.Steps is set.
	Step, Steps int
}

// Reason says why an event is not a cut.
type Reason string

// The reasons.
const (
	Touch Reason = "touch" // small and short beside the cuts
	Push  Reason = "push"  // a hand or a wrench: smooth, or in another direction than the cuts
	Scrap Reason = "scrap" // too brief to have a steady part
)

// Doubt is a reason not to trust a cut's readings.
type Doubt string

// The doubts.
const (
	NoZero    Doubt = "no-zero"    // there is no idle signal on either side
	OneZero   Doubt = "one-zero"   // its start or its end was not seen, so it may be a fragment
	ZeroMoved Doubt = "zero-moved" // the zeros before and after differ by a fair share of the force
	Unsteady  Doubt = "unsteady"   // it has no steady part
	Levels    Doubt = "levels"     // it holds several levels, of which one was measured
	Clipped   Doubt = "overloaded" // a force stays at the end of its range
	Gap       Doubt = "gap"        // samples are missing
)

// LowestRate is the rate in frames per second from which cuts are found
// reliably. Below it the detector still tries.
const LowestRate = 10

// Options guide the search for cuts.
type Options struct {
	Ignore []int // channels that are not forces
	Steps  bool  // each plateau of a pass is a cut of its own
}
