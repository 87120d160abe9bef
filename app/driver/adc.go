package driver

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/device"
)

// usualFirstSensor is the input of Px, which tangential turning has no use for.
const usualFirstSensor = 2

// ADC declares an ADC, with its rates and supplies as options. The caller adds
// the help, and any remedies and further options.
func ADC(adc device.Driver) Driver {
	return Driver{
		Prefix:      adc.Prefix,
		Form:        adc.Prefix,
		Name:        adc.Name,
		Discover:    adc.Discover,
		Inputs:      adc.Inputs,
		Ranges:      adc.Ranges,
		FirstSensor: usualFirstSensor,
		Check:       func(s Settings) error { return adc.Check(s.config(nil)) },
		Options:     func(s *Settings) []Option { return ADCOptions(adc, s) },
		Open: func(ctx context.Context, s Settings, log io.Writer) (Stream, error) {
			return OpenADC(ctx, adc, s, log)
		},
	}
}

// ADCOptions returns the rate and the bridge supply, where an ADC has several.
func ADCOptions(adc device.Driver, s *Settings) (options []Option) {
	offer := func(label, unit string, values []float64, field *float64) {
		if len(values) < 2 {
			return
		}
		name := func(value float64) string { return i18n.Number(value) + " " + unit }
		options = append(options, Option{Label: label, Field: Pick{Value: At(field), Values: values, Name: name}})
	}
	offer(i18n.T("Rate"), i18n.T("Hz"), adc.Rates, &s.Rate)
	offer(i18n.T("Bridge supply"), i18n.T("V"), adc.Supplies, &s.Supply)
	return options
}

func (s Settings) config(log io.Writer) device.Config {
	config := device.Config{
		Address:  s.Address,
		Rate:     s.Rate,
		Supply:   s.Supply,
		Balance:  s.Balance,
		Firmware: s.Firmware,
		Seed:     s.Seed,
		Pace:     s.Pace,
		Log:      log,
	}
	for _, in := range s.read() {
		config.Inputs = append(config.Inputs, device.Input{Number: in.Number, Range: in.Range})
	}
	return config
}

// describe returns how a recording of an ADC will be stored.
func (s Settings) describe(info device.Info) study.RecordingInfo {
	name := strings.TrimSpace(info.Name + " " + info.Serial)
	described := study.RecordingInfo{
		Name:       name,
		Rate:       info.Rate,
		Instrument: name + s.unusualWiring(),
		Origin:     study.Measured,
		Coded:      true,
	}
	if info.Simulator != nil {
		described.Origin = study.Simulated
	}
	for i, in := range s.read() {
		described.Channels = append(described.Channels, in.describe(info.Channels[i]))
	}
	return described
}

// unusualWiring names each component that is inverted or not on its usual input,
// as in ", Py=-3". It is part of the instrument's name, under which calibrations
// are kept, since none carries over to other wiring.
func (s Settings) unusualWiring() (text string) {
	for _, in := range s.Inputs {
		usual := slices.Index(study.Components, in.Component)
		if in.Inverted || in.Number != usual {
			text += fmt.Sprintf(", %s=%g", in.Component, in.sign()*float64(in.Number+1))
		}
	}
	return text
}

// describe returns how the codes of an input will be stored.
func (in Input) describe(codes device.Channel) study.Channel {
	channel := study.Channel{
		Name:   string(in.Component),
		Unit:   codes.Unit,
		Scale:  in.sign() * codes.Scale,
		Offset: in.sign() * codes.Offset,
	}
	if slices.Contains(study.Components, in.Component) {
		channel.Component = in.Component
	}

	// Half a code inside the ends, so that rounding cannot hide an overload.
	atLowestCode := (float64(codes.Min)+0.5)*channel.Scale + channel.Offset
	atHighestCode := (float64(codes.Max)-0.5)*channel.Scale + channel.Offset
	channel.Low = min(atLowestCode, atHighestCode)
	channel.High = max(atLowestCode, atHighestCode)
	return channel
}
