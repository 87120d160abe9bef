package dynoware

import (
	"testing"

	"cutlab/app/format/recording/internal/readertest"
)

var cases = []readertest.Case{
	{
		Name: "part of a longer measurement",
		Content: "DynoWare,Version 2.5.1.2\nPath:,C:\\Data\\\nDate:,Tuesday, January 15, 2019\nTime:,12:00:00\n" +
			"Sampling rate [Hz]:,100\nSamples per channel:,5001\nCycle No:,1\n" +
			"Time,Fx,Fz\ns,N,kN\n8,1.5,-2\n8.01,2.5,-3\n",
		Want: "100 [{Fx N} {Fz kN}] [0] [1.5 -2 2.5 -3]",
	},
	{
		Name: "cycles",
		Content: "DynoWare;Version 3\nTime:;12:00\nSampling rate [Hz]:;10\n" +
			"Cycle No:;1\nTime;Fz\ns;N\n8;1,5\n8,1;2\n" +
			"Cycle No:;2\nTime;Fz\ns;N\n0;3\n",
		Want: "10 [{Fz N}] [0] [1.5 2 3]",
	},
	{
		Name:    "no header above the cycle",
		Content: "Cycle No:,1\nTime,Fz\ns,N\n0,1\n0.5,2\n",
		Want:    "2 [{Fz N}] [0] [1 2]",
	},
	{
		Name:    "rate only in the header",
		Content: "DynoWare,Version 3\nSampling rate [Hz]:,250\nFy,Fz\nN,N\n1,2\n3,4\n",
		Want:    "250 [{Fy N} {Fz N}] [0] [1 2 3 4]",
	},
	{
		Name:    "comma as delimiter and as decimal mark",
		Content: "DynoWare,V\nTime,Fz\ns,N\n8,1,5\n8,1,2,5\n",
		Refusal: "ambiguous",
	},
}

func TestDynoWare(t *testing.T) { readertest.Check(t, Format, cases) }

func FuzzDynoWare(f *testing.F) { readertest.Fuzz(f, Format, cases) }
