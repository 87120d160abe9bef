// Package material is the thermal properties of materials. It is part of the CutLab program, not a library.
package material

import "cutlab/app/calc"

// Material is the thermal properties of a work or tool material.
type Material = calc.Material
