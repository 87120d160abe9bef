package importer

import (
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Assignment is one pair of --map: a role and the column that has it.
type Assignment struct {
	Role   Role
	Column string
}

// ParseMap reads “t=ap,S=f,Pz=Fz”. A comma inside a column's name is kept.
func ParseMap(text string) (pairs []Assignment, err error) {
	for part := range strings.SplitSeq(text, ",") {
		name, column, ok := strings.Cut(part, "=")
		if !ok && len(pairs) > 0 {
			pairs[len(pairs)-1].Column += "," + part
			continue
		}
		if !ok {
			return nil, i18n.Errorf("“%s” should look like t=COLUMN,S=COLUMN,Pz=COLUMN", text)
		}
		role, err := ParseRole(name)
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, Assignment{role, column})
	}
	return pairs, nil
}

// Assign gives roles to the columns named, and to no others. A force's name
// also stands for its numbered repeats: Pz=F takes F1, F2 and F3.
func Assign(s *table.Sheet, pairs []Assignment) ([]Role, error) {
	roles := make([]Role, len(s.Columns))
	for _, pair := range pairs {
		columns, err := pair.columns(s)
		if err != nil {
			return nil, err
		}
		for _, i := range columns {
			if roles[i] != "" {
				return nil, i18n.Errorf("%s: column %s is assigned twice", s.Name, s.Columns[i].Title)
			}
			roles[i] = pair.Role
		}
	}
	return roles, nil
}

// names reports whether a cell of a heading is the pair's column, or one of its numbered repeats.
func (a Assignment) names(heading string) bool {
	name, _ := table.SplitUnit(heading)
	wanted := strings.TrimSpace(a.Column)
	isRepeat := a.Role.IsComponent() && strings.EqualFold(strings.TrimSpace(withoutNumber(name)), wanted)
	return strings.EqualFold(heading, wanted) || strings.EqualFold(name, wanted) || isRepeat
}

// columns returns the column that the pair names or else, for a force, its repeats.
func (a Assignment) columns(s *table.Sheet) ([]int, error) {
	column, err := s.Find(a.Column)
	if err == nil {
		return []int{column}, nil
	}
	if !a.Role.IsComponent() {
		return nil, err
	}
	repeats := repeatsNamed(s, a.Column)
	fitting := slices.DeleteFunc(slices.Clone(repeats), func(i int) bool {
		_, fits := a.Role.columnScale(s.Columns[i])
		return !fits
	})
	switch {
	case len(fitting) > 0:
		return fitting, nil
	case len(repeats) > 0:
		return repeats, nil
	}
	return nil, err
}

// repeatsNamed returns the columns that have a name, with a number after it or with other headings under it.
func repeatsNamed(s *table.Sheet, name string) []int {
	name, _ = table.SplitUnit(strings.TrimSpace(name))
	same := func(other string) bool { return withoutNumber(fold(other)) == fold(name) && fold(name) != "" }
	return matching(s.Columns, func(c table.Column) bool {
		own := readPhrase(c.Name)
		isUnder := slices.ContainsFunc(c.Above, same) && own.only(senseRepeat, senseNumber, sense(RunRole))
		return same(c.Name) || isUnder
	})
}
