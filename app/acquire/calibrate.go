package acquire

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/lathe"
)

// Times of signal, in seconds, within which a reading must settle.
const (
	leastSettling = 1.2
	mostSettling  = 20
)

// LoadSteps returns the loads of a calibration: up to the top in equal steps
// and down again, some number of times.
func LoadSteps(top float64, steps, cycles int) []float64 {
	loads := []float64{0}
	for range cycles {
		for i := 1; i <= 2*steps; i++ {
			loads = append(loads, top*float64(min(i, 2*steps-i))/float64(steps))
		}
	}
	return loads
}

// What stands in for a limit that the set-up does not give: those of the UDM-600.
const (
	usualLimit  = 6000.0 // of Pz, N
	pzPerSide   = 2      // the limit of Pz over that of Py or Px
	pzPerTorque = 40     // and over that of M, per metre
)

// UsualTop returns a sensible greatest load for an axis: two thirds of the
// dynamometer's limit.
func UsualTop(setup study.Setup, axis study.Component) float64 {
	pz := cmp.Or(setup.Limits[study.Pz], usualLimit)
	likely := pz / pzPerSide
	if axis == study.M {
		likely = pz / pzPerTorque
	}
	return cmp.Or(setup.Limits[axis], likely) * 2 / 3
}

// Take waits for the readings under a load to settle, and returns them as a
// calibration point. A simulated rig has the load applied first.
func (r *Rig) Take(ctx context.Context, axis study.Component, load float64) (study.Point, error) {
	loadedAt, err := r.applyLoad(ctx, axis, load)
	if err != nil {
		return study.Point{}, err
	}

	point := study.Point{Load: load}
	var failure error
	err = r.await(ctx, func() bool {
		waited := r.meter.seconds() - loadedAt
		switch {
		case r.status.Lost != nil:
			failure = r.status.Lost
		case waited > mostSettling:
			failure = i18n.Errorf("the reading has not settled in %d s; stop the weights swinging and try again",
				mostSettling)
		case waited < leastSettling || !r.meter.settled():
			return false
		default:
			point.Readings, failure = r.settledReadings()
		}
		return true
	})
	return point, cmp.Or(err, failure)
}

// applyLoad puts a load on a simulated rig, and returns the second of the signal
// from which the load is on. A real rig has it on already.
func (r *Rig) applyLoad(ctx context.Context, axis study.Component, load float64) (loadedAt float64, err error) {
	// The device's own time is ahead of the meter's when the computer is busy.
	received := func() float64 { return float64(r.stream.Received()) / r.Info.Rate }
	machine := r.Simulator()
	if machine == nil {
		return received(), nil
	}
	before := r.Status().Readings
	if err := machine.Load(slices.Index(study.Components, axis), load); err != nil {
		return 0, Explain(err)
	}
	loadedAt = received()
	var changed bool
	r.update(func() {
		changed = load != r.simulatedLoad
		r.simulatedLoad = load
	})
	if r.Choice.OnDemand() || !changed || before == nil {
		return loadedAt, nil
	}

	// An emulator may still hold signal from before the load, which would pass for a settled reading.
	giveUp := loadedAt + mostSettling
	err = r.await(ctx, func() bool {
		loadedAt = r.meter.seconds()
		arrived := r.meter.loadBetween(before, r.meter.means(readoutSeconds))
		return arrived || loadedAt > giveUp || r.status.Lost != nil
	})
	return loadedAt, err
}

// settledReadings returns each component's reading over the stretch that has settled.
func (r *Rig) settledReadings() (study.Values, error) {
	readings := study.Values{}
	for c, channel := range r.Info.Channels {
		stats := r.meter.last(c, 0, 2*settleSeconds)
		if channel.Clipped(stats.Min, stats.Max) {
			return nil, i18n.Errorf("the input of %s is overloaded; use a smaller load or a wider range",
				channel.Component)
		}
		readings[channel.Component] = stats.Mean
	}
	return readings, nil
}

// Unload takes the load off a simulated rig.
func (r *Rig) Unload() error {
	machine := r.Simulator()
	if machine == nil {
		return nil
	}
	r.update(func() { r.simulatedLoad = 0 })
	return Explain(machine.Load(0, 0))
}

// NewCalibration returns an empty calibration of an instrument, dated now.
func NewCalibration(info study.RecordingInfo) study.Calibration {
	c := study.Calibration{
		Instrument: info.Instrument,
		Date:       time.Now(),
		Simulated:  info.Origin == study.Simulated,
		Points:     map[study.Component][]study.Point{},
		Certified:  study.Values{},
	}
	firstForce := slices.IndexFunc(info.Channels, func(c study.Channel) bool { return c.Component != "" })
	if firstForce >= 0 {
		c.Unit = info.Channels[firstForce].Unit
	}
	return c
}

