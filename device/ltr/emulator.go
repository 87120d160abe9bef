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

// What the emulator says of itself.
const (
	emulatedSlot    = 1
	emulatedVersion = 0x02010400 // ltrd 2.1.4.0
	crateLTRU1      = 21
	linkUSB         = 1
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

	// Lossless makes the signal wait while the buffer is full, where ltrd would
	// drop it. At a high Speed, a moment's delay on a busy computer fills the buffer.
	Lossless bool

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
	defer closeOnCancel(ctx, listener)()
	for {
		conn, err := listener.Accept()
		if err != nil && ctx.Err() != nil {
			return nil
		}
		if err != nil {
			return err
		}
		clients.Go(func() {
			defer closeOnCancel(ctx, conn)()
			defer conn.Close()
			e.answer(conn)
		})
	}
}

// answer serves one connection.
func (e *Emulator) answer(conn net.Conn) {
	in := bufio.NewReader(conn)
	greeting := make([]byte, helloBytes)
	if _, err := io.ReadFull(in, greeting); err != nil {
		return
	}
	isService := crateOf(greeting) == serviceSerial
	isModule := greeting[helloChannelAt] == emulatedSlot

	status := judge(greeting)
	if status == statusOK && isModule {
		if e.claim() {
			defer e.taken.Store(false)
		} else {
			status = statusBusy
		}
	}
	_, err := conn.Write(greet(status, greeting))
	switch {
	case err != nil || status != statusOK:
	case isModule:
		e.serveModule(conn, in)
	default:
		e.serveControl(conn, in, isService)
	}
}

// judge returns the status for a client's greeting.
func judge(greeting []byte) uint32 {
	crate := crateOf(greeting)
	slot := greeting[helloChannelAt]
	switch {
	case le.Uint32(greeting) != wordBegin || le.Uint32(greeting[4:]) != cmdConnect:
		return statusUnknown
	case crate == serviceSerial && slot != 0:
		return statusService
	case crate != serviceSerial && crate != "" && crate != emulatedCrate:
		return statusNoCrate
	case slot > slots:
		return statusBadSlot
	case slot > emulatedSlot:
		return statusEmpty
	}
	return statusOK
}

// greet returns the reply to a greeting.
func greet(status uint32, greeting []byte) []byte {
	reply := appendWords(nil, status)
	if status != statusOK && status != statusBusy {
		return reply
	}
	crate := emulatedCrate
	if crateOf(greeting) == serviceSerial {
		crate = serviceSerial
	}
	return append(reply, hello(crate, le.Uint16(greeting[helloChannelAt:]))...)
}

// claim takes the module, allowing a moment for its last client's close to arrive.
func (e *Emulator) claim() bool {
	const (
		tries = 100
		pause = 10 * time.Millisecond
	)
	for range tries {
		if e.taken.CompareAndSwap(false, true) {
			return true
		}
		time.Sleep(pause)
	}
	return false
}

// serveControl answers the control commands of the service or of the crate.
func (e *Emulator) serveControl(conn net.Conn, in io.Reader, isService bool) {
	for {
		reply, ok := e.command(in, isService)
		if !ok {
			return
		}
		if _, err := conn.Write(reply); err != nil {
			return
		}
	}
}

// command reads one control command and returns its reply.
func (e *Emulator) command(in io.Reader, isService bool) (reply []byte, ok bool) {
	var head struct{ Begin, Code uint32 }
	if binary.Read(in, le, &head) != nil || head.Begin != wordBegin {
		return nil, false
	}
	good := appendWords(nil, statusOK)
	switch code := head.Code; {
	case code == cmdVersion:
		return appendWords(good, emulatedVersion), true
	case code == cmdListCrates:
		list := make([]byte, crates*crateBytes)
		copy(list, emulatedCrate)
		return append(good, list...), true
	case isService && (code == cmdListModules || code == cmdCrateInfo):
		return appendWords(nil, statusService), true
	case code == cmdListModules:
		list := make([]byte, 2*slots)
		le.PutUint16(list, moduleID)
		return append(good, list...), true
	case code == cmdCrateInfo:
		return append(good, crateLTRU1, linkUSB), true
	case code&0xFF000000 == cmdExtended:
		return e.extendedCommand(in, code)
	}
	return appendWords(nil, statusUnknown), true
}

// extendedCommand reads the rest of an extended command. Only cmdOperate is known.
func (e *Emulator) extendedCommand(in io.Reader, code uint32) (reply []byte, ok bool) {
	const largestPayload = 1024
	var sizes struct{ Payload, Reply uint32 }
	if binary.Read(in, le, &sizes) != nil || sizes.Payload > largestPayload {
		return nil, false
	}
	payload := make([]byte, sizes.Payload)
	if _, err := io.ReadFull(in, payload); err != nil {
		return nil, false
	}

	var op operation
	_, err := binary.Decode(payload, le, &op)
	switch {
	case code != cmdOperate || err != nil:
		return appendWords(nil, statusUnknown, 0), true
	case op.Axis <= noAxis:
		err = e.machine.Cut(op.Cut)
	default:
		err = e.machine.Load(int(op.Axis), op.Load)
	}
	if err != nil {
		return appendWords(nil, statusFailed, 0), true
	}
	return appendWords(nil, statusOK, 0), true
}
