package recording

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cutlab/app/i18n"
)

// readTDMS reads the numeric channels that share the first one's rate.
func (f *file) readTDMS() error {
	index, err := f.indexTDMS()
	if err != nil {
		return err
	}
	h := Header{Format: "TDMS"}
	var channels []*tdmsObject
	var scales []func(float64) float64
	var counts []int64
	for _, o := range index.objects {
		if o.count == 0 {
			continue
		}
		if len(channels) > 0 && o.numbers["wf_increment"] != channels[0].numbers["wf_increment"] {
			f.warn(i18n.T("channel %s has another rate and is left out.", o.name()))
			continue
		}
		scale, unknown := o.scale()
		if scale == nil {
			return i18n.Errorf("%s: channel %s has a scale of a kind that cannot be applied (%s); export it with scaled values", f.name, o.name(), unknown)
		}
		channels, scales, counts = append(channels, o), append(scales, scale), append(counts, o.count)
		h.Channels = append(h.Channels, Channel{Name: o.name(), Unit: o.texts["unit_string"]})
		if step := o.numbers["wf_increment"]; step > 0 {
			h.Rate = snap(1/step, 0)
		}
	}
	if len(channels) == 0 {
		return i18n.Errorf("%s holds no samples", f.name)
	}
	total := slices.Max(counts)
	if index.cutOff {
		f.warnCutOff()
		total = slices.Min(counts)
	} else if slices.Min(counts) < total {
		f.warn(i18n.T("the channels differ in length; the shorter ones end early."))
	}
	if err := f.begin(h); err != nil {
		return err
	}
	step := int64(max(1, blockSamples/len(channels)))
	block := make([]float64, step*int64(len(channels)))
	for first := int64(0); first < total; first += step {
		frames := block[:min(step, total-first)*int64(len(channels))]
		for c, o := range channels {
			if err := f.fill(o, frames[c:], len(channels), scales[c]); err != nil {
				return err
			}
		}
		if err := f.emit(first, frames, float64(first+step)/float64(total)); err != nil {
			return err
		}
	}
	return nil
}

// fill reads a channel's next values into every stride-th place.
func (f *file) fill(o *tdmsObject, into []float64, stride int, scale func(float64) float64) error {
	at := 0
	for at < len(into) && len(o.pieces) > 0 {
		p := &o.pieces[0]
		n := min(p.count, int64((len(into)-at+stride-1)/stride), 1+(1<<20)/p.stride)
		b := make([]byte, (n-1)*p.stride+tdmsSizes[p.kind])
		if _, err := f.ReadAt(b, p.offset); err != nil {
			return err
		}
		decode := tdmsNumber(p.kind, p.order)
		for i := range n {
			into[at], at = scale(decode(b[i*p.stride:])), at+stride
		}
		if p.offset, p.count = p.offset+n*p.stride, p.count-n; p.count == 0 {
			o.pieces = o.pieces[1:]
		}
	}
	for ; at < len(into); at += stride {
		into[at] = math.NaN()
	}
	return nil
}

// name returns the last part of /'group'/'channel'.
func (o *tdmsObject) name() string {
	name := strings.TrimSuffix(o.path, "'")
	if i := strings.LastIndex(name, "'/'"); i >= 0 {
		name = name[i+3:]
	}
	return strings.ToValidUTF8(strings.ReplaceAll(name, "''", "'"), "?")
}

// scale returns the function from stored values to physical ones. Scales form
// a chain from the last back to the raw data, each naming its input. For one
// that is neither linear nor polynomial it returns nil and the scale's type.
func (o *tdmsObject) scale() (apply func(float64) float64, unknown string) {
	const most = 32
	property := func(k int, name string) string { return fmt.Sprintf("NI_Scale[%d]_%s", k, name) }
	kind := func(k int) string {
		if _, linear := o.numbers[property(k, "Linear_Slope")]; linear {
			return "Linear"
		}
		return o.texts[property(k, "Scale_Type")]
	}
	last := most
	for last >= 0 && kind(last) == "" {
		last--
	}
	status := o.texts["NI_Scaling_Status"]
	if last < 0 && status == "unscaled" && o.layout.daqmx {
		return nil, "?"
	}
	var chain [][]float64 // polynomials, the last applied first
	for k := last; status != "scaled" && k >= 0 && kind(k) != ""; {
		switch kind(k) {
		case "Linear":
			chain = append(chain, []float64{o.numbers[property(k, "Linear_Y_Intercept")], o.numbers[property(k, "Linear_Slope")]})
		case "Polynomial":
			var terms []float64
			for i := range most {
				terms = append(terms, o.numbers[property(k, fmt.Sprintf("Polynomial_Coefficients[%d]", i))])
			}
			for len(terms) > 1 && terms[len(terms)-1] == 0 {
				terms = terms[:len(terms)-1]
			}
			chain = append(chain, terms)
		default:
			return nil, kind(k)
		}
		source, named := o.numbers[property(k, kind(k)+"_Input_Source")]
		if !named || !(source >= 0 && source < float64(k)) {
			break
		}
		k = int(source)
	}
	return func(v float64) float64 {
		for _, terms := range slices.Backward(chain) {
			sum := 0.0
			for _, term := range slices.Backward(terms) {
				sum = sum*v + term
			}
			v = sum
		}
		return v
	}, ""
}
