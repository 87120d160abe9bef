package importer

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"time"

	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Use says what one channel of the recordings is.
type Use struct {
	Channel   string          `json:"channel"`
	Component study.Component `json:"component"` // empty if it is not a force
	Inverted  bool            `json:"inverted"`
}

// ChannelMap says how the channels of other programs' recordings become forces.
type ChannelMap struct {
	Uses    []Use `json:"uses"`    // one for each name that any of the recordings has
	Newtons bool  `json:"newtons"` // the values are N and N·m, whatever their files call them
}

// dynamometerAxes are the components that a dynamometer's own axes usually measure on a lathe.
var dynamometerAxes = map[string]study.Component{
	"fz": study.Pz,
	"fy": study.Py,
	"fx": study.Px,
}

// ProposeChannels proposes a use for each channel name in the traces. Fz, Fy and
// Fx are taken as Pz, Py and Px, and a force that is negative in every cut is inverted.
func ProposeChannels(traces ...*Trace) *ChannelMap {
	m := &ChannelMap{}
	for _, t := range traces {
		for _, channel := range t.Channels {
			if m.use(channel.Name) != nil {
				continue
			}
			use := Use{Channel: channel.Name}
			if component := componentNamed(channel.Name); component != "" && !m.has(component) {
				use.Component = component
				use.Inverted = alwaysNegative(traces, channel.Name)
			}
			m.Uses = append(m.Uses, use)
		}
	}
	return m
}

// componentNamed returns the component that a channel's name states, if any.
func componentNamed(name string) study.Component {
	if component, ok := lookUp(name).component(); ok {
		return component
	}
	return dynamometerAxes[fold(name)]
}

// alwaysNegative reports whether a channel is below its zero in every cut. Plain
// means count only if no recording has a cut, since they may be of idle signal.
func alwaysNegative(traces []*Trace, name string) bool {
	var inCuts, plain []float64
	for _, t := range traces {
		c := t.channel(name)
		if c < 0 {
			continue
		}
		plain = append(plain, t.Totals[c].Mean)
		for _, event := range t.Events(t.firstSearch()) {
			if event.Aside == "" {
				inCuts = append(inCuts, event.Readings[c].Mean)
			}
		}
	}
	if len(inCuts) > 0 {
		return slices.Max(inCuts) < 0
	}
	return slices.Max(plain) < 0
}

// use returns the use of the channel with a name, or nil.
func (m *ChannelMap) use(name string) *Use {
	for i := range m.Uses {
		if m.Uses[i].Channel == name {
			return &m.Uses[i]
		}
	}
	return nil
}

func (m *ChannelMap) has(component study.Component) bool {
	return slices.ContainsFunc(m.Uses, func(u Use) bool { return u.Component == component })
}

// Assigned reports whether any channel is a force.
func (m *ChannelMap) Assigned() bool {
	return slices.ContainsFunc(study.Components, m.has)
}

// Assign gives components to the channels named, and to no others. With no pairs
// it changes nothing. Pairs that name a factor are for tables, and are passed over.
func (m *ChannelMap) Assign(pairs []Assignment) error {
	if len(pairs) == 0 {
		return nil
	}
	for i := range m.Uses {
		m.Uses[i].Component = ""
	}
	for _, pair := range pairs {
		component, isComponent := pair.Role.component()
		if !isComponent {
			continue
		}
		i := slices.IndexFunc(m.Uses, func(u Use) bool { return strings.EqualFold(u.Channel, pair.Column) })
		if i < 0 {
			return i18n.Errorf("no recording has a channel “%s”", pair.Column)
		}
		m.Uses[i].Component = component
	}
	return nil
}

// Info returns how a trace will be stored. Channels in a unit of force become
// newtons; if any force is in another unit, the trace needs a calibration.
func (m *ChannelMap) Info(t *Trace) study.RecordingInfo {
	info := study.RecordingInfo{
		Name:    t.Name(),
		Started: time.Now(),
		Rate:    t.Rate,
		Origin:  study.Imported,
		Coded:   t.Coded,
	}
	if t.Simulated {
		info.Origin = study.Simulated
	}
	if stat, err := os.Stat(t.Path); err == nil {
		info.Started = stat.ModTime()
	}

	for _, channel := range t.Channels {
		stored := study.Channel{Name: channel.Name, Unit: channel.Unit, Scale: 1}
		use := m.use(channel.Name)
		if use != nil && use.Component != "" && !slices.Contains(info.Components(), use.Component) {
			stored.Component = use.Component
			if scale, known := newtonsPerUnit(channel, use.Component); known {
				stored.Scale = scale
			} else if !m.Newtons {
				info.Instrument = t.Format + " (" + cmp.Or(channel.Unit, "?") + ")"
			}
			if use.Inverted {
				stored.Scale = -stored.Scale
			}
		}
		info.Channels = append(info.Channels, stored)
	}
	return info
}

// newtonsPerUnit returns the N or N·m in a channel's unit, if its file tells. A
// channel with no unit is taken to be in newtons only if it is named as a force.
func newtonsPerUnit(channel recording.Channel, component study.Component) (scale float64, known bool) {
	if channel.Unit == "" {
		return 1, lookUp(channel.Name) != "" || strings.HasPrefix(fold(channel.Name), "f")
	}
	return Role(component).scale(channel.Unit)
}

// NeedsCalibration reports whether a trace's forces stay readings.
func (m *ChannelMap) NeedsCalibration(t *Trace) bool { return m.Info(t).Instrument != "" }

// Ignored returns the channels of a trace in which cuts are not looked for: those
// that are not assigned or, until any is, those that say they are not forces.
func (m *ChannelMap) Ignored(t *Trace) []int {
	unassigned := m.Info(t).Unassigned()
	if len(unassigned) == len(t.Channels) {
		return t.NotForces()
	}
	return unassigned
}

// Doubled returns a sentence for each channel that is left out because an earlier
// one of its recording is the same force.
func (m *ChannelMap) Doubled(traces ...*Trace) []string {
	var sentences []string
	for _, t := range traces {
		for _, channel := range m.Info(t).Channels {
			use := m.use(channel.Name)
			if use == nil || use.Component == channel.Component {
				continue
			}
			sentence := i18n.T("Channel %s is not used, because another one is %s already.", use.Channel, use.Component)
			if !slices.Contains(sentences, sentence) {
				sentences = append(sentences, sentence)
			}
		}
	}
	return sentences
}

// Warnings tells a command's user how the channels of the traces are taken.
func (m *ChannelMap) Warnings(traces ...*Trace) []string {
	warnings := m.Doubled(traces...)
	for _, t := range traces {
		if m.NeedsCalibration(t) {
			warnings = append(warnings, i18n.T("%s is not in newtons, so its cuts stay readings until they are "+
				"calibrated; if they are newtons after all, import with --newtons.", t.Name()))
		}
	}
	if !m.Assigned() {
		return append(warnings,
			i18n.T("No channel is known to be a force, so no cut is entered; assign them with --map Pz=CHANNEL."))
	}

	var taken []string
	for _, use := range m.Uses {
		sign := ""
		if use.Inverted {
			sign = "−"
		}
		if use.Component != "" {
			taken = append(taken, string(use.Component)+" = "+sign+use.Channel)
		}
	}
	return append(warnings, i18n.T("The channels are taken as %s; --map changes that.", strings.Join(taken, ", ")))
}
