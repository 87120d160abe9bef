package tdms

import (
	"slices"
	"testing"

	"cutlab/app/format/recording/internal/readertest"
	"cutlab/app/format/recording/reader"
)

// pair is two int16 channels with two values in each chunk.
var pair = []testChannel{
	{name: "a", kind: 2, values: 2, properties: properties{"unit_string": "N"}},
	{name: "it''s", kind: 2, values: 2},
}

// twoChunks is 1 −2 3 4 in the first channel of the pair, and 10 20 30 40 in the second.
var twoChunks = []any{[]int16{1, -2, 10, 20, 3, 4, 30, 40}}

const twoChunksRead = "250 [{a N} {it's }] [0] [1 10 -2 20 3 30 4 40]"

// codes returns a file of the int16 codes −2 and 10 in one channel.
func codes(p properties) string {
	channel := testChannel{name: "a", kind: 2, values: 2, properties: p}
	return build(testSegment{channels: []testChannel{channel}, data: []any{[]int16{-2, 10}}})
}

func linear(status string) properties {
	return properties{
		"NI_Scaling_Status":              status,
		"NI_Scale[1]_Scale_Type":         "Linear",
		"NI_Scale[1]_Linear_Slope":       0.5,
		"NI_Scale[1]_Linear_Y_Intercept": 100.0,
	}
}

func withoutLast(bytes int, file string) string { return file[:len(file)-bytes] }

var layoutCases = []readertest.Case{
	{
		Name:    "channel after channel, in chunks",
		Content: build(testSegment{channels: pair, data: twoChunks}),
		Want:    twoChunksRead,
	},
	{
		Name:    "big-endian",
		Content: build(testSegment{flags: 0x40, channels: pair, data: twoChunks}),
		Want:    twoChunksRead,
	},
	{
		Name: "interleaved, and a segment with no metadata",
		Content: build(
			testSegment{flags: 0x24, channels: pair, data: []any{[]int16{1, 10, -2, 20}}},
			testSegment{flags: 0x20, data: []any{[]int16{3, 30, 4, 40}}}),
		Want: twoChunksRead,
	},
	{
		Name: "a new list in another order",
		Content: build(
			testSegment{channels: pair, data: []any{[]int16{1, -2, 10, 20}}},
			testSegment{
				flags:    0x04,
				channels: []testChannel{{name: "it''s", asBefore: true}, {name: "a", asBefore: true}},
				data:     []any{[]int16{30, 40, 3, 4}},
			}),
		Want: twoChunksRead,
	},
	{
		Name: "a channel that stops",
		Content: build(
			testSegment{channels: pair, data: []any{[]int16{1, -2, 10, 20}}},
			testSegment{channels: []testChannel{{name: "a"}}, data: []any{[]int16{30, 40}}}),
		Want:    "250 [{a N} {it's }] [0] [1 10 -2 20 NaN 30 NaN 40]",
		Warning: "differ in length",
	},
	{
		Name: "a channel at another rate",
		Content: build(testSegment{
			channels: []testChannel{
				pair[0],
				{name: "b", kind: 2, values: 1, properties: properties{"wf_increment": 1.0}},
			},
			data: []any{[]int16{1, 2, 3}},
		}),
		Want:    "250 [{a N}] [0] [1 2]",
		Warning: "channel b has another rate",
	},
	{
		Name: "DAQmx in two buffers",
		Content: build(testSegment{
			flags: 0x80,
			channels: []testChannel{
				{name: "a", kind: 3, values: 2, daqmxWidths: []uint32{4, 4}, properties: linear("unscaled")},
				{name: "b", kind: 3, values: 2, daqmxWidths: []uint32{4, 4}, daqmxOffset: 2},
				{name: "c", kind: 5, values: 2, daqmxWidths: []uint32{4, 4}, daqmxBuffer: 1},
			},
			data: []any{[]int16{-2, -3, 10, 11}, []int32{-70000, 70000}},
		}),
		Want: "250 [{a } {b } {c }] [0] [99 -3 -70000 105 11 70000]",
	},
	{
		Name:    "cut off in a value",
		Content: withoutLast(1, build(testSegment{channels: pair, data: twoChunks})),
		Want:    "250 [{a N} {it's }] [0] [1 10 -2 20 3 30]",
		Warning: "cut off",
	},
	{
		Name:    "cut off in the metadata",
		Content: build(testSegment{channels: pair, data: twoChunks})[:40],
		Refusal: "no samples",
	},
	{
		Name:    "unknown type",
		Content: build(testSegment{channels: []testChannel{{name: "a", kind: 99, values: 1}}}),
		Refusal: "TDMS metadata @28",
	},
}

