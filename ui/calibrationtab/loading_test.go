package calibrationtab

import (
	"math"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/settings"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/lathe"
	"cutlab/ui/session"
)

// bench is the tab alone, with the virtual lathe as its device. The test's goroutine is the window's.
type bench struct {
	session.Host // nil: the tab needs only Update and Tick
	t            *testing.T
	tab          *Tab
	posted       chan func()
}

func (b *bench) Update() { b.tab.Refresh() }
func (b *bench) Tick()   {}

func newBench(t *testing.T) *bench {
	t.Setenv("CUTLAB_HOME", t.TempDir())
	i18n.Use(i18n.English)
	file, err := store.Create(filepath.Join(t.TempDir(), "lab.cutlab"), study.New())
	if err != nil {
		t.Fatal(err)
	}

	b := &bench{t: t, posted: make(chan func(), 1<<10)}
	s := &session.Session{
		Host:     b,
		Window:   test.NewTempApp(t).NewWindow(""),
		Settings: settings.Load(),
		Post:     func(f func()) { b.posted <- f },
		Study:    file,
	}
	device := acquire.Usual(lathe.Address)
	device.Pace = 0
	s.Settings.Choose(device)

	b.tab = New(s)
	t.Cleanup(func() {
		s.Disconnect()
		if err := file.Close(); err != nil {
			t.Error(err)
		}
	})

	connected := false
	b.tab.connect(func() { connected = true })
	b.until(func() bool { return connected })
	return b
}

// until lets the window work until a condition holds. The limit only ends a hung test.
func (b *bench) until(done func() bool) {
	b.t.Helper()
	limit := time.After(5 * time.Minute)
	for !done() {
		select {
		case f := <-b.posted:
			f()
		case <-limit:
			b.t.Fatalf("the tab is stuck at %q", b.tab.loading.prompt.Text)
		}
	}
}

// takeReading presses the button, and waits for the point if one is coming.
func (b *bench) takeReading() {
	b.tab.loading.button.OnTapped()
	b.until(func() bool { return !b.tab.loading.waiting })
}

// A kilogram-force is 9.80665 N by definition.
func TestLoadsAreStoredInNewtons(t *testing.T) {
	cases := []struct {
		name   string
		unit   loadUnit
		prompt string
		load   float64
	}{
		{name: "newtons", unit: newtons, prompt: "to 20 N", load: 20},
		{name: "kilograms-force", unit: kilogramsForce, prompt: "to 20 kgf", load: 196.133},
		{name: "a lever of 5", unit: kilogramsOnLever, prompt: "to 20 kg", load: 980.665},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			b := newBench(t)
			loading := b.tab.loading
			loading.unit = c.unit
			loading.ratio.Entry.SetText("5")
			loading.top.Entry.SetText("80") // in the usual four steps

			b.takeReading() // with no load
			if !strings.HasSuffix(loading.prompt.Text, c.prompt) {
				t.Errorf("the tab asks %q, want %q", loading.prompt.Text, c.prompt)
			}
			b.takeReading()

			points := b.tab.points()
			if len(points) != 2 || points[0].Load != 0 || math.Abs(points[1].Load-c.load) > 1e-9 {
				t.Errorf("got %+v, want loads of 0 and %g N", points, c.load)
			}
		})
	}
}

func TestNoReadingIsTakenWithoutTheLeversRatio(t *testing.T) {
	b := newBench(t)
	b.tab.loading.unit = kilogramsOnLever
	for _, ratio := range []string{"", "0", "ten"} {
		b.tab.loading.ratio.Entry.SetText(ratio)
		b.takeReading()
		if points := b.tab.points(); len(points) > 0 {
			t.Fatalf("a ratio of %q gave %+v", ratio, points)
		}
	}

	b.tab.Refresh()
	if prompt := b.tab.loading.prompt.Text; prompt != "Correct the marked field" {
		t.Errorf("the tab says %q", prompt)
	}
}

func TestAPlayedRecordingIsNotConnected(t *testing.T) {
	b := newBench(t)
	b.tab.Disconnect()
	b.tab.Window.Resize(fyne.NewSize(1024, 768))
	b.tab.Settings.Choose(acquire.Usual("file:" + filepath.Join(t.TempDir(), "cuts.csv")))

	b.tab.connect(func() { t.Error("it was connected") })
	if !strings.Contains(test.RenderToMarkup(b.tab.Window.Canvas()), "A played recording") {
		t.Error("the tab does not say why")
	}
}
