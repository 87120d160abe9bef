package ltr

import (
	"errors"
	"math"
	"net"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"cutlab/device"
	"cutlab/device/lathe"
)

func TestMain(m *testing.M) {
	replyTime = 5 * time.Minute // no test waits for it to pass, and a busy computer is no silent device
	m.Run()
}

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	ok(t, err)
	t.Cleanup(func() { _ = l.Close() })
	return l
}

func fourInputs() []device.Input {
	return []device.Input{{Number: 0}, {Number: 1}, {Number: 2}, {Number: 3}}
}

// serve starts an emulator and returns a configuration for its four inputs.
func serve(t *testing.T, e *Emulator) (config device.Config, host string) {
	t.Helper()
	l := listen(t)
	var served sync.WaitGroup
	served.Go(func() { _ = e.Serve(t.Context(), l) })
	t.Cleanup(served.Wait)

	host = l.Addr().String()
	config = device.Config{
		Address:  prefix + host + "/1",
		Firmware: filepath.Join(t.TempDir(), firmwareName),
		Inputs:   fourInputs(),
	}
	ok(t, os.WriteFile(config.Firmware, MadeUpFirmware(), 0o600))
	return config, host
}

// hang puts a load on an idle emulator's Pz, and lets it settle.
func hang(t *testing.T, e *Emulator, host string, newtons float64) {
	t.Helper()
	ok(t, operator{host}.Load(0, newtons))
	e.mean(2 * lathe.Rate)
}

// read opens a module and drains it.
func read(t *testing.T, config device.Config, until int64) (map[int64][]float64, error) {
	t.Helper()
	s, err := open(t.Context(), config)
	ok(t, err)
	return drain(t, s, until)
}

// drain returns each frame in mV by its number, until there are enough or the
// source fails. Then it closes the source.
func drain(t *testing.T, s device.Source, until int64) (map[int64][]float64, error) {
	defer s.Close()
	channels := s.Info().Channels
	frames := map[int64][]float64{}
	for last := int64(0); last < until; {
		block, err := s.Read(t.Context())
		if err != nil {
			return frames, err
		}
		for i, code := range block.Codes {
			c := channels[i%len(channels)]
			last = block.First + int64(i/len(channels))
			frames[last] = append(frames[last], float64(code)*c.Scale+c.Offset)
		}
	}
	return frames, nil
}

// TestLostWordsAreGaps checks every frame that arrives against a twin of the
// emulator's lathe: a gap that was closed up would shift all later frames.
func TestLostWordsAreGaps(t *testing.T) {
	t.Parallel()
	bipolar := []device.Input{{Number: 0}, {Number: 1, Range: 1}, {Number: 2, Range: 2}, {Number: 3, Range: 3}}
	cases := map[string]struct {
		emulator *Emulator
		inputs   []device.Input
		missing  int
	}{
		"split and stalled": {
			emulator: &Emulator{Split: true, StallAt: 0.2, Stall: 300 * time.Millisecond},
			inputs:   bipolar,
		},
		"dropped": {
			emulator: &Emulator{DropEvery: 0.3, Split: true, Type: 1},
			inputs:   bipolar,
			missing:  3,
		},
		"three, reordered, two unipolar": {
			emulator: &Emulator{DropEvery: 0.3, Type: 2},
			inputs:   []device.Input{{Number: 3, Range: 3}, {Number: 0, Range: 4}, {Number: 2, Range: 6}},
			missing:  3,
		},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.emulator.Speed = 10
			c.emulator.Seed = 9
			config, _ := serve(t, c.emulator)
			config.Inputs = c.inputs
			frames, err := read(t, config, fastRate)
			ok(t, err)

			twin := lathe.New(9)
			missing := 0
			for n := range int64(fastRate) {
				bridges := twin.Next()
				if frames[n] == nil {
					missing++
				}
				for i, got := range frames[n] {
					if want := bridges[c.inputs[i].Number]; math.Abs(got-want) > 1e-5 {
						t.Fatalf("frame %d, channel %d: %g mV, want %g", n, i, got, want)
					}
				}
			}
			if missing != c.missing {
				t.Errorf("%d frames missing, want %d", missing, c.missing)
			}
		})
	}
}

func TestOverflowIsAGapAndDisconnectAFault(t *testing.T) {
	t.Parallel()
	const packet = 153 // frames
	config, _ := serve(t, &Emulator{Speed: 10, OverflowAt: 0.2, DisconnectAfter: 0.6})
	frames, err := read(t, config, math.MaxInt64)

	gapBegins := frames[11*packet-1] != nil && frames[11*packet] == nil
	if !errors.Is(err, device.Disconnected) || !gapBegins || len(frames) != 25*packet {
		t.Errorf("%d frames, then %v", len(frames), err)
	}
}

