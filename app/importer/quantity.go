package importer

import (
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/recording"
	"cutlab/app/format/table"
)

// Names are in English, Ukrainian, Russian, German, Polish and the Romance languages.
var (
	// forceWord is a part of the name of a force or a torque.
	forceWord = anyOf(
		`force|kraft|fuerza|força|forza|effort|siła|sila|thrust|сил[аы]|зусил|усили`,
		`torque|moment|момент|`+word(`couple|coppia`),
		word(`[fpmр][xyzху]|f[cfpnrt]`),
	)

	// currentWords are how Ukrainian and Russian name a current, by the word for a force.
	currentWords = anyOf(`сила (струму|тока)`)

	// otherWord is a part of the name of something that rigs record beside the forces.
	otherWord = anyOf(
		// position
		`posi[tcçz]|pozyc|displace|desplaz|déplace|spostam|distan|travel|stroke|encoder|lvdt|angle|winkel`,
		`позиц|положен|переміщ|перемещ|координат|шлях|`+word(`pos|disp|weg|путь`),
		// power and current
		`power|leistung|puissance|pot[eê]n[cz]|потужн|мощн|`+word(`moc|pwr`),
		`current|strom|courant|corr[i]?ente|prąd|струм|`+word(`ток|тока`),
		// speed
		`speed|veloci|vitesse|geschwindigkeit|drehzahl|prędko|obroty|spind[le][le]|feed ?rate|rpm`,
		`швидк|скорост|оберт|оборот|шпиндел|тахо|`+start(`ta[ck]h?[oóy]|tach`),
		// temperature
		`thermo|termo|термо|`+start(`temp|темп`),
		// acceleration and sound
		`ac{1,2}[eé]l[eé]r|accel|beschleunig|przyspiesz|vibr|schwing|прискор|ускорен|вібр|вибр`,
		`acoustic|microphone|sound|`+word(`acc[xyz]?|vib|ae|mic`),
		// marks of time
		start(`trig|sync|синхр`),
	)

	// weightWord names a load cell's channel, whose g is a gram and not an acceleration.
	weightWord = anyOf(`load|weight|mass|gewicht|peso|вага|маса|масса|навантаж|нагрузк|` + word(`вес`))
)

// otherUnits are units that no force has. Volts and milliamperes are not among
// them, since that is how amplifiers give a force.
var otherUnits = strings.Fields(`
	m м cm см
	w kw вт квт hp
	a а amp amps
	rpm 1/min min-1 min^-1 u/min rev/min r/min об/хв об/мин rad/s hz гц mm/s мм/с mm/min мм/хв мм/мин
	°f degc celsius
	m/s2 m/s² m/s^2 mm/s2 mm/s² м/с2 м/с² db дб`)

func anyOf(patterns ...string) *regexp.Regexp { return regexp.MustCompile(strings.Join(patterns, "|")) }

// start matches a pattern at the start of a word. The \b of regexp knows only Latin letters.
func start(pattern string) string { return `(^|\PL)(` + pattern + `)` }

// word matches a pattern as a whole word.
func word(pattern string) string { return start(pattern) + `($|\PL)` }

// wordJoint is where two words meet in a name such as MotorTemp.
var wordJoint = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// isNotForce reports whether a channel's name or unit says that it is something
// else than a force or a torque. Either saying that it is one settles the matter,
// because files often have a wrong unit, and a name such as “Spindle” may be a torque's.
func isNotForce(channel recording.Channel) bool {
	kind, _, _ := table.Unit(channel.Unit)
	name := strings.ToLower(wordJoint.ReplaceAllString(channel.Name, "$1 $2"))
	unit := strings.ToLower(strings.ReplaceAll(channel.Unit, " ", ""))

	switch {
	case kind == table.Force, kind == table.Torque:
		return false
	case currentWords.MatchString(name):
		return true
	case forceWord.MatchString(name):
		return false
	case otherWord.MatchString(name):
		return true
	case unit == "g":
		return !weightWord.MatchString(name)
	}
	return kind != table.Other || slices.Contains(otherUnits, unit)
}
