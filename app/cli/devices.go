package cli

import (
	"github.com/spf13/cobra"

	"cutlab/app/acquire"
	"cutlab/app/i18n"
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
	return &cobra.Command{
		Use:   "devices",
		Short: i18n.T("List the devices that are connected"),
		Args:  cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			found, advice := acquire.Discover(c.Context())
			out := &devicesOutput{warned: warned{advice}}
			for _, d := range found {
				out.Devices = append(out.Devices, deviceJSON(d))
			}
			return p.print(out)
		},
	}
}
