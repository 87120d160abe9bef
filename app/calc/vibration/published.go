package vibration

import (
	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	model "cutlab/models/vibration"
)

// The ranges of the source's experiments.
var (
	publishedFeeds       = calc.Between(0.075, 0.3) // mm/rev
	publishedDepths      = calc.Between(1, 3)       // mm
	publishedSpeeds      = calc.Between(40, 180)    // m/min
	publishedAsymmetries = calc.Between(0.25, 4)
)

// The source advises an asymmetry for each of three classes of roughness, which part at these Ra in µm.
const (
	fineRoughness   = 5
	mediumRoughness = 6.3
)

// addPublished adds the source's two fits of roughness, and its advice on the asymmetry.
func (t *turningCase) addPublished() {
	fits := i18n.T("the published fits of Ra")
	t.WarnOutside("S", t.cut.Feed, publishedFeeds, fits)
	t.WarnOutside("t", t.depth, publishedDepths, fits)
	t.WarnOutside("v", t.speed(), publishedSpeeds, fits)
	t.WarnOutside("ξ", t.cut.Asymmetry, publishedAsymmetries, fits)

	byCut := model.RoughnessByCut(t.cut.Feed, t.depth, t.speed())
	byAsymmetry := model.RoughnessByAsymmetry(t.cut.Asymmetry)
	if byAsymmetry <= 0 {
		byAsymmetry = calc.None
	}
	t.Group(i18n.T("Published roughness: two separate fits"))
	t.Add("roughness.by_cut", i18n.T("this cut, if ξ = 1/4"), "Ra", byCut, unit.Microns())
	t.Add("roughness.by_asymmetry", i18n.T("this ξ, if S 0.15, t 1.5, v 70"), "Ra", byAsymmetry, unit.Microns())

	if calc.Known(t.allowedRoughness) {
		t.Verdict += " " + adviceOnAsymmetry(t.allowedRoughness)
	}
}

func adviceOnAsymmetry(allowedRoughness float64) string {
	switch {
	case allowedRoughness < fineRoughness:
		return i18n.T("For Ra under 5 µm, take ξ = 1/4.")
	case allowedRoughness <= mediumRoughness:
		return i18n.T("For Ra up to 6.3 µm, take ξ = 1/3.")
	}
	return i18n.T("For rough work take ξ = 4, which wears the tool least.")
}

// publishedPeakRatio returns the source's range of the peak force over plain turning's.
func publishedPeakRatio() calc.Quantity {
	return calc.Quantity{
		Name:  i18n.T("the same, as published"),
		Value: calc.None,
		Words: i18n.Local("1.35") + "…" + i18n.Local("1.75"),
	}
}

func publishedWear() calc.Table {
	return calc.Table{
		Caption: i18n.T("Published wear (ШХ15, v 96, S 0.15, t 1.5) and the choice of ξ"),
		Head:    []string{"ξ", i18n.T("take it for"), i18n.T("relative wear, µm")},
		Words:   2,
		Rows: [][]string{
			{"1/4", i18n.T("Ra under 5 µm"), i18n.Fixed(8.3, 1)},
			{"1/3", i18n.T("Ra up to 6.3 µm"), "—"},
			{"1", "", i18n.Fixed(8.5, 1)},
			{"4", i18n.T("rougher work, where wear matters most"), i18n.Fixed(8, 1)},
			{i18n.T("plain turning"), "", i18n.Fixed(9.6, 1)},
		},
	}
}
