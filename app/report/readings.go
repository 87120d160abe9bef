package report

import (
	"strings"

	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// forceWorking shows how a calibration turns readings into a force, on the first cut that it served.
func forceWorking(d *study.Data, c *study.Calibration) []document.Block {
	tally := d.Tally()
	for at, run := range d.Plan.Runs() {
		for i, cut := range run.Cuts {
			forces := tally.Forces(cut)
			if d.CalibrationOf(cut) != c || !tally.Counts(cut) || len(forces) == 0 {
				continue
			}

			channel := forces.Components()[0]
			example := workedForce{calibration: c, channel: channel, reading: cut.Values[channel], forces: forces}
			return example.blocks(at.Number, i+1, d.Operation())
		}
	}
	return nil
}

// workedForce is one force of one cut, with all that it is found from.
type workedForce struct {
	calibration *study.Calibration
	channel     study.Component
	reading     float64
	forces      study.Values // of all the cut's axes
}

func (w workedForce) blocks(run, place int, operation study.Operation) []document.Block {
	sensitivity, _ := w.calibration.Sensitivity(w.channel, w.channel)
	axis := strings.TrimPrefix(string(w.channel), "P")
	formula := notation.Sub("A", axis) + "/" + notation.Sub("k", axis)
	numbers := factorOf(w.reading) + "/" + factorOf(sensitivity)
	text := []string{i18n.T("A force is its channel's reading A, less the zero, over the sensitivity k.")}

	var symbolTerms, numberTerms []string
	for _, other := range w.forces.Components() {
		share, known := w.calibration.CrossTalk(w.channel, other)
		if !known || other == w.channel {
			continue
		}

		name := notation.Sub("c", strings.TrimPrefix(string(other), "P"))
		symbolTerms = append(symbolTerms, name+"·"+other.Symbol())
		numberTerms = append(numberTerms, signed(i18n.Fixed(100*share, 2))+"·"+factorOf(w.forces[other]))
	}
	if len(symbolTerms) > 0 {
		formula += " − (" + strings.Join(symbolTerms, " + ") + ")/100"
		numbers += " − (" + strings.Join(numberTerms, " + ") + ")/100"
		text = append(text, i18n.T("The other axes' loads, times the cross-talk c in this channel's column, "+
			"are taken off. The channels' equations are solved together; by hand, take A/k for the other loads."))
	}
	if _, known := w.calibration.CrossTalk(w.channel, study.M); known && operation == study.Turning {
		if _, measured := w.forces[study.M]; measured {
			text = append(text, i18n.T("The dynamometer's channel M enters only here, and is in no table."))
		}
	}

	text = append(text, i18n.T("For run %d, cut %d:", run, place))
	symbol := w.channel.Symbol()
	return []document.Block{
		paragraph(text...),
		equation("%s = %s", symbol, formula),
		equation("%s = %s = %s %s", symbol, numbers, i18n.Digits(w.forces[w.channel], 4), w.channel.Unit()),
	}
}

// factorOf writes a number that stands in a product or a quotient.
func factorOf(v float64) string { return signed(worked(v)) }

// signed puts a negative number in brackets.
func signed(number string) string {
	if strings.HasPrefix(number, "-") {
		return "(" + number + ")"
	}
	return number
}
