package wording

import (
	"errors"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
)

// SpectrumError words an error of analysis.SpectrumOf. It is nil for nil.
func SpectrumError(err error) error {
	if errors.Is(err, analysis.ErrShortSelection) {
		return i18n.Errorf("the selection is too short for a spectrum")
	}
	return err
}

// PeakName names all that may cause a line of a spectrum: "teeth / 2 × mains".
func PeakName(peak analysis.Peak) string {
	var names []string
	for _, harmonic := range peak.Causes {
		name := exciterName(harmonic.Of)
		if harmonic.Multiple > 1 {
			name = strconv.Itoa(harmonic.Multiple) + " × " + name
		}
		names = append(names, name)
	}
	return strings.Join(names, " / ")
}

func exciterName(exciter analysis.Exciter) string {
	switch exciter {
	case analysis.Teeth:
		return i18n.T("teeth")
	case analysis.Spindle:
		return i18n.T("spindle")
	}
	return i18n.T("mains")
}
