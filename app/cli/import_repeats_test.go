package cli

import "testing"

func TestOneCutOfTheStudyCancelsOnlyOneEqualRow(t *testing.T) {
	first := write(t, "first.csv", "t,S,Pz\n1,0.2,900\n")
	grown := write(t, "grown.csv", "t,S,Pz\n1,0.2,900\n1,0.2,900\n2,0.2,1800\n")
	d, _ := importedStudy(t, first, grown)
	if cuts := d.Plan.Cuts(); cuts < 3 {
		t.Errorf("%d cuts, though the second file alone has 3", cuts)
	}
}
