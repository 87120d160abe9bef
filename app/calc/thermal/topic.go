// Package thermal is the calculators of the cutting edge's temperature: in a
// continuous cut, in an interrupted one, and in face milling, which joins the
// two. It is part of the CutLab program, not a library.
package thermal

import (
	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/docs"
)

// Topic returns the topic of temperature.
func Topic() calc.Topic {
	name := i18n.T("Milling temperature")
	return calc.Topic{
		Name:        name,
		Page:        calc.Page{Name: "temperature", Title: name, Files: docs.Files},
		Calculators: []calc.Calculator{milling(), steadyCut(), interruptedCut()},
		CommandHelp: i18n.T("Temperature of the cutting edge"),
	}
}

func caveat() string {
	return i18n.T("After Ivchenko (2014). The heat fluxes, the factor N, the mean temperature and thickness, " +
		"and the time function are rebuilt from the theory of heat conduction, and are not the paper's. " +
		"No accuracy is claimed: the model has not been compared with measurements.")
}

// sweepSteps is the number of steps in a graph of temperature against an input.
const sweepSteps = 100
