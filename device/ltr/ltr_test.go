package ltr

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"cutlab/device"
	"cutlab/device/lathe"
)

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

// serve starts an emulator and returns a configuration for its four inputs.
func serve(t *testing.T, e *Emulator) (config device.Config, host string) {
	t.Helper()
	l := listen(t)
	var served sync.WaitGroup
	served.Go(func() { _ = e.Serve(t.Context(), l) })
	t.Cleanup(served.Wait)
	config = device.Config{Address: prefix + l.Addr().String() + "/1", Firmware: filepath.Join(t.TempDir(), firmwareName),
		Inputs: []device.Input{{Number: 0}, {Number: 1}, {Number: 2}, {Number: 3}}}
	ok(t, os.WriteFile(config.Firmware, MadeUpFirmware(), 0o600))
	return config, l.Addr().String()
}

// read returns each frame in mV by its number, until there are enough or the source fails.
func read(t *testing.T, config device.Config, until int64) (map[int64][]float64, error) {
	t.Helper()
	s, err := open(t.Context(), config)
	ok(t, err)
	defer s.Close()
	frames, channels := map[int64][]float64{}, s.Info().Channels
	for end := int64(0); end < until; {
		block, err := s.Read(t.Context())
		if err != nil {
			return frames, err
		}
		for i, code := range block.Codes {
			c := channels[i%len(channels)]
			end = block.First + int64(i/len(channels))
			frames[end] = append(frames[end], float64(code)*c.Scale+c.Offset)
		}
	}
	return frames, nil
}

func TestCRC(t *testing.T) {
	if got := crc16([]byte("123456789")); got != 0x31C3 {
		t.Errorf("CRC %04X, want 31C3", got)
	}
}

