package tdms

import (
	"encoding/binary"
	"math"
)

// dataType is the type of a property or of a channel's values.
type dataType uint32

const (
	typeNone dataType = iota
	typeInt8
	typeInt16
	typeInt32
	typeInt64
	typeUint8
	typeUint16
	typeUint32
	typeUint64
	typeFloat32
	typeFloat64

	typeFloat32WithUnit dataType = 0x19
	typeFloat64WithUnit dataType = 0x1A
	typeString          dataType = 0x20
	typeBool            dataType = 0x21
	typeTime            dataType = 0x44
	typeComplex64       dataType = 0x08000C
	typeComplex128      dataType = 0x10000D
)

// daqmxTypes turns DAQmx's own type codes into those of TDMS.
var daqmxTypes = map[uint32]dataType{
	0: typeUint8,
	1: typeInt8,
	2: typeUint16,
	3: typeInt16,
	4: typeUint32,
	5: typeInt32,
	6: typeUint64,
	7: typeInt64,
	8: typeFloat32,
	9: typeFloat64,
}

// size returns the bytes of a value, or 0 if the type is unknown or has no one size.
func (t dataType) size() int64 {
	switch t {
	case typeInt8, typeUint8, typeBool:
		return 1
	case typeInt16, typeUint16:
		return 2
	case typeInt32, typeUint32, typeFloat32, typeFloat32WithUnit:
		return 4
	case typeInt64, typeUint64, typeFloat64, typeFloat64WithUnit, typeComplex64:
		return 8
	case typeTime, typeComplex128:
		return 16
	}
	return 0
}

// decoder returns the reader of a value, or nil if the type is neither a real number nor a time.
func (t dataType) decoder(order binary.ByteOrder) func([]byte) float64 {
	switch t {
	case typeInt8:
		return func(b []byte) float64 { return float64(int8(b[0])) }
	case typeInt16:
		return func(b []byte) float64 { return float64(int16(order.Uint16(b))) }
	case typeInt32:
		return func(b []byte) float64 { return float64(int32(order.Uint32(b))) }
	case typeInt64:
		return func(b []byte) float64 { return float64(int64(order.Uint64(b))) }
	case typeUint8, typeBool:
		return func(b []byte) float64 { return float64(b[0]) }
	case typeUint16:
		return func(b []byte) float64 { return float64(order.Uint16(b)) }
	case typeUint32:
		return func(b []byte) float64 { return float64(order.Uint32(b)) }
	case typeUint64:
		return func(b []byte) float64 { return float64(order.Uint64(b)) }
	case typeFloat32, typeFloat32WithUnit:
		return func(b []byte) float64 { return float64(math.Float32frombits(order.Uint32(b))) }
	case typeFloat64, typeFloat64WithUnit:
		return func(b []byte) float64 { return math.Float64frombits(order.Uint64(b)) }
	case typeTime:
		return func(b []byte) float64 { return stampSeconds(b, order) }
	}
	return nil
}

// stampSeconds returns a time stamp in seconds since 2020, which leaves a float64 the digits for its fraction.
func stampSeconds(b []byte, order binary.ByteOrder) float64 {
	const since1904 = 3_660_681_600 // s
	fraction := order.Uint64(b)
	seconds := order.Uint64(b[8:])
	if order == binary.BigEndian {
		fraction = order.Uint64(b[8:])
		seconds = order.Uint64(b)
	}
	return float64(int64(seconds)-since1904) + math.Ldexp(float64(fraction), -64)
}
