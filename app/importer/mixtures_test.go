package importer

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// labWords is how a lab heads its columns and labels its rows.
type labWords struct{ run, depth, feed, force, group, mean, total, title string }

var languages = []labWords{
	{"No.", "t (mm)", "S (mm/rev)", "Pz", "Cutting force", "mean", "Total", "Table"},
	{"№ досліду", "Глибина різання t, мм", "Подача Sо, мм/об", "Рz", "Сила різання", "середнє", "Разом", "Таблиця"},
	{"№ п/п", "Глубина, мм", "Подача, мм/об", "Pz", "Сила резания", "ср.", "Итого", "Таблица"},
	{"Lp.", "ap [mm]", "Posuw f [mm/obr]", "Fc", "Siła skrawania", "średnia", "Suma", "Tabela"},
	{"Versuch", "Schnitttiefe / mm", "f / mm", "Fc", "Schnittkraft", "Mittelwert", "Summe", "Tabelle"},
	{"Ensaio", "Profundidade (mm)", "Avanço (mm/rot)", "Fc", "Força de corte", "média", "Total", "Tabela"},
	{"序号", "切削深度(mm)", "进给量(mm/r)", "Fc", "切削力", "平均值", "合计", "表"},
}

// mixture writes Pz = C·t^x·S^y in a layout that is chosen at random.
type mixture struct {
	*rand.Rand
	labWords
	c, x, y float64

	unit         string
	newtons      float64 // in the unit
	repeats      int
	repeatsDown  bool
	decimalComma bool
}

func newMixture(seed uint64) *mixture {
	m := &mixture{Rand: rand.New(rand.NewPCG(seed, 16))}
	m.labWords = languages[m.IntN(len(languages))]
	m.c = 1000 + 2000*m.Float64()
	m.x = 0.8 + 0.2*m.Float64()
	m.y = 0.6 + 0.2*m.Float64()

	unit := m.IntN(5)
	m.unit = []string{"N", "kN", "кгс", "daN", "×10³ N"}[unit]
	m.newtons = []float64{1, 1000, 9.80665, 10, 1000}[unit]
	m.repeats = 1 + m.IntN(3)
	m.repeatsDown = m.oneIn(3)
	m.decimalComma = m.oneIn(2)
	return m
}

func (m *mixture) oneIn(n int) bool { return m.IntN(n) == 0 }

