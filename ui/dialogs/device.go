package dialogs

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/settings"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// WithDevice calls use with the device in use, asking for one if none was ever chosen.
func WithDevice(d *session.Session, use func(acquire.Choice)) {
	if choice, ok := d.Settings.Device(); ok {
		use(choice)
	} else {
		Device(d, use)
	}
}

// StartOrStop starts recording, or stops it.
func StartOrStop(d *session.Session) {
	if d.Recording() {
		d.Stop()
	} else {
		WithDevice(d, func(choice acquire.Choice) {
			if data := d.Data(); choice.Lathe() && !data.Plan.Empty() && !data.Simulated() {
				d.Ask(i18n.T("The device is the virtual lathe"), i18n.T("This study has real cuts. Add simulated ones to them?"), i18n.T("Add"), func() { d.Start(choice) })
			} else {
				d.Start(choice)
			}
		})
	}
}

// deviceDialog chooses a device and its wiring, and shows its inputs live.
type deviceDialog struct {
	*session.Session
	choice  acquire.Choice
	found   []device.Found
	list    *widgets.Choice
	address *widgets.Entry
	wiring  *fyne.Container
	notice  *widgets.Banner
	levels  map[study.Component]*widgets.Level
}

// Device opens the device dialog. If the user accepts it, then is called, if it is not nil.
func Device(d *session.Session, then func(acquire.Choice)) {
	if d.Recording() {
		d.Fail(i18n.Errorf("Stop the recording before changing the device."))
		return
	}
	v := &deviceDialog{Session: d, wiring: container.NewVBox(), notice: widgets.NewBanner()}
	v.list = widgets.NewChoice(nil, -1, func(i int) { v.load(v.found[i].Address) })
	v.address = widgets.NewEntry("", func(text string) { v.load(strings.TrimSpace(text)) })
	v.address.PlaceHolder = "ltr://HOST:PORT/SLOT"
	current, chosen := d.Settings.Device()
	if !chosen {
		current.Address = acquire.Drivers()[0].Prefix
	}
	v.load(current.Address)
	top := widgets.Form(
		widgets.Row{Label: i18n.T("Found"), Field: container.NewBorder(nil, nil, nil, widget.NewButtonWithIcon(i18n.T("Search again"), theme.ViewRefreshIcon(), v.search), v.list.Select)},
		widgets.Row{Label: i18n.T("Address"), Field: v.address})
	tools := container.NewHBox(
		widget.NewButtonWithIcon(i18n.T("Show levels"), theme.MediaPlayIcon(), func() { v.connect(func() {}) }),
		widget.NewButton(i18n.T("Zero"), v.zero), widget.NewButton(i18n.T("Test connection"), v.test))
	box := d.Dialog(i18n.T("Device"), widgets.Wide(760, container.NewVBox(top, v.wiring, tools, v.notice)), i18n.T("Cancel"),
		session.Action{Label: i18n.T("Use this device"), Do: func() bool {
			if v.notice.Fail(v.choice.Check()) {
				return false
			}
			d.Settings.Choose(v.choice)
			if d.SaveSettings(); then != nil {
				d.Post(func() { then(v.choice) })
			}
			return true
		}})
	d.Documented("rig")
	stop := d.Every(150*time.Millisecond, v.showLevels)
	box.SetOnClosed(func() {
		stop()
		if kept, _ := d.Settings.Device(); d.Rig != nil && (d.Rig.Choice.Lathe() || !kept.Equal(d.Rig.Choice)) {
			d.Disconnect()
		}
		d.Update()
	})
	v.search()
}

func (v *deviceDialog) search() {
	go func() {
		found, advice := v.Discover(context.Background())
		v.Post(func() {
			var names []string
			for _, f := range found {
				names = append(names, f.Name+"  ·  "+f.Address)
			}
			v.found = found
			v.list.Set(names, slices.IndexFunc(found, func(f device.Found) bool { return f.Address == v.choice.Address }))
			if _, chosen := v.Settings.Device(); !chosen && len(found) > 1 && v.choice.Lathe() {
				v.list.SetSelectedIndex(1) // a first-time user with a rig means the rig
			}
			if len(found) == 1 && v.notice.Text == "" {
				v.notice.Say(widgets.Plain, strings.Join(append([]string{i18n.T("No real device was found.")}, advice...), " "))
			}
		})
	}()
}

// load shows the remembered wiring of an address.
func (v *deviceDialog) load(address string) {
	v.choice, v.wiring.Objects, v.levels = v.Settings.Wiring(address), nil, map[study.Component]*widgets.Level{}
	if strings.TrimSpace(v.address.Text) != address {
		v.address.Set(address)
	}
	if driver, err := acquire.Drivers().Driver(address); err == nil {
		v.wiring.Objects = []fyne.CanvasObject{v.options(driver), v.inputs(driver)}
	}
	v.wiring.Refresh()
}

