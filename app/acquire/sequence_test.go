package acquire

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cutlab/app/format/recording"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/lathe"
)

// fact is what a cut says: a force at some levels.
type fact struct {
	pz     float64 // N; 0 with no calibration
	levels string
}

type facts map[int]fact

func factsOf(d *study.Data) facts {
	all := facts{}
	forces := d.Forces()
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			if len(cut.Values) > 0 {
				all[cut.ID] = fact{pz: forces[cut.ID][study.Pz], levels: run.Levels.String()}
			}
		}
	}
	return all
}

// afternoon does things to a study at random. It keeps its own account of what each cut must say.
type afternoon struct {
	*testing.T
	dice       *rand.Rand
	study      *store.Study
	instrument string

	sensitivities []float64   // of the calibrations kept, in order
	madeWith      map[int]int // the index of each recorded cut's calibration
	want          facts
	undo          []func() // each takes one edit back in the account
	done          []string
}

func TestNoForceChangesUnlessAnActionSaysSo(t *testing.T) {
	const seeds, steps = 6, 45
	for seed := range uint64(seeds) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			a := &afternoon{T: t, dice: rand.New(rand.NewPCG(seed, 0)), madeWith: map[int]int{}, want: facts{}}
			a.study = newStudy(t, study.New())
			actions := map[string]func(){
				"record": a.record, "begin a calibration": a.draft, "keep": a.keep, "correct": a.correct,
				"apply": a.apply, "import": a.importFile, "type": a.typeForce, "new level": a.newLevel,
				"move": a.move, "undo": a.takeBack, "undo again": a.takeBack, "kill": a.kill, "reopen": a.reopen,
			}
			// Killing and reopening end the history, so they are the rarer.
			names := slices.Sorted(maps.Keys(actions))
			often := slices.DeleteFunc(slices.Clone(names), func(n string) bool { return n == "kill" || n == "reopen" })
			names = slices.Concat(names, often, often)

			a.record()
			for range steps {
				name := names[a.dice.IntN(len(names))]
				a.done = append(a.done, name)
				actions[name]()
				a.check()
			}
			ok(t, a.study.Check(t.Context()))
		})
	}
}

func (a *afternoon) check() {
	same := func(x, y fact) bool { return x.levels == y.levels && math.Abs(x.pz-y.pz) <= 1e-9*math.Abs(y.pz) }
	if got := factsOf(a.study.Data()); !maps.EqualFunc(got, a.want, same) {
		a.Fatalf("after %s:\ngot  %v\nwant %v", strings.Join(a.done, ", "), got, a.want)
	}
}

// recalculate works out each recorded cut's force from its reading.
func (a *afternoon) recalculate() {
	for id, index := range a.madeWith {
		_, _, cut := a.study.Data().Plan.Cut(id)
		f := fact{levels: a.want[id].levels}
		if index < len(a.sensitivities) {
			f.pz = cut.Values[study.Pz] / a.sensitivities[index]
		}
		a.want[id] = f
	}
}

// newCuts takes the cuts that the account lacks into it.
func (a *afternoon) newCuts() (ids []int) {
	for id, f := range factsOf(a.study.Data()) {
		if _, known := a.want[id]; !known {
			a.want[id] = f
			ids = append(ids, id)
		}
	}
	return ids
}

// edit makes an edit. If it changes the study, back is how the account takes it back.
func (a *afternoon) edit(change func(*study.Data) error, back func()) {
	revision := a.study.Revision()
	ok(a.T, a.study.Edit(change))
	if a.study.Revision() != revision {
		a.undo = append(a.undo, back)
	}
}

func (a *afternoon) someRun() *study.Run {
	runs := a.study.Data().Plan.Series[0].Runs
	return &runs[a.dice.IntN(len(runs))]
}

func (a *afternoon) record() {
	choice := Usual(lathe.Address)
	choice.Pace = 0
	choice.Rate = slowRate
	rig, err := Connect(a.Context(), choice)
	ok(a.T, err)
	a.instrument = rig.Info.Instrument
	l := lab{T: a.T, rig: rig, study: a.study, guide: NewGuide(a.study)}
	l.record()
	l.beginCut(1.5)
	l.pass(5.5)
	ok(a.T, rig.Close())

	ids := a.newCuts()
	if len(ids) != 1 {
		a.Fatalf("one cut gave %d; set aside: %+v", len(ids), a.study.Data().Aside)
	}
	a.madeWith[ids[0]] = max(0, len(a.sensitivities)-1)
	a.recalculate()
}

func (a *afternoon) someCalibration() study.Calibration {
	sensitivity := 0.001 * (1 + 0.1*a.dice.Float64())
	return study.Calibration{Instrument: a.instrument, Certified: study.Values{study.Pz: sensitivity}}
}

func (a *afternoon) draft() {
	a.edit(func(d *study.Data) error {
		d.BeginCalibration(a.someCalibration())
		return nil
	}, func() {})
}