func (m *mixture) number(v float64) string {
	text := strconv.FormatFloat(v, 'g', 5, 64)
	if m.decimalComma {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// gridColumn is a column's two rows of heading, and its cell for a cut of a run.
type gridColumn struct {
	upper, lower string
	cell         func(run, cut int) string
}

// levelColumn writes a factor, in every row or only where it changes.
func (m *mixture) levelColumn(name string, levels []float64) gridColumn {
	once := m.oneIn(3)
	return gridColumn{upper: name, cell: func(run, cut int) string {
		if once && (cut > 0 || run > 0 && levels[run] == levels[run-1]) {
			return ""
		}
		return m.number(levels[run])
	}}
}

// forceColumns writes the cuts, and perhaps what is worked out from them.
func (m *mixture) forceColumns(depths, feeds []float64) (columns []gridColumn) {
	force := func(run int) float64 { return m.c * math.Pow(depths[run], m.x) * math.Pow(feeds[run], m.y) / m.newtons }
	measured := func(run, _ int) string { return m.number(force(run) * (1 + 0.004*(m.Float64()-0.5))) }
	times := func(factor float64) func(int, int) string {
		return func(run, _ int) string { return m.number(factor * force(run)) }
	}

	across := m.repeats
	if m.repeatsDown {
		across = 1
	}
	style := m.IntN(4)
	for i := range across {
		number := strconv.Itoa(i + 1)
		column := gridColumn{cell: measured}
		switch {
		case across == 1:
			column.upper = m.group + " " + m.force + ", " + m.unit
		case style == 0:
			column.upper = m.force + number + ", " + m.unit
		case style == 1:
			column.lower = m.force + number
		case style == 2:
			column.lower = number
		}
		if i == 0 && column.upper == "" {
			column.upper = []string{m.group, m.force}[min(style-1, 1)] + ", " + m.unit
		}
		if i > 0 && m.oneIn(4) {
			column.cell = func(run, cut int) string { return []string{measured(run, cut), "–"}[min(run, 2)/2] }
		}
		columns = append(columns, column)
	}

	for _, aside := range []gridColumn{
		{upper: m.force + " " + m.mean + ", " + m.unit, cell: times(1)},
		{upper: "σ, " + m.unit, cell: times(0.02)},
		{upper: "lg " + m.force, cell: times(0.004)},
		{upper: m.force + ", mA", cell: times(0.3)},
		{upper: m.force + " calc, " + m.unit, cell: times(1.3)},
	} {
		if m.oneIn(4) {
			columns = append(columns, aside)
		}
	}
	return columns
}

// table writes some runs. A level that they share may go to the title.
func (m *mixture) table(depths, feeds []float64) (grid [][]string) {
	title := m.title + " 1"
	var columns []gridColumn
	if m.oneIn(2) {
		number := func(run, _ int) string { return strconv.Itoa(run + 1) }
		columns = append(columns, gridColumn{upper: m.run, cell: number})
	}
	for i, levels := range [][]float64{depths, feeds} {
		if slices.Min(levels) == slices.Max(levels) && m.oneIn(2) {
			title += fmt.Sprintf(" (%s = %s)", []string{"t", "S"}[i], m.number(levels[0]))
			continue
		}
		columns = append(columns, m.levelColumn([]string{m.depth, m.feed}[i], levels))
	}
	columns = append(columns, m.forceColumns(depths, feeds)...)

	row := func(cell func(int, gridColumn) string) {
		var cells []string
		for i, column := range columns {
			cells = append(cells, cell(i, column))
		}
		if strings.Join(cells, "") != "" {
			grid = append(grid, cells)
		}
	}
	transposed := m.oneIn(5)
	row(func(_ int, c gridColumn) string { return c.upper })
	row(func(_ int, c gridColumn) string { return c.lower })
	if m.oneIn(4) && !transposed {
		row(func(i int, _ gridColumn) string { return strconv.Itoa(i + 1) })
	}
	for run := range depths {
		for cut := 0; cut == 0 || m.repeatsDown && cut < m.repeats; cut++ {
			row(func(_ int, c gridColumn) string { return c.cell(run, cut) })
		}
	}
	if m.oneIn(4) {
		row(func(i int, _ gridColumn) string { return []string{m.total, "9999"}[min(i, 1)] })
	}

	if transposed {
		turned := make([][]string, len(columns))
		for _, cells := range grid {
			for i, cell := range cells {
				turned[i] = append(turned[i], cell)
			}
		}
		grid = turned
	}
	return slices.Insert(grid, 0, []string{title})
}

// sheets writes the series of the depth and of the feed: in one table, under or beside one another, or apart.
func (m *mixture) sheets() [][][]string {
	depths := []float64{0.5, 1, 2, 3, 1.5, 1.5, 1.5, 1.5}
	feeds := []float64{0.3, 0.3, 0.3, 0.3, 0.1, 0.2, 0.4, 0.5}
	first := m.table(depths[:4], feeds[:4])
	second := m.table(depths[4:], feeds[4:])
	switch m.IntN(4) {
	case 0:
		return [][][]string{m.table(depths, feeds)}
	case 1:
		return [][][]string{slices.Concat(first, make([][]string, m.IntN(3)), second)}
	case 2:
		width := len(first[1]) + 1 + m.IntN(2)
		first = append(first, make([][]string, len(second))...)
		for i, cells := range second {
			first[i] = slices.Concat(first[i], make([]string, width-len(first[i])), cells)
		}
		return [][][]string{first}
	}
	return [][][]string{first, second}
}

// file returns the sheets as a workbook with a cover, or one sheet as a text, and a text to show on failure.
func (m *mixture) file(t *testing.T) (content []byte, text string) {
	sheets := m.sheets()
	left := make([]string, m.IntN(3))
	for _, grid := range sheets {
		for _, cells := range grid {
			text += strings.Join(slices.Concat(left, cells), "\t") + "\n"
		}
	}
	if len(sheets) == 1 {
		return []byte(text), text
	}

	book := excelize.NewFile()
	ok(t, book.SetSheetRow("Sheet1", "B2", &[]string{"Group", "31"}))
	for i, grid := range sheets {
		name := m.title + strconv.Itoa(i)
		_, err := book.NewSheet(name)
		ok(t, err)
		for line, cells := range grid {
			cells = slices.Concat(left, cells)
			ok(t, book.SetSheetRow(name, "A"+strconv.Itoa(line+2), &cells))
		}
	}
	written, err := book.WriteToBuffer()
	ok(t, err)
	return written.Bytes(), text
}

func TestMixturesOfLayoutsGiveTheLawOrARefusal(t *testing.T) {
	const (
		files       = 200
		mostRefused = files / 20
	)
	refused := 0
	for seed := range uint64(files) {
		m := newMixture(seed)
		content, text := m.file(t)
		read, err := readFile(content, TableOptions{})
		if err != nil {
			refused++
			t.Logf("seed %d: %v\n%s", seed, err, text)
			continue
		}
		fit, err := lawOf(read)
		if err != nil || !follows(fit, m.c, m.x, m.y) {
			t.Errorf("seed %d: not %.0f·t^%.2f·S^%.2f (%v); %q\n%s", seed, m.c, m.x, m.y, err, read.Warnings, text)
		}
	}
	t.Logf("of %d files, %d are refused", files, refused)
	if refused > mostRefused {
		t.Error("too many are refused")
	}
}