func (v *deviceDialog) options(driver device.Driver) fyne.CanvasObject {
	var rows []widgets.Row
	pick := func(label, unit string, values []float64, field *float64) {
		var names []string
		for _, value := range values {
			names = append(names, i18n.Number(value)+unit)
		}
		if len(values) > 1 {
			rows = append(rows, widgets.Row{Label: label, Field: widgets.NewChoice(names, max(0, slices.Index(values, *field)), func(i int) { *field = values[i] }).Select})
		}
	}
	pick(i18n.T("Rate"), " "+i18n.T("Hz"), driver.Rates, &v.choice.Rate)
	pick(i18n.T("Bridge supply"), " "+i18n.T("V"), driver.Supplies, &v.choice.Supply)
	if v.choice.Lathe() {
		seed := widgets.NewNumber(widgets.Count(999_999_999), func(n *float64) {
			if n != nil {
				v.choice.Seed = uint64(*n)
			}
		}).Set(new(float64(v.choice.Seed)))
		rows = append(rows, widgets.Row{Label: i18n.T("Seed (picks the hidden law)"), Field: seed.Container})
		pick(i18n.T("Speed, times real time"), "", acquire.Paces, &v.choice.Pace)
	}
	if driver.Firmware {
		path := widgets.NewEntry(v.choice.Firmware, func(text string) { v.choice.Firmware = text })
		path.PlaceHolder = i18n.T("ltr212.bio; leave empty to search L-Card's folders")
		browse := widget.NewButtonWithIcon("", theme.FolderOpenIcon(), func() { v.PickFile(i18n.T("L-Card's ltr212.bio"), nil, path.SetText) })
		madeUp := widget.NewButton(i18n.T("For the emulator"), func() {
			file, err := settings.DataFile("made-up-firmware.bio")
			if !v.notice.Fail(errors.Join(err, acquire.WriteMadeUpFirmware(file))) {
				path.SetText(file)
			}
		})
		rows = append(rows, widgets.Row{Label: i18n.T("Firmware"), Field: container.NewBorder(nil, nil, nil, container.NewHBox(browse, madeUp), path)},
			widgets.Row{Field: widgets.NewCheck(i18n.T("Balance the unloaded bridges on connecting"), v.choice.Balance, func(on bool) { v.choice.Balance = on })})
	}
	return widgets.Form(rows...)
}

func (v *deviceDialog) inputs(driver device.Driver) fyne.CanvasObject {
	numbers := []string{i18n.T("not used")}
	for i := range driver.Inputs {
		numbers = append(numbers, i18n.T("input %s", strconv.Itoa(i+1)))
	}
	var ranges []string
	for _, r := range driver.Ranges {
		number, unit, _ := strings.Cut(r, " ")
		ranges = append(ranges, i18n.Local(number)+" "+study.UnitName(unit))
	}
	var rows []widgets.Row
	for _, c := range study.Components {
		in, used := v.choice.Input(c)
		store := func() { v.choice.SetInput(in, used) }
		if !used {
			in.Number = -1
		}
		v.levels[c] = widgets.NewLevel(c)
		rows = append(rows, widgets.Row{Label: c.Symbol(), Field: container.NewBorder(nil, nil, container.NewHBox(
			widgets.NewChoice(numbers, in.Number+1, func(i int) {
				in.Number, used = i-1, i > 0
				store()
			}).Fitted(),
			widgets.NewChoice(ranges, in.Range, func(i int) {
				in.Range = i
				store()
			}).Fitted(),
			widgets.NewCheck(i18n.T("invert"), in.Inverted, func(on bool) {
				in.Inverted = on
				store()
			})), nil, v.levels[c])})
	}
	sensors := container.NewHBox()
	for _, signal := range acquire.Sensors {
		in := v.choice.Sensor(signal)
		set := func(field *int) func(int) {
			return func(i int) {
				*field = i
				v.choice.SetSensor(in)
			}
		}
		sensors.Objects = append(sensors.Objects, widgets.NewCaption(map[study.Component]string{study.Gap: i18n.T("gap g"), study.Contact: i18n.T("contact U")}[signal], widgets.Font{}),
			widgets.NewChoice(numbers[1:], in.Number, set(&in.Number)).Fitted(), widgets.NewChoice(ranges, in.Range, set(&in.Range)).Fitted())
	}
	return widgets.Form(append(rows, widgets.Row{Label: "P(a)", Field: sensors})...)
}

func (v *deviceDialog) showLevels() {
	var levels acquire.Levels
	if v.Rig != nil && v.Rig.Choice.Equal(v.choice) {
		levels = v.Rig.Status().Levels
	}
	for c, bar := range v.levels {
		switch i := slices.IndexFunc(v.choice.Inputs, func(in acquire.Input) bool { return in.Component == c }); {
		case i < 0 || len(levels.Readings) == 0:
			bar.Set(0, "—")
		case levels.Clipped[i]:
			bar.Set(1, i18n.T("overloaded"))
		default:
			bar.Set(levels.Use[i], i18n.Fixed(levels.Net(i), 4)+" "+study.UnitName(v.Rig.Info.Channels[i].Unit))
		}
	}
}

func (v *deviceDialog) connect(ready func()) {
	v.Window.Canvas().Unfocus()
	if v.notice.Fail(v.choice.Check()) {
		return
	}
	if v.Rig != nil && !v.Rig.Choice.Equal(v.choice) {
		v.Disconnect()
	}
	v.Connect(v.choice, ready)
}

func (v *deviceDialog) zero() {
	if v.Rig != nil && v.choice.Balance { // the ADC zeroes itself as it starts
		v.Disconnect()
	}
	v.connect(func() { v.Rig.Zero() })
}

func (v *deviceDialog) test() {
	v.Window.Canvas().Unfocus()
	v.Disconnect()
	choice, log := v.choice, new(bytes.Buffer)
	var path string
	var result error
	v.Work(i18n.T("Test connection"), func(ctx context.Context, _ func(float64)) (err error) {
		result = acquire.Test(ctx, choice, log)
		if path, err = settings.DataFile("logs", "connection "+time.Now().Format("2006-01-02 15.04.05")+".txt"); err != nil {
			return err
		}
		return files.Write(path, func(w io.Writer) error {
			_, err := log.WriteTo(w)
			return err
		})
	}, func() {
		mood, text := widgets.Good, i18n.T("The device answers and sends samples.")
		if result != nil {
			mood, text = widgets.Bad, result.Error()
		}
		v.notice.Say(mood, text+"\n"+i18n.T("The log is in %s", path))
	})
}
