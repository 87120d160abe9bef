package lathe

import "cutlab/device"

// The machinist's habits, as probabilities.
const (
	coolantChance  = 0.5 // that the afternoon's cuts are made wet
	touchOffChance = 0.5 // of touching off again for a new depth
	leanChance     = 0.3 // of a hand on the tool while the settings are changed
	chipsChance    = 0.1 // of clearing chips off the tool after a cut
)

// action is one thing that the machinist does.
type action struct {
	seconds float64
	// load returns what the action puts on the tool, t seconds after its start.
	// It is called once for each frame.
	load func(t float64) load
}

// workshop is a Machine with a person at it. It is a device.Machinist. The
// Machine's lock guards it.
type workshop struct {
	*Machine
	habits random
	wet    bool

	actions []action // the first is in progress
	elapsed float64  // s of it
	setFor  *device.Conditions

	clamp   clamp
	spindle spindle
	coolant coolant
}

func newWorkshop(seed uint64) *workshop {
	habits := newRandom(seed, habitStream)
	return &workshop{
		Machine: New(seed),
		habits:  habits,
		wet:     habits.chance(coolantChance),
		spindle: newSpindle(habits, newRandom(seed, spindleStream)),
		coolant: newCoolant(habits, newRandom(seed, coolantStream)),
	}
}

// Next advances by one frame and returns the bridges of Pz, Py, Px and M in mV.
func (w *workshop) Next() (bridges [4]float64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	background := w.clamp.next().plus(w.spindle.next()).plus(w.coolant.next())
	return w.advance(background.plus(w.act()))
}

// act advances the machinist by one frame, and returns the load on the tool.
func (w *workshop) act() load {
	if len(w.actions) == 0 {
		return load{}
	}
	current := w.actions[0]
	now := current.load(w.elapsed)
	w.elapsed += frameTime
	if w.elapsed >= current.seconds {
		w.actions = w.actions[1:]
		w.elapsed = 0
	}
	return now
}

func (w *workshop) Busy() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return len(w.actions) > 0
}

// hasBegun reports whether the machine has been set up for a cut.
func (w *workshop) hasBegun() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.setFor != nil
}

func (w *workshop) SetUp(c device.Conditions) error {
	return w.ifFree(c, func() { w.setUp(c) })
}

// Cut makes one cut, after any set-up that it still needs.
func (w *workshop) Cut(c device.Conditions) error {
	return w.ifFree(c, func() {
		w.setUp(c)
		w.do(w.turning(w.newCut(c)), w.pause(1.5, 2.5)) // the carriage is wound back
		if w.habits.chance(chipsChance) {
			w.do(w.hand(), w.pause(0.8, 1.5))
		}
	})
}

// ifFree plans work at some conditions, unless the machinist is busy.
func (w *workshop) ifFree(c device.Conditions, plan func()) error {
	if err := checkConditions(c); err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.actions) == 0 {
		w.weights.remove()
		plan()
	}
	return nil
}

// setUp plans the way from the present settings to new ones. The first tool is
// in the post already.
func (w *workshop) setUp(c device.Conditions) {
	old := w.setFor
	w.setFor = &c
	if old == nil {
		w.startMachine(c)
		w.touchOff(c)
		return
	}

	otherTool := c.Rake != old.Rake || c.PlanAngle != old.PlanAngle
	otherGears := c.Feed != old.Feed || spindleRate(c) != spindleRate(*old)
	switch {
	case otherTool:
		w.stopMachine()
		w.changeTool()
		w.startMachine(c)
		w.touchOff(c)
	case otherGears: // they are shifted at rest
		w.stopMachine()
		w.lean()
		w.startMachine(c)
	case c.Depth != old.Depth:
		w.lean()
		if w.habits.chance(touchOffChance) {
			w.touchOff(c)
		}
	}
}

func (w *workshop) do(actions ...action) { w.actions = append(w.actions, actions...) }

func (w *workshop) startMachine(c device.Conditions) {
	w.do(instant(func() { w.spindle.start(spindleRate(c)) }), w.pause(1.2, 2))
	if w.wet {
		w.do(instant(w.coolant.start), w.pause(1, 1.8))
	}
}

func (w *workshop) stopMachine() {
	w.do(instant(w.coolant.stop), instant(w.spindle.stop), w.pause(1.2, 2))
}

// changeTool slackens the post's two screws, swaps the tool and tightens them.
func (w *workshop) changeTool() {
	w.do(w.wrench(slacken), w.pause(0.3, 0.9), w.wrench(slacken), w.pause(0.3, 0.9))
	w.do(w.hand(), w.pause(0.8, 2), w.knock(), w.hand(), w.pause(0.3, 0.9))
	w.do(w.wrench(tighten), w.pause(0.3, 0.9), w.wrench(tighten), w.pause(0.8, 1.8))
}

// touchOff finds the work's surface with the tool's tip, at one or two tries.
func (w *workshop) touchOff(c device.Conditions) {
	for range 1 + w.habits.IntN(2) {
		w.do(w.touch(spindleRate(c)), w.pause(0.4, 1))
	}
	w.do(w.pause(1, 2)) // the depth is dialled
}

// lean now and then rests a hand on the tool.
func (w *workshop) lean() {
	if w.habits.chance(leanChance) {
		w.do(w.hand(), w.pause(1, 2))
	}
}

// pause leaves the tool alone for a time between two limits, in seconds.
func (w *workshop) pause(shortest, longest float64) action {
	return action{
		seconds: w.habits.between(shortest, longest),
		load:    func(float64) load { return load{} },
	}
}

// instant is an action of a single frame, such as pressing a switch.
func instant(do func()) action {
	return action{load: func(float64) load {
		do()
		return load{}
	}}
}
