package importer

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestFolderIsInAPersonsOrder(t *testing.T) {
	for _, names := range []string{
		"cut0_a cut1_a cut2_a cut10_a",
		"0 1 02 9 10",
		"00-1 00-2 01-1 10-1",
		"t0.5_1 t1_1 t1.5_1 t2_1 t10_1",
		"t1 t1.5 t2",
		"S0.08 S0.13 S0.2 S0.25 S0.3",
		"S0,08 S0,13 S0,2",
		"run10.1 run10.2 run10.10",
		"ґ1 Д1 д2 Д10 і1 ї1 к1",
	} {
		folder := t.TempDir()
		var want []string
		for name := range strings.FieldsSeq(names) {
			want = append(want, filepath.Join(folder, name+".csv"))
			ok(t, os.WriteFile(want[len(want)-1], []byte("time,Fz\n0,1\n1,2\n"), 0o600))
		}
		got, err := Expand([]string{folder})
		ok(t, err)
		if !slices.Equal(got, want) {
			t.Errorf("%s comes as %s", names, strings.ReplaceAll(strings.Join(got, " "), folder, ""))
		}
	}
}
