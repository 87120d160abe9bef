package cli

import (
	"testing"

	"cutlab/app/study"
)

func TestATableOfThrustAndTorqueIsNotCalledTurning(t *testing.T) {
	for table, want := range map[string]study.Operation{
		"S,Px,M\n0.1,1100,3.4\n0.2,1750,5.9\n0.4,2800,10.3\n": study.OtherOperation,
		"S,Pz,M\n0.1,400,12\n0.2,670,20\n0.4,1130,34\n":       study.Turning,
	} {
		d, _ := importedStudy(t, write(t, "forces.csv", table))
		if got := d.Operation(); got != want {
			t.Errorf("%q is of %s, want %s", table, got, want)
		}
	}
}
