package store

import "cutlab/app/i18n"

// Sentences lists the losses for the user. It is empty if nothing was lost.
func (l Losses) Sentences() (sentences []string) {
	for _, name := range l.Parts {
		sentences = append(sentences, i18n.T("Lost: %s.", partTitle(name)))
	}
	for _, name := range l.Pictures {
		sentences = append(sentences, i18n.T("Lost: the picture %s.", name))
	}
	for _, id := range l.Recordings {
		sentences = append(sentences, i18n.T("Lost: all of recording %d. Its cuts keep their values.", id))
	}
	for _, lost := range l.Samples {
		sentences = append(sentences, i18n.T("Lost: %s s of the signal of recording %d. Its cuts keep their values.",
			i18n.Digits(lost.Seconds, 3), lost.Recording))
	}
	return sentences
}

// Caution returns what the user must check for themselves, or "".
func (l Losses) Caution() string {
	if !l.Unverified {
		return ""
	}
	return i18n.T("The study was in the old format, in which only the samples have checksums. " +
		"Look over the plan and the calibration.")
}

func partTitle(name string) string {
	switch name {
	case "setup":
		return i18n.T("the set-up")
	case "plan":
		return i18n.T("the plan with its cuts")
	case "aside":
		return i18n.T("the events set aside")
	case "calibrations":
		return i18n.T("the calibrations")
	case "notes":
		return i18n.T("the notes on the traces")
	case "report":
		return i18n.T("the report's text, method and drawn lines")
	case "logo":
		return i18n.T("the logo")
	case "calculator", "models":
		return i18n.T("the inputs of calculators")
	case "imports":
		return i18n.T("imported recordings that gave no cuts")
	}
	return name
}