func TestOnlyALosslessEmulatorWaitsForAFullBuffer(t *testing.T) {
	t.Parallel()
	for _, lossless := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			e := &Emulator{Lossless: lossless, DisconnectAfter: 0.21, machine: lathe.New(1)}
			a := &acquisition{emulatedModule: &emulatedModule{Emulator: e}, rate: fastRate, merged: 1}
			buffer := make(chan []byte, 1)
			go func() {
				defer close(buffer)
				a.run(t.Context(), buffer)
			}()
			time.Sleep(time.Minute) // of synctest's clock, in which the client reads nothing

			packets := 0
			for range buffer {
				packets++
			}
			want := 1
			if lossless {
				want = 10 // of 20 ms each
			}
			if packets != want {
				t.Errorf("lossless is %v: %d packets came, want %d", lossless, packets, want)
			}
		})
	}
}

func TestBalanceAtHalfSupplyAndSlowRate(t *testing.T) {
	t.Parallel()
	e := &Emulator{Speed: 10}
	config, host := serve(t, e)
	config.Rate = 150
	config.Supply = 2.5
	config.Balance = true

	hang(t, e, host, 20000) // far out of the ±10 mV range
	frames, err := read(t, config, 30)
	ok(t, err)
	for i, reading := range frames[20] {
		if math.Abs(reading) > 0.01 {
			t.Errorf("input %d reads %g mV after balancing", i+1, reading)
		}
	}

	hang(t, e, host, 200000)
	if _, err := open(t.Context(), config); !errors.Is(err, device.Unbalanced) {
		t.Errorf("a bridge past the DAC's reach: %v", err)
	}
}

// TestReopeningUnderLoadKeepsTheZero balances a bridge that is 4.4 mV off, which
// takes both the DAC and the converter's offset, and then connects twice more under load.
func TestReopeningUnderLoadKeepsTheZero(t *testing.T) {
	t.Parallel()
	const millivoltsPerNewton = 1.41e-3
	e := &Emulator{Speed: 10}
	config, host := serve(t, e)
	config.Rate = 150
	config.Balance = true

	hang(t, e, host, 3000)
	s, err := open(t.Context(), config)
	ok(t, err)
	for i, cut := range []float64{0, 1000, 500} {
		if i > 0 {
			hang(t, e, host, 3000+cut)
			s, err = s.(device.Reopener).Reopen(t.Context())
			ok(t, err)
		}
		frames, err := drain(t, s, 10)
		ok(t, err)
		if got := frames[5][0] / millivoltsPerNewton; math.Abs(got-cut) > 20 {
			t.Errorf("connection %d reads %.0f N under a cut of %g N", i+1, got, cut)
		}
	}
}

func TestDiscoveryAndRefusals(t *testing.T) {
	t.Parallel()
	config, host := serve(t, &Emulator{})
	found, err := Discover(t.Context(), host)
	if err != nil || len(found) != 1 || found[0].Address != config.Address || !found[0].Simulated {
		t.Errorf("found %v, %v", found, err)
	}

	refused := func(want device.Cause, change func(*device.Config)) {
		t.Helper()
		changed := config
		change(&changed)
		if _, err := open(t.Context(), changed); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	closed := listen(t)
	ok(t, closed.Close())
	refused(device.NoService, func(c *device.Config) { c.Address = prefix + closed.Addr().String() + "/1" })
	refused(device.NotFound, func(c *device.Config) { c.Address = prefix + host + "/2" })
	refused(device.BadAddress, func(c *device.Config) { c.Address = prefix + host })
	refused(device.NoFirmware, func(c *device.Config) { c.Firmware += ".absent" })
	refused(device.BadFirmware, func(c *device.Config) { c.Firmware = "ltr_test.go" })

	first, err := dial(t.Context(), host, "", 1, nil)
	ok(t, err)
	defer first.conn.Close()
	refused(device.Busy, func(*device.Config) {})
}

func TestEmulatorRejectsTheWrongOrder(t *testing.T) {
	t.Parallel()
	config, host := serve(t, &Emulator{})
	l, err := dial(t.Context(), host, "", 1, nil)
	ok(t, err)
	defer l.conn.Close()

	m := &module{stream: &stream{link: l}}
	refused := func(name string, word uint32) {
		t.Helper()
		m.do(word)
		if !errors.Is(m.err, device.Protocol) {
			t.Errorf("%s: %v", name, m.err)
		}
		m.err = nil
	}
	refused("before the firmware", instruction(opType, 0))
	m.bootFrom(config.Firmware)
	ok(t, m.err)
	refused("start before set-up", instruction(opStart, 1))
	refused("wrong parity", instruction(opType, 0)^0x20)
	refused("EEPROM write", instruction(opWriteEEPROM, 0))
	refused("serial write", instruction(opWriteSerial, 0))
}
