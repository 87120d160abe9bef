package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
	"cutlab/app/settings"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/ltr"
)

type devicesOutput struct {
	Devices []deviceJSON `json:"devices"`
	warned
}

type deviceJSON struct {
	Address   string `json:"address"`
	Name      string `json:"name"`
	Simulated bool   `json:"simulated"`
}

func (o *devicesOutput) text() []string {
	var rows [][]string
	for _, d := range o.Devices {
		rows = append(rows, []string{d.Address, d.Name})
	}
	return columns([]string{i18n.T("Address"), i18n.T("Device")}, rows)
}

func (p *Program) devices() *cobra.Command {
	return &cobra.Command{Use: "devices", Short: i18n.T("List the devices that are connected"), Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			found, advice := acquire.Discover(c.Context())
			out := &devicesOutput{warned: warned{advice}}
			for _, d := range found {
				out.Devices = append(out.Devices, deviceJSON(d))
			}
			return p.print(out)
		}}
}

type recordOutput struct {
	recordingJSON
	warned
}

func (p *Program) record() *cobra.Command {
	c := &cobra.Command{Use: "record STUDY --device ADDRESS --seconds N", Short: i18n.T("Record a device into a study, creating it if need be"), Args: cobra.ExactArgs(1)}
	address := c.Flags().String("device", "", i18n.T("lathe, ltr://HOST[:PORT]/SLOT, usb:e140 or usb:mcc1608"))
	seconds := c.Flags().Float64("seconds", 0, i18n.T("seconds of signal to record"))
	firmware := c.Flags().String("firmware", "", i18n.T("L-Card's ltr212.bio"))
	cuts := c.Flags().Bool("cuts", false, i18n.T("also enter each cut in the study's plan"))
	seed := seedFlag(c)
	c.RunE = func(c *cobra.Command, args []string) error {
		if err := positive("seconds", *seconds); err != nil {
			return err
		}
		ctx, stop := interruptible(c)
		defer stop()
		choice := settings.Load().Wiring(*address)
		choice.Firmware, choice.Seed, choice.Pace = cmp.Or(*firmware, choice.Firmware), *seed, 1
		return withStudy(args[0], study.New(), func(s *store.Study) error {
			session := acquire.Session{Study: s, Seconds: *seconds}
			if *cuts {
				session.Guide = acquire.NewGuide(s)
			}
			out, err := p.runRecording(ctx, choice, session)
			if err != nil {
				return err
			}
			return p.print(out)
		})
	}
	return require(c, "device", "seconds")
}

// patience is how long record waits for a lost device to come back.
const patience = 5 * time.Second

func (p *Program) runRecording(ctx context.Context, choice acquire.Choice, session acquire.Session) (*recordOutput, error) {
	rig, err := acquire.Connect(ctx, choice)
	if err != nil {
		return nil, err
	}
	recording, err := rig.Record(session)
	if err != nil {
		return nil, errors.Join(err, rig.Close())
	}
	rig.Run()
	out, seen := new(recordOutput), time.Now()
	for done := false; !done && err == nil; {
		tick, cancel := context.WithTimeout(ctx, 200*time.Millisecond)
		_ = rig.Wait(tick) // the status tells how it ended
		cancel()
		status := rig.Status()
		if done, err = status.Recording == nil || ctx.Err() != nil, status.Failure; status.Lost == nil {
			seen = time.Now()
		} else if time.Since(seen) > patience {
			err = i18n.Errorf("the device was lost and did not come back; all that was recorded is saved. %w", status.Lost)
		}
		if done || err != nil {
			err = errors.Join(err, rig.Close())
		}
		_, _ = fmt.Fprintln(p.Err, "saved", recording.Saved())
	}
	if out.recordingJSON = newRecording(recording); ctx.Err() != nil {
		out.Warnings = append(out.Warnings, i18n.T("The recording was interrupted."))
	}
	if out.Gaps > 0 {
		out.Warnings = append(out.Warnings, i18n.T("Samples were lost; the gaps are marked in the recording."))
	}
	if recording.Origin == study.Simulated {
		out.Warnings = append(out.Warnings, i18n.T("Simulated data")+".")
	}
	return out, err
}

type emulatorOutput struct {
	Address string `json:"address"`
	warned
}

func (o *emulatorOutput) text() []string {
	return []string{i18n.T("An emulated LTR212 is at %s. Press Ctrl+C to stop it.", o.Address)}
}

func (p *Program) emulate() *cobra.Command {
	c := &cobra.Command{Use: "emulate ltr", Short: i18n.T("Serve an emulated ltrd with an LTR212 in slot 1, fed by the virtual lathe"),
		ValidArgs: []string{"ltr"}, Args: cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs)}
	e, f := new(ltr.Emulator), c.Flags()
	port, seed := f.Uint16("port", ltr.DefaultPort, i18n.T("the port on 127.0.0.1; 0 picks a free one")), seedFlag(c)
	firmware := f.String("write-firmware", "", i18n.T("write a made-up firmware file for the emulator, and exit"))
	f.Float64Var(&e.Speed, "speed", 1, i18n.T("times real time"))
	f.BoolVar(&e.Split, "split", false, i18n.T("cut words apart across packets"))
	f.Float64Var(&e.DropEvery, "drop-every", 0, i18n.T("lose five words this often, in seconds of signal"))
	f.Float64Var(&e.OverflowAt, "overflow-at", 0, i18n.T("overflow ltrd's buffer at this second of signal"))
	f.Float64Var(&e.StallAt, "stall-at", 0, i18n.T("stall at this second of signal"))
	f.DurationVar(&e.Stall, "stall", 2*time.Second, i18n.T("how long a stall lasts"))
	f.Float64Var(&e.DisconnectAfter, "disconnect-after", 0, i18n.T("close the connection after so many seconds of signal"))
	c.RunE = func(c *cobra.Command, _ []string) error {
		if *firmware != "" {
			if err := acquire.WriteMadeUpFirmware(*firmware); err != nil {
				return err
			}
			return p.print(&writtenOutput{File: *firmware})
		}
		if err := positive("speed", e.Speed); err != nil {
			return err
		}
		ctx, stop := interruptible(c)
		defer stop()
		listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(int(*port)))
		if err != nil {
			return i18n.Errorf("port %d cannot be used; choose another with --port (%v)", *port, err)
		}
		e.Seed = *seed
		if err := p.print(&emulatorOutput{Address: "ltr://" + listener.Addr().String() + "/1"}); err != nil {
			return errors.Join(err, listener.Close())
		}
		return e.Serve(ctx, listener)
	}
	return c
}
