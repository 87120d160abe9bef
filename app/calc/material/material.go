// Package material is the thermal properties of work and tool materials, which
// fill in a calculator's inputs. It is part of the CutLab program, not a library.
package material

import (
	"slices"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// The inputs that a material fills in.
const (
	WorkConductivity study.InputKey = "work-conductivity"
	WorkDiffusivity  study.InputKey = "work-diffusivity"
	ToolConductivity study.InputKey = "tool-conductivity"
	ToolDiffusivity  study.InputKey = "tool-diffusivity"
)

// Material is the thermal properties of a work or tool material. Its JSON is kept in the user's settings.
type Material struct {
	Name         string  `json:"name"`
	Tool         bool    `json:"tool"`
	Conductivity float64 `json:"conductivity"` // W/(m·K)
	Diffusivity  float64 `json:"diffusivity"`  // mm²/s
	Typical      bool    `json:"-"`            // a handbook's rounded value, not the user's
}

// List returns the user's own tool or work materials, and then the typical
// ones that none of those has taken the name of.
func List(own []Material, tool bool) []Material {
	all := slices.Clone(own)
	for _, m := range typical() {
		m.Typical = true
		if !slices.ContainsFunc(own, m.SameAs) {
			all = append(all, m)
		}
	}
	return slices.DeleteFunc(all, func(m Material) bool { return m.Tool != tool })
}

// SameAs reports whether two materials are of one kind and have one name.
func (m Material) SameAs(other Material) bool { return m.Name == other.Name && m.Tool == other.Tool }

// Inputs returns what a material gives a calculator's inputs.
func (m Material) Inputs() study.Inputs {
	if m.Tool {
		return study.Inputs{ToolConductivity: m.Conductivity, ToolDiffusivity: m.Diffusivity}
	}
	return study.Inputs{WorkConductivity: m.Conductivity, WorkDiffusivity: m.Diffusivity}
}

// typical returns handbook values. A heat or a grade may differ from them by
// tens of per cent, and so does a hot metal from a cold one.
func typical() []Material {
	return []Material{
		{Name: i18n.T("Carbon steel 45 (C45)"), Conductivity: 40, Diffusivity: 8},
		{Name: i18n.T("Alloy steel 40Х (41Cr4)"), Conductivity: 34, Diffusivity: 6.7},
		{Name: i18n.T("Bearing steel ШХ15 (100Cr6)"), Conductivity: 33, Diffusivity: 6.5},
		{Name: i18n.T("Stainless steel 12Х18Н10Т (321)"), Conductivity: 22, Diffusivity: 5},
		{Name: i18n.T("Grey cast iron"), Conductivity: 45, Diffusivity: 12},
		{Name: i18n.T("Titanium alloy ВТ6 (Ti-6Al-4V)"), Conductivity: 7, Diffusivity: 2.9},
		{Name: i18n.T("Nickel alloy 718"), Conductivity: 11.4, Diffusivity: 3.2},
		{Name: i18n.T("Aluminium alloy Д16 (2024)"), Conductivity: 121, Diffusivity: 50},
		{Name: i18n.T("Brass"), Conductivity: 115, Diffusivity: 36},
		{Name: i18n.T("Copper"), Conductivity: 390, Diffusivity: 113},
		{Name: i18n.T("Carbide Т15К6 (P10)"), Tool: true, Conductivity: 27, Diffusivity: 10},
		{Name: i18n.T("Carbide Т5К10 (P30)"), Tool: true, Conductivity: 38, Diffusivity: 13},
		{Name: i18n.T("Carbide ВК8 (K30)"), Tool: true, Conductivity: 55, Diffusivity: 24.6},
		{Name: i18n.T("High-speed steel"), Tool: true, Conductivity: 27, Diffusivity: 5.7},
		{Name: i18n.T("Alumina ceramic"), Tool: true, Conductivity: 20, Diffusivity: 6},
		{Name: i18n.T("Cubic boron nitride"), Tool: true, Conductivity: 100, Diffusivity: 35},
	}
}
