package dialogs

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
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

const (
	deviceDialogWidth = 760
	levelsInterval    = 150 * time.Millisecond
)

// deviceDialog chooses a device and its wiring, and shows its inputs live. What
// it offers for a device comes from the driver's declaration.
type deviceDialog struct {
	*session.Session
	choice acquire.Choice
	listed []device.Found
	closed bool

	box     dialog.Dialog
	list    *widgets.Choice
	address *widgets.Entry
	options *fyne.Container
	signals *fyne.Container // an ADC's wiring, or a recording's channels
	tools   *fyne.Container
	notice  *widgets.Banner
	levels  map[study.Component]*widgets.Level
}

// Device opens the device dialog. If the user accepts it, then is called, if it is not nil.
func Device(s *session.Session, then func(acquire.Choice)) {
	if s.Recording() {
		s.ShowError(i18n.Errorf("Stop the recording before changing the device."))
		return
	}
	choice, chosen := s.Settings.Device()
	if !chosen {
		choice.Address = acquire.Drivers()[0].Prefix
	}
	openDeviceDialog(s, remembered(s.Settings, choice.Address), "", then)
}

// openDeviceDialog opens the dialog at a choice, with a message if it is not empty.
func openDeviceDialog(s *session.Session, choice acquire.Choice, message string, then func(acquire.Choice)) {
	v := &deviceDialog{
		Session: s,
		options: container.NewVBox(),
		signals: container.NewVBox(),
		notice:  widgets.NewBanner(),
	}
	accept := session.Action{
		Label: i18n.T("Use this device"),
		Do:    func() bool { return v.accept(then) },
	}
	v.box = s.Dialog(i18n.T("Device"), v.content(), i18n.T("Cancel"), accept)
	s.Documented("rig")

	stopLevels := s.Every(levelsInterval, v.showLevels)
	v.box.SetOnClosed(func() {
		stopLevels()
		v.close()
	})
	v.show(choice)
	if message != "" {
		v.notice.ShowMessage(widgets.Info, message)
		v.fit()
	}
	v.search()
}

func (v *deviceDialog) content() fyne.CanvasObject {
	v.list = widgets.NewChoice(nil, -1, func(i int) { v.showAddress(v.listed[i].Address) })
	v.address = widgets.NewEntry("", func(text string) { v.showAddress(strings.TrimSpace(text)) })
	v.address.PlaceHolder = acquire.AddressForms()
	searchAgain := widget.NewButtonWithIcon(i18n.T("Search again"), theme.ViewRefreshIcon(), v.search)
	top := widgets.Form(
		widgets.Row{Label: i18n.T("Found"), Field: container.NewBorder(nil, nil, nil, searchAgain, v.list.Select)},
		widgets.Row{Label: i18n.T("Address"), Field: v.address},
	)
	v.tools = container.NewHBox(
		widget.NewButtonWithIcon(i18n.T("Show levels"), theme.MediaPlayIcon(), func() { v.connect(func() {}) }),
		widget.NewButton(i18n.T("Zero"), v.zero),
		widget.NewButton(i18n.T("Test connection"), v.testConnection),
	)
	return widgets.FixedWidth(deviceDialogWidth, container.NewVBox(top, v.options, v.signals, v.tools, v.notice))
}

// fit gives the dialog the height that its content needs now.
func (v *deviceDialog) fit() {
	v.box.Refresh()
	v.box.Resize(v.box.MinSize())
}

// remembered returns a copy of what the user last chose for an address, or else
// what its driver prefers.
func remembered(user *settings.Settings, address string) acquire.Choice {
	for _, known := range user.Devices {
		if known.Address == address {
			return user.Wiring(address)
		}
	}
	return acquire.Preferred(address)
}

func (v *deviceDialog) showAddress(address string) {
	v.notice.Hide()
	v.show(remembered(v.Settings, address))
}

// show makes a choice the dialog's, and builds its form.
func (v *deviceDialog) show(choice acquire.Choice) {
	v.choice = choice
	v.options.RemoveAll()
	if d, err := choice.Driver(); err == nil {
		v.options.Add(widgets.NewHint(d.Help))
		v.options.Add(v.optionsForm(d))
	}
	widgets.SetVisible(v.tools, !choice.Ends())
	v.showSignals()
}

