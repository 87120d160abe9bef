package ltr

import (
	"context"
	"encoding/binary"

	"cutlab/device"
)

// The emulator is known by its crate's serial. Only that crate is ever sent
// cmdOperate, an extended command of CutLab's own that works its lathe.
const (
	emulatedCrate = "CUTLAB-EMULATOR"
	cmdOperate    = cmdExtended + 0xC1AB
)

// noAxis is the Axis of an operation that is a cut.
const noAxis = -1

// operation is the payload of cmdOperate: a load on an axis, or a cut.
type operation struct {
	Axis int64
	Load float64
	Cut  device.Conditions
}

// operator is the device.Simulator of an emulator at a host.
type operator struct{ host string }

func (o operator) Cut(c device.Conditions) error { return o.send(operation{Axis: noAxis, Cut: c}) }

func (o operator) Load(axis int, load float64) error {
	return o.send(operation{Axis: int64(axis), Load: load})
}

func (o operator) send(op operation) error {
	const replyBytes = 4 // the length of a reply that is empty
	head := appendWords(nil, wordBegin, cmdOperate, uint32(binary.Size(op)), 0)
	request, err := binary.Append(head, le, op)
	if err != nil {
		return err
	}
	_, err = control(context.Background(), o.host, emulatedCrate, request, replyBytes)
	return err
}
