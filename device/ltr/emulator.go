package ltr

import (
	"bufio"
	"context"
	"encoding/binary"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"cutlab/device/lathe"
)

// Emulator is an ltrd with an LTR212 in slot 1, wired to the virtual lathe. It
// is built from the same description as the driver, so it shows that the two
// agree, and not that either agrees with a device.
//
// Set the fields before Serve. Times are seconds of signal since acquisition
// started, and a fault whose field is 0 does not happen.
type Emulator struct {
	Seed  uint64  // of the lathe
	Speed float64 // times real time; 0 is 1
	Type  int     // of the module: 0, 1 or 2

	Split           bool    // cut words apart across packets, and put time marks among them
	DropEvery       float64 // lose five words this often
	OverflowAt      float64 // lose a tenth of a second, with ltrd's overflow signal
	StallAt         float64 // send nothing for Stall, and then catch up
	Stall           time.Duration
	DisconnectAfter float64 // close the connection

	machine *lathe.Machine
	taken   atomic.Bool
}

// Serve answers connections until the context ends, and closes the listener.
func (e *Emulator) Serve(ctx context.Context, listener net.Listener) error {
	e.machine = lathe.New(e.Seed)
	var clients sync.WaitGroup
	defer clients.Wait()
	defer context.AfterFunc(ctx, func() { _ = listener.Close() })()
	for {
		conn, err := listener.Accept()
		if ctx.Err() != nil && err != nil {
			return nil
		} else if err != nil {
			return err
		}
		clients.Go(func() {
			defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
			defer conn.Close()
			e.answer(conn)
		})
	}
}

func (e *Emulator) answer(conn net.Conn) {
	in, request := bufio.NewReader(conn), make([]byte, helloBytes)
	if _, err := io.ReadFull(in, request); err != nil {
		return
	}
	serial, slot := cString(request[8:24]), int(request[24])
	status, service := uint32(statusOK), serial == serviceSerial
	switch {
	case le.Uint32(request) != wordBegin || le.Uint32(request[4:]) != cmdConnect:
		status = statusUnknown
	case service && slot != 0:
		status = statusService
	case !service && serial != "" && serial != emulatedCrate:
		status = statusNoCrate
	case slot > slots:
		status = statusBadSlot
	case slot > 1:
		status = statusEmpty
	case slot == 1 && !e.claim():
		status = statusBusy
	case slot == 1:
		defer e.taken.Store(false)
	}
	reply := appendWords(nil, status)
	if !service {
		serial = emulatedCrate
	}
	if status == statusOK || status == statusBusy {
		reply = append(reply, hello(serial, le.Uint16(request[24:]))...)
	}
	if _, err := conn.Write(reply); err != nil || status != statusOK {
		return
	}
	if slot == 1 {
		e.serveModule(conn, in)
		return
	}
	for {
		reply, ok := e.command(in, service)
		if _, err := conn.Write(reply); err != nil || !ok {
			return
		}
	}
}

// claim takes the module, allowing a moment for its last client's close to arrive.
func (e *Emulator) claim() bool {
	for range 20 {
		if e.taken.CompareAndSwap(false, true) {
			return true
		}
		time.Sleep(10 * time.Millisecond)
	}
	return false
}

// command reads one control command and returns its reply.
func (e *Emulator) command(in io.Reader, service bool) (reply []byte, ok bool) {
	var head [2]uint32
	if binary.Read(in, le, &head) != nil || head[0] != wordBegin {
		return nil, false
	}
	good := appendWords(nil, statusOK)
	switch code := head[1]; {
	case code == cmdVersion:
		return appendWords(good, 0x02010400), true
	case code == cmdListCrates:
		return append(append(good, emulatedCrate...), make([]byte, 16*16-len(emulatedCrate))...), true
	case service && (code == cmdListModules || code == cmdCrateInfo):
		return appendWords(nil, statusService), true
	case code == cmdListModules:
		return append(le.AppendUint16(good, moduleID), make([]byte, 2*slots-2)...), true
	case code == cmdCrateInfo:
		return append(good, 21, 1), true // an LTR-U-1 on USB
	case code&0xFF000000 != cmdExtended:
		return appendWords(nil, statusUnknown), true
	}
	var sizes [2]uint32
	if binary.Read(in, le, &sizes) != nil || sizes[0] > 1024 {
		return nil, false
	}
	payload, op := make([]byte, sizes[0]), operation{}
	if _, err := io.ReadFull(in, payload); err != nil {
		return nil, false
	}
	_, err := binary.Decode(payload, le, &op)
	switch {
	case head[1] != cmdOperate || err != nil:
		return appendWords(nil, statusUnknown, 0), true
	case op.Axis < 0:
		err = e.machine.Cut(op.Cut)
	default:
		err = e.machine.Load(int(op.Axis), op.Load)
	}
	if err != nil {
		return appendWords(nil, statusFailed, 0), true
	}
	return appendWords(good, 0), true
}