func TestWorkedData(t *testing.T) {
	d := newDecoder([]device.Input{{Number: 0}, {Number: 1}, {Number: 2}, {Number: 3}})
	var whole bool
	for _, w := range []uint32{0x007F0000, 0xFF220010, 0x00840021, 0x03790031, 0x008C0042, 0x0E560052, 0x00820063, 0x03010073} {
		_, whole = d.take(w)
	}
	microvolts := func(code int32, rangeCode int) float64 {
		return 1000 * (float64(code)*channel(rangeCode).Scale + channel(rangeCode).Offset)
	}
	got := fmt.Sprintf("%t %.4f %.2f %.2f %.2f; %.6f %.3f", whole, microvolts(d.codes[0], 0), microvolts(d.codes[1], 0),
		microvolts(d.codes[2], 0), microvolts(d.codes[3], 0), microvolts(0x7FFF22, 3), microvolts(0x840379, 3))
	if want := "true -0.2646 313.56 941.87 157.17; -2.117157 2508.478"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// TestWorkedExchange compares what the driver puts on the wire with the
// protocol description's trace, word for word.
func TestWorkedExchange(t *testing.T) {
	t.Parallel()
	config, host := serve(t, &Emulator{})
	tap, sent, done := listen(t), new(bytes.Buffer), make(chan struct{})
	go func() {
		defer close(done)
		client, err := tap.Accept()
		if err != nil {
			return
		}
		defer client.Close()
		server, err := net.Dial("tcp", host)
		if err != nil {
			return
		}
		defer server.Close()
		go func() { _, _ = io.Copy(client, server) }()
		_, _ = io.Copy(server, io.TeeReader(client, sent))
	}()
	config.Address = prefix + tap.Addr().String() + "/1"
	_, err := read(t, config, 1)
	ok(t, err)
	<-done

	if got, want := fmt.Sprintf("%X", sent.Next(42)), "FFFFFFFF00EFCDAB"+strings.Repeat("00", 16)+"010000000000"+"008000000080000080800000"; got != want {
		t.Errorf("handshake and reset %s, want %s", got, want)
	}
	var words []string
	programs := 0
	for sent.Len() > 0 {
		switch w := le.Uint32(sent.Next(4)); {
		case w&0xFFFF == 0x8040:
			programs++
		case w&0xDF == 0xCB, w&0xDF == 0xD6, w>>16 == 1 && w&0xDF == 0xD9:
			t.Errorf("%08X would write the EEPROM", w)
		case w&0xDF != 0xCC && w&0xDF != 0xD7 && w&0xDF != 0xD8 || w == 0x005080CC: // the trace leaves out the other reads
			words = append(words, fmt.Sprintf("%08X", w))
		}
	}
	want := "00008000 000080DE 000080D2 000080E1 000080FA 000280D9 005080CC 000080E1 018080ED 218080CD 418080CD 618080ED 002080D3 012080F3 022080F3 032080D3"
	chips := []string{" 000080E2", " 000180C2", " 000280C2", " 000380E2"}
	for _, chip := range chips {
		want += chip + " 000280E3 01B080C5 000580C3 008080C7 000080E7 000680C3 005980E7 3CEA80C7"
	}
	want += " 000180CE"
	for _, chip := range chips {
		want += chip + " 000380C3 000280C7 820080E7"
	}
	if got := strings.Join(words, " "); got != want+" 000080D1 000F80C9 000080DF" || programs != 40974 {
		t.Errorf("%d program words, then\n%s\nwant 40974, then\n%s", programs, got, want)
	}
}

func TestFirmwareByteOrder(t *testing.T) {
	file := MadeUpFirmware()
	copy(file[256:], "\x11\x22")
	copy(file[256+32702:], "\xA0\xA1\xA2\xA3\xB0\xB1\xB2\xB3")
	copy(file[256+32702+65532:], "\x33\x44")
	path := filepath.Join(t.TempDir(), firmwareName)
	ok(t, os.WriteFile(path, file, 0o600))
	fw, err := loadFirmware(path)
	ok(t, err)
	got := []uint32{fw.words[0], fw.words[48], fw.words[48+16351], fw.words[48+16352], fw.words[48+16353]}
	if want := []uint32{0x33448040, 0x22118040, 0xA1A08040, 0xA2B18040, 0xB0B28040}; !slices.Equal(got, want) {
		t.Errorf("got %08X, want %08X", got, want)
	}
}

// TestLostWordsAreGaps checks every frame that arrives against a twin of the
// emulator's lathe: a gap that was closed up would shift all later frames.
func TestLostWordsAreGaps(t *testing.T) {
	for name, c := range map[string]struct {
		emulator *Emulator
		inputs   []int
		missing  int
	}{
		"split and stalled": {&Emulator{Split: true, StallAt: 0.2, Stall: 300 * time.Millisecond}, []int{0, 1, 2, 3}, 0},
		"dropped":           {&Emulator{DropEvery: 0.3, Split: true, Type: 1}, []int{0, 1, 2, 3}, 3},
		"three, reordered":  {&Emulator{DropEvery: 0.3, Type: 2}, []int{3, 0, 2}, 3},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.emulator.Speed, c.emulator.Seed = 10, 9
			config, _ := serve(t, c.emulator)
			config.Inputs = nil
			for _, n := range c.inputs {
				config.Inputs = append(config.Inputs, device.Input{Number: n, Range: n})
			}
			frames, err := read(t, config, fastRate)
			ok(t, err)
			twin, missing := lathe.New(9), 0
			for n := range int64(fastRate) {
				want := twin.Next()
				if frames[n] == nil {
					missing++
				}
				for i, v := range frames[n] {
					if math.Abs(v-want[c.inputs[i]]) > 1e-5 {
						t.Fatalf("frame %d, channel %d: %g mV, want %g", n, i, v, want[c.inputs[i]])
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
	config, _ := serve(t, &Emulator{Speed: 10, OverflowAt: 0.2, DisconnectAfter: 0.6})
	frames, err := read(t, config, math.MaxInt64)
	if !errors.Is(err, device.Disconnected) || frames[11*153-1] == nil || frames[11*153] != nil || len(frames) != 25*153 {
		t.Errorf("%d frames, then %v", len(frames), err)
	}
}

func TestBalanceAtHalfSupplyAndSlowRate(t *testing.T) {
	t.Parallel()
	e := &Emulator{Speed: 10}
	config, host := serve(t, e)
	config.Rate, config.Supply = 150, 2.5
	ok(t, operator{host}.Load(0, 20000)) // far out of the ±10 mV range
	_, err := read(t, config, 150)
	ok(t, err)
	config.Balance = true
	frames, err := read(t, config, 30)
	ok(t, err)
	for ch, v := range frames[20] {
		if math.Abs(v) > 0.01 {
			t.Errorf("input %d reads %g mV after balancing", ch+1, v)
		}
	}
	ok(t, operator{host}.Load(0, 200000))
	config.Balance = false
	_, err = read(t, config, 150)
	ok(t, err)
	config.Balance = true
	if _, err := open(t.Context(), config); !errors.Is(err, device.Unbalanced) {
		t.Errorf("a bridge past the DAC's reach: %v", err)
	}
}

func TestDiscoveryAndRefusals(t *testing.T) {
	t.Parallel()
	config, host := serve(t, &Emulator{})
	if found, err := Discover(t.Context(), host); err != nil || len(found) != 1 || found[0].Address != config.Address || !found[0].Simulated {
		t.Errorf("found %v, %v", found, err)
	}
	closed := listen(t)
	ok(t, closed.Close())
	try := func(want device.Cause, change func(*device.Config)) {
		t.Helper()
		c := config
		change(&c)
		if _, err := open(t.Context(), c); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	try(device.NoService, func(c *device.Config) { c.Address = prefix + closed.Addr().String() + "/1" })
	try(device.NotFound, func(c *device.Config) { c.Address = prefix + host + "/2" })
	try(device.BadAddress, func(c *device.Config) { c.Address = prefix + host })
	try(device.NoFirmware, func(c *device.Config) { c.Firmware += ".absent" })
	try(device.BadFirmware, func(c *device.Config) { c.Firmware = "ltr_test.go" })
	s, err := open(t.Context(), config)
	ok(t, err)
	try(device.Busy, func(*device.Config) {})
	ok(t, s.Close())
}

func TestEmulatorRejectsTheWrongOrder(t *testing.T) {
	t.Parallel()
	config, host := serve(t, &Emulator{})
	l, err := dial(context.Background(), host, "", 1, nil)
	ok(t, err)
	defer l.conn.Close()
	m := &module{stream: &stream{link: l}}
	refused := func(name string, word uint32) {
		t.Helper()
		if m.do(word); !errors.Is(m.err, device.Protocol) {
			t.Errorf("%s: %v", name, m.err)
		}
		m.err = nil
	}
	refused("before the firmware", instruction(opType, 0))
	fw, err := loadFirmware(config.Firmware)
	ok(t, err)
	m.boot(fw)
	ok(t, m.err)
	refused("start before set-up", instruction(opStart, 1))
	refused("wrong parity", instruction(opType, 0)^0x20)
	refused("EEPROM write", instruction(opWriteEEPROM, 0))
	refused("serial write", instruction(opWriteSerial, 0))
}
