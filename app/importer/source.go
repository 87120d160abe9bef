package importer

import (
	"cmp"
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// TableOptions are what the user says about a file of tables.
type TableOptions struct {
	Decimal table.Mark
	Sheet   string       // the only sheet to read
	Number  int          // the only table to read, from 1
	Map     []Assignment // the only columns to use
	Set     study.Levels // for the tables that lack them
}

// Source is the tables found in a file. The user may change their roles and their use before it is read.
type Source struct {
	Name  string
	Parts []*Part
	Set   study.Levels // for the tables that lack them
}

// Part is one table of a file.
type Part struct {
	*table.Sheet
	Number   int // in the file, from 1
	Roles    []Role
	Assigned bool        // the user chose the roles
	Where    []Condition // that its rows must meet
	Unused   string      // why it is not read; empty if it is
	doubtful bool        // and the user should be told so
}

// Condition picks the rows that have a value in a column.
type Condition struct {
	Column int
	Value  string
}

// findParts finds a book's tables that have numbers, and leaves unused those that
// are hidden or that the options do not choose.
func findParts(book *table.Book, words table.Vocabulary, options TableOptions) (parts []*Part, err error) {
	sheets, err := book.Tables(words, options.Decimal)
	if err != nil {
		return nil, err
	}
	hasRows := func(s *table.Sheet) bool { return len(s.Rows) > 0 }
	if slices.ContainsFunc(sheets, hasRows) {
		sheets = slices.DeleteFunc(sheets, func(s *table.Sheet) bool { return !hasRows(s) })
	}

	chooses := options.Sheet != "" || options.Number > 0
	for i, s := range sheets {
		bracketsIntoNames(s)
		p := &Part{Sheet: s, Number: i + 1}
		switch {
		case options.Sheet != "" && !strings.EqualFold(s.Page, table.Decode([]byte(options.Sheet))),
			options.Number > 0 && options.Number != p.Number:
			p.Unused = i18n.T("another was chosen")
		case s.Hidden && !chooses:
			p.Unused = i18n.T("the sheet is hidden")
			p.doubtful = true
		}
		parts = append(parts, p)
	}
	if len(usedParts(parts)) == 0 {
		return nil, i18n.Errorf("%s has no such sheet or table; its tables are %s", book.Name, listParts(parts))
	}
	return parts, nil
}

func usedParts(parts []*Part) []*Part {
	return slices.DeleteFunc(slices.Clone(parts), func(p *Part) bool { return p.Unused != "" })
}

// keepFitting leaves unused the tables that do not fit. If none fits, the largest is
// kept, so that the refusal is about it.
func keepFitting(parts []*Part, fits func(*Part) bool) {
	used := usedParts(parts)
	if !slices.ContainsFunc(used, fits) {
		size := func(p *Part) int { return len(p.Rows) * len(p.Columns) }
		largest := slices.MaxFunc(used, func(a, b *Part) int { return cmp.Compare(size(a), size(b)) })
		fits = func(p *Part) bool { return p == largest }
	}
	for _, p := range used {
		if !fits(p) {
			p.Unused = i18n.T("it lacks the columns that are needed")
			p.doubtful = p.Headed && len(p.Rows) > 1
		}
	}
}

// Place names the table within its file.
func (p *Part) Place() string { return newAccount(p.Sheet).Place() }

// listParts lists tables with their numbers, for a message.
func listParts(parts []*Part) string {
	const mostListed = 12
	var places []string
	for _, p := range parts[:min(len(parts), mostListed)] {
		places = append(places, i18n.T("%d (%s)", p.Number, p.Place()))
	}
	return strings.Join(places, ", ")
}

// unusedAccount says that a table was not read.
func (p *Part) unusedAccount() *account {
	a := newAccount(p.Sheet)
	a.Used = false
	a.Why = p.Unused
	a.warnings = nil
	if p.doubtful {
		a.warn(i18n.T("rows %d–%d are not read: %s.", a.Rows[0], a.Rows[1], p.Unused))
	}
	return a
}

// FindTables finds a file's tables of forces, and gives their columns roles.
func FindTables(book *table.Book, options TableOptions) (*Source, error) {
	parts, err := findParts(book, forceVocabulary(options.Map), options)
	if err != nil {
		return nil, err
	}

	for _, p := range parts {
		p.Roles = Recognise(p.Sheet)
	}
	if options.Map != nil {
		if err := assignAll(usedParts(parts), options.Map); err != nil {
			return nil, err
		}
	}
	keepFitting(parts, func(p *Part) bool { return p.checkRoles(TitleLevels(p.Sheet)) == nil })
	return &Source{Name: book.Name, Parts: parts, Set: options.Set}, nil
}

// assignAll gives each table the pairs whose columns it has. Some table must have each.
func assignAll(parts []*Part, pairs []Assignment) error {
	own := make([][]Assignment, len(parts))
	for _, pair := range pairs {
		var refusal error
		found := false
		for i, p := range parts {
			_, err := pair.columns(p.Sheet)
			if err == nil {
				own[i] = append(own[i], pair)
				found = true
			} else if refusal == nil || p.Headed {
				refusal = err
			}
		}
		if !found {
			return refusal
		}
	}

	for i, p := range parts {
		roles, err := Assign(p.Sheet, own[i])
		if err != nil {
			return err
		}
		p.Roles = roles
		p.Assigned = true
	}
	return nil
}

// noteColumns returns the columns of text in whose first row a level is stated.
func (p *Part) noteColumns() (columns []int) {
	for i, role := range p.Roles {
		isFree := role == "" || role == SeriesRole
		if isFree && len(p.Rows) > 0 && len(statedLevels(p.Rows[0].Cell(i))) > 0 {
			columns = append(columns, i)
		}
	}
	return columns
}

// checkRoles returns an error unless the table has a force, and a factor in a column or among some fixed levels.
func (p *Part) checkRoles(fixed study.Levels) error {
	var unclear []string
	for i, c := range p.Columns {
		if p.Roles[i] == "" && meaningIn(c, p.Titles()).aside == senseAmbiguous {
			unclear = append(unclear, c.Title)
		}
	}
	question := ""
	if len(unclear) > 0 {
		question = " " + i18n.T("These names are ambiguous: %s.", strings.Join(unclear, ", "))
	}

	switch {
	case !slices.ContainsFunc(p.Roles, Role.IsComponent):
		return UnassignedError{i18n.Errorf("%s: no column is known to be a force (Pz, Py, Px or M); its columns are "+
			"%s.%s Assign them, for example with --map t=COLUMN,S=COLUMN,Pz=COLUMN", p.Name, p.Titles(), question)}
	case !slices.ContainsFunc(p.Roles, Role.IsFactor) && (len(fixed) == 0 || len(unclear) > 0):
		return UnassignedError{i18n.Errorf("%s: no column is known to be a factor (t, S or V); its columns are "+
			"%s.%s Assign them, for example with --map t=COLUMN,S=COLUMN,Pz=COLUMN", p.Name, p.Titles(), question)}
	}
	return nil
}

// Headings returns a key that tables share if their headings are the same.
func (p *Part) Headings() string {
	var titles []string
	for _, c := range p.Columns {
		titles = append(titles, c.Title+"|"+c.Unit)
	}
	return strings.Join(titles, "\t")
}

// Corrections are the roles that a user gave to the columns of tables, by their Headings.
type Corrections map[string][]Role

// Remember keeps the roles of a table that has headings.
func (c *Corrections) Remember(p *Part) {
	if !p.Headed {
		return
	}
	if *c == nil {
		*c = Corrections{}
	}
	(*c)[p.Headings()] = slices.Clone(p.Roles)
}

// Recall gives the tables the roles that were given to the same headings before. It reports whether any were.
func (s *Source) Recall(corrections Corrections) (recalled bool) {
	for _, p := range s.Parts {
		roles := corrections[p.Headings()]
		if !p.Headed || len(roles) != len(p.Roles) {
			continue
		}
		p.Roles = slices.Clone(roles)
		p.Assigned = true
		if !p.Hidden {
			p.Unused = ""
		}
		recalled = true
	}
	return recalled
}
