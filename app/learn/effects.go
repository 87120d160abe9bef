package learn

import (
	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// effectsPage teaches the steps that the report's analysis asks for.
func effectsPage() Page {
	page := Page{
		Title:   i18n.T("Explaining an effect"),
		Figures: []figure.Figure{figure.Zones{}, figure.Wedge{}},
	}
	page.add(i18n.T("Five steps"),
		i18n.T("Let one factor grow, and follow the change through the cut.\n"+
			"1. The section: how do its thickness a, its width b and its area change?\n"+
			"2. The primary zone, where the layer is sheared: does it grow, and does the shear angle change?\n"+
			"3. The secondary zone, where the chip rubs on the rake face: does it grow, and does its share of "+
			"the chip's thickness?\n"+
			"4. The flank: does the surface spring back more, and over what area of contact?\n"+
			"5. Some of these changes oppose each other. Say which prevails, and check it against your law."))
	page.add(i18n.T("Depth of cut"),
		i18n.T("The cut gets wider and no thicker. Both zones and both contacts widen with it, and each "+
			"millimetre of edge works as before. The force grows almost in proportion: x is near 1."))
	page.add(i18n.T("Feed"),
		i18n.T("The cut gets thicker, so more metal is sheared. But the shear angle grows, the secondary zone "+
			"takes a smaller share of the chip, and the flank's contact hardly changes. The force grows more "+
			"slowly than the feed: y is near 0.75."))
	page.add(i18n.T("The tool's angles"),
		i18n.T("They leave the section's area as it is. A greater rake angle raises the shear angle, so the "+
			"primary zone shrinks and the force falls. A greater plan angle makes the cut thicker and "+
			"narrower, so with a sharp corner Pz falls."))
	return page
}
