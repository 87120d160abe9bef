package ltr

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"time"

	"cutlab/device"
)

// Words of ltrd's handshake and control commands.
const (
	wordBegin      = 0xFFFFFFFF
	cmdConnect     = 0xABCDEF00
	cmdCrateInfo   = 0xABCDEF02
	cmdListCrates  = 0xABCDEF87
	cmdListModules = 0xABCDEF88
	cmdVersion     = 0xABCDEFAA
	cmdExtended    = 0xAC000000

	statusOK      = 0xABCDEFEE
	statusBusy    = 0xABCDEFDD
	statusFailed  = 0xABCDEFFF
	statusUnknown = 0xABCDEF01
	statusNoCrate = 0xABCDEF02
	statusEmpty   = 0xABCDEF03
	statusService = 0xABCDEF04
	statusBadSlot = 0xABCDEF07

	serviceSerial = "#SERVER_CONTROL"
	moduleID      = 0xD4D4
	helloBytes    = 30
	slots         = 16
)

// replyTime is how long the service or the module may take to answer.
const replyTime = 4 * time.Second

var le = binary.LittleEndian

func appendWords(b []byte, words ...uint32) []byte {
	for _, w := range words {
		b = le.AppendUint32(b, w)
	}
	return b
}

func cString(b []byte) string {
	text, _, _ := bytes.Cut(b, []byte{0})
	return string(text)
}

// hello is the 30 bytes that each side sends first.
func hello(serial string, channel uint16) []byte {
	b := append(appendWords(nil, wordBegin, cmdConnect), make([]byte, helloBytes-8)...)
	copy(b[8:23], serial)
	le.PutUint16(b[24:], channel)
	return b
}

// link is one connection to ltrd: to the service, a crate or a module.
type link struct {
	conn   net.Conn
	serial string // of the crate
	log    io.Writer
}

func (l *link) logf(format string, args ...any) {
	if l.log != nil {
		_, _ = fmt.Fprintf(l.log, format+"\n", args...) // the log must never fail the exchange
	}
}

// dial connects to a crate's control channel (0) or to a slot. The empty serial is the first crate.
func dial(ctx context.Context, host, serial string, channel int, log io.Writer) (*link, error) {
	l := &link{log: log}
	l.logf("connect %s, crate %q, channel %d", host, serial, channel)
	var err error
	if l.conn, err = (&net.Dialer{Timeout: replyTime}).DialContext(ctx, "tcp", host); err != nil {
		return nil, device.Faultf(device.NoService, "%v", err)
	}
	defer context.AfterFunc(ctx, func() { _ = l.conn.Close() })()
	reply, err := l.ask(hello(serial, uint16(channel)), helloBytes)
	if err != nil {
		_ = l.conn.Close()
		return nil, err
	}
	l.serial = cString(reply[8:24])
	return l, nil
}

// ask sends a request and returns the body that follows a good status.
func (l *link) ask(request []byte, size int) ([]byte, error) {
	reply := make([]byte, 4+size)
	l.logf("> % X", request)
	err := l.conn.SetDeadline(time.Now().Add(replyTime))
	if err == nil {
		_, err = l.conn.Write(request)
	}
	if err == nil {
		_, err = io.ReadFull(l.conn, reply[:4])
	}
	status := le.Uint32(reply)
	if err == nil && status == statusOK {
		_, err = io.ReadFull(l.conn, reply[4:])
	}
	l.logf("< % X", bytes.TrimRight(reply, "\x00"))
	switch {
	case err != nil:
		return nil, device.Faultf(device.NoService, "%v", err)
	case status == statusOK:
		return reply[4:], nil
	case status == statusBusy:
		return nil, device.Faultf(device.Busy, "ltrd status %08X", status)
	case status == statusNoCrate, status == statusEmpty, status == statusBadSlot:
		return nil, device.Faultf(device.NotFound, "ltrd status %08X", status)
	}
	return nil, device.Faultf(device.Protocol, "ltrd status %08X", status)
}

// control makes one request on a connection of its own.
func control(ctx context.Context, host, serial string, request []byte, size int) ([]byte, error) {
	l, err := dial(ctx, host, serial, 0, nil)
	if err != nil {
		return nil, err
	}
	defer l.conn.Close()
	return l.ask(request, size)
}

// Discover lists the LTR212 modules that the ltrd at HOST:PORT serves.
func Discover(ctx context.Context, host string) (found []device.Found, err error) {
	crates, err := control(ctx, host, serviceSerial, appendWords(nil, wordBegin, cmdListCrates), 16*16)
	if err != nil {
		return nil, err
	}
	for first := true; len(crates) > 0; crates = crates[16:] {
		serial := cString(crates[:16])
		if serial == "" {
			continue
		}
		modules, err := control(ctx, host, serial, appendWords(nil, wordBegin, cmdListModules), 2*slots)
		if err != nil {
			return found, err
		}
		for slot := range slots {
			if le.Uint16(modules[2*slot:]) != moduleID {
				continue
			}
			at := address{host: host, slot: slot + 1}
			if !first {
				at.crate = serial
			}
			found = append(found, device.Found{Address: at.String(), Name: fmt.Sprintf("%s (%s/%d)", name, serial, slot+1), Simulated: serial == emulatedCrate})
		}
		first = false
	}
	return found, nil
}
