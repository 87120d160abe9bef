package calc

import (
	"context"
	"io"

	"cutlab/app/acquire"
	"cutlab/app/store"
	"cutlab/app/study"
)

// Button is a button under a calculator's form.
type Button struct {
	Label string
	Press func(Window)
}

// Job is long work, which runs off the window's goroutine and reports the share that is done.
type Job func(ctx context.Context, progress func(share float64)) error

// Window is what a button can ask of the window. The Models tab is one.
type Window interface {
	// Study returns the open study.
	Study() *store.Study
	// Edit edits the study, and shows the outcome or the error.
	Edit(change func(*study.Data) error)
	// Refresh shows the study as it is now.
	Refresh()
	// ShowError shows an error, unless it is nil.
	ShowError(err error)
	// Work runs a job behind a progress bar. Then it calls done, or shows the job's error.
	Work(title string, job Job, done func())

	// ShowModel turns to a calculator.
	ShowModel(key study.ModelKey)
	// ShowExperiment turns to the runs of a planned experiment.
	ShowExperiment(id int)
	// PlanExperiment asks for a planned experiment, starting from a design.
	PlanExperiment(design study.ExperimentDesign)

	// PickFile asks for a file to read: one with any of some extensions, or with nil any file.
	PickFile(title string, extensions []string, picked func(path string))
	// ExportCSV asks for a file to write, suggesting a name.
	ExportCSV(title, name string, write func(io.Writer) error)
	// ImportRows asks for a table, which replaces a case's measurements.
	ImportRows(k *Case)
	// AskChannels asks which of a recording's channels is each of some signals. One that is not chosen is "".
	AskChannels(signals, channels []string, chosen func(channels []string))

	// WithDevice calls use with the device in use, asking for one if none was ever chosen.
	WithDevice(use func(acquire.Choice))
	// VirtualLathe returns the virtual lathe, set to run as fast as it computes.
	VirtualLathe() acquire.Choice
	// ReleaseDevice disconnects the window from its device, so that a job can open one.
	// It refuses while a recording is being made.
	ReleaseDevice() error
}
