package tdms

import (
	"slices"
	"testing"

	"cutlab/app/format/recording/internal/readertest"
)

// single is a segment of one int16 channel in a group.
func single(group, name string, p properties, values ...int16) testSegment {
	channel := testChannel{group: group, name: name, kind: 2, values: uint64(len(values)), properties: p}
	return testSegment{flags: 0x04, channels: []testChannel{channel}, data: []any{values}}
}

func unit(name string) properties     { return properties{"unit_string": name} }
func step(seconds float64) properties { return properties{"wf_increment": seconds} }

var choiceCases = []readertest.Case{
	{
		Name:    "appended groups",
		Content: build(single("Task #1", "Fz", unit("N"), 1, 2), single("Task #2", "Fz", unit("kN"), 3)),
		Want:    "250 [{Fz N}] [0] [1 2 3000]",
		Warning: "one after another",
	},
	{
		Name:    "slow channel first",
		Content: build(single("", "Temp", step(1), 20, 21), single("", "Fz", nil, 1, 2)),
		Want:    "250 [{Fz }] [0] [1 2]",
		Warning: "Temp has another rate",
	},
	{
		Name:    "rates that differ by rounding",
		Content: build(single("", "Fz", step(0.001), 1, 2), single("", "Fy", step(0.0010000001), 3, 4)),
		Want:    "1000 [{Fz } {Fy }] [0] [1 3 2 4]",
	},
	{
		Name: "time channel",
		Content: build(
			single("", "Time", properties{"wf_increment": 0.0, "unit_string": "ms"}, 0, 2, 4),
			single("", "Fz", step(0), 7, 8, 6)),
		Want: "500 [{Fz }] [0] [7 8 6]",
	},
	{
		Name: "scale on the group",
		Content: build(
			testSegment{channels: []testChannel{{properties: linear("unscaled")}}},
			single("", "a", nil, -2)),
		Want: "250 [{a }] [0] [99]",
	},
	{
		Name: "thermocouple beside a force",
		Content: build(
			single("", "Temp", properties{"NI_Scale[0]_Scale_Type": "Thermocouple"}, 5),
			single("", "Fz", properties{"NI_Scale[0]_Scale_Type": "AdvancedAPI"}, 1)),
		Want:    "250 [{Fz }] [0] [1]",
		Warning: "(Thermocouple)",
	},
	{
		Name: "short chunk in a whole segment",
		Content: build(
			testSegment{channels: pair, data: []any{[]int16{1, -2, 10, 20, 3, 30}}},
			testSegment{data: []any{[]int16{4, 40}}}),
		Want: twoChunksRead,
	},
	{
		Name: "DAQmx buffers of two lengths",
		Content: build(testSegment{
			channels: []testChannel{
				{name: "Fz", kind: 3, values: 2, daqmxWidths: []uint32{2, 2}},
				{name: "b", kind: 3, values: 1, daqmxWidths: []uint32{2, 2}, daqmxBuffer: 1, properties: step(0.008)},
			},
			data: []any{[]int16{1, 2, 9, 3, 4, 9}},
		}),
		Want:    "250 [{Fz }] [0] [1 2 3 4]",
		Warning: "b has another rate",
	},
}

func TestChoiceOfChannels(t *testing.T) { readertest.Check(t, Format, choiceCases) }

func TestSettingsAreNoChannels(t *testing.T) {
	signal := slices.Repeat([]int16{5}, 100)
	if got := stream(t, build(single("Setup", "Force", step(0), 2), single("", "a", nil, signal...))); len(got) != 100 {
		t.Errorf("%d values, want 100", len(got))
	}
}
