package importer

import (
	"math"
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// forcesReader reads one table of forces.
type forcesReader struct {
	*table.Sheet
	account  *account
	peers    []*Part        // the tables that are read with it, and itself
	assigned bool           // the user chose the roles
	columns  map[Role][]int // that are not empty; only a force may have several
	factors  []study.Factor
	scales   []float64    // by column, to its role's own unit
	notes    []int        // the columns of text, which may state levels
	noted    study.Levels // what they have stated so far
	// continues has the lines that are further cuts of the run above.
	continues map[int]bool
	unusable  error // the first force that is not above 0
}

// newForcesReader checks a table's columns. fixed are the levels of the factors that have no column.
func newForcesReader(p *Part, fixed study.Levels, peers []*Part) (*forcesReader, error) {
	filler := blankFiller{Sheet: p.Sheet, measured: matching(p.Roles, Role.IsComponent)}
	filler.factors = matching(p.Roles, Role.IsFactor)
	sheet, continues, inherited := filler.filled()
	sheet.Columns = slices.Clone(sheet.Columns)

	r := &forcesReader{
		Sheet:     sheet,
		account:   newAccount(sheet),
		peers:     peers,
		assigned:  p.Assigned,
		columns:   map[Role][]int{},
		scales:    make([]float64, len(p.Roles)),
		noted:     study.Levels{},
		continues: continues,
	}
	r.account.Levels = fixed
	for _, column := range inherited {
		r.account.warn(inheritedNote(r.Columns[column]))
	}
	if err := r.filter(p.Where); err != nil {
		return nil, err
	}
	if err := p.checkRoles(fixed); err != nil {
		return nil, err
	}

	for i, role := range p.Roles {
		if role == "" || !hasValues(r.Rows, i) {
			continue
		}
		if err := r.takeColumn(i, role); err != nil {
			return nil, err
		}
	}
	for _, component := range study.Components {
		if err := r.checkRepeats(Role(component)); err != nil {
			return nil, err
		}
	}
	r.notes = p.noteColumns()
	r.accountForColumns(p.Roles)
	return r, nil
}

// hasValues reports whether a column has more than empty cells and dashes.
func hasValues(rows []table.Row, column int) bool {
	return slices.ContainsFunc(rows, func(row table.Row) bool { return strings.Trim(row.Cell(column), "-–—") != "" })
}

// filter keeps the rows that meet the conditions.
func (r *forcesReader) filter(conditions []Condition) error {
	for _, condition := range conditions {
		part, err := Where(r.Sheet, condition.Column, condition.Value)
		if err != nil {
			return err
		}
		if left := len(r.Rows) - len(part.Rows); left > 0 {
			text := r.Columns[condition.Column].Title + " ≠ " + condition.Value
			r.account.LeftOut = append(r.account.LeftOut, LeftOut{Text: text, Why: i18n.T("other rows: %d", left)})
		}
		r.Sheet = part
	}
	return nil
}

func (r *forcesReader) takeColumn(column int, role Role) error {
	c := &r.Columns[column]
	if r.has(role) && !role.IsComponent() {
		return i18n.Errorf("%s: columns %s and %s both stand for %s; keep one, or choose with --map",
			r.Name, r.Columns[r.columns[role][0]].Title, c.Title, role)
	}
	if role.IsComponent() && role != Role(study.M) {
		if err := r.settleForceUnit(column, role); err != nil {
			return err
		}
	}
	if role.IsFactor() {
		r.settleFactorUnit(column, role)
	}
	scale, fits := role.columnScale(*c)
	if !fits {
		return errUnknownUnit(r.Sheet, column, string(role))
	}

	r.scales[column] = scale
	r.columns[role] = append(r.columns[role], column)
	if factor, ok := role.factor(); ok {
		r.factors = append(r.factors, factor)
	}
	return nil
}

// settleForceUnit gives a force with no unit one stated elsewhere, and reads a doubtful multiplier the possible way.
func (r *forcesReader) settleForceUnit(column int, role Role) error {
	if err := r.checkUnknownUnit(column, role); err != nil {
		return err
	}
	if err := r.takeUnitColumn(column); err != nil {
		return err
	}
	takeTitleUnit(r.Sheet, column, r.account)
	r.takePeerUnit(column, role)

	c := &r.Columns[column]
	// Strictly, “Pz×10³, N” over 0.8 is 0.0008 N, but no tool cuts with that.
	const leastForce = 0.1
	isCuttingForce := func(v float64) bool { return math.Abs(v) >= leastForce }
	if c.PowerOnName && c.Power < 0 && !slices.ContainsFunc(valuesOf(r.Sheet, column, Role(study.Pz)), isCuttingForce) {
		c.Power = -c.Power
	}
	return nil
}

// accountForColumns says what each column is, and warns of those whose reading is in doubt.
func (r *forcesReader) accountForColumns(roles []Role) {
	var unknown, bare []string
	otherUnit := ""
	for i, role := range roles {
		c := r.Columns[i]
		m := meaningOf(c)
		if role != "" {
			r.account.addColumn(r.Sheet, i, role, r.scales[i], "")
			r.warnOfGuess(i, role, m)
			isForce := role.IsComponent() && role != Role(study.M) && r.scales[i] != 0
			if isForce && c.Unit == "" {
				bare = append(bare, c.Title)
			} else if isForce && r.scales[i] != 1 {
				otherUnit = c.Unit
			}
			continue
		}

		why, understood := UnusedReason(r.Sheet, i, roles)
		switch {
		case r.assigned:
			why = i18n.T("not assigned")
		case !understood:
			unknown = append(unknown, c.Title)
		case m.aside == senseMaterial && len(Values(r.Sheet, i)) > 1:
			r.account.warn(i18n.T("column %s has several values, and one law is fitted to them all; "+
				"choose one with --where.",
				c.Title))
		}
		r.account.addColumn(r.Sheet, i, "", 0, why)
	}

	if len(unknown) > 0 {
		r.account.warn(i18n.T("these columns are not recognised and not used: %s. "+
			"Assign them with --map if they matter.",
			strings.Join(unknown, ", ")))
	}
	if len(bare) > 0 && otherUnit != "" {
		r.account.warn(i18n.T("these columns have no unit and are taken in N, although another is in %s: %s.",
			otherUnit, strings.Join(bare, ", ")))
	}
}

// warnOfGuess says so if a column has its role by less than its plain name.
func (r *forcesReader) warnOfGuess(column int, role Role, m meaning) {
	isQuantity := role.IsComponent() || role.IsFactor()
	if !r.assigned && isQuantity && m.certainty == loose && len(r.columns[role]) == 1 {
		r.account.warn(i18n.T("column %s is taken as %s.", r.Columns[column].Title, role))
	}
}

func (r *forcesReader) has(role Role) bool { return len(r.columns[role]) > 0 }
