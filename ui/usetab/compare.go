package usetab

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

const (
	factorChoiceWidth = 150
	studyTableWidth   = 620
)

// comparison sets other studies beside the open one.
type comparison struct {
	*fyne.Container
	session *session.Session

	component study.Component
	others    []analysis.Compared
	paths     []string // of the others

	factors *widgets.Choice
	graph   *widgets.Graph
	table   *widgets.Blocks
}

func newComparison(s *session.Session) *comparison {
	c := &comparison{session: s, component: study.Pz, graph: dialogs.NewGraph(s), table: widgets.NewBlocks()}
	c.factors = widgets.NewChoice(nil, -1, func(int) { c.update() })
	components := widgets.NewSwitch([]string{"  Pz  ", "Py", "Px", "M"}, func(i int) {
		c.component = study.Components[i]
		c.update()
	})

	bar := container.NewHBox(
		components.Container,
		widgets.FixedWidth(factorChoiceWidth, c.factors.Select),
		layout.NewSpacer(),
		widgets.NewPrimaryButton(i18n.T("Add a study"), theme.ContentAddIcon(), c.pickStudy),
		widget.NewButtonWithIcon(i18n.T("Add a folder of studies"), theme.FolderOpenIcon(), c.pickFolder),
		widget.NewButton(i18n.T("Clear"), c.clear),
	)
	table := widgets.FixedWidth(studyTableWidth, container.NewVScroll(c.table))
	c.Container = container.NewBorder(bar, nil, nil, table, c.graph)
	return c
}

func (c *comparison) pickStudy() {
	c.session.PickFile(i18n.T("Add a study"), []string{store.Extension}, func(path string) { c.add(path) })
}

func (c *comparison) pickFolder() {
	c.session.PickFolder(i18n.T("Add a folder of studies"), func(folder string) {
		paths, err := studiesIn(folder)
		if err != nil {
			c.session.ShowError(files.Explain(folder, err))
			return
		}
		c.add(paths...)
	})
}

func studiesIn(folder string) (paths []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}

	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == store.Extension {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	if len(paths) == 0 {
		return nil, i18n.Errorf("%s holds no studies", folder)
	}
	return paths, nil
}

func (c *comparison) clear() {
	c.others = nil
	c.paths = nil
	c.update()
}

// add shows the studies that can be read, and then says which could not.
func (c *comparison) add(paths ...string) {
	var failures error
	for _, path := range paths {
		if !c.holds(path) {
			failures = errors.Join(failures, c.read(path))
		}
	}
	c.update()
	c.session.ShowError(failures)
}

// holds reports whether a file is the open study, or is added already.
func (c *comparison) holds(path string) bool {
	isThis := func(other string) bool { return files.Same(other, path) }
	return isThis(c.session.Study.Path()) || slices.ContainsFunc(c.paths, isThis)
}

func (c *comparison) read(path string) error {
	other, err := store.Read(path)
	if err != nil {
		return err
	}
	c.others = append(c.others, analysis.Compare(files.Stem(path), other.Data()))
	c.paths = append(c.paths, path)
	return other.Close()
}

func (c *comparison) update() {
	open := analysis.Compare(c.session.StudyName(), c.session.Data())
	studies := append([]analysis.Compared{open}, c.others...)

	factor := c.offerFactors(study.Order(analysis.CommonLevels(studies, c.component)))
	c.graph.Set(figure.Comparison(studies, c.component, factor))

	hint := i18n.T("Add other studies, such as another material's or a whole class's, to see their laws side by side.")
	c.table.Set(report.StudyTable(studies, c.component), document.Paragraph{Text: hint})
}

// offerFactors fills the list of factors and returns the chosen one, which stays chosen if it is still there.
func (c *comparison) offerFactors(factors []study.Factor) study.Factor {
	if len(factors) == 0 {
		factors = []study.Factor{study.Depth}
	}

	var labels []string
	for _, factor := range factors {
		labels = append(labels, factor.Label())
	}
	chosen := max(0, slices.Index(labels, c.factors.Selected))
	c.factors.Set(labels, chosen)
	return factors[chosen]
}
