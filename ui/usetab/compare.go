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

// comparison sets other studies beside the open one.
type comparison struct {
	*fyne.Container
	desk      *session.Session
	paths     []string
	others    []analysis.Compared
	component study.Component
	factors   *widgets.Choice
	graph     *widgets.Graph
	table     *widgets.Blocks
}

func newComparison(d *session.Session) *comparison {
	c := &comparison{desk: d, component: study.Pz, graph: dialogs.NewGraph(d), table: widgets.NewBlocks()}
	c.factors = widgets.NewChoice(nil, -1, func(int) { c.refresh() })
	components := widgets.NewSwitch([]string{"  Pz  ", "Py", "Px", "M"}, func(i int) {
		c.component = study.Components[i]
		c.refresh()
	})
	bar := container.NewHBox(components.Container, widgets.Wide(150, c.factors.Select), layout.NewSpacer(),
		widgets.Primary(i18n.T("Add a study"), theme.ContentAddIcon(), func() {
			d.PickFile(i18n.T("Add a study"), []string{store.Extension}, func(path string) { c.add(path) })
		}),
		widget.NewButtonWithIcon(i18n.T("Add a folder of studies"), theme.FolderOpenIcon(), func() { d.PickFolder(i18n.T("Add a folder of studies"), c.addFolder) }),
		widget.NewButton(i18n.T("Clear"), func() {
			c.paths, c.others = nil, nil
			c.refresh()
		}))
	c.Container = container.NewBorder(bar, nil, nil, widgets.Wide(620, container.NewVScroll(c.table)), c.graph)
	return c
}

func (c *comparison) addFolder(folder string) {
	entries, err := os.ReadDir(folder)
	var paths []string
	for _, e := range entries {
		if filepath.Ext(e.Name()) == store.Extension {
			paths = append(paths, filepath.Join(folder, e.Name()))
		}
	}
	if err == nil && len(paths) == 0 {
		err = i18n.Errorf("%s holds no studies", folder)
	}
	if !c.desk.Fail(files.Explain(folder, err)) {
		c.add(paths...)
	}
}

func (c *comparison) add(paths ...string) {
	var failures error
	for _, path := range paths {
		if slices.ContainsFunc(append(c.paths, c.desk.Study.Path()), func(p string) bool { return files.Same(p, path) }) {
			continue
		}
		s, err := store.Read(path)
		if err == nil {
			c.paths, c.others = append(c.paths, path), append(c.others, analysis.Compare(files.Stem(path), s.Data()))
			err = s.Close()
		}
		failures = errors.Join(failures, err)
	}
	c.refresh()
	c.desk.Fail(failures)
}

func (c *comparison) refresh() {
	studies := append([]analysis.Compared{analysis.Compare(c.desk.StudyName(), c.desk.Data())}, c.others...)
	factors := study.Order(analysis.CommonLevels(studies, c.component))
	if len(factors) == 0 {
		factors = []study.Factor{study.Depth}
	}
	var names []string
	for _, f := range factors {
		names = append(names, f.Label())
	}
	chosen := max(0, slices.Index(names, c.factors.Selected))
	c.factors.Set(names, chosen)
	c.graph.Set(figure.Comparison(studies, c.component, factors[chosen]))
	c.table.Set(report.StudyTable(studies, c.component), document.Paragraph{Text: i18n.T("Add other studies, such as another material's or a whole class's, to see their laws side by side.")})
}