// CalibrateAll loads every axis of a simulated rig in four steps and unloads it, twice.
func (r *Rig) CalibrateAll(
	ctx context.Context, setup study.Setup, progress func(share float64),
) (study.Calibration, error) {
	const steps, cycles = 4, 2
	c := NewCalibration(r.Info)
	axes := r.Info.Components()
	for i, axis := range axes {
		loads := LoadSteps(UsualTop(setup, axis), steps, cycles)
		for j, load := range loads {
			point, err := r.Take(ctx, axis, load)
			if err != nil {
				return c, cmp.Or(r.Unload(), err)
			}
			c.Points[axis] = append(c.Points[axis], point)
			ofAxis := float64(j+1) / float64(len(loads))
			progress((float64(i) + ofAxis) / float64(len(axes)))
		}
	}
	return c, nil
}

// CalibrateLathe is CalibrateAll on a virtual lathe of its own, which stands
// still and runs as fast as it computes.
func CalibrateLathe(
	ctx context.Context, choice Choice, setup study.Setup, progress func(share float64),
) (study.Calibration, error) {
	choice.Pace = 0
	choice.Workshop = false
	choice.DropLinks = false
	rig, err := Connect(ctx, choice)
	if err != nil {
		return study.Calibration{}, err
	}
	defer rig.Close()
	return rig.CalibrateAll(ctx, setup, progress)
}

// LatheStudy returns the manual's plan with the set-up of the virtual lathe,
// calibrated by loading each axis.
func LatheStudy(ctx context.Context, seed uint64, progress func(share float64)) (study.Data, error) {
	d := study.New()
	setup := &d.Setup
	setup.Machine = i18n.T("Virtual lathe, seed %d", seed)
	udm600 := study.Dynamometers()[1] // the one that the lathe imitates
	setup.Dynamometer = udm600.Name
	setup.Limits = udm600.Limits
	setup.RPMFrom = new(12.5)
	setup.RPMTo = new(1600.0)
	setup.FeedFrom = new(0.05)
	setup.FeedTo = new(2.8)
	setup.Material = i18n.T("simulated steel")
	setup.Diameter = new(usualDiameter)
	setup.RPM = new(usualRPM)
	setup.Tool = study.Tool{
		Type:           i18n.T("straight turning tool"),
		Material:       i18n.T("carbide"),
		Clearance:      new(8.0),
		MinorClearance: new(8.0),
		MinorPlanAngle: new(15.0),
		Inclination:    new(0.0),
		NoseRadius:     new(0.5),
	}

	choice := Usual(lathe.Address)
	choice.Seed = seed
	c, err := CalibrateLathe(ctx, choice, d.Setup, progress)
	d.SetCalibration(c)
	return d, err
}

// Calibrations returns a study's calibrations, and a blank draft for each
// instrument that has none in force: that of the rig, which may be nil, and those of the recordings.
func Calibrations(s *store.Study, rig *Rig) []study.Calibration {
	all := slices.Clone(s.Data().Calibrations)
	add := func(info study.RecordingInfo) {
		blank := NewCalibration(info)
		blank.Draft = true
		listed := slices.ContainsFunc(all, func(c study.Calibration) bool { return c.Is(&blank) })
		if info.Instrument != "" && !listed && s.Data().Calibration(info.Instrument) == nil {
			all = append(all, blank)
		}
	}
	if rig != nil {
		add(rig.Info)
	}
	for _, r := range s.Recordings() {
		add(r.RecordingInfo)
	}
	return all
}

// Weights says how a calibration load is made and counted.
type Weights struct {
	Kilograms bool    // the user counts in kgf, or kgf·m
	Lever     float64 // the load over the weight; 1 with no lever
}

// Load returns the load in N or N·m that an amount in the user's units gives.
func (w Weights) Load(amount float64) float64 {
	if w.Kilograms {
		amount *= table.Gravity
	}
	return amount * w.Lever
}

// Amount returns a round amount in the user's units that gives at most a load.
func (w Weights) Amount(load float64) float64 {
	amount := load / w.Load(1)
	decade := math.Pow(10, math.Floor(math.Log10(amount)))
	step := decade / 2.5 // so that a quarter of the amount is round too
	const roundingError = 1e-9
	return math.Floor(amount/step+roundingError) * step
}
