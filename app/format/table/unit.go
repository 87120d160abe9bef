package table

import (
	"math"
	"regexp"
	"strings"
)

// Kind is what a unit measures.
type Kind int

// The kinds, each with the unit that CutLab works in.
const (
	Other       Kind = iota
	Force            // N
	Torque           // N·m
	Length           // mm
	Feed             // mm/rev
	Speed            // m/min
	Angle            // degrees
	Time             // s
	Temperature      // °C
)

// Gravity is the newtons in a kilogram-force.
const Gravity = 9.80665

// poundForce is the newtons in a pound-force.
const poundForce = 4.4482216152605

type unit struct {
	kind  Kind
	scale float64 // to CutLab's own unit of the kind
}

// units are the known units, by their names in lower case.
var units = func() map[string]unit {
	m := map[string]unit{}
	for _, u := range []struct {
		unit
		names string
	}{
		{unit{Force, 1}, "n н h newton newtons ньютон ньютони ньютонів ньютоны 牛 牛顿"},
		{unit{Force, 10}, "dan дан"},
		{unit{Force, 1000}, "kn кн kн кn kh кh kilonewton kilonewtons 千牛"},
		{unit{Force, 1000 * Gravity}, "тс tonf"},
		{unit{Force, Gravity}, "kgf кгс kg кг kp 公斤力 千克力"},
		{unit{Force, poundForce}, "lbf lb lbs"},
		{unit{Torque, 1}, "nm нм hм 牛米"},
		{unit{Torque, 0.01}, "ncm нсм"},
		{unit{Torque, 0.001}, "nmm нмм"},
		{unit{Torque, 1000}, "knm кнм"},
		{unit{Torque, Gravity}, "kgfm кгсм"},
		{unit{Torque, Gravity / 100}, "kgfcm кгссм"},
		{unit{Length, 1}, "mm мм 毫米"},
		{unit{Length, 0.001}, "µm μm um мкм"},
		{unit{Length, 25.4}, "in inch inches"},
		{unit{Feed, 1}, "mm/rev mm/r mm/u mm/rot mm/revolution мм/об mm/об"},
		{unit{Feed, 1}, "mm/obr mm/obrót mm/umdr mm/umdrehung mm/volta mm/rotação mm/tr мм/оберт мм/оборот"},
		{unit{Feed, 1}, "mm/转 毫米/转 mmrev⁻¹ mmrev1 mmperrev"},
		{unit{Feed, 0.001}, "µm/rev μm/rev um/rev мкм/об"},
		{unit{Speed, 1}, "米/分 米/分钟 mmin⁻¹ mmin1 m/хв"},
		{unit{Angle, 1}, "grad grau graus stopnie 度"},
		{unit{Feed, 25.4}, "in/rev ipr"},
		{unit{Speed, 1}, "m/min м/хв м/мин"},
		{unit{Speed, 60}, "m/s м/с"},
		{unit{Speed, 0.3048}, "ft/min sfm"},
		{unit{Angle, 1}, "° º deg degree degrees град градус градуси градусы"},
		{unit{Angle, 180 / math.Pi}, "rad рад"},
		{unit{Time, 1}, "s sec secs second seconds с сек"},
		{unit{Time, 1e-3}, "ms msec мс"},
		{unit{Time, 1e-6}, "µs μs us мкс"},
		{unit{Time, 60}, "min хв мин"},
		{unit{Temperature, 1}, "°c °с ºc"},
		{unit{Other, 1}, "px пкс v mv volt volts в мв ma ма mv/v g %"},
		{unit{Other, 1}, "rpm rev/min об/хв об/мин mm/min мм/хв мм/мин"},
		{unit{Other, 1}, "obr/min u/min 1/min r/min µa μa мка"},
	} {
		for name := range strings.FieldsSeq(u.names) {
			m[name] = u.unit
		}
	}
	return m
}()

// withoutSigns drops what people put between the parts of a unit, and around it.
func withoutSigns(r rune) rune {
	if strings.ContainsRune(" ·⋅*.-×()[]", r) {
		return -1
	}
	return r
}

// negativePower matches a quotient that is written as a product, such as mm·r⁻¹.
var negativePower = regexp.MustCompile(`^(\pL+)[ ·⋅∙*.×]+(\pL+)\^?(?:[-−–]1|⁻¹)$`)

// Unit returns what a unit measures, and the factor to CutLab's own unit.
func Unit(name string) (kind Kind, scale float64, known bool) {
	if strings.Contains(name, "P") && strings.EqualFold(strings.Map(withoutSigns, name), "px") {
		return Other, 0, false // the axial force, not pixels
	}
	if strings.HasSuffix(name, "1") || strings.HasSuffix(name, "¹") {
		name = negativePower.ReplaceAllString(name, "$1/$2")
	}
	u, known := units[strings.Map(withoutSigns, strings.ToLower(name))]
	return u.kind, u.scale, known
}

// bracketed matches a name with a unit in round or square brackets after it.
var bracketed = regexp.MustCompile(`^(.+?)[\s,]*[(\[]([^()\[\]]*)[)\]]$`)

// bracketedInside matches a name with one word after its unit, as in “Pz (kN) measured”.
var bracketedInside = regexp.MustCompile(`^(.+?) ?[(\[](\pL+)[)\]] (\pL+)$`)

// SplitUnit parts a heading such as “Pz (kN)”, “Pz [kN]” or “S, мм/об”.
func SplitUnit(title string) (name, unit string) {
	if m := bracketed.FindStringSubmatch(title); m != nil {
		return m[1], strings.TrimSpace(m[2])
	}
	if m := bracketedInside.FindStringSubmatch(title); m != nil {
		if kind, _, _ := Unit(m[2]); kind == Force && m[2] != "n" && m[2] != "h" {
			return m[1] + " " + m[3], m[2]
		}
	}
	if name, ok := strings.CutSuffix(title, "°"); ok && name != "" {
		return strings.TrimRight(name, ", "), "°"
	}
	for i, r := range title {
		if i == 0 || !strings.ContainsRune(",/_ ", r) {
			continue
		}
		rest := strings.TrimSpace(title[i+1:])
		if _, _, known := Unit(rest); !known {
			continue
		}
		// After a mere space or _, a lone letter is more likely a symbol: “Feed S”.
		mayBeSymbol := (r == ' ' || r == '_') && strings.Contains("SsVvgHh", rest)
		if !mayBeSymbol || strings.EqualFold(title[:i], "time") {
			return strings.TrimSpace(title[:i]), rest
		}
	}
	return title, ""
}
