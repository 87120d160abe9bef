package lathe

// How the link between the ADC and the computer fails. It does so far more often
// than a usable rig's, so that every afternoon has a few faults in mid-cut.
const (
	meanTimeBetweenFaults = 90  // s of signal
	breakChance           = 0.4 // that a fault breaks the connection, and does not just lose samples
)

// faultyLink decides when samples are lost. It knows nothing of the cuts.
type faultyLink struct {
	shop   *workshop
	faults random
}

func newFaultyLink(seed uint64, shop *workshop) *faultyLink {
	return &faultyLink{shop: shop, faults: newRandom(seed, linkStream)}
}

// next returns how many seconds are lost before the next block, and whether the
// connection breaks over them.
func (l *faultyLink) next() (lost float64, broken bool) {
	const blockTime = blockFrames * frameTime
	if !l.shop.hasBegun() || !l.faults.chance(blockTime/meanTimeBetweenFaults) {
		return 0, false
	}
	if l.faults.chance(breakChance) {
		return l.faults.between(1, 4), true // a loose plug
	}
	return l.faults.between(0.01, 0.6), false // a buffer that overflows
}
