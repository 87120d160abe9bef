package tdms

import (
	"fmt"
	"slices"
)

// No file has more scales on a channel, or more terms in a polynomial.
const (
	lastScale = 32
	mostTerms = 32
)

// unchanged is the type of a scale that changes nothing.
const unchanged = "AdvancedAPI"

// polynomial is its coefficients, the constant first.
type polynomial []float64

func (p polynomial) at(x float64) float64 {
	sum := 0.0
	for _, coefficient := range slices.Backward(p) {
		sum = sum*x + coefficient
	}
	return sum
}

// scale turns stored values into physical ones, by one polynomial after another.
type scale []polynomial

func (s scale) apply(v float64) float64 {
	for _, p := range s {
		v = p.at(v)
	}
	return v
}

func scaleProperty(k int, name string) string { return fmt.Sprintf("NI_Scale[%d]_%s", k, name) }

// scaleKind returns the type of the object's k-th scale, or "" if it has none.
func (o *object) scaleKind(k int) string {
	if _, linear := o.numbers[scaleProperty(k, "Linear_Slope")]; linear {
		return "Linear"
	}
	return o.texts[scaleProperty(k, "Scale_Type")]
}

// scale returns a channel's scale, which may stand on the channel, its group or the
// file. If a part of it is neither linear nor polynomial, unknown is its type.
func (x *index) scale(channel *object) (chain scale, unknown string) {
	unscaled := false
	for _, o := range []*object{channel, x.byPath[channel.groupPath()], x.byPath["/"]} {
		if o == nil {
			continue
		}
		status := o.texts["NI_Scaling_Status"]
		if status == "scaled" {
			return nil, ""
		}
		unscaled = unscaled || status == "unscaled"
		for k := lastScale; k >= 0; k-- {
			if o.scaleKind(k) != "" {
				return o.chain(k)
			}
		}
	}
	if unscaled && channel.layout.daqmx {
		return nil, "?" // raw codes must not pass for volts
	}
	return nil, ""
}

// chain follows the object's scales from the k-th back to the raw data. Each names its input.
func (o *object) chain(k int) (chain scale, unknown string) {
	for k >= 0 && o.scaleKind(k) != "" {
		kind := o.scaleKind(k)
		p := o.polynomial(k, kind)
		if p == nil {
			return nil, kind
		}
		chain = slices.Insert(chain, 0, p)

		source, named := o.numbers[scaleProperty(k, kind+"_Input_Source")]
		if kind == unchanged && !named {
			source = float64(k - 1)
			named = true
		}
		isEarlierScale := source >= 0 && source < float64(k)
		if !named || !isEarlierScale {
			break
		}
		k = int(source)
	}
	return chain, ""
}

// polynomial returns the object's k-th scale, or nil if it is of another kind.
func (o *object) polynomial(k int, kind string) polynomial {
	switch kind {
	case unchanged:
		return polynomial{0, 1}
	case "Linear":
		return polynomial{
			o.numbers[scaleProperty(k, "Linear_Y_Intercept")],
			o.numbers[scaleProperty(k, "Linear_Slope")],
		}
	case "Polynomial":
		p := make(polynomial, mostTerms)
		for i := range p {
			p[i] = o.numbers[scaleProperty(k, fmt.Sprintf("Polynomial_Coefficients[%d]", i))]
		}
		for len(p) > 1 && p[len(p)-1] == 0 {
			p = p[:len(p)-1]
		}
		return p
	}
	return nil
}
