package importer

import (
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// The roles of a calibration's columns.
const (
	LoadRole    Role = "load"
	ReadingRole Role = "reading"
)

// Loads is the points of a calibration table.
type Loads struct {
	Loads    []float64 // N or N·m
	Readings []float64
	Warnings []string
	Read     []Reading
}

// signalUnits are what amplifiers and indicators show, besides the divisions of a scale.
var signalUnits = strings.Fields("v mv mv/v ma µa μa в мв ма мка div divisions counts поділки под дел")

func isSignalUnit(unit string) bool { return slices.Contains(signalUnits, strings.ToLower(unit)) }

// calibrationRole returns whether a heading is that of loads or of readings.
func calibrationRole(c table.Column) Role {
	p := readPhrase(strings.Join(append(slices.Clone(c.Above), c.Name), " ; "))
	kind, _, _ := table.Unit(c.Unit)
	isForce := p.has(senseForce, senseCuttingForce) || len(p.roles(Role.IsComponent)) > 0 || c.Name == "F"
	switch {
	case p.has(derived...):
		return ""
	case p.has(senseReading), isSignalUnit(c.Unit):
		return ReadingRole
	case p.has(senseLoad), isForce, kind == table.Force, kind == table.Torque:
		return LoadRole
	}
	return ""
}

// calibrationRoles gives roles to a table's columns. A mean counts only where the readings themselves are not given.
func calibrationRoles(s *table.Sheet) []Role {
	roles := make([]Role, len(s.Columns))
	var means []int
	for i, c := range s.Columns {
		if !anyNumber(s.Rows, i) && len(s.Rows) > 0 || c.Unnamed {
			continue
		}
		roles[i] = calibrationRole(c)
		if roles[i] == ReadingRole && meaningOf(c).aside == senseMean {
			means = append(means, i)
		}
	}
	if len(matching(roles, func(r Role) bool { return r == ReadingRole })) > len(means) {
		for _, i := range means {
			roles[i] = ""
		}
	}

	// Of a load in kgf and the same in N, or a load and the force that it makes, the one in N is taken.
	loads := matching(roles, func(r Role) bool { return r == LoadRole })
	inNewtons := matching(loads, func(i int) bool {
		kind, scale, _ := table.Unit(s.Columns[i].Unit)
		return kind == table.Force && scale == 1
	})
	for at, i := range loads {
		if len(inNewtons) == 1 && at != inNewtons[0] && s.Columns[i].Unit != "" {
			roles[i] = ""
		}
	}
	return roles
}

func calibrationVocabulary(pairs []Assignment) table.Vocabulary {
	use := func(heading string) table.Use {
		name, unit := table.SplitUnit(heading)
		role := calibrationRole(table.Column{Name: name, Unit: unit})
		for _, pair := range pairs {
			if pair.names(heading) {
				role = pair.Role
			}
		}
		switch {
		case role == LoadRole:
			return table.Input
		case role == ReadingRole:
			return table.Output
		case meaningOf(table.Column{Name: name}).role == RunRole:
			return table.Label
		}
		return table.Unknown
	}
	return table.Vocabulary{Use: use, IsSummary: isSummary}
}

// ReadLoads reads the loads and readings of a calibration table, as ReadCalibration does.
func ReadLoads(path string, decimal table.Mark) (loads, readings []float64, err error) {
	points, err := ReadCalibration(path, TableOptions{Decimal: decimal})
	if err != nil {
		return nil, nil, err
	}
	return points.Loads, points.Readings, nil
}

// ReadCalibration reads a table with a column of loads and one of readings, or several that
// are its repeats. Loads in kN or kgf become newtons.
func ReadCalibration(path string, options TableOptions) (*Loads, error) {
	book, err := table.OpenBook(path)
	if err != nil {
		return nil, err
	}
	parts, err := findParts(book, calibrationVocabulary(options.Map), options)
	if err != nil {
		return nil, err
	}
	for _, p := range parts {
		p.Roles = calibrationRoles(p.Sheet)
	}
	if options.Map != nil {
		if err := assignAll(usedParts(parts), options.Map); err != nil {
			return nil, err
		}
	}
	keepFitting(parts, func(p *Part) bool {
		return slices.Contains(p.Roles, LoadRole) && slices.Contains(p.Roles, ReadingRole)
	})
	used := usedParts(parts)
	if len(used) > 1 {
		return nil, i18n.Errorf("%s has several calibration tables: %s; choose one with --sheet or --table",
			book.Name, listParts(used))
	}

	points := new(Loads)
	for _, p := range parts {
		a := p.unusedAccount()
		if p.Unused == "" {
			a, err = points.read(p)
		}
		if err != nil {
			return nil, err
		}
		points.Read = append(points.Read, a.of(book.Name, p))
		points.Warnings = append(points.Warnings, a.warnings...)
	}
	return points, nil
}

func (l *Loads) read(p *Part) (*account, error) {
	loads := matching(p.Roles, func(r Role) bool { return r == LoadRole })
	readings := matching(p.Roles, func(r Role) bool { return r == ReadingRole })
	if len(loads) != 1 || len(readings) == 0 || !p.Assigned && !areRepeats(p.Sheet, readings) {
		return nil, i18n.Errorf("%s needs one column “load” and one column “reading”; its columns are %s. "+
			"Choose them with --map load=COLUMN,reading=COLUMN", p.Name, p.Titles())
	}
	s, _, _ := blankFiller{Sheet: p.Sheet, factors: loads, measured: readings}.filled()
	s.Columns = slices.Clone(s.Columns)
	a := newAccount(s)
	takeTitleUnit(s, loads[0], a)
	scale, err := loadScale(s, loads[0])
	if err != nil {
		return nil, err
	}

	for i, role := range p.Roles {
		why, _ := UnusedReason(s, i, p.Roles)
		columnScale := 1.0
		if role == LoadRole {
			columnScale = scale
		}
		a.addColumn(s, i, role, columnScale, why)
	}

	for _, row := range s.Rows {
		for _, column := range readings {
			cell := row.Cell(column)
			isMissing := table.IsBlank(cell) && (cell != "" || len(readings) > 1 || row.Cell(loads[0]) == "")
			if isMissing {
				continue
			}
			load, err := filledNumber(s, row, loads[0])
			if err != nil {
				return nil, err
			}
			reading, err := filledNumber(s, row, column)
			if err != nil {
				return nil, err
			}
			l.Loads = append(l.Loads, scale*load)
			l.Readings = append(l.Readings, reading)
		}
	}
	return a, nil
}

// areRepeats reports whether columns of readings are of one channel: they are in one unit,
// alike in size, and told apart only by a number or by the way that the load goes.
func areRepeats(s *table.Sheet, columns []int) bool {
	const alike = 1.3
	ratioToFirst := func(column int) float64 {
		var own, first float64
		for _, row := range s.Rows {
			v, filled, _ := s.Number(row, column)
			w, bothFilled, _ := s.Number(row, columns[0])
			if filled && bothFilled {
				own += v
				first += w
			}
		}
		return own / first
	}
	first := s.Columns[columns[0]]
	for _, column := range columns[1:] {
		c := s.Columns[column]
		own := readPhrase(c.Name)
		ratio := ratioToFirst(column)
		isMarked := own.numbered || own.has(senseRepeat, senseDirection, senseLoad) || c.Name == first.Name
		if !isMarked || c.Unit != first.Unit || !(ratio < alike && ratio > 1/alike) {
			return false
		}
	}
	return true
}

// loadScale returns the N or N·m in the unit of a column of loads.
func loadScale(s *table.Sheet, column int) (float64, error) {
	c := s.Columns[column]
	if c.Unit == "" {
		return 1, nil
	}
	kind, scale, _ := table.Unit(c.Unit)
	if kind != table.Force && kind != table.Torque {
		return 0, errUnknownUnit(s, column, c.Name)
	}
	return scale, nil
}
