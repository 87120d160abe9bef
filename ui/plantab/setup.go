package plantab

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// mostTools is as many tools as the form lists.
const mostTools = 12

// setup is the form of the equipment and the people.
type setup struct {
	*session.Fields
	content fyne.CanvasObject
	speed   *widgets.Text
	known   *widgets.Choice
	tools   []toolRow
}

type toolRow struct {
	*fyne.Container
	levels study.Levels
	angles map[study.Factor]*widgets.Number
}

func newSetup(d *session.Session) *setup {
	s := &setup{Fields: d.NewFields(), speed: widgets.NewText("", widgets.Font{Bold: true})}
	type data = study.Data
	angle, positive := widgets.Between(-90, 90), widgets.Positive
	span := func(label string, from, to func(*data) **float64) widgets.Row {
		return widgets.Row{Label: label, Field: container.NewGridWithColumns(2, s.Number("", positive, from).Field, s.Number("", positive, to).Field)}
	}
	machine := widgets.Section(i18n.T("Machine"), widgets.Form(
		s.Text(i18n.T("Name and type"), func(d *data) *string { return &d.Setup.Machine }),
		span(i18n.T("n from, to, rev/min"), func(d *data) **float64 { return &d.Setup.RPMFrom }, func(d *data) **float64 { return &d.Setup.RPMTo }),
		span(i18n.T("S from, to, mm/rev"), func(d *data) **float64 { return &d.Setup.FeedFrom }, func(d *data) **float64 { return &d.Setup.FeedTo })))
	work := widgets.Section(i18n.T("Work"), widgets.Form(
		s.Text(i18n.T("Material"), func(d *data) *string { return &d.Setup.Material }),
		s.Number(i18n.T("Diameter D, mm"), positive, func(d *data) **float64 { return &d.Setup.Diameter }),
		s.Number(i18n.T("Spindle speed n, rev/min"), positive, func(d *data) **float64 { return &d.Setup.RPM }),
		widgets.Row{Label: i18n.T("Cutting speed"), Field: s.speed}))
	people := widgets.Section(i18n.T("People"), widgets.Form(s.People()...))
	tool := widgets.Section(i18n.T("What the tools share"), widgets.Form(
		s.Text(i18n.T("Type"), func(d *data) *string { return &d.Setup.Tool.Type }),
		s.Text(i18n.T("Material"), func(d *data) *string { return &d.Setup.Tool.Material }),
		s.Number(i18n.T("Clearance α, °"), angle, func(d *data) **float64 { return &d.Setup.Tool.Clearance }),
		s.Number(i18n.T("Minor clearance α₁, °"), angle, func(d *data) **float64 { return &d.Setup.Tool.MinorClearance }),
		s.Number(i18n.T("Minor plan angle φ₁, °"), angle, func(d *data) **float64 { return &d.Setup.Tool.MinorPlanAngle }),
		s.Number(i18n.T("Inclination λ, °"), angle, func(d *data) **float64 { return &d.Setup.Tool.Inclination }),
		s.Number(i18n.T("Nose radius r, mm"), widgets.Between(0, 100), func(d *data) **float64 { return &d.Setup.Tool.NoseRadius }),
		s.Number(i18n.T("Edge radius ρ, µm"), widgets.Between(0, 100_000), func(d *data) **float64 { return &d.Setup.Tool.EdgeRadius }),
		s.Number(i18n.T("Teeth, if a cutter"), widgets.Count(500), func(d *data) **float64 { return &d.Setup.Tool.Teeth })))
	s.content = container.NewVScroll(container.NewGridWithColumns(3,
		container.NewVBox(machine, s.dynamometer()), container.NewVBox(tool, work), container.NewVBox(people, s.toolList())))
	return s
}

func (s *setup) dynamometer() fyne.CanvasObject {
	known := study.Dynamometers()
	s.known = widgets.NewChoice(s.dynamometerNames(), -1, func(i int) {
		s.Edit(func(d *study.Data) error {
			d.Setup.Dynamometer, d.Setup.Limits = known[i].Name, known[i].Limits
			return nil
		})
	})
	rows := []widgets.Row{{Label: i18n.T("Fill in for"), Field: s.known.Select}, s.Text(i18n.T("Name and type"), func(d *study.Data) *string { return &d.Setup.Dynamometer })}
	for _, c := range study.Components {
		rows = append(rows, widgets.Row{Label: i18n.T("Limit of %s", c.Label()), Field: s.Value(widgets.Positive,
			func(d *study.Data) *float64 { return d.Setup.Limits.Get(c) },
			func(d *study.Data, v *float64) { d.Setup.Limits.Set(c, v) }).Container})
	}
	return widgets.Section(i18n.T("Dynamometer"), widgets.Form(rows...))
}

func (*setup) dynamometerNames() (names []string) {
	for _, d := range study.Dynamometers() {
		names = append(names, d.Name)
	}
	return names
}

func (s *setup) toolList() fyne.CanvasObject {
	list := container.NewVBox(container.NewGridWithColumns(3, widgets.NewHint(i18n.T("Tool")), widgets.NewHint(study.Rake.Label()), widgets.NewHint(study.PlanAngle.Label())))
	s.tools = make([]toolRow, mostTools)
	for i := range s.tools {
		row := &s.tools[i]
		row.Container, row.angles = container.NewGridWithColumns(3, widgets.NewText(strconv.Itoa(i+1), widgets.Font{})), map[study.Factor]*widgets.Number{}
		for _, f := range []study.Factor{study.Rake, study.PlanAngle} {
			row.angles[f] = widgets.NewNumber(f.Check, func(v *float64) {
				if v != nil {
					s.Edit(func(d *study.Data) error { return d.Plan.SetTool(row.levels, f, *v) })
				}
			})
			row.Add(row.angles[f].Container)
		}
		list.Add(row.Container)
	}
	return widgets.Section(i18n.T("The plan's tools"), list)
}

func (s *setup) load() {
	d := s.Data()
	s.Load()
	speed := "—"
	if v, ok := d.Setup.Speed(); ok {
		speed = "V = " + i18n.Digits(v, 3) + " " + i18n.T("m/min")
	}
	s.speed.SetText(speed)
	s.known.Set(s.known.Options, slices.Index(s.known.Options, d.Setup.Dynamometer))
	tools, _ := analysis.Tools(d)
	for i := range s.tools {
		row := &s.tools[i]
		if widgets.SetVisible(row.Container, i < len(tools)); i >= len(tools) {
			continue
		}
		row.levels = tools[i]
		for f, field := range row.angles {
			if v, ok := tools[i][f]; ok {
				field.Set(&v)
			} else {
				field.Set(nil)
			}
		}
	}
}
