package ltr

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"net"
	"slices"
	"strings"
	"testing"

	"cutlab/device"
)

// The expected values here come from the description of the protocol.

func TestCRC(t *testing.T) {
	if got := crc16([]byte("123456789")); got != 0x31C3 {
		t.Errorf("CRC %04X, want 31C3", got)
	}
}

func microvolts(code int32, rangeCode int) float64 {
	c := channel(rangeCode)
	return 1000 * (float64(code)*c.Scale + c.Offset)
}

func TestWorkedData(t *testing.T) {
	words := []uint32{0x007F0000, 0xFF220010, 0x00840021, 0x03790031, 0x008C0042, 0x0E560052, 0x00820063, 0x03010073}
	d := newDecoder(fourInputs())
	var whole bool
	for _, w := range words {
		_, whole = d.take(w)
	}
	got := fmt.Sprintf("%t %.4f %.2f %.2f %.2f", whole,
		microvolts(d.codes[0], 0), microvolts(d.codes[1], 0), microvolts(d.codes[2], 0), microvolts(d.codes[3], 0))
	if want := "true -0.2646 313.56 941.87 157.17"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	got = fmt.Sprintf("%.6f %.3f", microvolts(0x7FFF22, 3), microvolts(0x840379, 3))
	if want := "-2.117157 2508.478"; got != want {
		t.Errorf("the manual's examples give %s, want %s", got, want)
	}
}

func TestEachRangeSpansItsName(t *testing.T) {
	spans := [][2]float64{{-10, 10}, {-20, 20}, {-40, 40}, {-80, 80}, {0, 10}, {0, 20}, {0, 40}, {0, 80}}
	for code, want := range spans {
		low := microvolts(0, code) / 1000
		high := microvolts(channel(code).Max, code) / 1000
		if low != want[0] || math.Abs(high-want[1]) > 1e-4 {
			t.Errorf("%s spans %g to %g mV", Driver().Ranges[code], low, high)
		}
	}
}

// TestFactoryCalibrationAddresses fills an EEPROM so that each entry tells where it lies.
func TestFactoryCalibrationAddresses(t *testing.T) {
	m := &module{eeprom: make([]byte, 4096)}
	for _, table := range []int{100, 600} {
		for at := table; at < table+384; at += 3 {
			le.PutUint16(m.eeprom[at:], uint16(at))
		}
	}
	inputs := []device.Input{{Number: 2, Range: 5}} // entry 8·5 + 2, at 252 bytes
	cases := []struct {
		settings     settings
		offset, gain uint32
	}{
		{settings{inputs: inputs, fiveVolt: true}, 352, 355},
		{settings{inputs: inputs}, 852, 855},
		{settings{inputs: inputs, fiveVolt: true, fast: true}, 0x800000, 355},
	}
	for _, c := range cases {
		if got := m.factory(c.settings)[0]; got.offset != c.offset || got.gain != c.gain {
			t.Errorf("%+v: %+v, want offset %d and gain %d", c.settings, got, c.offset, c.gain)
		}
	}
}

// tap passes one connection on to a host. Once that has ended, the channel gives
// all that the client sent.
func tap(t *testing.T, host string) (address string, sent <-chan *bytes.Buffer) {
	l := listen(t)
	done := make(chan *bytes.Buffer, 1)
	go func() {
		copied := new(bytes.Buffer)
		defer func() { done <- copied }()
		client, err := l.Accept()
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
		_, _ = io.Copy(server, io.TeeReader(client, copied))
	}()
	return prefix + l.Addr().String() + "/1", done
}

// workedInstructions is the worked exchange from the end of the firmware to the stop.
func workedInstructions() string {
	chips := []string{"000080E2", "000180C2", "000280C2", "000380E2"}
	steps := []string{
		"00008000 000080DE 000080D2 000080E1 000080FA 000280D9 005080CC",
		"000080E1 018080ED 218080CD 418080CD 618080ED",
		"002080D3 012080F3 022080F3 032080D3",
	}
	for _, chip := range chips {
		steps = append(steps, chip, "000280E3 01B080C5 000580C3 008080C7 000080E7 000680C3 005980E7 3CEA80C7")
	}
	steps = append(steps, "000180CE")
	for _, chip := range chips {
		steps = append(steps, chip, "000380C3 000280C7 820080E7")
	}
	return strings.Join(append(steps, "000080D1 000F80C9 000080DF"), " ")
}

// TestWorkedExchange compares what the driver puts on the wire with the
// protocol description's trace, word for word.
func TestWorkedExchange(t *testing.T) {
	t.Parallel()
	config, host := serve(t, &Emulator{})
	address, tapped := tap(t, host)
	config.Address = address
	_, err := read(t, config, 1)
	ok(t, err)
	sent := <-tapped

	handshake := "FFFFFFFF00EFCDAB" + strings.Repeat("00", 16) + "010000000000"
	reset := "008000000080000080800000"
	if got := fmt.Sprintf("%X", sent.Next(42)); got != handshake+reset {
		t.Errorf("handshake and reset %s, want %s", got, handshake+reset)
	}

	var words []string
	programs := 0
	for sent.Len() > 0 {
		w := le.Uint32(sent.Next(4))
		command := w & 0xDF
		isRead := command == 0xCC || command == 0xD7 || command == 0xD8
		switch {
		case w&0xFFFF == 0x8040:
			programs++
		case command == 0xCB, command == 0xD6, command == 0xD9 && w>>16 == 1:
			t.Errorf("%08X would write the EEPROM", w)
		case !isRead || w == 0x005080CC: // the trace leaves out the other reads
			words = append(words, fmt.Sprintf("%08X", w))
		}
	}
	if got := strings.Join(words, " "); got != workedInstructions() || programs != 40974 {
		t.Errorf("%d program words, then\n%s\nwant 40974, then\n%s", programs, got, workedInstructions())
	}
}

func TestFirmwareByteOrder(t *testing.T) {
	file := MadeUpFirmware()
	copy(file[256:], "\x11\x22")
	copy(file[256+32702:], "\xA0\xA1\xA2\xA3\xB0\xB1\xB2\xB3")
	copy(file[256+32702+65532:], "\x33\x44")
	fw, parsed := parseFirmware(file)
	if !parsed {
		t.Fatal("the file was refused")
	}

	got := []uint32{fw.words[0], fw.words[48], fw.words[48+16351], fw.words[48+16352], fw.words[48+16353]}
	want := []uint32{0x33448040, 0x22118040, 0xA1A08040, 0xA2B18040, 0xB0B28040}
	if !slices.Equal(got, want) {
		t.Errorf("got %08X, want %08X", got, want)
	}
}