var scaleCases = []readertest.Case{
	{Name: "linear", Content: codes(linear("unscaled")), Want: "250 [{a }] [0] [99 105]"},
	{Name: "applied already", Content: codes(linear("scaled")), Want: "250 [{a }] [0] [-2 10]"},
	{
		Name:    "at index 0",
		Content: codes(properties{"NI_Scale[0]_Linear_Slope": -3.0}),
		Want:    "250 [{a }] [0] [6 -30]",
	},
	{
		Name: "a polynomial of a linear one", // x = 2·code + 1, and then 5 + 3x + x²
		Content: codes(properties{
			"NI_Scale[0]_Linear_Slope":               2.0,
			"NI_Scale[0]_Linear_Y_Intercept":         1.0,
			"NI_Scale[1]_Scale_Type":                 "Polynomial",
			"NI_Scale[1]_Polynomial_Input_Source":    uint32(0),
			"NI_Scale[1]_Polynomial_Coefficients[0]": 5.0,
			"NI_Scale[1]_Polynomial_Coefficients[1]": 3.0,
			"NI_Scale[1]_Polynomial_Coefficients[2]": 1.0,
		}),
		Want: "250 [{a }] [0] [5 509]",
	},
	{
		Name: "an earlier scale that is not the input",
		Content: codes(properties{
			"NI_Scale[0]_Linear_Slope":        7.0,
			"NI_Scale[1]_Linear_Slope":        2.0,
			"NI_Scale[1]_Linear_Input_Source": uint32(0xFFFFFFFF),
		}),
		Want: "250 [{a }] [0] [-4 20]",
	},
	{
		Name:    "strain bridge",
		Content: codes(properties{"NI_Scale[1]_Scale_Type": "Strain"}),
		Refusal: "cannot be applied (Strain)",
	},
	{
		Name: "DAQmx codes with no scale",
		Content: build(testSegment{
			channels: []testChannel{{
				name: "a", kind: 3, values: 1, daqmxWidths: []uint32{2},
				properties: properties{"NI_Scaling_Status": "unscaled"},
			}},
			data: []any{int16(1)},
		}),
		Refusal: "cannot be applied",
	},
}

func TestLayouts(t *testing.T) { readertest.Check(t, Format, layoutCases) }

func TestScales(t *testing.T) { readertest.Check(t, Format, scaleCases) }

func FuzzTDMS(f *testing.F) {
	readertest.Fuzz(f, Format, slices.Concat(layoutCases, scaleCases, choiceCases))
}

func TestEveryTypeInBothByteOrders(t *testing.T) {
	types := []struct {
		kind  uint32
		value any
		want  float64
	}{
		{1, int8(-5), -5},
		{2, int16(-300), -300},
		{3, int32(-70000), -70000},
		{4, int64(-5e9), -5e9},
		{5, uint8(200), 200},
		{6, uint16(40000), 40000},
		{7, uint32(3e9), 3e9},
		{8, uint64(1e19), 1e19},
		{9, float32(-0.25), -0.25},
		{10, 0.1, 0.1},
		{0x19, float32(1.5), 1.5},
		{0x1A, 0.3, 0.3},
		{0x21, true, 1},
	}
	for _, flags := range []uint32{0, 0x40} {
		segment := testSegment{flags: flags}
		var want []float64
		for i, c := range types {
			channel := testChannel{name: reader.ChannelName(i), kind: c.kind, values: 1}
			segment.channels = append(segment.channels, channel)
			segment.data = append(segment.data, c.value)
			want = append(want, c.want)
		}
		if got := stream(t, build(segment)); !slices.Equal(got, want) {
			t.Errorf("flags %#x: %v, want %v", flags, got, want)
		}
	}
}

func TestChunksLongerThanABlock(t *testing.T) {
	const values = reader.BlockSamples + 7
	var rising, falling []int32
	var want []float64
	for i := range int32(values) {
		rising = append(rising, i)
		falling = append(falling, -i)
		want = append(want, float64(i), float64(-i))
	}
	file := build(testSegment{
		channels: []testChannel{{name: "a", kind: 3, values: values}, {name: "b", kind: 3, values: values}},
		data:     []any{rising, falling},
	})
	if !slices.Equal(stream(t, file), want) {
		t.Error("the values differ from those written")
	}
}

func stream(t *testing.T, content string) []float64 {
	t.Helper()
	var got readertest.Collected
	_, err := Format.Stream(t.Context(), readertest.Write(t, "a.tdms", content), reader.Options{}, &got)
	if err != nil {
		t.Fatal(err)
	}
	return got.Values
}
