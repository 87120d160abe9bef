// Package virtual declares the virtual lathe.
package virtual

import (
	"context"
	"io"

	"cutlab/app/driver"
	"cutlab/app/i18n"
	"cutlab/device"
	"cutlab/device/lathe"
)

// gapInput follows the lathe's four bridges.
const gapInput = 4

// Driver returns the declaration.
func Driver() driver.Driver {
	d := driver.ADC(lathe.Driver())
	d.Name = i18n.T("Virtual lathe")
	d.Help = i18n.T("A simulated lathe and dynamometer, whose seed hides a force law.")
	d.Virtual = true
	d.FirstSensor = gapInput
	d.Options = options
	d.Open = open
	d.Prefer = func(s *driver.Settings) { s.Workshop = true }
	d.Discover = func(context.Context) ([]device.Found, error) {
		return []device.Found{{Address: lathe.Address, Name: d.Name, Simulated: true}}, nil
	}
	return d
}

func open(ctx context.Context, s driver.Settings, log io.Writer) (driver.Stream, error) {
	adc := lathe.Driver()
	if s.Workshop || s.DropLinks {
		adc = lathe.WorkshopDriver(s.DropLinks)
	}
	return driver.OpenVirtual(ctx, adc, s, log)
}

func options(s *driver.Settings) []driver.Option {
	return []driver.Option{
		{
			Label: i18n.T("Signal"),
			Field: signalField(s),
		},
		{
			Flag:  "workshop",
			Help:  i18n.T("add tool changes, touch-offs, a shaking machine and uneven cuts"),
			Fresh: true,
			Field: driver.Switch{Value: driver.At(&s.Workshop)},
		},
		{
			Flag:  "drop-links",
			Help:  i18n.T("the workshop, with lost samples and lost connections too"),
			Fresh: true,
			Field: driver.Switch{Value: driver.At(&s.DropLinks)},
		},
		{
			Label: i18n.T("Seed (picks the hidden law)"),
			Flag:  "seed",
			Help:  i18n.T("picks the virtual lathe's hidden law"),
			Fresh: true,
			Field: driver.Whole{Value: driver.At(&s.Seed)},
		},
		driver.PaceOption(s, 1, 2, 5, 20),
	}
}

// The kinds of signal, from the mildest.
const (
	clean = iota
	workshop
	droppedLinks
)

// signalField offers Workshop and DropLinks as one choice.
func signalField(s *driver.Settings) driver.Pick {
	names := []string{
		clean:        i18n.T("Clean: cuts and nothing else"),
		workshop:     i18n.T("Workshop: tool changes, touch-offs, uneven cuts"),
		droppedLinks: i18n.T("Workshop, with a link that drops"),
	}
	get := func() float64 {
		switch {
		case s.DropLinks:
			return droppedLinks
		case s.Workshop:
			return workshop
		}
		return clean
	}
	put := func(kind float64) {
		s.Workshop = kind != clean
		s.DropLinks = kind == droppedLinks
	}
	return driver.Pick{
		Value:  driver.Value[float64]{Get: get, Put: put},
		Values: []float64{clean, workshop, droppedLinks},
		Name:   func(kind float64) string { return names[int(kind)] },
	}
}
