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

// operation is the payload of cmdOperate: a load, or a cut if Axis is −1.
type operation struct {
	Axis int64
	Load float64
	Cut  device.Conditions
}

// operator is the device.Simulator of an emulator at a host.
type operator struct{ host string }

func (o operator) Cut(c device.Conditions) error { return o.send(operation{Axis: -1, Cut: c}) }

func (o operator) Load(axis int, load float64) error {
	return o.send(operation{Axis: int64(axis), Load: load})
}

func (o operator) send(op operation) error {
	request, err := binary.Append(appendWords(nil, wordBegin, cmdOperate, uint32(binary.Size(op)), 0), le, op)
	if err == nil {
		_, err = control(context.Background(), o.host, emulatedCrate, request, 4)
	}
	return err
}
