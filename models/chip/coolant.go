package chip

import (
	"cutlab/models/internal/numeric"
	"cutlab/models/plan"
)

// Trial is ξ measured with a coolant. The additives are in per cent.
type Trial struct{ ActiveSulphur, BoundSulphur, Chlorine, Compression float64 }

// Coolant returns the data for fitting the coolant's effect m = 1 − ξ/ξdry on
//
//	x1 = (active sulphur − 0.5)/0.5,  x2 = (bound sulphur − 0.25)/0.25,  x3 = (chlorine − 5)/5.
func Coolant(dry float64, trials []Trial) (plan.Data, error) {
	data := plan.Data{Ranges: []plan.Range{{High: 1}, {High: 0.5}, {High: 10}}}
	for _, t := range trials {
		data.Levels = append(data.Levels, []float64{t.ActiveSulphur, t.BoundSulphur, t.Chlorine})
		data.Values = append(data.Values, 1-t.Compression/dry)
	}
	return data, numeric.Positive("the dry compression", dry)
}
