package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/settings"
	"cutlab/app/store"
	"cutlab/app/study"
)

const (
	// reconnectWait is how long record waits for a lost device to come back.
	reconnectWait = 5 * time.Second
	// savedInterval is how often record prints what is safe on disk.
	savedInterval = 200 * time.Millisecond
)

// recordFlags are the flags of record.
type recordFlags struct {
	address string
	seconds float64
	cuts    bool
	steps   bool
	mix     bool
	device  deviceFlags
}

func (p *Program) record() *cobra.Command {
	short := i18n.T("Record a device into a study, creating it if need be")
	c := &cobra.Command{
		Use:   "record STUDY --device ADDRESS --seconds N",
		Short: short,
		Long:  short + "\n\n" + devicesHelp(),
		Args:  cobra.ExactArgs(1),
	}
	var flags recordFlags
	c.Flags().StringVar(&flags.address, "device", "", acquire.AddressForms())
	c.Flags().Float64Var(&flags.seconds, "seconds", 0, i18n.T("seconds of signal to record; a file needs none"))
	c.Flags().BoolVar(&flags.cuts, "cuts", false, i18n.T("also enter each cut in the study's plan"))
	stepsFlag(c, &flags.steps)
	mixFlag(c, &flags.mix)
	flags.device = addDeviceFlags(c)

	c.RunE = func(c *cobra.Command, args []string) error { return p.runRecord(c, args[0], flags) }
	return require(c, "device")
}

func (p *Program) runRecord(c *cobra.Command, path string, flags recordFlags) error {
	choice := settings.Load().Wiring(flags.address)
	choice.Decimal = p.decimal.Mark
	if err := checkSeconds(c, flags.seconds, choice); err != nil {
		return err
	}
	warnings, err := flags.device.apply(&choice)
	if err != nil {
		return err
	}
	if flags.steps && !flags.cuts {
		warnings = append(warnings, i18n.T("--steps has no effect without --cuts."))
	}

	ctx, stop := interruptible(c)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt ends a wait for a locked file
	return withStudy(path, study.New(), func(s *store.Study) error {
		session := acquire.Session{Study: s, Seconds: flags.seconds, Steps: flags.steps}
		if flags.cuts {
			session.Guide = acquire.NewGuide(s)
		}
		out, err := p.recordSession(ctx, choice, session, flags.mix)
		if err != nil {
			return err
		}
		out.Warnings = slices.Concat(warnings, out.Warnings)
		return p.print(out)
	})
}

// checkSeconds checks --seconds, which only a device that ends by itself can do without.
func checkSeconds(c *cobra.Command, seconds float64, choice acquire.Choice) error {
	switch {
	case c.Flags().Changed("seconds"):
		return positive("seconds", seconds)
	case choice.Ends():
		return nil
	}
	return usageError{i18n.Errorf("--%s must be given", "seconds")}
}

// recordSession connects the device and records it to the end.
func (p *Program) recordSession(
	ctx context.Context, choice acquire.Choice, session acquire.Session, mix bool,
) (*recordOutput, error) {
	rig, err := acquire.Connect(ctx, choice)
	if err != nil {
		return nil, err
	}
	if err := checkMix(session.Study.Data(), rig.Info.Origin, mix || session.Guide == nil); err != nil {
		return nil, errors.Join(err, rig.Close())
	}
	recording, err := rig.Record(session)
	if err != nil {
		return nil, errors.Join(err, rig.Close())
	}

	rig.Run()
	err = p.follow(ctx, rig, recording)
	err = errors.Join(err, rig.Close())
	p.printSaved(recording)
	if err != nil {
		return nil, err
	}

	out := newRecordOutput(session, recording, rig.Notes())
	if ctx.Err() != nil {
		out.Warnings = append(out.Warnings, i18n.T("The recording was interrupted."))
	}
	return out, nil
}

// follow prints a recording's progress until it ends, fails or is interrupted.
func (p *Program) follow(ctx context.Context, rig *acquire.Rig, recording *store.Recording) error {
	lastSeen := time.Now()
	for {
		tick, cancel := context.WithTimeout(ctx, savedInterval)
		_ = rig.Wait(tick) // the status tells how it ended
		cancel()

		status := rig.Status()
		switch {
		case status.Recording == nil || ctx.Err() != nil:
			return status.Failure
		case status.Lost == nil:
			lastSeen = time.Now()
		case time.Since(lastSeen) > reconnectWait:
			return i18n.Errorf("the device was lost and did not come back; all that was recorded is saved. %w",
				status.Lost)
		}
		p.printSaved(recording)
	}
}

func (p *Program) printSaved(recording *store.Recording) {
	_, _ = fmt.Fprintln(p.Err, "saved", recording.Saved())
}
