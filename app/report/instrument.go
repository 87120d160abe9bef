package report

import "cutlab/device/lathe"

// latheInstrument is the name that studies store for the virtual lathe, in every language.
var latheInstrument = lathe.Driver().Name
