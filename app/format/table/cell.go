package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// IsBlank reports whether a cell is empty, or has a sign that stands for no value.
func IsBlank(cell string) bool {
	signs := []string{"n/a", "na", "n.a.", "#n/a", "н/д", "#н/д", "x", "х", "×", "b.d.", "k.a.", "/", "无"}
	return strings.Trim(cell, "-–—−‒―_ ") == "" || slices.Contains(signs, strings.ToLower(cell))
}

// IsDitto reports whether a cell says “the same as above”.
func IsDitto(cell string) bool {
	signs := []string{`"`, "''", "»", "“", "”", "„", "〃", "//", "||", "ditto", "те саме", "то же", "同上"}
	return slices.Contains(signs, strings.ToLower(strings.Trim(cell, "-–— ")))
}

// SplitQuantity parts a cell such as “0,3 мм/об” into a number and a known unit.
func SplitQuantity(cell string) (number, unit string, isQuantity bool) {
	end := strings.LastIndexAny(cell, "0123456789") + 1
	if end == 0 || end == len(cell) {
		return "", "", false
	}
	unit = strings.TrimSpace(cell[end:])
	_, _, isUnit := Unit(unit)
	return cell[:end], unit, isUnit && IsNumber(cell[:end])
}

// How spreadsheets write a date.
var (
	yearFirst  = regexp.MustCompile(`^\d{4}-(\d\d)-(\d\d)([ T]00:00(:00)?)?$`)
	dayFirst   = regexp.MustCompile(`^(\d\d?)\.(\d\d?)\.\d{4}$`)
	otherDates = regexp.MustCompile(`^(\d\d?/\d\d?/\d{2,4}|\d\d?(-|\. ?)\pL{3,5}\.?|\pL{3,5}[-. ]\d{2,4})$`)
)

// namedMonth matches a day and the first letters of a month, as in 01.май.
var namedMonth = regexp.MustCompile(`^(\d\d?)(?:-|\. ?)(\pL{3})\pL{0,2}\.?$`)

// months are the first letters of the months' names.
var months = []string{
	"jan січ янв sty", "feb лют фев lut fev", "mar бер мар mär mrz", "apr кві апр kwi abr",
	"may тра май мая maj mai", "jun чер июн cze", "jul лип июл lip", "aug сер авг sie ago",
	"sep вер сен wrz set", "oct жов окт paź okt out", "nov лис ноя lis", "dec гру дек gru dez",
}

// IsDate reports whether a cell is written as a date.
func IsDate(cell string) bool {
	return yearFirst.MatchString(cell) || dayFirst.MatchString(cell) || otherDates.MatchString(cell)
}

// TypedAsDate returns the number from which a spreadsheet most likely made a date:
// where the decimal mark is a comma, it takes 1.5 for the first of May.
func TypedAsDate(cell string) (number float64, isDate bool) {
	var day, month string
	if m := yearFirst.FindStringSubmatch(cell); m != nil {
		day = m[2]
		month = m[1]
	} else if m := dayFirst.FindStringSubmatch(cell); m != nil {
		day = m[1]
		month = m[2]
	} else if m := namedMonth.FindStringSubmatch(strings.ToLower(cell)); m != nil {
		at := slices.IndexFunc(months, func(names string) bool { return slices.Contains(strings.Fields(names), m[2]) })
		if at < 0 {
			return 0, false
		}
		day = m[1]
		month = strconv.Itoa(at + 1)
	}
	number, err := strconv.ParseFloat(day+"."+strings.TrimPrefix(month, "0"), 64)
	return number, err == nil
}

// multiplier matches a power of ten, such as ×10³, ·10^-3, x10-3 or ×1000.
var multiplier = regexp.MustCompile(
	`([×·⋅∙*xх]\s*)?10(?:\^\(?([-−–+]?\d)\)?|([⁻⁺]?[¹²³⁴⁵⁶⁷⁸⁹]))|[×·⋅∙*]\s*10([-−–]\d)|(?:[×·⋅∙*]|\bx)\s*1(0{1,6})\b`)

var plainExponent = strings.NewReplacer(
	"⁻", "-", "−", "-", "–", "-", "⁺", "",
	"¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9",
)

// splitMultiplier takes a power of ten out of a heading, and returns the power by which
// the column's numbers are multiplied. On the unit, as in “Pz, 10³ N”, that is the one written.
// On the quantity, as in “Pz·10⁻³, N”, it has already been applied, and is undone.
func splitMultiplier(heading string) (rest string, power int, onName bool) {
	heading = asPowerOfTen(heading)
	m := multiplier.FindStringSubmatch(heading)
	if m == nil {
		return heading, 0, false
	}
	power, err := strconv.Atoi(plainExponent.Replace(m[2] + m[3] + m[4]))
	if err != nil {
		power = len(m[5])
	}

	before, after, _ := strings.Cut(heading, m[0])
	if strings.HasSuffix(before, "P") || strings.HasSuffix(before, "F") { // the x of Px is no sign
		before += strings.Trim(m[1], "×·⋅∙* ")
	}
	before = strings.TrimSpace(before)
	_, unit := SplitUnit(before)
	_, _, isUnit := Unit(before)
	isUnit = isUnit && before != "S" && before != "V" // the feed and the speed
	onName = before != "" && unit == "" && !isUnit && !strings.ContainsAny(before, ",([/")
	if onName {
		power = -power
	}

	rest = strings.TrimSpace(before + " " + strings.TrimLeft(after, " ·⋅*"))
	rest = strings.NewReplacer("( )", "", "[ ]", "", " ,", ",").Replace(rest)
	return strings.Trim(rest, ", "), power, onName
}
