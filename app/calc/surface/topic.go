// Package surface is the response surfaces of planned experiments. It is part of the CutLab program, not a library.
package surface

// Page names the page of the manual on planned experiments.
const Page = "experiments"