// showSignals shows the choice's address, and the inputs or channels behind it.
func (v *deviceDialog) showSignals() {
	if strings.TrimSpace(v.address.Text) != v.choice.Address {
		v.address.Set(v.choice.Address)
	}
	v.levels = map[study.Component]*widgets.Level{}
	v.signals.RemoveAll()

	d, err := v.choice.Driver()
	switch {
	case err != nil: // the address is still being typed
	case d.Playback != nil:
		v.signals.Add(v.channelsForm(d.Playback))
	default:
		v.signals.Add(v.wiringForm(d))
	}
	v.fit()
}

func (v *deviceDialog) accept(then func(acquire.Choice)) bool {
	if err := v.choice.Check(); err != nil {
		v.notice.ShowError(err)
		return false
	}
	v.notice.Hide()

	v.Settings.Choose(v.choice)
	v.SaveSettings()
	if then != nil {
		v.Post(func() { then(v.choice) })
	}
	return true
}

// close keeps only a real device connected, and only if it is the one in use.
func (v *deviceDialog) close() {
	v.closed = true
	inUse, _ := v.Settings.Device()
	if v.Rig != nil && (v.Rig.Choice.OnDemand() || !inUse.Equal(v.Rig.Choice)) {
		v.Disconnect()
	}
	v.Update()
}

func (v *deviceDialog) search() {
	go func() {
		found, advice := v.Discover(context.Background())
		v.Post(func() {
			if !v.closed {
				v.showFound(found, advice)
			}
		})
	}()
}

// showFound lists the devices that were found, and then the drivers that cannot search.
func (v *deviceDialog) showFound(found []device.Found, advice []string) {
	v.listed = slices.Clone(found)
	selected := slices.IndexFunc(found, func(f device.Found) bool { return f.Address == v.choice.Address })
	var names []string
	for _, f := range found {
		names = append(names, f.Name+"  ·  "+f.Address)
	}
	for _, d := range acquire.Drivers() {
		if d.Discover != nil {
			continue
		}
		if d.Serves(v.choice.Address) {
			selected = len(v.listed)
		}
		v.listed = append(v.listed, device.Found{Address: d.Prefix, Name: d.Name})
		names = append(names, d.Name+"  ·  "+d.Form)
	}
	v.list.Set(names, selected)

	rig := slices.IndexFunc(found, func(f device.Found) bool { return !acquire.Usual(f.Address).OnDemand() })
	_, chosen := v.Settings.Device()
	switch {
	case rig >= 0 && !chosen && v.choice.IsLathe():
		v.list.SetSelectedIndex(rig) // a first-time user with a rig means the rig
	case rig < 0 && v.notice.Text == "" && !v.choice.Ends():
		sentences := append([]string{i18n.T("No real device was found.")}, advice...)
		v.notice.ShowMessage(widgets.Info, strings.Join(sentences, " "))
		v.fit()
	}
}

// connect opens the device as the dialog has it now, and then calls ready.
func (v *deviceDialog) connect(ready func()) {
	v.Window.Canvas().Unfocus()
	if err := v.choice.Check(); err != nil {
		v.notice.ShowError(err)
		return
	}
	v.notice.Hide()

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

func (v *deviceDialog) testConnection() {
	v.Window.Canvas().Unfocus()
	v.Disconnect()

	choice := v.choice
	var failure error
	var logPath string
	test := func(ctx context.Context, _ func(float64)) (err error) {
		var log bytes.Buffer
		failure = acquire.TestConnection(ctx, choice, &log)
		logPath, err = saveConnectionLog(&log)
		return err
	}
	v.Work(i18n.T("Test connection"), test, func() {
		where := "\n" + i18n.T("The log is in %s", logPath)
		if failure != nil {
			v.notice.ShowMessage(widgets.Failure, failure.Error()+where)
		} else {
			v.notice.ShowMessage(widgets.Success, i18n.T("The device answers and sends samples.")+where)
		}
		v.fit()
	})
}

// saveConnectionLog writes a log into the data folder, and returns its path.
func saveConnectionLog(log *bytes.Buffer) (string, error) {
	name := "connection " + time.Now().Format("2006-01-02 15.04.05") + ".txt"
	path, err := settings.DataFile("logs", name)
	if err != nil {
		return "", err
	}
	return path, files.Write(path, func(w io.Writer) error {
		_, err := log.WriteTo(w)
		return err
	})
}
