package importer

import (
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

// columns returns the column that the pair names or else, for a force, its numbered repeats.
func (a Assignment) columns(s *table.Sheet) ([]int, error) {
	column, err := s.Find(a.Column)
	if err == nil {
		return []int{column}, nil
	}
	repeats := matching(s.Columns, func(c table.Column) bool {
		stem := withoutNumber(c.Name)
		return stem != c.Name && fold(stem) == fold(a.Column)
	})
	if len(repeats) == 0 || !a.Role.IsComponent() {
		return nil, err
	}
	return repeats, nil
}
