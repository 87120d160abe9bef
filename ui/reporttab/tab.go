// Package reporttab is the Report tab: the student's text beside the pages as
// they will print. It is part of the CutLab program, not a library.
package reporttab

import (
	"context"
	"image"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// pageWidth is the width of the preview.
const pageWidth = 800

// typingPause is how long the preview waits for the next keystroke.
const typingPause = 400 * time.Millisecond

// Tab is the Report tab.
type Tab struct {
	*session.Fields
	content  fyne.CanvasObject
	list     *widget.List
	progress *widgets.Banner
	pages    []figure.Figure
	pictures map[int]image.Image
	shown    *study.Data // what the pages were laid out from
}

// New builds the tab.
func New(d *session.Session) *Tab {
	t := &Tab{Fields: d.NewFields(), progress: widgets.NewBanner()}
	area := func(title, hint string, value func(*study.Data) *string) fyne.CanvasObject {
		entry := t.Entry(title, value)
		entry.MultiLine, entry.Wrapping, entry.PlaceHolder = true, fyne.TextWrapWord, hint
		return container.NewBorder(widgets.NewText(title, widgets.Font{Bold: true}), nil, nil, nil, entry)
	}
	texts := container.NewGridWithRows(2,
		area(i18n.T("Analysis"), i18n.T("How does each factor act on each force, and why?"), func(d *study.Data) *string { return &d.Report.Analysis }),
		area(i18n.T("Conclusions"), i18n.T("What did the work show?"), func(d *study.Data) *string { return &d.Report.Conclusions }))
	exports := container.NewGridWithRows(1, widgets.Primary(i18n.T("Export PDF"), theme.DocumentSaveIcon(), func() { Export(d, ".pdf", false) }),
		widget.NewButton("Word (DOCX)", func() { Export(d, ".docx", false) }), widget.NewButton("Excel (XLSX)", func() { Export(d, ".xlsx", false) }))
	options := container.NewHBox(widget.NewButton(i18n.T("Sections and logo"), func() { chooseSections(d) }), widget.NewButton(i18n.T("Blank form"), func() { Export(d, ".pdf", true) }))
	side := container.NewBorder(container.NewVBox(widgets.Form(t.People()...), options), container.NewVBox(t.progress, exports), nil, nil, texts)

	size := fyne.NewSize(pageWidth, pageWidth*float32(document.PageSize.Y/document.PageSize.X))
	rasters := map[fyne.CanvasObject]*canvas.Raster{}
	t.list = widget.NewList(func() int { return len(t.pages) }, func() fyne.CanvasObject {
		raster := canvas.NewRaster(nil)
		raster.SetMinSize(size)
		item := container.NewCenter(raster)
		rasters[item] = raster
		return item
	}, func(page widget.ListItemID, item fyne.CanvasObject) {
		rasters[item].Generator = func(width, _ int) image.Image { return t.picture(page, width) }
		rasters[item].Refresh()
	})
	t.list.OnSelected = func(widget.ListItemID) { t.list.UnselectAll() }
	t.content = container.NewBorder(nil, nil, nil, widgets.Within(fyne.NewSize(pageWidth+30, 200), t.list), container.NewPadded(side))
	return t
}

// Content returns the tab's widgets.
func (t *Tab) Content() fyne.CanvasObject { return t.content }

func (t *Tab) picture(page, width int) image.Image {
	if old := t.pictures[page]; old != nil && old.Bounds().Dx() > width-12 && old.Bounds().Dx() < width+12 {
		return old
	}
	c, picture := figure.Canvas(document.PageSize, float64(width)/float64(document.PageSize.X), figure.Style{})
	if page < len(t.pages) {
		t.pages[page].Draw(c, figure.Style{})
	}
	if len(t.pictures) > 8 {
		clear(t.pictures)
	}
	t.pictures[page] = picture
	return picture
}

// Enter lays the pages out at once.
func (t *Tab) Enter() { t.layOut() }

// Refresh shows the study as it is now; the pages follow once it stops changing.
func (t *Tab) Refresh() {
	t.Load()
	d := t.Data()
	if done, wanted := d.Plan.Progress(); done < wanted && (report.MeasurementSection.On(d) || !d.Plan.Untouched()) {
		t.progress.Offer(widgets.Caution, i18n.T("Cuts made: %d of %d. The report shows what there is.", done, wanted), i18n.T("Record cuts"), func() { t.Show(session.Traces) })
	} else {
		t.progress.Fail(nil)
	}
	time.AfterFunc(typingPause, func() {
		t.Post(func() {
			if t.Study != nil && t.Data() == d {
				t.layOut()
			}
		})
	})
}

func (t *Tab) layOut() {
	if d := t.Data(); d != t.shown {
		t.shown, t.pages, t.pictures = d, report.Build(report.Source{Data: d, Study: t.Study}, time.Now()).Pages(), map[int]image.Image{}
		t.list.Refresh()
	}
}

func chooseSections(d *session.Session) {
	list := container.NewGridWithColumns(2)
	for _, section := range report.Sections(d.Data()) {
		list.Add(widgets.NewCheck(section.Title, section.On, func(on bool) {
			d.Edit(func(data *study.Data) error {
				section.Set(&data.Report, on)
				return nil
			})
		}))
	}
	setLogo := func(logo []byte) {
		d.Edit(func(data *study.Data) error {
			if data.Logo = logo; logo != nil {
				report.CoverSection.Set(&data.Report, true)
			}
			return nil
		})
	}
	actions := []session.Action{{Label: i18n.T("Choose a logo"), Do: func() bool {
		d.Post(func() {
			d.PickFile(i18n.T("Choose a logo"), []string{".png", ".jpg", ".jpeg"}, func(path string) {
				if logo, err := document.ReadLogo(path); !d.Fail(err) {
					setLogo(logo)
				}
			})
		})
		return true
	}}}
	if d.Data().Logo != nil {
		actions = append(actions, session.Action{Label: i18n.T("Remove the logo"), Do: func() bool {
			setLogo(nil)
			return true
		}})
	}
	d.Dialog(i18n.T("Sections and logo"), widgets.Within(fyne.NewSize(900, 440), container.NewVScroll(container.NewVBox(list))), i18n.T("Close"), actions...)
}

// Export asks for a name and writes the report, or a blank form of the plan.
// The name's own extension, if it has one, overrules the one given.
func Export(d *session.Session, extension string, blank bool) {
	name := d.StudyName()
	if blank {
		name += " " + i18n.T("Blank form")
	}
	d.SaveAs(i18n.T("Export the report"), name, append([]string{extension}, report.Formats...), func(path string) {
		data := report.Source{Data: d.Data(), Study: d.Study, Blank: blank}
		d.Work(i18n.T("Writing the report"), func(context.Context, func(float64)) error { return report.Write(path, data) }, func() { d.Written(path) })
	})
}
