package cli

import (
	"errors"
	"net"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"cutlab/app/driver/ltr212"
	"cutlab/app/i18n"
	"cutlab/device/ltr"
)

type emulatorOutput struct {
	Address string `json:"address"`
	warned
}

func (o *emulatorOutput) text() []string {
	return []string{i18n.T("An emulated LTR212 is at %s. Press Ctrl+C to stop it.", o.Address)}
}

func (p *Program) emulate() *cobra.Command {
	c := &cobra.Command{
		Use:       "emulate ltr",
		Short:     i18n.T("Serve an emulated ltrd with an LTR212 in slot 1, fed by the virtual lathe"),
		ValidArgs: []string{"ltr"},
		Args:      cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs),
	}
	port := c.Flags().Uint16("port", ltr.DefaultPort, i18n.T("the port on 127.0.0.1; 0 picks a free one"))
	firmware := c.Flags().String("write-firmware", "",
		i18n.T("write a made-up firmware file for the emulator, and exit"))
	seed := seedFlag(c)
	emulator := emulatorFlags(c)

	c.RunE = func(c *cobra.Command, _ []string) error {
		if *firmware != "" {
			if err := ltr212.WriteMadeUpFirmware(*firmware); err != nil {
				return err
			}
			return p.print(&writtenOutput{File: *firmware})
		}
		emulator.Seed = *seed
		return p.serve(c, emulator, *port)
	}
	return c
}

// emulatorFlags returns an emulator whose speed and faults are a command's flags.
func emulatorFlags(c *cobra.Command) *ltr.Emulator {
	e := new(ltr.Emulator)
	flags := c.Flags()
	flags.Float64Var(&e.Speed, "speed", 1, i18n.T("times real time"))
	flags.BoolVar(&e.Split, "split", false, i18n.T("cut words apart across packets"))
	flags.Float64Var(&e.DropEvery, "drop-every", 0, i18n.T("lose five words this often, in seconds of signal"))
	flags.Float64Var(&e.OverflowAt, "overflow-at", 0, i18n.T("overflow ltrd's buffer at this second of signal"))
	flags.Float64Var(&e.StallAt, "stall-at", 0, i18n.T("stall at this second of signal"))
	flags.DurationVar(&e.Stall, "stall", 2*time.Second, i18n.T("how long a stall lasts"))
	flags.Float64Var(&e.DisconnectAfter, "disconnect-after", 0,
		i18n.T("close the connection after so many seconds of signal"))
	return e
}

// serve runs the emulator on loopback until Ctrl+C.
func (p *Program) serve(c *cobra.Command, emulator *ltr.Emulator, port uint16) error {
	if err := positive("speed", emulator.Speed); err != nil {
		return err
	}
	ctx, stop := interruptible(c)
	defer stop()

	listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(int(port)))
	if err != nil {
		return i18n.Errorf("port %d cannot be used; choose another with --port (%v)", port, err)
	}
	address := "ltr://" + listener.Addr().String() + "/1"
	if err := p.print(&emulatorOutput{Address: address}); err != nil {
		return errors.Join(err, listener.Close())
	}
	return emulator.Serve(ctx, listener)
}
