package cli

import (
	"path/filepath"
	"testing"
)

func TestSimulatedAndRealCutsNeedTheFlag(t *testing.T) {
	t.Parallel()
	table := write(t, "day.csv", "t,S,Pz\n1,0.2,500\n2,0.2,900\n")
	lathe := []string{"--device", "lathe", "--speed", "1000", "--cuts"}

	typed := filepath.Join(t.TempDir(), "real.cutlab")
	ask(t, "import", typed, table)
	refused(t, 1, []string{"real cuts", "--mix"}, recordArgs(typed, 1, lathe...)...)
	ask(t, append(recordArgs(typed, 1, lathe...), "--mix")...)

	simulated := filepath.Join(t.TempDir(), "simulated.cutlab")
	ask(t, recordArgs(simulated, 12, lathe...)...)
	refused(t, 1, []string{"simulated cuts", "--mix"}, "import", simulated, table)
}
