package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"
)

// Limits of working out formulas. A formula past them stays as text, and is refused if a table needs it.
const (
	maxFormulaSteps = 1_000_000 // operands and cells read, for a whole sheet
	maxFormulaDepth = 200       // brackets and references inside one another
)

// isFormula reports whether a cell is a formula that has no value.
func isFormula(cell string) bool {
	return len(cell) > 1 && cell[0] == '=' && cell[1] != ' ' && cell[1] != '='
}

// workOut gives values to formulas that the workbook stores none for, as a program that only
// writes files leaves them. It knows arithmetic on the page's own cells, SUM and AVERAGE.
func (p *Page) workOut(formulas map[place]string) {
	c := &calculator{page: p, formulas: formulas, values: map[place]float64{}}
	for _, row := range p.Rows {
		for column := range row.Cells {
			at := place{row.Line, column}
			if _, pending := formulas[at]; !pending {
				continue
			}
			v := c.cell(at)
			if !math.IsNaN(v) && !math.IsInf(v, 0) {
				const digits = 15 // as a spreadsheet keeps
				row.Cells[column] = unambiguous(strconv.FormatFloat(v, 'g', digits, 64))
			}
		}
	}
}

// calculator works out the formulas of a page. NaN stands for whatever it cannot.
type calculator struct {
	page         *Page
	formulas     map[place]string
	values       map[place]float64
	steps, depth int
	rest         string // of the formula that is being read
}

func (c *calculator) cell(at place) float64 {
	c.steps++
	if v, done := c.values[at]; done {
		return v
	}
	formula, pending := c.formulas[at]
	if !pending {
		v, err := Unsettled.Number(c.page.cell(at))
		if err != nil {
			return math.NaN()
		}
		return v
	}

	c.values[at] = math.NaN() // for a formula that refers to itself
	outer := c.rest
	c.rest = strings.ToUpper(strings.NewReplacer(" ", "", "$", "", ";", ",").Replace(formula))
	v := c.sum()
	if c.rest == "" {
		c.values[at] = v
	}
	c.rest = outer
	return c.values[at]
}

// take passes over a text if the formula goes on with it.
func (c *calculator) take(text string) (found bool) {
	c.rest, found = strings.CutPrefix(c.rest, text)
	return found
}

func (c *calculator) sum() float64 {
	v := c.product()
	for {
		switch {
		case c.take("+"):
			v += c.product()
		case c.take("-"):
			v -= c.product()
		default:
			return v
		}
	}
}

func (c *calculator) product() float64 {
	v := c.power()
	for {
		switch {
		case c.take("*"):
			v *= c.power()
		case c.take("/"):
			v /= c.power()
		default:
			return v
		}
	}
}

func (c *calculator) power() float64 {
	v := c.operand()
	for c.take("^") {
		exponent := c.operand()
		if math.IsNaN(v + exponent) { // Pow would make 1 of some
			return math.NaN()
		}
		v = math.Pow(v, exponent)
	}
	return v
}

var (
	formulaNumber = regexp.MustCompile(`^\d*\.?\d+(E[-+]?\d+)?`)
	formulaCell   = regexp.MustCompile(`^[A-Z]{1,3}\d{1,7}`)
	formulaRange  = regexp.MustCompile(`^([A-Z]{1,3}\d{1,7}):([A-Z]{1,3}\d{1,7})`)
)

func (c *calculator) operand() float64 {
	c.steps++
	c.depth++
	defer func() { c.depth-- }()
	if c.steps > maxFormulaSteps || c.depth > maxFormulaDepth {
		return math.NaN()
	}

	switch {
	case c.take("-"):
		return -c.operand()
	case c.take("("):
		v := c.sum()
		if !c.take(")") {
			return math.NaN()
		}
		return v
	case c.take("SUM("):
		return floats.Sum(c.arguments())
	case c.take("AVERAGE("):
		values := c.arguments()
		return floats.Sum(values) / float64(len(values))
	}

	if text := formulaNumber.FindString(c.rest); text != "" {
		c.take(text)
		v, _ := strconv.ParseFloat(text, 64) // too large a number is infinite
		return v
	}
	if name := formulaCell.FindString(c.rest); name != "" {
		c.take(name)
		return c.cell(placeNamed(name))
	}
	return math.NaN()
}

// arguments reads a function's values up to its closing bracket.
func (c *calculator) arguments() (values []float64) {
	for more := true; more; more = c.take(",") {
		ends := formulaRange.FindStringSubmatch(c.rest)
		if ends == nil {
			values = append(values, c.sum())
			continue
		}
		c.take(ends[0])
		values = append(values, c.between(placeNamed(ends[1]), placeNamed(ends[2]))...)
	}
	if !c.take(")") {
		return []float64{math.NaN()}
	}
	return values
}

// between returns the values of the cells of a range that are not empty.
func (c *calculator) between(first, last place) (values []float64) {
	if first.line > last.line || first.column > last.column {
		return []float64{math.NaN()}
	}
	for _, row := range c.page.from(first.line) {
		c.steps++
		if c.steps > maxFormulaSteps {
			return []float64{math.NaN()}
		}
		if row.Line > last.line {
			break
		}
		for column := first.column; column < min(last.column+1, len(row.Cells)); column++ {
			if !IsBlank(row.Cells[column]) {
				values = append(values, c.cell(place{row.Line, column}))
			}
		}
	}
	return values
}

// placeNamed returns the place of a cell such as C7, or one off the page.
func placeNamed(name string) place {
	column, line, err := excelize.CellNameToCoordinates(name)
	if err != nil {
		return place{}
	}
	return place{line, column - 1}
}
