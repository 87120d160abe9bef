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

// UsualTop returns a sensible greatest load for an axis: two thirds of the
// dynamometer's limit.
func UsualTop(setup study.Setup, axis study.Component) float64 {
	pz := cmp.Or(setup.Limits[study.Pz], 6000)
	if axis == study.M {
		return cmp.Or(setup.Limits[axis], pz/40) * 2 / 3
	}
	return cmp.Or(setup.Limits[axis], pz/2) * 2 / 3
}

// Take waits for the readings under a load to settle, and returns them as a
// calibration point. A simulated rig has the load applied first.
func (r *Rig) Take(ctx context.Context, axis study.Component, load float64) (study.Point, error) {
	if machine := r.Simulator(); machine != nil {
		if err := machine.Load(slices.Index(study.Components, axis), load); err != nil {
			return study.Point{}, Explain(err)
		}
	}
	from, point := -1.0, study.Point{Load: load, Readings: study.Values{}}
	var failure error
	err := r.await(ctx, func() bool {
		if from < 0 {
			from = r.meter.seconds()
		}
		switch waited := r.meter.seconds() - from; {
		case r.status.Lost != nil:
			failure = r.status.Lost
		case waited > mostSettling:
			failure = i18n.Errorf("the reading has not settled in %d s; stop the weights swinging and try again", mostSettling)
		case waited < leastSettling || !r.meter.settled():
			return false
		}
		for c, channel := range r.Info.Channels {
			s := r.meter.last(c, 0, 0.8)
			if point.Readings[channel.Component] = s.Mean; channel.Clipped(s.Min, s.Max) {
				failure = i18n.Errorf("the input of %s is overloaded; use a smaller load or a wider range", channel.Component)
			}
		}
		return true
	})
	return point, cmp.Or(err, failure)
}

// Unload takes the load off a simulated rig.
func (r *Rig) Unload() error {
	if machine := r.Simulator(); machine != nil {
		return Explain(machine.Load(0, 0))
	}
	return nil
}

// NewCalibration returns an empty calibration of an instrument, dated now.
func NewCalibration(info study.RecordingInfo) study.Calibration {
	c := study.Calibration{Instrument: info.Instrument, Date: time.Now(), Simulated: info.Origin == study.Simulated,
		Points: map[study.Component][]study.Point{}, Certified: study.Values{}}
	if i := slices.IndexFunc(info.Channels, func(c study.Channel) bool { return c.Component != "" }); i >= 0 {
		c.Unit = info.Channels[i].Unit
	}
	return c
}

// CalibrateAll loads and unloads every axis of a simulated rig twice.
func (r *Rig) CalibrateAll(ctx context.Context, setup study.Setup, progress func(share float64)) (study.Calibration, error) {
	c, axes := NewCalibration(r.Info), r.Info.Components()
	for i, axis := range axes {
		loads := LoadSteps(UsualTop(setup, axis), 4, 2)
		for j, load := range loads {
			point, err := r.Take(ctx, axis, load)
			if err != nil {
				return c, cmp.Or(r.Unload(), err)
			}
			c.Points[axis] = append(c.Points[axis], point)
			progress((float64(i) + float64(j+1)/float64(len(loads))) / float64(len(axes)))
		}
	}
	return c, nil
}

// CalibrateLathe is CalibrateAll on a virtual lathe of its own, which runs as
// fast as it computes.
func CalibrateLathe(ctx context.Context, choice Choice, setup study.Setup, progress func(share float64)) (study.Calibration, error) {
	choice.Pace = 0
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
	d, choice := study.New(), Usual(lathe.Address)
	choice.Seed = seed
	s := &d.Setup
	s.Machine, s.Material = i18n.T("Virtual lathe, seed %d", seed), i18n.T("simulated steel")
	s.RPMFrom, s.RPMTo, s.FeedFrom, s.FeedTo = new(12.5), new(1600.0), new(0.05), new(2.8)
	s.Diameter, s.RPM = new(usualDiameter), new(usualRPM)
	s.Tool = study.Tool{Type: i18n.T("straight turning tool"), Material: i18n.T("carbide"),
		Clearance: new(8.0), MinorClearance: new(8.0), MinorPlanAngle: new(15.0), Inclination: new(0.0), NoseRadius: new(0.5)}
	c, err := CalibrateLathe(ctx, choice, d.Setup, progress)
	d.SetCalibration(c)
	return d, err
}

// Calibrations returns a study's calibrations, and a blank one for the rig, which
// may be nil, and for each other instrument that the study has recordings of.
func Calibrations(s *store.Study, rig *Rig) []study.Calibration {
	all := slices.Clone(s.Data().Calibrations)
	add := func(info study.RecordingInfo) {
		if info.Instrument != "" && !slices.ContainsFunc(all, func(c study.Calibration) bool { return c.Instrument == info.Instrument }) {
			all = append(all, NewCalibration(info))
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
	step := math.Pow(10, math.Floor(math.Log10(amount))) / 2.5
	return math.Floor(amount/step+1e-9) * step
}
