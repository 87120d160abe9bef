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
	tools   []*toolRow
}

type toolRow struct {
	*fyne.Container
	levels study.Levels
	angles map[study.Factor]*widgets.Number
}

func newSetup(shared *session.Session) *setup {
	s := &setup{Fields: shared.NewFields(), speed: widgets.NewText("", widgets.Font{Bold: true})}
	people := widgets.Section(i18n.T("People"), widgets.Form(s.People()...))
	s.content = container.NewVScroll(container.NewGridWithColumns(3,
		container.NewVBox(s.machine(), s.dynamometer()),
		container.NewVBox(s.sharedTool(), s.work()),
		container.NewVBox(people, s.toolList()),
	))
	return s
}

// setupNumber points at a number of the set-up.
type setupNumber func(*study.Setup) **float64

func (s *setup) text(label string, field func(*study.Setup) *string) widgets.Row {
	return s.Text(label, func(d *study.Data) *string { return field(&d.Setup) })
}

func (s *setup) number(label string, check func(float64) error, field setupNumber) widgets.Row {
	return s.Number(label, check, func(d *study.Data) **float64 { return field(&d.Setup) })
}

// span returns a row with two positive numbers side by side.
func (s *setup) span(label string, from, to setupNumber) widgets.Row {
	both := container.NewGridWithColumns(2,
		s.number("", widgets.Positive, from).Field,
		s.number("", widgets.Positive, to).Field,
	)
	return widgets.Row{Label: label, Field: both}
}

func (s *setup) machine() fyne.CanvasObject {
	return widgets.Section(i18n.T("Machine"), widgets.Form(
		widgets.Row{Label: i18n.T("Operation"), Field: s.OperationChoice().Select},
		s.text(i18n.T("Name and type"), func(v *study.Setup) *string { return &v.Machine }),
		s.span(i18n.T("n from, to, rev/min"),
			func(v *study.Setup) **float64 { return &v.RPMFrom },
			func(v *study.Setup) **float64 { return &v.RPMTo }),
		s.span(i18n.T("S from, to, mm/rev"),
			func(v *study.Setup) **float64 { return &v.FeedFrom },
			func(v *study.Setup) **float64 { return &v.FeedTo }),
	))
}

func (s *setup) work() fyne.CanvasObject {
	positive := widgets.Positive
	return widgets.Section(i18n.T("Work"), widgets.Form(
		s.text(i18n.T("Material"), func(v *study.Setup) *string { return &v.Material }),
		s.number(i18n.T("Diameter D, mm"), positive, func(v *study.Setup) **float64 { return &v.Diameter }),
		s.number(i18n.T("Spindle speed n, rev/min"), positive, func(v *study.Setup) **float64 { return &v.RPM }),
		widgets.Row{Label: i18n.T("Cutting speed"), Field: s.speed},
	))
}

func (s *setup) sharedTool() fyne.CanvasObject {
	number := func(label string, check func(float64) error, field func(*study.Tool) **float64) widgets.Row {
		return s.number(label, check, func(v *study.Setup) **float64 { return field(&v.Tool) })
	}
	angle := widgets.Between(-90, 90)
	noseRadius := widgets.Between(0, 100)
	edgeRadius := widgets.Between(0, 100_000)
	teeth := widgets.WholeUpTo(500)
	return widgets.Section(i18n.T("What the tools share"), widgets.Form(
		s.text(i18n.T("Type"), func(v *study.Setup) *string { return &v.Tool.Type }),
		s.text(i18n.T("Material"), func(v *study.Setup) *string { return &v.Tool.Material }),
		number(i18n.T("Clearance α, °"), angle, func(t *study.Tool) **float64 { return &t.Clearance }),
		number(i18n.T("Minor clearance α₁, °"), angle, func(t *study.Tool) **float64 { return &t.MinorClearance }),
		number(i18n.T("Minor plan angle φ₁, °"), angle, func(t *study.Tool) **float64 { return &t.MinorPlanAngle }),
		number(i18n.T("Inclination λ, °"), angle, func(t *study.Tool) **float64 { return &t.Inclination }),
		number(i18n.T("Nose radius r, mm"), noseRadius, func(t *study.Tool) **float64 { return &t.NoseRadius }),
		number(i18n.T("Edge radius ρ, µm"), edgeRadius, func(t *study.Tool) **float64 { return &t.EdgeRadius }),
		number(i18n.T("Teeth, if a cutter"), teeth, func(t *study.Tool) **float64 { return &t.Teeth }),
	))
}

func (s *setup) dynamometer() fyne.CanvasObject {
	known := study.Dynamometers()
	var names []string
	for _, dynamometer := range known {
		names = append(names, dynamometer.Name)
	}
	s.known = widgets.NewChoice(names, -1, func(i int) {
		s.Edit(func(d *study.Data) error {
			d.Setup.Dynamometer = known[i].Name
			d.Setup.Limits = known[i].Limits
			return nil
		})
	})

	rows := []widgets.Row{
		{Label: i18n.T("Fill in for"), Field: s.known.Select},
		s.text(i18n.T("Name and type"), func(v *study.Setup) *string { return &v.Dynamometer }),
	}
	for _, c := range study.Components {
		get := func(d *study.Data) *float64 { return d.Setup.Limits.Get(c) }
		set := func(d *study.Data, limit *float64) { d.Setup.Limits.Set(c, limit) }
		field := s.Value(widgets.Positive, get, set)
		rows = append(rows, widgets.Row{Label: i18n.T("Limit of %s", c.Label()), Field: field.Container})
	}
	return widgets.Section(i18n.T("Dynamometer"), widgets.Form(rows...))
}

func (s *setup) toolList() fyne.CanvasObject {
	list := container.NewVBox(container.NewGridWithColumns(3,
		widgets.NewHint(i18n.T("Tool")),
		widgets.NewHint(study.Rake.Label()),
		widgets.NewHint(study.PlanAngle.Label()),
	))
	for number := 1; number <= mostTools; number++ {
		row := s.newToolRow(number)
		s.tools = append(s.tools, row)
		list.Add(row.Container)
	}
	return widgets.Section(i18n.T("The plan's tools"), list)
}

func (s *setup) newToolRow(number int) *toolRow {
	row := &toolRow{
		Container: container.NewGridWithColumns(3, widgets.NewText(strconv.Itoa(number), widgets.Font{})),
		angles:    map[study.Factor]*widgets.Number{},
	}
	for _, f := range []study.Factor{study.Rake, study.PlanAngle} {
		row.angles[f] = widgets.NewNumber(f.Check, func(angle *float64) {
			if angle != nil {
				tool := row.levels
				s.ShowError(s.TryLevels(func(d *study.Data) error { return d.Plan.SetTool(tool, f, *angle) }))
			}
		})
		row.Add(row.angles[f].Container)
	}
	return row
}

func (r *toolRow) show(tool study.Levels) {
	r.levels = tool
	for f, field := range r.angles {
		if angle, ok := tool[f]; ok {
			field.Set(&angle)
		} else {
			field.Set(nil)
		}
	}
}

// load shows the study as it is now.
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
	for i, row := range s.tools {
		widgets.SetVisible(row.Container, i < len(tools))
		if i < len(tools) {
			row.show(tools[i])
		}
	}
}
