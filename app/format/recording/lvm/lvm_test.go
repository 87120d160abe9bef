package lvm

import (
	"testing"

	"cutlab/app/format/recording/internal/readertest"
)

const (
	start = "LabVIEW Measurement\t\n"
	end   = "***End_of_Header***\n"
	block = "Channels\t1\nDelta_X\t0,000977\n" + end + "X_Value\tF\tComment\n"
)

var cases = []readertest.Case{
	{
		Name: "blocks with no time column",
		Content: start + "X_Columns\tNo\n" + end +
			block + "\t1,5\n***Start_Special***\nx\t7\n***End_Special***\n" +
			block + "\t2,5\tnote\n",
		Want: "1024 [{F }] [0] [1.5 2.5]",
	},
	{
		Name: "time column overrules Delta_X",
		Content: start + "X_Columns\tOne\n" + end + "Y_Unit_Label\tN\tVolts\nDelta_X\t1\t1\n" + end +
			"X_Value\tFz\tFy\tComment\n0.00\t1\t-2\n0.25\t3\t\n0.50\t5\t6\n",
		Want: "4 [{Fz N} {Fy Volts}] [0] [1 -2 3 NaN 5 6]",
	},
	{
		Name: "time column before each channel",
		Content: start + "X_Columns\tMulti\n" + end + "Y_Unit_Label\tN\t\tkN\n" + end +
			"X_Value\ta\tX_Value\tb\tComment\n0\t1\t0\t2\n0.5\t3\t0.5\t4\n",
		Want: "2 [{a N} {b kN}] [0] [1 2 3 4]",
	},
	{
		Name:    "commas between cells",
		Content: "LabVIEW Measurement,\nSeparator,Comma\n" + end + "X_Value,F\n0,1.5\n0.5,2.5\n",
		Want:    "2 [{F }] [0] [1.5 2.5]",
	},
	{
		Name:    "decimal comma that only the header settles",
		Content: start + "Decimal_Separator\t,\n" + end + "X_Value\tF\n0\t1,250\n1\t2,500\n",
		Want:    "1 [{F }] [0] [1.25 2.5]",
	},
	{
		Name:    "rounded step",
		Content: start + "X_Columns\tNo\nDelta_X\t0.000128\n" + end + "X_Value\tF\n\t1\n\t2\n",
		Want:    "7812.5 [{F }] [0] [1 2]",
		Warning: "rounded to 0.000128 s",
	},
	{
		Name: "segments with other channels and notes",
		Content: start + end + "Y_Unit_Label\tN\n" + end + "X_Value\tFz\n0\t1\n0.5\t2\n" +
			"Notes\ttwo lines\n7 of them\nY_Unit_Label\tkN\tN\n" + end + "X_Value\tFy\tFz\n0\t3\t4\n",
		Want:    "2 [{Fz N} {Fy kN}] [0] [1 NaN 2 NaN 4 3]",
		Warning: "different channels",
	},
	{
		Name: "slow channel first",
		Content: start + "X_Columns\tMulti\n" + end + "Delta_X\t1\t\t0.5\n" + end +
			"X_Value\tTemp\tX_Value\tFz\n0\t20\t0\t1\n\t\t0.5\t2\n",
		Want:    "2 [{Fz }] [0] [1 2]",
		Warning: "Temp has another rate",
	},
	{
		Name:    "time that starts again",
		Content: start + end + "X_Value\tF\n0\t1\n0.5\t2\n0\t3\n0.5\t4\n",
		Want:    "2 [{F }] [0] [1 2 3 4]",
	},
	{Name: "no heading", Content: start + end + "0\t1\n", Refusal: "X_Value"},
}

func TestLVM(t *testing.T) { readertest.Check(t, Format, cases) }

func FuzzLVM(f *testing.F) { readertest.Fuzz(f, Format, cases) }
