package ltr

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"slices"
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
	slots         = 16
	crates        = 16
)

// The layout of the greeting that each side sends first.
const (
	helloBytes     = 30
	helloCrateAt   = 8
	helloChannelAt = 24
	crateBytes     = 16 // of a crate's serial, with its closing NUL
)

// replyTime is how long the service or the module may take to answer. Only the tests change it.
var replyTime = 4 * time.Second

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

// hello returns the greeting for a channel of a crate.
func hello(crate string, channel uint16) []byte {
	b := make([]byte, helloBytes)
	copy(b, appendWords(nil, wordBegin, cmdConnect))
	copy(b[helloCrateAt:][:crateBytes-1], crate)
	le.PutUint16(b[helloChannelAt:], channel)
	return b
}

// crateOf returns the serial in a greeting.
func crateOf(hello []byte) string { return cString(hello[helloCrateAt:][:crateBytes]) }

// closeOnCancel closes a connection or listener when a context ends, until stop is called.
func closeOnCancel(ctx context.Context, c io.Closer) (stop func() bool) {
	return context.AfterFunc(ctx, func() { _ = c.Close() })
}

// link is one connection to ltrd: to the service, a crate or a module.
type link struct {
	conn  net.Conn
	crate string // its serial
	log   io.Writer
}

func (l *link) logf(format string, args ...any) {
	if l.log != nil {
		_, _ = fmt.Fprintf(l.log, format+"\n", args...) // the log must never fail the exchange
	}
}

// dial connects to a crate's control channel (0) or to a slot. The empty serial is the first crate.
func dial(ctx context.Context, host, crate string, channel int, log io.Writer) (*link, error) {
	l := &link{log: log}
	l.logf("connect %s, crate %q, channel %d", host, crate, channel)
	dialer := net.Dialer{Timeout: replyTime}
	conn, err := dialer.DialContext(ctx, "tcp", host)
	if err != nil {
		return nil, device.Faultf(device.NoService, "%v", err)
	}
	l.conn = conn
	defer closeOnCancel(ctx, conn)()

	reply, err := l.request(hello(crate, uint16(channel)), helloBytes)
	if err != nil {
		_ = conn.Close()
		return nil, err
	}
	l.crate = crateOf(reply)
	return l, nil
}

// request sends a request, and returns the body of some bytes that follows a good status.
func (l *link) request(request []byte, size int) ([]byte, error) {
	reply := make([]byte, 4+size)
	l.logf("> % X", request)
	err := l.exchange(request, reply)
	l.logf("< % X", bytes.TrimRight(reply, "\x00"))
	if err != nil {
		return nil, device.Faultf(device.NoService, "%v", err)
	}

	status := le.Uint32(reply)
	cause := device.Protocol
	switch status {
	case statusOK:
		return reply[4:], nil
	case statusBusy:
		cause = device.Busy
	case statusNoCrate, statusEmpty, statusBadSlot:
		cause = device.NotFound
	}
	return nil, device.Faultf(cause, "ltrd status %08X", status)
}

// exchange sends a request and reads a status into reply, and the rest if the status is good.
func (l *link) exchange(request, reply []byte) error {
	if err := l.conn.SetDeadline(time.Now().Add(replyTime)); err != nil {
		return err
	}
	if _, err := l.conn.Write(request); err != nil {
		return err
	}
	_, err := io.ReadFull(l.conn, reply[:4])
	if err == nil && le.Uint32(reply) == statusOK {
		_, err = io.ReadFull(l.conn, reply[4:])
	}
	return err
}

// control makes one request on a connection of its own.
func control(ctx context.Context, host, crate string, request []byte, size int) ([]byte, error) {
	l, err := dial(ctx, host, crate, 0, nil)
	if err != nil {
		return nil, err
	}
	defer l.conn.Close()
	return l.request(request, size)
}

// Discover lists the LTR212 modules that the ltrd at HOST:PORT serves.
func Discover(ctx context.Context, host string) (found []device.Found, err error) {
	serials, err := listCrates(ctx, host)
	if err != nil {
		return nil, err
	}
	for i, crate := range serials {
		modules, err := control(ctx, host, crate, appendWords(nil, wordBegin, cmdListModules), 2*slots)
		if err != nil {
			return found, err
		}
		for slot := 1; slot <= slots; slot++ {
			if le.Uint16(modules[2*(slot-1):]) != moduleID {
				continue
			}
			at := address{host: host, slot: slot}
			if i > 0 {
				at.crate = crate
			}
			found = append(found, device.Found{
				Address:   at.String(),
				Name:      fmt.Sprintf("%s (%s/%d)", name, crate, slot),
				Simulated: crate == emulatedCrate,
			})
		}
	}
	return found, nil
}

// listCrates returns the serials of the crates that an ltrd serves.
func listCrates(ctx context.Context, host string) (serials []string, err error) {
	list, err := control(ctx, host, serviceSerial, appendWords(nil, wordBegin, cmdListCrates), crates*crateBytes)
	for entry := range slices.Chunk(list, crateBytes) {
		if serial := cString(entry); serial != "" {
			serials = append(serials, serial)
		}
	}
	return serials, err
}