func (a *afternoon) keep() {
	c := a.someCalibration()
	a.edit(func(d *study.Data) error {
		d.BeginCalibration(c)
		return d.KeepCalibration(a.instrument)
	}, func() { a.sensitivities = a.sensitivities[:len(a.sensitivities)-1] })
	a.sensitivities = append(a.sensitivities, c.Certified[study.Pz])
	a.recalculate()
}

func (a *afternoon) correct() {
	if len(a.sensitivities) == 0 {
		return
	}
	index := a.dice.IntN(len(a.sensitivities))
	old := a.sensitivities[index]
	a.sensitivities[index] *= 1.02
	a.edit(func(d *study.Data) error {
		d.Kept(a.instrument)[index].Certified[study.Pz] = a.sensitivities[index]
		return nil
	}, func() { a.sensitivities[index] = old })
	a.recalculate()
}

func (a *afternoon) apply() {
	last := len(a.sensitivities) - 1
	if last < 1 {
		return
	}
	old := maps.Clone(a.madeWith)
	a.edit(func(d *study.Data) error {
		d.ApplyToEarlier(a.instrument, last)
		return nil
	}, func() { maps.Copy(a.madeWith, old) })
	for id := range a.madeWith {
		a.madeWith[id] = last
	}
	a.recalculate()
}

// importFile imports a recording in newtons, with one cut.
func (a *afternoon) importFile() {
	var text strings.Builder
	text.WriteString("time [s],Pz [N]\n")
	for i := range 900 {
		force := a.dice.NormFloat64()
		if i >= 300 && i < 600 {
			force = 900 + 20*force
		}
		fmt.Fprintf(&text, "%.2f,%.3f\n", float64(i)/100, force)
	}
	path := filepath.Join(a.TempDir(), "cut.csv")
	ok(a.T, os.WriteFile(path, []byte(text.String()), 0o600))

	trace, err := importer.Scan(a.Context(), path, recording.Options{})
	ok(a.T, err)
	batch := importer.NewBatch([]*importer.Trace{trace})
	ok(a.T, batch.Assign(nil))
	batch.FindCuts()
	place := func(d *study.Data) error {
		_, err := batch.Place(d, importer.Order{})
		return err
	}
	ok(a.T, batch.Store(a.Context(), a.study, place, func(float64) {}))
	ids := a.newCuts()
	a.undo = append(a.undo, func() { a.forget(ids) })
}

func (a *afternoon) forget(ids []int) {
	for _, id := range ids {
		delete(a.want, id)
	}
}

func (a *afternoon) typeForce() {
	run := a.someRun()
	var ids []int
	a.edit(func(d *study.Data) error {
		return d.Plan.SetForce(run.ID, run.FreePlace(), study.Pz, new(900.0))
	}, func() { a.forget(ids) })
	ids = a.newCuts()
}

// newLevel types over a level, and answers that it is a new run.
func (a *afternoon) newLevel() {
	run := a.someRun()
	a.edit(func(d *study.Data) error {
		err := d.Plan.SetLevel(run.ID, study.Depth, 1+a.dice.Float64())
		d.Plan.SplitRelabelled(&a.study.Data().Unjudged().Plan)
		return err
	}, func() {})
}

func (a *afternoon) move() {
	ids := slices.Sorted(maps.Keys(a.want))
	id := ids[a.dice.IntN(len(ids))]
	run := a.someRun()
	relabel := func(levels string) { a.want[id] = fact{pz: a.want[id].pz, levels: levels} }
	old := a.want[id].levels
	a.edit(func(d *study.Data) error { return d.Plan.MoveCut(id, run.ID) }, func() { relabel(old) })
	relabel(run.Levels.String())
}

func (a *afternoon) takeBack() {
	name, _ := a.study.History()
	if (name == "") != (len(a.undo) == 0) {
		a.Fatalf("Undo offers %q with %d edits made", name, len(a.undo))
	}
	err := a.study.Undo()
	if err != nil && !strings.Contains(err.Error(), "made since") {
		a.Fatal(err)
	}
	if name == "" || err != nil {
		return
	}
	last := len(a.undo) - 1
	a.undo[last]()
	a.undo = a.undo[:last]
	a.recalculate()
}

// kill goes on with the file as it is on the disk while the study is open.
func (a *afternoon) kill() {
	content, err := os.ReadFile(a.study.Path())
	ok(a.T, err)
	path := filepath.Join(a.TempDir(), "killed.cutlab")
	ok(a.T, os.WriteFile(path, content, 0o600))
	a.open(path)
}

func (a *afternoon) reopen() { a.open(a.study.Path()) }

func (a *afternoon) open(path string) {
	ok(a.T, a.study.Close())
	s, err := store.Open(path)
	ok(a.T, err)
	a.Cleanup(func() { _ = s.Close() })
	a.study = s
	a.undo = nil
}

func TestSkippedRunsAreRemembered(t *testing.T) {
	s := newStudy(t, study.New())
	guide := NewGuide(s)
	guide.Step(1)
	guide.Step(1)
	ok(t, s.Close())

	s, err := store.Open(s.Path())
	ok(t, err)
	defer s.Close()
	if at, _ := NewGuide(s).Next(); at.Number != 3 {
		t.Errorf("run %d is next, want 3", at.Number)
	}
}
